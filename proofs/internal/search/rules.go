package search

import (
	"math"
	"slices"

	"github.com/deriv/deriv/derivation"
)

// A candidate is a case of a rule, with no dots left in it.
type candidate struct {
	rule     *derivation.Rule
	clause   *derivation.Clause
	families []family
}

// structural reports whether a premise of a case is about the very term that its conclusion is about.
func structural(c *derivation.Clause) bool {
	places := subjects(c.Conclusion)
	return slices.ContainsFunc(c.Premises, func(p term) bool {
		return p.Form == c.Conclusion.Form && !slices.ContainsFunc(places, func(i int) bool { return !derivation.Equal(p.Args[i], c.Conclusion.Args[i]) })
	})
}

// weakening reports whether a case only adds entries to contexts or drops unused ones.
func weakening(c *derivation.Clause) bool {
	if len(c.Premises) != 1 || len(c.Conditions) == 0 || c.Premises[0].Form != c.Conclusion.Form {
		return false
	}
	for i, a := range c.Conclusion.Args {
		if a.Sort.Role != derivation.ContextRole && !derivation.Equal(a, c.Premises[0].Args[i]) {
			return false
		}
	}
	return !slices.ContainsFunc(c.Conditions, func(t term) bool {
		return t.Form.Operation != derivation.Included && t.Form.Operation != derivation.Restricted
	})
}

// candidates returns the cases that may conclude a goal, judging by its terms alone.
func (s *solver) candidates(g *goal) (found []candidate) {
	j := s.head(g.judgment)
	places := subjects(j)
	for _, rule := range s.system.Rules {
		if !s.mayUse(g, rule) {
			continue
		}
		for _, c := range rule.Cases {
			if g.plan != nil && !c.Takes(len(g.plan.Premises)) || !s.resembles(c.Conclusion, j, places) {
				continue
			}
			if g.plan != nil || !s.putsOff(g, c) {
				found = append(found, s.withoutDots(g, rule, c)...)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return s.rank(a.clause) - s.rank(b.clause) })
	return found
}

// mayUse reports whether a rule is the one that is written for a goal or, if none is, one that the search may add.
func (s *solver) mayUse(g *goal, rule *derivation.Rule) bool {
	named := func(name string) bool { return s.system.Rule(name) == rule }
	if g.plan != nil && g.plan.Rule != "" {
		return named(g.plan.Rule)
	}
	return (g.plan != nil || len(rule.DerivedFrom) == 0) && !slices.ContainsFunc(s.Without, named)
}

// putsOff reports whether a structural case is left to a later round, and notes what kind was.
func (s *solver) putsOff(g *goal, c *derivation.Clause) bool {
	if s.round == following && structural(c) {
		s.passedWeakening, s.passedOther = s.passedWeakening || weakening(c), s.passedOther || !weakening(c)
		return true
	}
	return s.round == coercing && structural(c) && !s.coerces(g, c)
}

// rank orders the cases that fit a goal. Those that generalise or instantiate give the most general types.
func (s *solver) rank(c *derivation.Clause) int {
	polymorphic := func(t term) bool {
		return t.Form.Operation == derivation.Generalises || t.Form.Operation == derivation.Instance
	}
	switch {
	case s.round == deepening:
		return len(c.Premises)
	case s.round == coercing && structural(c):
		return math.MaxInt32
	case slices.ContainsFunc(c.Conditions, polymorphic):
		return -1
	case s.round == coercing:
		return len(c.Premises)
	}
	return 0
}

// resembles is a quick test that a pattern could be unified with t, in some slots or, if nil, in all.
func (s *solver) resembles(p, t term, places []int) bool {
	switch t = s.head(t); {
	case isUnknown(t), p.Computed(), p.Kind == derivation.Node && p.Form.Expansion != nil:
		return true
	case isUnknown(p):
		return p.Sort.Kind == derivation.Subset || p.Sort.Has(t.Sort)
	case p.Kind == derivation.Collection:
		return t.Sort == p.Sort
	case p.Kind != derivation.Node:
		return derivation.Equal(p, t)
	case p.Form != t.Form:
		return false
	}
	for i, a := range p.Args {
		if (places == nil || slices.Contains(places, i)) && !s.resembles(a, t.Args[i], nil) {
			return false
		}
	}
	return true
}

func mentions(p, meta term) bool {
	return isUnknown(p) && p.Index == meta.Index || slices.ContainsFunc(p.Args, func(a term) bool { return mentions(a, meta) })
}

// generalisesBefore returns the premise that first needs the scheme of a condition.
func generalisesBefore(c *derivation.Clause, condition term) int {
	at := slices.IndexFunc(c.Premises, func(p term) (found bool) {
		p.Walk(func(t term) bool {
			found = found || derivation.Equal(t, condition.Args[0])
			return true
		})
		return found
	})
	if at < 0 {
		return len(c.Premises)
	}
	return at
}
