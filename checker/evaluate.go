package checker

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// Evaluate returns the term that a pattern stands for, given the values of its
// metavariables. It is nil if one has no value, a function or a union is
// undefined, or the work passes [Fuel].
func Evaluate(pattern *derivation.Term, values []*derivation.Term) *derivation.Term {
	m := matcher{values: values, budget: &budget{fuel: Fuel}}
	if t := m.evaluate(pattern); !m.budget.exhausted() {
		return t
	}
	return nil
}

func (m *matcher) evaluate(p *derivation.Term) *derivation.Term {
	if p.Kind == derivation.Meta {
		return m.values[p.Index]
	}
	if !p.Pattern() {
		return p
	}
	args := m.evaluateAll(p.Args)
	if args == nil {
		return nil
	}
	var t *derivation.Term
	switch {
	case p.Kind == derivation.Collection:
		t = derivation.Collect(p.Sort, args...)
		m.budget.spend(len(t.Args))
	case p.Form.Operation == derivation.Function:
		t = m.call(p.Form, args)
	case p.Form.Operation == derivation.Substitute && m.budget.spend(args[0].Size()):
		t = derivation.Replace(args[0], args[2:], args[1:2])
		// An occurrence that cannot hold the replacement must not be left behind.
		if x := args[2]; derivation.Free(t).Has(x) && !derivation.Free(args[1]).Has(x) {
			return nil
		}
	case p.Form.Operation == derivation.Construct:
		t = derivation.Apply(p.Form, args...)
	}
	if t == nil || t.Flawed() {
		return nil
	}
	if t.Size() > derivation.MaxSize || t.Depth() > derivation.MaxDepth {
		m.budget.fuel = -1
		return nil
	}
	return t
}

func (m *matcher) evaluateAll(patterns []*derivation.Term) []*derivation.Term {
	values := make([]*derivation.Term, len(patterns))
	for i, p := range patterns {
		if values[i] = m.evaluate(p); values[i] == nil {
			return nil
		}
	}
	return values
}

// call applies the first equation that fits. A predicate that holds gives its own left side.
func (m *matcher) call(f *derivation.Form, args []*derivation.Term) *derivation.Term {
	if !m.descend() {
		return nil
	}
	defer m.ascend()
	inner := matcher{given: args, budget: m.budget, apart: true}
	for _, e := range f.Equations {
		if inner.start(e); !inner.matchAll(e.Conclusion.Args, args, 0) || !inner.solve() {
			continue
		}
		if e.Result == nil {
			return e.Conclusion
		}
		if slices.Contains(inner.values, nil) {
			inner.nameTheRest()
		}
		return inner.evaluate(e.Result)
	}
	return nil
}

// nameTheRest gives fresh names to the binders that the right side of an equation introduces.
func (m *matcher) nameTheRest() {
	taken := derivation.Free(slices.Concat(m.given, m.values)...)
	for i, meta := range m.clause.Metas {
		if m.values[i] == nil && meta.Sort.Kind == derivation.Names {
			m.values[i] = taken.Fresh(meta)
		}
	}
}

func (m *matcher) belongs(t *derivation.Term, sort *derivation.Sort) bool {
	if sort.Kind != derivation.Subset {
		// A schematic Γ has the sort of its context, but is only an entry of one.
		return sort.Has(t.Sort) && t.Kind != derivation.Schematic
	}
	if !m.descend() {
		return false
	}
	defer m.ascend()
	inner := matcher{given: []*derivation.Term{t}, budget: m.budget, apart: true}
	return slices.ContainsFunc(sort.Cases, func(c *derivation.Clause) bool {
		inner.start(c)
		return inner.match(c.Conclusion, t, 0) && inner.solve()
	})
}

// descend enters a definition, unless that would risk the stack.
func (m *matcher) descend() bool {
	if m.budget.depth > derivation.MaxDepth {
		m.budget.fuel = -1
	}
	if !m.budget.spend(20) {
		return false
	}
	m.budget.depth++
	return true
}

func (m *matcher) ascend() { m.budget.depth-- }

// Complete extends the values of a clause's metavariables, where they are nil,
// so that patterns of the clause match terms and its side conditions hold. It
// returns nil if there is no way. Makers of derivations use it to apply a rule.
func Complete(c *derivation.Clause, values, patterns, terms []*derivation.Term) []*derivation.Term {
	m := matcher{given: terms, budget: &budget{fuel: Fuel}}
	if len(terms) == 0 {
		m.given = []*derivation.Term{nil}
	}
	m.start(c)
	copy(m.values, values)
	if m.matchAll(patterns, terms, 0) && m.solve() && !m.budget.exhausted() {
		return m.values
	}
	return nil
}
