package checker

// A pattern for a collection is a union of entries, of collections whose
// values are known, and of at most one that is not: the rest.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// list matches an ordered collection, in which each part has its place.
func (m *matcher) list(g goal) bool {
	sort, entries := g.pattern.Sort, g.term.Args
	spare := len(entries)
	for _, part := range g.pattern.Args {
		if part.Sort != sort {
			spare--
		} else if m.known(part) {
			value := m.evaluate(part)
			if value == nil {
				return false
			}
			spare -= len(value.Args)
		}
	}
	// The lengths above were fixed before any entry could give the rest a value.
	rest := slices.IndexFunc(g.pattern.Args, func(part *derivation.Term) bool { return part.Sort == sort && !m.known(part) })
	if spare < 0 || spare > 0 && rest < 0 {
		return false
	}
	for i, part := range g.pattern.Args {
		n, fits := 1, false
		switch {
		case i == rest:
			n, fits = spare, m.match(part, derivation.Verbatim(sort, entries[:spare]), g.part)
		case part.Sort == sort:
			value := m.evaluate(part)
			if value == nil {
				return false
			}
			n, fits = len(value.Args), slices.EqualFunc(value.Args, entries[:len(value.Args)], derivation.Equal)
		default:
			fits = m.quietly(part, entries[0], g.part)
		}
		if entries = entries[n:]; !fits {
			return false
		}
	}
	return m.solve()
}

// A cover is the work of accounting for each entry of an unordered collection.
type cover struct {
	goal
	index derivation.Index
	used  []bool
	left  int // the number not used
	rest  *derivation.Term
	// shared means that two parts may account for one entry: Γ, x : A is Γ if Γ has x : A.
	shared bool
}

func (m *matcher) unordered(g goal) bool {
	entries := g.term.Args
	c := &cover{goal: g, index: derivation.NewIndex(g.term), used: make([]bool, len(entries)), left: len(entries), shared: g.pattern.Sort.Discipline.Idempotent()}
	var patterns []*derivation.Term
	for _, part := range g.pattern.Args {
		switch {
		case part.Sort != g.pattern.Sort:
			patterns = append(patterns, part)
		case !m.known(part):
			c.rest = part
		case !c.include(m.evaluate(part)):
			return false
		}
	}
	return m.budget.spend(len(entries)) && m.place(c, patterns)
}

func (c *cover) include(known *derivation.Term) bool {
	if known == nil {
		return false
	}
	for _, e := range known.Args {
		at := c.index.Find(e, func(i int) bool { return (c.shared || !c.used[i]) && derivation.Equal(c.term.Args[i], e) })
		if at < 0 {
			return false
		}
		if !c.used[at] {
			c.used[at] = true
			c.left--
		}
	}
	return true
}

// place finds an entry for each pattern.
func (m *matcher) place(c *cover, patterns []*derivation.Term) bool {
	if c.rest == nil && c.left > len(patterns) {
		return false
	}
	if len(patterns) == 0 {
		return m.remainder(c)
	}
	try := func(i int) bool {
		before, used, left := m.mark(), c.used[i], c.left
		if used && !c.shared || !m.budget.spend(1) {
			return false
		}
		if c.used[i] = true; !used {
			c.left--
		}
		if m.quietly(patterns[0], c.term.Args[i], c.part) && m.place(c, patterns[1:]) {
			return true
		}
		c.used[i], c.left = used, left
		return m.undo(before)
	}
	if key := c.pattern.Sort.KeyOf(patterns[0]); m.known(key) && (key != patterns[0] || c.pattern.Sort.Key < 0) {
		value := m.evaluate(key)
		return value != nil && c.index.Find(value, try) >= 0
	}
	for i := range c.used {
		if try(i) {
			return true
		}
	}
	return false
}

func (m *matcher) remainder(c *cover) bool {
	if c.rest == nil {
		return m.solve()
	}
	var rest, optional []*derivation.Term
	for i, e := range c.term.Args {
		if !c.used[i] {
			rest = append(rest, e)
		} else if c.shared {
			optional = append(optional, e)
		}
	}
	return m.extend(c, rest, optional)
}

// extend tries the rest with each selection of the optional entries, none first.
func (m *matcher) extend(c *cover, rest, optional []*derivation.Term) bool {
	if !m.budget.spend(1 + len(rest)) {
		return false
	}
	if m.then(c.rest, derivation.Verbatim(c.pattern.Sort, rest), c.part) {
		return true
	}
	for i, e := range optional {
		if m.extend(c, append(slices.Clip(rest), e), optional[i+1:]) {
			return true
		}
	}
	return false
}
