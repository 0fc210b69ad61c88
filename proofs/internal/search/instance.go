package search

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// An instance is a copy of a clause with unknowns for its metavariables.
type instance struct {
	*solver
	values []term
}

func (s *solver) instance(c *derivation.Clause) instance {
	s.spend(30)
	return instance{s, make([]term, len(c.Metas))}
}

// term copies a pattern. A computation in it becomes an unknown and a constraint.
func (in instance) term(p term) term {
	if !p.Pattern() {
		return p
	} else if isUnknown(p) {
		return in.meta(p)
	}
	t := p.Map(in.term)
	if t.Computed() && t.Sort != in.system.Conditions {
		result := in.fresh(t.Sort)
		in.unknowns[result.Index].computed = true
		in.post(&constraint{kind: computation, left: result, right: t})
		return result
	}
	if t.Kind == derivation.Node && t.Form.Expansion != nil {
		return derivation.Apply(t.Form, t.Args...)
	}
	return t
}

// meta returns the unknown for a metavariable.
func (in instance) meta(p term) term {
	if in.values[p.Index] != nil {
		return in.values[p.Index]
	}
	in.trail = append(in.trail, func() { in.values[p.Index] = nil })
	if p.Sort.Kind == derivation.Subset {
		in.values[p.Index] = in.fresh(p.Sort.Base)
		in.post(&constraint{kind: membership, right: in.values[p.Index], subset: p.Sort})
	} else {
		in.values[p.Index] = in.fresh(p.Sort)
	}
	return in.values[p.Index]
}

// require posts side conditions. Generalising has its own time, between two premises.
func (in instance) require(conditions []term) bool {
	for _, c := range slices.Backward(conditions) {
		switch op := c.Form.Operation; {
		case op == derivation.Equals && !in.agree(in.term(c.Args[0]), in.term(c.Args[1])):
			return false
		case op != derivation.Equals && op != derivation.Generalises:
			in.post(&constraint{kind: condition, right: in.term(c)})
		}
	}
	return true
}

// nameVariables names what a step introduces, before its premises are derived.
func (in instance) nameVariables(g *goal) {
	in.nameBinders(g.clause.Conclusion)
	// A binder in a premise's type is named by that premise's derivation.
	for _, p := range g.clause.Premises {
		for _, a := range p.Args {
			if a.Sort.Role != derivation.TypeRole {
				in.nameBinders(a)
			}
		}
	}
	if g.plan == nil {
		in.nameEigenvariables(g.clause)
	}
	if in.round == growing {
		in.nameCarried(g.clause)
	}
}

// nameBinders gives a new name to each binder of a pattern that nothing has named.
func (in instance) nameBinders(p term) {
	if p.Kind == derivation.Node {
		for _, b := range p.Form.Binders {
			for _, x := range append([]term{p.Args[b.Slot]}, p.Args[b.Slot].Args...) {
				if isUnknown(x) && x.Sort.Kind == derivation.Names && isUnknown(in.head(in.term(x))) {
					in.assign(in.head(in.term(x)), in.placeholder(x.Sort))
				}
			}
		}
	}
	for _, a := range p.Args {
		in.nameBinders(a)
	}
}

// nameEigenvariables gives a new name to each variable that only the premises have, and that must not be free somewhere.
func (in instance) nameEigenvariables(c *derivation.Clause) {
	for _, t := range c.Conditions {
		if t.Form.Operation != derivation.NotFree || !isUnknown(t.Args[0]) || mentions(c.Conclusion, t.Args[0]) {
			continue
		}
		if x := in.head(in.term(t.Args[0])); isUnknown(x) && x.Sort.Kind == derivation.Names {
			in.assign(x, in.placeholder(x.Sort))
		}
	}
}

// mayCapture reports whether a step opens a binder without asking that its name be new, while the goal has a free
// variable that it could be named as. Only a new name is tried, so a failure then shows nothing.
func (s *solver) mayCapture(g *goal) (may bool) {
	c := g.clause
	c.Conclusion.Walk(func(p term) bool {
		if p.Kind != derivation.Node {
			return true
		}
		for _, b := range p.Form.Binders {
			x := p.Args[b.Slot]
			opens := isUnknown(x) && x.Sort.Kind == derivation.Names && slices.ContainsFunc(c.Premises, func(premise term) bool { return has(premise, p.Args[b.Scope[0]]) })
			if opens && !slices.ContainsFunc(patternsOf(c)[1:], func(other term) bool { return mentions(other, x) }) {
				may = may || slices.ContainsFunc(derivation.Free(s.resolve(g.judgment)).List(), func(v term) bool { return v.Sort == x.Sort })
			}
		}
		return true
	})
	return may
}
