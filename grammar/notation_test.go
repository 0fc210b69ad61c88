package grammar_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
)

func parse(t testing.TB, system *derivation.System, text string) (*derivation.Term, error) {
	t.Helper()
	return grammar.NewNotation(system).Parse(system.Judgments, &derivation.Source{Path: "j", Text: text})
}

func TestReadings(t *testing.T) {
	for _, c := range []struct {
		system, a, b string
		same         bool
	}{
		{"nk", "⊢ ¬A ∧ B ∨ C − D ⊃ E ⊃ F", "⊢ ((((A ⊃ ⊥) ∧ B) ∨ C) − D) ⊃ (E ⊃ F)", true},
		{"nk", `Gamma', A, A |- ~A /\ _|_ -> bot`, "A, Γ' ⊢ ¬A ∧ ⊥ → ⊥", true},
		{"nk", "{A, B} ⊢ A", "B, A ⊢ A", true},
		{"nk", "Γ ⊢ A", "Γ1 ⊢ A", false},
		{"slc", "⊢ f ↓ g ↓ c ⇐ y : {¬A ← ¬B}", "⊢ (f ↓ (g ↓ c)) ⇐ z : {+A → +B}", true},
		{"slc", "⊢ [y, y] : {+A → +B}", "⊢ (y ↓ k, y ↓ k) ⇐ k : {+A → +B}", true},
		{"slc", "⊢ [y, y] : {+A → +B}", "⊢ (y ↓ y, y ↓ y) ⇐ y : {+A → +B}", false},
		{"slc", "⊢ (x, y) ⇒ x : {+A → +B}", "⊢ (y, x) ⇒ x : {+A → +B}", false},
		{"lambda-mu", `|- \a. mu a. [a] a : A`, "⊢ λx. μβ. [β] x : A | ∅", true},
		{"lambda-mu", "⊢ λx. λy. x : A", "⊢ λx. λx. x : A", false},
		{"lambda-mu", "⊢ f λx. x y : A | alpha₁ : A", "⊢ f (λx. (x y)) : A | α1 : A", true},
		{"lmmt", "| x · y · μ̃z. ⟨z | α⟩ : A ⊢", "| x :: (y :: (mu~ w. <w | α>)) : A |-", true},
		{"x", "ŷ ⟨y · δ⟩ δ̂ · β : ⊢", "^x <x . a> ^a . β : |-", true},
		{"x", "⟨y · α⟩ α̂ ↗ x̂ ⟨x · β⟩ : ⊢", "<y . a> ^a +> ^x <x . β> : |-", false},
		{"context", "∅, ∅ ⊢ c ⊙{a/x, b/y} x y : t", "{}, {} |- c @{b/x, a/y} (y x) : t", true},
		{"context", "∅, ∅ ⊢ λx : t. X^{x/a} : t", "∅, ∅ ⊢ λx : t. X^{x/b} : t", false},
		{"context", "Γ{x : t}, ∅ ⊢ x : t", "{x : t, Γ}, ∅ ⊢ x : t", true},
		{"TypingML4", "|- f -1 * 2 + if a then b else c :: d : int", "|- (f - (1 * 2)) + (if a then b else (c :: d)) : int", true},
		{"TypingML4", "|- fun x -> x : int", "|- fun y -> y : int", false},
		{"TypingML4", "x : int, y : int |- 007 : int", "y : int, x : int |- 7 : int", false},
		{"PolyTypingML4", "f : 'a 'b. 'a -> 'b |- f : int", "f:'b 'a.'b->'a |- f:int", true},
		{"PolyTypingML4", "f : 'a 'a. 'a |- f : int", "f : 'a 'b. 'a |- f : int", true},
	} {
		system := bundled(t, c.system)
		a, errA := parse(t, system, c.a)
		b, errB := parse(t, system, c.b)
		if errA != nil || errB != nil || derivation.Equal(a, b) != c.same {
			t.Errorf("%s and %s: want same = %v; errors %v, %v", c.a, c.b, c.same, errA, errB)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	for _, c := range []struct{ system, text, want string }{
		{"nk", "A ⊢ A ∧", "j:1:7: error: expected a formula, but the judgment ends here"},
		{"nk", "⊢ (A ∧ B", "expected `)`"},
		{"nk", "⊢ A & B", "j:1:5: error: expected the end of the judgment, but found `&`, which is not a symbol of nk"},
		{"slc", "⊢ x : +A → B", "j:1:10: error: expected the end of the judgment, but found `→`, which slc has only in the type `A → B`"},
		{"nk", "⊢ Δ ⊃ Δ", "found `Δ`, which stands for a context"},
		{"slc-bot", "⊢ 1 : +A", "but found `1`"},
		{"x", "x̂ ŷ ⟨y · α⟩ α̂ · β β̂ · γ : ⊢", "expected a net"},
		{"TypingML4", "|- fun in -> 1 : int", "found `in`, which is a reserved word"},
		{"TypingML4", "|- f fun x -> x : int", "j:1:6:"},
		{"lambda-mu", "x : A", "a judgment is written `Gamma |- M : A | Delta`"},
	} {
		if _, err := parse(t, bundled(t, c.system), c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.text, err, c.want)
		}
	}
}

// Backtracking without memory would take 3^2000 steps on these.
func TestNestedBracketsOfSeveralSorts(t *testing.T) {
	system := bundled(t, "slc")
	for _, pair := range [][2]string{{"(", ")"}, {"(", ", y)"}, {"[", " <= y]"}} {
		text := "⊢ " + strings.Repeat(pair[0], 2000) + "y" + strings.Repeat(pair[1], 2000) + " : ¬A"
		j, err := parse(t, system, text)
		if err != nil || j.Args[1].Sort == system.Sort("e") {
			t.Fatalf("%s…%s: %v", pair[0], pair[1], err)
		}
		if back, err := parse(t, system, printer.Style{System: system}.Term(j)); err != nil || !identical(j, back) {
			t.Errorf("%s…%s does not survive printing: %v", pair[0], pair[1], err)
		}
	}
}

func TestGoalsWithUnknowns(t *testing.T) {
	for _, c := range []struct {
		system, judgment, goal string
		fills                  bool
	}{
		{"slc", "a : ¬A ⊢ a : ¬A", "a : ¬A ⊢ a : ?", true},
		{"slc", "⊢ (a, b) ⇒ a : {+(A ∧ B) → +A}", "⊢ (x, ?) ⇒ x : ?", true},
		{"slc", "⊢ (a, b) ⇒ b : {+(A ∧ B) → +B}", "⊢ (x, ?) ⇒ x : ?", false},
		{"context", "∅, ∅ ⊢ f ⊙{p/x, q/y} x : b", "?, ∅ ⊢ ? ⊙{q/y, p/x} x : b", true},
		{"context", "∅, ∅ ⊢ f ⊙{p/x, q/y} y : b", "?, ∅ ⊢ ? ⊙{q/y, p/x} x : b", false},
		{"lambda-mu", "⊢ λy. λy. y : A", "⊢ λx. λ?. x : ?", true},
		{"lambda-mu", "x : A ⊢ λy. x : A", "?, x : A ⊢ λx. ? : A", true},
		{"nk", "A, B ⊢ A", "A ⊢ ?", false},
		{"TypingML4", "x : int, y : int |- x : int", "?, x : int |- x : ?", false},
	} {
		system := bundled(t, c.system)
		judgment, err := parse(t, system, c.judgment)
		goals, goalErr := grammar.NewNotation(system).Goal(&derivation.Source{Text: c.goal})
		if err != nil || goalErr != nil || slices.ContainsFunc(goals, func(g *derivation.Term) bool { return derivation.Fills(judgment, g) }) != c.fills {
			t.Errorf("%s against %s: want %v; errors %v, %v", c.judgment, c.goal, c.fills, err, goalErr)
		}
	}
}
