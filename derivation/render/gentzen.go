package render

// Gentzen and Prawitz draw no contexts. An assumption that a step below it
// discharges stands in brackets, with a number that is repeated beside that step.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/printer"
)

// A Style is a way to draw trees.
type Style string

// The styles. The zero value is Sequent.
const (
	Sequent Style = "sequent" // each line is a whole judgment
	Gentzen Style = "gentzen" // no contexts, and numbered discharge
)

// A scope is an entry of a context, with the step that discharges it.
type scope struct {
	entry *derivation.Term
	by    *figure.Figure
	outer *scope
}

type gentzen struct {
	Options
	style printer.Style
	marks int
	// used has the entries of the root's context that some leaf assumes.
	used []*derivation.Term
}

func (o Options) dropsContexts(p *derivation.Proof) bool {
	return o.Style == Gentzen && p.Root.Judgment.Hypothetical() && (o.KeepsContexts == nil || !o.KeepsContexts(p))
}

// gentzenFigure returns the figure of a derivation with a context, whose abbreviations are expanded,
// and the root's assumptions that it does not show.
func (o Options) gentzenFigure(root *derivation.Step, style printer.Style) (*figure.Figure, *derivation.Term) {
	g := &gentzen{Options: o, style: style}
	f := g.draw(root, nil)
	context := root.Judgment.Args[0]
	return f, style.Work.Verbatim(context.Sort, slices.DeleteFunc(slices.Clone(context.Args), func(e *derivation.Term) bool { return g.among(g.used, e) }))
}

func (g *gentzen) among(entries []*derivation.Term, e *derivation.Term) bool {
	return slices.ContainsFunc(entries, func(other *derivation.Term) bool { return g.style.Work.Equal(e, other) })
}

// weakens reports whether a step only adds to its context, which no line would show.
func (g *gentzen) weakens(s *derivation.Step) bool {
	if len(s.Premises) != 1 || !s.Judgment.Hypothetical() || s.Premises[0].Judgment == nil || s.Premises[0].Judgment.Form != s.Judgment.Form {
		return false
	}
	below, above := s.Judgment.Args, s.Premises[0].Judgment.Args
	return (g.Marks == nil || g.Marks(s) == "") && slices.EqualFunc(below[1:], above[1:], g.style.Work.Equal) &&
		!slices.ContainsFunc(above[0].Args, func(e *derivation.Term) bool { return !g.among(below[0].Args, e) })
}

func (g *gentzen) draw(s *derivation.Step, in *scope) *figure.Figure {
	if g.weakens(s) {
		return g.draw(s.Premises[0], in)
	}
	f := g.ownFigure(s, g.style, figure.Elided)
	if f.Judgment = g.style.Abbreviated(s.Judgment); s.Judgment.Hypothetical() {
		f.Judgment = assertion(f.Judgment)
	}
	if entry := g.assumed(s); entry != nil && f.Mark == "" {
		g.assume(f, entry, in)
		return f
	}
	for _, p := range s.Premises {
		inner := in
		if s.Judgment.Hypothetical() && p.Judgment.Hypothetical() {
			for _, e := range p.Judgment.Args[0].Args {
				if !g.among(s.Judgment.Args[0].Args, e) {
					inner = &scope{e, f, inner}
				}
			}
		}
		f.Premises = append(f.Premises, g.draw(p, inner))
	}
	return f
}

// assumed returns the entry of its context that a leaf repeats, or nil.
func (g *gentzen) assumed(s *derivation.Step) *derivation.Term {
	if len(s.Premises) > 0 || s.Rule == "" || !s.Judgment.Hypothetical() {
		return nil
	}
	parts := s.Judgment.Args[1:]
	for _, e := range s.Judgment.Args[0].Args {
		if len(parts) == 1 && g.style.Work.Equal(e, parts[0]) || len(parts) > 1 && slices.EqualFunc(e.Args, parts, g.style.Work.Equal) {
			return e
		}
	}
	return nil
}

func (g *gentzen) assume(f *figure.Figure, entry *derivation.Term, in *scope) {
	f.Kind = figure.Assumed
	for in != nil && !g.style.Work.Equal(in.entry, entry) {
		in = in.outer
	}
	if in == nil {
		g.used = append(g.used, entry)
		return
	}
	if in.by.Discharges == 0 {
		g.marks++
		in.by.Discharges = g.marks
	}
	mark := strconv.Itoa(in.by.Discharges)
	sign := func(text string) derivation.Item {
		return derivation.Item{Symbol: &derivation.Symbol{Text: text, ASCII: text}}
	}
	f.Judgment = derivation.New(&derivation.Form{
		Sort: f.Judgment.Sort, Level: derivation.AtomLevel, Slots: []derivation.Slot{{Meta: "A", Sort: f.Judgment.Sort}},
		Items: []derivation.Item{sign("["), {}, sign("]^" + mark)}, LaTeX: "[$A]^{" + mark + "}",
	}, f.Judgment)
}

// assertion returns a judgment without its context and its turnstile, for drawing only.
func assertion(j *derivation.Term) *derivation.Term {
	if len(j.Form.Items) == 3 && len(j.Args) == 2 {
		return j.Args[1]
	}
	form := &derivation.Form{Sort: j.Sort, Level: derivation.AtomLevel, Slots: j.Form.Slots[1:], Items: slices.Clone(j.Form.Items[2:])}
	for i := range form.Items {
		form.Items[i].Slot--
	}
	form.Items[0].Space = false
	_, form.Notation, _ = strings.Cut(j.Form.Notation, "⊢")
	return derivation.New(form, j.Args[1:]...)
}
