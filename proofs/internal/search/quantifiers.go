package search

// A rule for a quantifier has A[t/x], and when a derivation is grown nothing may say what A is.
// It is then found backwards: the instance gets a variable in each of its unknown parts, and A has x for that variable.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// abstractBodies gives a body to each substitution of a step that has none, if one can be found.
func (s *solver) abstractBodies(g *goal, next way) bool {
	for _, c := range s.constraints[g.firstConstraint:] {
		if c.done || c.at != g || c.kind != computation || c.right.Form.Operation != derivation.Substitute || len(c.right.Args) != 3 {
			continue
		}
		if body := s.head(c.right.Args[0]); isUnknown(body) && s.isType(body.Sort) {
			before := s.mark()
			if s.abstract(g, c, body) && s.propagate(func() bool { return s.abstractBodies(g, next) }) {
				return true
			}
			return s.undo(before)
		}
	}
	return next()
}

func (s *solver) abstract(g *goal, c *constraint, body term) bool {
	with, x := s.head(c.right.Args[1]), s.head(c.right.Args[2])
	if isUnknown(x) {
		s.assign(x, s.placeholder(x.Sort))
		x = s.head(x)
	}
	variable := with
	if with.Kind != derivation.Variable {
		known := derivation.Free(s.resolve(c.left)).List()
		if known = slices.DeleteFunc(known, func(v term) bool { return v.Sort != x.Sort }); len(known) == 0 {
			known = []term{s.placeholder(x.Sort)}
		}
		variable = known[s.pick(len(known))]
	}
	instance := s.resolve(c.left)
	if isUnknown(instance) && s.pick(3) > 0 {
		instance = s.connective(body.Sort, instance)
	}
	for _, part := range s.unknownsOf(instance) {
		if atom := s.atom(part.Sort, variable); atom == nil || !s.unify(part, atom) {
			return false
		}
	}
	s.at = g
	abstracted := derivation.Replace(s.resolve(instance), []term{variable}, []term{x})
	return derivation.Free(abstracted).Has(x) && s.unify(with, variable) && s.unify(body, abstracted)
}

// connective returns one of a sort's first forms with two parts of that sort, which are unknown, or else another term.
func (s *solver) connective(sort *derivation.Sort, otherwise term) term {
	const commonest = 3
	forms := slices.DeleteFunc(slices.Clone(sort.Forms), func(f *derivation.Form) bool {
		return f.Operation != derivation.Construct || f.Expansion != nil || len(f.Slots) != 2 || f.Slots[0].Sort != sort || f.Slots[1].Sort != sort
	})
	if len(forms) == 0 {
		return otherwise
	}
	return derivation.New(forms[s.pick(min(commonest, len(forms)))], s.fresh(sort), s.fresh(sort))
}

// atom returns the least term of a sort that has a variable: itself, or a new predicate of it. It returns nil if there is none.
func (s *solver) atom(sort *derivation.Sort, variable term) term {
	if sort.Has(variable.Sort) {
		return variable
	}
	for _, f := range sort.Forms {
		if f.Operation != derivation.Construct || f.Expansion != nil || len(f.Slots) != 2 || f.Slots[0].Sort.Kind != derivation.Names {
			continue
		}
		switch of := f.Slots[1].Sort; {
		case of.Has(variable.Sort):
			return derivation.New(f, s.placeholder(f.Slots[0].Sort), variable)
		case of.Kind == derivation.Collections && of.Entry.Has(variable.Sort):
			return derivation.New(f, s.placeholder(f.Slots[0].Sort), derivation.Collect(of, variable))
		}
	}
	return nil
}
