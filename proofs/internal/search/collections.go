package search

// A collection is entries and rests: unknowns that stand for whole collections.
// An equation waits until each side has at most one rest.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// parts returns the entries and rests of a collection, in order.
func (s *solver) parts(t term, sort *derivation.Sort, into []term) []term {
	s.spend(1)
	if t = s.head(t); t.Kind != derivation.Collection || t.Sort != sort {
		return append(into, t)
	}
	for _, part := range t.Args {
		into = s.parts(part, sort, into)
	}
	return into
}

type side struct{ all, entries, rests, keys []term }

func (s *solver) side(t term, sort *derivation.Sort) side {
	d := side{all: s.parts(t, sort, nil)}
	for _, part := range d.all {
		if !isRest(part, sort) {
			d.entries, d.keys = append(d.entries, part), append(d.keys, s.resolve(sort.KeyOf(part)))
		} else if !slices.Contains(d.rests, part) {
			d.rests = append(d.rests, part)
		}
	}
	return d
}

func isRest(part term, sort *derivation.Sort) bool { return isUnknown(part) && part.Sort == sort }

func (s *solver) become(rest term, parts ...term) bool {
	return s.unify(rest, derivation.Verbatim(rest.Sort, parts))
}

// more returns a new rest to follow what an old one is found to hold.
func (s *solver) more(old term) term {
	rest := s.fresh(old.Sort)
	s.unknowns[rest.Index].open, s.unknowns[rest.Index].follows = s.unknowns[old.Index].open, true
	return rest
}

func (s *solver) equate(c *constraint, force force) verdict {
	sort := c.left.Sort
	a, b := s.side(c.left, sort), s.side(c.right, sort)
	again := func() bool { return s.unify(c.left, c.right) }
	for _, pair := range [2][2]side{{a, b}, {b, a}} {
		switch lone, other := pair[0], pair[1]; {
		case len(lone.all) == 1 && len(lone.rests) == 1 && !slices.Contains(other.rests, lone.rests[0]):
			if s.unknowns[lone.rests[0].Index].open && sort.Discipline != derivation.List {
				// An inferred context lists its entries in the order in which they are met.
				other.all = slices.Concat(other.entries, other.rests)
			}
			return one(func() bool { return s.become(lone.rests[0], other.all...) })
		case len(lone.all) == 0 && len(other.entries) == 0:
			return one(func() bool { return !slices.ContainsFunc(other.rests, func(r term) bool { return !s.become(r) }) })
		}
	}
	// The parts of a union may overlap, so one that is known does not tell what the other is.
	c.union = c.union && sort.Discipline.Idempotent() || len(a.rests) > 1 || len(b.rests) > 1
	if rests := slices.Concat(a.rests, b.rests); c.union && force < guessing && len(rests) > 0 {
		return waitFor(rests)
	}
	if len(a.rests) > 1 || len(b.rests) > 1 {
		if parts, whole, ok := s.divisible(c); ok && !sort.Discipline.Idempotent() {
			return s.divide(parts, whole, sort)
		}
		rests := a.rests
		if s.guessed = true; len(rests) < 2 {
			rests = b.rests
		}
		ways := []way{func() bool { return s.become(rests[0]) && again() }}
		if sort.Discipline.Idempotent() {
			ways = slices.Insert(ways, 0, func() bool { return s.unify(rests[0], rests[1]) && again() })
		}
		return verdict{ways: ways}
	}
	if sort.Discipline == derivation.List {
		return one(func() bool { return s.equateLists(c, a.all, b.all) })
	}
	return s.equateUnordered(c, a, b, again)
}

func (s *solver) equateLists(c *constraint, a, b []term) bool {
	sort := c.left.Sort
	pairs := func(x, y term) bool { return x == y || !isRest(x, sort) && !isRest(y, sort) }
	for _, fromEnd := range []bool{true, false} {
		for len(a) > 0 && len(b) > 0 {
			x, y, restA, restB := a[0], b[0], a[1:], b[1:]
			if fromEnd {
				x, y, restA, restB = a[len(a)-1], b[len(b)-1], a[:len(a)-1], b[:len(b)-1]
			}
			if !pairs(x, y) {
				break
			}
			if !s.agreeEntries(x, y, sort) {
				return false
			}
			a, b = restA, restB
		}
	}
	switch {
	case len(a) == 1 && isRest(a[0], sort):
		return s.become(a[0], b...)
	case len(b) == 1 && isRest(b[0], sort):
		return s.become(b[0], a...)
	case len(a) > 0 && len(b) > 0:
		// One begins with its rest and the other ends with its own.
		if s.guessed = true; isRest(a[0], sort) {
			a, b = b, a
		}
		middle := s.more(b[0])
		return s.become(b[0], append(slices.Clone(a[:len(a)-1]), middle)...) && s.become(a[len(a)-1], append([]term{middle}, b[1:]...)...)
	case len(a) > 0:
		return s.lacks(a[slices.IndexFunc(a, func(e term) bool { return !isRest(e, sort) })], sort)
	case len(b) > 0:
		return s.spare(b[slices.IndexFunc(b, func(e term) bool { return !isRest(e, sort) })], sort)
	}
	return true
}

// A pairing is the entries of two sides that have the same key, and the others.
type pairing struct {
	pairs       [][2]term
	onlyA       []int
	onlyB       []int
	repeatedKey term
}

func pairUp(a, b side, sort *derivation.Sort) (p pairing) {
	keys, entries := slices.Concat(b.keys, a.keys), slices.Concat(b.entries, a.entries)
	index := derivation.NewIndex(&derivation.Term{Sort: &derivation.Sort{Key: -1}, Args: keys})
	used, first, n := make([]bool, len(keys)), make([]int, len(keys)), len(b.keys)
	for i, key := range keys {
		first[i] = index.Find(key, func(j int) bool { return sort.Discipline.Idempotent() || j == i || j < n && i >= n && !used[j] })
		if sort.Discipline.Keyed() && !sort.Discipline.Idempotent() && index.Find(key, func(j int) bool { return j < i && j < n == (i < n) }) >= 0 {
			p.repeatedKey = key
		}
		switch j := first[i]; {
		case j < i:
			p.pairs, used[j] = append(p.pairs, [2]term{entries[i], entries[j]}), used[j] || i >= n
		case i >= n:
			p.onlyA = append(p.onlyA, i-n)
		}
	}
	for j := range n {
		if first[j] == j && !used[j] {
			p.onlyB = append(p.onlyB, j)
		}
	}
	return p
}

func (s *solver) equateUnordered(c *constraint, a, b side, again way) verdict {
	sort := c.left.Sort
	p := pairUp(a, b, sort)
	if p.repeatedKey != nil {
		return one(func() bool { return s.refuse("the %s would have %s twice", words(sort.Name), p.repeatedKey) })
	}
	for _, i := range p.onlyA {
		if a.keys[i].Pattern() {
			return s.place(a.entries[i], b, p.onlyB, sort, again)
		}
	}
	for _, j := range p.onlyB {
		if b.keys[j].Pattern() && (len(p.onlyA) > 0 || len(a.rests) == 0) {
			return s.place(b.entries[j], a, p.onlyA, sort, again)
		}
	}
	onlyA, onlyB := pick(a.entries, p.onlyA), pick(b.entries, p.onlyB)
	finish := func(keepAll bool) way {
		return func() bool {
			agree := !slices.ContainsFunc(p.pairs, func(e [2]term) bool { return !s.agreeEntries(e[0], e[1], sort) })
			return agree && s.fillRests(a, b, onlyA, onlyB, sort, keepAll)
		}
	}
	// Γ, x : A is Γ if Γ has x : A, so the rest of a rule may keep the entry or not.
	switch {
	case !sort.Discipline.Idempotent() || len(a.rests) == 0 || len(a.entries) == 0:
		return one(finish(false))
	case s.isBegun(c.at) && (sort.Discipline != derivation.Set || !s.head(c.at.judgment).Hypothetical()):
		// On paper a rule uses up its formula, and leaves a variable in the context. Only a sequent with one conclusion may need the formula again.
		return one(finish(sort.Discipline != derivation.Set))
	case sort.Discipline == derivation.Set:
		s.guessed = s.guessed || len(a.entries) > 1
		return verdict{ways: []way{finish(false), finish(true)}}
	case s.round != following:
		return verdict{ways: []way{finish(true), finish(false)}}
	}
	return one(finish(true))
}

// fillRests puts the entries that only one side has into the other's rest. With keepAll, a's rest has all of b.
func (s *solver) fillRests(a, b side, onlyA, onlyB []term, sort *derivation.Sort, keepAll bool) bool {
	switch {
	case len(onlyA) > 0 && len(b.rests) == 0:
		return s.lacks(onlyA[0], sort)
	case len(onlyB) > 0 && len(a.rests) == 0:
		return s.spare(onlyB[0], sort)
	case len(a.rests) == 0:
		return len(b.rests) == 0 || s.become(b.rests[0], onlyA...)
	case slices.Equal(a.rests, b.rests):
		return len(onlyA)+len(onlyB) == 0 || sort.Discipline.Idempotent() && s.become(a.rests[0], slices.Concat(onlyA, onlyB, []term{s.more(a.rests[0])})...)
	}
	rest := slices.Clone(onlyB)
	if len(b.rests) > 0 {
		rest = append(rest, s.more(b.rests[0]))
		if !s.become(b.rests[0], append(slices.Clone(onlyA), rest[len(rest)-1])...) {
			return false
		}
	}
	if keepAll {
		rest = b.all
	}
	return s.become(a.rests[0], rest...)
}

func pick(from []term, places []int) (picked []term) {
	for _, i := range places {
		picked = append(picked, from[i])
	}
	return picked
}

// place lists the ways for an entry whose key is not known to be in the other side.
func (s *solver) place(e term, other side, unpaired []int, sort *derivation.Sort, again way) (v verdict) {
	candidates := pick(other.entries, unpaired)
	if sort.Discipline.Idempotent() {
		candidates = slices.Clone(other.entries)
		slices.Reverse(candidates)
	}
	for _, f := range candidates {
		v.ways = append(v.ways, func() bool { return s.agreeEntries(e, f, sort) && again() })
	}
	for _, rest := range other.rests {
		v.ways = append(v.ways, func() bool { return s.become(rest, e, s.more(rest)) && again() })
	}
	if len(v.ways) == 0 {
		return one(func() bool { return s.lacks(e, sort) })
	}
	return v
}

// lookup finds the value that a context gives a key.
func (s *solver) lookup(context, key, value term, force force) verdict {
	sort := context.Sort
	parts, key := s.parts(context, sort, nil), s.resolve(key)
	args := make([]term, len(sort.Entry.Forms[0].Slots))
	for i, slot := range sort.Entry.Forms[0].Slots {
		args[i] = s.fresh(slot.Sort)
	}
	if args[sort.Key] = key; value != nil {
		args[1-sort.Key] = value
	}
	wanted := derivation.New(sort.Entry.Forms[0], args...)
	var v verdict
	var rests []term
	for _, part := range slices.Backward(parts) {
		found := func() bool { return s.agreeEntries(wanted, part, sort) }
		switch {
		case isRest(part, sort):
			rests = append(rests, part)
		case len(rests) > 0 && sort.Discipline == derivation.List && !s.unknowns[rests[0].Index].open && force < guessing:
			return waitFor(rests)
		case key.Pattern():
			v.ways = append(v.ways, found)
		case force < guessing && isUnknown(s.head(sort.KeyOf(s.head(part)))):
			return waitFor([]term{s.head(sort.KeyOf(s.head(part)))})
		case !derivation.Equal(s.head(sort.KeyOf(part)), key):
		case len(rests) > 0 && sort.Discipline == derivation.List && !s.unknowns[rests[0].Index].follows:
			// What is left open after the entry may shadow it.
			v.ways = append(v.ways, found, func() bool { return s.become(rests[0], wanted, s.more(rests[0])) })
			return v
		default:
			return one(found)
		}
	}
	closed := slices.DeleteFunc(slices.Clone(rests), func(r term) bool { return s.unknowns[r.Index].open })
	switch {
	case len(closed) > 0 && force < guessing:
		return waitFor(closed)
	case len(rests) > 0:
		v.ways = append(v.ways, func() bool { return s.become(rests[0], wanted, s.more(rests[0])) })
	case len(v.ways) == 0:
		return one(func() bool { return s.lacks(wanted, sort) })
	}
	return v
}
