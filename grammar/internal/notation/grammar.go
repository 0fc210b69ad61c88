// Package notation parses judgments and terms by the notation that a system
// declares.
//
// It is precedence climbing, made to work for sorts that are left-recursive
// through one another. To parse a sort at a position, the parser makes every
// term that can start such a phrase, of whatever sort, then grows each by the
// left-recursive forms that fit the next token, and keeps the longest of the
// wanted sort. Results are remembered by goal and position, so nested brackets
// that belong to several sorts are read once for each and parsing is linear.
//
// This file turns a system into the tables that the parser consults.
package notation

import (
	"iter"
	"slices"
	"sync"

	"github.com/deriv/deriv/derivation"
)

// A Grammar is a system's notation, ready to parse with. Goroutines may share it.
type Grammar struct {
	system   *derivation.System
	patterns bool // it reads rules: names are metavariables, and computations are allowed
	lexicon
	productions [][]*production // by sort
	parentheses []*production   // by sort
	first       [][]bool        // by sort and token kind: what a phrase can start with
	corners     []uint64        // by sort: the sorts whose phrases can start one of it
	entries     uint64          // the sorts whose terms are entries of a context
	goals       map[goalKey]*goal
	whole       []*goal      // by sort
	collections []collection // by sort
	punctuation struct{ open, close, comma, semicolon, empty, minus, dots terminal }
	// spare has parsers that were released.
	spare sync.Pool
}

// A terminal is a symbol with the kinds of token that spell it.
type terminal struct {
	symbol *derivation.Symbol
	kinds  []kind
}

func (t terminal) accepts(k kind) bool { return slices.Contains(t.kinds, k) }

// An item is a terminal or, if goal is set, a slot.
type item struct {
	terminal
	goal *goal
}

type production struct {
	form  *derivation.Form // nil for parentheses
	sort  *derivation.Sort
	level int
	items []item
	// left is the first slot, if the production is left-recursive.
	left *derivation.Slot
	seed uint64
}

type goalKey struct {
	sort     *derivation.Sort
	level    int
	prefixes bool // a prefix form of any level will do
}

// A goal is a sort to parse, at a precedence, with the productions that can help.
type goal struct {
	goalKey
	sorts  []*derivation.Sort // its own, and those of the left operands within it
	leaves []*derivation.Sort // the sorts of names and integers among their members
	starts [][]*production    // by first token
	grows  [][]*production    // by the token after the left operand
	entry  *goal
	// lasting means that a result may be kept for the next judgment.
	lasting bool
}

// Compile prepares the grammar of a system's derivations or, with patterns, of its rules.
func Compile(system *derivation.System, patterns bool) *Grammar {
	n := len(system.Sorts)
	g := &Grammar{
		system: system, patterns: patterns, goals: map[goalKey]*goal{}, corners: Corners(system),
		productions: make([][]*production, n), parentheses: make([]*production, n), whole: make([]*goal, n), collections: make([]collection, n),
	}
	g.init(system)
	plain := func(spellings ...string) terminal {
		return g.terminal(&derivation.Symbol{Text: spellings[0], ASCII: spellings[0], Also: spellings[1:]})
	}
	p := &g.punctuation
	p.open, p.close, p.comma, p.empty = plain("{"), plain("}"), plain(","), plain("∅")
	p.semicolon, p.minus = plain(";"), plain("-", "−")
	if patterns {
		p.dots = plain(derivation.Dots, "…")
	}
	left, right := plain("("), plain(")")
	for i, sort := range system.Sorts {
		if sort.Role == derivation.ContextRole && sort.Kind == derivation.Collections {
			g.entries |= sort.Entry.Members
		}
		g.whole[i] = g.goal(goalKey{sort: sort})
		g.parentheses[i] = &production{sort: sort, level: derivation.AtomLevel, items: []item{{left, nil}, {goal: g.whole[i]}, {right, nil}}}
		if sort.Kind == derivation.Collections {
			g.collections[i] = g.collection(sort)
		}
		for j, f := range sort.Forms {
			if patterns || f.Operation == derivation.Construct {
				g.productions[i] = append(g.productions[i], g.production(f, uint64(i<<16|j)))
			}
		}
	}
	g.seal()
	g.findFirsts(left)
	for _, goal := range g.goals {
		g.fill(goal)
	}
	return g
}

// Corners returns, for each sort, the set of sorts whose phrases can begin a phrase of it.
func Corners(system *derivation.System) []uint64 {
	corners := make([]uint64, len(system.Sorts))
	for changed := true; changed; {
		changed = false
		for i, sort := range system.Sorts {
			set := corners[i] | sort.Members
			if sort.Kind == derivation.Collections && !sort.Braces {
				set |= corners[sort.Entry.Index]
			}
			for _, f := range sort.Forms {
				for _, slot := range Leading(f) {
					set |= corners[slot.Index]
				}
			}
			for j := range corners {
				if set&(1<<j) != 0 {
					set |= corners[j]
				}
			}
			changed = changed || set != corners[i]
			corners[i] = set
		}
	}
	return corners
}

// Leading returns the sorts of the slots that a form's text can begin with.
func Leading(f *derivation.Form) []*derivation.Sort {
	var sorts []*derivation.Sort
	for _, it := range f.Items {
		if it.Symbol != nil {
			break
		}
		sorts = append(sorts, f.Slots[it.Slot].Sort)
		if !Nullable(f.Slots[it.Slot].Sort) {
			break
		}
	}
	return sorts
}

// Nullable reports whether a term of the sort can be written as no text.
func Nullable(s *derivation.Sort) bool {
	return s.Kind == derivation.Collections && !s.Braces && !s.Spaced
}

func (g *Grammar) production(f *derivation.Form, seed uint64) *production {
	p := &production{form: f, sort: f.Sort, level: f.Level, seed: seed + 1}
	for i, it := range f.Items {
		if it.Symbol != nil {
			p.items = append(p.items, item{terminal: g.terminal(it.Symbol)})
			continue
		}
		slot := &f.Slots[it.Slot]
		key := goalKey{slot.Sort, slot.Level, i == len(f.Items)-1 && !f.Strict}
		if i == 0 && g.corners[slot.Sort.Index]&(1<<f.Sort.Index) != 0 {
			p.left = slot
		} else if i == 0 {
			// No operator of this sort can be inside the operand, so it needs no parentheses.
			key.level = 0
		}
		p.items = append(p.items, item{goal: g.goal(key)})
	}
	return p
}

func (g *Grammar) goal(key goalKey) *goal {
	if key.level == 0 || key.sort.Kind != derivation.Trees {
		key.prefixes = false
	}
	if key.sort.Kind == derivation.Names || key.sort.Kind == derivation.Collections {
		key.level = 0
	}
	if g.goals[key] == nil {
		g.goals[key] = &goal{goalKey: key}
		if key.sort.Kind == derivation.Collections {
			g.goals[key].entry = g.goal(goalKey{sort: key.sort.Entry})
			g.goals[key].lasting, g.goals[key].entry.lasting = true, true
		}
	}
	return g.goals[key]
}

// findFirsts may overestimate: a production that is tried in vain only costs time.
func (g *Grammar) findFirsts(parenthesis terminal) {
	g.first = make([][]bool, len(g.system.Sorts))
	for i := range g.first {
		g.first[i] = make([]bool, g.kinds)
		g.first[i][nameToken], g.first[i][unknownToken] = true, true
	}
	for _, corner := range g.system.Sorts {
		kinds := g.openers(corner, parenthesis)
		for i, first := range g.first {
			if g.corners[i]&(1<<corner.Index) == 0 {
				continue
			}
			for _, k := range kinds {
				first[k] = true
			}
		}
	}
}

// openers returns the kinds of token that can start a phrase of a sort, other than by starting an operand.
func (g *Grammar) openers(sort *derivation.Sort, parenthesis terminal) []kind {
	var kinds []kind
	add := func(t terminal) { kinds = append(kinds, t.kinds...) }
	switch sort.Kind {
	case derivation.Trees:
		add(parenthesis)
	case derivation.Names:
		if sort.Sigil != "" {
			kinds = append(kinds, sigilToken)
		}
	case derivation.Integers:
		kinds = append(kinds, integerToken)
		add(g.punctuation.minus)
	case derivation.Collections:
		add(g.punctuation.open)
		add(g.punctuation.empty)
		if update := g.collections[sort.Index].update; update != nil {
			add(update.items[1].terminal)
		}
		for _, guard := range g.collections[sort.Index].guards {
			add(guard)
		}
	}
	for _, p := range g.productions[sort.Index] {
		if at := slices.IndexFunc(p.items, func(it item) bool { return it.goal == nil || !Nullable(it.goal.sort) }); at >= 0 {
			add(p.items[at].terminal)
		}
	}
	return kinds
}

// list enters p in a table under each kind of token that can start items.
func (g *Grammar) list(table [][]*production, p *production, items []item) {
	enter := func(k kind) {
		if !slices.Contains(table[k], p) {
			table[k] = append(table[k], p)
		}
	}
	for _, it := range items {
		if it.goal == nil {
			for _, k := range it.kinds {
				enter(k)
			}
			return
		}
		for k, starts := range g.first[it.goal.sort.Index] {
			if starts {
				enter(kind(k))
			}
		}
		if !Nullable(it.goal.sort) {
			return
		}
	}
}

// fill lists what can make a phrase for a goal, or for the left operand of such a phrase, at any depth.
func (g *Grammar) fill(target *goal) {
	tables := make([][]*production, 2*g.kinds)
	target.starts, target.grows = tables[:g.kinds], tables[g.kinds:]
	for queue, i := []goalKey{target.goalKey}, 0; i < len(queue); i++ {
		g.addSort(target, queue[i].sort)
		for p := range g.producing(queue[i]) {
			if p.left == nil {
				g.list(target.starts, p, p.items)
				continue
			}
			g.list(target.grows, p, p.items[1:])
			if next := (goalKey{sort: p.left.Sort, level: p.left.Level}); !slices.Contains(queue, next) {
				queue = append(queue, next)
			}
		}
	}
}

// addSort gives a goal the parentheses, names and integers of a sort.
func (g *Grammar) addSort(target *goal, sort *derivation.Sort) {
	if slices.Contains(target.sorts, sort) {
		return
	}
	target.sorts = append(target.sorts, sort)
	if p := g.parentheses[sort.Index]; sort.Kind == derivation.Trees && sort != g.system.Judgments && len(sort.Metas) > 0 {
		g.list(target.starts, p, p.items)
	}
	for _, member := range g.system.Sorts {
		if sort.Has(member) && (member.Kind == derivation.Names || member.Kind == derivation.Integers) && !slices.Contains(target.leaves, member) {
			target.leaves = append(target.leaves, member)
		}
	}
}

// producing yields the productions whose sort and precedence suit a goal.
func (g *Grammar) producing(key goalKey) iter.Seq[*production] {
	return func(yield func(*production) bool) {
		for _, member := range g.system.Sorts {
			for _, p := range g.productions[member.Index] {
				suits := key.sort.Has(member) && (p.level >= key.level || key.prefixes && p.form.Prefix)
				if suits && !yield(p) {
					return
				}
			}
		}
	}
}

// System returns the system whose notation this is.
func (g *Grammar) System() *derivation.System { return g.system }
