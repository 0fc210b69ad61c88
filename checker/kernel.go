// Package checker is the kernel: the only code that decides whether a step is
// an instance of a rule. It sees one step's conclusion and its premises'
// conclusions, does no I/O and words no messages. To check a file, use the
// package verify below it.
//
// It looks for values of the rule's metavariables that turn the rule into the
// step. Plain structure is matched at once. What needs a choice or other values
// waits as a goal: a binder, whose name may differ in the premise; a context
// such as Γ, x : A; a computation; a side condition. Goals are then solved in
// the order in which they become ready, with backtracking. A step is accepted
// only when no goal is left.
package checker

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// A Kernel checks the steps of one system. Each goroutine needs its own.
type Kernel struct {
	system  *derivation.System
	matcher matcher
	budget  budget
	order   []int
	fitted  *derivation.Clause
}

// New returns a kernel for a system.
func New(system *derivation.System) *Kernel { return &Kernel{system: system} }

// An Instance is how a step fits a rule.
type Instance struct {
	// Case is the case of the rule, and Clause is that case with any dots written out.
	Case, Clause *derivation.Clause
	// Values has the value of each of the clause's metavariables.
	Values []*derivation.Term
	// Order has, for each premise of the case, the index of the step's premise that fits it.
	Order []int
}

// Value returns the value of the metavariable with a name, or nil.
func (in *Instance) Value(meta string) *derivation.Term {
	if i := slices.IndexFunc(in.Clause.Metas, func(m *derivation.Term) bool { return m.Name == meta }); i >= 0 {
		return in.Values[i]
	}
	return nil
}

// Check reports whether the conclusion follows from the premises by the rule.
// A judgment that is missing, flawed or holds a ? follows from nothing and gives nothing.
func (k *Kernel) Check(rule *derivation.Rule, conclusion *derivation.Term, premises []*derivation.Term) bool {
	if !k.meaningful(conclusion) || slices.ContainsFunc(premises, func(p *derivation.Term) bool { return !k.meaningful(p) }) {
		return false
	}
	if strategy := derivation.StrategyOf(conclusion); strategy != nil || rule.Reduction != nil {
		return rule.Reduction != nil && rule.Reduction.Strategy == strategy && k.reduces(rule, conclusion, premises)
	}
	k.begin(conclusion, premises)
	for _, c := range rule.Cases {
		// Premises that repeat one pattern are alike, so their order is the conclusion's business.
		if c.Takes(len(premises)) && (c.Repeats() && k.fits(c.For(len(premises))) || !c.Repeats() && k.permute(c, 0)) {
			k.fitted = c
			return true
		}
	}
	return false
}

// Match is [Kernel.Check] that returns how the step fits, or nil if it does not.
func (k *Kernel) Match(rule *derivation.Rule, conclusion *derivation.Term, premises []*derivation.Term) *Instance {
	if !k.Check(rule, conclusion, premises) {
		return nil
	}
	if rule.Reduction != nil {
		return &Instance{Case: &derivation.Clause{}, Clause: &derivation.Clause{}}
	}
	return &Instance{k.fitted, k.matcher.clause, slices.Clone(k.matcher.values), slices.Clone(k.order)}
}

// Refused returns the first step of a tree that is not an instance of its rule,
// or nil if there is none. An open step, and one that cites a lemma, is refused.
func (k *Kernel) Refused(root *derivation.Step) *derivation.Step {
	for s := range root.All() {
		if rule := k.system.RuleFor(s.Judgment, s.Rule); rule == nil || s.Broken || s.Lemma != "" || !k.Check(rule, s.Judgment, s.Given()) {
			return s
		}
	}
	return nil
}

func (k *Kernel) meaningful(j *derivation.Term) bool {
	return j != nil && (j.Sort == k.system.Judgments || j.Sort == k.system.Reductions) && !j.Open() && !j.Flawed() && !j.Pattern()
}

func (k *Kernel) begin(conclusion *derivation.Term, premises []*derivation.Term) {
	m := &k.matcher
	m.given = append(append(m.given[:0], conclusion), premises...)
	k.budget, m.budget, m.trace, k.order = budget{fuel: Fuel}, &k.budget, nil, k.order[:0]
	for i, p := range premises {
		k.order = append(k.order, i)
		k.budget.fuel += 8 * p.Size()
	}
}

// permute tries the orders of the premises from a place on, the written one first.
func (k *Kernel) permute(c *derivation.Clause, from int) bool {
	if k.system.Ordered || from >= len(k.order)-1 {
		return k.fits(c)
	}
	for i := from; i < len(k.order) && k.budget.spend(100); i++ {
		k.order[from], k.order[i] = k.order[i], k.order[from]
		if k.permute(c, from+1) {
			return true
		}
		k.order[from], k.order[i] = k.order[i], k.order[from]
	}
	return false
}

func (k *Kernel) fits(c *derivation.Clause) bool {
	m := &k.matcher
	m.start(c)
	if !m.match(c.Conclusion, m.given[0], 0) {
		return false
	}
	for i, p := range c.Premises {
		if !m.match(p, m.given[1+k.order[i]], 1+k.order[i]) {
			return false
		}
	}
	return m.solve() && !k.budget.exhausted()
}

// Fuel is the work, in nodes visited, that one step may spend on choices and
// auxiliary definitions. A step that needs more is refused.
const Fuel = 5_000_000

type budget struct{ fuel, depth int }

func (b *budget) spend(n int) bool {
	b.fuel -= n
	return b.fuel >= 0
}

func (b *budget) exhausted() bool { return b.fuel < 0 }
