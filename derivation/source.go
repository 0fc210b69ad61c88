package derivation

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Span is the bytes of a [Source] from Start up to End.
type Span struct{ Start, End int }

// A Source is a text with the path that messages give for it.
type Source struct {
	Path, Text string
	// Original is set if Text was made from another text, as from LaTeX. Places
	// are then given in the original, and Pieces say where each part came from.
	Original *Source
	Pieces   []Piece
	// Included has the other files that Text was made from, in the order of their places.
	Included []Inclusion

	once  sync.Once
	lines []int // where each line starts
	runes []int // the number of characters before each block
}

// A Piece says that the text from At up to the next piece came from the bytes
// of the original from Start to End: byte for byte if both are as long.
type Piece struct{ At, Start, End int32 }

// An Inclusion is a file that an original includes. A [Piece] gives a place in
// it by counting on from At, which is past the end of the original.
type Inclusion struct {
	At     int
	Source *Source
}

// Resolve returns the text that someone wrote, and the part of it that a span came from.
func (s *Source) Resolve(span Span) (*Source, Span) {
	if s.Original == nil {
		return s, span
	}
	if len(s.Pieces) == 0 {
		return s.Original, Span{}
	}
	from := func(offset int) Span {
		i := max(0, sort.Search(len(s.Pieces), func(i int) bool { return int(s.Pieces[i].At) > offset })-1)
		p, next := s.Pieces[i], len(s.Text)
		if i+1 < len(s.Pieces) {
			next = int(s.Pieces[i+1].At)
		}
		if at := int(p.Start) + offset - int(p.At); next-int(p.At) == int(p.End-p.Start) {
			return Span{min(at, int(p.End)), min(at+1, int(p.End))}
		}
		return Span{int(p.Start), int(p.End)}
	}
	first := from(span.Start)
	if span.End <= span.Start {
		return s.inFile(Span{first.Start, first.Start})
	}
	return s.inFile(Span{first.Start, max(first.End, from(span.End-1).End)})
}

// inFile returns the file in which a place begins, and the part of the place that is in that file.
func (s *Source) inFile(at Span) (*Source, Span) {
	file, base := s.Original, 0
	if i := sort.Search(len(s.Included), func(i int) bool { return s.Included[i].At > at.Start }); i > 0 {
		file, base = s.Included[i-1].Source, s.Included[i-1].At
	}
	return file, Span{min(at.Start-base, len(file.Text)), min(at.End-base, len(file.Text))}
}

// Written returns the text that someone wrote: the original, if there is one.
func (s *Source) Written() *Source {
	if s.Original != nil {
		return s.Original
	}
	return s
}

// Counting characters from the nearest block keeps many errors on one very
// long line from taking quadratic time.
const block = 256

func (s *Source) index() {
	s.lines = make([]int, 1, 1+strings.Count(s.Text, "\n"))
	s.runes = make([]int, 0, 1+len(s.Text)/block)
	count := 0
	for i := 0; i <= len(s.Text); i++ {
		if i%block == 0 {
			s.runes = append(s.runes, count)
		}
		if i == len(s.Text) {
			break
		}
		if utf8.RuneStart(s.Text[i]) {
			count++
		}
		if s.endsLine(i) {
			s.lines = append(s.lines, i+1)
		}
	}
}

func (s *Source) endsLine(i int) bool {
	return s.Text[i] == '\n' || s.Text[i] == '\r' && (i+1 == len(s.Text) || s.Text[i+1] != '\n')
}

// A place within this many bytes of the start is found with no index. In most valid files no other is asked for.
const nearStart = 1024

// countTo is [Source.Position], by counting from the start.
func (s *Source) countTo(offset int) (line, column int) {
	line, column = 1, 1
	for i := range offset {
		if s.endsLine(i) {
			line, column = line+1, 1
		} else if utf8.RuneStart(s.Text[i]) {
			column++
		}
	}
	return line, column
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
	if s.Original != nil {
		original, at := s.Resolve(Span{offset, offset})
		return original.Position(at.Start)
	}
	offset = min(max(offset, 0), len(s.Text))
	if offset < nearStart {
		return s.countTo(offset)
	}
	s.once.Do(s.index)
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
