package render

// Tables for the terminal. One that is too wide gives up its frame before anything else.

import (
	"math"
	"strings"

	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/printer"
)

type textFace struct{ framed bool }

func plain(text string) piece { return piece{text, float64(printer.Width(text))} }

func (f textFace) spacing() spacing {
	s := spacing{gap: 2, edge: -2, letter: 1, space: piece{" ", 1}, indent: piece{"  ", 2}, squeeze: 1, overflow: 200, subscripts: true}
	if f.framed {
		s.gap, s.edge = 3, 1
	}
	return s
}

func (textFace) words(text string) piece { return plain(strings.Map(derivation.Visible, text)) }
func (textFace) rule(name string) piece  { return plain(name) }

func (textFace) term(c Cell) (whole, left, right piece) {
	whole = plain(c.text())
	if sign := c.turnstile(); sign != nil {
		for _, spelling := range []string{sign.Text, sign.ASCII} {
			if at := strings.Index(whole.text, spelling); at >= 0 {
				return whole, plain(whole.text[:at]), plain(whole.text[at:])
			}
		}
	}
	return whole, piece{}, piece{}
}

func (textFace) equation(name, body Cell) piece { return plain(name.text() + " = " + body.text()) }

func (textFace) metric(c Cell) figure.Metric { return figure.Terminal{Style: c.style}.Metric() }

func (textFace) tree(c Cell, f *figure.Figure) drawing {
	lines := figure.Terminal{Style: c.style}.Draw(f)
	if f.Subtree > 0 {
		lines = append(append([]string{f.Name() + ":"}, lines...), " ")
	}
	return textDrawing(lines)
}

func (textFace) clause(c Cell) drawing { return textDrawing(strings.Split(c.text(), "\n")) }

func (textFace) squeeze(d drawing, _ float64) drawing { return d }

func textDrawing(lines []string) drawing {
	d := drawing{lines: lines, height: float64(len(lines))}
	for _, line := range lines {
		d.width = max(d.width, plain(line).width)
	}
	return d
}

func (g *glossary) text(o Options) (string, error) {
	f := newFitter(g, textFace{framed: true}, o.Width)
	l := f.layout(nil)
	look := tw.Rendition{Settings: tw.Settings{Separators: tw.Separators{BetweenRows: tw.Off}}}
	if l.hasTrees() {
		look.Settings.Separators.BetweenRows = tw.On
	}
	padding := tw.PaddingDefault
	if l.demerits > 0 {
		f.face = textFace{}
		l = f.layout(f.fit())
		look.Borders, look.Symbols, padding = tw.BorderNone, tw.NewSymbolCustom("open").WithRow("─").WithColumn("  ").WithCenter("  "), tw.PaddingNone
	}
	var rows [][]string
	for _, row := range l.rows(len(g.table.Rows)) {
		texts := make([]string, len(row))
		for i, cell := range row {
			if texts[i] = strings.Join(cell.lines, "\n"); l.columns[i].aligned && cell.right.text != "" {
				texts[i] = strings.Repeat(" ", int(math.Round(l.columns[i].turnstile-cell.left.width))) + texts[i]
			}
		}
		rows = append(rows, texts)
	}
	body, err := g.table.write(renderer.NewBlueprint(look), padding, g.table.headings(Cell.text), rows, g.work)
	var b strings.Builder
	if g.table.Caption != "" {
		b.WriteString(strings.Join(fill(appendWords(f.face, []piece{{}}, Words(g.table.Caption)), plain(" "), f.width).lines, "\n") + "\n")
	}
	for line := range strings.Lines(body) {
		b.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	if under := f.under(l, plain("    ")); len(under) > 0 {
		b.WriteString("\n" + strings.Join(under, "\n") + "\n")
	}
	return b.String(), err
}
