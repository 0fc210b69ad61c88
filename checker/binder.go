package checker

// A term is equal to each of its renamings, so a pattern such as λx. M may be
// matched against any of them. Which names to try is guesswork, and need not be
// trusted: a renaming is used only if it is Equal to the term.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

func (m *matcher) binder(g goal) bool {
	own := g.term.Bound()
	if m.apart {
		return m.open(g, m.namedApart(g, own))
	}
	if m.open(g, own) {
		return true
	}
	choices := make([][]*derivation.Term, len(own))
	for i, x := range own {
		choices[i] = m.namesFor(g, x, own)
	}
	return m.choose(g, own, nil, choices)
}

func (m *matcher) choose(g goal, own, names []*derivation.Term, choices [][]*derivation.Term) bool {
	if len(choices) == 0 {
		return !slices.EqualFunc(names, own, derivation.Equal) && m.open(g, names)
	}
	for _, x := range choices[0] {
		// Two binders of one pattern never share a name, unless their scopes are apart.
		taken := len(g.term.Form.Binders) == 1 && slices.ContainsFunc(names, func(y *derivation.Term) bool { return derivation.Equal(x, y) })
		if !taken && m.budget.spend(1) && m.choose(g, own, append(slices.Clip(names), x), choices[1:]) {
			return true
		}
	}
	return false
}

// open matches the parts of a binding term, with its binders so named.
func (m *matcher) open(g goal, names []*derivation.Term) bool {
	t := g.term
	if !slices.EqualFunc(names, t.Bound(), derivation.Equal) {
		if !m.budget.spend(t.Size()) {
			return false
		}
		if t = t.Rebind(names); t.Flawed() || !derivation.Equal(t, g.term) {
			return false
		}
	}
	before := m.mark()
	return m.matchAll(g.pattern.Args, t.Args, g.part) && m.solve() || m.undo(before)
}

// required returns the name that the pattern already has for the binder x, or nil.
func (m *matcher) required(g goal, x *derivation.Term) *derivation.Term {
	for _, b := range g.term.Form.Binders {
		if p := g.pattern.Args[b.Slot]; g.term.Args[b.Slot] == x && p.Kind == derivation.Meta {
			return m.values[p.Index]
		}
	}
	return nil
}

func (m *matcher) namedApart(g goal, own []*derivation.Term) []*derivation.Term {
	taken := derivation.Free(slices.Concat(m.given, m.values)...)
	m.budget.spend(g.term.Size())
	names := slices.Clone(own)
	for i, x := range own {
		if names[i] = m.required(g, x); names[i] == nil && taken.Has(x) {
			names[i] = taken.Fresh(x)
		} else if names[i] == nil {
			names[i] = x
		}
		taken.Add(names[i])
	}
	return names
}

// namesFor lists what a premise may call the binder x: the name that stands in
// its place there, its own, one that only the premises have, or a new one.
func (m *matcher) namesFor(g goal, x *derivation.Term, own []*derivation.Term) []*derivation.Term {
	var names derivation.Variables
	if name := m.required(g, x); name != nil {
		return []*derivation.Term{name}
	}
	for _, b := range g.term.Form.Binders {
		for _, slot := range b.Scope {
			if y := m.facing(g.pattern.Args[slot], g.term.Args[slot], x); y != nil {
				names.Add(y)
			}
		}
	}
	names.Add(x)
	below, all := derivation.Free(m.given[0]), derivation.Free(m.given...)
	for _, y := range all.List() {
		if y.Sort == x.Sort && !below.Has(y) {
			names.Add(y)
		}
	}
	// A message should not speak of a name that nobody wrote.
	if m.trace == nil {
		for _, y := range own {
			all.Add(y)
		}
		names.Add(all.Fresh(x))
	}
	return names.List()
}

// facing returns the variable that p, or the value of a metavariable in it,
// has in a place where t has a free x.
func (m *matcher) facing(p, t, x *derivation.Term) *derivation.Term {
	if p.Kind == derivation.Meta {
		if p = m.values[p.Index]; p == nil {
			return nil
		}
	}
	if derivation.Equal(t, x) && p.Kind == derivation.Variable && p.Sort == x.Sort {
		return p
	}
	if p.Kind != t.Kind || p.Form != t.Form || len(p.Args) != len(t.Args) {
		return nil
	}
	for i, a := range t.Args {
		other := p.Args[i]
		if t.Kind == derivation.Collection && t.Sort.Discipline.Keyed() {
			other = p.Lookup(t.Sort.KeyOf(a))
		}
		if other == nil || shadows(t, i, x) {
			continue
		}
		if y := m.facing(other, a, x); y != nil {
			return y
		}
	}
	return nil
}

// shadows reports whether t binds x anew in a slot.
func shadows(t *derivation.Term, slot int, x *derivation.Term) bool {
	return t.Kind == derivation.Node && slices.ContainsFunc(t.Form.Binders, func(b derivation.Binder) bool {
		names := t.Args[b.Slot]
		return (b.Slot == slot || slices.Contains(b.Scope, slot)) &&
			(derivation.Equal(names, x) || names.Kind == derivation.Collection && names.Lookup(x) != nil)
	})
}
