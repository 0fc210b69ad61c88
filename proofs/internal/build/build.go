// Package build is what the makers of derivations share: terms by their
// notation, steps by applying rules, and the kernel's last word on the result.
package build

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

// MaxSteps is the size of the largest derivation that is built, and MaxNodes
// that of all its judgments together.
const (
	MaxSteps = 500_000
	MaxNodes = 50_000_000
)

// MaxWork is what one kit may spend on building, and what the kernel may then spend on the result.
const MaxWork = 400_000_000

// ErrLimit is the error, wrapped, for a result that would be too large.
var ErrLimit = errors.New("limit passed")

// ErrBudget is the [ErrLimit] of a search, which more effort may overcome.
var ErrBudget = fmt.Errorf("%w: the search used up its budget", ErrLimit)

// TypingEffort is for typing a term that is given whole, where the work is in its size and not in guesses.
const TypingEffort = 5

// Fuel returns a search's usual budget multiplied by an effort, which is 1 if it is less.
func Fuel(usual, effort int) int { return usual * min(max(effort, 1), math.MaxInt/usual) }

// A failure unwinds a maker from deep in its recursion. [Catch] ends it.
type failure struct{ error }

// Fail abandons the work in hand with an error.
func Fail(err error) { panic(failure{err}) }

// Catch is deferred, and turns a [Fail] into the function's error.
func Catch(err *error) {
	if r := recover(); r != nil {
		f, ours := r.(failure)
		if !ours {
			panic(r)
		}
		*err = f.error
	}
}

// TooLarge abandons the work in hand for passing a limit.
func TooLarge(limit int, what string) {
	Fail(fmt.Errorf("%w: the result would have more than %s %s", ErrLimit, strconv.Itoa(limit), what))
}

var errWork = fmt.Errorf("%w: the result takes too much work to build or to check", ErrLimit)

// Afford abandons the work in hand if the kernel's last answer was for want of fuel.
func Afford(kernel *checker.Kernel) {
	if kernel.Exhausted() {
		Fail(errWork)
	}
}

// A Kit builds the terms and steps of one system.
type Kit struct {
	*derivation.System
	// Effort multiplies the budget of a search that uses the kit.
	Effort int

	forms        map[string]*derivation.Form
	steps, nodes int
	work         *derivation.Meter
	kernel       *checker.Kernel
}

// For returns a kit for a system.
func For(system *derivation.System) *Kit {
	work := derivation.NewMeter()
	return &Kit{System: system, forms: map[string]*derivation.Form{}, work: work, kernel: checker.Metered(system, work)}
}

// Bundled returns a kit for a bundled system.
func Bundled(name string) *Kit {
	system, err := systems.Bundled(name)
	if err != nil {
		Fail(err)
	}
	return For(system)
}

// Known returns the name of the bundled system that is the same as the given
// one, or "". Code that knows one calculus must not run on another of its name.
func Known(system *derivation.System) string {
	if bundled, err := systems.Bundled(system.Name); err == nil && bundled.Source == system.Source {
		return bundled.Name
	}
	return ""
}

// Make applies the form with a notation.
func (k *Kit) Make(notation string, args ...*derivation.Term) *derivation.Term {
	f := k.forms[notation]
	if f == nil {
		if f = k.Form(notation); f == nil {
			Fail(fmt.Errorf("internal error: %s has no form %s", k.Name, notation))
		}
		k.forms[notation] = f
	}
	return k.bounded(k.work.Apply(f, args...))
}

// bounded returns a term that the kit has built, unless it or the work so far passes a limit.
func (k *Kit) bounded(t *derivation.Term) *derivation.Term {
	switch {
	case t.Depth() > derivation.MaxDepth:
		TooLarge(derivation.MaxDepth, "levels in one term")
	case t.Size() > derivation.MaxSize:
		TooLarge(derivation.MaxSize, "nodes in one term")
	case k.work.Spent() > MaxWork:
		Fail(errWork)
	}
	return t
}

// Is reports whether a term is built by the form with a notation.
func Is(t *derivation.Term, notation string) bool {
	return t.Kind == derivation.Node && t.Form.Notation == notation
}

// Variable returns a variable of the sort that has a metavariable.
func (k *Kit) Variable(meta, name string) *derivation.Term {
	return derivation.Leaf(derivation.Variable, k.Sort(meta), name)
}

// Union returns a collection of the sort that has a metavariable.
func (k *Kit) Union(meta string, parts ...*derivation.Term) *derivation.Term {
	return k.bounded(k.work.Collect(k.Sort(meta), parts...))
}

// Step returns a step, and counts it against the limits.
func (k *Kit) Step(judgment *derivation.Term, rule string, premises ...*derivation.Step) *derivation.Step {
	if k.steps++; k.steps > MaxSteps {
		TooLarge(MaxSteps, "steps")
	}
	if k.nodes += judgment.Size(); k.nodes > MaxNodes {
		TooLarge(MaxNodes, "nodes")
	}
	return &derivation.Step{Judgment: k.bounded(judgment), Rule: rule, Premises: premises}
}

// Values gives metavariables of a rule their values, by name.
type Values map[string]*derivation.Term

// By returns the step that a rule concludes from premises. Values has the
// metavariables that the premises do not fix; the first case that has them all
// and fits is used.
func (k *Kit) By(rule string, values Values, premises ...*derivation.Step) *derivation.Step {
	step := &derivation.Step{Premises: premises}
	for _, c := range k.Rule(rule).Cases {
		if !c.Takes(len(premises)) {
			continue
		}
		c = c.For(len(premises))
		known, found := make([]*derivation.Term, len(c.Metas)), 0
		for i, m := range c.Metas {
			if known[i] = values[m.Name]; known[i] != nil {
				found++
			}
		}
		if found < len(values) {
			continue
		}
		if all := k.kernel.Complete(c, known, c.Premises, step.Given()); all != nil {
			if conclusion := k.kernel.Evaluate(c.Conclusion, all); conclusion != nil {
				return k.Step(conclusion, rule, premises...)
			}
		}
		Afford(k.kernel)
	}
	Fail(fmt.Errorf("internal error: %s of %s does not apply", rule, k.Name))
	return nil
}

// Certify puts each step of some proofs to the kernel. A step may cite an
// earlier one of them. Open steps are allowed only if schematic.
func Certify(proofs []*derivation.Proof, schematic bool) error {
	lemmas, work := map[string]*derivation.Term{}, derivation.NewMeter()
	for _, p := range proofs {
		if Depth(p.Root) > derivation.MaxDepth {
			return fmt.Errorf("%w: the result would be nested more than %d levels deep", ErrLimit, derivation.MaxDepth)
		}
		kernel := checker.Metered(p.System, work)
		for s := range p.Root.All() {
			var sound bool
			switch rule := p.System.RuleFor(s.Judgment, s.Rule); {
			case s.Lemma != "":
				sound = lemmas[s.Lemma] != nil && work.Equal(lemmas[s.Lemma], s.Judgment)
			case s.Rule == "":
				sound = schematic
			default:
				sound = rule != nil && kernel.Check(rule, s.Judgment, s.Given())
			}
			if kernel.Exhausted() || work.Spent() > MaxWork {
				return errWork
			}
			if !sound {
				return fmt.Errorf("internal error: the kernel refuses %s by %s", printer.Style{System: p.System}.Brief(s.Judgment), s.Rule)
			}
		}
		lemmas[p.Name] = p.Root.Judgment
	}
	return nil
}

// Depth returns the number of levels of a tree.
func Depth(s *derivation.Step) int {
	depth := 0
	for _, p := range s.Premises {
		depth = max(depth, Depth(p))
	}
	return depth + 1
}

// A Reading is a step with the way in which it fits its rule.
type Reading struct {
	*checker.Instance
	// Rule is the rule's own name, whatever the step calls it.
	Rule string
	// Premises are in the rule's order.
	Premises []*derivation.Step
}

// Read matches a valid step against its rule.
func Read(kernel *checker.Kernel, system *derivation.System, s *derivation.Step) Reading {
	rule := system.Rule(s.Rule)
	if rule == nil {
		Fail(errors.New("the derivation is not valid"))
	}
	r := Reading{Instance: kernel.Match(rule, s.Judgment, s.Given()), Rule: rule.Name, Premises: slices.Clone(s.Premises)}
	Afford(kernel)
	if r.Instance == nil {
		Fail(errors.New("the derivation is not valid"))
	}
	for i, at := range r.Order {
		r.Premises[i] = s.Premises[at]
	}
	return r
}
