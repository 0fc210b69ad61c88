package grammar

// The outline knows no system, so for it a judgment runs up to the next `by`. It
// takes in a heading before it, or a step that lacks its own `by`. Here a judgment
// that could not be read is cut where the next one begins, and what is no step is
// told for what it is.

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
	"github.com/deriv/deriv/grammar/internal/outline"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

// The work that this may take in one file, and the most lines of a judgment at which it tries a cut.
const strayWork, mostCuts = 2_000_000, 40

type sorter struct {
	*reader
	meter  *derivation.Meter
	parser *notation.Parser
	// outlined has the outline's faults that can be bettered, by where they begin.
	outlined map[int]*derivation.Diagnostic
	dropped  map[*derivation.Diagnostic]bool
}

func (r *reader) sortStrays() {
	if len(r.Faults) == 0 || r.Markup == LaTeX {
		return
	}
	s := sorter{reader: r, outlined: map[int]*derivation.Diagnostic{}, dropped: map[*derivation.Diagnostic]bool{}}
	for _, d := range r.Faults {
		if d.Message == outline.NoRule || d.Message == outline.LongRule {
			s.outlined[d.Marks[0].Span.Start] = d
		}
	}
	r.Document.Budget.Spare(strayWork, func(work *derivation.Meter) {
		s.meter = work
		for i := range r.Entries {
			if e := &r.Entries[i]; e.Proof != nil && e.Proof.System != nil && e.Proof.Root.Drawing == nil {
				s.proof(e)
			}
		}
	})
	r.Faults = slices.DeleteFunc(r.Faults, func(d *derivation.Diagnostic) bool { return s.dropped[d] })
}

func (s *sorter) proof(e *derivation.Entry) {
	p, broken := e.Proof, false
	for step := range p.Root.All() {
		broken = broken || step.Broken
	}
	if !broken {
		return
	}
	s.meter.Spend(parserCost)
	s.parser = s.settings[p].parser(s.mode, s.meter)
	unlabelled := p.Span == p.Root.Span
	for _, line := range s.cut(p.Root, true) {
		s.Faults = append(s.Faults, s.stray(line, nil))
	}
	if unlabelled {
		p.Span, e.Span.Start = p.Root.Span, p.Root.Span.Start
	}
	s.visit(p.Root, nil)
}

func (s *sorter) visit(step, below *derivation.Step) {
	var premises []*derivation.Step
	for _, p := range step.Premises {
		for _, line := range s.cut(p, false) {
			stray := &derivation.Step{Broken: true, Span: line, RuleSpan: derivation.Span{Start: line.End, End: line.End}, End: line.End}
			s.outlined[line.Start] = s.Source.Fault(line, "syntax", outline.NoRule).In(stray)
			s.Faults, premises = append(s.Faults, s.outlined[line.Start]), append(premises, stray)
		}
		premises = append(premises, p)
	}
	step.Premises = premises
	if d := s.outlined[step.Span.Start]; d != nil {
		*d = *s.stray(step.Span, below).In(step)
	} else if d := s.outlined[step.RuleSpan.Start]; d != nil {
		s.longRule(d, s.text(step.RuleSpan))
	} else if d := s.Unread[step]; d != nil && step.Span.Start == step.Span.End {
		d.Message = "this `by` has no judgment before it; a step is written `JUDGMENT by RULE { PREMISE; PREMISE }`"
	} else if d := s.Unread[step]; d != nil && s.condition(s.text(step.Span), below) != "" {
		*d = *s.stray(step.Span, below).In(step)
		delete(s.Unread, step)
	}
	for _, p := range step.Premises {
		s.visit(p, step)
	}
}

func (s *sorter) text(at derivation.Span) string { return s.Source.Text[at.Start:at.End] }

func (s *sorter) parse(text string) (*derivation.Term, *notation.Error) {
	s.meter.Spend(len(text))
	return s.parser.Parse(s.parser.System().Judgments, text)
}

func (s *sorter) reads(text string) bool {
	_, err := s.parse(text)
	return err == nil
}

// cut takes from an unread judgment the lines that are not part of it, and returns them.
func (s *sorter) cut(step *derivation.Step, root bool) []derivation.Span {
	old := s.Unread[step]
	if old == nil {
		old = s.outlined[step.Span.Start]
	}
	if old == nil || step.Judgment != nil {
		return nil
	}
	lines := s.lines(step.Span)
	n := s.strays(lines, step.Span.End, root)
	if n == 0 {
		return nil
	}
	rest := derivation.Span{Start: lines[n].Start, End: step.Span.End}
	judgment, err := s.parse(s.text(rest))
	step.Span, step.Judgment, s.dropped[old] = rest, judgment, true
	switch {
	case s.Unread[step] == nil:
		s.outlined[rest.Start] = s.Source.Fault(rest, "syntax", outline.NoRule).In(step)
		s.Faults = append(s.Faults, s.outlined[rest.Start])
	case err != nil:
		s.Unread[step] = unread(err, s.Source, step)
		s.Faults = append(s.Faults, s.Unread[step])
	default:
		step.Broken = false
		delete(s.Unread, step)
	}
	return lines[:n]
}

// lines returns the first lines of a span, without white space and comments at their ends. The last has all the rest.
func (s *sorter) lines(at derivation.Span) (lines []derivation.Span) {
	text := s.Source.Text[:at.End]
	s.meter.Spend(at.End - at.Start)
	for start := at.Start; start < at.End && len(lines) < mostCuts; {
		line, _, _ := strings.Cut(text[start:tokens.LineEnd(text, start)], "//")
		end := start + max(1, len(strings.TrimRight(line, " \t")))
		lines, start = append(lines, derivation.Span{Start: start, End: end}), tokens.Skip(text, end)
	}
	return lines
}

// strays returns how many of some lines come before the judgment that ends at end.
func (s *sorter) strays(lines []derivation.Span, end int, root bool) int {
	certain := 0
	for n := 1; n < len(lines); n++ {
		before := s.text(lines[n-1])
		outer, first := outline.Indentation(s.Source.Text, lines[n-1].Start)
		inner, _ := outline.Indentation(s.Source.Text, lines[n].Start)
		// A judgment that goes on is indented further, or is broken after a comma.
		continued := first && inner > outer || strings.HasSuffix(before, ",") && s.ruleAtEnd(before) == ""
		prose := root && patterns().prose.MatchString(before) || patterns().comment.MatchString(before) || patterns().bar.MatchString(before)
		if !prose && continued && s.ruleAtEnd(before) == "" {
			continue
		}
		if s.reads(s.Source.Text[lines[n].Start:end]) {
			return n
		}
		if certain == n-1 && (prose || strings.HasSuffix(before, ";") || s.ruleAtEnd(before) != "" || s.reads(before)) {
			certain = n
		}
	}
	return certain
}
