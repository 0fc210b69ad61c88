package search

// An unknown is a Meta term whose Index is its place in the solver's table, so
// a term with no unknowns is told in constant time and never walked. Each change
// to the table goes on a trail, from which backtracking takes it back.

import (
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
)

type term = *derivation.Term

type unknown struct {
	value   term
	waiting []*constraint
	// open marks the rest of a context that the goal left to be inferred, and
	// computed the result of a computation that has yet to be made.
	open, computed bool
	// follows marks a rest that comes after entries that the search has found, which it must not shadow.
	follows bool
}

type mark struct {
	trail, unknowns, constraints int
	woken                        *queue
}

func (s *solver) mark() mark { return mark{len(s.trail), len(s.unknowns), len(s.constraints), s.woken} }

// undo goes back to a mark, and returns false for the caller to pass on.
func (s *solver) undo(to mark) bool {
	for _, revert := range slices.Backward(s.trail[to.trail:]) {
		revert()
	}
	s.trail, s.unknowns, s.constraints, s.woken = s.trail[:to.trail], s.unknowns[:to.unknowns], s.constraints[:to.constraints], to.woken
	return false
}

// firstOf tries some choices in turn, undoing each that fails, and reports whether one succeeded.
func firstOf[Choice candidate | ranked | way](s *solver, choices []Choice, try func(Choice) bool) bool {
	before := s.mark()
	for _, choice := range choices {
		if try(choice) {
			return true
		}
		s.undo(before)
	}
	return false
}

func (s *solver) fresh(sort *derivation.Sort) term {
	x := derivation.Leaf(derivation.Meta, sort, strconv.Itoa(len(s.unknowns)))
	x.Index = int32(len(s.unknowns))
	s.unknowns = append(s.unknowns, unknown{})
	return x
}

func isUnknown(t term) bool { return t.Kind == derivation.Meta }

// head follows the values of unknowns at the top of a term.
func (s *solver) head(t term) term {
	for isUnknown(t) && s.unknowns[t.Index].value != nil {
		t = s.unknowns[t.Index].value
	}
	return t
}

// resolve puts in the value of each unknown that has one.
func (s *solver) resolve(t term) term {
	if t = s.head(t); !t.Pattern() {
		return t
	}
	if s.spend(1); t.Kind != derivation.Collection {
		return t.Map(s.resolve)
	}
	// A context is a chain of extensions, and building each link would take quadratic time.
	parts := s.parts(t, t.Sort, nil)
	for i, part := range parts {
		parts[i] = s.resolve(part)
	}
	return derivation.Collect(t.Sort, parts...)
}

// unknownsOf returns the unknowns of resolved terms, each once.
func (s *solver) unknownsOf(terms ...term) []term {
	var all []term
	seen := map[int32]bool{}
	for _, t := range terms {
		t.Walk(func(u term) bool {
			if isUnknown(u) && !seen[u.Index] {
				all, seen[u.Index] = append(all, u), true
			}
			s.spend(1)
			return u.Pattern()
		})
	}
	return all
}

func (s *solver) occurs(x, t term) bool {
	if t = s.head(t); !t.Pattern() {
		return false
	}
	s.spend(1)
	return isUnknown(t) && t.Index == x.Index || slices.ContainsFunc(t.Args, func(a term) bool { return s.occurs(x, a) })
}

func (s *solver) assign(x, t term) {
	s.trail = append(s.trail, func() { s.unknowns[x.Index].value = nil })
	u := &s.unknowns[x.Index]
	u.value = t
	for _, c := range u.waiting {
		s.wake(c)
	}
	if isUnknown(t) {
		v := &s.unknowns[t.Index]
		v.open, v.computed = v.open || u.open, v.computed || u.computed
	}
}

// unify makes a, which comes from a rule, the same as b. Collections may need a
// choice, so they become constraints. After a failure, s.clash says where it was.
func (s *solver) unify(a, b term) bool {
	s.spend(1)
	a, b = s.head(a), s.head(b)
	switch {
	case a == b, !a.Pattern() && !b.Pattern() && derivation.Equal(a, b):
		return true
	case isUnknown(a) || isUnknown(b):
		return s.bind(a, b)
	case a.Kind == derivation.Collection && b.Kind == a.Kind && a.Sort == b.Sort:
		s.post(&constraint{kind: equation, left: a, right: b})
		return true
	case a.Kind != derivation.Node || a.Form != b.Form:
		s.clash = clash{a: a, b: b}
		return false
	case len(a.Form.Binders) > 0:
		a, b = s.alignBinders(a, b)
	}
	for i, x := range a.Args {
		if !s.unify(x, b.Args[i]) {
			return false
		}
	}
	return true
}

func (s *solver) bind(a, b term) bool {
	for _, pair := range [2][2]term{{a, b}, {b, a}} {
		x, t := pair[0], pair[1]
		if !isUnknown(x) || !x.Sort.Has(t.Sort) || t.Kind == derivation.Schematic {
			continue
		}
		if !s.occurs(x, t) {
			s.assign(x, t)
			return true
		}
		if t.Kind == derivation.Collection && t.Sort == x.Sort {
			s.post(&constraint{kind: equation, left: derivation.Verbatim(t.Sort, []term{x}), right: t})
			return true
		}
		s.clash = clash{x, t, true}
		return false
	}
	if isUnknown(a) && isUnknown(b) {
		for _, sort := range s.system.Sorts {
			if a.Sort.Has(sort) && b.Sort.Has(sort) {
				both := s.fresh(sort)
				return s.bind(a, both) && s.bind(b, both)
			}
		}
	}
	s.clash = clash{a: a, b: b}
	return false
}

// alignBinders renames the binders of b to those of a. If a has not named
// them, it renames any that would be confused with a variable of the goal.
func (s *solver) alignBinders(a, b term) (term, term) {
	ours, theirs := s.binders(a), s.binders(b)
	if len(theirs) == 0 || slices.EqualFunc(ours, theirs, derivation.Equal) || len(ours) > 0 && len(ours) != len(theirs) {
		return a, b
	}
	b = s.resolve(b)
	if len(ours) > 0 {
		// Renaming cannot reach into what is still unknown.
		if a = s.resolve(a); b.Pattern() && derivation.Equal(a.Rebind(theirs), a) {
			return a.Rebind(theirs), b
		}
		if renamed := b.Rebind(ours); derivation.Equal(renamed, b) {
			return a, renamed
		}
		for i, x := range ours {
			ours[i] = s.placeholder(x.Sort)
		}
		return a.Rebind(ours), b.Rebind(ours)
	}
	goal := s.resolve(s.at.judgment)
	s.spend(goal.Size())
	taken, names := derivation.Free(goal, b), slices.Clone(theirs)
	for _, x := range s.free {
		taken.Add(x)
	}
	// A premise that is already written shows what the binder is to be called.
	offered := slices.DeleteFunc(s.at.offered(), taken.Has)
	for i, x := range theirs {
		other := slices.IndexFunc(offered, func(y term) bool { return y.Sort == x.Sort && !slices.ContainsFunc(names, same(y)) })
		switch {
		case other >= 0 && !slices.ContainsFunc(offered, same(x)):
			names[i] = offered[other]
		case taken.Has(x):
			for slices.ContainsFunc(theirs, same(names[i])) || s.Reserved[names[i].Name] {
				names[i] = taken.Fresh(x)
			}
		}
	}
	if slices.Equal(names, theirs) {
		return a, b
	}
	s.spend(b.Size())
	return a, b.Rebind(names)
}

func same(t term) func(term) bool { return func(u term) bool { return derivation.Equal(t, u) } }

// binders returns the names that a node is known to bind.
func (s *solver) binders(t term) []term {
	args := slices.Clone(t.Args)
	for _, b := range t.Form.Binders {
		args[b.Slot] = s.resolve(args[b.Slot])
	}
	return t.With(args).Bound()
}
