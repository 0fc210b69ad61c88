package derivation

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// A Severity says whether a diagnostic is a fault.
type Severity string

// The severities.
const (
	Error Severity = "error"
	Note  Severity = "note"
	// Warning is only for rule files.
	Warning Severity = "warning"
)

// A Diagnostic is a located message about a source.
type Diagnostic struct {
	Severity Severity `json:"severity"`
	// Code names the kind of fault, such as "context-mismatch".
	Code string `json:"code"`
	// Path is set if the place is in a file that the source includes.
	Path   string `json:"path,omitempty"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	// Step is the line on which the step begins, or 0 outside any step.
	Step    int    `json:"step,omitempty"`
	Rule    string `json:"rule,omitempty"`
	Message string `json:"message"`
	// Figure is the rule, drawn with its bar.
	Figure string `json:"figure,omitempty"`
	// Cause, if set, is the same for the diagnostics that one mistake gives rise to. [Merge] tells them as one.
	Cause string `json:"cause,omitempty"`

	// Marks are the parts to underline. The first is at Line and Column.
	Marks  []Mark  `json:"-"`
	Source *Source `json:"-"`
}

// A Mark is an underlined part of a source, with the words beside it.
type Mark struct {
	Span Span
	Text string
}

// Fault returns an error about a part of the source. Its message is [Phrase] of the rest.
func (s *Source) Fault(at Span, code, template string, parts ...string) *Diagnostic {
	return s.Report(Error, code, Phrase(template, parts...), Mark{Span: at})
}

// Phrase puts an [Excerpt] of each part in place of the next %s of template.
func Phrase(template string, parts ...string) string {
	var b strings.Builder
	for _, part := range parts {
		before, after, _ := strings.Cut(template, "%s")
		b.WriteString(before + Excerpt(part))
		template = after
	}
	return b.String() + template
}

// Report returns a diagnostic located at the first mark.
func (s *Source) Report(severity Severity, code, message string, marks ...Mark) *Diagnostic {
	d := &Diagnostic{Severity: severity, Code: code, Message: message, Marks: marks, Source: s}
	file, at := s.Resolve(Span{marks[0].Span.Start, marks[0].Span.Start})
	d.Line, d.Column = file.Position(at.Start)
	if file != s.Written() {
		d.Path = file.Path
	}
	return d
}

// In notes the step that d is about, and returns d.
func (d *Diagnostic) In(step *Step) *Diagnostic {
	d.Step, _ = d.Source.Position(step.Span.Start)
	d.Rule = Excerpt(step.Rule)
	return d
}

// Error returns the diagnostic on one line, as compilers write it.
func (d *Diagnostic) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s: %s", d.File(), d.Line, d.Column, d.Severity, d.Message)
}

// File returns the path of the file that the diagnostic's place is in.
func (d *Diagnostic) File() string { return cmp.Or(d.Path, d.Source.Path) }

const longestExcerpt = 240

// Excerpt makes someone's text fit to quote in a message: of bounded length, on
// one line, and with no character that a terminal would obey.
func Excerpt(text string) string {
	var b strings.Builder
	count := 0
	for _, r := range text {
		if count++; count > longestExcerpt {
			return b.String() + "…"
		}
		b.WriteRune(Visible(r))
	}
	return b.String()
}

// Visible returns r, or a stand-in if r is a control character.
func Visible(r rune) rune {
	switch {
	case r == '\t' || r == '\n' || r == '\r':
		return ' '
	case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
		return unicode.ReplacementChar
	}
	return r
}

// Nearest returns the candidate of which name is most likely a misspelling, or "".
func Nearest(name string, candidates []string) string {
	fold := func(s string) string { return strings.ToLower(ASCIIRuleName(Excerpt(s))) }
	name = fold(name)
	best, least := "", max(2, len(name)/2)+1
	for _, c := range candidates {
		if d := levenshtein.ComputeDistance(name, fold(c)); d < least && d < max(len(name), len(fold(c))) {
			best, least = c, d
		}
	}
	return best
}

// Article returns a noun with "a" or "an" before it.
func Article(noun string) string {
	if noun != "" && strings.ContainsRune("aeiou", rune(noun[0])) {
		return "an " + noun
	}
	return "a " + noun
}

// Alternatives joins words as "a, b or c".
func Alternatives(words []string) string {
	if n := len(words) - 1; n > 0 {
		return strings.Join(words[:n], ", ") + " or " + words[n]
	}
	return strings.Join(words, "")
}
