package search

// What no rule fixes in a grown derivation is made up: numbers and names as soon as
// their step is done, so that side conditions fail early, and all else at the end.

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
)

// So many random values are tried for an unknown.
const valuesTried = 3

// groundStep makes up the numbers and names of a finished step's term, and what its computations wait for.
func (s *solver) groundStep(g *goal, next way) bool {
	j := s.resolve(g.judgment)
	places := subjects(j)
	// The last of several terms is a result.
	for _, i := range places[:max(min(1, len(places)), len(places)-1)] {
		for _, x := range s.unknownsOf(j.Args[i]) {
			if x.Sort.Kind == derivation.Integers || x.Sort.Kind == derivation.Names || x == j.Args[i] && s.membershipOf(x) != nil {
				if !s.unknowns[x.Index].computed {
					return s.ground(x, j, func() bool { return s.groundStep(g, next) })
				}
			}
		}
	}
	for _, c := range s.constraints[g.firstConstraint:] {
		if c.done || c.at != g || c.kind != computation || c.right.Form.Operation != derivation.Substitute {
			continue
		}
		if x := s.firstFree(s.resolve(c.right)); x != nil {
			return s.ground(x, j, func() bool { return s.groundStep(g, next) })
		}
	}
	return next()
}

// firstFree returns the first unknown of a term that is neither a collection nor the result of a computation, or nil.
func (s *solver) firstFree(t term) term {
	for _, x := range s.unknownsOf(t) {
		if x.Sort.Kind != derivation.Collections && !s.unknowns[x.Index].computed {
			return x
		}
	}
	return nil
}

// groundAll closes the contexts of the root, and makes up its terms and perhaps its types.
func (s *solver) groundAll(root *goal, next way) bool {
	j := s.resolve(root.judgment)
	again := func() bool { return s.groundAll(root, next) }
	for _, x := range s.unknownsOf(j) {
		switch u := s.unknowns[x.Index]; {
		case u.computed:
		case x.Sort.Kind == derivation.Collections && u.open && !s.awaitsEntries(x):
			return s.become(x) && s.propagate(again)
		case x.Sort.Kind == derivation.Collections:
		case !s.isType(x.Sort) || s.growth.BaseTypes || s.membershipOf(x) != nil:
			return s.ground(x, j, again)
		}
	}
	return next()
}

// awaitsEntries reports whether a rest may yet get entries from a union or a lookup that waits for it.
func (s *solver) awaitsEntries(rest term) bool {
	return slices.ContainsFunc(s.unknowns[rest.Index].waiting, func(c *constraint) bool { return !c.done && c.kind == equation })
}

// ground gives an unknown of a judgment a value.
func (s *solver) ground(x, judgment term, next way) bool {
	s.descend()
	defer s.ascend()
	if c := s.membershipOf(x); c != nil {
		return s.choose(c, s.enumerate(c.subset, x).ways, next)
	}
	before := s.mark()
	for range valuesTried {
		s.spend(50)
		if s.unify(x, s.makeUp(x, judgment, 0)) && s.propagate(next) {
			return true
		}
		if s.undo(before); s.random == nil || x.Sort.Kind != derivation.Integers {
			break
		}
	}
	return false
}

func (s *solver) pick(n int) int {
	if s.random == nil {
		return 0
	}
	return s.random.IntN(n)
}

// makeUp returns a small term for an unknown: a constant if its sort has any, and else a variable.
func (s *solver) makeUp(x, judgment term, depth int) term {
	var constants []term
	var names *derivation.Sort
	var smallest *derivation.Form
	for _, member := range s.system.Sorts {
		switch {
		case !x.Sort.Has(member):
		case member.Kind == derivation.Names:
			names = member
		case member.Kind == derivation.Integers:
			constants = append(constants, numeral(member, s.random))
		case member.Kind == derivation.Collections && (!s.growth.Direct || member == x.Sort):
			constants = append(constants, derivation.Collect(member))
		}
		for _, f := range member.Forms {
			if !x.Sort.Has(member) || f.Operation != derivation.Construct || f.Expansion != nil {
				continue
			}
			if len(f.Slots) == 0 {
				constants = append(constants, derivation.New(f))
			} else if smallest == nil || len(f.Slots) < len(smallest.Slots) {
				smallest = f
			}
		}
	}
	known := variablesIn(judgment, names)
	switch {
	case len(known) > 0 && !isEntryOf(judgment, x) && s.pick(2) == 1 && (x.Sort == names || s.isType(x.Sort)):
		return known[s.pick(len(known))]
	case len(constants) > 0:
		return constants[s.pick(len(constants))]
	case names != nil:
		return s.placeholder(names)
	case smallest == nil || depth > len(s.system.Sorts):
		s.giveUp()
	}
	args := make([]term, len(smallest.Slots))
	for i, slot := range smallest.Slots {
		args[i] = s.makeUp(s.fresh(slot.Sort), judgment, depth+1)
	}
	return derivation.New(smallest, args...)
}

// numeral returns a small number, which is seldom 0.
func numeral(sort *derivation.Sort, random *rand.Rand) term {
	text := "0"
	if random != nil {
		text = strconv.Itoa(random.IntN(11) % 6)
	}
	if sort.Decimal {
		text += ".5"
	}
	return derivation.Leaf(derivation.Integer, sort, text)
}

// variablesIn returns the variables of a sort that occur in a term.
func variablesIn(t term, sort *derivation.Sort) (found []term) {
	t.Walk(func(part term) bool {
		if part.Kind == derivation.Variable && part.Sort == sort && !slices.ContainsFunc(found, same(part)) {
			found = append(found, part)
		}
		return true
	})
	return found
}

// isEntryOf reports whether an unknown is the key of an entry somewhere in a term, and so needs a name of its own.
func isEntryOf(t, x term) bool {
	return slices.ContainsFunc(t.Args, func(a term) bool {
		return t.Kind == derivation.Collection && a.Kind == derivation.Node && t.Sort.Declares(a) == x || isEntryOf(a, x)
	})
}
