package render

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/printer"
)

// An Outline is what the drawing of a proof shows, for a caller that draws it itself.
type Outline struct {
	Proof *derivation.Proof
	Root  *Line
	// Legend has the names that were made to shorten the judgments.
	Legend []Abbreviation
	// Unused is nil unless the tree is in Gentzen's style, and then has the assumptions that it does not show.
	Unused *derivation.Term
}

// An Abbreviation is a name and what it stands for.
type Abbreviation struct{ Name, Body *derivation.Term }

// A Line is a step as it is shown.
type Line struct {
	Step *derivation.Step
	// Judgment is only for printing. It is nil if the step's could not be read.
	Judgment *derivation.Term
	// Assumed means that the line has no bar. Discharges is the number of the assumptions that its step discharges, or 0.
	Assumed    bool
	Discharges int
	Premises   []*Line
}

// Outlines returns each derivation of a file whole, in the options' style. If one is wider
// than their Width, in columns of text, its long parts get names. A Width of 0 names nothing.
func Outlines(file *derivation.File, o Options) ([]Outline, error) {
	var outlines []Outline
	_, err := o.within(func(work *derivation.Meter) (string, error) {
		taken := names(file)
		for _, p := range file.Proofs() {
			outlines = append(outlines, o.outline(p, printer.Style{System: p.System, AsWritten: o.Style != Gentzen, Work: work}, taken))
		}
		return "", nil
	})
	return outlines, err
}

func (o Options) outline(p *derivation.Proof, style printer.Style, taken map[string]bool) Outline {
	if o.dropsContexts(p) {
		f, unused := o.gentzenFigure(p.Root, style)
		return Outline{Proof: p, Root: line(f), Unused: unused}
	}
	f, outline := o.figure(p.Root, style, figure.Inference), Outline{Proof: p}
	if o.Width > 0 && p.System != nil {
		shortener := figure.Shortener{Metric: figure.Terminal{Style: style}.Metric(), Style: style, Taken: taken}
		shortener.Work = style.Work
		for _, a := range shortener.Shorten(f, o.Width) {
			outline.Legend = append(outline.Legend, Abbreviation(a))
		}
	}
	outline.Root = line(f)
	return outline
}

func line(f *figure.Figure) *Line {
	l := &Line{Step: f.Step, Judgment: f.Judgment, Assumed: f.Kind == figure.Assumed, Discharges: f.Discharges}
	for _, p := range f.Premises {
		l.Premises = append(l.Premises, line(p))
	}
	return l
}
