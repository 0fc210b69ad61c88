package playground

import (
	"cmp"
	"unicode/utf16"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
)

// What a page can show and stay quick.
const (
	mostSteps    = 1500
	deepestTree  = 200
	mostMessages = 200
)

// Checked is the outcome of checking the text.
type Checked struct {
	Verdict verify.Verdict `json:"verdict"`
	System  string         `json:"system"`
	Steps   int            `json:"steps"`
	Errors  int            `json:"errors"`
	Open    int            `json:"open"`
	// Unfinished counts the faults that more typing will mend. They are not among the Errors.
	Unfinished int `json:"unfinished"`
	// Ending is that of a file to hold the text: deriv, tex or md.
	Ending string `json:"ending"`
	// Systems has each derivation's, which in a document may have been chosen for it.
	Systems []SystemAt `json:"systems"`
	// Plain means that the text is neither LaTeX nor Markdown, so its trees can be built by clicking.
	Plain bool `json:"plain"`
	// Trees is empty if they are too large to draw, and Messages has only the first ones.
	Trees     []Tree     `json:"trees"`
	Messages  []Message  `json:"messages"`
	Exercises []Exercise `json:"exercises"`
}

// A SystemAt is the system of the derivation that begins at a place.
type SystemAt struct {
	From int    `json:"from"`
	Name string `json:"name"`
}

var endings = map[grammar.Markup]string{grammar.Plain: "deriv", grammar.LaTeX: "tex", grammar.Markdown: "md", grammar.Typst: "typ"}

// A Range is a part of the text, in the UTF-16 units that JavaScript counts.
type Range struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// A Message is a diagnostic. Step is the line on which its step begins.
type Message struct {
	Range
	Severity derivation.Severity `json:"severity"`
	Line     int                 `json:"line"`
	Step     int                 `json:"step"`
	Message  string              `json:"message"`
	Full     string              `json:"full"`
}

// A ruler turns spans of a source into ranges of the text that was typed.
type ruler struct {
	source *derivation.Source
	units  []int // before each byte
}

func newRuler(source *derivation.Source) ruler {
	text := source.Written().Text
	r, n := ruler{source, make([]int, len(text)+1)}, 0
	for at, c := range text {
		r.units[at], n = n, n+utf16.RuneLen(c)
	}
	r.units[len(text)] = n
	for at := range len(text) {
		r.units[at+1] = max(r.units[at+1], r.units[at])
	}
	return r
}

func (r ruler) measure(span derivation.Span) Range {
	_, at := r.source.Resolve(span)
	last := len(r.units) - 1
	return Range{r.units[min(at.Start, last)], r.units[min(max(at.Start, at.End), last)]}
}

func (s *session) check() (Response, error) {
	report := s.verify()
	exercises, err := s.exercises()
	c := &Checked{Verdict: report.Verdict, System: systemNamed(s.Text), Trees: []Tree{}, Messages: []Message{}, Exercises: exercises}
	r := newRuler(s.source())
	c.Ending, c.Systems = endings[grammar.MarkupOf(s.source())], []SystemAt{}
	diagnostics := excusing(report, s.Line)
	for _, d := range derivation.Merge(diagnostics) {
		switch {
		case d.Severity == derivation.Error:
			c.Errors++
		case d.Code == "open-step":
			c.Open++
		case d.Code == unfinished:
			c.Unfinished++
		}
		if r.source = d.Source; len(c.Messages) < mostMessages {
			c.Messages = append(c.Messages, Message{r.measure(d.Marks[0].Span), d.Severity, d.Line, d.Step, d.Message, printer.Palette(false).Diagnostic(d)})
		}
	}
	for _, d := range report.Derivations {
		c.Steps += d.Steps
		r.source = report.Document.Source
		c.Systems = append(c.Systems, SystemAt{r.measure(derivation.Span{Start: cmp.Or(d.Proof.Start, d.Proof.Root.Span.Start)}).From, d.System})
	}
	if c.Steps > 0 && c.Steps <= mostSteps {
		c.Trees = s.View.trees(report, r)
		c.Plain = report.Document.Markup == grammar.Plain
	}
	drawUnfinished(c.Trees, diagnostics)
	return Response{Checked: c}, err
}
