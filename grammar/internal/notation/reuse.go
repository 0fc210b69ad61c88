package notation

// A derivation repeats itself: a premise has much of its conclusion's context,
// and some of its subterms. Both are read once. What a goal gives at a position
// depends only on the tokens from there to the furthest that the parser looked
// at, so a result is reused exactly when those tokens are the same.

// The furthest that the lexer looks past the end of a token, besides the length of a spelling.
const lexerLookahead = 4

// keptTokens returns how many tokens of the last text are sure to begin this one too.
func (p *Parser) keptTokens(text string) int {
	if !p.reusable {
		return 0
	}
	common, limit := 0, min(len(text), len(p.text))
	for common+16 <= limit && text[common:common+16] == p.text[common:common+16] {
		common += 16
	}
	for common < limit && text[common] == p.text[common] {
		common++
	}
	n := 0
	for p.tokens[n].kind != endToken && int(p.tokens[n].end)+p.longestSign+lexerLookahead <= common {
		n++
	}
	return n
}

// keepResults forgets all but the contexts and entries that lie within the first tokens.
func (p *Parser) keepResults(same int32) {
	// These two are read with a glance at the token after them.
	for same > 0 && (p.punctuation.open.accepts(p.tokens[same-1].kind) || p.punctuation.minus.accepts(p.tokens[same-1].kind)) {
		same--
	}
	kept := p.results[:0]
	for i := range p.results {
		if r := &p.results[i]; r.reach < same && r.goal.lasting {
			r.next, p.memo[r.at] = p.memo[r.at], int32(len(kept)+1)
			kept = append(kept, *r)
		}
	}
	p.results = kept
}

// A group is a phrase in parentheses that has been read.
type group struct {
	text       string
	production *production
	phrase
}

// Shorter groups are read again, and only so many bytes go into a group's place in the table.
const smallestGroup, groupSample = 5, 24

// Groups of so many tokens have half of the table to themselves, where the many short ones cannot displace them.
const longGroup = 256

// pairParentheses notes where each ( is closed.
func (p *Parser) pairParentheses() {
	open := p.opened[:0]
	for i := range p.tokens {
		switch t := &p.tokens[i]; t.kind {
		case p.leftKind:
			open, t.closed = append(open, int32(i)), 0
		case p.rightKind:
			if n := len(open) - 1; n >= 0 {
				p.tokens[open[n]].closed, open = int32(i), open[:n]
			}
		}
	}
	p.opened = open
}

// parenthesised is finish for the production of a sort's parentheses.
func (p *Parser) parenthesised(production *production, at int32) phrase {
	last := p.tokens[at].closed
	if p.mode != Meaning || p.explaining || last-at+1 < smallestGroup {
		return p.finish(production, at, phrase{end: at})
	}
	text := p.text[p.tokens[at].start:p.tokens[last].end]
	hash := uint64(len(text))
	for i, stride := 0, 1+len(text)/groupSample; i < len(text); i += stride {
		hash = hash*31 + uint64(text[i])
	}
	table := p.groups[:len(p.groups)/2]
	if last-at >= longGroup {
		table = p.groups[len(table):]
	}
	slot := &table[mix(hash, uint64(production.sort.Index))&uint64(len(table)-1)]
	if slot.production == production && slot.text == text {
		r := slot.phrase
		r.end = last + 1
		return r
	}
	outer := p.reach
	p.reach = at
	r := p.finish(production, at, phrase{end: at})
	if r.term != nil && r.end == last+1 && p.reach <= last {
		*slot = group{text, production, r}
	}
	p.reach = max(p.reach, outer)
	return r
}
