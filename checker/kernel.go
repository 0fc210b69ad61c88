// Package checker is the kernel: the only code that decides whether a step is
// an instance of a rule. It sees one step's conclusion and its premises'
// conclusions, does no I/O and words no messages. To check a file, use the
// package verify below it.
//
// It looks for values of the rule's metavariables that turn the rule into the
// step. Plain structure is matched at once. What needs a choice or other values
// waits as a goal: a binder, whose name may differ in the premise; a context
// such as Γ, x : A; a computation; a side condition. Goals are then solved in
// the order in which they become ready, with backtracking.
//
// A step is accepted because of three invariants:
//
//   - A metavariable has one value, of its sort, and each later use is compared with it (bind).
//   - Each piece of a rule is matched or left as a goal, and a clause fits only when no goal is left (solve).
//   - Each walk over a term is paid for, and work that runs out unwinds past every answer ([derivation.Meter]).
package checker

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// MaxWork is the work that one step may take, besides some for each node of its
// judgments. A step that needs more is refused.
const MaxWork = 20_000_000

// Fuel is an earlier limit on one step, which counted less of its work.
//
// Deprecated: the kernel's limit is [MaxWork].
const Fuel = 5_000_000

const fuelPerNode = 8

// A Kernel checks the steps of one system. Each goroutine needs its own.
type Kernel struct {
	system    *derivation.System
	work      *derivation.Meter
	matcher   matcher
	order     []int
	fitted    *derivation.Clause
	exhausted bool
}

// New returns a kernel for a system.
func New(system *derivation.System) *Kernel { return Metered(system, derivation.NewMeter()) }

// Metered is [New] for a kernel whose steps are also paid for from a meter.
func Metered(system *derivation.System, work *derivation.Meter) *Kernel {
	return &Kernel{system: system, work: work}
}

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
	k.exhausted = false
	if !k.meaningful(conclusion) {
		return false
	}
	for _, p := range premises {
		if !k.meaningful(p) {
			return false
		}
	}
	follows := false
	k.begin(conclusion, premises)
	k.within(k.matcher.given, func() {
		if rule.Reduction != nil {
			follows = k.reduces(rule, conclusion, premises)
		} else {
			follows = k.infers(rule)
		}
	})
	return follows
}

// Exhausted reports whether the kernel's last answer was a refusal for want of [MaxWork].
func (k *Kernel) Exhausted() bool { return k.exhausted }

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
		k.exhausted = false
		rule := k.system.RuleFor(s.Judgment, s.Rule)
		if rule == nil || s.Broken || s.Lemma != "" {
			return s
		}
		if !k.Check(rule, s.Judgment, s.Given()) {
			return s
		}
	}
	return nil
}

// meaningful reports whether j is a whole, well-formed judgment of the system.
func (k *Kernel) meaningful(j *derivation.Term) bool {
	if j == nil || j.Open() || j.Flawed() || j.Pattern() {
		return false
	}
	return j.Sort == k.system.Judgments || j.Sort == k.system.Reductions
}

// within runs a task with the fuel for some terms, and reports whether it finished.
func (k *Kernel) within(terms []*derivation.Term, task func()) bool {
	fuel := MaxWork
	for _, t := range terms {
		if t != nil {
			fuel += fuelPerNode * t.Size()
		}
	}
	k.exhausted = !k.work.Within(fuel, task)
	return !k.exhausted
}

// begin sets the step that is to be matched, with its premises in the written order.
func (k *Kernel) begin(conclusion *derivation.Term, premises []*derivation.Term) {
	m := &k.matcher
	m.work, m.trace = k.work, nil
	m.given = append(m.given[:0], conclusion)
	m.given = append(m.given, premises...)
	k.order = k.order[:0]
	for i := range premises {
		k.order = append(k.order, i)
	}
}

// infers reports whether the step fits some case of an inference rule.
func (k *Kernel) infers(rule *derivation.Rule) bool {
	if derivation.StrategyOf(k.matcher.given[0]) != nil {
		return false
	}
	n := len(k.order)
	for _, c := range rule.Cases {
		if !c.Takes(n) {
			continue
		}
		k.fitted = c
		if !c.Dotted() {
			if k.permute(c, 0) {
				return true
			}
			continue
		}
		for written := range k.work.WriteOut(c, n, []*derivation.Term{c.Conclusion}, k.matcher.given) {
			if k.permuteAround(c, written) {
				return true
			}
		}
	}
	return false
}

// More premises than this, with dots among them, are taken only in the written order.
const mostReordered = 5

// permuteAround is permute for a case whose dots are written out.
func (k *Kernel) permuteAround(c, written *derivation.Clause) bool {
	if c.Repeats() && len(k.order) > mostReordered {
		return k.fits(written)
	}
	return k.permute(written, 0)
}

// permute tries the orders of the premises from a place on, the written one first.
func (k *Kernel) permute(c *derivation.Clause, from int) bool {
	if k.system.Ordered || from >= len(k.order)-1 {
		return k.fits(c)
	}
	for i := from; i < len(k.order); i++ {
		k.order[from], k.order[i] = k.order[i], k.order[from]
		if k.permute(c, from+1) {
			return true
		}
		k.order[from], k.order[i] = k.order[i], k.order[from]
	}
	return false
}

// fits matches the step against a clause, with its premises in the present order.
func (k *Kernel) fits(c *derivation.Clause) bool {
	m := &k.matcher
	m.start(c)
	if !m.match(c.Conclusion, m.given[0], 0) {
		return false
	}
	for i, p := range c.Premises {
		part := 1 + k.order[i]
		if !m.match(p, m.given[part], part) {
			return false
		}
	}
	return m.solve()
}
