package search

// A conclusion such as Γ, Δ leaves it open how a collection is divided. The
// premises usually tell, so the equation waits. Before a premise that has no
// term to follow, and at the end, each division is tried in turn.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// divisible returns the sides of an equation, if the first has several rests and the second has none.
func (s *solver) divisible(c *constraint) (parts, whole side, ok bool) {
	parts, whole = s.side(c.left, c.left.Sort), s.side(c.right, c.left.Sort)
	if len(parts.rests) == 0 {
		parts, whole = whole, parts
	}
	return parts, whole, len(parts.rests) > 1 && len(whole.rests) == 0
}

// divide lists the ways to take one step in dividing a collection whose entries cannot be shared. No solution is lost.
func (s *solver) divide(parts, whole side, sort *derivation.Sort) (v verdict) {
	equal := func(a, b []term) bool { return s.unify(derivation.Verbatim(sort, a), derivation.Verbatim(sort, b)) }
	entry := slices.IndexFunc(parts.all, func(part term) bool { return !isRest(part, sort) })
	switch {
	case len(parts.entries) > len(whole.all):
		return one(func() bool { return s.lacks(parts.all[entry], sort) })
	case sort.Discipline == derivation.List:
		start := slices.Index(parts.all, parts.rests[0])
		for n := range len(whole.all) - len(parts.entries) + 1 {
			v.ways = append(v.ways, func() bool {
				return s.become(parts.rests[0], whole.all[start:start+n]...) && equal(parts.all, whole.all)
			})
		}
	case entry >= 0:
		for i, e := range whole.all {
			v.ways = append(v.ways, func() bool {
				return s.agreeEntries(parts.all[entry], e, sort) && equal(without(parts.all, entry), without(whole.all, i))
			})
		}
	default:
		for i, rest := range parts.all {
			v.ways = append(v.ways, func() bool {
				more := s.more(rest)
				return s.become(rest, whole.all[0], more) && equal(append(without(parts.all, i), more), whole.all[1:])
			})
		}
	}
	return v
}

func without(terms []term, i int) []term { return slices.Concat(terms[:i], terms[i+1:]) }

// split divides the collections of the conclusion of a goal, and then goes on.
func (s *solver) split(g *goal, next way) bool {
	s.spend(len(s.constraints) - g.firstConstraint)
	for _, c := range s.constraints[g.firstConstraint:] {
		if c.done || c.kind != equation || c.at != g {
			continue
		}
		var ways []way
		switch parts, whole, ok := s.divisible(c); {
		case !ok:
			continue
		case !c.left.Sort.Discipline.Idempotent():
			ways = s.divide(parts, whole, c.left.Sort).ways
		case len(parts.entries) == 0 && len(subjects(s.head(g.judgment))) == 0 && s.weakens(g):
			// With weakening, each premise may as well have it all.
			s.guessed = true
			ways = []way{func() bool {
				return !slices.ContainsFunc(parts.rests, func(rest term) bool { return !s.become(rest, whole.all...) })
			}}
		default:
			continue
		}
		return s.choose(c, ways, func() bool { return s.split(g, next) })
	}
	return next()
}

// weakens reports whether the system has weakening for judgments like a goal's.
func (s *solver) weakens(g *goal) bool {
	form := s.head(g.judgment).Form
	return slices.ContainsFunc(s.system.Rules, func(r *derivation.Rule) bool {
		return slices.ContainsFunc(r.Cases, func(c *derivation.Clause) bool { return c.Conclusion.Form == form && weakening(c) })
	})
}

func (s *solver) isShareable(c *constraint) bool {
	return !c.done && c.kind == equation && c.left.Sort.Discipline.Idempotent()
}

// sharings returns the ways to meet such an equation if all the rests on one side are the same.
func (s *solver) sharings(c *constraint) []way {
	ways := s.attempt(c, guessing).ways
	if len(s.side(c.left, c.left.Sort).rests) > 1 || len(s.side(c.right, c.left.Sort).rests) > 1 {
		return ways[:1]
	}
	return ways
}
