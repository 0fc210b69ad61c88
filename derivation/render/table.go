package render

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
	"github.com/olekukonko/ll"
	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/deriv/deriv/derivation"
)

// A Table is rows of cells under headings. It is fitted to [Options.Width] without breaking a formula: its
// long contexts, types and terms get names, which a legend explains, and a judgment may break at its turnstile.
// CSV has only the headings and the rows, in full.
type Table struct {
	Title   string
	Columns []Column
	Rows    [][]Cell
	// Notes are printed under the table, in every format but CSV.
	Notes []Cell
	// Definitions are written by their names wherever a cell that is a [Term] has their right sides.
	Definitions []*derivation.Definition
	// Caption is plain text. Label is what LaTeX's \ref or a link refers to: ASCII letters, digits and any of -_:.
	Caption, Label string
}

// A Column is a heading, and the share of the width that LaTeX gives it. If no
// column has a share, each takes the room that it needs.
type Column struct {
	Heading string
	Share   float64
}

var validLabel = regexp.MustCompile(`^[A-Za-z0-9_:.-]*$`)

// Draw returns the table in a format.
func (t *Table) Draw(o Options) (string, error) {
	if !validLabel.MatchString(t.Label) {
		return "", fmt.Errorf("the label %q may have only ASCII letters, digits and the signs - _ : and full stop", t.Label)
	}
	t = t.rectangular()
	return o.within(func(work *derivation.Meter) (string, error) {
		switch cmp.Or(o.Format, Text) {
		case Text:
			return newGlossary(t, work).text(o)
		case Markdown:
			return newGlossary(t, work).markdown(o)
		case HTML:
			return newGlossary(t, work).html(o)
		case LaTeX:
			return newGlossary(t, work).latex(o)
		case CSV:
			return t.csv(work)
		}
		return "", o.unsupported("a table")
	})
}

// rectangular returns the table with a cell for each column in each row, and a column for each cell.
func (t *Table) rectangular() *Table {
	filled, width := *t, max(1, len(t.Columns))
	for _, row := range t.Rows {
		width = max(width, len(row))
	}
	filled.Columns, filled.Rows = slices.Concat(t.Columns, make([]Column, width-len(t.Columns))), slices.Clone(t.Rows)
	for i, row := range t.Rows {
		if len(row) < width {
			filled.Rows[i] = slices.Concat(row, make([]Cell, width-len(row)))
		}
	}
	return &filled
}

// eachCell visits the cells and notes, and the parts of those that are sentences.
func (t *Table) eachCell(visit func(Cell)) {
	var each func([]Cell)
	each = func(cells []Cell) {
		for _, c := range cells {
			visit(c)
			each(c.parts)
		}
	}
	for _, row := range t.Rows {
		each(row)
	}
	each(t.Notes)
}

func (t *Table) headings(write func(Cell) string) []string {
	headings := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		headings[i] = write(Words(c.Heading))
	}
	return headings
}

// The work of setting one cell, and one byte of it.
const cellCost, byteCost = 40, 2

// write gives cells that are ready to tablewriter.
func (t *Table) write(r tw.Renderer, padding tw.Padding, headings []string, rows [][]string, work *derivation.Meter) (string, error) {
	// tablewriter remembers the width of every cell until it is given a new way to measure.
	defer twwidth.SetCondition(&runewidth.Condition{})
	var b strings.Builder
	writer := tablewriter.NewTable(&b, tablewriter.WithRenderer(r), tablewriter.WithEastAsian(false), tablewriter.WithPadding(padding),
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithTrimSpace(tw.Off), tablewriter.WithHeaderAlignment(tw.AlignLeft), tablewriter.WithRowAlignment(tw.AlignLeft))
	writer.Header(headings)
	widest := make([]int, len(t.Columns))
	for n, row := range rows {
		for i, text := range row {
			work.Spend(cellCost + byteCost*len(text))
			switch r.(type) {
			case *renderer.Blueprint, *renderer.Markdown:
				// Each cell is padded to the width of its column's widest.
				work.Spend((n*max(0, len(text)-widest[i]) + widest[i]) / 2)
				widest[i] = max(widest[i], len(text))
			}
		}
		if err := writer.Append(row); err != nil {
			return "", err
		}
	}
	err := writer.Render()
	return b.String(), err
}

func (t *Table) csv(work *derivation.Meter) (string, error) {
	rows := make([][]string, len(t.Rows))
	for n, row := range t.Rows {
		for _, c := range row {
			rows[n] = append(rows[n], c.metered(work).csv())
		}
	}
	return t.write(&lineRenderer{row: csvRow}, tw.PaddingDefault, t.headings(Cell.csv), rows, work)
}

func csvRow(w io.Writer, cells []string) error { return csv.NewWriter(w).WriteAll([][]string{cells}) }

// A lineRenderer is a renderer for tablewriter that neither pads nor draws borders.
type lineRenderer struct {
	row func(io.Writer, []string) error

	out io.Writer
	err error
}

func (r *lineRenderer) Start(w io.Writer) error {
	r.out = w
	return nil
}

func (r *lineRenderer) Header(lines [][]string, ctx tw.Formatting) { r.Row(lines[0], ctx) }

func (r *lineRenderer) Row(cells []string, _ tw.Formatting) {
	if r.err == nil {
		r.err = r.row(r.out, cells)
	}
}

func (r *lineRenderer) Close() error { return r.err }

func (*lineRenderer) Footer([][]string, tw.Formatting) {}
func (*lineRenderer) Line(tw.Formatting)               {}
func (*lineRenderer) Logger(*ll.Logger)                {}
func (*lineRenderer) Config() tw.Rendition             { return tw.Rendition{Symbols: tw.NewSymbols(tw.StyleNone)} }
