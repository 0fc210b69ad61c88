package repair

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
)

// A kind is a way in which a text can be wrong.
type kind uint8

const (
	respelt   kind = iota // a sign or word stands for another
	misspelt              // a word is nearly one of the system's
	missing               // a symbol, or a part of a form
	extra                 // a token or two
	dangling              // an operator lacks an operand
	unpaired              // a bracket has no partner
	swapped               // two parts are in the wrong order
	bare                  // a phrase needs brackets
	bracketed             // a phrase has brackets that it must not have, or the wrong ones
	unmarked              // a name lacks the sigil of its sort
	reserved              // a word of the system is used as a name
	idiom                 // a whole form of another language
)

// A mistake is the same wherever it is made.
type mistake struct {
	kind     kind
	old, new string
}

// A change puts text in place of a span.
type change struct {
	derivation.Span
	text string
}

// An edit mends one mistake at one place.
type edit struct {
	mistake
	// changes are in the order of the text.
	changes []change
	// subject is what a message underlines.
	subject derivation.Span
	cost    int
	// meaning is what the new symbol is called, if it has a name.
	meaning string
	// foreign means that the old text is no symbol of the system.
	foreign bool
	// inner is that of the family by which it is respelt.
	inner bool
	// doubtful means that such an edit often parses by chance.
	doubtful bool
}

// What is longer than this is a phrase, which may have mistakes of its own.
const longestSign = 8

// undoes reports whether an edit would change a sign that an earlier one wrote.
func (d *draft) undoes(e edit) bool {
	adds := e.kind == unpaired || e.kind == missing || e.kind == bare
	return !adds && slices.ContainsFunc(d.places, func(place derivation.Span) bool {
		return e.subject.Start < place.End && place.Start < e.subject.End && place.End-place.Start <= longestSign
	})
}

// with returns the draft that an edit makes of d.
func (d *draft) with(e edit) *draft {
	next := &draft{text: d.text, edits: append(slices.Clip(d.edits), e)}
	next.places = append(slices.Clip(slices.Clone(d.places)), derivation.Span{Start: e.changes[0].Start, End: e.changes[len(e.changes)-1].End})
	own := &next.places[len(d.places)]
	for _, c := range slices.Backward(e.changes) {
		next.text = next.text[:c.Start] + c.text + next.text[c.End:]
		growth := len(c.text) - (c.End - c.Start)
		own.End += growth
		for i := range d.places {
			place := &next.places[i]
			if place.Start >= c.End {
				place.Start += growth
			}
			if place.End > c.Start {
				place.End += growth
			}
			place.End = min(max(place.End, 0), len(next.text))
			place.Start = min(max(place.Start, 0), place.End)
		}
	}
	placed := next.text[own.Start:own.End]
	own.Start += len(placed) - len(strings.TrimLeft(placed, " "))
	own.End = own.Start + len(strings.Trim(placed, " "))
	return next
}
