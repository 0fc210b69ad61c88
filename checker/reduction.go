package checker

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// reduces decides a step about reduction. One step is right if its term is
// among those that the rule gives; a sequence, if its steps join up.
func (k *Kernel) reduces(rule *derivation.Rule, conclusion *derivation.Term, premises []*derivation.Term) bool {
	strategy := rule.Reduction.Strategy
	if derivation.StrategyOf(conclusion) != strategy {
		return false
	}
	if rule == strategy.Chain {
		return k.joins(strategy, conclusion, premises)
	}
	if len(premises) > 0 {
		return false
	}
	from, to := conclusion.Args[0], conclusion.Args[1]
	r := reducer{strategy: strategy, rules: []*derivation.Rule{rule}}
	return r.search(&matcher{work: k.work, chosen: chosenNames(k.work, from, to)}, from, true, func(_ *derivation.Rule, t *derivation.Term) bool {
		return k.work.Equal(t, to)
	})
}

func (k *Kernel) joins(strategy *derivation.Strategy, conclusion *derivation.Term, premises []*derivation.Term) bool {
	if !slices.Contains(strategy.Many, conclusion.Form) {
		return false
	}
	reached := conclusion.Args[0]
	for _, p := range premises {
		if derivation.StrategyOf(p) != strategy || !k.work.Equal(p.Args[0], reached) {
			return false
		}
		reached = p.Args[1]
	}
	return k.work.Equal(reached, conclusion.Args[1])
}

// Reducts is [Kernel.Reducts] with a kernel of its own.
func Reducts(strategy *derivation.Strategy, rules []*derivation.Rule, t *derivation.Term, yield func(*derivation.Rule, *derivation.Term) bool) bool {
	return New(nil).Reducts(strategy, rules, t, yield)
}

// Reducts calls yield with each term that t becomes by one step of one of some
// rules of a strategy, outermost first and from the left, until yield returns
// false. It reports whether the work stayed within [MaxWork].
func (k *Kernel) Reducts(strategy *derivation.Strategy, rules []*derivation.Rule, t *derivation.Term, yield func(*derivation.Rule, *derivation.Term) bool) bool {
	r := reducer{strategy: strategy, rules: rules}
	return k.within([]*derivation.Term{t}, func() {
		r.search(&matcher{work: k.work}, t, true, func(rule *derivation.Rule, reduct *derivation.Term) bool {
			return !yield(rule, reduct)
		})
	})
}

// A reducer searches the reducts of a term. Each of its methods offers them to
// a test, and reports whether the test took one, which ends the search.
type reducer struct {
	strategy *derivation.Strategy
	rules    []*derivation.Rule
}

type test func(*derivation.Rule, *derivation.Term) bool

// search offers the reducts of t: at its root, in its arguments, and in each frame that fits it.
func (r *reducer) search(outer *matcher, t *derivation.Term, top bool, takes test) bool {
	m := outer.inner(t)
	m.chosen = outer.chosen
	for _, rule := range r.rules {
		if (top || !rule.Reduction.Top) && r.atRoot(m, rule, takes) {
			return true
		}
	}
	if r.strategy.Everywhere && r.inArguments(m, t, takes) {
		return true
	}
	for _, frame := range r.strategy.Frames {
		if m.anyMatch(frame, func() bool { return r.inFrame(m, takes) }) {
			return true
		}
	}
	return false
}

func (r *reducer) atRoot(m *matcher, rule *derivation.Rule, takes test) bool {
	for _, c := range rule.Cases {
		var offered []*derivation.Term
		offer := func() bool {
			reduct := m.evaluate(m.clause.Result)
			if reduct == nil || m.among(offered, reduct) {
				return false
			}
			offered = append(offered, reduct)
			return takes(rule, reduct)
		}
		if m.anyMatch(c, func() bool { return m.naming(m.unnamed(), offer) }) {
			return true
		}
	}
	return false
}

// naming calls offer with each choice of fresh names for some metavariables.
func (m *matcher) naming(metas []*derivation.Term, offer func() bool) bool {
	if len(metas) == 0 {
		return offer()
	}
	meta, taken, before := metas[0], m.taken(), m.mark()
	var names []*derivation.Term
	for _, x := range m.chosen {
		if !taken.Has(x) && x.Sort == meta.Sort {
			names = append(names, x)
		}
	}
	for _, x := range slices.Insert(names, 0, taken.Fresh(meta)) {
		m.assign(meta, x, Nowhere)
		if m.naming(metas[1:], offer) {
			return true
		}
		m.undo(before)
	}
	return false
}

// chosenNames returns the names that a step's author may have picked as fresh ones. Any will do,
// and one that the reduct binds makes no difference. Of the others, a name that can be bound
// must be new to the whole term, and so cannot have been captured by a binder round the redex.
func chosenNames(work *derivation.Meter, from, to *derivation.Term) []*derivation.Term {
	old := work.Free(from)
	return slices.DeleteFunc(work.Free(to).List(), func(x *derivation.Term) bool { return x.Sort.Bindable && old.Has(x) })
}

func (r *reducer) inArguments(m *matcher, t *derivation.Term, takes test) bool {
	for i, part := range t.Args {
		sort := t.Sort.Entry
		if t.Kind == derivation.Node {
			sort = t.Form.Slots[i].Sort
		}
		around := func(reduct *derivation.Term) *derivation.Term {
			args := slices.Clone(t.Args)
			args[i] = reduct
			return m.work.With(t, args)
		}
		if r.inPart(m, part, sort, around, takes) {
			return true
		}
	}
	return false
}

// inFrame searches the hole of a frame that m has just matched.
func (r *reducer) inFrame(m *matcher, takes test) bool {
	frame, hole := m.clause, m.clause.Result
	filled := matcher{work: m.work, values: slices.Clone(m.values), depth: m.depth}
	part, sort := m.values[hole.Index], hole.Sort
	// A hole that is a collection is reduced as the term that it is by itself.
	alone := r.strategy.TermOf(sort)
	if alone != nil {
		part, sort = m.work.New(alone, part), alone.Sort
	}
	around := func(reduct *derivation.Term) *derivation.Term {
		if alone != nil && reduct.Form != alone {
			return nil
		}
		if alone != nil {
			reduct = reduct.Args[0]
		}
		filled.values[hole.Index] = reduct
		return filled.evaluate(frame.Conclusion)
	}
	return r.inPart(m, part, sort, around, takes)
}

// converts reports whether two terms are equal, or become so when each is reduced as far as it goes.
func (m *matcher) converts(strategy *derivation.Strategy, a, b *derivation.Term) bool {
	r := reducer{strategy: strategy, rules: strategy.Rules}
	advance := func(t **derivation.Term) bool {
		return r.search(m, *t, true, func(_ *derivation.Rule, reduct *derivation.Term) bool {
			*t = m.work.Bounded(reduct)
			return true
		})
	}
	for !m.work.Equal(a, b) {
		left, right := advance(&a), advance(&b)
		if !left && !right {
			return false
		}
	}
	return true
}

// inPart offers what around makes of each reduct of a part, if it has the sort of its place and the whole is defined.
func (r *reducer) inPart(m *matcher, part *derivation.Term, sort *derivation.Sort, around func(*derivation.Term) *derivation.Term, takes test) bool {
	return r.search(m, part, false, func(rule *derivation.Rule, reduct *derivation.Term) bool {
		if !sort.Has(reduct.Sort) {
			return false
		}
		whole := around(reduct)
		if whole == nil || whole.Flawed() {
			return false
		}
		return takes(rule, whole)
	})
}
