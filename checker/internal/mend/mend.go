// Package mend rewords the faults of judgments that cannot be read. The grammar
// offers repairs, and the kernel says with which of them the step, and the step
// below it, would be right. A mended judgment is only quoted: the step stays
// unread, and nothing here can change a verdict.
package mend

import (
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// The work that the repairs of one file may take, and of one judgment. Faults that it does not reach keep the parser's words.
const fileWork, stepWork = 4_000_000, 1_000_000

// The work of setting up a mender.
const menderCost = 500

type chooser struct {
	doc    *grammar.Document
	work   *derivation.Meter
	proof  *derivation.Proof
	mender *grammar.Mender
	// mended has the judgments that were chosen.
	mended map[*derivation.Step]*derivation.Term
	// right has the steps that a repair makes right.
	right map[*derivation.Step]bool
	// causes has the cause that was found for each that the parser gave, for the steps that are not tried.
	causes map[string]string
	tried  map[*derivation.Step]bool
}

// Document rewords the faults in place, and returns the steps that a repair would make right.
func Document(doc *grammar.Document) map[*derivation.Step]bool {
	if len(doc.Unread) == 0 {
		return nil
	}
	c := &chooser{doc: doc, mended: map[*derivation.Step]*derivation.Term{}, right: map[*derivation.Step]bool{}}
	c.causes, c.tried = map[string]string{}, map[*derivation.Step]bool{}
	doc.Budget.Spare(fileWork, func(work *derivation.Meter) {
		for _, p := range doc.Proofs() {
			c.work, c.proof, c.mender = work, p, nil
			c.visit(p.Root, nil)
		}
	})
	for s, fault := range doc.Unread {
		if cause := c.causes[fault.Cause]; cause != "" && !c.tried[s] {
			fault.Cause = cause
		}
	}
	return c.right
}

// visit takes premises first, since their repairs tell which of the conclusion's is right.
func (c *chooser) visit(s, below *derivation.Step) {
	for _, p := range s.Premises {
		c.visit(p, s)
	}
	fault := c.doc.Unread[s]
	if fault == nil || s.Drawing != nil {
		return
	}
	if c.mender == nil {
		c.work.Spend(menderCost)
		c.mender = c.doc.Mender(c.proof, c.work)
	}
	if !c.work.Within(stepWork, func() { c.mend(s, below, fault) }) {
		c.mender = nil
	}
}

func (c *chooser) judgment(s *derivation.Step) *derivation.Term {
	if s.Judgment != nil {
		return s.Judgment
	}
	return c.mended[s]
}

// What a repair gains by making its own step right, and the step below.
const ownFit, belowFit = 2, 1

func (c *chooser) mend(s, below *derivation.Step, fault *derivation.Diagnostic) {
	kernel := checker.Metered(c.proof.System, c.work)
	best, others := 0, slices.Clone(s.Premises)
	if c.decidable(s, s) {
		best += ownFit
	}
	if below != nil {
		if others = append(others, below); c.decidable(below, s) {
			best += belowFit
		}
	}
	var nearby []*derivation.Term
	for _, other := range others {
		if j := c.judgment(other); j != nil {
			nearby = append(nearby, j)
		}
	}
	repair := c.mender.Mend(s, nearby, best, func(j *derivation.Term) int {
		fit := 0
		if c.mended[s] = j; c.follows(kernel, s) {
			fit += ownFit
		}
		if below != nil && c.follows(kernel, below) {
			fit += belowFit
		}
		delete(c.mended, s)
		return fit
	})
	if c.tried[s] = true; repair != nil {
		c.causes[fault.Cause] = repair.Fault.Cause
		*fault, c.mended[s], c.right[s] = *repair.Fault, repair.Judgment, repair.Fit >= ownFit
	}
}

// decidable reports whether the kernel could judge a step, given a judgment for one that is unread.
func (c *chooser) decidable(s, unread *derivation.Step) bool {
	c.work.Spend(1 + len(s.Premises))
	unknown := func(part *derivation.Step) bool {
		return part != unread && (c.judgment(part) == nil || c.judgment(part).Open())
	}
	return s.Rule != "" && !unknown(s) && !slices.ContainsFunc(s.Premises, unknown)
}

func (c *chooser) follows(kernel *checker.Kernel, s *derivation.Step) bool {
	if !c.decidable(s, nil) {
		return false
	}
	given := make([]*derivation.Term, len(s.Premises))
	for i, p := range s.Premises {
		given[i] = c.judgment(p)
	}
	rule := c.proof.System.RuleFor(c.judgment(s), s.Rule)
	return rule != nil && kernel.Check(rule, c.judgment(s), given)
}
