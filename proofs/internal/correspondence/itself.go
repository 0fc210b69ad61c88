package correspondence

// NK is read as itself, step for step, so that its derived rules can be expanded.

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

// isOwnRule reports whether a step, of NK or an extension, reads as one step of NK by the rule of the same name.
func (r *Reader) isOwnRule(s *derivation.Step, step build.Reading) bool {
	if r.origin != "nk" || r.Rule(step.Rule) == nil {
		return false
	}
	var judgments []*derivation.Term
	for _, source := range append([]*derivation.Step{s}, step.Premises...) {
		image := r.sequent(source.Judgment)
		if image == nil {
			return false
		}
		judgments = append(judgments, r.Make("Γ ⊢ A", r.Union("Γ", image.assumptions...), image.conclusion))
	}
	return r.logicKernel.Check(r.Rule(step.Rule), judgments[0], judgments[1:])
}

func (r *Reader) ownProof(step build.Reading, goal formula) *proof {
	p := natural.By(step.Rule, goal)
	for _, s := range step.Premises {
		p.Premises = append(p.Premises, r.premise(s))
	}
	switch step.Rule {
	case "Weak":
		return p.Premises[0]
	case "⊃I":
		return r.Assume(goal.Args[0], p.Premises[0])
	case "RAA":
		return r.Absurd(goal, p.Premises[0])
	case "∨E":
		return natural.Cases(p.Premises[0], p.Premises[1], p.Premises[2])
	}
	return p
}
