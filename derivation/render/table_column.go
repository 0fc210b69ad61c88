package render

// A column is set to a width in lines of pieces, none of which is ever broken. A formula is one
// piece, and a judgment is two: what stands before its turnstile, and the rest.

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
)

// A piece is text in some format, and its width there.
type piece struct {
	text  string
	width float64
}

func (p piece) then(q piece) piece { return piece{p.text + q.text, p.width + q.width} }

// A face writes and measures the contents of cells in one format.
type face interface {
	spacing() spacing
	words(text string) piece
	rule(name string) piece
	// term returns a whole term and, if it has a turnstile, what stands before that and from there on.
	term(Cell) (whole, left, right piece)
	equation(name, body Cell) piece
	metric(Cell) figure.Metric
	// tree returns the lines of a figure, and clause those of a cell that holds a case of a rule.
	tree(Cell, *figure.Figure) drawing
	clause(Cell) drawing
	// squeeze returns a drawing at a scale, which is no less than the spacing's.
	squeeze(d drawing, scale float64) drawing
}

type spacing struct {
	// gap is the room that each column takes beyond its contents, and edge is what the table takes besides.
	gap, edge float64
	// margin is the room that a line under the table takes beyond its contents.
	margin float64
	// letter is the usual width of a character.
	letter        float64
	space, indent piece
	// unbroken is the width up to which a judgment is never broken.
	unbroken float64
	// squeeze is the least scale that a tree may be drawn at.
	squeeze float64
	// overflow weighs the demerits of a table that is too wide.
	overflow float64
	// subscripts means that names end in ₁ and not in 1, and shares that [Column.Share] counts.
	subscripts, shares bool
}

// A drawing is the lines of a cell, with its width and its height in lines of text.
type drawing struct {
	lines         []string
	width, height float64
}

// A setCell is a cell at some width. A judgment on one line has its two sides too.
type setCell struct {
	drawing
	left, right piece
	// squeezed is the part of its size that a tree has lost.
	squeezed float64
}

type setColumn struct {
	*column
	room, width, demerits float64
	// turnstile is the width of the part before the turnstiles, if they are aligned.
	turnstile              float64
	aligned, broken, fixed bool
}

// A writtenCell has the pieces of a cell that is not drawn: words, or else a whole term and perhaps its two sides.
type writtenCell struct {
	Cell
	words              []piece
	whole, left, right piece
}

type column struct {
	face    face
	work    *derivation.Meter
	heading piece
	cells   []writtenCell
	trees   bool
}

func newColumn(f face, heading string, cells []Cell, work *derivation.Meter) *column {
	c := &column{face: f, work: work, heading: f.words(heading), cells: make([]writtenCell, len(cells))}
	for i, cell := range cells {
		w := writtenCell{Cell: cell}
		switch {
		case cell.drawn():
			c.trees = true
		case cell.term != nil:
			w.whole, w.left, w.right = f.term(cell)
			w.words = []piece{w.whole}
		default:
			w.words = appendWords(f, []piece{{}}, cell)
		}
		work.Spend(cellCost)
		c.cells[i] = w
	}
	return c
}

// appendWords adds a cell of running text to some words. It continues the last of them.
func appendWords(f face, words []piece, c Cell) []piece {
	var more []piece
	switch {
	case c.parts != nil:
		for _, part := range c.parts {
			words = appendWords(f, words, part)
		}
		return words
	case c.term != nil:
		whole, _, _ := f.term(c)
		more = []piece{whole}
	case len(c.rules) > 0:
		for i, name := range c.rules {
			if more = append(more, f.rule(name)); i < len(c.rules)-1 {
				more[i] = more[i].then(f.words(","))
			}
		}
	default:
		for word := range strings.SplitSeq(c.words, " ") {
			more = append(more, f.words(word))
		}
	}
	words[len(words)-1] = words[len(words)-1].then(more[0])
	return append(words, more[1:]...)
}

// fill sets words in lines of a width, with a space between them.
func fill(words []piece, space piece, room float64) drawing {
	var d drawing
	for len(words) > 0 {
		texts, width := []string{words[0].text}, words[0].width
		for words = words[1:]; len(words) > 0 && width+space.width+words[0].width <= room; words = words[1:] {
			texts, width = append(texts, words[0].text), width+space.width+words[0].width
		}
		d.lines, d.width, d.height = append(d.lines, strings.Join(texts, space.text)), max(d.width, width), d.height+1
	}
	return d
}

// So many widths are tried for each column.
const widthsTried = 20

// choices returns ways to set the column in a table of some width, from the most ample to the narrowest.
func (c *column) choices(table float64) []setColumn {
	choices := []setColumn{c.set(math.Inf(1))}
	if math.IsInf(table, 1) {
		return choices
	}
	least, most := c.set(0).width, min(table, choices[0].width)
	for i := widthsTried; i >= 0 && least < choices[0].width; i-- {
		// The slack is for rounding, which must not break the cell that the least width is taken from.
		choices = append(choices, c.set(least+max(0, most-least)*float64(i)/widthsTried+1e-6))
	}
	return choices
}

// set measures the column with its cells kept within a room, where they can be.
// The turnstiles of the rows that do not break are aligned if there is room for all of them.
func (c *column) set(room float64) setColumn {
	s := setColumn{column: c, room: room, width: c.heading.width}
	subtrees, judgments, right := 0, 0.0, 0.0
	for i, w := range c.cells {
		cell := s.cell(i, &subtrees)
		switch s.width = max(s.width, cell.width); {
		case cell.right.text != "":
			s.turnstile, right, judgments = max(s.turnstile, cell.left.width), max(right, cell.right.width), judgments+1
		case w.right.text != "":
			s.demerits, s.broken = s.demerits+breakDemerits, true
		case w.drawn():
			s.demerits += squeezeDemerits * cell.squeezed
		default:
			s.demerits += wrapDemerits * math.Pow(cell.height-1, 1.5)
		}
	}
	if s.aligned = judgments > 0 && s.turnstile+right <= max(room, s.width); s.aligned {
		s.width = max(s.width, s.turnstile+right)
	} else {
		s.demerits += unalignedDemerits * math.Sqrt(judgments)
	}
	s.demerits += breakDemerits * float64(subtrees)
	return s
}

// cell sets one cell. The subtrees that it cuts out are numbered after those so far.
func (s setColumn) cell(row int, subtrees *int) setCell {
	w, spacing := s.cells[row], s.face.spacing()
	s.work.Spend(4 + len(w.words))
	switch {
	case w.clause != nil:
		return s.squeezed(s.face.clause(w.Cell))
	case w.tree != nil:
		return s.squeezed(s.tree(w.Cell, subtrees))
	case w.right.text == "":
		return setCell{drawing: fill(w.words, spacing.space, s.room)}
	}
	// A break has to gain more than a few characters.
	if width := max(w.left.width, spacing.indent.width+w.right.width); w.whole.width > max(s.room, spacing.unbroken) && width < w.whole.width-3*spacing.letter {
		return setCell{drawing: drawing{[]string{w.left.text, spacing.indent.text + w.right.text}, width, 2}}
	}
	return setCell{drawing: drawing{[]string{w.whole.text}, w.whole.width, 1}, left: w.left, right: w.right}
}

func (s setColumn) squeezed(d drawing) setCell {
	scale := max(s.face.spacing().squeeze, s.room/d.width)
	if scale >= 1 {
		return setCell{drawing: d}
	}
	return setCell{drawing: s.face.squeeze(d, scale), squeezed: 1 - scale}
}

// tree draws a tree under the subtrees that had to be cut out of it. A single step is never cut.
func (s setColumn) tree(c Cell, subtrees *int) drawing {
	var d drawing
	metric, spacing, whole := s.face.metric(c), s.face.spacing(), c.figure()
	if !slices.ContainsFunc(whole.Premises, func(p *figure.Figure) bool { return p.Kind == figure.Inference }) {
		return s.face.tree(c, whole)
	}
	metric.Work = s.work
	for _, f := range metric.Split(whole, max(s.room/spacing.squeeze, narrowestTree*spacing.letter), math.MaxInt, subtrees) {
		part := s.face.tree(c, f)
		d = drawing{append(d.lines, part.lines...), max(d.width, part.width), d.height + part.height}
	}
	return d
}

// A tree is not cut to fewer characters than this.
const narrowestTree = 36

// rows returns the cells of a layout.
func (l layout) rows(count int) [][]setCell {
	rows, subtrees := make([][]setCell, count), 0
	for n := range rows {
		for _, c := range l.columns {
			rows[n] = append(rows[n], c.cell(n, &subtrees))
		}
	}
	return rows
}

func (l layout) hasTrees() bool {
	return slices.ContainsFunc(l.columns, func(c setColumn) bool { return c.trees })
}

// under returns the lines of the legend and the notes. They are as wide as the table, or as a short line of prose.
func (f fitter) under(l layout, between piece) []string {
	s := f.face.spacing()
	room := min(f.width, max(l.widest, 60*s.letter)) - s.margin
	lines := fill(l.legend, between, room).lines
	for _, note := range f.table.Notes {
		lines = append(lines, fill(appendWords(f.face, []piece{{}}, note.metered(f.work)), s.space, room).lines...)
	}
	return lines
}

func newFitter(g *glossary, f face, width float64) fitter {
	return fitter{g, f, cmp.Or(width, math.Inf(1))}
}
