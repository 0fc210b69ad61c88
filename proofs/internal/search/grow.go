package search

// Growing makes a derivation where nothing is asked for but its form. It is the same search, with
// the rules in a random order and a number of steps to spend on each goal. Types stay unknown for
// as long as they can, so a choice made in one premise rarely spoils another.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A Growth asks for derivations of a goal, in which each ? may become anything.
type Growth struct {
	System *derivation.System
	Goal   *derivation.Term
	// Steps is how many are wanted. A random derivation may have a few more, or fewer.
	Steps int
	// Redexes are patterns that terms are made to fit now and then.
	Redexes []*derivation.Clause
	// Favoured rules are tried more often. They may be derived rules, which are otherwise left out.
	Favoured []*derivation.Rule
	// Without has rules that are never tried.
	Without []*derivation.Rule
	// Direct avoids what a person would not write: taking apart what has just been put
	// together, an empty record, and a quantifier whose variable is not used.
	Direct bool
	// BaseTypes makes the types that nothing fixes base types, if there are any, and not distinct variables.
	BaseTypes bool
}

// The work that one random derivation may take, and the steps by which a goal may pass its share.
const growthFuel, growthFuelPerStep, overshoot = 20_000, 4_000, 3

// Grow returns a random derivation that has passed the kernel, or nil if this attempt came to nothing.
func Grow(growth Growth, random *rand.Rand) (found *derivation.Step) {
	grow(growth, random, growthFuel+growthFuelPerStep*growth.Steps, func(s *derivation.Step) bool {
		found = s
		return false
	})
	return found
}

// Enumerate yields the derivations that have exactly so many steps, until yield returns false or an amount of work is done.
func Enumerate(growth Growth, fuel int, yield func(*derivation.Step) bool) {
	grow(growth, nil, fuel, yield)
}

func grow(growth Growth, random *rand.Rand, fuel int, yield func(*derivation.Step) bool) {
	var err error
	defer build.Catch(&err) // running out of work only ends the attempt
	p := Problem{System: growth.System, Root: &derivation.Step{Judgment: growth.Goal}}
	p.Readings = func(*derivation.Step) []term { return []term{growth.Goal} }
	p.Reserved = reservedNames(p)
	s := &solver{Problem: p, round: growing, fuel: fuel, growth: &growth, random: random}
	root := s.begin()
	// No failure is told, so none need be worded.
	s.failedAfter = 1 << 30
	finish := func() bool {
		solutions := s.certify(root)
		return solutions != nil && !yield(solutions[p.Root].Step)
	}
	s.read(root, p.Root, func() bool {
		return s.derive(root, func() bool {
			return (random != nil || s.steps == growth.Steps) && s.groundAll(root, func() bool { return s.settle(finish) })
		})
	})
}

// allot gives a goal its share of what is left of its parent's steps.
func (s *solver) allot(g *goal) {
	if g.parent == nil {
		g.limit = s.growth.Steps
		return
	}
	later := len(g.parent.premises) - 1 - slices.Index(g.parent.premises, g)
	g.limit = g.parent.limit - later
	if spare := g.limit - s.steps; s.random != nil && later > 0 && spare > 1 {
		g.limit = s.steps + 1 + s.random.IntN(min(spare, 1+2*spare/(later+1)))
	}
}

// The chance that a term with room for one is made a redex.
const aimedShare = 0.4

func (s *solver) deriveGrown(g *goal, next way) bool {
	s.descend()
	defer s.ascend()
	s.allot(g)
	onward := func() bool { return s.tryRules(g, next) }
	j := s.head(g.judgment)
	places := subjects(j)
	if places == nil || !isUnknown(s.head(j.Args[places[0]])) {
		return onward()
	}
	subject := s.head(j.Args[places[0]])
	if c := s.membershipOf(subject); c != nil {
		return s.choose(c, s.enumerate(c.subset, subject).ways, onward)
	}
	if s.random != nil && len(s.growth.Redexes) > 0 && g.limit-s.steps > 2 && s.random.Float64() < aimedShare {
		before, redex := s.mark(), s.growth.Redexes[s.random.IntN(len(s.growth.Redexes))]
		if s.unify(s.instance(redex).term(redex.Conclusion), subject) && s.propagate(onward) {
			return true
		}
		s.undo(before)
	}
	return onward()
}

// membershipOf returns the constraint, if there is one, that an unknown be in a subset.
func (s *solver) membershipOf(x term) *constraint {
	for _, c := range slices.Backward(s.constraints) {
		if s.spend(1); !c.done && c.kind == membership && s.head(c.right) == x {
			return c
		}
	}
	return nil
}

type ranked struct {
	candidate
	rank float64
}

func (s *solver) tryRules(g *goal, next way) bool {
	var all []ranked
	s.at = g
	j := s.head(g.judgment)
	for _, rule := range s.system.Rules {
		if len(rule.DerivedFrom) > 0 && !slices.Contains(s.growth.Favoured, rule) || slices.Contains(s.growth.Without, rule) {
			continue
		}
		for _, c := range rule.Cases {
			if s.spend(1); !s.resembles(c.Conclusion, j, nil) {
				continue
			}
			for _, found := range s.withoutDots(g, rule, c) {
				if weight := s.weight(g, found); weight > 0 && s.random == nil {
					all = append(all, ranked{found, 0})
				} else if weight > 0 {
					all = append(all, ranked{found, s.random.ExpFloat64() / weight})
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	return firstOf(s, all, func(r ranked) bool {
		return s.apply(g, r.candidate, func() bool { return s.groundStep(g, next) })
	})
}

// weight says how likely a case is to be tried first. It is 0 for one that is not to be tried.
func (s *solver) weight(g *goal, c candidate) float64 {
	room, needed := g.limit-s.steps, 1+len(c.clause.Premises)
	weight := 1 / float64(len(c.rule.Cases))
	switch {
	case s.random == nil && (needed > room || idle(c.clause)):
		return 0
	case needed > 1 && needed > room+overshoot && (!s.follows(g, c.clause) || room < -10*overshoot):
		return 0
	case s.growth.Direct && (HasEmptyPart(c.clause.Conclusion) || subjects(c.clause.Conclusion) == nil && s.isDetour(g, c.clause)):
		return 0
	case needed > room:
		weight /= float64(100 * needed * needed)
	case needed == 1 && room > 2:
		weight /= 30
	}
	if idle(c.clause) {
		weight /= 10
	}
	if s.growth.Direct && s.isDetour(g, c.clause) {
		weight /= 200
	}
	if s.growth.Direct && isByAbsurdity(c.clause) {
		weight /= 4
	}
	if slices.Contains(s.growth.Favoured, c.rule) {
		weight *= 6
	}
	// A variable ties a term together, as a constant does not.
	if needed == 1 && s.usesContext(c.clause) {
		weight *= 6
	}
	return weight
}

// follows reports whether a case takes apart a term that the goal has already.
func (s *solver) follows(g *goal, c *derivation.Clause) bool {
	j := s.head(g.judgment)
	places := subjects(j)
	return places != nil && !isUnknown(s.head(j.Args[places[0]])) && !structural(c)
}

// idle reports whether a case leaves its term or formula as it is, or only rewrites it.
func idle(c *derivation.Clause) bool {
	if subjects(c.Conclusion) != nil {
		return structural(c)
	}
	rewrites := slices.ContainsFunc(c.Conditions, func(t term) bool { return t.Form.Operation == derivation.Rewrites })
	sameRight := len(c.Premises) == 1 && c.Conclusion.Hypothetical() && c.Premises[0].Hypothetical() &&
		slices.EqualFunc(c.Premises[0].Args[1:], c.Conclusion.Args[1:], derivation.Equal) && c.Premises[0].Args[0].Size() <= 2
	return rewrites || weakening(c) || sameRight || slices.ContainsFunc(c.Premises, same(c.Conclusion))
}

func (s *solver) usesContext(c *derivation.Clause) bool {
	places := subjects(c.Conclusion)
	return places != nil && c.Conclusion.Args[places[0]].Sort.Kind == derivation.Names
}

// isDetour reports whether a case builds, or gets from absurdity, the very type or formula that the step below it takes apart.
func (s *solver) isDetour(g *goal, c *derivation.Clause) bool {
	if g.parent == nil {
		return false
	}
	below, asked := g.parent.clause, g.parent.clause.Premises[slices.Index(g.parent.premises, g)]
	for i, part := range asked.Args {
		compound := part.Kind == derivation.Node && len(part.Args) > 0 && part.Sort.Role == derivation.TypeRole
		if compound && asked.Form == c.Conclusion.Form && (c.Conclusion.Args[i].Form == part.Form || isByAbsurdity(c)) && !has(below.Conclusion, part) {
			return true
		}
	}
	return false
}

// isByAbsurdity reports whether a case concludes any formula at all from a constant, as ⊥E does.
func isByAbsurdity(c *derivation.Clause) bool {
	if len(c.Premises) != 1 || subjects(c.Conclusion) != nil || len(c.Conclusion.Args) == 0 || c.Premises[0].Form != c.Conclusion.Form {
		return false
	}
	last := len(c.Conclusion.Args) - 1
	from := c.Premises[0].Args[last]
	return isUnknown(c.Conclusion.Args[last]) && from.Kind == derivation.Node && len(from.Args) == 0
}

func has(t, part term) bool {
	return derivation.Equal(t, part) || slices.ContainsFunc(t.Args, func(a term) bool { return has(a, part) })
}

// shuffled returns the ways to meet a constraint in a random order. The last tends to stay
// last, since where there is a choice of entries it is the one that makes a new entry.
func (s *solver) shuffled(c *constraint, ways []way) []way {
	if s.random == nil {
		return ways
	}
	ways = slices.Clone(ways)
	moved := len(ways)
	if c.kind != membership && s.random.IntN(4) > 0 {
		moved--
	}
	s.random.Shuffle(max(0, moved), func(i, j int) { ways[i], ways[j] = ways[j], ways[i] })
	return ways
}

// shareContexts gives the premises of a rule of logic one context, where the rule would let them have several.
func (s *solver) shareContexts(g *goal, next way) bool {
	for _, c := range s.constraints[g.firstConstraint:] {
		if c.at == g && s.isShareable(c) && subjects(s.head(g.judgment)) == nil {
			return s.choose(c, s.sharings(c), func() bool { return s.shareContexts(g, next) })
		}
	}
	return next()
}

// nameCarried gives a new name to each variable that a case carries from its conclusion to a premise,
// for the systems whose forms do not declare their binders.
func (in instance) nameCarried(c *derivation.Clause) {
	for _, m := range c.Metas {
		carried := m.Sort.Kind == derivation.Names && !m.Sort.Bindable && mentions(c.Conclusion, m) &&
			slices.ContainsFunc(c.Premises, func(p term) bool {
				return len(p.Args) > 0 && p.Args[0].Kind == derivation.Collection && mentions(p.Args[0], m)
			})
		if x := in.values[m.Index]; carried && x != nil && isUnknown(in.head(x)) {
			in.assign(in.head(x), in.placeholder(m.Sort))
		}
	}
}

// HasEmptyPart reports whether a term or a type of a judgment has a collection with no entries, as an empty record does.
func HasEmptyPart(judgment *derivation.Term) (found bool) {
	for _, part := range judgment.Args {
		part.Walk(func(t term) bool {
			found = found || t != part && t.Kind == derivation.Collection && len(t.Args) == 0 && t.Sort.Role != derivation.ContextRole
			return !found
		})
	}
	return found
}
