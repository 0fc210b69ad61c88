package infer

// Filling changes only the ? marks of a file, so that all else stays byte for byte.

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/search"
)

type edit struct {
	at   derivation.Span
	text string
}

func applyEdits(text string, edits []edit) string {
	slices.SortStableFunc(edits, func(a, b edit) int { return a.at.Start - b.at.Start })
	var b strings.Builder
	from := 0
	for _, e := range edits {
		b.WriteString(text[from:e.at.Start] + e.text)
		from = e.at.End
	}
	return b.String() + text[from:]
}

func (f *filler) replace(at derivation.Span, text string) {
	if f.doc.Markup == grammar.Plain {
		_, written := f.doc.Source.Resolve(at)
		f.edits = append(f.edits, edit{written, text})
	}
}

// fillHoles writes each value in place of its ?, with parentheses where they are
// needed. If a definition or an abbreviation hides one, it writes the judgment anew.
func (f *filler) fillHoles(s *derivation.Step, found search.Solution) {
	text := f.doc.Source.Text[s.Span.Start:s.Span.End]
	edits := f.holes(s)
	right := func() bool {
		t, err := f.doc.Parse(f.proof, applyEdits(text, edits))
		// A ? that is left may be read as of another sort.
		return err == nil && (derivation.Equal(t, found.Step.Judgment) || t.Open() && f.style.Term(t) == f.style.Term(found.Step.Judgment))
	}
	if len(edits) == len(found.Holes) {
		for i, value := range found.Holes {
			edits[i].text = f.bracketed(value)
		}
		for i, value := range found.Holes {
			cautious := edits[i].text
			if edits[i].text = f.style.Term(value); !right() {
				edits[i].text = cautious
			}
		}
	}
	if !right() {
		edits = []edit{{derivation.Span{End: len(text)}, f.style.Term(found.Step.Judgment)}}
		for _, c := range f.doc.Comments {
			if s.Span.Start <= c.Span.Start && c.Span.Start < s.Span.End {
				edits[0].text += " " + c.Text + "\n"
			}
		}
	}
	for _, e := range edits {
		f.replace(derivation.Span{Start: s.Span.Start + e.at.Start, End: s.Span.Start + e.at.End}, e.text)
	}
}

// holes returns an empty edit for each ? of a judgment that is not in a comment. Places count from the judgment's start.
func (f *filler) holes(s *derivation.Step) (edits []edit) {
	for at, r := range f.doc.Source.Text[s.Span.Start:s.Span.End] {
		inComment := func(c derivation.Comment) bool {
			return c.Span.Start <= s.Span.Start+at && s.Span.Start+at < c.Span.End
		}
		if r == '?' && !slices.ContainsFunc(f.doc.Comments, inComment) {
			edits = append(edits, edit{at: derivation.Span{Start: at, End: at + 1}})
		}
	}
	return edits
}

// bracketed writes a value so that it is read as one thing wherever it stands.
func (f *filler) bracketed(value *derivation.Term) string {
	switch text := f.style.Term(value); {
	case text == "":
		return "{}"
	case value.Kind == derivation.Node && value.Form.Level < derivation.AtomLevel:
		return "(" + text + ")"
	default:
		return text
	}
}

// fillStep writes a rule and its premises in place of the ? that leaves a step open.
func (f *filler) fillStep(open, found *derivation.Step) {
	if len(open.Premises) > 0 {
		f.replace(open.RuleSpan, f.style.RuleName(found.Rule))
		return
	}
	source := f.doc.Source
	line, _ := source.Position(open.Span.Start)
	start := source.Text[strings.LastIndexAny(source.Text[:open.Span.Start], "\r\n")+1 : open.Span.Start]
	indent, newline := start[:len(start)-len(strings.TrimLeft(start, " \t"))], "\n"
	if strings.HasPrefix(source.Written().Text[source.Written().Line(line).End:], "\r\n") {
		newline = "\r\n"
	}
	text := strings.TrimPrefix(f.style.Step(found), f.style.Term(found.Judgment)+" by ")
	// Within a judgment, a bare ? before a semicolon would be read as the end of an open step.
	text = strings.ReplaceAll(text, "?; ", "(?); ")
	if !strings.Contains(source.Text[open.Span.End:open.RuleSpan.Start], "by") {
		text = "by " + text
	}
	at := open.RuleSpan
	// Empty braces make way, and any comment in them moves to the end.
	at.End = max(at.End, open.End)
	for _, c := range f.doc.Comments {
		if at.Start <= c.Span.Start && c.Span.Start < at.End {
			text += " " + c.Text + "\n"
		}
	}
	f.replace(at, strings.ReplaceAll(text, "\n", newline+indent))
}
