package render

// A file's trees in LaTeX. The comments that begin with deriv: let it be read back as the same derivations.

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/internal/latex"
	"github.com/deriv/deriv/derivation/printer"
)

// panels returns what LaTeX is laid out in, with the width to fit it to.
func (o Options) panels(columns string) *latex.Panels {
	width := cmp.Or(o.Width, latex.PanelWidth)
	if o.Standalone {
		width = min(cmp.Or(o.Width, latex.PageWidth), latex.PageWidth)
	}
	return &latex.Panels{Standalone: o.Standalone, Width: width, Columns: columns}
}

func (o Options) treePackage() latex.Package {
	if o.Format == LaTeX {
		return latex.Bussproofs
	}
	return latex.Package(o.Format)
}

type latexMedium struct {
	Options
	panels *latex.Panels
	// comments go before the next row.
	comments string
	// room is what the last row has left for another definition, in points.
	room float64
}

// So many levels of a tree fit on a page, with stacked types on each, and so many in a panel.
const levelsOnPage, levelsInPanel = 24, 13

// The space under a line of text, and under a tree, and the width of \qquad, in points.
const lineGap, treeGap, qquad = 2, 11, 20

func (l *latexMedium) fit(s printer.Style) (figure.Metric, float64, int) {
	levels := levelsInPanel
	if l.Standalone || l.Width > latex.PageWidth {
		levels = levelsOnPage
	}
	return latex.Math{Style: s}.Metric(), l.panels.Width, levels
}

func (l *latexMedium) comment(words string) { l.comments += "% deriv: " + latex.Comment(words) + "\n" }

func (l *latexMedium) add(r latex.Strip) {
	r.Text, l.comments, l.room = l.comments+r.Text, "", 0
	l.panels.Add(r)
}

func (l *latexMedium) system(name string) { l.comment("system " + name) }

// labelWords returns a proof's label as a comment has it.
func labelWords(p *derivation.Proof) string {
	return strings.TrimSuffix(printer.Style{ASCII: true}.Label(p), ":")
}

func (l *latexMedium) label(p *derivation.Proof) {
	l.comment(labelWords(p))
	l.add(headingStrip(p.Name, l.panels.Width))
}

// headingStrip returns words in bold, which stay with the next row.
func headingStrip(words string, width float64) latex.Strip {
	const boldLetter = 5.8 // points
	text := latex.Text(words)
	length := boldLetter * float64(utf8.RuneCountInString(words))
	if length > width {
		text = fmt.Sprintf(`\parbox{%.1fem}{\raggedright %s}`, width/11.5, latex.Breakable(words))
	}
	return latex.Strip{Text: `\textbf{` + text + "}", Height: latex.Lines(length, width), Gap: 2 * lineGap, Leads: true}
}

// folded writes a term after some mathematics, on as many lines of a width as it needs.
func folded(s printer.Style, before string, t *derivation.Term, width float64) (math string, height float64) {
	return latex.Folded(before+latex.Math{Style: s, Measure: 0.8 * width}.Term(t), width)
}

// abbreviation sets short definitions side by side.
func (l *latexMedium) abbreviation(s printer.Style, a figure.Abbreviation) {
	l.comment("define")
	math, height := folded(s, latex.Math{Style: s}.Term(a.Name)+" = ", a.Body, l.panels.Width)
	width := latex.Width(math)
	if height > latex.Leading {
		width = l.panels.Width
	}
	if qquad+width > l.room {
		l.add(latex.Strip{Text: "$" + math + "$", Height: height, Gap: lineGap})
		l.room = l.panels.Width - width
		return
	}
	l.panels.Strips[len(l.panels.Strips)-1].Text += "\\qquad\n" + l.comments + "$" + math + "$"
	l.comments, l.room = "", l.room-qquad-width
}

func (l *latexMedium) tree(s printer.Style, f *figure.Figure) {
	if l.room > 0 {
		l.panels.Skip(treeGap)
	}
	if f.Subtree > 0 {
		l.add(latex.Strip{Text: "$" + latex.Subtree(f) + `$:\hfill\null`, Height: latex.Leading, Leads: true})
		l.comment("subtree " + strconv.Itoa(f.Subtree))
	}
	m := latex.Math{Style: s}
	l.add(latex.Strip{Text: m.Inline(l.treePackage(), f), Width: m.Metric().Measure(f), Height: latex.Height(f), Gap: treeGap})
}

func (l *latexMedium) unused(s printer.Style, context *derivation.Term) {
	const words = 70 // points
	l.comment("assume")
	math, height := folded(s, "", context, l.panels.Width-words)
	l.add(latex.Strip{Text: "Also assumed: $" + math + "$", Height: height, Gap: lineGap, Leads: true})
}

func (l *latexMedium) finish() string { return l.panels.Finish() }
