package render

// A table names its long parts as a dictionary coder would. Its terms are cut into phrases, each
// kept once. A context is a shorter context and one more entry, so that a beginning which many
// contexts share is a phrase too. Each new name goes to the phrase, among those in the longest
// rows, whose name saves the most text in the whole table.

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

// A phrase is a term as it is written, wherever that is.
type phrase struct {
	id     int // greater than those of its parts
	system *derivation.System
	// term has the phrase's form and sort. Its arguments are not used.
	term *derivation.Term
	// parts are the arguments. For a collection they are its beginning and its last entry, or none.
	parts []*phrase
	// A subject is the term that a judgment is about. It keeps clear of the name that the
	// term has elsewhere, since its row is there to show how it is built.
	elsewhere *phrase
	// defined is the name that the author gave it.
	defined string
}

type phraseKey struct {
	sort        *derivation.Sort
	form        *derivation.Form
	kind        derivation.Kind
	name, parts string
	subject     bool
}

type styledTerm struct {
	style printer.Style
	term  *derivation.Term
}

// A glossary has the phrases of a table.
type glossary struct {
	table   *Table
	work    *derivation.Meter
	phrases []*phrase
	byKey   map[phraseKey]*phrase
	byTerm  map[styledTerm]*phrase
	// cells has the phrase of each term cell, by column and row, and nil for the others.
	cells [][]*phrase
	taken map[string]bool
}

func newGlossary(t *Table, work *derivation.Meter) *glossary {
	g := &glossary{table: t, work: work, byKey: map[phraseKey]*phrase{}, byTerm: map[styledTerm]*phrase{}, taken: map[string]bool{}}
	var styles []printer.Style
	t.eachCell(func(c Cell) {
		if c.style.System != nil && !slices.Contains(styles, c.style) {
			styles = append(styles, c.style)
		}
		for _, term := range c.terms() {
			g.intern(c.style, term)
		}
	})
	g.define(styles)
	g.cells = make([][]*phrase, len(t.Columns))
	for i := range g.cells {
		g.cells[i] = make([]*phrase, len(t.Rows))
		for n, row := range t.Rows {
			if row[i].term != nil {
				g.cells[i][n] = g.judgment(row[i].style, row[i].term)
			}
		}
	}
	return g
}

// plainName is the same for names that are printed alike.
func plainName(name string) string {
	return derivation.GreekName(strings.Map(func(r rune) rune {
		switch {
		case '₀' <= r && r <= '₉':
			return '0' + r - '₀'
		case r == '_':
			return -1
		}
		return r
	}, name))
}

// define gives phrases the names of the author's definitions, except those names that the table uses for something else.
func (g *glossary) define(styles []printer.Style) {
	for _, d := range g.table.Definitions {
		if g.taken[plainName(d.Name)] {
			continue
		}
		g.taken[plainName(d.Name)] = true
		for _, style := range styles {
			if style.System != d.System {
				continue
			}
			for _, body := range d.Readings {
				if p := g.intern(style, body); len(p.parts) > 0 && p.defined == "" {
					p.defined = d.Name
				}
			}
		}
	}
	for _, style := range styles {
		for _, symbol := range style.System.Symbols {
			g.taken[plainName(symbol.Text)] = true
		}
	}
}

func (g *glossary) intern(style printer.Style, t *derivation.Term) *phrase {
	g.work.Spend(4)
	key := styledTerm{style, t}
	if p := g.byTerm[key]; p != nil {
		return p
	}
	metered := style
	metered.Work = g.work
	shown, _ := metered.Shown(t)
	p := &phrase{system: style.System, term: shown}
	if t.Kind == derivation.Collection {
		p = g.unique(p)
		for _, e := range t.Args {
			p = g.unique(&phrase{system: style.System, term: t, parts: []*phrase{p, g.intern(style, e)}})
		}
	} else {
		for _, a := range shown.Args {
			p.parts = append(p.parts, g.intern(style, a))
		}
		p = g.unique(p)
	}
	g.byTerm[key] = p
	return p
}

// unique returns the phrase that is written as p is.
func (g *glossary) unique(p *phrase) *phrase {
	g.work.Spend(8 + len(p.parts))
	var parts []byte
	for _, part := range p.parts {
		parts = binary.AppendUvarint(parts, uint64(part.id))
	}
	key := phraseKey{p.term.Sort, p.term.Form, p.term.Kind, p.term.Name, string(parts), p.elsewhere != nil}
	if g.byKey[key] == nil {
		p.id, g.byKey[key], g.phrases = len(g.phrases), p, append(g.phrases, p)
		g.taken[plainName(p.term.Name)] = true
	}
	return g.byKey[key]
}

// judgment returns the phrase of a whole cell, with its subjects marked.
func (g *glossary) judgment(style printer.Style, t *derivation.Term) *phrase {
	p := *g.intern(style, t)
	p.parts = slices.Clone(p.parts)
	for i, part := range p.parts {
		if p.defined == "" && part.term.Kind == derivation.Node && part.isTerm() && part.defined == "" {
			subject := *part
			subject.elsewhere = part
			p.parts[i] = g.unique(&subject)
		}
	}
	return g.unique(&p)
}

func (p *phrase) isTerm() bool {
	return p.term.Sort.Role == derivation.TermRole && p.term.Kind != derivation.Collection
}

// Lengths in characters: of a name, of the shortest phrase that may get one, and of the shortest that is not a last resort.
const nameLength, shortestNamed, longEnough = 2, 5, 8

// worth says how much a character that is saved by naming the phrase counts. A reader would rather look up a context or a type than a term.
func (p *phrase) worth(length int) float64 {
	switch {
	case p.defined != "" || len(p.parts) == 0 || len(p.term.Sort.Metas) == 0 || length < shortestNamed:
		return 0
	case p.elsewhere != nil:
		return 0.001
	case length < longEnough || p.isTerm() && length < 2*longEnough:
		return 0.02
	case p.isTerm():
		return 0.25
	}
	return 1
}

// A census has, by id, each phrase's rough length and how often it is written, when some phrases have names.
type census struct {
	named        []bool
	length, uses []int
}

func (g *glossary) census(chosen []*phrase) census {
	g.work.Spend(3 * len(g.phrases))
	c := census{make([]bool, len(g.phrases)), make([]int, len(g.phrases)), make([]int, len(g.phrases))}
	for _, p := range chosen {
		c.named[p.id] = true
	}
	for _, p := range g.phrases {
		c.named[p.id] = c.named[p.id] || p.defined != ""
		c.length[p.id] = p.ownLength()
		for _, part := range p.parts {
			if c.named[part.id] {
				c.length[p.id] += nameLength
			} else {
				c.length[p.id] += c.length[part.id]
			}
		}
	}
	for _, column := range g.cells {
		for _, p := range column {
			if p != nil {
				c.uses[p.id]++
			}
		}
	}
	for _, p := range slices.Backward(g.phrases) {
		times := c.uses[p.id]
		if c.named[p.id] {
			times = min(times, 1)
		}
		for _, part := range p.parts {
			c.uses[part.id] += times
		}
	}
	return c
}

func (p *phrase) ownLength() int {
	if p.term.Kind == derivation.Collection && len(p.parts) > 0 && len(p.parts[0].parts) > 0 {
		return len(", ")
	}
	if p.term.Kind != derivation.Node {
		return printer.Width(p.term.Name)
	}
	length := 0
	for _, item := range p.term.Form.Items {
		if item.Space {
			length++
		}
		if item.Symbol != nil {
			length += len([]rune(item.Symbol.Text))
		}
	}
	return length
}

// A contest weighs the phrases that might be named next.
type contest struct {
	census
	// legend is how many characters a line of the legend may have.
	legend   int
	subjects bool
	// within has the best choice among the parts of each phrase, at any depth.
	within []*phrase
}

func (c contest) saving(p *phrase) float64 {
	if p == nil || c.named[p.id] || p.elsewhere != nil && !c.subjects {
		return 0
	}
	return p.worth(c.length[p.id]) * float64(c.uses[p.id]*(c.length[p.id]-nameLength))
}

func (c contest) better(p, q *phrase) *phrase {
	if c.saving(q) > c.saving(p) {
		return q
	}
	return p
}

// choice returns the best of a phrase and its parts. One that is too long for the legend is passed over.
func (c contest) choice(p *phrase) *phrase {
	if c.length[p.id] > c.legend {
		return c.within[p.id]
	}
	return c.better(c.within[p.id], p)
}

// inColumn returns the best choices in the longest judgment, which sets a column's
// width, and in the longest context, which sets the place of its turnstiles.
func (c contest) inColumn(column []*phrase) (inJudgment, inContext *phrase) {
	judgment, context := 0, 0
	for _, p := range column {
		if p == nil || c.within[p.id] == nil {
			continue
		}
		if c.length[p.id] > judgment {
			inJudgment, judgment = c.within[p.id], c.length[p.id]
		}
		if first := p.parts[0]; first.term.Kind == derivation.Collection && c.saving(first) > 0 && c.length[first.id] > context {
			inContext, context = c.choice(first), c.length[first.id]
		}
	}
	return inJudgment, inContext
}

// next returns the phrase to name after some others, or nil. A line of the legend may have so many characters.
func (g *glossary) next(chosen []*phrase, legend int, subjects bool) *phrase {
	c := contest{g.census(chosen), legend, subjects, make([]*phrase, len(g.phrases))}
	for _, p := range g.phrases {
		for _, part := range p.parts {
			if !c.named[part.id] {
				c.within[p.id] = c.better(c.within[p.id], c.choice(part))
			}
		}
		if c.named[p.id] && c.uses[p.id] > 0 && c.length[p.id] > legend && c.within[p.id] != nil {
			return c.within[p.id]
		}
	}
	var best *phrase
	for _, column := range g.cells {
		g.work.Spend(4 * len(column))
		inJudgment, inContext := c.inColumn(column)
		best = c.better(c.better(best, inJudgment), inContext)
	}
	return best
}

// A naming is the cells of a table with names in place of some phrases, and the legend that explains them.
type naming struct {
	*glossary
	chosen     []*phrase
	subscripts bool
	written    []*derivation.Term // by id
	last       map[string]int     // the last number given to each letter

	columns [][]Cell
	legend  [][2]Cell
}

// rename numbers the names column by column, each after those that it is built on.
func (g *glossary) rename(chosen []*phrase, subscripts bool) *naming {
	n := &naming{glossary: g, chosen: chosen, subscripts: subscripts, written: make([]*derivation.Term, len(g.phrases)), last: map[string]int{}}
	for i, column := range g.cells {
		cells, before := make([]Cell, len(column)), len(n.legend)
		for row, p := range column {
			if cells[row] = g.table.Rows[row][i].metered(g.work); p != nil {
				cells[row].term, cells[row].style.AsWritten = n.write(p), true
			}
		}
		n.columns = append(n.columns, cells)
		slices.SortStableFunc(n.legend[before:], func(a, b [2]Cell) int { return rank(a[0].term.Sort) - rank(b[0].term.Sort) })
	}
	return n
}

// rank orders a column's part of the legend: types, terms, and then contexts, sort by sort.
func rank(s *derivation.Sort) int {
	switch {
	case s.Kind == derivation.Collections:
		return 2 + s.Index
	case s.Role == derivation.TermRole:
		return 1
	}
	return 0
}

func (n *naming) isNamed(p *phrase) bool {
	n.work.Spend(len(n.chosen) / 16)
	return p.defined != "" || slices.Contains(n.chosen, p)
}

func (n *naming) write(p *phrase) *derivation.Term {
	if n.written[p.id] != nil {
		return n.written[p.id]
	}
	if p.elsewhere != nil && n.isNamed(p) && n.isNamed(p.elsewhere) {
		return n.write(p.elsewhere)
	}
	t := n.body(p)
	if n.isNamed(p) {
		name := n.name(p)
		style := printer.Style{System: p.system, AsWritten: true, Work: n.work}
		n.legend = append(n.legend, [2]Cell{Term(style, name), Term(style, t)})
		if t = name; p.term.Kind == derivation.Collection {
			t = n.work.Verbatim(t.Sort, []*derivation.Term{name})
		}
	}
	n.written[p.id] = t
	return t
}

func (n *naming) body(p *phrase) *derivation.Term {
	var args []*derivation.Term
	if p.term.Kind != derivation.Collection {
		for _, part := range p.parts {
			args = append(args, n.write(part))
		}
		return n.work.With(p.term, args)
	}
	var entries []*phrase
	for rest := p; len(rest.parts) > 0; rest = rest.parts[0] {
		if rest != p && n.isNamed(rest) {
			args = slices.Clone(n.write(rest).Args)
			break
		}
		entries = append(entries, rest.parts[1])
	}
	for _, e := range slices.Backward(entries) {
		args = append(args, n.write(e))
	}
	return n.work.Verbatim(p.term.Sort, args)
}

var subscriptDigits = strings.NewReplacer("0", "₀", "1", "₁", "2", "₂", "3", "₃", "4", "₄", "5", "₅", "6", "₆", "7", "₇", "8", "₈", "9", "₉")

// name returns a phrase's name. A new one is a metavariable, which keeps its Greek letter in a system that is written in ASCII.
func (n *naming) name(p *phrase) *derivation.Term {
	if p.defined != "" {
		return derivation.Leaf(derivation.Reference, p.term.Sort, p.defined)
	}
	letter := strings.TrimRight(plainName(p.term.Sort.Metas[0]), "0123456789'")
	number := ""
	for number == "" || n.taken[letter+number] {
		n.work.Spend(4)
		n.last[letter]++
		number = strconv.Itoa(n.last[letter])
	}
	if n.subscripts {
		number = subscriptDigits.Replace(number)
	}
	return derivation.Leaf(derivation.Meta, p.term.Sort, letter+number)
}
