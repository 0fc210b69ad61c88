package outline

// Counting braces says only how many have no partner. Indentation says which, so
// the tokens of a derivation whose count is off are put right by it: a brace that
// is missing is supplied as an empty token, and one too many is dropped. No more
// are mended than the count calls for, and no derivation before that one is touched.

import (
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
)

// A line that begins further back than this counts as not indented.
const longestIndent = 1000

// Indentation returns the width of the white space that begins the line of an offset, and whether only that precedes it.
func Indentation(text string, at int) (width int, first bool) {
	before := text[max(0, at-longestIndent):at]
	before = before[strings.LastIndexAny(before, "\r\n")+1:]
	space := before[:len(before)-len(strings.TrimLeft(before, " \t"))]
	return len(space) + 3*strings.Count(space, "\t"), len(space) == len(before)
}

// A level is a step in the mended list.
type level struct {
	first, indent int
	// flat means that its premises are not indented, and so tell nothing.
	flat bool
}

type balancer struct {
	*scanner
	mended []token
	levels []level
	// latest is the last step that was begun.
	latest level
	// unclosed and extra are how many { and } are still to be accounted for.
	unclosed, extra int
	// lastStep is where the derivation's last step begins, and suspect the line of a } after that which seems one too many.
	lastStep int32
	suspect  int
}

func (s *scanner) balance() {
	b := balancer{scanner: s, mended: make([]token, 0, len(s.list))}
	start := 0
	for i := 0; i <= len(s.list); i++ {
		if i < len(s.list) && !s.list[i].isDirective() {
			continue
		}
		b.section(s.list[start:i])
		b.mended, start = append(b.mended, s.list[i:min(i+1, len(s.list))]...), i+1
	}
	s.list = b.mended
}

func (t token) isDirective() bool { return t.is(systemToken) || t.is(defineToken) || t.is(labelToken) }

// section mends the tokens between two directives, a derivation at a time. One ends where the next begins at its indentation.
func (b *balancer) section(list []token) {
	start, depth, margin := 0, 0, longestIndent
	for i, t := range list {
		switch {
		case t.is(leftToken):
			depth++
		case t.is(rightToken):
			depth = max(0, depth-1)
		case t.is(judgmentToken) && depth == 0:
			if indent, first := Indentation(b.text, int(t.start)); first && indent <= margin {
				b.derivation(list[start:i])
				start, margin = i, indent
			}
		}
	}
	b.derivation(list[start:])
}

func (b *balancer) derivation(list []token) {
	b.unclosed, b.extra, b.suspect, b.latest = 0, 0, 0, level{first: -1}
	for _, t := range list {
		switch {
		case t.is(judgmentToken):
			b.lastStep = t.start
		case t.is(leftToken):
			b.unclosed++
		case t.is(rightToken) && b.unclosed > 0:
			b.unclosed--
		case t.is(rightToken):
			b.extra++
		}
	}
	for i, t := range list {
		switch {
		case t.is(judgmentToken):
			b.begin(t)
		case t.is(leftToken):
			b.levels, b.mended = append(b.levels, b.latest), append(b.mended, t)
		case t.is(rightToken):
			b.end(t, list[i+1:])
		case !t.is(semicolonToken) || b.latest.first >= 0 && !b.last().is(semicolonToken) && !b.last().is(leftToken):
			b.mended = append(b.mended, t)
		}
	}
	for len(b.levels) > 0 {
		b.supplyRight()
	}
}

func (b *balancer) last() token { return b.mended[len(b.mended)-1] }
func (b *balancer) top() *level { return &b.levels[len(b.levels)-1] }

func (b *balancer) begin(t token) {
	indent, first := Indentation(b.text, int(t.start))
	switch {
	case !first || b.latest.first < 0:
	case b.last().is(leftToken):
		b.top().flat = indent <= b.top().indent
	case b.extra > 0 && indent > b.latest.indent && b.latest.first >= len(b.mended)-2 && !b.last().is(semicolonToken) && len(b.levels) < derivation.MaxDepth:
		b.extra--
		b.blame(b.latest, b.last(), "", "a `{` is missing here, before the premises that are indented below")
		b.levels = append(b.levels, b.latest)
		b.supply(token{kind: int8(leftToken)})
	default:
		for b.unclosed > 0 && len(b.levels) > 0 && !b.top().flat && indent <= b.top().indent {
			b.supplyRight()
			b.supply(token{kind: int8(semicolonToken)})
		}
	}
	b.latest, t.length = level{first: len(b.mended), indent: indent}, 0
	b.mended = append(b.mended, t)
}

func (b *balancer) end(t token, rest []token) {
	indent, first := Indentation(b.text, int(t.start))
	for first && b.unclosed > 0 && len(b.levels) > 1 && indent < b.top().indent && indent <= b.levels[len(b.levels)-2].indent {
		b.supplyRight()
	}
	early := len(b.levels) > 0 && b.extra > 0 && len(b.levels) < derivation.MaxDepth && b.early(indent, first, rest)
	// After the last step the tree is the same whichever } is dropped. The fault is then put outside it, so that it may be valid.
	if early && t.start > b.lastStep {
		if early = false; b.suspect == 0 {
			b.suspect, _ = b.source.Position(int(t.start))
		}
	}
	if len(b.levels) > 0 && !early {
		b.close(t)
		return
	}
	b.extra = max(0, b.extra-1)
	if line, _ := b.source.Position(int(t.start)); b.suspect != 0 && b.suspect != line {
		b.fault(int(t.start), int(t.end), "this `}` closes nothing; by the indentation, line %s has one too many", strconv.Itoa(b.suspect))
	} else {
		b.fault(int(t.start), int(t.end), "this `}` closes nothing, so delete it")
	}
}

// early reports whether a } comes before the end of the premises, as their indentation has it.
func (b *balancer) early(indent int, first bool, rest []token) bool {
	if first && indent > b.top().indent {
		return true
	}
	if at(rest, 0).is(semicolonToken) {
		rest = rest[1:]
	}
	next := at(rest, 0)
	indent, first = Indentation(b.text, int(next.start))
	switch {
	case !first || b.top().flat:
		return false
	case next.is(rightToken):
		return indent == b.top().indent
	}
	return next.is(judgmentToken) && indent > b.top().indent
}

func (b *balancer) close(t token) {
	first := b.top().first
	b.mended, b.levels = append(b.mended, t), b.levels[:len(b.levels)-1]
	b.mended[first].length = int32(len(b.mended) - first)
}

func (b *balancer) supply(t token) {
	t.start, t.end = b.last().end, b.last().end
	b.mended = append(b.mended, t)
}

func (b *balancer) supplyRight() {
	b.unclosed = max(0, b.unclosed-1)
	left := b.mended[b.top().first+1]
	if !left.is(leftToken) {
		left = b.mended[b.top().first+2]
	}
	end := b.last().end
	opened, _ := b.source.Position(int(left.start))
	after, _ := b.source.Position(int(end))
	b.blame(*b.top(), left, "unclosed "+strconv.Itoa(after), "the `{` on line "+strconv.Itoa(opened)+" is not closed; a `}` is missing after line "+strconv.Itoa(after))
	b.close(token{start: end, end: end, kind: int8(rightToken)})
}

func (b *balancer) blame(step level, place token, cause, message string) {
	s := &derivation.Step{Span: b.mended[step.first].span()}
	if by := at(b.mended, step.first+1); by.is(ruleToken) {
		s.Rule = b.quote(by)
	}
	b.faultIn(s, place.span(), cause, message)
}
