package notation

// A Parser reuses its slices from one judgment to the next, so that parsing
// allocates only the terms that it has not met before.

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
)

// A Mode says what a parser makes of abbreviations and definitions.
type Mode uint8

// The modes.
const (
	// Meaning expands them, and shares equal subterms.
	Meaning Mode = iota
	// Located expands them, shares nothing, and fills [Parser.Spans].
	Located
	// Written keeps them, and keeps repeated entries of a context.
	Written
)

// A Parser reads the phrases of one grammar. Each goroutine needs its own.
type Parser struct {
	*Grammar
	// Scope holds the definitions that a phrase may use.
	Scope Scope
	// Spans gets the place in the text of each subterm, in mode Located.
	Spans map[*derivation.Term]derivation.Span
	// Metas collects the metavariables of patterns. Clear it between clauses.
	Metas []*derivation.Term
	// Work, if set, pays for parsing. A parser whose work has run out cannot be used again.
	Work *derivation.Meter
	// Terse makes an error say only where reading stopped, which is quicker.
	Terse bool

	memory
	mode       Mode
	text       string
	depth      int
	expansions [32]expansion
	// reusable means that the last text was read whole, and same is how many tokens this one has in common with it.
	reusable    bool
	same, reach int32
	definitions int
	failure
}

// A memory is what one parser can take over from another. The words stay as they are. The rest is only space.
type memory struct {
	words map[string]*word
	short [256]*word

	tokens  []token
	opened  []int32
	memo    []int32 // by position: 1 + the latest of the results there
	results []result
	pending []phrase
	parts   []*derivation.Term
	shared  []*derivation.Term
	groups  []group
}

// A phrase is a term and the token just past it. Its term is nil if there is none.
type phrase struct {
	term  *derivation.Term
	sort  *derivation.Sort
	hash  uint64 // of the tokens, for sharing
	end   int32
	level int16
	// prefix means that the phrase is a prefix form with no parentheses.
	prefix bool
}

// An expansion is an abbreviation that has been met, with what it stands for.
type expansion struct {
	form *derivation.Form
	args []*derivation.Term
	term *derivation.Term
}

type result struct {
	phrase
	goal            *goal
	at, reach, next int32
}

// NewParser returns a parser that expects about size bytes of text in all.
func (g *Grammar) NewParser(mode Mode, size int) *Parser {
	p, spare := g.spare.Get().(*Parser)
	if !spare {
		p = &Parser{Grammar: g, memory: memory{words: map[string]*word{}}}
	}
	switch p.mode = mode; mode {
	case Meaning:
		slots := 64
		for slots < min(size/16, 1<<14) {
			slots *= 2
		}
		p.shared, p.groups = zeros(p.shared, slots), zeros(p.groups, slots/8)
	case Located:
		p.Spans = map[*derivation.Term]derivation.Span{}
	}
	return p
}

// A parser that has met more words than this is not used again.
const mostWordsKept = 4096

// Release gives up a parser, so that the next one for its grammar can have its memory.
func (p *Parser) Release() {
	if len(p.words) <= mostWordsKept {
		*p = Parser{Grammar: p.Grammar, memory: p.memory}
		p.spare.Put(p)
	}
}

// zeros returns n zero values, in the memory of a list if that has room.
func zeros[T any](list []T, n int) []T {
	if n > cap(list) {
		return make([]T, n)
	}
	clear(list[:n])
	return list[:n]
}

// withRoom returns a list that can hold n values in all. Unlike [slices.Grow], it does not write to the room that it adds.
func withRoom[T any](list []T, n int) []T {
	if n <= cap(list) {
		return list
	}
	return append(make([]T, 0, max(n, 2*cap(list))), list...)
}

// Parse reads the whole of text as a term of the sort.
func (p *Parser) Parse(sort *derivation.Sort, text string) (*derivation.Term, *Error) {
	// An arrow of reduction says at once which kind of judgment this is.
	if sort == p.system.Judgments && p.system.Reductions != nil && (len(sort.Forms) == 0 || strings.Contains(text, "⇝") || strings.Contains(text, "~>")) {
		t, err := p.Parse(p.system.Reductions, text)
		if unknown := p.unknownStrategy(); unknown != nil {
			return nil, unknown
		}
		if err == nil || len(sort.Forms) == 0 || slices.ContainsFunc(p.tokens, p.isArrow) && !p.typingArrow() {
			return t, err
		}
	}
	return p.run(text, sort.Name, func() phrase { return p.parse(p.whole[sort.Index], 0) })
}

// Readings reads text as each form of judgment that it can be. Only a ? makes
// for more than one: ⊢ x : ? may speak of a term or of a continuation.
func (p *Parser) Readings(text string) ([]*derivation.Term, *Error) {
	first, err := p.Parse(p.system.Judgments, text)
	if err != nil {
		return nil, err
	}
	readings := []*derivation.Term{first}
	for _, production := range p.productions[first.Sort.Index] {
		if !first.Open() || production.left != nil {
			continue
		}
		r := p.attempt(func() phrase { return p.finish(production, 0, phrase{}) })
		if r.term != nil && r.term.Form != first.Form {
			readings = append(readings, r.term)
		}
	}
	return readings, nil
}

func (p *Parser) run(text, noun string, start func() phrase) (*derivation.Term, *Error) {
	if p.failure = (failure{}); p.definitions != p.Scope.count {
		p.definitions, p.reusable = p.Scope.count, false
		clear(p.groups)
	}
	if !p.scan(text) {
		return nil, tooLarge(derivation.Span{})
	}
	if r := p.attempt(start); r.term != nil {
		p.reusable = p.mode == Meaning
		return r.term, nil
	}
	if p.limit != nil {
		return nil, p.limit
	}
	if p.Terse {
		return nil, &Error{Stop: int(p.tokens[p.furthest].start)}
	}
	p.explaining = true
	p.attempt(start)
	return nil, p.explain(noun)
}

func (p *Parser) attempt(start func() phrase) phrase {
	p.memo = zeros(withRoom(p.memo, len(p.tokens)), len(p.tokens))
	p.keepResults(p.same)
	p.results = withRoom(p.results, min(len(p.tokens)*2/3, 1<<18))
	p.pending, p.parts, p.depth, p.same, p.reach = p.pending[:0], p.parts[:0], 0, 0, 0
	r := start()
	if r.term != nil && p.tokens[r.end].kind != endToken {
		p.expect(r.end, expectation{end: true})
		return phrase{}
	}
	if p.limit != nil {
		return phrase{}
	}
	return r
}

// parse returns the longest phrase at a position that meets the goal.
func (p *Parser) parse(g *goal, at int32) phrase {
	for i := p.memo[at]; i > 0; i = p.results[i-1].next {
		if p.results[i-1].goal == g {
			p.reach = max(p.reach, p.results[i-1].reach)
			return p.results[i-1].phrase
		}
	}
	if p.depth > derivation.MaxDepth && p.limit == nil {
		p.limit = tooDeep(p.span(at, at+1))
	}
	if p.limit != nil {
		return phrase{}
	}
	p.Work.Spend(2)
	p.depth++
	known, outer := len(p.expected), p.reach
	p.reach = at
	var r phrase
	if g.entry != nil {
		r = p.collectionAt(g, at)
	} else {
		r = p.climb(g, at)
	}
	p.depth--
	if r.term == nil {
		p.expectSort(at, g.sort, known)
	}
	p.results = append(p.results, result{r, g, at, max(p.reach, r.end), p.memo[at]})
	p.memo[at], p.reach = int32(len(p.results)), max(p.reach, r.end, outer)
	return r
}

func (p *Parser) climb(g *goal, at int32) (best phrase) {
	base := len(p.pending)
	p.leaves(g, at, base)
	for _, production := range g.starts[p.tokens[at].kind] {
		if production.form == nil {
			p.offer(p.parenthesised(production, at), base)
		} else {
			p.offer(p.finish(production, at, phrase{end: at}), base)
		}
	}
	for len(p.pending) > base {
		c := p.shortest(base)
		if c.end > best.end && g.sort.Has(c.sort) && (int(c.level) >= g.level || g.prefixes && c.prefix) {
			best = c
		}
		for _, production := range g.grows[p.tokens[c.end].kind] {
			if production.left.Sort.Has(c.sort) && int(c.level) >= production.left.Level {
				p.offer(p.finish(production, at, c), base)
			}
		}
	}
	return best
}

// offer adds a candidate unless an earlier one has its sort, end and level.
func (p *Parser) offer(c phrase, base int) {
	if c.term == nil {
		return
	}
	p.reach = max(p.reach, c.end)
	for _, other := range p.pending[base:] {
		if other.sort == c.sort && other.end == c.end && other.level == c.level {
			return
		}
	}
	p.pending = append(p.pending, c)
}

// shortest takes the candidate that ends first, so that duplicates meet in offer.
func (p *Parser) shortest(base int) phrase {
	at := base
	for i := base + 1; i < len(p.pending); i++ {
		if p.pending[i].end < p.pending[at].end {
			at = i
		}
	}
	c := p.pending[at]
	p.pending = append(p.pending[:at], p.pending[at+1:]...)
	return c
}

// finish reads a production that began at start. Left is its first operand, if that has been read.
func (p *Parser) finish(production *production, start int32, left phrase) phrase {
	base := len(p.parts)
	at, hash, items := left.end, production.seed, production.items
	if left.term != nil {
		p.parts, hash, items = append(p.parts, left.term), mix(hash, left.hash), items[1:]
	}
	var last phrase
	for i := range items {
		it := &items[i]
		if it.goal == nil && it.accepts(p.tokens[at].kind) {
			at++
			continue
		}
		if it.goal == nil {
			p.expect(at, expectation{symbol: it.symbol})
		} else {
			last = p.parse(it.goal, at)
		}
		if it.goal == nil || last.term == nil {
			p.parts = p.parts[:base]
			return phrase{}
		}
		p.parts, hash, at = append(p.parts, last.term), mix(hash, last.hash), last.end
	}
	r := phrase{term: last.term, sort: production.sort, hash: last.hash, end: at, level: int16(production.level)}
	if production.form != nil {
		r.term, r.hash, r.prefix = p.node(production.form, p.parts[base:], hash), hash, production.form.Prefix
		r = p.placed(r, start)
	}
	p.parts = p.parts[:base]
	return r
}

func mix(h, x uint64) uint64 {
	h = (h*31 + x) * 0x9e3779b97f4a7c15
	return h ^ h>>32
}

// node builds a term, or finds the same one in the table of recent terms.
// The table only saves memory and comparisons: nothing relies on a hit.
func (p *Parser) node(form *derivation.Form, args []*derivation.Term, hash uint64) *derivation.Term {
	if form.Operation == derivation.Update && p.mode != Written {
		return p.Work.Update(args[0], args[1], args[2])
	}
	switch p.mode {
	case Written:
		return p.Work.New(form, slices.Clone(args)...)
	case Located:
		t := p.Work.Apply(form, slices.Clone(args)...)
		if form.Expansion != nil {
			t = unshared(t)
		}
		return t
	}
	if form.Expansion != nil {
		e := &p.expansions[hash%uint64(len(p.expansions))]
		if e.form != form || !slices.Equal(e.args, args) {
			e.form, e.args = form, slices.Clone(args)
			e.term = p.Work.Apply(form, e.args...)
		}
		return e.term
	}
	slot := &p.shared[hash&uint64(len(p.shared)-1)]
	if t := *slot; t == nil || t.Form != form || !slices.Equal(t.Args, args) {
		*slot = p.Work.New(form, slices.Clone(args)...)
	}
	return *slot
}

func unshared(t *derivation.Term) *derivation.Term {
	copied := *t
	return &copied
}

// placed checks a new term against the limits, and notes where it stands.
func (p *Parser) placed(r phrase, start int32) phrase {
	switch {
	case p.limit != nil:
	case r.term.Depth() > derivation.MaxDepth:
		p.limit = tooDeep(p.span(start, start+1))
	case r.term.Size() > derivation.MaxSize:
		p.limit = tooLarge(p.span(start, start+1))
	case p.Spans != nil:
		p.Spans[r.term] = p.span(start, r.end)
	}
	if p.limit != nil {
		return phrase{}
	}
	return r
}

func (p *Parser) span(start, end int32) derivation.Span {
	from := int(p.tokens[start].start)
	if end <= start {
		return derivation.Span{Start: from, End: from}
	}
	return derivation.Span{Start: from, End: int(p.tokens[end-1].end)}
}
