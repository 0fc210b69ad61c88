package outline

// What follows the word by.

import (
	"strings"
	"unicode/utf8"

	"github.com/deriv/deriv/grammar/internal/tokens"
)

func (s *scanner) justification() {
	s.at += len("by")
	s.skip()
	kind := ruleToken
	if isWord(s.text, s.at, "lemma") && nameEnd(s.text, s.at) == s.at+len("lemma") {
		s.at += len("lemma")
		s.skip()
		kind = lemmaToken
	}
	end := nameEnd(s.text, s.at)
	if _, length := directiveAt(s.text[s.at:]); length > 0 {
		end = s.at
	}
	if kind == ruleToken && s.text[s.at:end] == "?" {
		kind = openToken
	}
	if kind == ruleToken && end > s.at {
		end = s.ruleEnd(end)
	}
	s.add(kind, s.at, end)
}

// ruleEnd returns the end of what is meant as a rule's name, given that of its first word.
// It leaves out a comma that is meant as a ;, and takes in words that can begin no other step.
func (s *scanner) ruleEnd(end int) int {
	next := tokens.Skip(s.text, end)
	switch {
	case strings.HasPrefix(s.text[end:], "; {") && s.endsLine(end+len("; {")):
		return end + 1
	case next == len(s.text) || strings.IndexByte("{};,", s.text[next]) >= 0:
		return end
	case s.text[end-1] == ',' && end-1 > s.at && len(s.open) > 0:
		return end - 1
	case strings.ContainsAny(s.text[end:next], "\r\n"):
		return end
	}
	line := s.text[:tokens.LineEnd(s.text[:min(len(s.text), next+longestBraced)], next)]
	last := end
	for next < len(line) && strings.IndexByte("{};", line[next]) < 0 {
		word := line[next:max(next+1, nameEnd(line, next))]
		if word == "by" || strings.Contains(word, "?") {
			return end
		}
		if len(word) == 1 && strings.ContainsAny(word, "([)]") && (s.endsLine(next+1) || s.endsStep(next+1)) {
			return last
		}
		last = next + len(word)
		next = tokens.Space(line, last)
		if tokens.Skip(line, next) > next {
			break
		}
	}
	// Outside any braces, they may begin a judgment that goes on.
	after := tokens.Skip(s.text, last)
	premises := strings.HasPrefix(s.text[after:], "{") && (s.endsLine(after+1) || s.holdsStep(after))
	if _, directive := directiveAt(s.text[last-len(strings.TrimSpace(s.text[end:last])):]); directive > 0 || len(s.open) == 0 && !premises && after < len(s.text) {
		return end
	}
	return last
}

// nameEnd returns the end of the name of a rule or lemma, which may hold signs.
func nameEnd(text string, at int) int {
	for ; at < len(text); at++ {
		switch c := text[at]; {
		case c == '{' || c == '}' || c == ';' || c <= ' ' || c >= utf8.RuneSelf && utf8.RuneStart(c) && tokens.Space(text, at) > at:
			return at
		case (c == '/' || c == '(') && tokens.Skip(text, at) > at:
			return at
		}
	}
	return at
}
