// Package reduce runs terms by the reduction rules of a system's rule file. Each
// step is found by the kernel, and a run is a derivation like any other.
package reduce

import (
	"errors"
	"fmt"
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/build"
)

// ErrLimit is the error, wrapped, for a run that was stopped before its end.
var ErrLimit = build.ErrLimit

// Parse reads the whole of a source as a term, of the first sort that it can be.
func Parse(system *derivation.System, source *derivation.Source) (*derivation.Term, error) {
	var furthest *derivation.Diagnostic
	notation := grammar.NewNotation(system)
	for _, sort := range system.Sorts {
		if sort.Kind != derivation.Trees || sort.Role != derivation.TermRole || len(sort.Metas) == 0 {
			continue
		}
		t, err := notation.Parse(sort, source)
		switch whole := (derivation.Span{End: len(source.Text)}); {
		case err != nil:
		case t.Open():
			return nil, source.Fault(whole, "ill-formed", "this term holds a ?, and must be given whole")
		case t.Flawed():
			flaw := derivation.FindFlaw(t)
			style := printer.Style{System: system}
			return nil, source.Fault(whole, "ill-formed", "%s cannot have both %s and %s", style.Brief(flaw.In), style.Brief(flaw.First), style.Brief(flaw.Second))
		default:
			return t, nil
		}
		if d, ok := errors.AsType[*derivation.Diagnostic](err); ok && (furthest == nil || d.Marks[0].Span.Start > furthest.Marks[0].Span.Start) {
			furthest = d
		}
	}
	if furthest == nil {
		return nil, errors.New(system.Name + " has no terms")
	}
	return nil, furthest
}

// A Step is a term, with the rule that led to it.
type Step struct {
	Rule string
	Term *derivation.Term
}

// A Sequence is a run.
type Sequence struct {
	Strategy *derivation.Strategy
	Start    *derivation.Term
	Steps    []Step
}

// Result returns the last term.
func (s *Sequence) Result() *derivation.Term {
	if len(s.Steps) == 0 {
		return s.Start
	}
	return s.Steps[len(s.Steps)-1].Term
}

// Derivation returns the run as a tree, which has passed the kernel.
func (s *Sequence) Derivation(system *derivation.System) (*derivation.Proof, error) {
	root, from := &derivation.Step{Judgment: s.Strategy.Judgment(s.Start, s.Result(), true), Rule: s.Strategy.Chain.Name}, s.Start
	for _, step := range s.Steps {
		root.Premises, from = append(root.Premises, &derivation.Step{Judgment: s.Strategy.Judgment(from, step.Term, false), Rule: step.Rule}), step.Term
	}
	for step := range root.All() {
		if step.Judgment == nil {
			return nil, errors.New("the rules of " + s.Strategy.Name + " change the sort of the term in a way that no judgment can state")
		}
	}
	p := &derivation.Proof{System: system, Root: root}
	return p, build.Certify([]*derivation.Proof{p}, false)
}

// Next returns up to most of the steps that a term can take, or all if most is 0.
// The first is the one that [Run] takes. Start says whether the term begins a run.
func Next(strategy *derivation.Strategy, t *derivation.Term, start bool, most int) ([]Step, error) {
	var steps []Step
	for _, late := range []bool{false, true} {
		rules := slices.DeleteFunc(slices.Clone(strategy.Rules), func(r *derivation.Rule) bool { return r.Reduction.Late != late || r.Reduction.Start && !start })
		if len(rules) == 0 || most > 0 && len(steps) >= most {
			continue
		}
		finished := checker.Reducts(strategy, rules, t, func(r *derivation.Rule, result *derivation.Term) bool {
			steps = append(steps, Step{r.Name, result})
			return len(steps) != most
		})
		if !finished || slices.ContainsFunc(steps, func(s Step) bool { return s.Term.Size() > derivation.MaxSize || s.Term.Depth() > derivation.MaxDepth }) {
			return nil, fmt.Errorf("%w: the term has grown too large to reduce", ErrLimit)
		}
	}
	return steps, nil
}

// A run keeps every term, so their sizes together are bounded too.
const maxNodes = 10_000_000

// Run reduces a term to a normal form, taking the outermost redex that is
// furthest left, unless that leads back to an earlier term and another does not. If that needs more steps than limit, it returns those and an error.
func Run(strategy *derivation.Strategy, t *derivation.Term, limit int) (*Sequence, error) {
	s := &Sequence{Strategy: strategy, Start: t}
	seen := termSet{}
	for nodes := 0; ; nodes += s.Result().Size() {
		seen.add(s.Result())
		next, err := Next(strategy, s.Result(), len(s.Steps) == 0, 1)
		if len(next) > 0 && seen.has(next[0].Term) {
			next, err = Next(strategy, s.Result(), len(s.Steps) == 0, 0)
			next = next[max(0, slices.IndexFunc(next, func(step Step) bool { return !seen.has(step.Term) })):]
		}
		switch {
		case err != nil || len(next) == 0:
			return s, err
		case len(s.Steps) >= limit:
			return s, fmt.Errorf("%w: no normal form after %d steps", ErrLimit, limit)
		case nodes > maxNodes:
			return s, fmt.Errorf("%w: the term has grown too large to reduce", ErrLimit)
		}
		s.Steps = append(s.Steps, next[0])
	}
}

type termSet map[uint64][]*derivation.Term

func (s termSet) has(t *derivation.Term) bool {
	return slices.ContainsFunc(s[t.Hash()], func(u *derivation.Term) bool { return derivation.Equal(u, t) })
}

// add reports whether a term is new.
func (s termSet) add(t *derivation.Term) bool {
	if s.has(t) {
		return false
	}
	s[t.Hash()] = append(s[t.Hash()], t)
	return true
}

// A visit is a term that has been reached, and how.
type visit struct {
	Step
	from *visit
}

// explore calls see on each term that t reduces to, nearest first, until it returns false.
func explore(strategy *derivation.Strategy, t *derivation.Term, limit int, see func(v *visit, normal bool) bool) error {
	seen, nodes := termSet{}, 0
	queue := []*visit{{Step: Step{Term: t}}}
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		if i >= limit || nodes > maxNodes {
			return fmt.Errorf("%w: there are terms left to try after %d", ErrLimit, i)
		}
		next, err := Next(strategy, v.Term, v.from == nil, 0)
		if err != nil || !see(v, len(next) == 0) {
			return err
		}
		for _, step := range next {
			if nodes += step.Term.Size(); seen.add(step.Term) {
				queue = append(queue, &visit{step, v})
			}
		}
	}
	return nil
}

func (v *visit) sequence(strategy *derivation.Strategy) *Sequence {
	s := &Sequence{Strategy: strategy}
	for ; v.from != nil; v = v.from {
		s.Steps = append(s.Steps, v.Step)
	}
	slices.Reverse(s.Steps)
	s.Start = v.Term
	return s
}

// NormalForms returns a shortest run to each normal form that a term can reach.
// If that needs it to try more terms than limit, it returns those found and an error.
func NormalForms(strategy *derivation.Strategy, t *derivation.Term, limit int) (runs []*Sequence, err error) {
	err = explore(strategy, t, limit, func(v *visit, normal bool) bool {
		if normal {
			runs = append(runs, v.sequence(strategy))
		}
		return true
	})
	return runs, err
}

// Reach returns a shortest run from a term to one that is wanted, or nil if there is none.
func Reach(strategy *derivation.Strategy, t *derivation.Term, wanted func(*derivation.Term) bool, limit int) (run *Sequence, err error) {
	err = explore(strategy, t, limit, func(v *visit, _ bool) bool {
		if wanted(v.Term) {
			run = v.sequence(strategy)
		}
		return run == nil
	})
	return run, err
}
