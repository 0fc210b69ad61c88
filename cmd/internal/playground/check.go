package playground

import (
	"unicode/utf16"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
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
	// Trees is empty if they are too large to draw, and Messages has only the first ones.
	Trees     []Tree     `json:"trees"`
	Messages  []Message  `json:"messages"`
	Exercises []Exercise `json:"exercises"`
}

// A Range is a part of the text, in the UTF-16 units that JavaScript counts.
type Range struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// A Tree is one derivation.
type Tree struct {
	Name string `json:"name"`
	Root *Step  `json:"root"`
}

// A Step covers the text of its judgment and its rule.
type Step struct {
	Range
	Line     int            `json:"line"`
	Judgment string         `json:"judgment"`
	Rule     string         `json:"rule"`
	Verdict  verify.Verdict `json:"verdict"`
	Premises []*Step        `json:"premises"`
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
	for _, d := range report.Diagnostics {
		if d.Severity == derivation.Error {
			c.Errors++
		} else if d.Code == "open-step" {
			c.Open++
		}
		if r.source = d.Source; len(c.Messages) < mostMessages {
			c.Messages = append(c.Messages, Message{r.measure(d.Marks[0].Span), d.Severity, d.Line, d.Step, d.Message, printer.Palette(false).Diagnostic(d)})
		}
	}
	for _, d := range report.Derivations {
		c.Steps += d.Steps
	}
	if c.Steps > 0 && c.Steps <= mostSteps {
		c.Trees = trees(report, r)
	}
	return Response{Checked: c}, err
}

func trees(report *verify.Report, r ruler) []Tree {
	doc, verdicts := report.AsWritten()
	r.source = doc.Source
	list, deepest := []Tree{}, 0
	for _, p := range doc.Proofs() {
		style := printer.Style{System: p.System, AsWritten: true}
		var convert func(s *derivation.Step, depth int) *Step
		convert = func(s *derivation.Step, depth int) *Step {
			step := &Step{Range: r.measure(derivation.Span{Start: s.Span.Start, End: max(s.Span.End, s.RuleSpan.End)}), Verdict: verdicts[s], Premises: []*Step{}}
			step.Line, _ = doc.Source.Position(s.Span.Start)
			if step.Judgment, step.Rule = derivation.Excerpt(doc.Source.Text[s.Span.Start:s.Span.End]), s.Rule; s.Judgment != nil {
				step.Judgment, step.Rule = style.Term(s.Judgment), style.Justification(s)
			}
			for _, premise := range s.Premises {
				step.Premises = append(step.Premises, convert(premise, depth+1))
			}
			deepest = max(deepest, depth)
			return step
		}
		list = append(list, Tree{p.Name, convert(p.Root, 1)})
	}
	if deepest > deepestTree {
		return []Tree{}
	}
	return list
}
