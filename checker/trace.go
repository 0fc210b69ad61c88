package checker

// Nothing in this file can make the kernel accept a step.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// Nowhere is the part of a step that a computed term comes from.
const Nowhere = -1

// A Mismatch is the furthest point that the kernel reached in a step that it
// refused. A part of the step is 0 for the conclusion and n for premise n.
type Mismatch struct {
	// Pattern is the piece of the rule that does not fit Found, which is in
	// Part. Found is nil if Pattern is a side condition.
	Pattern, Found *derivation.Term
	Part           int
	// Values has what the metavariables were by then, and Parts where each was found.
	Values []*derivation.Term
	Parts  []int
	// Progress is larger for a mismatch that comes after more of the rule has been matched.
	Progress int
	// Exhausted means that the step ran out of [MaxWork].
	Exhausted bool
}

// Trace matches a step against one case of a rule, with the premises taken in
// an order as [Instance.Order] gives it. It returns nil if they fit. It
// overlooks flaws, so that is no verdict.
func (k *Kernel) Trace(c *derivation.Clause, conclusion *derivation.Term, premises []*derivation.Term, order []int) *Mismatch {
	k.begin(conclusion, premises)
	copy(k.order, order)
	furthest := &Mismatch{Progress: -1}
	k.matcher.trace = furthest
	fits := false
	k.within(k.matcher.given, func() { fits = k.fits(c) })
	if fits {
		return nil
	}
	furthest.Exhausted = k.exhausted
	return furthest
}

// Careless returns the values with which a step would fit a case, given some of
// them, if binders did not have to be fresh. It is nil if there are none. That is no verdict.
func (k *Kernel) Careless(c *derivation.Clause, values []*derivation.Term, conclusion *derivation.Term, premises []*derivation.Term) []*derivation.Term {
	var found []*derivation.Term
	m := matcher{work: k.work, given: append([]*derivation.Term{conclusion}, premises...), careless: true}
	k.within(m.given, func() {
		m.start(c)
		copy(m.values, values)
		if m.matchAll(append([]*derivation.Term{c.Conclusion}, c.Premises...), m.given, 0) && m.solve() {
			found = m.values
		}
	})
	return found
}

func (m *matcher) noteMismatch(p, t *derivation.Term, part int) {
	if m.trace != nil && m.progress > m.trace.Progress {
		m.work.Spend(len(m.values))
		parts := make([]int, len(m.values))
		for _, b := range m.trail {
			parts[b.meta] = b.part
		}
		*m.trace = Mismatch{Pattern: p, Found: t, Part: part, Values: slices.Clone(m.values), Parts: parts, Progress: m.progress}
	}
}

// quietly is match for one try among several, whose failure says nothing.
func (m *matcher) quietly(p, t *derivation.Term, part int) bool {
	trace := m.trace
	m.trace = nil
	fits := m.match(p, t, part)
	m.trace = trace
	return fits
}
