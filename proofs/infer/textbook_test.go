package infer_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/randomproof"
)

const factorial = "let rec f n = if n = 0 then 1 else n * f (n - 1) in f 4"

// Each row has a system, a goal, and how the derived judgment ends.
func TestTextbookGoals(t *testing.T) {
	for _, c := range [][3]string{
		{"imp", "⟨x := 1; y := x + 1, {}⟩ ⇓ ?", "⇓ {x ↦ 1, y ↦ 2}"},
		{"imp", "⟨while x < 3 do x := x + 1, {x ↦ 0}⟩ ⇓ ?", "⇓ {x ↦ 3}"},
		{"imp", "⟨x := 0; while x < 3 do x := x + 1, σ⟩ ⇓ ?", "{x ↦ 3}"},
		{"imp", "⟨x := 1; y := 2, {}⟩ ⟶ ⟨?, ?⟩", "⟨skip; y := 2, {x ↦ 1}⟩"},
		{"imp", "⟨x := 1, ?⟩ ⇓ {x ↦ 1}", "⟨x := 1, {x ↦ 1}⟩ ⇓ {x ↦ 1}"},
		{"mini-ml", factorial + " ⇓ ?", "⇓ 24"},
		{"mini-ml", "y ↦ 1 ⊢ " + factorial + " ⇓ ?", "⇓ 24"},
		{"mini-ml", "⊢ " + factorial + " : ?", ": int"},
		{"mini-ml", "⊢ λx. λy. x + y : ?", ": int → int → int"},
		{"mini-ml", "succ (1 + 2 * 3) :: nil ⟶ ?", "⟶ succ (1 + 6) :: nil"},
		{"references", "l := 2 | l ↦ 1 ⟶ ? | ?", "⟶ unit | l ↦ 2"},
		{"references", "ref 2 | l ↦ 1 ⟶ ? | ?", "⟶ x | l ↦ 1, x ↦ 2"},
		{"references", "⊢ let r = ref 1 in r := succ (!r); !r : ?", ": Nat"},
		{"linear", "⊢ λp : A ⊗ B. let x ⊗ y = p in y ⊗ x : ?", ": A ⊗ B ⊸ B ⊗ A"},
		{"linear", "x : !A, f : !(A ⊸ B) ⊢ !(derelict f (derelict x)) : ?", ": !B"},
		{"linear", "x : !A, y : !B, z : C ⊢ !(x ⊗ y) ⊗ z : ?", ": !(!A ⊗ !B) ⊗ C"},
		{"linear", "? ⊢ !(x ⊗ y) : ?", "x : !A, y : !B ⊢ !(x ⊗ y) : !(!A ⊗ !B)"},
		{"linear", "⊢ !() : ?", ": !I"},
		{"system-f", "⊢ ΛX. λx : X. ΛX. λx : X. x : ?", ": ∀X. X → (∀X1. X1 → X1)"},
		{"system-f", "X type, x : X ⊢ ΛX. λy : X. x : ?", ": ∀X1. X1 → X"},
		{"system-f", "? ⊢ succ x : ?", "x : Nat ⊢ succ x : Nat"},
		{"f-sub", "⊢ λX <: Top. λX <: X. λx : X. λx : X. x : ?", ": ∀X <: Top. ∀X1 <: X. X1 → X1 → X1"},
		{"f-sub", "⊢ λX <: Top → Top. λf : X. f f : ?", ": ∀X <: Top → Top. X → Top"},
		{"hm", "⊢ let id = λx. x in id id : ?", ": A → A"},
		{"hm", "⊢ let id = λx. x in (id, id) : ?", ": (A → A) × (B → B)"},
		{"hm", "⊢ λx. x : ∀α. α → α", ": ∀α. α → α"},
		{"subtyping", "⊢ {a = 1, b = 2, c = 3, d = 4, e = {f = true}}.e.f : ?", ": Bool"},
		{"subtyping", "⊢ (λr : {b : Bool}. r.b) {a = 1, b = true} : ?", ": Bool"},
		{"subtyping", "⊢ (λf : {a : Nat, b : Nat} → Nat. f {b = 1, a = 2, c = true}) (λr : {b : Nat}. r.b) : ?", ": Nat"},
		{"subtyping", "{a : Nat, b : Nat, c : Bool} <: {c : Top, a : Nat}", "<: {c : Top, a : Nat}"},
		{"bidirectional", "⊢ (λx. x : bool → bool) true ⇒ ?", "⇒ bool"},
		{"nd", "⊢ ∀x. P(x) ∨ ¬P(x)", "P(x) ∨ ¬P(x)"},
		{"lk-fo", "B, A ⊢ A ∧ B, C", "⊢ A ∧ B, C"},
		{"lk-fo", "∀x. P(x) ⊢ P(a)", "⊢ P(a)"},
	} {
		system := load(t, c[0])
		p, err := infer.Text(system, &derivation.Source{Text: c[1]})
		if err != nil {
			t.Errorf("%s: %v", c[1], err)
		} else if got := (printer.Style{System: system}).Term(p.Root.Judgment); !strings.HasSuffix(got, c[2]) || checker.New(system).Refused(p.Root) != nil {
			t.Errorf("%s\ngot  %s\nwant %s", c[1], got, c[2])
		}
	}
}

func TestTextbookRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{"imp", "⟨x := y, {}⟩ ⇓ ?", "for `⟨y, ∅⟩ ⇓ ?`, Var needs y in the store"},
		{"mini-ml", "1 ⟶ ?", "prim(1)"},
		{"linear", "⊢ λx : A. x ⊗ x : ?", "needs x"},
		{"linear", "⊢ λx : A. λy : B. x : ?", "no use for y : B"},
		{"linear", "x : !A, y : B, z : C ⊢ !(x ⊗ y) ⊗ z : ?", "Promotion does not allow y : B"},
		{"nd", "⊢ P(a) → P(b)", "P(a) = true, P(b) = false"},
		{"lk-fo", "Γ, A ⊢ A", "cannot add Γ"},
	} {
		if _, err := infer.Text(load(t, c[0]), &derivation.Source{Text: c[1]}); !errors.Is(err, infer.ErrNotDerivable) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s\ngot  %v\nwant %s", c[1], err, c[2])
		}
	}
}

// Transitivity gives the search no end, so it cannot know that there is no derivation.
func TestEndlessSubtypingIsALimit(t *testing.T) {
	if _, err := infer.Text(load(t, "f-sub"), &derivation.Source{Text: "⊢ Top <: Top → Top"}); !errors.Is(err, infer.ErrLimit) {
		t.Error(err)
	}
}

const multiplicatives = `system mll
symbol "⊗" ascii "*" latex "\otimes"
symbol "⅋" ascii "|" latex "\wp"
names "atom" X
type "formula" A, B ::= "X" | "X^" | "A ⊗ B" left 4 | "A ⅋ B" left 3
context "context" Γ, Δ ::= multiset of "A"
judgment "⊢ Γ"

---- ax
⊢ X, X^

⊢ Γ, A    ⊢ Δ, B
---- tensor
⊢ Γ, Δ, A ⊗ B

⊢ Γ, A, B
---- par
⊢ Γ, A ⅋ B
`

const lambek = `system lambek
symbol "⊗" ascii "*" latex "\otimes"
names "atom" X
type "formula" A, B, C ::= "X" | "A ⊗ B" left 4
context "context" Γ, Δ ::= list of "A"
judgment "Γ ⊢ A"

---- ax
X ⊢ X

Γ ⊢ A    Δ ⊢ B
---- right
Γ, Δ ⊢ A ⊗ B

Γ, A, B, Δ ⊢ C
---- left
Γ, A ⊗ B, Δ ⊢ C
`

func TestEverySplitIsTried(t *testing.T) {
	for _, c := range []struct {
		rules, goal string
		steps       int // 0 if there is no derivation
	}{
		{multiplicatives, "⊢ P, Q, R, P^ ⊗ Q^ ⊗ R^", 5},
		{multiplicatives, "⊢ P^ ⅋ Q^, Q ⊗ P", 4},
		{multiplicatives, "⊢ P ⊗ P^", 0},
		{multiplicatives, "⊢ P, P, Q, P^ ⊗ Q^", 0},
		{lambek, "P, Q ⊗ R ⊢ P ⊗ Q ⊗ R", 6},
		{lambek, "P ⊗ Q ⊢ Q ⊗ P", 0},
	} {
		system, err := systems.Parse(&derivation.Source{Text: c.rules})
		if err != nil {
			t.Fatal(err)
		}
		p, err := infer.Text(system, &derivation.Source{Text: c.goal})
		if c.steps == 0 && !errors.Is(err, infer.ErrNotDerivable) || c.steps > 0 && (err != nil || p.Root.Count() != c.steps) {
			t.Errorf("%s: %v", c.goal, err)
		}
	}
}

// The search may give up on a goal that has a derivation, but must not say that it has none.
func TestDerivableTextbookGoalsAreNotRefused(t *testing.T) {
	for _, name := range []string{"mini-ml", "system-f", "references", "f-sub", "bidirectional", "linear", "imp"} {
		system, random, goals, derived := load(t, name), rand.New(rand.NewPCG(7, 7)), 0, 0
		for _, s := range randomproof.Derivations(system, 1) {
			for _, goal := range []*derivation.Term{s.Judgment, blank(random, s.Judgment, &derivation.Sort{Role: derivation.TermRole})} {
				goals++
				switch p, err := infer.Judgment(system, goal); {
				case err == nil && checker.New(system).Refused(p.Root) == nil && derivation.Fills(p.Root.Judgment, goal):
					derived++
				case err == nil, errors.Is(err, infer.ErrNotDerivable):
					t.Errorf("%s: %s: %v", name, printer.Style{System: system}.Term(goal), err)
				}
			}
		}
		if goals < 100 || derived < goals*95/100 {
			t.Errorf("%s: %d of %d goals were derived", name, derived, goals)
		}
	}
}
