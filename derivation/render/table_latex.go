package render

// Tables in LaTeX, in the style of booktabs. Every line is made here, so TeX breaks nothing, and
// its natural widths hold even where the estimates are off. Judgments take two columns, which meet at the turnstile.

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter/tw"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/internal/latex"
)

// A latexFace measures in points at 10pt.
type latexFace struct {
	// constants are the words that some system in the table has as types. Another system's atom of that name is set in the same font.
	constants map[string]*derivation.Symbol
	// measured remembers the judgments of trees, which are laid out at many widths.
	measured map[*derivation.Term]float64
}

func newLaTeXFace(g *glossary) latexFace {
	f := latexFace{map[string]*derivation.Symbol{}, map[*derivation.Term]float64{}}
	for _, p := range g.phrases {
		if form := p.term.Form; form != nil && form.Sort.Role == derivation.TypeRole && len(form.Items) == 1 && len(form.Slots) == 0 {
			f.constants[form.Items[0].Symbol.Text] = form.Items[0].Symbol
		}
	}
	return f
}

func (latexFace) spacing() spacing {
	return spacing{gap: 11, margin: 11, letter: 4.6, space: piece{" ", 3.4}, indent: piece{`\quad `, 10}, unbroken: 90, squeeze: 0.78, overflow: 5, shares: true}
}

func (f latexFace) math(c Cell) latex.Math { return latex.Math{Style: c.style, Constants: f.constants} }

func formula(math string) piece {
	if math = strings.TrimSpace(math); math == "" {
		return piece{}
	}
	return piece{"$" + math + "$", latex.Width(math)}
}

func (latexFace) words(text string) piece {
	text = latex.Text(text)
	return piece{text, 0.9*latex.Width(text) + 3.4*float64(strings.Count(text, " "))}
}

func (latexFace) rule(name string) piece {
	p := formula(latex.RuleName(name))
	p.width *= 0.92
	return p
}

func (f latexFace) term(c Cell) (whole, left, right piece) {
	tokens := f.math(c).Tokens(c.term, 0)
	whole = formula(strings.Join(tokens, ""))
	at := slices.IndexFunc(tokens, func(token string) bool { return strings.Contains(token, `\vdash`) })
	if at < 0 || c.turnstile() == nil {
		return whole, piece{}, piece{}
	}
	return whole, formula(strings.Join(tokens[:at], "")), formula("{}" + strings.Join(tokens[at:], ""))
}

func (f latexFace) equation(name, body Cell) piece {
	return formula(f.math(name).Term(name.term) + " = " + f.math(body).Term(body.term))
}

func (f latexFace) metric(c Cell) figure.Metric {
	metric := f.math(c).Metric()
	measure := metric.Term
	metric.Term = func(t *derivation.Term) float64 {
		if _, known := f.measured[t]; !known {
			f.measured[t] = measure(t)
		}
		return f.measured[t]
	}
	return metric
}

// A level of a tree is as high as so many rows.
const levelHeight = 1.15

func levels(f *figure.Figure) float64 {
	above := 0.0
	for _, p := range f.Premises {
		above = max(above, levels(p))
	}
	return above + levelHeight
}

func (f latexFace) tree(c Cell, g *figure.Figure) drawing {
	d := drawing{[]string{"% deriv: skip\n" + f.math(c).Inline(latex.Bussproofs, g)}, f.metric(c).Measure(g), levels(g) + 1}
	if g.Subtree > 0 {
		name := formula(latex.Subtree(g) + " = {}")
		d.lines[0], d.width = name.text+d.lines[0], d.width+name.width
	}
	return d
}

func (f latexFace) clause(c Cell) drawing {
	d := f.tree(c, c.figure())
	var words []piece
	for i, condition := range c.clause.Conditions {
		if words = append(words, formula(f.math(c).Term(condition))); i == 0 {
			words[0] = f.words("where ").then(words[0])
		} else {
			words[i-1] = words[i-1].then(f.words(","))
		}
	}
	conditions := fill(words, f.spacing().space, d.width)
	return drawing{append(d.lines, conditions.lines...), max(d.width, conditions.width), d.height + conditions.height}
}

func (latexFace) squeeze(d drawing, scale float64) drawing {
	return drawing{[]string{fmt.Sprintf(`\adjustbox{scale=%.2f}{%s}`, scale, stack(d.lines, true))}, d.width * scale, d.height * scale}
}

// Text in \small is so much narrower than at 10pt.
const small = 0.925

func (g *glossary) latex(o Options) (string, error) {
	sheet := latex.Sheet{Standalone: o.Standalone, Landscape: o.Landscape}
	f := newFitter(g, newLaTeXFace(g), sheet.Width(o.Width)/small)
	l := f.layout(f.fit())
	t := latex.Tabular{Width: l.widest * small, Caption: g.table.Caption, Label: g.table.Label, Airy: l.hasTrees()}
	if t.Label != "" {
		t.Caption = cmp.Or(t.Caption, g.table.Title)
	}
	var headings []string
	span := 0
	for _, c := range l.columns {
		t.Columns, headings = t.Columns+c.alignment(), append(headings, c.latexHeading())
		span += strings.Count(c.alignment(), "@") + 1
	}
	cells := l.rows(len(g.table.Rows))
	var rows [][]string
	for _, row := range append(cells, l.widestCells(cells)...) {
		texts, height := make([]string, len(row)), 1.0
		for i, cell := range row {
			texts[i], height = strings.ReplaceAll(l.columns[i].latexCell(cell, t.Airy), "\n", lineBreak), max(height, cell.height)
		}
		rows, t.Rows = append(rows, texts), append(t.Rows, latex.Row{Height: height})
	}
	text, err := g.table.write(&lineRenderer{row: latexRow}, tw.PaddingNone, headings, rows, g.work)
	if err != nil {
		return "", err
	}
	lines := strings.Split(text, "\n")
	for n := range t.Rows {
		t.Rows[n].Text = strings.ReplaceAll(lines[1+n], lineBreak, "\n")
	}
	t.Head, t.Rows, t.Widest = lines[0], t.Rows[:len(cells)], t.Rows[len(cells):]
	for _, line := range f.under(l, piece{`\qquad `, 20}) {
		t.Under = append(t.Under, fmt.Sprintf(`\multicolumn{%d}{l}{%s}`, span, line))
	}
	return sheet.Table(t), nil
}

// widestCells returns invisible rows of each column's widest: its left sides, its right sides, and its cells.
// A column of trees has only its width, since whatever reads the LaTeX back could not skip a tree in a macro.
func (l layout) widestCells(rows [][]setCell) [][]setCell {
	if len(rows) == 0 {
		return nil
	}
	var widest [][]setCell
	for _, width := range []func(setCell) float64{
		func(c setCell) float64 { return c.left.width }, func(c setCell) float64 { return c.right.width }, func(c setCell) float64 { return c.width },
	} {
		most := slices.Clone(rows[0])
		for _, row := range rows {
			for i, c := range row {
				if width(c) > width(most[i]) {
					most[i] = c
				}
			}
		}
		for i, c := range most {
			if most[i].lines = []string{phantom(stack(c.lines, true))}; l.columns[i].trees {
				most[i].lines[0] = fmt.Sprintf(`\hspace*{%.1fem}`, l.columns[i].width/10)
			}
			most[i].left.text, most[i].right.text = phantom(c.left.text), phantom(c.right.text)
		}
		if !slices.ContainsFunc(widest, func(row []setCell) bool { return slices.EqualFunc(row, most, sameLines) }) {
			widest = append(widest, most)
		}
	}
	return widest
}

func sameLines(a, b setCell) bool { return slices.Equal(a.lines, b.lines) }

func phantom(text string) string {
	if text == "" {
		return ""
	}
	return `\hphantom{` + text + "}"
}

// tablewriter makes each line of a cell a row, so LaTeX's line breaks travel as this, which its text never holds.
const lineBreak = "¶"

func latexRow(w io.Writer, cells []string) error {
	_, err := io.WriteString(w, unstarred(strings.Join(cells, " & "))+"\n")
	return err
}

// unstarred keeps the \\ before a line from taking a star of it.
func unstarred(line string) string {
	if strings.HasPrefix(strings.TrimSpace(line), "*") {
		return "{}" + line
	}
	return line
}

func (c setColumn) alignment() string {
	isNumber := func(w writtenCell) bool { return w.Cell.words != "" && strings.Trim(w.Cell.words, "0123456789") == "" }
	switch {
	case c.aligned:
		return "r@{}l"
	case c.trees:
		return "c"
	case slices.ContainsFunc(c.cells, func(w writtenCell) bool { return !isNumber(w) }):
		return "l"
	}
	return "r"
}

func (c setColumn) latexHeading() string {
	heading, place := c.heading.text, c.alignment()
	if c.aligned {
		place = "c"
	}
	if c.fixed {
		heading = fmt.Sprintf(`\makebox[%.0fpt][%s]{%s}`, c.width*small, place, heading)
	}
	if c.aligned {
		return `\multicolumn{2}{c}{` + heading + "}"
	}
	return heading
}

// latexCell writes a cell. One of several lines hangs from its first, except beside trees, where all are centred.
func (c setColumn) latexCell(cell setCell, besideTrees bool) string {
	if c.aligned && cell.right.text != "" {
		return cell.left.text + " & " + cell.right.text
	}
	text := stack(cell.lines, besideTrees)
	if c.aligned {
		return `\multicolumn{2}{l}{` + text + "}"
	}
	return text
}

func stack(lines []string, centred bool) string {
	if len(lines) == 1 {
		return lines[0]
	}
	var b strings.Builder
	if centred {
		b.WriteString(`\begin{tabular}{@{}c@{}}` + lines[0])
	} else {
		b.WriteString(`\begin{tabular}[t]{@{}l@{}}` + lines[0])
	}
	for i, line := range lines[1:] {
		if b.WriteString(` \\ `); strings.HasSuffix(lines[i], `\DisplayProof`) {
			b.WriteString(`\addlinespace[2ex] `)
		}
		b.WriteString(unstarred(line))
	}
	return b.String() + `\end{tabular}`
}
