package diff

import (
	"fmt"
	"html"
	"strings"
	"unicode/utf8"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/internal/latex"
)

const style = `.deriv-diff { border-collapse: collapse; width: 100%; margin-bottom: 1.5em; }
.deriv-diff td, .deriv-diff th { padding: 0.2em 0.5em; text-align: left; vertical-align: top; }
.deriv-diff .line, .deriv-diff .fold { color: #666; }
.deriv-diff .note { font-style: italic; border-bottom: 1px solid #ccc; }
.deriv-diff del { background: #ffd7d5; }
.deriv-diff ins { background: #ccffd8; }
`

// HTML returns the diff in two columns, as a fragment with its style or as a whole page.
func (d *Diff) HTML(standalone bool) string {
	var b strings.Builder
	for i, p := range d.Proofs {
		b.WriteString("<p><strong>" + html.EscapeString(d.heading(i)) + "</strong></p>\n")
		if p.Equal {
			continue
		}
		fmt.Fprintf(&b, "<table class=\"deriv-diff\">\n<tr><th></th><th>%s</th><th></th><th>%s</th></tr>\n", html.EscapeString(d.A), html.EscapeString(d.B))
		for _, r := range p.rows() {
			htmlRow(&b, r)
		}
		b.WriteString("</table>\n")
	}
	if standalone {
		return figure.Page("Differences", style, b.String())
	}
	return "<style>\n" + style + "</style>\n" + b.String()
}

func htmlRow(b *strings.Builder, r row) {
	pad := fmt.Sprintf(` style="padding-left: %dem"`, min(r.depth, deepest))
	if r.line == nil {
		fmt.Fprintf(b, "<tr><td></td><td class=\"fold\" colspan=\"3\"%s>… %s</td></tr>\n", pad, r.fold)
		return
	}
	b.WriteString("<tr>")
	for side, runs := range r.text {
		if runs == nil {
			b.WriteString("<td></td><td></td>")
			continue
		}
		fmt.Fprintf(b, `<td class="line">%d</td><td%s>`, r.number(side), pad)
		for _, run := range runs {
			if text, tag := html.EscapeString(run.text()), []string{"del", "ins"}[side]; run.changed || r.a == nil || r.b == nil {
				b.WriteString("<" + tag + ">" + text + "</" + tag + ">")
			} else {
				b.WriteString(text)
			}
		}
		b.WriteString("</td>")
	}
	b.WriteString("</tr>\n")
	for _, note := range r.notes() {
		fmt.Fprintf(b, "<tr><td></td><td class=\"note\" colspan=\"3\"%s>%s</td></tr>\n", pad, html.EscapeString(note))
	}
}

// The room that each side's line numbers take, the gap between the sides, and the indent of a judgment's later lines, in points.
const numberWidth, sideGap, hang = 20, 8, 6

// A latexTable is a diff's rows, under the names of the two files.
type latexTable struct {
	latex.Panels
	// side is the width of each side's judgments, in points.
	side float64
}

// LaTeX returns the diff in two columns, as a fragment or as a whole document.
func (d *Diff) LaTeX(standalone bool) string {
	t := latexTable{Panels: latex.Panels{Standalone: standalone, Width: latex.PanelWidth, Foot: "\\bottomrule\n"}}
	if standalone {
		t.Width = latex.PageWidth
	}
	t.side = (t.Width-sideGap)/2 - numberWidth
	column := `r@{\ }` + paragraphColumn(t.side)
	t.Columns = fmt.Sprintf(`%s@{\hspace{%gem}}%s`, column, sideGap/10.0, column)
	t.Head = "\\toprule\n& " + latex.Breakable(d.A) + " & & " + latex.Breakable(d.B) + " \\\\\n\\midrule\n"
	for i, p := range d.Proofs {
		heading := t.across(`\bfseries`, d.heading(i))
		heading.Leads = !p.Equal
		t.Add(heading)
		if p.Equal {
			continue
		}
		for _, r := range p.rows() {
			t.add(r)
		}
		t.Skip(latex.Leading / 2)
	}
	return t.Finish()
}

// paragraphColumn gives its width in ems, so that the lines break alike at any size of type.
func paragraphColumn(points float64) string {
	return fmt.Sprintf(`>{\raggedright\arraybackslash}p{%.1fem}`, points/10)
}

// across returns a row of words under both sides.
func (t *latexTable) across(font, words string) latex.Strip {
	const letter = 5 // points
	width := t.Width - numberWidth
	return latex.Strip{
		Text:   `& \multicolumn{3}{@{}` + paragraphColumn(width) + "@{}}{" + font + " " + latex.Breakable(words) + "}",
		Height: latex.Lines(letter*float64(utf8.RuneCountInString(words)), width),
	}
}

func (t *latexTable) add(r row) {
	if r.line == nil {
		t.Add(t.across(`\itshape`, "… "+r.fold))
		return
	}
	var cells []string
	indent, height := 3*float64(min(r.depth, deepest/2)), 0.0
	room := t.side - indent - hang
	for side, runs := range r.runs(func(side int) []string { return r.math(side, room) }, `\cdots\allowbreak `) {
		if runs == nil {
			cells = append(cells, "", "")
			continue
		}
		formula, length := "", 0.0
		for _, run := range runs {
			length += latex.Width(run.text())
			if run.changed || r.a == nil || r.b == nil {
				formula += `\begingroup\color{` + []string{"red", "blue"}[side] + "}" + run.text() + `\endgroup `
			} else {
				formula += run.text()
			}
		}
		cells = append(cells, fmt.Sprint(r.number(side)), fmt.Sprintf(`\hangindent=%.1fem\hspace*{%.1fem}$%s$`, (indent+hang)/10, indent/10, formula))
		height = max(height, latex.Lines(length, room))
	}
	notes := r.notes()
	t.Add(latex.Strip{Text: strings.Join(cells, " & "), Height: height, Leads: len(notes) > 0})
	for _, note := range notes {
		t.Add(t.across(`\itshape`, note))
	}
}

// math cuts one side of a line up, as LaTeX that can be broken into lines of a width.
func (l *line) math(side int, width float64) []string {
	n, judgment := l.node(side)
	var tokens []string
	if judgment != nil && !l.brief[side] {
		tokens = latex.Math{Style: l.owner.style(side), Measure: 0.85 * width}.Tokens(judgment, 0)
	} else {
		for _, t := range token().FindAllString(l.owner.brief(side, n), -1) {
			tokens = append(tokens, `\texttt{`+latex.Text(t)+`}\allowbreak `)
		}
	}
	tokens = append(tokens, `\allowbreak\quad `, latex.RuleName(derivation.Excerpt(n.rule)))
	for i, t := range tokens {
		// A very long name cannot be broken.
		if latex.Width(t) > width {
			tokens[i] = fmt.Sprintf(`\adjustbox{max width=%.1fem}{$%s$}`, 0.09*width, t)
		}
	}
	return tokens
}
