// Package explain words the faults of steps. It runs only on a step that is
// already refused, and nothing in it can change a verdict.
//
// It parses the step's judgments again, this time with the place of each
// subterm; picks the case of the rule and the order of premises that come
// closest; asks the kernel how far that gets; and describes the mismatch there.
// Once all steps are checked, [Explainer.Repair] looks for the causes.
package explain

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
)

// An Explainer explains the steps of one proof. Each goroutine needs its own.
type Explainer struct {
	// NoHints keeps messages from giving away a premise that is not written.
	NoHints bool

	proof   *derivation.Proof
	source  *derivation.Source
	system  *derivation.System
	locator *grammar.Locator
	kernel  *checker.Kernel
	work    *derivation.Meter
}

// New returns an explainer for a proof of a document, which pays for its work from a meter.
func New(doc *grammar.Document, proof *derivation.Proof, work *derivation.Meter) *Explainer {
	locator := doc.Locator(proof)
	locator.Work = work
	return &Explainer{proof: proof, source: doc.Source, system: proof.System, locator: locator, kernel: checker.Metered(proof.System, work), work: work}
}

// A scene is one step with its judgments located. Part 0 is the conclusion.
type scene struct {
	*Explainer
	printer.Style
	steps []*derivation.Step
	parts []*derivation.Term
	spans []map[*derivation.Term]derivation.Span
	// written has the variables of the parts, once they are asked for.
	written *derivation.Variables

	rule   string
	clause *derivation.Clause
	// writtenFrom has, for each clause whose dots are written out, the case that has them.
	writtenFrom map[*derivation.Clause]*derivation.Clause
	*checker.Mismatch
}

func (e *Explainer) scene(steps ...*derivation.Step) *scene {
	s := &scene{Explainer: e, Style: printer.Style{System: e.system, Work: e.work, ASCII: !e.system.ASCII}, steps: steps, writtenFrom: map[*derivation.Clause]*derivation.Clause{}}
	for _, step := range steps {
		t, spans := e.locator.Locate(step)
		if step.Drawing != nil {
			t = e.spelt(t, step.Judgment)
		}
		s.parts, s.spans = append(s.parts, t), append(s.spans, spans)
		text := e.source.Text[step.Span.Start:step.Span.End]
		s.ASCII = s.ASCII && utf8.RuneCountInString(text) == len(text)
	}
	s.rule = derivation.Excerpt(steps[0].Rule)
	return s
}

// spelt returns a judgment whose drawing left something out, with the located terms for the parts that were drawn whole.
func (e *Explainer) spelt(located, judgment *derivation.Term) *derivation.Term {
	if e.work.Equal(located, judgment) {
		return located
	}
	if located.Kind != derivation.Node || located.Form != judgment.Form {
		return judgment
	}
	args := slices.Clone(judgment.Args)
	for i, a := range located.Args {
		if e.work.Equal(a, args[i]) {
			args[i] = a
		}
	}
	return e.work.With(judgment, args)
}

// A finding is a diagnostic in the making.
type finding struct {
	code, message string
	marks         []derivation.Mark
}

func (s *scene) report(f finding) *derivation.Diagnostic {
	d := s.source.Report(derivation.Error, f.code, f.message, f.marks...).In(s.steps[0])
	if s.clause != nil {
		d.Figure = s.Case(s.rule, cmp.Or(s.writtenFrom[s.clause], s.clause))
	}
	return d
}

// Step explains why a step is no instance of its rule. It returns nil if the
// only cause is a flaw in one of the judgments, which [Explainer.Flaw] explains.
func (e *Explainer) Step(step *derivation.Step, rule *derivation.Rule) *derivation.Diagnostic {
	if rule.Reduction != nil {
		return e.reduction(step, rule)
	}
	if !slices.ContainsFunc(rule.Cases, func(c *derivation.Clause) bool { return c.Takes(len(step.Premises)) }) {
		return e.count(step, rule)
	}
	s := e.scene(partsOf(step)...)
	order := s.closest(rule)
	var f finding
	switch clash, found := s.repeatedBinder(); {
	case found:
		f = clash
	case s.Mismatch == nil && e.system.Ordered && !slices.IsSorted(order):
		f = s.disorder(order)
	case s.Mismatch == nil:
		return nil
	case s.Exhausted:
		f = s.undecided()
	default:
		if f, found = s.stale(rule); !found {
			f = s.mismatch()
		}
	}
	f.message += e.offer(step, rule, s.Style, f.code == "wrong-form" && s.Part == 0 && s.aboutSubject())
	return s.report(f)
}

// aboutSubject reports whether the mismatch is in what chooses the rule: the term, if the judgment has one.
func (s *scene) aboutSubject() bool {
	return s.Pattern.Sort.Role != derivation.TypeRole || !hasSubject(s.parts[0])
}

// hasSubject reports whether a judgment is about a term, and not only about formulas or types.
func hasSubject(j *derivation.Term) bool {
	return slices.ContainsFunc(j.Form.Slots, func(slot derivation.Slot) bool { return slot.Sort.Role == derivation.TermRole })
}

func (s *scene) undecided() finding { return finding{"limit", undecided(s.rule), s.atRule()} }

func undecided(what string) string {
	return what + " cannot be decided here within the limit of " + strconv.Itoa(checker.MaxWork) + " units of work"
}

// Undecided is the error for a step that takes too much work to check or to explain.
func Undecided(source *derivation.Source, step *derivation.Step) *derivation.Diagnostic {
	what := cmp.Or(derivation.Excerpt(step.Rule), "this step")
	return source.Report(derivation.Error, "limit", undecided(what), derivation.Mark{Span: step.RuleSpan}).In(step)
}

func (s *scene) atRule() []derivation.Mark { return []derivation.Mark{{Span: s.steps[0].RuleSpan}} }

// where names a part of the step.
func (s *scene) where(part int) string { return partName(part, len(s.parts)-1) }

func partName(part, premises int) string {
	switch {
	case part == checker.Nowhere:
		return "the side condition"
	case part == 0:
		return "the conclusion"
	case premises == 1:
		return "the premise"
	}
	return "premise " + strconv.Itoa(part)
}

// quote is show with the name by which the step has a term, if it has one.
func (s *scene) quote(t *derivation.Term, part int) string {
	at := s.spans[max(part, 0)][t]
	if name := s.source.Text[at.Start:at.End]; t.Size() > 1 && name != "" && !strings.ContainsFunc(name, func(r rune) bool { return !derivation.IsNameRune(r) }) {
		return derivation.Excerpt(name) + ", that is " + s.show(t)
	}
	return s.show(t)
}

// mark underlines a term, looking first in the part where it is expected. A
// term that was computed or renamed has no place, and gets that whole judgment.
func (s *scene) mark(t *derivation.Term, part int, text string) derivation.Mark {
	part = max(part, 0)
	for i := range s.parts {
		i = (part + i) % len(s.parts)
		if at, ok := s.find(s.parts[i], t, i, s.steps[i].Span); ok {
			return derivation.Mark{Span: at, Text: text}
		}
	}
	return derivation.Mark{Span: s.steps[part].Span, Text: text}
}

func (s *scene) find(in, t *derivation.Term, part int, around derivation.Span) (derivation.Span, bool) {
	s.work.Spend(2)
	if at, ok := s.spans[part][in]; ok {
		around = at
	}
	if in == t {
		return around, true
	}
	for _, a := range in.Args {
		if at, ok := s.find(a, t, part, around); ok {
			return at, true
		}
	}
	return around, false
}

// difference returns the pair of smallest subterms outside which two terms agree.
func (e *Explainer) difference(a, b *derivation.Term) (x, y *derivation.Term) {
	for a.Kind == derivation.Node && a.Form == b.Form {
		if mine, theirs := e.work.Bound(a), e.work.Bound(b); len(mine) > 0 && len(mine) == len(theirs) {
			if renamed := e.work.Rebind(b, mine); e.work.Equal(renamed, b) {
				b = renamed
			}
		}
		at := -1
		for i := range a.Args {
			if e.work.Equal(a.Args[i], b.Args[i]) {
				continue
			}
			if at >= 0 {
				return a, b
			}
			at = i
		}
		if at < 0 {
			break
		}
		a, b = a.Args[at], b.Args[at]
	}
	return a, b
}
