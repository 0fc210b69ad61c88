package outline

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

// The bytes at which a judgment might end.
var stops = [256]bool{'b': true, '?': true, '{': true, '}': true, '/': true, '(': true, '\n': true, '\r': true}

// judgment moves to whatever ends the judgment that starts here, and returns
// the end of its text. That is by or a bare ?, unless the step is faulty; then
// it is the best guess at where the next thing begins.
func (s *scanner) judgment() (end int) {
	text, start, comments := s.text, s.at, len(s.Comments)
	var braces []int
	for s.at = nextStop(text, s.at); s.at < len(text); s.at = nextStop(text, s.at) {
		at, ends := s.at, false
		switch text[at] {
		case 'b':
			ends = isWord(text, at, "by")
		case '?':
			ends = len(braces) == 0 && s.bareOpen(text[start:s.trim(start, at, comments)])
		case '{':
			if len(braces) < derivation.MaxDepth {
				braces = append(braces, at)
			}
			ends = s.opensSteps(braces)
		case '}':
			if ends = len(braces) == 0; ends {
				break
			}
			left := braces[len(braces)-1]
			if braces = braces[:len(braces)-1]; left == at-1 && left > start && s.endsStep(at+1) {
				return s.trim(start, s.rewind(left), comments)
			}
		case '\n', '\r':
			_, length := directiveAt(text[at+1:])
			ends = length > 0
		default:
			if s.comment() {
				continue
			}
		}
		if ends {
			break
		}
		s.at++
	}
	return s.trim(start, s.endWithin(braces, start), comments)
}

func nextStop(text string, at int) int {
	for at < len(text) && !stops[text[at]] {
		at++
	}
	return at
}

// endWithin returns where a judgment ends, given its braces that are still open.
func (s *scanner) endWithin(braces []int, start int) int {
	// A { that is still open began the premises of a step that lacks its by, if it ends a line or stands apart.
	for _, left := range braces {
		if left > start && (s.endsLine(left+1) || len(braces) == 1 && s.standsApart(left)) {
			return s.rewind(left)
		}
	}
	return s.at
}

// standsApart reports whether a { has a space on each side, and is closed later on its line.
func (s *scanner) standsApart(left int) bool {
	line := s.text[left:min(len(s.text), left+longestBraced)]
	line = line[:tokens.LineEnd(line, 0)]
	return strings.HasPrefix(s.text[left-1:], " { ") && strings.Count(line, "}") >= strings.Count(line, "{")
}

func (s *scanner) rewind(to int) int {
	for len(s.Comments) > 0 && s.Comments[len(s.Comments)-1].Span.Start >= to {
		s.Comments = s.Comments[:len(s.Comments)-1]
	}
	s.at = to
	return to
}

// trim returns end without the white space before it, or the comments from the given one on.
func (s *scanner) trim(start, end, comments int) int {
	for i := len(s.Comments) - 1; ; i-- {
		if i >= comments && tokens.Space(s.text[:end], s.Comments[i].Span.End) == end {
			end = s.Comments[i].Span.Start
			continue
		}
		return start + len(strings.TrimRightFunc(s.text[start:end], unicode.IsSpace))
	}
}

func (s *scanner) endsLine(at int) bool {
	next := tokens.Skip(s.text, at)
	return next == len(s.text) || strings.ContainsAny(s.text[at:next], "\r\n")
}

func (s *scanner) endsStep(at int) bool {
	return strings.HasPrefix(s.text[at:], ";") && s.endsLine(at+1)
}

// bareOpen reports whether the ? here follows a whole judgment, as CoPL allows.
// The other reading is a part left out of the judgment that began with before.
func (s *scanner) bareOpen(before string) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	operand := derivation.IsNameRune(last) || strings.ContainsRune(")]}⟩>⌉⌋⟧⊥⊤∅•?⊢", last)
	if !operand || strings.HasSuffix(before, "->") || strings.HasSuffix(before, "=>") {
		return false
	}
	next := tokens.Skip(s.text, s.at+1)
	if next == len(s.text) || s.text[next] == ';' || s.text[next] == '}' {
		return true
	}
	return len(s.open) == 0 && s.endsLine(s.at+1) && !isWord(s.text, next, "by") && s.text[next] != ':'
}

// opensSteps reports whether many braces in a row have ended their lines. Giving up
// then keeps a file of steps that all lack by from being scanned once for each.
func (s *scanner) opensSteps(braces []int) bool {
	const many = 8
	return len(braces) > many && !slices.ContainsFunc(braces[len(braces)-many:], func(left int) bool { return !s.endsLine(left + 1) })
}
