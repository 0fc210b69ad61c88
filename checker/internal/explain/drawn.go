package explain

// What is asked about a drawn step before it is checked.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// Closest returns the one of some rules that a step is nearest to being an instance of.
func (e *Explainer) Closest(step *derivation.Step, rules []*derivation.Rule) *derivation.Rule {
	if len(rules) == 1 || slices.Contains(step.Given(), nil) {
		return rules[0]
	}
	s := e.scene(partsOf(step)...)
	nearest, most := rules[0], -1
	for _, r := range rules {
		if s.Mismatch = nil; r.Reduction == nil {
			s.closest(r)
		}
		if s.Mismatch != nil && s.Progress > most {
			nearest, most = r, s.Progress
		}
	}
	return nearest
}

// CanFollow reports whether a judgment has the form of the conclusion of some rule with premises.
func (e *Explainer) CanFollow(judgment *derivation.Term) bool {
	if strategy := derivation.StrategyOf(judgment); strategy != nil {
		return slices.Contains(strategy.Many, judgment.Form)
	}
	for _, r := range e.system.Rules {
		for _, c := range r.Cases {
			if len(c.Premises) > 0 && e.distance(c.Conclusion, judgment, make([]*derivation.Term, len(c.Metas))) == 0 {
				return true
			}
		}
	}
	return false
}
