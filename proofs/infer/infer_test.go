package infer_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/randomproof"
)

var typingSystems = []string{
	"slc", "slc-bot", "slc-2008", "lambda-mu", "lmmt", "x", "context", "lambda-env", "shift-reset",
	"nameless", "nameless-shift-reset", "stlc", "TypingML4", "PolyTypingML4",
}

func load(t testing.TB, name string) *derivation.System {
	t.Helper()
	system, err := (&systems.Loader{}).Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

const systemF = "../../docs/guides/system-f.rules"

func TestPrincipalSolutions(t *testing.T) {
	for _, c := range [][3]string{
		{"lambda-mu", `|- \f. \g. \x. f (g x) : ?`, "⊢ λf. λg. λx. f (g x) : (A → B) → (C → A) → C → B"},
		{"lambda-mu", `? |- x (\x. x) : A | ?`, "x : (B → B) → A ⊢ x (λx. x) : A"},
		{"lambda-mu", `|- \x. \x. x : ? -> A -> ?`, "⊢ λx. λx. x : B → A → A"},
		{"lambda-mu", `|- ? : A -> B -> A`, "⊢ λx. λy. x : A → B → A"},
		{"PolyTypingML4", "|- let id = fun x -> x in id id : ?", "|- let id = fun x -> x in id id : 'a -> 'a"},
		{"PolyTypingML4", "? |- let f = fun x -> y in if f 1 then f true else z : ?", "y : bool, z : bool |- let f = fun x -> y in if f 1 then f true else z : bool"},
		{"shift-reset", "∅ ⊢p reset(1 + shift k. k (k 2)) : ?", "∅ ⊢p reset(1 + (shift k. k (k 2))) : int"},
		{"shift-reset", "∅; ? ⊢ shift k. 1 : ?; ?", "∅; b ⊢ shift k. 1 : a; int"},
		{"context", "∅, ? ⊢ λx : int. X^{x/a} : ?", "∅, {X : (b, {a : int}, ∅)} ⊢ λx : int. X^{x/a} : int → b"},
		{"context", "∅, ∅ ⊢ λf : (int, {a : b}) ⇒ int. f ⊙{a/y} 1 : ?", "∅, ∅ ⊢ λf : (int, {a : b}) ⇒ int. f ⊙{a/y} 1 : ((int, {a : b}) ⇒ int) → int"},
		{"slc", "? ⊢ (x, y) : ?", "x : +A, y : +B ⊢ (x, y) : +(A ∧ B)"},
		{"x", "x̂ ⟨x · β⟩ α̂ · γ : ? ⊢ ?", "x̂ ⟨x · β⟩ α̂ · γ : ⊢ γ : A → B, β : A"},
		{"lambda-env", "? ⊢ {1/x^int}⟦x^int⟧ : ?", "∅ ⊢ {1/x^int}⟦x^int⟧ : int"},
		{"EvalML3", "|- let f = fun n -> n * n in f (f 3) evalto ?", "|- let f = fun n -> n * n in f (f 3) evalto 81"},
		{systemF, "⊢ ΛX. λf : ∀Y. Y → Y. f [X → X] (f [X]) : ?", "⊢ ΛX. λf : ∀Y. Y → Y. f [X → X] (f [X]) : ∀X. (∀Y. Y → Y) → X → X"},
		{systemF, "x : X ⊢ ΛX. x : ?", "x : X ⊢ ΛX. x : ∀X1. X"},
	} {
		system := load(t, c[0])
		p, err := infer.Text(system, &derivation.Source{Text: c[1]})
		got := ""
		if err == nil {
			got = printer.Style{System: system}.Term(p.Root.Judgment)
		}
		if got != c[2] {
			t.Errorf("%s\ngot  %s (%v)\nwant %s", c[1], got, err, c[2])
		}
	}
}

func TestUntypableTerms(t *testing.T) {
	for _, c := range [][3]string{
		{"lambda-mu", `|- \x. x x : ?`, "`x` in `x x` fails the occurs check"},
		{"TypingML4", "|- fun f -> f 1 + f true : ?", "`true` in `f true` has the type bool, where int is needed"},
		{"TypingML4", "|- let id = fun x -> x in id id : ?", "occurs check"},
		{"PolyTypingML4", "? |- if f true then f 1 else 2 : ?", "`1` in `f 1` has the type int, where bool is needed"},
		{"TypingML4", "|- y : ?", "needs y in the context"},
		{"lambda-mu", `|- \x. x : A -> B`, "has the type A, where B is needed"},
		{"context", "∅, ? ⊢ X^{} X^{} : ?", "X twice"},
		// Each 0 fits two rules, which must not double the work.
		{"stlc", "⊢ " + strings.Repeat("(0, ", 60) + "succ true" + strings.Repeat(")", 60) + " : ?", "`true` in `succ true` has the type Bool, where Nat is needed"},
	} {
		if _, err := infer.Text(load(t, c[0]), &derivation.Source{Text: c[1]}); !errors.Is(err, infer.ErrNotDerivable) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s\ngot  %v\nwant %s", c[1], err, c[2])
		}
	}
}

func TestABudgetIsNotARefusal(t *testing.T) {
	_, err := infer.Text(load(t, "EvalML3"), &derivation.Source{Text: "|- let rec f = fun n -> f n in f 1 evalto ?"})
	if !errors.Is(err, infer.ErrLimit) || errors.Is(err, infer.ErrNotDerivable) {
		t.Error(err)
	}
}

// A rule that does not follow the term may be what a goal needs.
func TestSubsumption(t *testing.T) {
	system, err := systems.Parse(&derivation.Source{Text: "system s\nextends stlc\nΓ ⊢ t : Bool\n--- Sub\nΓ ⊢ t : Nat"})
	if err != nil {
		t.Fatal(err)
	}
	if p, err := infer.Text(system, &derivation.Source{Text: "⊢ succ true : ?"}); err != nil || p.Root.Premises[0].Rule != "Sub" {
		t.Error(err)
	}
}

// blank puts ? for some of the types and contexts of a judgment.
func blank(random *rand.Rand, t *derivation.Term, slot *derivation.Sort) *derivation.Term {
	if slot.Role != derivation.TermRole && random.IntN(3) == 0 {
		return derivation.Leaf(derivation.Unknown, slot, "")
	}
	if t.Kind != derivation.Node || len(t.Form.Binders) > 0 {
		return t
	}
	args := slices.Clone(t.Args)
	for i, a := range args {
		if s := t.Form.Slots[i].Sort; s.Role != derivation.TermRole {
			args[i] = blank(random, a, s)
		}
	}
	return t.With(args)
}

func TestDerivableGoalsAreDerived(t *testing.T) {
	for _, name := range typingSystems {
		system, random := load(t, name), rand.New(rand.NewPCG(7, 7))
		steps := randomproof.Derivations(system, 1)
		for _, p := range verify.File(filepath.Join("..", "..", "testdata", "systems", name, "valid", "rules.deriv"), verify.Options{System: system}).Proofs() {
			steps = append(steps, p.Root)
		}
		if len(steps) < 20 {
			t.Errorf("%s: only %d samples", name, len(steps))
		}
		for _, s := range steps {
			for _, goal := range []*derivation.Term{s.Judgment, blank(random, s.Judgment, &derivation.Sort{Role: derivation.TermRole})} {
				text := printer.Style{System: system}.Term(goal)
				switch p, err := infer.Judgment(system, goal); {
				case err != nil:
					t.Errorf("%s: %v\n%s", name, err, text)
				case checker.New(system).Refused(p.Root) != nil || !derivation.Fills(p.Root.Judgment, goal):
					t.Errorf("%s: %s gave\n%s", name, text, printer.Style{System: system}.Step(p.Root))
				}
			}
		}
	}
}

func balanced(nodes int) string {
	if nodes < 4 {
		return "x"
	}
	return "(fun x -> " + balanced((nodes-2)/2) + ") (" + balanced((nodes-2)/2) + ")"
}

func binders(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

// The time for each byte of output should not grow with the term.
func BenchmarkInfer(b *testing.B) {
	for _, nodes := range []int{500, 2000} {
		for _, c := range [][3]string{
			{"wide", "PolyTypingML4", "|- fun x -> " + balanced(nodes*4/3) + " : ?"},
			{"lets", "PolyTypingML4", "|- " + binders(nodes/4, "let f%d = fun x -> x in ") + "f0 f0 : ?"},
			{"lambdas", "lambda-mu", "|- " + binders(nodes/2, "λx%d. ") + "x0 : ?"},
			{"shadows", "lambda-mu", "|- " + strings.Repeat("λx. ", nodes/2) + "x : ?"},
			{"free", "lambda-mu", "? |- f" + binders(nodes/2, " x%d") + " : ?"},
			{"slc", "slc", "|- 1" + binders(nodes/4, " ↑ (x%d ⇒ x%[1]d)") + " : ?"},
			{"context", "context", "∅, ? |- " + binders(nodes/3, "λx%d : b. ") + "X^{} : ?"},
		} {
			system := load(b, c[1])
			b.Run(fmt.Sprint(c[0], "/", nodes), func(b *testing.B) {
				for b.Loop() {
					p, err := infer.Text(system, &derivation.Source{Text: c[2]})
					if err != nil {
						b.Fatal(err)
					}
					b.SetBytes(int64(len(printer.Style{System: system}.Step(p.Root))))
				}
			})
		}
	}
}
