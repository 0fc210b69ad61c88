package tex

import (
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
)

// Macros may add this many tokens to a document, and up to three times as many to a large one.
const maxExpansion = 4_000_000

const longestArgument = 1_000_000

// A budget bounds the work on one document. Once it is passed, every stream ends.
type budget struct {
	tokens int
	passed string // the limit, in words
	at     token
}

func (b *budget) refuse(at token, limit string) {
	if b.passed == "" {
		b.passed, b.at = limit, at
	}
}

func (b *budget) spend(n int, at token) {
	if b.tokens -= n; b.tokens < 0 {
		b.refuse(at, "the trees and macros of this document expand past the limit of "+strconv.Itoa(maxExpansion)+" tokens")
	}
}

// deeper reports whether one more level of nesting is allowed.
func (b *budget) deeper(depth int, at token) bool {
	if depth > derivation.MaxDepth {
		b.refuse(at, "this is nested past the limit of "+strconv.Itoa(derivation.MaxDepth)+" levels")
	}
	return b.passed == ""
}

// A stream is tokens that have been put back, and then the rest of a text.
type stream struct {
	lexer
	*budget
	back []token // the next is last
}

func (s *stream) next() token {
	if s.passed != "" {
		return token{}
	}
	if n := len(s.back) - 1; n >= 0 {
		t := s.back[n]
		s.back = s.back[:n]
		return t
	}
	return s.lexer.next()
}

func (s *stream) push(list ...token) {
	for _, t := range slices.Backward(list) {
		if t.text != "" {
			s.back = append(s.back, t)
		}
	}
}

// solid returns the next token that is not a space.
func (s *stream) solid() token {
	for {
		if t := s.next(); t.text != " " {
			return t
		}
	}
}

// take consumes a token if it is next, spaces aside.
func (s *stream) take(text string) bool {
	var passed []token
	t := s.next()
	for ; t.text == " "; t = s.next() {
		passed = []token{t}
	}
	if t.text != text {
		s.push(append(passed, t)...)
	}
	return t.text == text
}

// until returns the tokens up to one that is outside all braces, and consumes
// that one. It stops short at a } that closes nothing, or at the end.
func (s *stream) until(end string) []token {
	var list []token
	for depth := 0; ; {
		t := s.next()
		switch {
		case t.text == "" || t.text == end && depth == 0:
			s.spend(len(list)/4, t)
			return list
		case t.text == "{":
			depth++
		case t.text == "}":
			if depth--; depth < 0 {
				s.push(t)
				return list
			}
		}
		if list = append(list, t); len(list) > longestArgument {
			s.refuse(list[0], "this argument passes the limit of "+strconv.Itoa(longestArgument)+" tokens")
		}
	}
}

// argument returns the contents of the next group, or the next token.
func (s *stream) argument() []token {
	switch t := s.solid(); t.text {
	case "{":
		return s.until("}")
	case "", "}":
		s.push(t)
		return nil
	default:
		return []token{t}
	}
}

// option returns the contents of an optional argument, and whether there was one.
func (s *stream) option() ([]token, bool) {
	if !s.take("[") {
		return nil, false
	}
	return s.until("]"), true
}

// over returns a stream of some tokens.
func (s *stream) over(list []token) *stream {
	inner := &stream{budget: s.budget}
	inner.push(list...)
	return inner
}
