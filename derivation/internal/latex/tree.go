package latex

import (
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
)

// A Package is a LaTeX package that draws trees.
type Package string

// The packages.
const (
	Bussproofs Package = "bussproofs"
	Ebproof    Package = "ebproof"
	Mathpartir Package = "mathpartir"
	// MathJax is its extension for bussproofs. The tree must then pass through [ForMathJax].
	MathJax Package = "mathjax"
)

// Metric measures figures in points. It holds for each package, a little generously.
func (m Math) Metric() figure.Metric {
	return figure.Metric{
		Term:  func(t *derivation.Term) float64 { return Width(m.Term(t)) },
		Text:  func(text string) float64 { return 5.3 * float64(len(text)) },
		Label: func(f *figure.Figure) float64 { return 5 + 0.8*Width(labelMath(f)) },
		Gap:   15, Margin: 4, Round: func(x float64) float64 { return x },
	}
}

// Subtree returns the name of a subtree, as mathematics.
func Subtree(f *figure.Figure) string { return `\mathcal{D}_{` + strconv.Itoa(f.Subtree) + "}" }

func labelMath(f *figure.Figure) string {
	label := RuleName(derivation.Excerpt(f.Rule))
	if f.Lemma != "" {
		label = `\textrm{lemma ` + Text(derivation.Excerpt(f.Lemma)) + "}"
	}
	if f.Discharges > 0 {
		label += "{}^{" + strconv.Itoa(f.Discharges) + "}"
	}
	if f.Mark != "" {
		label += `\textrm{ (` + f.Mark + ")}"
	}
	return label
}

func (t *treeWriter) label(f *figure.Figure) string {
	// MathJax takes sizes and colours only in mathematics.
	switch faulty := f.Mark == "faulty"; {
	case t.drawnBy == MathJax && faulty:
		return `$\small\textcolor{red}{` + labelMath(f) + "}$"
	case t.drawnBy == MathJax:
		return `$\small` + labelMath(f) + "$"
	case faulty:
		return `\footnotesize\textcolor{red}{$` + labelMath(f) + "$}"
	}
	return `\footnotesize$` + labelMath(f) + "$"
}

func (m Math) judgment(f *figure.Figure) string {
	switch {
	case f.Kind == figure.Number:
		return Subtree(f)
	case f.Judgment == nil:
		return `\texttt{` + Text(f.Text) + "}"
	}
	return m.Term(f.Judgment)
}

// over returns what stands above a judgment that has no bar, if anything does.
func over(f *figure.Figure) string {
	switch f.Kind {
	case figure.Elided:
		return `\vdots`
	case figure.Cut:
		return Subtree(f)
	}
	return ""
}

// Tree returns the lines that build a figure, without the environment around them.
func (m Math) Tree(p Package, f *figure.Figure) []string {
	t := treeWriter{Math: m, drawnBy: p}
	switch p {
	case Bussproofs, MathJax:
		t.bussproofs(f, 0)
	case Ebproof:
		t.ebproof(f, 0)
	default:
		t.mathpartir(f, 0, "")
	}
	return t.lines
}

type treeWriter struct {
	Math
	drawnBy Package
	lines   []string
}

func (t *treeWriter) line(depth int, text string) {
	t.lines = append(t.lines, strings.Repeat("  ", min(depth, 30))+text)
}

var inferences = []string{`\UnaryInfC`, `\UnaryInfC`, `\BinaryInfC`, `\TrinaryInfC`, `\QuaternaryInfC`, `\QuinaryInfC`}

func (t *treeWriter) bussproofs(f *figure.Figure, depth int) {
	judgment := "{$" + t.judgment(f) + "$}"
	switch {
	case over(f) != "":
		t.line(depth, `\AxiomC{$`+over(f)+`$}\noLine\UnaryInfC`+judgment)
		return
	case f.Kind != figure.Inference:
		t.line(depth, `\AxiomC`+judgment)
		return
	case len(f.Premises) == 0:
		t.line(depth, `\AxiomC{}`)
	}
	stacked := 0
	for _, p := range f.Premises {
		// bussproofs takes five premises at most, so more are gathered under no line.
		if stacked == len(inferences)-1 {
			t.line(depth, `\noLine`+inferences[stacked]+"{}")
			stacked = 1
		}
		t.bussproofs(p, depth+1)
		stacked++
	}
	t.line(depth, `\RightLabel{`+t.label(f)+"}")
	t.line(depth, inferences[stacked]+judgment)
}

func (t *treeWriter) ebproof(f *figure.Figure, depth int) {
	judgment := "{" + t.judgment(f) + "}"
	for _, p := range f.Premises {
		t.ebproof(p, depth+1)
	}
	switch {
	case over(f) != "":
		t.line(depth, `\hypo{`+over(f)+`}\infer[no rule]1`+judgment)
	case f.Kind != figure.Inference:
		t.line(depth, `\hypo`+judgment)
	default:
		t.line(depth, `\infer{`+strconv.Itoa(len(f.Premises))+"}[{"+t.label(f)+"}]"+judgment)
	}
}

// Each judgment is in braces of its own, to hide any \\ in it from mathpartir.
func (t *treeWriter) mathpartir(f *figure.Figure, depth int, after string) {
	judgment, options := "{"+t.judgment(f)+"}", "right={"+t.label(f)+"}"
	if depth == 0 {
		// Or premises would be stacked wherever the tree is wider than the column, before it can shrink.
		options = "width=400cm," + options
	}
	switch {
	// An open step by itself keeps its bar, or there would be no \inferrule to tell it by.
	case over(f) != "" && depth > 0:
		t.line(depth, `{\overset{\textstyle`+over(f)+"}"+judgment+"}"+after)
	case f.Kind != figure.Inference && over(f) == "":
		t.line(depth, judgment+after)
	case len(f.Premises) == 0:
		t.line(depth, `\inferrule*[`+options+"]{ }{{}"+judgment+"}"+after)
	default:
		t.line(depth, `\inferrule*[`+options+"]{")
		for i, p := range f.Premises {
			if i < len(f.Premises)-1 {
				t.mathpartir(p, depth+1, ` \\`)
			} else {
				t.mathpartir(p, depth+1, "")
			}
		}
		t.line(depth, "}{{}"+judgment+"}"+after)
	}
}

// Inline returns a tree as a box for running text.
func (m Math) Inline(p Package, f *figure.Figure) string {
	lines := strings.Join(m.Tree(p, f), "\n")
	switch p {
	case Bussproofs:
		return lines + "\n" + `\DisplayProof`
	case Ebproof:
		return "$\\begin{prooftree}\n" + lines + "\n" + `\end{prooftree}$`
	}
	return "$" + lines + "$"
}

// LevelHeight is about the height of a judgment and its bar, in points.
const LevelHeight = 18.0

// Height estimates the height of a tree, in points.
func Height(f *figure.Figure) float64 {
	above := 0.0
	if over(f) != "" {
		above = LevelHeight
	}
	for _, p := range f.Premises {
		above = max(above, Height(p))
	}
	return above + LevelHeight
}
