// Package figure lays derivation trees out, whatever they are then drawn with.
// It fits a tree to a width as papers do: by naming long contexts and terms,
// and by cutting subtrees out.
package figure

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// A Kind says what is drawn above a judgment.
type Kind uint8

// The kinds of figure.
const (
	Inference Kind = iota // a bar, its label, and the premises
	Assumed               // nothing
	Elided                // dots
	Cut                   // the number of the subtree that is drawn elsewhere
	Number                // as Cut, but the judgment is left out too
)

// A Figure is a tree to draw.
type Figure struct {
	Kind Kind
	// Step is what the figure shows, if it is of a derivation.
	Step *derivation.Step
	// Judgment is nil if it could not be read, and Text then has its source.
	Judgment *derivation.Term
	Text     string
	// Rule is the name of the rule, or ?. Lemma is set in its place for a lemma.
	Rule, Lemma string
	// Discharges is the number of the assumptions that the step discharges, or 0.
	Discharges int
	// Mark is "faulty", "open" or empty.
	Mark     string
	Premises []*Figure
	// Subtree numbers a figure that was cut out, and the place it was cut from.
	Subtree int

	box
}

// A box is a figure's extent. Offsets are from its left edge.
type box struct {
	width, judgment, label float64
	// from is where the judgment begins; the bar runs from left to right.
	from, left, right float64
	above             float64 // where the first premise's box begins
	height            int
}

// A Metric measures the parts of a figure.
type Metric struct {
	Term  func(*derivation.Term) float64
	Text  func(string) float64
	Label func(*Figure) float64
	// Gap is the space between premises, and Margin the bar's overhang on each side.
	Gap, Margin float64
	// Round makes an offset one that can be drawn at.
	Round func(float64) float64
	// Work, if set, pays for laying out.
	Work *derivation.Meter
}

// Walk visits f and then the figures above it.
func (f *Figure) Walk(visit func(*Figure)) {
	visit(f)
	for _, p := range f.Premises {
		p.Walk(visit)
	}
}

// Measure lays a tree out, and returns its width.
func (m Metric) Measure(f *Figure) float64 {
	for _, p := range f.Premises {
		m.Measure(p)
	}
	m.measureOwn(f)
	m.place(f)
	return f.width
}

func (m Metric) measureOwn(f *Figure) {
	switch {
	case f.Kind == Number:
		f.judgment = m.Text("D99")
	case f.Judgment == nil:
		f.judgment = m.Text(f.Text)
	default:
		f.judgment = m.Term(f.Judgment)
	}
	if f.Kind == Cut {
		f.judgment = max(f.judgment, m.Text("D99"))
	}
	if f.label = 0; f.Kind == Inference {
		f.label = m.Label(f)
	}
}

// place centres a judgment under the judgments of its premises, which are laid out already.
func (m Metric) place(f *Figure) {
	m.Work.Spend(2 * len(f.Premises))
	own := f.judgment + 2*m.Margin
	left, right, row := 0.0, own, 0.0
	f.height = 1
	for i, p := range f.Premises {
		if i == 0 {
			left = p.from - m.Margin
		} else {
			row += m.Gap
		}
		right, row, f.height = row+p.from+p.judgment+m.Margin, row+p.width, max(f.height, p.height+1)
	}
	from := left + m.Round((right-left-own)/2)
	f.above = max(0, -from)
	f.from, f.left, f.right = f.above+from+m.Margin, f.above+min(left, from), f.above+max(right, from+own)
	f.width = max(f.above+row, f.right+f.label)
}

// Split cuts subtrees out of f until each piece is within a width and a number
// of levels, where that can be done. It returns the pieces with f last, and
// numbers the others from next.
func (m Metric) Split(f *Figure, width float64, levels int, next *int) []*Figure {
	var pieces []*Figure
	for _, p := range f.Premises {
		more := m.Split(p, width, levels, next)
		pieces = append(pieces, more[:len(more)-1]...)
	}
	m.measureOwn(f)
	for m.place(f); f.width > width || f.height > levels; m.place(f) {
		i := m.toCut(f, width, levels)
		if i < 0 {
			break
		}
		p := f.Premises[i]
		stump := &Figure{Kind: Number, Judgment: p.Judgment, Text: p.Text, Subtree: p.Subtree}
		if p.Kind != Cut {
			*next++
			p.Subtree, stump.Subtree, pieces = *next, *next, append(pieces, p)
			if len(p.Premises) > 0 {
				stump.Kind = Cut
			}
		}
		m.Measure(stump)
		f.Premises[i] = stump
	}
	return append(pieces, f)
}

// toCut picks the premise whose removal helps most: a tall one, else the widest
// tree, else the widest judgment. It is -1 if no cut can help.
func (m Metric) toCut(f *Figure, width float64, levels int) int {
	if f.height > levels {
		return slices.IndexFunc(f.Premises, func(p *Figure) bool { return p.height >= levels })
	}
	if f.width <= f.judgment+2*m.Margin+f.label {
		return -1
	}
	best, most := -1, 0.0
	for i, p := range f.Premises {
		gain := p.width
		if len(p.Premises) > 0 {
			gain += width * 1000
		}
		if p.Kind != Number && gain > most {
			best, most = i, gain
		}
	}
	return best
}
