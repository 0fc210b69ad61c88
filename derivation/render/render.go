// Package render draws derivations, rules and tables for the terminal, for
// LaTeX and for the web. What users wrote stays text in each of them.
package render

import (
	"fmt"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/printer"
)

// A Format is a kind of output.
type Format string

// The formats. Trees take Text, HTML, the three LaTeX packages, and LaTeX, which
// is then Bussproofs; those of a [File] take MathJax too. Tables take Text, HTML,
// Markdown, LaTeX and CSV.
const (
	Text       Format = "text"
	HTML       Format = "html"
	Bussproofs Format = "bussproofs"
	Ebproof    Format = "ebproof"
	Mathpartir Format = "mathpartir"
	MathJax    Format = "mathjax"
	Markdown   Format = "markdown"
	LaTeX      Format = "latex"
	CSV        Format = "csv"
)

// A Mark flags a step in a drawing.
type Mark string

// The marks. Most steps have none.
const (
	Faulty Mark = "faulty"
	Open   Mark = "open"
)

// Options says how to draw. The zero value is plain text.
type Options struct {
	Format Format
	// Style applies to the trees of a file. For [Gentzen], its judgments must have their abbreviations and definitions expanded.
	Style Style
	// KeepsContexts, if set, says which proofs are drawn with their contexts even so.
	KeepsContexts func(*derivation.Proof) bool
	// Standalone makes LaTeX, HTML and MathJax a whole document.
	Standalone bool
	// Landscape turns the page of a table in LaTeX.
	Landscape bool
	// Width is what trees and tables are fitted to: columns of text, or points in LaTeX.
	// If it is 0, LaTeX is fitted to the page if it is standalone, and else to a width that suits most pages.
	Width float64
	// ASCII and Colour apply to text.
	ASCII  bool
	Colour printer.Palette
	// Marks, if set, gives each step's mark.
	Marks func(*derivation.Step) Mark
	// Source, if set, has the text of judgments that could not be read.
	Source *derivation.Source
}

func (o Options) unsupported(what string) error {
	return fmt.Errorf("%s cannot be drawn in the format %q", what, o.Format)
}

// figure returns the figure of a tree. Open steps are drawn as the given kind.
func (o Options) figure(s *derivation.Step, style printer.Style, open figure.Kind) *figure.Figure {
	f := o.ownFigure(s, style, open)
	for _, p := range s.Premises {
		f.Premises = append(f.Premises, o.figure(p, style, open))
	}
	return f
}

// ownFigure is figure without the premises.
func (o Options) ownFigure(s *derivation.Step, style printer.Style, open figure.Kind) *figure.Figure {
	f := &figure.Figure{Step: s, Judgment: s.Judgment, Lemma: s.Lemma, Rule: s.Rule}
	if style.System != nil {
		f.Rule = style.Justification(s)
	}
	if s.Judgment == nil && o.Source != nil {
		f.Text = derivation.Excerpt(o.Source.Text[s.Span.Start:s.Span.End])
	}
	if o.Marks != nil {
		f.Mark = string(o.Marks(s))
	}
	if s.Rule == "" && s.Lemma == "" && len(s.Premises) == 0 && f.Mark != string(Faulty) {
		f.Kind = open
	}
	return f
}

func caseFigure(name string, c *derivation.Clause) *figure.Figure {
	f := &figure.Figure{Judgment: c.Conclusion, Rule: name}
	for _, p := range c.Premises {
		f.Premises = append(f.Premises, &figure.Figure{Kind: figure.Assumed, Judgment: p})
	}
	return f
}

// Laying a tree out measures its judgments several times, so drawing may take so many times the work of checking.
const layoutPasses = 3

// within draws on a budget for the size of the source, if there is one.
func (o Options) within(draw func(*derivation.Meter) (string, error)) (text string, err error) {
	if o.Source == nil {
		return draw(nil)
	}
	budget := derivation.NewBudget(layoutPasses * len(o.Source.Text))
	if !budget.Run(func(work *derivation.Meter) { text, err = draw(work) }) {
		return "", budget.Fault(o.Source)
	}
	return text, err
}
