package sakurada_test

import (
	"slices"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/reduce"
)

func TestEachCaseOfEachRule(t *testing.T) {
	for _, c := range []struct {
		system         *derivation.System
		from, rule, to string
	}{
		{contexts, "(λx : b. λy : b. x) y", "β", "λz : b. y"},
		{contexts, "(λx : b. δX. x X^{}) (δY. Y^{})", "β", "δX. (δY. Y^{}) X^{}"},
		{contexts, "(δX. λz' : b. X^{z'/z}) ⊙{z/w} w x", "fill", "λz' : b. z' x"},
		{contexts, "(δX. λx : b. X^{x/a}) ⊙{a/w} w x", "fill", "λy : b. y x"},
		{contexts, "(δX. λx : b. λy : b. X^{x/a, y/c}) ⊙{a/y, c/x} x y", "fill", "λx : b. λy : b. y x"},
		{contexts, "(δX. δY. X^{} Y^{}) ⊙{} Y^{}", "fill", "δZ. Y^{} Z^{}"},
		{contexts, "(δX. c ⊙{a/x} X^{x/p}) ⊙{p/y} y x", "fill", "c ⊙{a/z} z x"},
		{contexts, "(δX. λx : b. X^{x/a}) ⊙{a/y} λx : b. y x", "fill", "λx : b. λz : b. x z"},
		{contexts, "(δX. λx : b. λy : b. X^{x/x, y/y}) ⊙{x/x, y/y} Y^{x/x, y/y}", "fill", "λx : b. λy : b. Y^{x/x, y/y}"},
		{lambdaEnv, "(λx^b. x^b) y^b", "β", "{y^b/x^b}⟦x^b⟧"},
		{lambdaEnv, "{1/x^int}⟦x^b⟧", "ε", "x^b"},
		{lambdaEnv, "{1/x^int, 2/y^int}⟦y^int⟧", "ε", "2"},
		{lambdaEnv, "{1/x^int}⟦λy^int. x^int⟧", "ε", "λy^int. {1/x^int}⟦x^int⟧"},
		{lambdaEnv, "{z^b/x^b}⟦λz^b. f^b x^b z^b⟧", "ε", "λy^b. {z^b/x^b}⟦f^b x^b y^b⟧"},
		{lambdaEnv, "{z^b/x^b}⟦λz^b. {z^b/z^b}⟦x^b z^b⟧⟧", "ε", "λy^b. {z^b/x^b}⟦{y^b/z^b}⟦x^b z^b⟧⟧"},
		{lambdaEnv, "e^{x^b}⟦f^(b → b) x^b⟧", "ε", "e^{x^b}⟦f^(b → b)⟧ e^{x^b}⟦x^b⟧"},
		{lambdaEnv, "e^{x^b}⟦{x^b/y^b, 1/z^int}⟧", "ε", "{e^{x^b}⟦x^b⟧/y^b, e^{x^b}⟦1⟧/z^int}"},
		{lambdaEnv, "d^{e^{x^b}}⟦e^{x^b}⟦x^b⟧⟧", "ε", "d^{e^{x^b}}⟦e^{x^b}⟧⟦x^b⟧"},
	} {
		steps, want := reducts(t, c.system, calculustest.Parse(t, c.system, c.from)), calculustest.Parse(t, c.system, c.to)
		if len(steps) == 0 {
			t.Errorf("%s takes no step", c.from)
		} else if steps[0].Rule != c.rule || !derivation.Equal(steps[0].Term, want) {
			t.Errorf("%s ⇝ %s by %s, want %s by %s", c.from, calculustest.Show(c.system, steps[0].Term), steps[0].Rule, c.to, c.rule)
		}
	}
}

func TestBetaWaitsForFreeHoles(t *testing.T) {
	for _, text := range []string{"(λx : b. X^{x/a}) y", "δX. (λx : b. f x x) X^{}"} {
		if steps := reducts(t, contexts, calculustest.Parse(t, contexts, text)); len(steps) > 0 {
			t.Errorf("%s ⇝ %s", text, calculustest.Show(contexts, steps[0].Term))
		}
	}
}

// By Theorem 6 each random run ends where the leftmost does. Package soundness tests Theorems 1
// and 3, but lets the context of λε change, so this checks that it only shrinks.
func TestEnvironmentReductionFreesNothingAndIsConfluent(t *testing.T) {
	fired := map[string]int{}
	for seed := range uint64(300) {
		w := newWriter(seed)
		j := calculustest.Derive(t, lambdaEnv, "? ⊢ "+w.environmental("int", 3)+" : int").Judgment
		leftmost := normalise(t, lambdaEnv, "full", j.Args[1]).Result()
		for steps := reducts(t, lambdaEnv, j.Args[1]); len(steps) > 0; steps = reducts(t, lambdaEnv, j.Args[1]) {
			s := steps[w.IntN(len(steps))]
			j = preserved(t, j, s)
			fired[s.Rule]++
		}
		if canonical(leftmost) != canonical(j.Args[1]) {
			t.Errorf("seed %d ends at both %s and %s", seed, calculustest.Show(lambdaEnv, leftmost), calculustest.Show(lambdaEnv, j.Args[1]))
		}
	}
	calculustest.AtLeast(t, "steps by β", fired["β"], 400)
	calculustest.AtLeast(t, "steps by ε", fired["ε"], 1000)
}

// preserved returns the judgment after a step, which must keep the type and free no variable.
func preserved(t *testing.T, j *derivation.Term, s reduce.Step) *derivation.Term {
	t.Helper()
	unknown := derivation.Leaf(derivation.Unknown, lambdaEnv.Sort("Γ"), "")
	p, err := infer.Judgment(lambdaEnv, j.With([]*derivation.Term{unknown, s.Term, j.Args[2]}))
	if err != nil {
		t.Fatalf("%s ⇝ %s: %v", calculustest.Show(lambdaEnv, j), calculustest.Show(lambdaEnv, s.Term), err)
	}
	after := p.Root.Judgment
	if slices.ContainsFunc(after.Args[0].Args, func(u *derivation.Term) bool { return j.Args[0].Lookup(u) == nil }) {
		t.Fatalf("%s ⇝ %s frees a variable", calculustest.Show(lambdaEnv, j), calculustest.Show(lambdaEnv, after))
	}
	return after
}
