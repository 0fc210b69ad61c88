package render

// A table is fitted to a width as TeX fits a paragraph: each thing that troubles a reader has
// demerits, and the layout with the fewest wins. For one choice of names, the column that is
// cheapest to narrow gives way until the table fits. More names are tried only if that breaks a row.

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
)

// The demerits of a layout.
const (
	nameDemerits      = 1.0
	termNameDemerits  = 3.5
	breakDemerits     = 1.8  // a row that breaks at its turnstile, or a subtree that is cut out
	wrapDemerits      = 0.45 // a second line of words or rules; later ones have more
	unalignedDemerits = 1.0  // times the root of the number of judgments, in a column whose turnstiles are out of line
	squeezeDemerits   = 4    // times the part of its size that a tree loses
)

// A layout is a table that is set in a face.
type layout struct {
	columns []setColumn
	legend  []piece
	// width is that of the columns with their gaps, and widest is that or an entry of the legend.
	width, widest float64
	demerits      float64
	broken        bool
}

type fitter struct {
	*glossary
	face  face
	width float64
}

// The search is bounded by the number of names, and each of its stages by a rough amount of work.
const mostNames, stageWork = 600, 6_000_000

// effort returns how many names may be chosen, and up to how many each may have a layout of its own.
func (f fitter) effort() (most, singly int) {
	c, cells, text := f.census(nil), len(f.cells)*len(f.table.Rows), 0
	for _, column := range f.cells {
		for _, p := range column {
			if p != nil {
				text += c.length[p.id]
			}
		}
	}
	return min(mostNames, stageWork/(1+3*len(f.phrases)+4*cells)), stageWork / (1 + 4*text + 100*cells)
}

// fit returns the phrases to name. If the table is short of room, its sentences become notes first.
func (f fitter) fit() []*phrase {
	least := f.layout(nil)
	if !least.hasTrees() && (least.demerits > 0) {
		f.table = f.table.withFootnotes(f.work)
		least = f.layout(nil)
	}
	if !least.broken && least.widest <= f.width {
		return nil
	}
	names, least := f.search(nil, least, false)
	if least.widest > f.width {
		names, _ = f.search(names, least, true)
	}
	return names
}

// search tries to better some names and their layout. It may name the subjects of judgments, or not.
func (f fitter) search(best []*phrase, least layout, subjects bool) ([]*phrase, layout) {
	var chosen []*phrase
	most, singly := f.effort()
	try := func(names []*phrase) {
		if l := f.layout(names); l.demerits < least.demerits {
			best, least = names, l
		}
	}
	for more := true; more && len(chosen) < most && demeritsOf(chosen) < least.demerits; {
		step := 1
		if len(chosen) >= singly {
			step = min(1+3*len(chosen), most-len(chosen))
		}
		for ; step > 0 && more; step-- {
			p := f.next(chosen, int(0.8*f.width/f.face.spacing().letter), subjects)
			if more = p != nil; more {
				chosen = append(chosen, p)
			}
		}
		try(chosen)
	}
	// A later name may have made an earlier one needless.
	if len(best) <= singly {
		for i := len(best) - 1; i >= 0; i-- {
			try(slices.Concat(best[:i], best[i+1:]))
		}
	}
	return best, least
}

func demeritsOf(names []*phrase) float64 {
	total := 0.0
	for _, p := range names {
		if p.isTerm() {
			total += termNameDemerits
		} else {
			total += nameDemerits
		}
	}
	return total
}

func (f fitter) layout(names []*phrase) layout {
	n, s := f.rename(names, f.face.spacing().subscripts), f.face.spacing()
	l := layout{demerits: demeritsOf(names)}
	choices := make([][]setColumn, len(n.columns))
	for i, cells := range n.columns {
		c := newColumn(f.face, f.table.Columns[i].Heading, cells, f.work)
		if share := f.table.share(i); share > 0 && s.shares {
			room := share*(f.width-s.edge) - s.gap
			choices[i] = []setColumn{c.set(room)}
			choices[i][0].width, choices[i][0].fixed = max(room, choices[i][0].width), true
		} else {
			choices[i] = c.choices(f.width)
		}
	}
	gaps := s.edge + s.gap*float64(len(choices))
	l.columns, l.width = narrow(choices, f.width-gaps), gaps
	for _, c := range l.columns {
		l.width, l.demerits, l.broken = l.width+c.width, l.demerits+c.demerits, l.broken || c.broken
	}
	l.widest = l.width
	for _, entry := range n.legend {
		// An author's definition may be used as two sorts.
		if p := f.face.equation(entry[0], entry[1]); !slices.Contains(l.legend, p) {
			l.legend, l.widest = append(l.legend, p), max(l.widest, p.width+s.margin)
		}
		f.work.Spend(len(l.legend) / 4)
	}
	if l.widest > f.width {
		excess := (l.widest + max(l.width, f.width) - 2*f.width) / f.width
		l.demerits += s.overflow * excess * float64(10+len(f.table.Rows))
	}
	return l
}

// narrow takes one of each column's choices, which run from wide to narrow, so that they fit a room if they can.
func narrow(choices [][]setColumn, room float64) []setColumn {
	taken := make([]setColumn, len(choices))
	for {
		excess := -room
		for i, c := range choices {
			taken[i], excess = c[0], excess+c[0].width
		}
		column, choice, cheapest := -1, 0, math.Inf(1)
		for i, c := range choices {
			for j, narrower := range c {
				gain := min(excess, c[0].width-narrower.width)
				if price := (narrower.demerits - c[0].demerits) / gain; gain > 0 && price < cheapest {
					column, choice, cheapest = i, j, price
				}
			}
		}
		if column < 0 {
			return taken
		}
		choices[column] = choices[column][choice:]
	}
}

// withFootnotes returns the table with each sentence moved to the notes, and a mark in its place.
func (t *Table) withFootnotes(work *derivation.Meter) *Table {
	moved, marks := *t, map[string]string{}
	moved.Rows, moved.Notes = nil, nil
	for _, row := range t.Rows {
		row = slices.Clone(row)
		for i, c := range row {
			if c.parts == nil {
				continue
			}
			text := c.metered(work).text()
			if marks[text] == "" {
				marks[text] = strconv.Itoa(len(marks) + 1)
				moved.Notes = append(moved.Notes, Sentence(Words("Note "+marks[text]+": "), c))
			}
			row[i] = Words("note " + marks[text])
		}
		moved.Rows = append(moved.Rows, row)
	}
	moved.Notes = append(moved.Notes, t.Notes...)
	return &moved
}

// share returns the part of the width that a column was given, or 0 if none was given any.
func (t *Table) share(column int) float64 {
	total, given := 0.0, false
	for _, c := range t.Columns {
		total, given = total+cmp.Or(c.Share, 1), given || c.Share > 0
	}
	if !given {
		return 0
	}
	return cmp.Or(t.Columns[column].Share, 1) / total
}
