package uedaasai_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/internal/generate"
	"github.com/deriv/deriv/proofs/internal/search"
	"github.com/deriv/deriv/proofs/reduce"
)

// An slcMachine is a system with one of its strategies.
type slcMachine struct{ calculustest.Machine }

func slcLoad(t *testing.T, system, strategy string) slcMachine {
	return slcMachine{calculustest.Load(t, system, strategy)}
}

func (m slcMachine) next(term *derivation.Term, start bool) []reduce.Step {
	m.Helper()
	return calculustest.Next(m.T, m.Strategy, term, start)
}

func (m slcMachine) derivable(judgment string) bool {
	m.Helper()
	_, err := infer.Text(m.System, &derivation.Source{Text: judgment})
	if err != nil && !errors.Is(err, infer.ErrNotDerivable) {
		m.Fatalf("%s: %v", judgment, err)
	}
	return err == nil
}

func TestSLCFigures(t *testing.T) {
	type step struct{ full, cbv, term string }
	for _, figure := range []struct {
		name, start string
		steps       []step
	}{
		{"Fig. 5", "⌈x ⇒ x⌉ ↑ (⌈g⌉ ⇒ 1 ↑ g)", []step{
			{"begin", "begin", "⟨⌈x ⇒ x⌉ ↑ (⌈g⌉ ⇒ 1 ↑ g) | •⟩"},
			{"pop-bar", "pop-bar", "⟨⌈x ⇒ x⌉ | ⌈g⌉ ⇒ 1 ↑ g | •⟩"},
			{"β_f", "β_f", "⟨1 ↑ (x ⇒ x) | •⟩"},
			{"pop-bar", "pop-bar", "⟨1 | x ⇒ x | •⟩"},
			{"β", "β_v", "⟨1 | •⟩"},
			{"end-bar", "end_v-bar", "1"},
		}},
		{"Fig. 11", "1 ↑ fun(⌈y ⇐ y⌉ ↑ (x ⇒ x))", []step{
			{"begin", "begin", "⟨1 ↑ fun(⌈y ⇐ y⌉ ↑ (x ⇒ x)) | •⟩"},
			{"pop-bar", "pop-bar", "⟨1 | fun(⌈y ⇐ y⌉ ↑ (x ⇒ x)) | •⟩"},
			{"exc", "exc_v", "⟨⌈y ⇐ y⌉ ↑ (x ⇒ x) | ⌈g⌉ ⇒ 1 ↑ g | •⟩"},
			{"push", "push_v", "⟨⌈y ⇐ y⌉ ↑ (x ⇒ x) | (⌈g⌉ ⇒ 1 ↑ g) ↓ •⟩"},
			{"pop-bar", "pop-bar", "⟨⌈y ⇐ y⌉ | x ⇒ x | (⌈g⌉ ⇒ 1 ↑ g) ↓ •⟩"},
			{"β", "β_v", "⟨⌈y ⇐ y⌉ | (⌈g⌉ ⇒ 1 ↑ g) ↓ •⟩"},
			{"pop", "pop_v", "⟨⌈y ⇐ y⌉ | ⌈g⌉ ⇒ 1 ↑ g | •⟩"},
			{"β_f", "β_f", "⟨1 ↑ (y ⇐ y) | •⟩"},
			{"pop-bar", "pop-bar", "⟨1 | y ⇐ y | •⟩"},
			{"β-bar", "β_v-bar", "⟨1 | •⟩"},
			{"end-bar", "end_v-bar", "1"},
		}},
	} {
		for _, strategy := range []string{"full", "cbv"} {
			t.Run(figure.name+"/"+strategy, func(t *testing.T) {
				m := slcLoad(t, "slc", strategy)
				run, err := reduce.Run(m.Strategy, m.Parse(figure.start), 100)
				if err != nil || len(run.Steps) != len(figure.steps) {
					t.Fatalf("%d steps, want %d: %v", len(run.Steps), len(figure.steps), err)
				}
				for i, want := range figure.steps {
					rule := map[string]string{"full": want.full, "cbv": want.cbv}[strategy]
					if got := run.Steps[i]; got.Rule != rule || !derivation.Equal(got.Term, m.Parse(want.term)) {
						t.Errorf("step %d is %s by %s, want %s by %s", i+1, m.Show(got.Term), got.Rule, want.term, rule)
					}
				}
				if _, err := run.Derivation(m.System); err != nil {
					t.Error(err)
				}
			})
		}
	}
}

func TestSLCResults(t *testing.T) {
	for _, c := range []struct{ name, system, strategy, start, result string }{
		{"case", "slc", "cbv", "1 ↑ inr ↑ [x ⇒ (x, 2), x ⇒ (3, x)]", "(3, 1)"},
		{"an injection freezes", "slc", "cbv", "1 ↑ inl", "frozen(1 ↑ inl)"},
		{"the left of a pair runs first", "slc", "cbv", "(1 ↑ (• ⇐ y), 2 ↑ (• ⇐ y))", "1"},
		{"an unused argument runs", "slc", "cbv", "1 ↑ (• ⇐ y) ↑ (x ⇒ 2)", "1"},
		{"an unused argument is dropped", "slc", "full", "1 ↑ (• ⇐ y) ↑ (x ⇒ 2)", "2"},
		{"untyped", "slc", "cbv", "id ↑ (x ⇒ x ↑ fun(x))", "id"},
		{"untyped and stuck", "slc", "cbv", "1 ↑ fst", "⟨1 | fst | •⟩"},
		{"a state", "slc", "cbv", "⟨(1, 2) | snd | •⟩", "2"},
		{"a pair is substituted at once", "slc", "cbv", "⟨(x2, x1) | (x1, x2) ⇒ (x1, x2) | •⟩", "(x2, x1)"},
		{"so is a pair of continuations", "slc", "cbv", "⟨1 | y1 ⇐ (y1, y2) | (y2, y1)⟩", "⟨1 | y2⟩"},
		{"the binder of exc is fresh", "slc", "cbv", "⌈g⌉ ↑ fun(id)", "⌈g⌉"},
		{"the binder of left is fresh", "slc", "cbv", "(1 ↑ (x ⇒ x), x1)", "(1, x1)"},
		{"double negation", "slc-bot", "cbv", "⟨⌈⌈g⌉ ⇒ a ↑ g⌉ | f_DN | k⟩", "⟨a | k⟩"},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := slcLoad(t, c.system, c.strategy)
			run, err := reduce.Run(m.Strategy, m.Parse(c.start), 100)
			if err != nil || !derivation.Equal(run.Result(), m.Parse(c.result)) {
				t.Errorf("got %s, want %s: %v", m.Show(run.Result()), c.result, err)
			}
		})
	}
}

// Theorem 3.2 is about states: (end) may give a term of another type than (begin) took.
func TestSLCTermMayEndAtAnotherType(t *testing.T) {
	m := slcLoad(t, "slc", "cbv")
	run, err := reduce.Run(m.Strategy, m.Parse("1 ↑ (• ⇐ y)"), 100)
	if err != nil {
		t.Fatal(err)
	}
	if !m.derivable("⊢ 1 ↑ (• ⇐ y) : +(int ∧ int)") || m.derivable("⊢ "+m.Show(run.Result())+" : +(int ∧ int)") {
		t.Errorf("%s kept the type", m.Show(run.Result()))
	}
}

// Fig. 9 knows no frozen values, and Theorems 3.1 and 3.2 do not extend to them.
func TestSLCFullWithFrozenValues(t *testing.T) {
	m := slcLoad(t, "slc", "full")
	stuck := "⟨frozen(1 ↑ (• ⇐ ⌊h⌋)) | ⌊x ⇒ x⌋⟩"
	if !m.derivable("⊢ "+stuck) || len(m.next(m.Parse(stuck), false)) != 0 {
		t.Errorf("%s should be typed and stuck", stuck)
	}
	state := "⟨1 ↑ (x ⇒ x) | x ⇒ frozen(x ↑ inl) | •⟩"
	if step := m.next(m.Parse(state), false)[0]; !m.derivable("⊢ "+state) || step.Rule != "β" || m.derivable("⊢ "+m.Show(step.Term)) {
		t.Errorf("%s should lose its type by β", state)
	}
}

// Theorem 3.5: cbv terminates. Package soundness tests Theorems 3.1 to 3.3, but progress only on closed
// states. In slc-bot none has a type, so here a state may also stop by giving k the value a.
func TestSLCRunsEnd(t *testing.T) {
	for _, c := range []struct{ system, goal string }{{"slc", "⊢ ⟨1 | •⟩"}, {"slc-bot", "a : +X, b : +⊥, k : ¬X ⊢ ⟨a | k⟩"}} {
		m, full := slcLoad(t, c.system, "cbv"), slcLoad(t, c.system, "full")
		example := calculustest.Derive(t, m.System, c.goal).Judgment
		ended := func(state *derivation.Term) bool {
			return state.Sort != m.System.Sort("s") || c.system == "slc-bot" && derivation.Equal(state, example.Args[1])
		}
		random, steps := rand.New(rand.NewPCG(2010, 1)), 0
		for range 300 {
			root := search.Grow(search.Growth{
				System: m.System, Goal: generate.With(example, 1, generate.Hole(m.System.Sort("s"))), Steps: 8 + random.IntN(20),
				Redexes: generate.Redexes(m.Strategy), Without: []*derivation.Rule{m.System.Rule("TPCont"), m.System.Rule("TFCont")},
			}, random)
			if root == nil {
				continue
			}
			state := root.Judgment.Args[1]
			run, err := reduce.Run(m.Strategy, state, 2000)
			if err != nil || !ended(run.Result()) {
				t.Fatalf("%s stops at %s: %v", m.Show(state), m.Show(run.Result()), err)
			}
			steps += len(run.Steps)
			for n := 0; n < 8 && !ended(state); n++ {
				next := full.next(state, false)
				if len(next) == 0 {
					t.Fatalf("%s is stuck under full", m.Show(state))
				}
				state = next[random.IntN(len(next))*random.IntN(2)].Term
			}
		}
		calculustest.AtLeast(t, "steps of cbv in "+c.system, steps, 600)
	}
}
