package rulefile

// The lexer works by lines. A line that starts with a keyword, and the lines
// that continue it, are cut into words. Any other line is a pattern and stays
// whole; its place in its paragraph says whether it is a premise, a conclusion,
// an equation or a side condition.

import (
	"iter"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

const (
	keywordToken lexer.TokenType = -2 - iota
	wordToken
	numberToken
	stringToken
	signToken
	premiseToken
	barToken
	orToken
	conclusionToken
	conditionToken
	equationToken
)

var definition = tokens.Definition{
	"EOF": lexer.EOF, "Keyword": keywordToken, "Word": wordToken, "Number": numberToken, "String": stringToken,
	"Sign": signToken, "Premise": premiseToken, "Bar": barToken, "Or": orToken, "Conclusion": conclusionToken,
	"Condition": conditionToken, "Equation": equationToken,
}

var keywords = []string{
	"system", "extends", "premises", "spelling", "symbol", "names", "integers", "sort", "type", "context",
	"collection", "subset", "judgment", "extend", "remove", "rename", "function", "predicate", "strategy", "frame", "reduction",
}

type scanner struct {
	source *derivation.Source
	text   string // the source with its comments blanked
	list   tokens.List
	next   lexer.TokenType // what a pattern line would be, or wordToken in a block of words
	fault  *derivation.Diagnostic
}

func lex(source *derivation.Source) (tokens.List, *derivation.Diagnostic) {
	s := scanner{source: source, next: premiseToken}
	s.blankComments()
	for line := range s.lines(0) {
		if s.fault != nil {
			break
		}
		at, end := line.Start, line.End
		if strings.TrimSpace(source.Text[at:end]) == "" {
			s.endParagraph()
		} else if start := tokens.Space(s.text[:end], at); start < end {
			s.line(start, start+len(strings.TrimSpace(s.text[start:end])), start == at)
		}
	}
	s.endParagraph()
	return s.list, s.fault
}

// lines yields the place of each line from an offset on, without its ending.
func (s *scanner) lines(from int) iter.Seq[derivation.Span] {
	return func(yield func(derivation.Span) bool) {
		for at := from; at < len(s.text); {
			end := tokens.LineEnd(s.text, at)
			if !yield(derivation.Span{Start: at, End: end}) {
				return
			}
			if at = end + 1; strings.HasPrefix(s.text[end:], "\r\n") {
				at++
			}
		}
	}
}

func (s *scanner) blankComments() {
	source := s.source.Text
	text, quoted := []byte(source), false
	for at := 0; at < len(text); at++ {
		quoted = (quoted != (text[at] == '"')) && text[at] != '\n'
		if quoted || text[at] != '/' && text[at] != '(' {
			continue
		}
		end, closed := tokens.Comment(source, at)
		if !closed {
			s.fail(at, at+2, "this comment is never closed by *)")
		}
		for i := at; i < end; i++ {
			if text[i] != '\n' && text[i] != '\r' {
				text[i] = ' '
			}
		}
		at = max(at, end-1)
	}
	s.text = string(text)
}

func (s *scanner) fail(start, end int, template string, parts ...string) {
	if s.fault == nil {
		s.fault = s.source.Fault(derivation.Span{Start: start, End: end}, "syntax", template, parts...)
	}
}

func (s *scanner) endParagraph() {
	s.next = premiseToken
	first := len(s.list)
	for first > 0 && s.list[first-1].Type == premiseToken {
		first--
	}
	if first == len(s.list) {
		return
	}
	at, hint := tokens.Span(s.list[first]), ""
	if nearest := derivation.Nearest(strings.Fields(s.list[first].Value)[0], keywords); nearest != "" {
		hint = "; a declaration that begins with " + nearest + " starts in column 1"
	}
	s.fail(at.Start, at.End, "this is no declaration, and no rule either, since no line of --- and a name follows it%s", hint)
}

func (s *scanner) line(start, end int, atMargin bool) {
	text := s.text[start:end]
	fields := strings.Fields(text)
	quotes := func(i int) bool { return len(fields) > i && fields[i][0] == '"' }
	switch first := fields[0]; {
	case atMargin && slices.Contains(keywords, first):
		s.endParagraph()
		s.list.Add(keywordToken, s.text, start, start+len(first))
		s.words(start+len(first), end)
		if first == "function" || first == "predicate" || first == "reduction" {
			s.next = equationToken
		}
	case atMargin && (first == "reading" || first == "properties") && s.opensBlock(start):
		s.list.Add(keywordToken, s.text, start, start+len(first))
		s.words(start+len(first), end)
		s.next = wordToken
	case s.next == wordToken || quotes(0) || quotes(1) && (first == "|" || first == "latex" || first == "means" || first == "needs"):
		s.words(start, end)
	case isBar(first):
		s.list.Add(barToken, s.text, start, start+len(first))
		if start += len(first); len(fields) > 2 && fields[1] == "or" {
			start = tokens.Space(s.text, start) + len("or")
			s.list.Add(orToken, s.text, start-len("or"), start)
		}
		s.words(start, end)
		s.next = conclusionToken
	case first == "where":
		s.list.Add(conditionToken, s.text, min(end, tokens.Space(s.text, start+len(first))), end)
	case s.next == premiseToken:
		s.premises(start, end)
	default:
		s.list.Add(s.next, s.text, start, end)
		if s.next == conclusionToken {
			s.next = premiseToken
		}
	}
}

func isBar(word string) bool { return len([]rune(word)) >= 3 && strings.Trim(word, "-─") == "" }

// opensBlock reports whether a line that begins with reading or properties is a declaration.
// Those are no reserved words: in a paragraph with a bar, or among equations, they begin a pattern.
func (s *scanner) opensBlock(at int) bool {
	if s.next != premiseToken {
		return false
	}
	for line := range s.lines(at) {
		if strings.TrimSpace(s.source.Text[line.Start:line.End]) == "" {
			break
		}
		if fields := strings.Fields(s.text[line.Start:line.End]); len(fields) > 0 && isBar(fields[0]) {
			return false
		}
	}
	return true
}

// premises cuts a line at each tab or run of three spaces.
func (s *scanner) premises(start, end int) {
	for at := start; at < end; at++ {
		if s.text[at] == '\t' || strings.HasPrefix(s.text[at:end], "   ") {
			s.list.Add(premiseToken, s.text, start, at)
			start = tokens.Space(s.text, at)
			at = start
		}
	}
	s.list.Add(premiseToken, s.text, start, end)
}

func (s *scanner) words(at, end int) {
	for at = tokens.Space(s.text[:end], at); at < end; at = tokens.Space(s.text[:end], at) {
		kind, rest := wordToken, s.text[at:end]
		n := strings.IndexAny(rest+" ", " \t,\"")
		switch {
		case rest[0] == '"':
			kind, n = stringToken, strings.IndexByte(rest[1:], '"')+2
			if n < 2 {
				s.fail(at, end, "this string is not closed on its line")
				return
			}
		case rest[0] == ',':
			kind, n = signToken, 1
		case rest[:n] == "::=" || rest[:n] == "|" || rest[:n] == ":":
			kind = signToken
		case strings.Trim(rest[:n], "0123456789") == "":
			kind = numberToken
		}
		s.list.Add(kind, s.text, at, at+n)
		at += n
	}
}
