package sakaue_test

import (
	"testing"

	"github.com/deriv/deriv/proofs/internal/translations/control"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/reduce"
)

// A machine is a system with one of its strategies.
type machine struct{ calculustest.Machine }

func load(t *testing.T, system, strategy string) machine {
	return machine{calculustest.Load(t, system, strategy)}
}

func (m machine) expect(got *derivation.Term, want string) {
	m.Helper()
	if !derivation.Equal(got, m.Parse(want)) {
		m.Errorf("%s:\ngot  %s\nwant %s", m.Strategy.Name, m.Show(got), want)
	}
}

// next returns every step but (begin).
func (m machine) next(term *derivation.Term) []reduce.Step {
	m.Helper()
	return calculustest.Next(m.T, m.Strategy, term, false)
}

func (m machine) run(term *derivation.Term) *reduce.Sequence {
	m.Helper()
	run, err := reduce.Run(m.Strategy, term, 2000)
	if err != nil {
		m.Fatalf("%s: %v", m.Show(term), err)
	}
	return run
}

// trace checks a whole run, given as rules and terms in turn, and puts it to the kernel.
func (m machine) trace(start string, want ...string) {
	m.Helper()
	run := m.run(m.Parse(start))
	if 2*len(run.Steps) != len(want) {
		m.Fatalf("%s takes %d steps, not %d", start, len(run.Steps), len(want)/2)
	}
	for i, step := range run.Steps {
		if step.Rule != want[2*i] {
			m.Errorf("step %d from %s is by %s, not %s", i+1, start, step.Rule, want[2*i])
		}
		m.expect(step.Term, want[2*i+1])
	}
	if _, err := run.Derivation(m.System); err != nil {
		m.Errorf("%s: %v", start, err)
	}
}

// typed fails unless a state of slc-2008 is closed and has the type +int.
func (m machine) typed(state *derivation.Term) {
	m.Helper()
	if _, err := infer.Text(m.System, &derivation.Source{Text: "⊢ " + m.Show(state)}); err != nil {
		m.Fatalf("%s: %s: %v", m.Strategy.Name, m.Show(state), err)
	}
}

// covered fails unless each rule of the strategy has fired.
func (m machine) covered(fired map[string]int) {
	m.Helper()
	for _, rule := range m.Strategy.Rules {
		if fired[rule.Name] == 0 {
			m.Errorf("%s of %s never fired", rule.Name, m.Strategy.Name)
		}
	}
}

// program is the translation T, which is the same from either calculus.
var program = control.Translations()[0].Term
