// Package tokens joins the hand-written lexers to participle, and holds the
// little that they share: comments and white space.
package tokens

import (
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
)

// A Definition tells participle the names of a lexer's token types. The tokens
// themselves are made beforehand, where limits can be checked, and given to [Feed].
type Definition map[string]lexer.TokenType

// Symbols implements lexer.Definition.
func (d Definition) Symbols() map[string]lexer.TokenType { return d }

// Lex implements lexer.Definition.
func (Definition) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("this grammar parses tokens, not text")
}

// A List is a text's tokens. Only the offset of a position is set.
type List []lexer.Token

// Add appends the token that is text[start:end].
func (l *List) Add(kind lexer.TokenType, text string, start, end int) {
	*l = append(*l, lexer.Token{Type: kind, Value: text[start:end], Pos: lexer.Position{Offset: start}})
}

type feed struct {
	rest List
	end  int
}

func (f *feed) Next() (lexer.Token, error) {
	if len(f.rest) == 0 {
		return lexer.EOFToken(lexer.Position{Offset: f.end}), nil
	}
	next := f.rest[0]
	f.rest = f.rest[1:]
	return next, nil
}

// Feed returns a list in the form that participle parses. The text ends at end.
func Feed(list List, end int) *lexer.PeekingLexer { return Peek(&feed{list, end}) }

// Peek is [Feed] for a lexer, which must never fail.
func Peek(l lexer.Lexer) *lexer.PeekingLexer {
	peeking, _ := lexer.Upgrade(l)
	return peeking
}

// Span returns a token's place.
func Span(t lexer.Token) derivation.Span {
	return derivation.Span{Start: t.Pos.Offset, End: t.Pos.Offset + len(t.Value)}
}

// LineEnd returns the offset of the next line ending, or of the end of the text.
func LineEnd(text string, at int) int {
	if n := strings.IndexAny(text[at:], "\r\n"); n >= 0 {
		return at + n
	}
	return len(text)
}

// Comment returns the end of the comment that starts at an offset, or that
// offset if none does. A (* comment that the text ends in is not closed.
func Comment(text string, at int) (end int, closed bool) {
	if strings.HasPrefix(text[at:], "//") {
		return LineEnd(text, at), true
	}
	if !strings.HasPrefix(text[at:], "(*") {
		return at, true
	}
	for depth, i := 0, at; i+1 < len(text); i++ {
		switch text[i : i+2] {
		case "(*":
			depth++
			i++
		case "*)":
			i++
			if depth--; depth == 0 {
				return i + 1, true
			}
		}
	}
	return len(text), false
}

// Space returns the end of the white space that starts at an offset.
func Space(text string, at int) int {
	const indent = "        "
	for at+len(indent) <= len(text) && text[at:at+len(indent)] == indent {
		at += len(indent)
	}
	for at < len(text) {
		c := text[at]
		if c == ' ' || '\t' <= c && c <= '\r' {
			at++
			continue
		}
		if c < utf8.RuneSelf {
			break
		}
		r, n := utf8.DecodeRuneInString(text[at:])
		if !unicode.IsSpace(r) {
			break
		}
		at += n
	}
	return at
}

// Skip returns the end of the white space and comments that start at an offset.
func Skip(text string, at int) int {
	for {
		at = Space(text, at)
		if at == len(text) || text[at] != '/' && text[at] != '(' {
			return at
		}
		end, _ := Comment(text, at)
		if end == at {
			return at
		}
		at = end
	}
}

// Name returns the end of the run of name characters that starts at an offset.
func Name(text string, at int) int {
	for at < len(text) {
		r, n := utf8.DecodeRuneInString(text[at:])
		if !derivation.IsNameRune(r) {
			break
		}
		at += n
	}
	return at
}
