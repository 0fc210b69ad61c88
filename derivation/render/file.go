package render

import (
	"cmp"
	"html"
	"math"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/printer"
)

// A medium collects the parts of a file, in one format.
type medium interface {
	// fit returns how to measure trees and what to fit them to. A width of 0 leaves them whole.
	fit(printer.Style) (metric figure.Metric, width float64, levels int)
	system(name string)
	label(*derivation.Proof)
	abbreviation(printer.Style, figure.Abbreviation)
	tree(printer.Style, *figure.Figure)
	// unused tells of the assumptions that a tree with no contexts does not show.
	unused(printer.Style, *derivation.Term)
	finish() string
}

// File draws each derivation of a file, with its label and definitions. The
// judgments are drawn as they are, so read the file as it was written.
func File(file *derivation.File, o Options) (string, error) {
	var m medium
	switch cmp.Or(o.Format, Text) {
	case Text:
		m = &textMedium{Options: o}
	case HTML:
		m = &htmlMedium{Options: o}
	case LaTeX, Bussproofs, Ebproof, Mathpartir:
		m = &latexMedium{Options: o, panels: o.panels("c")}
	case MathJax:
		m = &mathJaxMedium{Options: o}
	default:
		return "", o.unsupported("a tree")
	}
	return o.within(func(work *derivation.Meter) (string, error) { return drawFile(file, m, o, work), nil })
}

func drawFile(file *derivation.File, m medium, o Options, work *derivation.Meter) string {
	var current *derivation.System
	style := func(system *derivation.System) printer.Style {
		if system != current {
			current = system
			work.Spend(len(file.Entries))
			m.system(systemLine(file, system))
		}
		return printer.Style{System: system, AsWritten: true, Work: work, ASCII: o.ASCII && cmp.Or(o.Format, Text) == Text}
	}
	taken, subtrees := names(file), 0
	for _, e := range file.Entries {
		if d := e.Definition; d != nil && len(d.Readings) > 0 && o.Style != Gentzen {
			name := derivation.Leaf(derivation.Reference, d.Readings[0].Sort, d.Name)
			m.abbreviation(style(d.System), figure.Abbreviation{Name: name, Body: d.Readings[0]})
		}
		if e.Proof == nil || e.Proof.System == nil {
			continue
		}
		s := style(e.Proof.System)
		if e.Proof.Name != "" {
			m.label(e.Proof)
		}
		s.AsWritten = s.AsWritten && o.Style != Gentzen
		if o.dropsContexts(e.Proof) {
			// A discharge may reach across any cut, so the tree stays whole.
			f, unused := o.gentzenFigure(e.Proof.Root, s)
			if len(unused.Args) > 0 {
				m.unused(s, unused)
			}
			m.tree(s, f)
			continue
		}
		pieces := []*figure.Figure{o.figure(e.Proof.Root, s, figure.Elided)}
		if metric, width, levels := m.fit(s); width > 0 {
			metric.Work = work
			shortener := figure.Shortener{Metric: metric, Style: s, Taken: taken}
			for _, a := range shortener.Shorten(pieces[0], width) {
				m.abbreviation(s, a)
			}
			pieces = metric.Split(pieces[0], width, levels, &subtrees)
		}
		for _, f := range pieces {
			m.tree(s, f)
		}
	}
	return m.finish()
}

// systemLine returns how the file names a system: by its path, if it has one rule file.
func systemLine(file *derivation.File, system *derivation.System) string {
	line := system.Name
	for _, e := range file.Entries {
		if e.System != "" {
			line = e.System
		} else if e.Proof != nil && e.Proof.System == system {
			break
		}
	}
	if strings.HasPrefix(line, `"`) {
		return line
	}
	return system.Name
}

// names returns every name in a file, so that abbreviations can avoid them.
func names(file *derivation.File) map[string]bool {
	taken := map[string]bool{}
	note := func(t *derivation.Term) bool {
		taken[t.Name] = true
		return true
	}
	for _, e := range file.Entries {
		if e.Definition != nil {
			taken[derivation.GreekName(e.Definition.Name)] = true
			for _, t := range e.Definition.Readings {
				t.Walk(note)
			}
		} else if e.Proof != nil {
			for s := range e.Proof.Root.All() {
				if s.Judgment != nil {
					s.Judgment.Walk(note)
				}
			}
		}
	}
	return taken
}

type textMedium struct {
	Options
	out strings.Builder
}

// No terminal is wider than this, and an unbounded drawing can be quadratic in size.
const widestText = 1000

func (t *textMedium) fit(s printer.Style) (figure.Metric, float64, int) {
	return figure.Terminal{Style: s}.Metric(), cmp.Or(t.Width, widestText), math.MaxInt
}

func (*textMedium) system(string) {}

func (t *textMedium) label(p *derivation.Proof) {
	t.out.WriteString("\n" + t.Colour.Paint(printer.Bold, p.Name+":") + "\n")
}

func (t *textMedium) abbreviation(s printer.Style, a figure.Abbreviation) {
	t.out.WriteString(s.Term(a.Name) + " = " + s.Term(a.Body) + "\n")
}

func (t *textMedium) tree(s printer.Style, f *figure.Figure) {
	head := "\n"
	if f.Subtree > 0 {
		head += f.Name() + ":\n"
	}
	t.out.WriteString(head + strings.Join(figure.Terminal{Style: s, Palette: t.Colour}.Draw(f), "\n") + "\n")
}

func (t *textMedium) unused(s printer.Style, context *derivation.Term) {
	t.out.WriteString("\nAlso assumed: " + s.Term(context) + "\n")
}

func (t *textMedium) finish() string { return strings.TrimLeft(t.out.String(), "\n") }

type htmlMedium struct {
	Options
	out strings.Builder
}

// A page scrolls, so its trees stay whole.
func (*htmlMedium) fit(printer.Style) (figure.Metric, float64, int) { return figure.Metric{}, 0, 0 }

func (*htmlMedium) system(string) {}

func (h *htmlMedium) label(p *derivation.Proof) {
	h.out.WriteString("<h2>" + html.EscapeString(p.Name) + "</h2>\n")
}

func (h *htmlMedium) abbreviation(s printer.Style, a figure.Abbreviation) {
	h.out.WriteString(`<p class="deriv">` + html.EscapeString(s.Term(a.Name)+" = "+s.Term(a.Body)) + "</p>\n")
}

func (h *htmlMedium) tree(s printer.Style, f *figure.Figure) {
	h.out.WriteString(`<div class="deriv">` + figure.HTML(f, s) + "</div>\n")
}

func (h *htmlMedium) unused(s printer.Style, context *derivation.Term) {
	h.out.WriteString(`<p class="deriv">Also assumed: ` + html.EscapeString(s.Term(context)) + "</p>\n")
}

func (h *htmlMedium) finish() string { return h.page("Derivations", "", h.out.String()) }

// page returns a whole document, or a fragment that brings its own style.
func (o Options) page(title, style, body string) string {
	if o.Standalone {
		return figure.Page(title, style, body)
	}
	return "<style>\n" + figure.Stylesheet + style + "</style>\n" + body
}
