package render

import (
	"cmp"
	"fmt"
	"html"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/internal/latex"
	"github.com/deriv/deriv/derivation/printer"
)

// Rules draws a whole system, as for a handout: its syntax, rules and auxiliary definitions.
func Rules(system *derivation.System, o Options) (string, error) {
	h := handout{o, printer.Style{System: system, AsWritten: true}, strings.TrimSuffix(system.Name+": "+system.Title, ": ")}
	switch cmp.Or(o.Format, Text) {
	case Text:
		h.style.ASCII = o.ASCII
		return h.text(), nil
	case HTML:
		return h.html(), nil
	case LaTeX, Bussproofs, Ebproof, Mathpartir:
		return h.latex(), nil
	}
	return "", o.unsupported("a system")
}

type handout struct {
	Options
	style printer.Style
	title string
}

func join(terms []*derivation.Term, write func(*derivation.Term) string, separator string) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = write(t)
	}
	return strings.Join(texts, separator)
}

// equation writes one line of a definition. Where goes before its conditions.
func equation(e *derivation.Clause, write func(*derivation.Term) string, where string) string {
	line := write(e.Conclusion)
	if e.Result != nil {
		line += " = " + write(e.Result)
	}
	if len(e.Conditions) > 0 {
		line += where + join(e.Conditions, write, ", ")
	}
	return line
}

const handoutWidth = 96

func (h handout) syntaxText() string {
	lines, indent := syntax(h.style.System), 0
	for _, l := range lines {
		indent = max(indent, printer.Width(l.name)+2)
	}
	var b strings.Builder
	for _, l := range lines {
		line := l.name + strings.Repeat(" ", indent-printer.Width(l.name)) + join(l.left, h.style.Term, ", ")
		hang := strings.Repeat(" ", printer.Width(line)+2)
		for i, t := range l.right {
			text := h.style.Term(t)
			if i == 0 {
				line += " " + l.sign + " " + l.words + text
				continue
			}
			if printer.Width(line+text)+3 > handoutWidth {
				b.WriteString(line + "\n")
				line = hang
			}
			line += " | " + text
		}
		b.WriteString(line + "\n")
	}
	return b.String()
}

func (h handout) definitionsText() string {
	var b strings.Builder
	for _, e := range equations(h.style.System) {
		b.WriteString(equation(e, h.style.Term, "   where ") + "\n")
	}
	return strings.TrimPrefix(b.String()+h.reductionsText(), "\n")
}

func (h handout) text() string {
	blocks := []string{h.title + "\n", h.syntaxText()}
	for _, r := range h.style.System.Rules {
		name := r.Name
		if len(r.Aliases) > 0 {
			name += "  (also " + strings.Join(r.Aliases, ", ") + ")"
		}
		if len(r.DerivedFrom) > 0 {
			name += "  (derived)"
		}
		for _, c := range r.Cases {
			blocks = append(blocks, h.style.Case(name, c)+"\n")
		}
	}
	if definitions := h.definitionsText(); definitions != "" {
		blocks = append(blocks, definitions)
	}
	return strings.Join(blocks, "\n")
}

const rulesStyle = `.deriv-rules { display: flex; flex-wrap: wrap; gap: 1.5em 3em; align-items: flex-end; justify-content: center; padding-top: 1em; }
.deriv-rules > div { text-align: center; }
`

func (h handout) html() string {
	var b strings.Builder
	b.WriteString("<h1>" + html.EscapeString(h.title) + "</h1>\n<pre>" + html.EscapeString(h.syntaxText()) + "</pre>\n<div class=\"deriv deriv-rules\">\n")
	for _, r := range h.style.System.Rules {
		for _, c := range r.Cases {
			b.WriteString("<div>" + figure.HTML(caseFigure(r.Name, c), h.style))
			if len(c.Conditions) > 0 {
				b.WriteString("<br>where " + html.EscapeString(join(c.Conditions, h.style.Term, ", ")))
			}
			b.WriteString("</div>\n")
		}
	}
	b.WriteString("</div>\n")
	if definitions := h.definitionsText(); definitions != "" {
		b.WriteString("<pre>" + html.EscapeString(definitions) + "</pre>\n")
	}
	return h.page(h.title, rulesStyle, b.String())
}

// ruleBox returns a case of a rule, with its side conditions under it, as a box.
func ruleBox(m latex.Math, p latex.Package, name string, c *derivation.Clause) string {
	box := "% deriv: skip\n" + m.Inline(p, caseFigure(name, c))
	if len(c.Conditions) == 0 {
		return box
	}
	return "\\begin{tabular}{@{}c@{}}\n" + box + "\\\\[2.5ex]\n\\small where $" + join(c.Conditions, m.Term, "$, $") + "$\n\\end{tabular}"
}

// A latexHandout adds a handout's rows to its panels.
type latexHandout struct {
	latex.Math
	panels *latex.Panels
}

const latexWhere = latex.Break + `\quad\textrm{where }`

func (h handout) latex() string {
	l := latexHandout{latex.Math{Style: h.style}, h.panels("l")}
	// Panels of one width have one left margin, and shrink alike.
	l.panels.Head = fmt.Sprintf("\\multispan1\\kern%gem\\cr\n", l.panels.Width/10)
	l.heading(h.title)
	l.syntax()
	l.rules(h.treePackage())
	for _, e := range equations(l.System) {
		l.line("", 0, equation(e, l.Term, latexWhere))
	}
	l.reductions()
	return l.panels.Finish()
}

func (h latexHandout) heading(words string) {
	h.panels.Skip(treeGap)
	h.panels.Add(headingStrip(words, h.panels.Width))
}

// line adds mathematics after a margin of some width.
func (h latexHandout) line(margin string, width float64, math string) {
	math, height := latex.Folded(math, h.panels.Width-width)
	h.panels.Add(latex.Strip{Text: margin + "$" + math + "$", Height: height, Gap: 1})
}

func (h latexHandout) syntax() {
	lines, margin := syntax(h.System), 0.0
	for _, l := range lines {
		margin = max(margin, latex.Width(latex.Text(l.name))+5)
	}
	for _, l := range lines {
		math := join(l.left, h.Term, ", ")
		if l.sign != "" {
			math += " " + l.sign + " " + latex.Break + `\textrm{` + l.words + "}" + join(l.right, h.Term, latex.Break+` \mid `)
		}
		h.line(fmt.Sprintf(`\makebox[%.1fem][l]{%s}`, margin/10, latex.Text(l.name)), margin, math)
	}
}

// rules sets as many rules in each row as fit.
func (h latexHandout) rules(p latex.Package) {
	h.panels.Skip(treeGap)
	for _, r := range h.System.Rules {
		for _, c := range r.Cases {
			box, f := ruleBox(h.Math, p, r.Name, c), caseFigure(r.Name, c)
			width, height := h.Metric().Measure(f), 2*latex.LevelHeight
			if len(c.Conditions) > 0 {
				width, height = max(width, latex.Width("where"+join(c.Conditions, h.Term, ", "))), height+latex.LevelHeight
			}
			// Only a row of rules has a width.
			if row := &h.panels.Strips[len(h.panels.Strips)-1]; row.Width > 0 && row.Width+qquad+width <= h.panels.Width {
				row.Text += "\\qquad\n" + box
				row.Width, row.Height = row.Width+qquad+width, max(row.Height, height)
			} else {
				h.panels.Add(latex.Strip{Text: "\\hfil\n" + box, Width: width, Height: height, Gap: treeGap})
			}
		}
	}
}
