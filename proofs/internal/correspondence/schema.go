package correspondence

// A schema is a rule's proof in NK, with the rule's premises at its leaves.
// Its formulas are templates, so one schema serves every step by the rule.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/natural"
)

type schema struct {
	formula formula
	// rule is a rule of NK, or empty at a premise.
	rule  string
	above []*schema
	// assumed has what each of those assumes in addition, or nil.
	assumed []formula
	// given marks an Axm on an implication that the rule's conclusion assumes.
	given bool

	// premise is the place of the premise that a leaf stands for. The leaf's formula is
	// the premise's with some assumptions discharged, or else its contrapositive.
	premise        int
	contrapositive bool
	// reversed has the premise's assumptions that are there only as these contrapositives.
	reversed []formula
}

func (r *Reader) contrapositive(f formula) formula {
	if a, b, ok := natural.Parts(f, "⊃"); ok {
		return r.Implies(r.Not(b), r.Not(a))
	}
	return nil
}

func has(formulas []formula, f formula) bool {
	return f != nil && slices.ContainsFunc(formulas, func(g formula) bool { return derivation.Equal(f, g) })
}

// An instantiation makes the proof of one step from its rule's schema.
type instantiation struct {
	*Reader
	values   environment
	premises []*derivation.Step
}

// whole is proof for the root, which may prove a function from either side.
func (in instantiation) whole(s *schema) *proof {
	if s.rule == "" && s.formula.Kind == derivation.Variable && s.reversed == nil {
		return in.step(in.premises[s.premise], nil)
	}
	p := in.proof(s)
	if s.given && p.Rule == "CNT" {
		return p.Premises[0]
	}
	return p
}

func (in instantiation) proof(s *schema) *proof {
	f := in.fill(s.formula, in.values)
	switch {
	case s.rule == "":
		return in.leaf(s, f)
	case s.given && has(in.reversed, in.contrapositive(f)):
		return natural.By("CNT", f, natural.Axiom(in.contrapositive(f)))
	case s.rule == "⊃I":
		return in.discharge(f, in.proof(s.above[0]))
	}
	p := natural.By(s.rule, f)
	for _, above := range s.above {
		p.Premises = append(p.Premises, in.proof(above))
	}
	for _, assumed := range s.assumed {
		if assumed != nil {
			assumed = in.fill(assumed, in.values)
		}
		p.Assumed = append(p.Assumed, assumed)
	}
	return p
}

func (in instantiation) leaf(s *schema, wanted formula) *proof {
	outer := in.reversed
	defer func() { in.reversed = outer }()
	for _, f := range s.reversed {
		in.reversed = append(slices.Clip(in.reversed), in.fill(f, in.values))
	}
	if s.contrapositive {
		return in.as(in.premises[s.premise], wanted)
	}
	return in.discharge(wanted, in.premise(in.premises[s.premise]))
}

// discharge proves a1 ⊃ ... ⊃ b, given a proof of b.
func (r *Reader) discharge(wanted formula, p *proof) *proof {
	a, rest, ok := natural.Parts(wanted, "⊃")
	if !ok || derivation.Equal(wanted, p.Formula) {
		return p
	}
	return r.Assume(a, r.discharge(rest, p))
}
