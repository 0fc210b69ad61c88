package outline

// participle's cost is by the token, and more by the capture. So it is given the head of a step
// as one token, and a ; or a premise with no premises as part of what it follows. Each token's
// Column is its place in the scanner's list, where those details are found again.

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

type token struct {
	start, end int32
	// length is the number of tokens in the step that this one begins, if its braces are
	// closed. In a token that stands for a piece, it is -1 - the piece's index.
	length int32
	kind   int8
}

func (t token) is(kind lexer.TokenType) bool { return lexer.TokenType(t.kind) == kind }
func (t token) span() derivation.Span        { return derivation.Span{Start: int(t.start), End: int(t.end)} }

func at(list []token, i int) token {
	if i < len(list) {
		return list[i]
	}
	return token{}
}

// A head is a step up to its premises, or all of one that has none.
type head struct {
	judgment, by, left, closed, ended token
	opens                             bool
	next                              int
}

func headAt(list []token, i int) head {
	h := head{judgment: list[i], next: i + 1}
	if t := at(list, h.next); t.is(ruleToken) || t.is(openToken) || t.is(lemmaToken) {
		h.by, h.next = t, h.next+1
	}
	h.left = at(list, h.next)
	if h.opens = h.left.is(leftToken); h.opens && at(list, h.next+1).is(rightToken) {
		h.closed, h.opens, h.next = list[h.next+1], false, h.next+2
	}
	if t := at(list, h.next); t.is(semicolonToken) {
		h.ended, h.next = t, h.next+1
	}
	return h
}

type feed struct {
	text        string
	list        []token
	next, depth int
}

func (f *feed) Next() (lexer.Token, error) {
	for f.next < len(f.list) {
		i, t := f.next, f.list[f.next]
		kind := lexer.TokenType(t.kind)
		switch f.next++; kind {
		case judgmentToken:
			h := headAt(f.list, i)
			if f.next = h.next; h.opens {
				kind, f.next, f.depth = headToken, f.next+1, f.depth+1
			} else if f.depth > 0 {
				continue
			}
		case rightToken:
			if f.depth--; at(f.list, f.next).is(semicolonToken) {
				f.next++
			}
		}
		return lexer.Token{Type: kind, Value: f.text[t.start:t.end], Pos: lexer.Position{Offset: int(t.start), Column: i}}, nil
	}
	return lexer.EOFToken(lexer.Position{Offset: len(f.text), Column: f.next}), nil
}

func parse(text string, list []token) (*file, error) {
	return parser().ParseFromLexer(tokens.Peek(&feed{text: text, list: list}))
}
