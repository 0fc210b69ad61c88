package lambdamu_test

import (
	"slices"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/reduce"
)

// Each case lists every step that its term can take, as rules and results in turn.
func TestSteps(t *testing.T) {
	for _, c := range []struct {
		system         *derivation.System
		strategy, from string
		want           []string
	}{
		{lambdaMu, "full", "(λx. λy. x) y", []string{"β", "λz. y"}},
		{lambdaMu, "full", "(μα. [α] λx. μγ. [α] f) x", []string{"μR", "μβ. [β] (λz. μγ. [β] f x) x"}},
		{lambdaMu, "full", "(μα. [γ] μα. [α] f α) x", []string{"μR", "μβ. [γ] μα. [α] f α", "ρ", "(μα. [γ] f α) x", "θ", "(μα. [γ] f α) x"}},
		{lambdaMu, "full", "f (μα. [γ] λf. μβ. [α] f)", []string{"μL", "μα. [γ] λx. μβ. [α] f x"}},
		{lambdaMu, "full", "μα. [β] μγ. [α] λx. μβ. [γ] x", []string{"ρ", "μα. [α] λx. μγ. [β] x"}},
		{lambdaMu, "full", "μα. [α] λx. μβ. [α] x", nil},
		{lambdaMu, "cbn", "f (μα. [β] (λx. x) y)", nil},
		{lambdaMu, "cbn", "λz. (λx. x) y", nil},
		{lambdaMu, "cbv", "(λx. z) (f y)", nil},
		{lambdaMu, "cbv", "f y (μα. [β] (λx. x) y)", nil},
		{lambdaMu, "cbv", "f ((λx. x) y)", []string{"βv", "f y"}},
		{lambdaMu, "cbv", "f (μα. [α] λx. μβ. [α] y)", []string{"μLv", "μα. [α] f (λx. μβ. [α] f y)"}},
		{lmmt, "full", "⟨λx. x | y · x · α⟩", []string{"λ", "⟨y | μ̃z. ⟨z | x · α⟩⟩"}},
		{lmmt, "full", "λx. μβ. ⟨f | x · β⟩", []string{"η", "f"}},
		{lmmt, "full", "λx. μβ. ⟨x | x · β⟩", nil},
		{lmmt, "full", "λx. μβ. ⟨λy. μα. ⟨y | β⟩ | β⟩", nil},
		{lmmt, "full", "μ̃x. ⟨x | y · α⟩", []string{"ημ̃", "y · α"}},
		{lmmt, "full", "μ̃x. ⟨x | x · α⟩", nil},
		{lmmt, "cbn", "⟨μα. ⟨x | β⟩ | y · μ̃z. ⟨z | β⟩⟩", nil},
		{lmmt, "cbv", "⟨f | (μα. ⟨x | α⟩) · β⟩", nil},
		{lmmt, "cbv-left", "⟨y | (μα. ⟨x | α⟩) · β⟩", []string{"μlV", "⟨x | μ̃z. ⟨y | z · β⟩⟩"}},
		{lmmt, "cbv-left", "⟨μγ. ⟨y | β⟩ | (μα. ⟨x | β⟩) · β⟩", []string{"μ", "⟨y | β⟩"}},
		{lmmt, "full-left", "⟨μγ. ⟨y | β⟩ | (μα. ⟨x | β⟩) · β⟩", []string{"μ", "⟨y | β⟩", "μl", "⟨x | β⟩"}},
		{lmmt, "extended", "⟨λy. y | y · γ⟩", []string{"λ", "⟨y | μ̃x. ⟨x | γ⟩⟩", "λ'", "⟨μα. ⟨y | μ̃x. ⟨x | α⟩⟩ | γ⟩"}},
	} {
		steps := next(t, c.system.Strategy(c.strategy), calculustest.Parse(t, c.system, c.from))
		if len(steps) != len(c.want)/2 {
			t.Errorf("%s has %d steps under %s, want %d", c.from, len(steps), c.strategy, len(c.want)/2)
			continue
		}
		for i, step := range steps {
			if step.Rule != c.want[2*i] || !derivation.Equal(step.Term, calculustest.Parse(t, c.system, c.want[2*i+1])) {
				t.Errorf("%s goes by %s to %s, want %s", c.from, step.Rule, calculustest.Show(c.system, step.Term), c.want[2*i:2*i+2])
			}
		}
	}
}

func TestCriticalPairs(t *testing.T) {
	for _, c := range []struct {
		system         *derivation.System
		from, cbn, cbv string
	}{
		{lmmt, "⟨μα. ⟨x | β⟩ | μ̃y. ⟨z | β⟩⟩", "⟨z | β⟩", "⟨x | β⟩"},
		{lambdaMu, "(λx. z) (μα. [β] y)", "z", "μα. [β] y"},
	} {
		for strategy, want := range map[string][]string{"full": {c.cbn, c.cbv}, "cbn": {c.cbn}, "cbv": {c.cbv}} {
			runs, err := reduce.NormalForms(c.system.Strategy(strategy), calculustest.Parse(t, c.system, c.from), 100)
			if err != nil || len(runs) != len(want) {
				t.Errorf("%s has %d normal forms under %s, want %d (%v)", c.from, len(runs), strategy, len(want), err)
			}
			for _, text := range want {
				if !slices.ContainsFunc(runs, func(r *reduce.Sequence) bool {
					return derivation.Equal(r.Result(), calculustest.Parse(t, c.system, text))
				}) {
					t.Errorf("%s does not reach %s under %s", c.from, text, strategy)
				}
			}
		}
	}
}

// The example comes before Def. 5.3, and uses the interpretation that is Mⁿ there.
func TestExample52(t *testing.T) {
	const pp, zz = "(μβ. ⟨p | p · β⟩)", "μγ. ⟨z | z · γ⟩"
	const fork = "μα. ⟨" + pp + " | μ̃z. ⟨" + zz + " | α⟩⟩"
	type step struct{ rule, to string }
	ends := map[string]*derivation.Term{}
	for strategy, steps := range map[string][]step{
		"cbv": {{"λ", fork}, {"μ", "μα. ⟨p | p · μ̃z. ⟨" + zz + " | α⟩⟩"}},
		"cbn": {
			{"λ", fork},
			{"μ̃", "μα. ⟨μγ. ⟨" + pp + " | " + pp + " · γ⟩ | α⟩"},
			{"μN", "μα. ⟨" + pp + " | " + pp + " · α⟩"},
			{"μN", "μα. ⟨p | p · " + pp + " · α⟩"},
		},
	} {
		run, err := reduce.Run(lmmt.Strategy(strategy), translation(byName).Term(calculustest.Parse(t, lambdaMu, "(λz. z z) (p p)")), 10)
		if err != nil || len(run.Steps) != len(steps) {
			t.Fatalf("%s takes %d steps, want %d (%v)", strategy, len(run.Steps), len(steps), err)
		}
		for i, want := range steps {
			if got := run.Steps[i]; got.Rule != want.rule || !derivation.Equal(got.Term, calculustest.Parse(t, lmmt, want.to)) {
				t.Errorf("%s goes by %s to %s, want %v", strategy, got.Rule, calculustest.Show(lmmt, got.Term), want)
			}
		}
		if _, err := run.Derivation(lmmt); err != nil {
			t.Error(err)
		}
		ends[strategy] = run.Result()
	}
	further := next(t, lmmt.Strategy("full"), ends["cbv"])
	if len(further) == 0 || !derivation.Equal(further[0].Term, calculustest.Parse(t, lmmt, "μα. ⟨p | p · μ̃z. ⟨z | z · α⟩⟩")) {
		t.Error("full reduction does not go on inside the environment")
	}
	if joinable(t, lmmt.Strategy("full"), ends["cbv"], ends["cbn"]) {
		t.Error("the two results have a common reduct")
	}
}
