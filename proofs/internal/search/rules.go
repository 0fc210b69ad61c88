package search

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// A candidate is a case of a rule, with any dots written out.
type candidate struct {
	rule   *derivation.Rule
	clause *derivation.Clause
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
		named := func(name string) bool { return s.system.Rule(name) == rule }
		if g.plan != nil && g.plan.Rule != "" {
			if !named(g.plan.Rule) {
				continue
			}
		} else if g.plan == nil && len(rule.DerivedFrom) > 0 || slices.ContainsFunc(s.Without, named) {
			continue
		}
		for _, c := range rule.Cases {
			if g.plan != nil && !c.Takes(len(g.plan.Premises)) || !s.resembles(c.Conclusion, j, places) {
				continue
			}
			if g.plan == nil && !s.deepening && structural(c) {
				s.passedWeakening, s.passedOther = s.passedWeakening || weakening(c), s.passedOther || !weakening(c)
				continue
			}
			for _, n := range s.counts(g, c) {
				found = append(found, candidate{rule, c.For(n)})
			}
		}
	}
	if s.deepening {
		slices.SortStableFunc(found, func(a, b candidate) int { return len(a.clause.Premises) - len(b.clause.Premises) })
	}
	return found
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

// counts returns the numbers of premises to try. With dots, the goal's collections tell.
func (s *solver) counts(g *goal, c *derivation.Clause) (counts []int) {
	switch {
	case g.plan != nil:
		return []int{len(g.plan.Premises)}
	case !c.Repeats():
		return []int{len(c.Premises)}
	}
	var visit func(p, t term)
	visit = func(p, t term) {
		if t = s.head(t); p.Kind == derivation.Node && p.Form == t.Form {
			for i, a := range p.Args {
				visit(a, t.Args[i])
			}
		} else if p.Kind == derivation.Collection && p.Sort == t.Sort && p.Sort.Role == derivation.TermRole && !isUnknown(t) {
			counts = append(counts, len(c.Premises)-2+len(s.parts(t, t.Sort, nil)))
		}
	}
	if visit(c.Conclusion, g.judgment); len(counts) == 0 {
		s.guessed = true
		return []int{len(c.Premises) - 2, len(c.Premises) - 1, len(c.Premises), len(c.Premises) + 1}
	}
	return slices.Compact(counts)
}

// generalisesBefore returns the premise that first needs the scheme of a condition.
func generalisesBefore(c *derivation.Clause, condition term) int {
	at := slices.IndexFunc(c.Premises, func(p term) (mentions bool) {
		p.Walk(func(t term) bool {
			mentions = mentions || derivation.Equal(t, condition.Args[0])
			return true
		})
		return mentions
	})
	if at < 0 {
		return len(c.Premises)
	}
	return at
}
