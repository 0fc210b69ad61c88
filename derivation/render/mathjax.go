package render

// A file's trees for MathJax. All that is shown is mathematics between $$, and
// the rest is in comments, so the same text serves in Markdown and in HTML.

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/internal/latex"
	"github.com/deriv/deriv/derivation/printer"
)

type mathJaxMedium struct {
	Options
	blocks []string
}

func (m *mathJaxMedium) width() float64 { return cmp.Or(m.Width, latex.PageWidth) }

func (m *mathJaxMedium) fit(s printer.Style) (figure.Metric, float64, int) {
	return latex.Math{Style: s}.Metric(), m.width(), levelsOnPage
}

func (m *mathJaxMedium) comment(words string) {
	// Only a > can end the comment early.
	m.blocks = append(m.blocks, "<!-- deriv: "+strings.ReplaceAll(latex.Comment(words), ">", "[U+003E]")+" -->\n")
}

func (m *mathJaxMedium) display(math string) {
	m.blocks = append(m.blocks, "$$\n"+latex.ForMathJax(math)+"\n$$\n")
}

// declare shows mathematics that a comment speaks of. The reader applies that to the next $, so both are within the display.
func (m *mathJaxMedium) declare(word, math string) {
	m.blocks = append(m.blocks, "$$\n% deriv: "+word+"\n\\mbox{$"+latex.ForMathJax(math)+"$}\n$$\n")
}

func (m *mathJaxMedium) system(name string) { m.comment("system " + name) }

func (m *mathJaxMedium) label(p *derivation.Proof) {
	m.comment(labelWords(p))
	m.display(`\textbf{` + latex.Text(p.Name) + "}")
}

func (m *mathJaxMedium) abbreviation(s printer.Style, a figure.Abbreviation) {
	math, _ := folded(s, latex.Math{Style: s}.Term(a.Name)+" = ", a.Body, m.width())
	m.declare("define", math)
}

func (m *mathJaxMedium) tree(s printer.Style, f *figure.Figure) {
	if f.Subtree > 0 {
		m.display(latex.Subtree(f) + `\colon`)
		m.comment("subtree " + strconv.Itoa(f.Subtree))
	}
	m.display("\\begin{prooftree}\n" + strings.Join(latex.Math{Style: s}.Tree(latex.MathJax, f), "\n") + "\n\\end{prooftree}")
}

func (m *mathJaxMedium) unused(s printer.Style, context *derivation.Term) {
	m.display(`\textrm{Also assumed:}`)
	math, _ := folded(s, "", context, m.width())
	m.declare("assume", math)
}

// A page loads MathJax from beside itself, so that opening it contacts no host.
const mathJaxLoader = `<p id="no-mathjax" hidden>To see the trees, run <code>npm install --prefix . mathjax@3</code> in this page's folder.</p>
<script src="node_modules/mathjax/es5/tex-svg.js" onerror="document.getElementById('no-mathjax').hidden = false"></script>
`

func (m *mathJaxMedium) finish() string {
	body := strings.Join(m.blocks, "\n")
	if m.Standalone {
		return "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>Derivations</title>\n<body>\n" + mathJaxLoader + "\n" + body + "</body>\n</html>\n"
	}
	return body
}
