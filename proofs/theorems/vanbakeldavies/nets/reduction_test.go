package nets_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/reduce"
)

// The paper's P and Q are capsules here, on which its gc is the rule cap.
func TestExample34(t *testing.T) {
	x := load(t, "x")
	expand := strings.NewReplacer("P", "⟨y · α⟩", "Q", "⟨z · γ⟩").Replace
	start := x.parse(expand("P α̂ † x̂ (⟨x · β⟩ β̂ † ẑ Q)"))
	at := start
	for _, s := range [][2]string{
		{"↖a", "P α̂ ↖ x̂ (⟨x · β⟩ β̂ † ẑ Q)"},
		{"↖cut", "(P α̂ ↖ x̂ ⟨x · β⟩) β̂ † ẑ (P α̂ ↖ x̂ Q)"},
		{"↖d", "(P α̂ † x̂ ⟨x · β⟩) β̂ † ẑ (P α̂ ↖ x̂ Q)"},
		{"↖cap", "(P α̂ † x̂ ⟨x · β⟩) β̂ † ẑ Q"},
		{"a↗", "(P α̂ † x̂ ⟨x · β⟩) β̂ ↗ ẑ Q"},
		{"cut↗", "(P β̂ ↗ ẑ Q) α̂ † x̂ (⟨x · β⟩ β̂ ↗ ẑ Q)"},
		{"d↗", "(P β̂ ↗ ẑ Q) α̂ † x̂ (⟨x · β⟩ β̂ † ẑ Q)"},
		{"cap↗", "P α̂ † x̂ (⟨x · β⟩ β̂ † ẑ Q)"},
	} {
		to := x.parse(expand(s[1]))
		if !x.steps("explicit-full", s[0], at, to) {
			t.Fatalf("%s does not take %s to %s", s[0], x.show(at), x.show(to))
		}
		at = to
	}
	if !x.steps("full", "sub_L", start, x.parse(expand("⟨y · β⟩ β̂ † ẑ Q"))) {
		t.Error("implicit substitution does not leave the loop as in Sect. 4")
	}
	for _, strategy := range x.Strategies {
		if run, err := reduce.Run(strategy, start, 50); err != nil || !derivation.Equal(run.Result(), x.parse("⟨y · γ⟩")) {
			t.Errorf("%s ends at %s: %v", strategy.Name, x.show(run.Result()), err)
		}
	}
}

func TestCriticalPair(t *testing.T) {
	x := load(t, "x")
	p, q, both := x.parse("⟨y · β⟩"), x.parse("⟨z · γ⟩"), x.parse("⟨y · β⟩ α̂ † x̂ ⟨z · γ⟩")
	for _, strategy := range x.Strategies {
		name := strategy.Name
		if x.reaches(name, both, p) == strings.HasSuffix(name, "cbn") || x.reaches(name, both, q) == strings.HasSuffix(name, "cbv") {
			t.Errorf("%s settles the critical pair wrongly", name)
		}
	}
}

func TestReductionAvoidsCapture(t *testing.T) {
	x := load(t, "x")
	for _, c := range [][3]string{
		{"exp-imp", "(ŷ ⟨z · β⟩ β̂ · α) α̂ † x̂ (⟨y · γ⟩ γ̂ [x] ẑ ⟨y · β⟩)", "⟨y · γ⟩ γ̂ † ^u (⟨z · δ⟩ δ̂ † ^v ⟨y · β⟩)"},
		{"sub_L", "⟨y · β⟩ α̂ † x̂ (ŷ ⟨x · β⟩ β̂ · γ)", "^u ⟨y · β⟩ δ̂ · γ"},
		{"sub_R", "(ŷ ⟨y · α⟩ β̂ · α) α̂ † x̂ ⟨y · β⟩", "(^u ⟨y · β⟩ δ̂ · γ) γ̂ † x̂ ⟨y · β⟩"},
	} {
		if !x.steps("full", c[0], x.parse(c[1]), x.parse(c[2])) {
			t.Errorf("%s does not take %s to %s", c[0], c[1], c[2])
		}
	}
}

func pure(p term) bool {
	found := false
	p.Walk(func(t term) bool {
		found = found || t.Kind == derivation.Node && strings.ContainsAny(t.Form.Notation, "↗↖")
		return true
	})
	return !found
}

// typedNets has the images of λ̄μμ̃ too, as few random nets have a logical cut.
func typedNets() []step {
	var nets []step
	for _, s := range grown() {
		nets = append(nets, netDerivationOfLMMT(s))
	}
	return slices.DeleteFunc(append(nets, samples["x"]()...), func(s step) bool { return subject(s).Size() > 60 })
}

func TestLambdaX(t *testing.T) {
	l, x, fired := load(t, "lambda-x"), load(t, "x"), map[string]bool{}
	for _, c := range [][3]string{
		{"B", "(λx. x y) z", "(x y)⟨x := z⟩"},
		{"Var", "x⟨x := x y⟩", "x y"},
		{"VarK", "y⟨x := z⟩", "y"},
		{"gc", "(λx. x)⟨x := z⟩", "λx. x"},
		{"App", "(x y)⟨x := z⟩", "x⟨x := z⟩ y⟨x := z⟩"},
		{"Abs", "(λy. x y)⟨x := y⟩", "λz. (x z)⟨x := y⟩"},
		{"Abs", "(λx. x)⟨x := y⟩", "λz. z⟨x := y⟩"},
	} {
		from, to := l.parse(c[1]), l.parse(c[2])
		for strategy, lacks := range map[string]string{"full": "", "no-gc": "gc", "gc": "VarK"} {
			if l.steps(strategy, c[0], from, to) == (c[0] == lacks) {
				t.Errorf("%s of %s is wrong on %s", c[0], strategy, c[1])
			}
		}
		if fired[c[0]] = true; !x.joins("explicit-full", netOfLambda(from), netOfLambda(to)) {
			t.Errorf("the images of %s and %s do not join", c[1], c[2])
		}
	}
	calculustest.AtLeast(t, "rules", len(fired), len(l.Strategy("full").Rules))
}
