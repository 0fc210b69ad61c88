package checker

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// reduces decides a step about reduction. One step is right if its term is
// among those that the rule gives; a sequence, if its steps join up.
func (k *Kernel) reduces(rule *derivation.Rule, conclusion *derivation.Term, premises []*derivation.Term) bool {
	strategy, from, to := rule.Reduction.Strategy, conclusion.Args[0], conclusion.Args[1]
	if rule == strategy.Chain {
		for _, p := range premises {
			if derivation.StrategyOf(p) != strategy || !derivation.Equal(p.Args[0], from) {
				return false
			}
			from = p.Args[1]
		}
		return derivation.Equal(from, to) && slices.Contains(strategy.Many, conclusion.Form)
	}
	found := false
	return len(premises) == 0 && Reducts(strategy, []*derivation.Rule{rule}, from, func(_ *derivation.Rule, t *derivation.Term) bool {
		found = derivation.Equal(t, to)
		return !found
	}) && found
}

// Reducts calls yield with each term that t becomes by one step of one of some
// rules of a strategy, outermost first and from the left, until yield returns
// false. It reports whether the work stayed within [Fuel].
func Reducts(strategy *derivation.Strategy, rules []*derivation.Rule, t *derivation.Term, yield func(*derivation.Rule, *derivation.Term) bool) bool {
	m := matcher{budget: &budget{fuel: Fuel + 100*t.Size()}, apart: true}
	m.reducts(strategy, rules, t, true, func(r *derivation.Rule, result *derivation.Term) bool {
		return m.budget.spend(1+result.Depth()) && yield(r, result)
	})
	return !m.budget.exhausted()
}

func (m *matcher) reducts(strategy *derivation.Strategy, rules []*derivation.Rule, t *derivation.Term, top bool, yield func(*derivation.Rule, *derivation.Term) bool) bool {
	if !m.descend() {
		return false
	}
	defer m.ascend()
	for _, r := range rules {
		for _, c := range r.Cases {
			if (top || !r.Reduction.Top) && m.opens(c, t) {
				m.nameTheRest()
				if result := m.evaluate(c.Result); result != nil && !yield(r, result) {
					return false
				}
			}
		}
	}
	within := func(part *derivation.Term, sort *derivation.Sort, around func(*derivation.Term) *derivation.Term) bool {
		return m.reducts(strategy, rules, part, false, func(r *derivation.Rule, result *derivation.Term) bool {
			if !sort.Has(result.Sort) {
				return true
			}
			whole := around(result)
			return whole == nil || whole.Flawed() || yield(r, whole)
		})
	}
	for i := 0; strategy.Everywhere && i < len(t.Args); i++ {
		sort := t.Sort.Entry
		if t.Kind == derivation.Node {
			sort = t.Form.Slots[i].Sort
		}
		if !within(t.Args[i], sort, func(part *derivation.Term) *derivation.Term {
			return t.With(slices.Replace(slices.Clone(t.Args), i, i+1, part))
		}) {
			return false
		}
	}
	for _, frame := range strategy.Frames {
		if !m.opens(frame, t) {
			continue
		}
		hole, filled := frame.Result, matcher{values: slices.Clone(m.values), budget: m.budget}
		if !within(m.values[hole.Index], hole.Sort, func(part *derivation.Term) *derivation.Term {
			filled.values[hole.Index] = part
			return filled.evaluate(frame.Conclusion)
		}) {
			return false
		}
	}
	return true
}

// opens matches the left side of a clause, and decides its side conditions.
func (m *matcher) opens(c *derivation.Clause, t *derivation.Term) bool {
	m.given = append(m.given[:0], t)
	m.start(c)
	return m.match(c.Conclusion, t, 0) && m.solve()
}
