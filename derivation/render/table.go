package render

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"strings"

	"github.com/olekukonko/ll"
	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/latex"
)

// A Table is rows of cells under headings.
type Table struct {
	Title   string
	Columns []Column
	Rows    [][]Cell
	// Notes are printed under the table, in every format but CSV.
	Notes []Cell
}

// A Column is a heading, and the share of a page's width that LaTeX gives it.
type Column struct {
	Heading string
	Share   float64
}

const tableStyle = `.deriv-table { border-collapse: collapse; font-family: "STIX Two Math", "Cambria Math", "DejaVu Serif", serif; }
.deriv-table th, .deriv-table td { padding: 0.5em 0.8em; border-bottom: 1px solid #ccc; text-align: left; }
`

// Draw returns the table in a format.
func (t *Table) Draw(o Options) (string, error) {
	return o.within(func(work *derivation.Meter) (string, error) { return t.draw(o, work) })
}

// The work of setting one cell, and one byte of it.
const cellCost, byteCost = 40, 2

func (t *Table) draw(o Options, work *derivation.Meter) (string, error) {
	format := cmp.Or(o.Format, Text)
	cell := func(c Cell, _ int) string { return c.text() }
	var r tw.Renderer
	switch format {
	case Text:
		r = t.blueprint()
	case Markdown:
		r, cell = renderer.NewMarkdown(), func(c Cell, _ int) string { return c.markdown() }
	case HTML:
		r, cell = renderer.NewHTML(renderer.HTMLConfig{TableClass: "deriv-table"}), func(c Cell, _ int) string { return c.html() }
	case CSV:
		r, cell = &lineRenderer{row: csvRow}, func(c Cell, _ int) string { return c.csv() }
	case LaTeX:
		r, cell = t.longtable(), func(c Cell, column int) string {
			return strings.ReplaceAll(c.latex(t.share(column)*latex.PageWidth-2*columnGap), "\n", lineBreak)
		}
	default:
		return "", o.unsupported("a table")
	}
	var b strings.Builder
	writer := tablewriter.NewTable(&b, tablewriter.WithRenderer(r), tablewriter.WithEastAsian(tw.Off),
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithTrimSpace(tw.Off), tablewriter.WithHeaderAlignment(tw.AlignLeft), tablewriter.WithRowAlignment(tw.AlignLeft))
	headings := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		headings[i] = cell(Words(c.Heading), i)
	}
	writer.Header(headings)
	widest := make([]int, len(t.Columns))
	for n, row := range t.Rows {
		texts := make([]string, len(row))
		for i, c := range row {
			texts[i] = cell(c.metered(work), i)
			work.Spend(cellCost + byteCost*len(texts[i]))
			// Each cell is padded to the width of its column's widest.
			if format == Text || format == Markdown {
				work.Spend((n*max(0, len(texts[i])-widest[i]) + widest[i]) / 2)
				widest[i] = max(widest[i], len(texts[i]))
			}
		}
		if err := writer.Append(texts); err != nil {
			return "", err
		}
	}
	if err := writer.Render(); err != nil {
		return "", err
	}
	for _, note := range t.Notes {
		switch note = note.metered(work); format {
		case Text:
			b.WriteString(note.text() + "\n")
		case Markdown:
			b.WriteString("\n" + note.markdown() + "\n")
		case HTML:
			b.WriteString("<p>" + note.html() + "</p>\n")
		case LaTeX:
			b.WriteString("{\\small\\raggedright " + note.latex(latex.PageWidth) + "\\par}\n")
		}
	}
	switch format {
	case HTML:
		return o.page(t.Title, tableStyle, strings.TrimSpace(b.String())+"\n"), nil
	case LaTeX:
		return latex.Finish(strings.ReplaceAll(b.String(), lineBreak, "\n"), o.Standalone), nil
	}
	return b.String(), nil
}

func (t *Table) blueprint() tw.Renderer {
	between := tw.Off
	if len(t.Rows) > 0 && t.Rows[0][len(t.Rows[0])-1].drawn() {
		between = tw.On
	}
	return renderer.NewBlueprint(tw.Rendition{Settings: tw.Settings{Separators: tw.Separators{BetweenRows: between}}})
}

// tablewriter makes each line of a cell a row, so LaTeX's line breaks travel as this, which its text never holds.
const lineBreak = "¶"

// columnGap is the space on each side of a column, in points.
const columnGap = 4

func (t *Table) share(column int) float64 {
	total := 0.0
	for _, c := range t.Columns {
		total += cmp.Or(c.Share, 1)
	}
	return cmp.Or(t.Columns[column].Share, 1) / total
}

// longtable returns a renderer in the style of booktabs that repeats the headings on each page.
func (t *Table) longtable() tw.Renderer {
	kind := "p"
	if len(t.Rows) > 0 && t.Rows[0][len(t.Rows[0])-1].drawn() {
		kind = "m"
	}
	var columns strings.Builder
	for i := range t.Columns {
		fmt.Fprintf(&columns, "\n  >{\\raggedright\\arraybackslash}%s{\\dimexpr%.3f\\linewidth-2\\tabcolsep}", kind, t.share(i)-0.001)
	}
	return &lineRenderer{
		start: fmt.Sprintf("{\\small\\setlength{\\tabcolsep}{%dpt}\\renewcommand{\\arraystretch}{1.4}\n\\begin{longtable}{%s}\n\\toprule\n", columnGap, columns.String()),
		row: func(w io.Writer, cells []string) error {
			_, err := io.WriteString(w, strings.Join(cells, " & ")+" \\tabularnewline\n")
			return err
		},
		afterHeader: "\\midrule\n\\endhead\n\\bottomrule\n\\endfoot\n",
		end:         "\\end{longtable}}\n",
	}
}

func csvRow(w io.Writer, cells []string) error { return csv.NewWriter(w).WriteAll([][]string{cells}) }

// A lineRenderer is a renderer for tablewriter that neither pads nor draws borders.
type lineRenderer struct {
	start, afterHeader, end string
	row                     func(io.Writer, []string) error

	out io.Writer
	err error
}

func (r *lineRenderer) write(text string) {
	if r.err == nil {
		_, r.err = io.WriteString(r.out, text)
	}
}

func (r *lineRenderer) Start(w io.Writer) error {
	r.out = w
	r.write(r.start)
	return r.err
}

func (r *lineRenderer) Header(lines [][]string, ctx tw.Formatting) {
	r.Row(lines[0], ctx)
	r.write(r.afterHeader)
}

func (r *lineRenderer) Row(cells []string, _ tw.Formatting) {
	if r.err == nil {
		r.err = r.row(r.out, cells)
	}
}

func (r *lineRenderer) Close() error {
	r.write(r.end)
	return r.err
}

func (*lineRenderer) Footer([][]string, tw.Formatting) {}
func (*lineRenderer) Line(tw.Formatting)               {}
func (*lineRenderer) Logger(*ll.Logger)                {}
func (*lineRenderer) Config() tw.Rendition             { return tw.Rendition{Symbols: tw.NewSymbols(tw.StyleNone)} }
