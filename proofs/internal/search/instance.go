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
	switch {
	case !p.Pattern():
		return p
	case isUnknown(p) && in.values[p.Index] == nil && p.Sort.Kind == derivation.Subset:
		in.values[p.Index] = in.fresh(p.Sort.Base)
		in.post(&constraint{kind: membership, right: in.values[p.Index], subset: p.Sort})
	case isUnknown(p) && in.values[p.Index] == nil:
		in.values[p.Index] = in.fresh(p.Sort)
	}
	if isUnknown(p) {
		return in.values[p.Index]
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
