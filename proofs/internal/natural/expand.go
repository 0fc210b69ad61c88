package natural

// A derived rule rewrites a subformula by an equivalence. Its expansion proves
// the equivalence at that place, and carries it out through each connective
// around it, turning direction under the left of ⊃. The rule's own premise is
// used once, so the result is linear in the number of steps.

import (
	"fmt"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// An Expander replaces derived rules and lemmas.
type Expander struct {
	*Logic
	// KeepMinus leaves A − B in formulas, and expands MIN to [MinusIntro] and
	// [MinusElim]. Otherwise A − B gives way to its definition.
	KeepMinus bool

	visited  int
	unfolded map[Formula]Formula
}

// Unfold returns a formula or a context as it is after expansion.
func (e *Expander) Unfold(f Formula) Formula {
	if e.KeepMinus || f == nil || len(f.Args) == 0 {
		return f
	}
	if e.unfolded == nil {
		e.unfolded = map[Formula]Formula{}
	}
	if e.unfolded[f] == nil {
		g := f.Map(e.Unfold)
		if a, b, ok := Parts(g, "−"); ok {
			g = e.Not(e.Implies(e.Not(b), e.Not(a)))
		}
		e.unfolded[f] = g
	}
	return e.unfolded[f]
}

// Expand returns a proof of primitive rules alone.
func (e *Expander) Expand(p *Proof) *Proof {
	if e.visited++; e.visited > 2*build.MaxSteps {
		build.TooLarge(build.MaxSteps, "steps")
	}
	if p.Rule == Cite {
		return e.Expand(p.Inline())
	}
	q := &Proof{Rule: p.Rule, Formula: e.Unfold(p.Formula), Context: e.Unfold(p.Context), Source: p.Source}
	for _, premise := range p.Premises {
		q.Premises = append(q.Premises, e.Expand(premise))
	}
	for _, a := range p.Assumed {
		q.Assumed = append(q.Assumed, e.Unfold(a))
	}
	laws := e.laws(p.Rule)
	if laws == nil {
		return q
	}
	premise := q.Premises[0]
	if derivation.Equal(premise.Formula, q.Formula) {
		return premise
	}
	converted := e.convert(Axiom(premise.Formula), q.Formula, laws)
	if premise.Rule == "Axm" || premise.Rule == Within && premise.Premises[0].Rule == "Axm" {
		return converted
	}
	return Apply(e.Assume(premise.Formula, converted), premise)
}

// A law is one direction of an equivalence. It is nil for a formula of another shape.
type law func(*Proof) *Proof

// convert proves goal from p, whose formula differs from it in one place.
func (e *Expander) convert(p *Proof, goal Formula, laws []law) *Proof {
	for _, apply := range laws {
		if q := apply(p); q != nil && derivation.Equal(q.Formula, goal) {
			return q
		}
	}
	if p.Formula.Form != goal.Form || len(goal.Args) != 2 {
		build.Fail(fmt.Errorf("internal error: a derived rule has no expansion at a %s", goal.Sort.Name))
	}
	a, b := p.Formula.Args[0], p.Formula.Args[1]
	a2, b2 := goal.Args[0], goal.Args[1]
	to := func(q *Proof, f Formula) *Proof {
		if derivation.Equal(q.Formula, f) {
			return q
		}
		return e.convert(q, f, laws)
	}
	switch goal.Form.Notation {
	case "A ∧ B":
		return e.Pair(to(First(p), a2), to(Second(p), b2))
	case "A ∨ B":
		return Cases(p, e.Left(to(Axiom(a), a2), b2), e.Right(a2, to(Axiom(b), b2)))
	case "A ⊃ B":
		return e.Assume(a2, to(Apply(p, to(Axiom(a2), a)), b2))
	}
	back := e.Assume(a, to(Apply(Axiom(e.Implies(a2, b2)), to(Axiom(a), a2)), b))
	return e.minus(a2, b2, By(MinusElim, e.Bottom, p, back))
}

// minus proves a − b, given that p proves ⊥ from a ⊃ b.
func (l *Logic) minus(a, b Formula, p *Proof) *Proof {
	return &Proof{Rule: MinusIntro, Formula: l.Make("A − B", a, b), Premises: []*Proof{p}, Assumed: []Formula{l.Implies(a, b)}}
}
