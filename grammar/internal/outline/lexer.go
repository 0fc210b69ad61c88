package outline

// The lexer knows nothing of any system. It yields each judgment as one token,
// which runs up to the word by. That keeps participle's work in proportion to
// the number of steps, lets judgments be parsed in parallel, and confines a
// syntax error to one step.

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

const (
	judgmentToken lexer.TokenType = -2 - iota
	ruleToken
	lemmaToken
	openToken
	headToken // a judgment, its rule and the { of its premises, as participle gets them
	leftToken
	rightToken
	semicolonToken
	systemToken
	defineToken
	labelToken
)

var definition = tokens.Definition{
	"EOF": lexer.EOF, "Judgment": judgmentToken, "Rule": ruleToken, "Lemma": lemmaToken, "Open": openToken,
	"Head": headToken, "Left": leftToken, "Right": rightToken, "Semicolon": semicolonToken,
	"System": systemToken, "Define": defineToken, "Label": labelToken,
}

// The numbers of steps and of faults that a file can hold.
const (
	MaxSteps  = 2_000_000
	MaxFaults = 100_000
)

// A step has at most a judgment, a rule, two braces and a semicolon.
const tokensInStep = 5

type scanner struct {
	*reader
	text  string
	at    int
	list  []token
	open  []int // the first token of each step whose premises are being read
	steps int
	// unbalanced means that some brace has no partner. A } that has none is in the list.
	unbalanced bool
}

func (s *scanner) add(kind lexer.TokenType, start, end int) {
	s.push(kind, start, end)
	s.at = end
}

func (s *scanner) push(kind lexer.TokenType, start, end int) {
	s.list = append(s.list, token{start: int32(start), end: int32(end), kind: int8(kind)})
}

func (s *scanner) run() {
	for s.skip(); s.at < len(s.text) && !s.Refused; s.skip() {
		switch c := s.text[s.at]; {
		case c == ';' && !s.follows(semicolonToken, leftToken):
			s.add(semicolonToken, s.at, s.at+1)
		case c == ';' && s.endsLine(s.at+1): // any other may begin a judgment whose context is empty
			s.fault(s.at, s.at+1, "expected a judgment before this ;")
			s.at++
		case c == ',' && len(s.open) > 0 && !s.follows(semicolonToken, leftToken):
			s.add(semicolonToken, s.at, s.at+1)
		case len(s.open) > 0 && (c == '}' || s.closesBracket()):
			s.add(rightToken, s.at, s.at+1)
			first := s.open[len(s.open)-1]
			s.list[first].length, s.open = int32(len(s.list)-first), s.open[:len(s.open)-1]
		case c == '}':
			s.add(rightToken, s.at, s.at+1)
			s.unbalanced = true
		case !s.directive():
			s.step()
		}
		if len(s.list) > 6*MaxSteps {
			s.refuse(s.at, "this file passes the limit of "+strconv.Itoa(MaxSteps)+" steps")
		}
		if len(s.Faults) > MaxFaults {
			s.refuse(s.at, "this file passes the limit of "+strconv.Itoa(MaxFaults)+" errors")
		}
	}
	if !s.Refused && (s.unbalanced || len(s.open) > 0) {
		s.balance()
	}
}

// closesBracket reports whether a ) or ] stands here as a } would.
func (s *scanner) closesBracket() bool {
	return (s.text[s.at] == ')' || s.text[s.at] == ']') && (s.endsLine(s.at+1) || s.endsStep(s.at+1))
}

func (s *scanner) follows(kinds ...lexer.TokenType) bool {
	for _, kind := range kinds {
		if len(s.list) > 0 && lexer.TokenType(s.list[len(s.list)-1].kind) == kind {
			return true
		}
	}
	return len(s.list) == 0 || lexer.TokenType(s.list[len(s.list)-1].kind) <= systemToken
}

// skip passes white space and comments, and keeps the comments.
func (s *scanner) skip() {
	for {
		if s.at = tokens.Space(s.text, s.at); !s.comment() {
			return
		}
	}
}

func (s *scanner) comment() bool {
	end, closed := tokens.Comment(s.text, s.at)
	if end == s.at {
		return false
	}
	if !closed {
		s.fault(s.at, s.at+2, "this comment is never closed by *)")
	}
	before := strings.TrimRight(s.text[:s.at], " \t")
	s.Comments = append(s.Comments, derivation.Comment{
		Text: lineEnds.Replace(strings.TrimRight(s.written(s.at, end), " \t")), Span: derivation.Span{Start: s.at, End: end},
		Trailing: before != "" && before[len(before)-1] != '\n' && before[len(before)-1] != '\r',
	})
	s.at = end
	return true
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// directive takes a system line, a definition or a label, if one starts here.
func (s *scanner) directive() bool {
	if c := s.text[s.at]; c != 's' && c != 'd' && c != 'p' && c != 'e' {
		return false
	}
	start := s.at
	kind, length := directiveAt(s.text[start:])
	if length == 0 {
		return false
	}
	end := start + length
	if s.at = end; kind == defineToken {
		for s.at < len(s.text) && s.text[s.at] != '\n' && s.text[s.at] != '\r' {
			if !s.comment() {
				if s.at++; s.text[s.at-1] > ' ' {
					end = s.at
				}
			}
		}
	}
	s.push(kind, start, end)
	s.unbalanced, s.open = s.unbalanced || len(s.open) > 0, s.open[:0]
	return true
}

func (s *scanner) step() {
	if s.steps++; s.steps > MaxSteps {
		s.refuse(s.at, "this file passes the limit of "+strconv.Itoa(MaxSteps)+" steps")
		return
	}
	start, first := s.at, len(s.list)
	s.push(judgmentToken, start, s.judgment())
	switch {
	case isWord(s.text, s.at, "by"):
		s.justification()
	case s.at < len(s.text) && s.text[s.at] == '?':
		s.add(openToken, s.at, s.at+1)
		return
	}
	named := s.at
	if s.skip(); s.opensPremises(named) {
		s.add(leftToken, s.at, s.at+1)
		if s.open = append(s.open, first); len(s.open) > derivation.MaxDepth {
			s.refuse(s.at-1, "this derivation is nested past the limit of "+strconv.Itoa(derivation.MaxDepth)+" levels")
		}
	}
}

// opensPremises reports whether a { stands here for the step that has been read up to named, or a ( or [ that is meant as one.
func (s *scanner) opensPremises(named int) bool {
	switch {
	case s.at == len(s.text):
		return false
	case s.text[s.at] == '(' || s.text[s.at] == '[':
		return !s.endsLine(named) && (s.endsLine(s.at+1) || s.holdsStep(s.at))
	}
	return s.text[s.at] == '{' && (!s.endsLine(named) || !s.bracedJudgment())
}

// holdsStep reports whether a bracket is still open at the next `by` on its line, and so is no part of a judgment.
func (s *scanner) holdsStep(left int) bool {
	line := s.text[left:min(len(s.text), left+longestBraced)]
	before, _, found := strings.Cut(line[:tokens.LineEnd(line, 0)], " by ")
	closing := map[byte]string{'(': ")", '[': "]", '{': "}"}[line[0]]
	return found && strings.Count(before, line[:1]) > strings.Count(before, closing)
}

// bracedJudgment reports whether the { here begins a judgment, as that of a Hoare
// triple does: it is closed on its line with no step inside, and text follows.
func (s *scanner) bracedJudgment() bool {
	line := s.text[s.at+1 : min(len(s.text), s.at+longestBraced)]
	line = line[:tokens.LineEnd(line, 0)]
	inside, after, closed := strings.Cut(line, "}")
	after = strings.TrimSpace(after[tokens.Skip(after, 0):])
	if !closed || after == "" || after[0] == ';' || after[0] == '}' || strings.TrimSpace(inside) == "" {
		return false
	}
	return !strings.Contains(inside, "?") && !slices.Contains(strings.Fields(inside), "by")
}

const longestBraced = 1000

func isWord(text string, at int, word string) bool {
	if !strings.HasPrefix(text[at:], word) || tokens.Name(text, at) != at+len(word) {
		return false
	}
	before, _ := utf8.DecodeLastRuneInString(text[:at])
	return !derivation.IsNameRune(before)
}
