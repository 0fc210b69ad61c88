package grade

// The marking of one exercise, among the answers of one submission.

import (
	"math"
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

type marker struct {
	*Exercise
	partial bool
	work    *derivation.Meter
}

// At most this many derivations are tried for one exercise.
const mostCandidates = 50

// The work of looking at one step of an answer, and of writing out one message.
const stepCost, messageCost = 8, 1000

var statuses = map[verify.Verdict]Status{verify.Valid: Correct, verify.Incomplete: Incomplete, verify.Invalid: Invalid}

func (e marker) concludes(c *answer) bool {
	conclusion := c.Proof.Root.Judgment
	return conclusion != nil && slices.ContainsFunc(e.goals, func(goal *derivation.Term) bool { return verify.Concludes(c.Proof, goal, e.work) })
}

// untouched reports whether an answer is still the assignment's open step.
func untouched(c *answer) bool {
	root := c.Proof.Root
	return root.Rule == "" && root.Lemma == "" && len(root.Premises) == 0 && !root.Broken && (root.Assumed || !root.Unlabelled)
}

// best marks the answer with the exercise's label or, failing that, with its conclusion. Of several, the best counts.
func (e marker) best(answers []*answer) *Mark {
	where := func(test func(*answer) bool) []*answer {
		return slices.DeleteFunc(slices.Clone(answers), func(c *answer) bool { return untouched(c) || !test(c) })
	}
	candidates := where(func(c *answer) bool { return c.Name == e.Name })
	if len(candidates) == 0 {
		candidates = where(e.concludes)
	}
	best := &Mark{Exercise: e.Name, Status: Missing, Messages: []Message{}}
	for _, c := range candidates[:min(len(candidates), mostCandidates)] {
		if m := e.judge(c); best.Status == Missing || m.Score > best.Score || m.Status == Correct && best.Status != Correct {
			best = m
		}
	}
	return best
}

func (e marker) judge(c *answer) *Mark {
	m := &Mark{Exercise: e.Name, Status: statuses[c.Verdict]}
	var diagnostics []*derivation.Diagnostic
	if c.Proof.Root.Judgment != nil && !e.concludes(c) {
		m.Status, diagnostics = WrongGoal, append(diagnostics, c.report.Contrast(c.Proof, e.goals[0]))
	}
	for _, used := range e.withLemmas(c) {
		diagnostics = append(diagnostics, used.diagnostics...)
		for s := range used.Proof.Root.All() {
			if !e.forbids(c.report, s) {
				continue
			}
			if m.Status != WrongGoal {
				m.Status = Forbidden
			}
			if len(diagnostics) < mostMessages {
				diagnostics = append(diagnostics, e.objection(c.report, s))
			}
		}
	}
	m.Messages = messages(diagnostics)
	e.work.Spend(messageCost * len(m.Messages))
	for i := 0; i < len(m.Messages) && m.unread == nil; i++ {
		if slices.Contains(c.report.Document.Faults, diagnostics[i]) {
			m.unread = m.Messages[i : i+1]
		}
	}
	switch {
	case m.Status == Correct:
		m.Score = e.Points
	case e.partial && (m.Status == Incomplete || m.Status == Invalid) && c.Proof.Root.Judgment != nil:
		m.Score = math.Floor(100*e.Points*min(0.99, e.share(c))) / 100
	}
	return m
}

// withLemmas returns an answer and each lemma that it rests on, once.
func (e marker) withLemmas(c *answer) []*answer {
	used, seen := []*answer{c}, map[*answer]bool{c: true}
	for i := 0; i < len(used); i++ {
		for s := range used[i].Proof.Root.All() {
			e.work.Spend(stepCost)
			if lemma := c.others[c.report.Cited(s)]; lemma != nil && !seen[lemma] {
				used, seen[lemma] = append(used, lemma), true
			}
		}
	}
	return used
}

// forbids reports whether a step uses a forbidden rule. One whose drawing leaves
// a choice does so only if no allowed rule would do as well.
func (e marker) forbids(report *verify.Report, s *derivation.Step) bool {
	if len(e.forbidden) == 0 || e.forbidden[e.system.RuleFor(s.Judgment, s.Rule)] == "" {
		return false
	}
	kernel := checker.Metered(e.system, e.work)
	for _, rule := range report.Meant(s) {
		if e.forbidden[rule] == "" && (report.Step(s) != verify.Valid || kernel.Check(rule, s.Judgment, s.Given())) {
			return false
		}
	}
	return true
}

// objection returns the error for a step whose rule is forbidden.
func (e marker) objection(report *verify.Report, s *derivation.Step) *derivation.Diagnostic {
	source, rule := report.Document.Source, e.system.RuleFor(s.Judgment, s.Rule)
	if listed := e.forbidden[rule]; listed != rule.Name {
		return source.Fault(s.RuleSpan, "forbidden-rule", "exercise %s may not use %s, and %s is derived from it", e.Name, listed, s.Rule).In(s)
	}
	return source.Fault(s.RuleSpan, "forbidden-rule", "exercise %s may not use %s", e.Name, rule.Name).In(s)
}
