package explain

// A step whose only fault is a name that is not fresh fails in the kernel at
// some other place, since no name that is tried both fits and is fresh. So the
// step is matched again with freshness overlooked.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// So many of the step's names are tried for an eigenvariable.
const mostNames = 40

// stale describes an eigenvariable or a binder that is not fresh, if that is all that is wrong.
func (s *scene) stale(rule *derivation.Rule) (finding, bool) {
	names := s.work.Free(s.parts[1:]...).List()
	names = append([]*derivation.Term{nil}, names[:min(len(names), mostNames)]...)
	for _, c := range s.cases(rule) {
		relaxed := *c
		relaxed.Conditions = slices.DeleteFunc(slices.Clone(c.Conditions), func(t *derivation.Term) bool { return eigenvariable(c, t) != nil })
		for _, meta := range c.Metas {
			eigen := slices.ContainsFunc(c.Conditions, func(t *derivation.Term) bool { return eigenvariable(c, t) == meta })
			if !eigen && meta.Convention() != derivation.FreshName {
				continue
			}
			if values := s.careless(&relaxed, meta, names); values != nil {
				if f, found := s.notFresh(c, values); found {
					s.clause = c
					return f, true
				}
			}
		}
	}
	return finding{}, false
}

// careless returns values with which the step fits a clause, with one of some names for a metavariable.
func (s *scene) careless(c *derivation.Clause, meta *derivation.Term, names []*derivation.Term) []*derivation.Term {
	for _, x := range names {
		if x != nil && x.Sort != meta.Sort {
			continue
		}
		values := make([]*derivation.Term, len(c.Metas))
		values[meta.Index] = x
		for _, order := range orders(len(c.Premises)) {
			premises := make([]*derivation.Term, len(order))
			for i, at := range order {
				premises[i] = s.parts[1+at]
			}
			if found := s.kernel.Careless(c, values, s.parts[0], premises); found != nil {
				return found
			}
		}
	}
	return nil
}

// eigenvariable returns the name that a side condition wants not to be free, if the rule binds it or puts it for a bound one.
func eigenvariable(c *derivation.Clause, condition *derivation.Term) *derivation.Term {
	if condition.Form.Operation != derivation.NotFree || condition.Args[0].Kind != derivation.Meta {
		return nil
	}
	x, found := condition.Args[0], false
	for _, p := range append([]*derivation.Term{c.Conclusion}, c.Premises...) {
		p.Walk(func(t *derivation.Term) bool {
			if t.Kind == derivation.Node && t.Sort.Role == derivation.TypeRole {
				bound := slices.ContainsFunc(t.Form.Binders, func(b derivation.Binder) bool { return t.Args[b.Slot] == x })
				found = found || bound || t.Form.Operation == derivation.Substitute && t.Args[1] == x
			}
			return true
		})
	}
	if !found {
		return nil
	}
	return x
}

func (s *scene) notFresh(c *derivation.Clause, values []*derivation.Term) (finding, bool) {
	for _, condition := range c.Conditions {
		meta := eigenvariable(c, condition)
		if meta == nil {
			continue
		}
		x := values[meta.Index]
		if in := s.holder(s.kernel.Evaluate(condition.Args[1], values), x); in != nil {
			message := s.rule + " needs " + s.show(x) + " not to be free in the " + s.noun(condition.Args[1]) + ", since it is the eigenvariable, but it is free in " + s.show(in)
			if drawing := s.steps[0].Drawing; drawing != nil && drawing.Bare && condition.Args[1].Sort.Role == derivation.ContextRole {
				message = s.rule + " needs its eigenvariable " + s.show(x) + " to be in no open assumption, but this step rests on " + s.show(in)
			}
			return finding{"side-condition", message, marks(s.mark(in, 0, s.show(x)+" is free here"))}, true
		}
	}
	for _, meta := range c.Metas {
		x := values[meta.Index]
		if meta.Convention() != derivation.FreshName || x == nil {
			continue
		}
		for _, part := range s.parts[0].Args {
			if in := s.holder(part, x); in != nil {
				message := s.rule + " needs its binder " + s.show(x) + " to be fresh, but the conclusion has it free in " + s.show(in) +
					"; rename the binder in the premise, to a name such as " + s.Brief(s.work.Free(s.parts...).Fresh(x))
				return finding{"binder-clash", message, marks(s.mark(in, 0, s.show(x)+" is free here"))}, true
			}
		}
	}
	return finding{}, false
}

// holder returns t, or the entry of it, in which x is free. It is nil if x is not.
func (s *scene) holder(t, x *derivation.Term) *derivation.Term {
	if t == nil || x == nil || !s.work.Free(t).Has(x) {
		return nil
	}
	if t.Kind != derivation.Collection {
		return t
	}
	return t.Args[slices.IndexFunc(t.Args, func(e *derivation.Term) bool { return s.work.Free(e).Has(x) })]
}
