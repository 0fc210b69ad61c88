package grade

// Partial credit is the share of the goal's symbols that an answer has dealt
// with, on paths of correct steps from the root. The goal fixes what there is to
// earn, and each symbol is earned once, so extra steps cannot add to it.
// docs/reference/grading.md gives the formula.

import (
	"slices"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

type credit struct {
	*answer
	work     *derivation.Meter
	role     derivation.Role // of the subject
	complete map[*derivation.Step]bool
}

func (e marker) share(a *answer) float64 {
	// The subject is what the assignment gave: the term or, if the student supplies that, the type.
	for _, role := range []derivation.Role{derivation.TermRole, derivation.TypeRole} {
		c := credit{a, e.work, role, map[*derivation.Step]bool{}}
		if given := c.subject(e.goals[0]); given != nil && !given.Open() && c.subject(a.Proof.Root.Judgment) != nil {
			c.settle(a.Proof.Root)
			return c.earned(a.Proof.Root) / symbols(given)
		}
	}
	return 0
}

func (c credit) subject(judgment *derivation.Term) *derivation.Term {
	if judgment == nil || judgment.Kind != derivation.Node {
		return nil
	}
	if i := slices.IndexFunc(judgment.Form.Slots, func(s derivation.Slot) bool { return s.Sort.Role == c.role }); i >= 0 {
		return judgment.Args[i]
	}
	return nil
}

// operands returns the arguments of a term that need steps of their own: not binders, nor the types in a term.
func operands(t *derivation.Term) []*derivation.Term {
	var parts []*derivation.Term
	for i, a := range t.Args {
		if t.Kind == derivation.Node && t.Form.Slots[i].Sort.Kind == derivation.Trees && t.Form.Slots[i].Sort.Role == t.Sort.Role {
			parts = append(parts, a)
		}
	}
	return parts
}

func symbols(t *derivation.Term) float64 {
	n := 1.0
	for _, a := range operands(t) {
		n += symbols(a)
	}
	return n
}

func (c credit) settle(s *derivation.Step) bool {
	complete := c.report.Step(s) == verify.Valid
	c.work.Spend(stepCost)
	for _, p := range s.Premises {
		complete = c.settle(p) && complete
	}
	c.complete[s] = complete
	return complete
}

// earned returns the number of symbols of a step's subject that its subtree earns.
func (c credit) earned(s *derivation.Step) float64 {
	subject := c.subject(s.Judgment)
	if c.complete[s] {
		c.work.Spend(subject.Size())
		return symbols(subject)
	}
	if c.report.Step(s) != verify.Valid {
		return 0
	}
	parts, total, least := operands(subject), 0.0, -1.0
	for _, p := range s.Premises {
		// Hashes ignore the names of variables, which a premise may have changed.
		about := func(t *derivation.Term) bool {
			return c.subject(p.Judgment) != nil && c.subject(p.Judgment).Hash() == t.Hash()
		}
		switch i := slices.IndexFunc(parts, about); {
		case about(subject):
			if earned := c.earned(p); least < 0 || earned < least {
				least = earned
			}
		case i >= 0:
			parts, total = slices.Delete(parts, i, i+1), total+c.earned(p)
		case !c.complete[p]:
			return 0
		}
	}
	switch {
	case least < 0:
		return 1 + total
	case len(parts) < len(operands(subject)):
		return 0
	}
	return least
}
