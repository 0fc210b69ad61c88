package derivation

import (
	"sort"
	"sync"
	"unicode/utf8"
)

// A Span is the bytes of a [Source] from Start up to End.
type Span struct{ Start, End int }

// A Source is a text with the path that messages give for it.
type Source struct {
	Path, Text string

	once  sync.Once
	lines []int // where each line starts
	runes []int // the number of characters before each block
}

// Counting characters from the nearest block keeps many errors on one very
// long line from taking quadratic time.
const block = 256

func (s *Source) index() {
	s.lines = []int{0}
	count := 0
	for i := 0; i <= len(s.Text); i++ {
		if i%block == 0 {
			s.runes = append(s.runes, count)
		}
		if i == len(s.Text) {
			break
		}
		c := s.Text[i]
		if utf8.RuneStart(c) {
			count++
		}
		if c == '\n' || c == '\r' && (i+1 == len(s.Text) || s.Text[i+1] != '\n') {
			s.lines = append(s.lines, i+1)
		}
	}
}

func (s *Source) runesBefore(offset int) int {
	count := s.runes[offset/block]
	for i := offset - offset%block; i < offset; i++ {
		if utf8.RuneStart(s.Text[i]) {
			count++
		}
	}
	return count
}

// Position returns the line and the column, in characters, of a byte. Both count from 1.
func (s *Source) Position(offset int) (line, column int) {
	s.once.Do(s.index)
	offset = min(max(offset, 0), len(s.Text))
	line = sort.SearchInts(s.lines, offset+1)
	return line, s.runesBefore(offset) - s.runesBefore(s.lines[line-1]) + 1
}

// Line returns the place of a line, without its ending.
func (s *Source) Line(line int) Span {
	s.once.Do(s.index)
	span := Span{s.lines[line-1], len(s.Text)}
	if line < len(s.lines) {
		span.End = s.lines[line]
	}
	for span.End > span.Start && (s.Text[span.End-1] == '\n' || s.Text[span.End-1] == '\r') {
		span.End--
	}
	return span
}
