package checker

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// Evaluate is [Kernel.Evaluate] with a kernel of its own.
func Evaluate(pattern *derivation.Term, values []*derivation.Term) *derivation.Term {
	return New(nil).Evaluate(pattern, values)
}

// Evaluate returns the term that a pattern stands for, given the values of its
// metavariables. It is nil if one has no value, a function or a union is
// undefined, or the work passes [MaxWork].
func (k *Kernel) Evaluate(pattern *derivation.Term, values []*derivation.Term) *derivation.Term {
	var t *derivation.Term
	m := matcher{work: k.work, values: values}
	k.within(nil, func() { t = m.evaluate(pattern) })
	return t
}

// Complete is [Kernel.Complete] with a kernel of its own.
func Complete(c *derivation.Clause, values, patterns, terms []*derivation.Term) []*derivation.Term {
	return New(nil).Complete(c, values, patterns, terms)
}

// Complete extends the values of a clause's metavariables, where they are nil,
// so that patterns of the clause match terms and its side conditions hold. It
// returns nil if there is no way. Makers of derivations use it to apply a rule.
func (k *Kernel) Complete(c *derivation.Clause, values, patterns, terms []*derivation.Term) []*derivation.Term {
	var completed []*derivation.Term
	m := matcher{work: k.work, given: terms}
	if len(terms) == 0 {
		m.given = []*derivation.Term{nil}
	}
	k.within(terms, func() {
		m.start(c)
		copy(m.values, values)
		if m.matchAll(patterns, terms, 0) && m.solve() {
			completed = m.values
		}
	})
	return completed
}

// evaluate returns the value of a pattern, or nil if it is undefined.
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
		t = m.work.Collect(p.Sort, args...)
	case p.Form.Operation == derivation.Function:
		t = m.call(p.Form, args)
	case p.Form.Operation == derivation.Substitute:
		t = m.substitute(args[0], args[1:])
	case p.Form.Operation == derivation.Update:
		t = m.work.Update(args[0], args[1], args[2])
	case p.Form.Operation == derivation.Construct:
		t = m.work.Apply(p.Form, args...)
	}
	if t == nil || t.Flawed() {
		return nil
	}
	return m.work.Bounded(t)
}

func (m *matcher) evaluateAll(patterns []*derivation.Term) []*derivation.Term {
	m.work.Spend(1 + len(patterns))
	values := make([]*derivation.Term, len(patterns))
	for i, p := range patterns {
		values[i] = m.evaluate(p)
		if values[i] == nil {
			return nil
		}
	}
	return values
}

// substitute applies some pairs of a term and a variable to t, all at once. That is undefined
// if a variable comes twice, or an occurrence is left because its place cannot hold its term.
func (m *matcher) substitute(t *derivation.Term, pairs []*derivation.Term) *derivation.Term {
	var with, variables []*derivation.Term
	for pair := range slices.Chunk(pairs, 2) {
		if m.among(variables, pair[1]) {
			return nil
		}
		with, variables = append(with, pair[0]), append(variables, pair[1])
	}
	result := m.work.Bounded(m.work.Replace(t, variables, with))
	left := m.work.Free(result)
	for _, x := range variables {
		if left.Has(x) && !m.work.Free(with...).Has(x) {
			return nil
		}
	}
	return result
}

// call applies the first equation that fits. A predicate that holds gives its own left side.
func (m *matcher) call(f *derivation.Form, args []*derivation.Term) *derivation.Term {
	inner := m.inner(args...)
	inner.arguments = true
	for _, equation := range f.Equations {
		if !inner.anyMatch(equation, nil) {
			continue
		}
		e := inner.clause
		if e.Result == nil {
			return e.Conclusion
		}
		if unnamed := inner.unnamed(); len(unnamed) > 0 {
			taken := inner.taken()
			for _, meta := range unnamed {
				inner.assign(meta, taken.Fresh(meta), Nowhere)
			}
		}
		return inner.evaluate(e.Result)
	}
	return nil
}

// unnamed returns the metavariables for names that have no value once a left
// side is matched. The right side introduces them, and they must be fresh.
func (m *matcher) unnamed() []*derivation.Term {
	var metas []*derivation.Term
	for i, meta := range m.clause.Metas {
		if m.values[i] == nil && meta.Sort.Kind == derivation.Names {
			metas = append(metas, meta)
		}
	}
	return metas
}

// taken returns the names that are not fresh: those free in anything that the clause can see.
func (m *matcher) taken() *derivation.Variables {
	return m.work.Free(slices.Concat(m.given, m.values)...)
}
