package calculustest

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A Machine is a bundled system with one of its strategies, in a test.
type Machine struct {
	*testing.T
	System   *derivation.System
	Strategy *derivation.Strategy
}

// Load returns a machine.
func Load(t *testing.T, system, strategy string) Machine {
	s := build.Bundled(system).System
	return Machine{t, s, s.Strategy(strategy)}
}

// Parse is [Parse] in the machine's system.
func (m Machine) Parse(text string) *derivation.Term {
	m.Helper()
	return Parse(m.T, m.System, text)
}

// Show is [Show] in the machine's system.
func (m Machine) Show(term *derivation.Term) string { return Show(m.System, term) }
