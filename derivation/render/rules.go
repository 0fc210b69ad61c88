package render

import (
	"cmp"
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
	case Bussproofs, Ebproof, Mathpartir:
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

func (h handout) latex() string {
	m, flowing := latex.Math{Style: h.style}, latex.Math{Style: h.style, Measure: 300}
	var b strings.Builder
	b.WriteString(latex.Heading(h.title) + "\\begin{flushleft}\n")
	for _, l := range syntax(h.style.System) {
		line := join(l.left, m.Term, ", ")
		if l.sign != "" {
			line += " " + l.sign + ` \textrm{` + l.words + "}" + join(l.right, m.Term, ` \mid `)
		}
		b.WriteString("\\hangindent=14em\\makebox[11em][l]{" + latex.Text(l.name) + "}$" + line + "$\\par\n")
	}
	b.WriteString("\\end{flushleft}\n\\begin{center}\\lineskip=3ex\\lineskiplimit=3ex\n")
	for _, r := range h.style.System.Rules {
		for _, c := range r.Cases {
			if box := ruleBox(m, latex.Package(h.Format), r.Name, c); h.Standalone {
				b.WriteString("\\leavevmode\\begin{fitted}\n" + box + "\n\\end{fitted}\\hspace{2em}\n")
			} else {
				b.WriteString("\\mbox{" + box + "}\\hspace{2em}\n")
			}
		}
	}
	b.WriteString("\\end{center}\n")
	for _, e := range equations(h.style.System) {
		b.WriteString("{\\raggedright $" + equation(e, flowing.Term, ` \quad\textrm{where } `) + "$\\par}\n")
	}
	return latex.Finish(b.String()+h.reductionsLaTeX(flowing), h.Standalone)
}
