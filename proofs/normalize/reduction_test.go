package normalize_test

import (
	"math/rand/v2"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/randomproof"
	"github.com/deriv/deriv/proofs/reduce"
)

func TestSection21ReducesTo19(t *testing.T) {
	run, err := reduce.Run(system.Strategy("cbv"), parse(t, section21), 100)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := run.Derivation(system); err != nil || show(run.Result()) != "19" {
		t.Errorf("got %s, %v", show(run.Result()), err)
	}
}

// preserved runs the subject of a judgment, and derives the judgment anew after each step.
func preserved(t *testing.T, judgment *derivation.Term) *reduce.Sequence {
	t.Helper()
	at := 1
	if !build.Is(judgment, "Γ ⊢p e : T") {
		at = 2
	}
	run, err := reduce.Run(system.Strategy("cbv"), judgment.Args[at], 1000)
	if err != nil {
		t.Fatalf("%s: %v", show(judgment), err)
	}
	for _, step := range run.Steps {
		args := append([]*derivation.Term(nil), judgment.Args...)
		args[at] = step.Term
		if _, err := infer.Judgment(system, judgment.With(args)); err != nil {
			t.Fatalf("%s, after %s to %s: %v", show(judgment), step.Rule, show(step.Term), err)
		}
		if next, _ := reduce.Next(run.Strategy, step.Term, false, 0); len(next) > 1 {
			t.Fatalf("%s can take %d steps", show(step.Term), len(next))
		}
	}
	return run
}

func TestProgramsKeepTheirTypeAndReduceToWhatTheEvaluatorGives(t *testing.T) {
	g, kit, fired := generator{rand.New(rand.NewPCG(3, 4)), true}, build.For(system), map[string]int{}
	for range 200 {
		text := "reset(" + g.term(nil, nil, nil, nil, 3) + ")"
		run := preserved(t, kit.Make("Γ ⊢p e : T", kit.Union("Γ"), parse(t, text), kit.Make("int")))
		if r, err := evaluate(control, text, "int"); err != nil || !derivation.Equal(r.Term, run.Result()) {
			t.Fatalf("%s reduces to %s, and the evaluator differs: %v", text, show(run.Result()), err)
		}
		for _, step := range run.Steps {
			fired[step.Rule]++
		}
	}
	t.Log(fired)
	for _, rule := range system.Strategy("cbv").Rules {
		if fired[rule.Name] < 10 {
			t.Errorf("%s fired only %d times", rule.Name, fired[rule.Name])
		}
	}
}

// These terms may be open, and have type variables and schemes.
func TestSampledJudgmentsArePreserved(t *testing.T) {
	steps := 0
	for seed := range uint64(3) {
		for _, d := range randomproof.Derivations(system, seed) {
			steps += len(preserved(t, d.Judgment).Steps)
		}
	}
	t.Log(steps, "steps")
	if steps < 50 {
		t.Errorf("only %d steps were taken", steps)
	}
}

// Each case of the two rules, with free names that the new binders must not capture.
func TestEachCaptureKeepsItsReset(t *testing.T) {
	for term, want := range map[string]string{
		"(shift k. k) y":   "shift j. let k = λx. reset(j (x y)) in k",
		"(shift k. k) + k": "shift j. let i = λx. reset(j (x + k)) in i",
		"(shift k. k) * x": "shift j. let k = λy. reset(j (y * x)) in k",
		"k' (shift k. k)":  "shift j. let k = λx. reset(j (k' x)) in k",
		"1 + shift k. k'":  "shift j. let k = λx. reset(j (1 + x)) in k'",
		"x * shift k. x":   "shift j. let k = λy. reset(j (x * y)) in x",
	} {
		next, err := reduce.Next(system.Strategy("cbv"), parse(t, term), true, 0)
		if err != nil || len(next) != 1 || !derivation.Equal(next[0].Term, parse(t, want)) {
			t.Errorf("%s does not step to just %s: %v", term, want, err)
		}
	}
}
