package outline

// The words system, define, proof and exercise are not reserved. A line is a
// directive only if what follows has the directive's shape.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

// No directive's head is this long; the bound keeps looking for one cheap.
const longestHead = 4096

// directiveAt returns the kind of directive that text begins with and the
// length of its head, which for a definition ends with the =. It is 0 for none.
func directiveAt(text string) (lexer.TokenType, int) {
	var keyword string
	for _, k := range [...]string{"system", "define", "proof", "exercise"} {
		if len(text) > len(k) && strings.HasPrefix(text, k) && (text[len(k)] == ' ' || text[len(k)] == '\t') {
			keyword = k
		}
	}
	if keyword == "" {
		return 0, 0
	}
	text = text[:min(len(text), longestHead)]
	text = text[:tokens.LineEnd(text, 0)]
	start := tokens.Space(text, len(keyword))
	end := labelEnd(text, start)
	if keyword == "system" && strings.HasPrefix(text[start:], `"`) {
		end = start + 2 + strings.IndexByte(text[start+1:], '"')
	}
	next := tokens.Space(text, min(end, len(text)))
	switch rest := text[next:]; {
	case end == start || text[start:end] == `"`:
	case keyword == "system" && tokens.Skip(text, end) == len(text):
		return systemToken, end
	case keyword == "define" && strings.HasPrefix(rest, "="):
		return defineToken, next + 1
	case keyword != "system" && keyword != "define" && strings.HasPrefix(rest, ":") && !strings.HasPrefix(rest, "::"):
		return labelToken, next + 1
	case keyword == "exercise" && strings.Contains(rest, ":") && (unicode.IsDigit(rune(rest[0])) || strings.HasPrefix(rest, "without")):
		return labelToken, next + strings.IndexByte(rest, ':') + 1
	}
	return 0, 0
}

func labelEnd(text string, at int) int {
	for at < len(text) {
		r, n := utf8.DecodeRuneInString(text[at:])
		if !derivation.IsNameRune(r) && r != '-' && r != '.' {
			break
		}
		at += n
	}
	return at
}

// label reads `proof NAME:` or `exercise NAME [N points] [without RULE, ...]:`.
func (r *reader) label(t lexer.Token) *derivation.Proof {
	words := strings.FieldsFunc(strings.TrimSuffix(t.Value, ":"), func(c rune) bool { return c == ',' || unicode.IsSpace(c) })
	p := &derivation.Proof{Name: words[1], Span: tokens.Span(t)}
	if words[0] == "proof" {
		return p
	}
	p.Exercise, words = &derivation.Exercise{}, words[2:]
	if len(words) >= 2 && (words[1] == "points" || words[1] == "point") && isDecimal(words[0]) {
		p.Exercise.Points, words = words[0], words[2:]
	}
	if len(words) >= 2 && words[0] == "without" {
		p.Exercise.Without, words = words[1:], nil
	}
	if len(words) > 0 {
		r.fault(p.Span.Start, p.Span.End, "expected a label such as `exercise NAME 5 points without RULE, RULE:`, but found `%s`", words[0])
	}
	return p
}

func isDecimal(text string) bool {
	whole, fraction, _ := strings.Cut(text, ".")
	return whole != "" && len(text) <= 9 && strings.Trim(whole+fraction, "0123456789") == ""
}

// definition reads `define NAME = BODY`. The entry's span is the whole line.
func definitionOf(t lexer.Token) *derivation.Definition {
	head, body, _ := strings.Cut(t.Value, "=")
	return &derivation.Definition{Name: strings.TrimSpace(head[len("define"):]), Text: strings.TrimSpace(body)}
}
