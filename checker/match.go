package checker

// A matcher reuses its slices from step to step, and a step with no binder and
// no unordered context allocates nothing. Every function that makes a choice
// ends by calling solve, so true means that the whole clause fits, and false
// leaves the matcher as that function found it.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

type matcher struct {
	clause *derivation.Clause
	given  []*derivation.Term // the conclusion and premises, or a function's arguments
	values []*derivation.Term
	trail  []binding
	goals  []goal
	budget *budget
	// apart means that binders are named apart from all that is given, as equations assume.
	apart bool

	progress int
	trace    *Mismatch
}

type binding struct{ meta, part int }

// A goal is a pattern that has yet to be matched against a term in one part of
// the step or, with no term, a side condition.
type goal struct {
	pattern, term *derivation.Term
	part          int
	solved        bool
}

type mark struct{ trail, goals, progress int }

func (m *matcher) start(c *derivation.Clause) {
	m.clause, m.trail, m.goals, m.progress = c, m.trail[:0], m.goals[:0], 0
	m.values = slices.Grow(m.values[:0], len(c.Metas))[:len(c.Metas)]
	clear(m.values)
	for _, condition := range c.Conditions {
		m.goals = append(m.goals, goal{pattern: condition})
	}
}

func (m *matcher) mark() mark { return mark{len(m.trail), len(m.goals), m.progress} }

// undo goes back to a mark, and returns false for the caller to pass on.
func (m *matcher) undo(to mark) bool {
	for _, b := range m.trail[to.trail:] {
		m.values[b.meta] = nil
	}
	m.trail, m.goals, m.progress = m.trail[:to.trail], m.goals[:to.goals], to.progress
	return false
}

// match matches what needs no choice, and leaves the rest as goals.
func (m *matcher) match(p, t *derivation.Term, part int) bool {
	switch {
	case p.Kind == derivation.Meta:
		return m.bind(p, t, part) || m.fail(p, t, part)
	case p.Kind == derivation.Collection || p.Computed():
		m.goals = append(m.goals, goal{pattern: p, term: t, part: part})
		return true
	case p.Kind != derivation.Node:
		return derivation.Equal(p, t) || m.fail(p, t, part)
	case p.Form.Expansion != nil:
		args, ok := p.Form.Abbreviates(t)
		return ok && m.matchAll(p.Args, args, part) || !ok && m.fail(p, t, part)
	case p.Form != t.Form:
		return m.fail(p, t, part)
	case len(p.Form.Binders) > 0:
		m.goals = append(m.goals, goal{pattern: p, term: t, part: part})
		return true
	}
	return m.matchAll(p.Args, t.Args, part)
}

func (m *matcher) matchAll(patterns, terms []*derivation.Term, part int) bool {
	m.progress++
	for i, p := range patterns {
		if !m.match(p, terms[i], part) {
			return false
		}
	}
	return true
}

func (m *matcher) bind(meta, t *derivation.Term, part int) bool {
	if value := m.values[meta.Index]; value != nil {
		if !derivation.Equal(value, t) {
			return false
		}
	} else if m.belongs(t, meta.Sort) {
		m.values[meta.Index], m.trail = t, append(m.trail, binding{int(meta.Index), part})
	} else {
		return false
	}
	m.progress++
	return true
}

// then matches one more pattern and solves the rest.
func (m *matcher) then(p, t *derivation.Term, part int) bool {
	before := m.mark()
	return m.match(p, t, part) && m.solve() || m.undo(before)
}

func (m *matcher) solve() bool {
	next, least, waiting := -1, never, false
	for i, g := range m.goals {
		if !g.solved {
			waiting = true
			if rank := m.rank(g); rank < least {
				next, least = i, rank
			}
		}
	}
	if next < 0 {
		return !waiting
	}
	g, before := m.goals[next], m.mark()
	m.goals[next].solved = true
	m.progress++
	if m.budget.spend(1) && m.attempt(g) {
		return true
	}
	m.undo(before)
	m.goals[next].solved = false
	return m.fail(g.pattern, g.term, g.part)
}

func (m *matcher) attempt(g goal) bool {
	switch p := g.pattern; {
	case g.term == nil:
		return m.condition(p)
	case p.Computed():
		value := m.evaluate(p)
		return value != nil && derivation.Equal(value, g.term) && m.solve()
	case p.Kind != derivation.Collection:
		return m.binder(g)
	case g.term.Kind != derivation.Collection || g.term.Sort != p.Sort:
		return false
	case p.Sort.Discipline == derivation.List:
		return m.list(g)
	default:
		return m.unordered(g)
	}
}

// Goals are taken in this order, which puts those with the fewest choices first.
const (
	opening = iota
	determined
	deciding
	choosing
	never
)

func (m *matcher) rank(g goal) int {
	p, unknown := g.pattern, func(t *derivation.Term) bool { return !m.known(t) }
	switch {
	case g.term == nil:
		if slices.ContainsFunc(p.Inputs(), unknown) || p.Form.Operation == derivation.Equals && unknown(p.Args[0]) && unknown(p.Args[1]) {
			return never
		}
		return deciding
	case p.Computed() && unknown(p):
		return never
	case p.Computed():
		return determined
	case p.Kind != derivation.Collection:
		return opening
	}
	rank := determined
	for _, part := range p.Args {
		if part.Sort == p.Sort && unknown(part) {
			if rank == choosing || part.Computed() {
				return never
			}
			rank = choosing
		}
	}
	return rank
}

// known reports whether each metavariable of a pattern has a value.
func (m *matcher) known(p *derivation.Term) bool {
	if p.Kind == derivation.Meta {
		return m.values[p.Index] != nil
	}
	for _, a := range p.Args {
		if !m.known(a) {
			return false
		}
	}
	return true
}
