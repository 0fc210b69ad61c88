package checker

import (
	"math/big"
	"slices"

	"github.com/deriv/deriv/derivation"
)

// condition decides a side condition whose inputs are known, then solves the rest.
func (m *matcher) condition(c *derivation.Term) bool {
	if c.Form.Operation == derivation.Equals {
		known, pattern := c.Args[0], c.Args[1]
		if !m.known(known) || m.known(pattern) && pattern.Computed() {
			known, pattern = pattern, known
		}
		return m.yields(pattern, m.evaluate(known))
	}
	if c.Form.Operation == derivation.Not {
		inner := matcher{clause: m.clause, given: m.given, values: slices.Clone(m.values), budget: m.budget, apart: m.apart}
		return !inner.condition(c.Args[0]) && m.solve()
	}
	in := m.evaluateAll(c.Inputs())
	if in == nil {
		return false
	}
	switch op := c.Form.Operation; op {
	case derivation.Lookup:
		entry := in[0].Lookup(in[1])
		return entry != nil && m.yields(c.Args[2], entry.Args[1-in[0].Sort.Key])
	case derivation.Restricted:
		free := derivation.Free(in[1])
		unused := func(e *derivation.Term) bool { return !free.Has(in[0].Sort.KeyOf(e)) }
		return m.yields(c.Args[0], derivation.Verbatim(in[0].Sort, slices.DeleteFunc(slices.Clone(in[0].Args), unused)))
	case derivation.Sum, derivation.Difference, derivation.Product:
		return m.yields(c.Args[0], m.arithmetic(op, in[0], in[1]))
	case derivation.Rewrites:
		return m.rewrites(in[0], in[1], c.Args[2], c.Args[3])
	}
	return m.holds(c.Form, in) && m.solve()
}

// yields matches the result of a computation, which is nil if it is undefined.
func (m *matcher) yields(p, result *derivation.Term) bool {
	before := m.mark()
	return result != nil && m.quietly(p, result, Nowhere) && m.solve() || m.undo(before)
}

func (m *matcher) holds(f *derivation.Form, in []*derivation.Term) bool {
	switch f.Operation {
	case derivation.Function:
		return m.call(f, in) != nil
	case derivation.Differs:
		return !derivation.Equal(in[0], in[1])
	case derivation.Included:
		return included(in[0], in[1])
	case derivation.IsFree, derivation.NotFree:
		return derivation.Free(in[1]).Has(in[0]) == (f.Operation == derivation.IsFree)
	case derivation.InDomain, derivation.NotInDomain:
		return (in[1].Lookup(in[0]) != nil) == (f.Operation == derivation.InDomain)
	case derivation.Scoped:
		return !slices.ContainsFunc(derivation.Free(in[0]).List(), func(x *derivation.Term) bool {
			return x.Sort == in[1].Sort.KeySort() && in[1].Lookup(x) == nil
		})
	case derivation.Less, derivation.NotLess:
		return m.affordable(in[0], in[1]) && (integer(in[0]).Cmp(integer(in[1])) < 0) == (f.Operation == derivation.Less)
	case derivation.Instance:
		_, ok := instantiation(in[0], in[1])
		return ok
	case derivation.Generalises:
		return generalises(in[0], in[1], in[2])
	}
	return false
}

// included counts repeats, and keeps the order of a list.
func included(small, large *derivation.Term) bool {
	index, used, last := derivation.NewIndex(large), make([]bool, len(large.Args)), -1
	for _, e := range small.Args {
		at := index.Find(e, func(i int) bool { return !used[i] && i > last && derivation.Equal(large.Args[i], e) })
		if at < 0 {
			return false
		}
		if used[at] = true; large.Sort.Discipline == derivation.List {
			last = at
		}
	}
	return true
}

func integer(t *derivation.Term) *big.Int {
	n, _ := new(big.Int).SetString(t.Name, 10)
	return n
}

func (m *matcher) affordable(a, b *derivation.Term) bool {
	digits := len(a.Name) + len(b.Name)
	return m.budget.spend(digits * (1 + digits/1000))
}

func (m *matcher) arithmetic(op derivation.Operation, a, b *derivation.Term) *derivation.Term {
	if !m.affordable(a, b) {
		return nil
	}
	n := integer(a)
	switch op {
	case derivation.Sum:
		n.Add(n, integer(b))
	case derivation.Difference:
		n.Sub(n, integer(b))
	default:
		n.Mul(n, integer(b))
	}
	if n.Sign() < 0 && a.Sort.NegativeLevel == 0 {
		return nil
	}
	return derivation.Leaf(derivation.Integer, a.Sort, n.String())
}

// rewrites finds one place outside which a and b agree, and at which one of
// them fits left and the other right.
func (m *matcher) rewrites(a, b, left, right *derivation.Term) bool {
	for _, pair := range [2][2]*derivation.Term{{a, b}, {b, a}} {
		before := m.mark()
		if m.quietly(left, pair[0], Nowhere) && m.quietly(right, pair[1], Nowhere) && m.solve() {
			return true
		}
		m.undo(before)
	}
	if a.Kind != derivation.Node || a.Form != b.Form || !m.budget.spend(1) {
		return false
	}
	for i := range a.Args {
		elsewhere := slices.EqualFunc(a.Args[:i], b.Args[:i], derivation.Equal) && slices.EqualFunc(a.Args[i+1:], b.Args[i+1:], derivation.Equal)
		if elsewhere && m.rewrites(a.Args[i], b.Args[i], left, right) {
			return true
		}
	}
	return false
}
