package sakaue_test

import (
	"testing"

	"github.com/deriv/deriv/proofs/internal/translations/control"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/reduce"
)

// A machine is a system with one of its strategies.
type machine struct {
	*testing.T
	system   *derivation.System
	strategy *derivation.Strategy
}

func load(t *testing.T, system, strategy string) machine {
	s := build.Bundled(system).System
	return machine{t, s, s.Strategy(strategy)}
}

func (m machine) parse(text string) *derivation.Term {
	m.Helper()
	return calculustest.Parse(m.T, m.system, text)
}

func (m machine) show(term *derivation.Term) string {
	return calculustest.Show(m.system, term)
}

func (m machine) expect(got *derivation.Term, want string) {
	m.Helper()
	if !derivation.Equal(got, m.parse(want)) {
		m.Errorf("%s:\ngot  %s\nwant %s", m.strategy.Name, m.show(got), want)
	}
}

// next returns every step but (begin).
func (m machine) next(term *derivation.Term) []reduce.Step {
	m.Helper()
	return calculustest.Next(m.T, m.strategy, term, false)
}

func (m machine) run(term *derivation.Term) *reduce.Sequence {
	m.Helper()
	run, err := reduce.Run(m.strategy, term, 2000)
	if err != nil {
		m.Fatalf("%s: %v", m.show(term), err)
	}
	return run
}

// trace checks a whole run, given as rules and terms in turn, and puts it to the kernel.
func (m machine) trace(start string, want ...string) {
	m.Helper()
	run := m.run(m.parse(start))
	if 2*len(run.Steps) != len(want) {
		m.Fatalf("%s takes %d steps, not %d", start, len(run.Steps), len(want)/2)
	}
	for i, step := range run.Steps {
		if step.Rule != want[2*i] {
			m.Errorf("step %d from %s is by %s, not %s", i+1, start, step.Rule, want[2*i])
		}
		m.expect(step.Term, want[2*i+1])
	}
	if _, err := run.Derivation(m.system); err != nil {
		m.Errorf("%s: %v", start, err)
	}
}

// typed fails unless a state of slc-2008 is closed and has the type +int.
func (m machine) typed(state *derivation.Term) {
	m.Helper()
	if _, err := infer.Text(m.system, &derivation.Source{Text: "⊢ " + m.show(state)}); err != nil {
		m.Fatalf("%s: %s: %v", m.strategy.Name, m.show(state), err)
	}
}

// covered fails unless each rule of the strategy has fired.
func (m machine) covered(fired map[string]int) {
	m.Helper()
	for _, rule := range m.strategy.Rules {
		if fired[rule.Name] == 0 {
			m.Errorf("%s of %s never fired", rule.Name, m.strategy.Name)
		}
	}
}

// program is the translation T, which is the same from either calculus.
var program = control.Translations()[0].Term
