package playground

// A text that is being typed has faults that more typing will mend. They are
// those of a step that stops short, on the last line or on the line being typed,
// with the premises that its parent still lacks, and those of braces that are open where the text ends.
// The page shows them as notes. The verdict stays invalid.

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// unfinished is the code of such a note.
const unfinished = "unfinished"

// excusing returns a report's diagnostics, with notes for those faults. Typing is the line being typed, or 0.
func excusing(report *verify.Report, typing int) []*derivation.Diagnostic {
	list, doc := slices.Clone(report.Diagnostics), report.Document
	if report.Verdict != verify.Invalid || doc == nil || doc.Markup != grammar.Plain {
		return list
	}
	d := newTyped(doc, typing)
	for i, fault := range list {
		if fault.Severity == derivation.Error && (fault.Code == "no-derivation" || d.excuses(fault)) {
			note := *fault
			note.Severity, note.Code, note.Message = derivation.Note, unfinished, "not finished yet: "+fault.Message
			list[i] = &note
		}
	}
	return list
}

// drawUnfinished makes a faulty step incomplete if all the faults on its line are excused.
func drawUnfinished(trees []Tree, diagnostics []*derivation.Diagnostic) {
	excused, faulty := map[int]bool{}, map[int]bool{}
	for _, d := range diagnostics {
		excused[d.Step] = excused[d.Step] || d.Code == unfinished
		faulty[d.Step] = faulty[d.Step] || d.Severity == derivation.Error
	}
	var visit func(s *Step)
	visit = func(s *Step) {
		if s.Verdict == verify.Invalid && excused[s.Line] && !faulty[s.Line] {
			s.Verdict = verify.Incomplete
		}
		for _, premise := range s.Premises {
			visit(premise)
		}
	}
	for _, tree := range trees {
		visit(tree.Root)
	}
}

// While a judgment may still grow, nothing can be said of its step or of the one below.
const anyFault = "*"

type typed struct {
	source *derivation.Source
	// steps are in the order of the text.
	steps []*derivation.Step
	// excused has the codes of the faults that a step may have for now.
	excused map[*derivation.Step][]string
}

func newTyped(doc *grammar.Document, typing int) typed {
	d := typed{source: doc.Source, excused: map[*derivation.Step][]string{}}
	proofs := doc.Proofs()
	for i, p := range proofs {
		d.steps = slices.AppendSeq(d.steps, p.Root.All())
		var last *derivation.Step
		if i == len(proofs)-1 {
			last = d.steps[len(d.steps)-1]
			d.excuseBraces(p, last)
		}
		d.excuseSteps(p, last, typing)
	}
	return d
}

func (d typed) excuse(s *derivation.Step, code string) {
	d.excused[s] = append(d.excused[s], code)
}

func (d typed) excuses(fault *derivation.Diagnostic) bool {
	after, _ := slices.BinarySearchFunc(d.steps, fault.Marks[0].Span.Start+1, func(s *derivation.Step, at int) int { return s.Span.Start - at })
	if after == 0 {
		return false
	}
	codes := d.excused[d.steps[after-1]]
	return slices.Contains(codes, anyFault) || slices.Contains(codes, fault.Code)
}

func (d typed) excuseSteps(p *derivation.Proof, last *derivation.Step, typing int) {
	parents := map[*derivation.Step]*derivation.Step{}
	for s := range p.Root.All() {
		for _, premise := range s.Premises {
			parents[premise] = s
		}
		line, _ := d.source.Position(s.Span.Start)
		if s != last && line != typing || len(s.Premises) > 0 && s.Judgment != nil {
			continue
		}
		end, _ := d.source.Position(s.Span.End)
		parent := parents[s]
		switch {
		case s.RuleSpan.Start == s.RuleSpan.End && len(s.Premises) == 0,
			s.Judgment == nil && line == typing && end > line: // with no `by` yet, it runs into the next step
			d.excuse(s, anyFault)
			d.excuse(parent, anyFault)
			continue
		case partOfRule(p.System, s):
			d.excuse(s, "unknown-rule")
		case lacksPremises(p.System, s) && (line == typing || d.awaitsPremises(s)):
			d.excuse(s, "premise-count")
		default:
			continue
		}
		if parent != nil && lacksPremises(p.System, parent) {
			d.excuse(parent, "premise-count")
		}
	}
}

// awaitsPremises reports whether the text ends at a step with no premises, or has a line ready for them within its braces.
func (d typed) awaitsPremises(s *derivation.Step) bool {
	return strings.TrimSpace(d.source.Text[s.RuleSpan.End:]) == "" || strings.Contains(d.source.Text[s.RuleSpan.End:s.End], "\n")
}

// excuseBraces covers a tree that ends with braces open. One that ends with a } at its root's indentation was meant to be whole.
func (d typed) excuseBraces(p *derivation.Proof, last *derivation.Step) {
	text := d.source.Text
	begun := text[strings.LastIndexByte(text[:p.Root.Span.Start], '\n')+1:]
	indent := begun[:len(begun)-len(strings.TrimLeft(begun, " \t"))]
	if strings.Count(begun, "{") <= strings.Count(begun, "}") || strings.Contains(text[last.Span.Start:], "\n"+indent+"}") {
		return
	}
	for s := p.Root; ; s = s.Premises[len(s.Premises)-1] {
		if s.Judgment != nil && !s.Broken {
			d.excuse(s, "syntax")
		}
		if lacksPremises(p.System, s) {
			d.excuse(s, "premise-count")
		}
		if s == last {
			return
		}
	}
}

// partOfRule reports whether what a step gives as its rule is a part of a rule's name, which the editor offers to complete.
func partOfRule(system *derivation.System, s *derivation.Step) bool {
	if system == nil || s.Rule == "" || system.RuleFor(s.Judgment, s.Rule) != nil {
		return false
	}
	fold := func(name string) string { return strings.ToLower(system.ASCIIRuleName(name)) }
	return slices.ContainsFunc(ruleNames(system), func(name string) bool { return strings.Contains(fold(name), fold(s.Rule)) })
}

func lacksPremises(system *derivation.System, s *derivation.Step) bool {
	if system == nil || s.Rule == "" {
		return false
	}
	rule := system.RuleFor(s.Judgment, s.Rule)
	return rule != nil && slices.ContainsFunc(rule.Cases, func(c *derivation.Clause) bool { return len(c.Premises) > len(s.Premises) })
}
