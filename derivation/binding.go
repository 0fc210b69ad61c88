package derivation

// Variables keep the names they were written with. Substitution avoids capture
// by renaming a binder only when it is in the way.

import (
	"slices"
	"strconv"
	"strings"
)

// A name identifies a variable. Sorts of names are separate name spaces.
type name struct {
	sort *Sort
	text string
}

func nameOf(x *Term) name { return name{x.Sort, x.Name} }

func (f *Form) binds(slot int) bool {
	return slices.ContainsFunc(f.Binders, func(b Binder) bool { return b.Slot == slot })
}

// boundBy returns the variables that the argument in a binder's slot binds.
func boundBy(arg *Term) []*Term {
	if arg.Kind == Variable {
		return []*Term{arg}
	}
	var names []*Term
	if arg.Kind == Collection {
		for _, e := range arg.Args {
			if key := arg.Sort.KeyOf(e); key.Kind == Variable {
				names = append(names, key)
			}
		}
	}
	return names
}

// boundIn returns the variables that the node t binds in one of its slots.
func boundIn(t *Term, slot int) []*Term {
	var names []*Term
	for _, b := range t.Form.Binders {
		if slices.Contains(b.Scope, slot) {
			names = append(names, boundBy(t.Args[b.Slot])...)
		}
	}
	return names
}

// Bound returns the variables that t itself binds, in the order of its binders.
func (t *Term) Bound() []*Term {
	var names []*Term
	if t.Kind == Node {
		for _, b := range t.Form.Binders {
			names = append(names, boundBy(t.Args[b.Slot])...)
		}
	}
	return names
}

// Variables is a set of variables, in the order in which they were added.
// The zero value is empty.
type Variables struct {
	list []*Term
	has  map[name]bool
}

// Add adds a variable.
func (v *Variables) Add(x *Term) {
	if v.Has(x) {
		return
	}
	if v.has == nil {
		v.has = map[name]bool{}
	}
	v.has[nameOf(x)] = true
	v.list = append(v.list, x)
}

// Has reports whether x is in the set.
func (v *Variables) Has(x *Term) bool { return v.has[nameOf(x)] }

// List returns the members.
func (v *Variables) List() []*Term { return v.list }

// Fresh adds and returns a variable named like x that was not in the set.
func (v *Variables) Fresh(x *Term) *Term {
	text, stem := x.Name, x.Name[:1]+strings.TrimRight(x.Name[1:], "0123456789'")
	for n := 1; v.has[name{x.Sort, text}]; n++ {
		text = stem + strconv.Itoa(n)
	}
	fresh := Leaf(Variable, x.Sort, text)
	v.Add(fresh)
	return fresh
}

// Free returns the free variables of terms. The keys of a context are among them.
func Free(terms ...*Term) *Variables {
	w := freeWalk{free: &Variables{}, bound: map[name]int{}}
	for _, t := range terms {
		if t != nil {
			w.walk(t)
		}
	}
	return w.free
}

type freeWalk struct {
	free  *Variables
	bound map[name]int
}

func (w freeWalk) walk(t *Term) {
	if t.Kind == Variable && w.bound[nameOf(t)] == 0 {
		w.free.Add(t)
	}
	for i, a := range t.Args {
		var names []*Term
		switch {
		case t.Kind != Node:
		case t.Form.binds(i):
			names = boundBy(a)
		default:
			names = boundIn(t, i)
		}
		for _, x := range names {
			w.bound[nameOf(x)]++
		}
		w.walk(a)
		for _, x := range names {
			w.bound[nameOf(x)]--
		}
	}
}

// Replace substitutes each term of with for the free occurrences of the
// variable at the same place in variables, all at once and without capture. An
// occurrence in a slot that cannot hold its replacement stays as it is.
func Replace(t *Term, variables, with []*Term) *Term {
	s := substitution{with: map[name]*Term{}, incoming: Free(with...)}
	for i, x := range variables {
		if !Equal(x, with[i]) {
			s.with[nameOf(x)] = with[i]
		}
	}
	return s.apply(t, nil)
}

type substitution struct {
	with     map[name]*Term
	incoming *Variables
}

func (s substitution) apply(t *Term, slot *Sort) *Term {
	if len(s.with) == 0 {
		return t
	}
	if t.Kind == Variable {
		if r := s.with[nameOf(t)]; r != nil && (slot == nil || slot.Has(r.Sort)) {
			return r
		}
	}
	if t.Kind != Node {
		return t.Map(func(e *Term) *Term { return s.apply(e, t.Sort.Entry) })
	}
	t = s.clearOf(t)
	args := make([]*Term, len(t.Args))
	for i, a := range t.Args {
		hidden := boundIn(t, i)
		if t.Form.binds(i) {
			hidden = boundBy(a)
		}
		args[i] = s.without(hidden).apply(a, t.Form.Slots[i].Sort)
	}
	return t.With(args)
}

func (s substitution) without(hidden []*Term) substitution {
	if !slices.ContainsFunc(hidden, func(x *Term) bool { return s.with[nameOf(x)] != nil }) {
		return s
	}
	rest := substitution{with: map[name]*Term{}, incoming: s.incoming}
	for x, r := range s.with {
		if !slices.ContainsFunc(hidden, func(y *Term) bool { return nameOf(y) == x }) {
			rest.with[x] = r
		}
	}
	return rest
}

// clearOf renames those binders of t that would capture a variable of a replacement.
func (s substitution) clearOf(t *Term) *Term {
	names := t.Bound()
	if !slices.ContainsFunc(names, s.incoming.Has) {
		return t
	}
	taken := Free(t)
	if !slices.ContainsFunc(taken.list, func(x *Term) bool { return s.with[nameOf(x)] != nil }) {
		return t
	}
	for _, x := range slices.Concat(s.incoming.list, names) {
		taken.Add(x)
	}
	for i, x := range names {
		if s.incoming.Has(x) {
			names[i] = taken.Fresh(x)
		}
	}
	return t.Rebind(names)
}

// Rebind returns t with the variables of [Term.Bound] renamed to names. The
// result is [Equal] to t unless one of the names captures a free variable.
func (t *Term) Rebind(names []*Term) *Term {
	args := slices.Clone(t.Args)
	from, to := make([][]*Term, len(args)), make([][]*Term, len(args))
	for _, b := range t.Form.Binders {
		old := boundBy(t.Args[b.Slot])
		renamed := names[:len(old)]
		names = names[len(old):]
		for _, slot := range append([]int{b.Slot}, b.Scope...) {
			from[slot], to[slot] = append(from[slot], old...), append(to[slot], renamed...)
		}
	}
	for i, a := range args {
		if len(from[i]) > 0 {
			args[i] = Replace(a, from[i], to[i])
		}
	}
	return t.With(args)
}
