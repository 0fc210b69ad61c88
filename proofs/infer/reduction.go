package infer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/search"
	"github.com/deriv/deriv/proofs/reduce"
)

// The steps that are taken, and the terms that are tried, for one goal about reduction.
const reductionLimit = 5000

// solve is search.Solve that also completes reductions, from their first term forwards.
func solve(p search.Problem) (solutions map[*derivation.Step]search.Solution, err error) {
	if derivation.StrategyOf(p.Root.Judgment) == nil {
		return search.Solve(p)
	}
	defer build.Catch(&err)
	r := reducer{p, map[*derivation.Step]search.Solution{}}
	r.complete(p.Root, p.Root.Judgment.Args[0], p.Root.Judgment.Args[1])
	return r.solutions, nil
}

type reducer struct {
	search.Problem
	solutions map[*derivation.Step]search.Solution
}

func (r reducer) refuse(template string, terms ...*derivation.Term) {
	var texts []string
	for _, t := range terms {
		texts = append(texts, printer.Style{System: r.System}.Brief(t))
	}
	build.Fail(fmt.Errorf("%w: %s", ErrNotDerivable, derivation.Phrase(template, texts...)))
}

// complete solves a step that must begin with a term and end as wanted, and returns its last term.
func (r reducer) complete(s *derivation.Step, from, wanted *derivation.Term) *derivation.Term {
	strategy := derivation.StrategyOf(s.Judgment)
	if strategy == nil || from.Open() || s.Lemma != "" && s.Judgment.Open() {
		build.Fail(errors.New("a reduction is completed forwards, so it needs a first term with no ?, and steps that are reductions"))
	}
	if !derivation.Fills(from, s.Judgment.Args[0]) {
		r.refuse("a step begins with `%s`, where `%s` has been reached", s.Judgment.Args[0], from)
	}
	to := s.Judgment.Args[1]
	if s != r.Root && !s.Judgment.Open() {
		return to
	} else if to.Open() && !wanted.Open() && derivation.Fills(wanted, to) {
		to = wanted
	}
	many, found := slices.Contains(strategy.Many, s.Judgment.Form), &derivation.Step{Rule: strategy.Chain.Name}
	if len(s.Premises) == 0 && r.System.RuleFor(s.Judgment, s.Rule) != strategy.Chain {
		found = r.run(strategy, from, to, many && s.Rule == "", s.Rule)
		to = found.Judgment.Args[1]
	} else {
		reached := from
		for i, p := range s.Premises {
			next := derivation.Leaf(derivation.Unknown, to.Sort, "")
			if i == len(s.Premises)-1 {
				next = to
			} else if derivation.StrategyOf(s.Premises[i+1].Judgment) != nil {
				next = s.Premises[i+1].Judgment.Args[0]
			}
			reached = r.complete(p, reached, next)
		}
		if !derivation.Fills(reached, to) {
			r.refuse("the steps end with `%s`, and not `%s`", reached, to)
		}
		to = reached
	}
	found.Judgment = derivation.New(s.Judgment.Form, from, to)
	r.solutions[s] = search.Solution{Step: found, Holes: holes(s.Judgment, found.Judgment)}
	return to
}

// run finds a sequence, or else one step, by the rule with a name if that is not empty.
func (r reducer) run(strategy *derivation.Strategy, from, to *derivation.Term, many bool, name string) *derivation.Step {
	wanted := func(t *derivation.Term) bool { return derivation.Fills(t, to) }
	var run *reduce.Sequence
	var err error
	switch {
	case !many:
		var steps []reduce.Step
		steps, err = reduce.Next(strategy, from, true, 0)
		rule := r.System.RuleFor(strategy.Judgment(from, from, false), name)
		if i := slices.IndexFunc(steps, func(s reduce.Step) bool { return wanted(s.Term) && (name == "" || rule != nil && rule.Name == s.Rule) }); i >= 0 {
			run = &reduce.Sequence{Strategy: strategy, Start: from, Steps: steps[i : i+1]}
		}
	case to.Kind == derivation.Unknown:
		run, err = reduce.Run(strategy, from, reductionLimit)
	default:
		run, err = reduce.Reach(strategy, from, wanted, reductionLimit)
	}
	if err != nil {
		build.Fail(err)
	} else if run == nil {
		r.refuse("`%s` does not reduce to `%s` in that way", from, to)
	}
	for i, step := range run.Steps {
		run.Steps[i].Term = r.avoidReserved(step.Term)
	}
	p, err := run.Derivation(r.System)
	if err != nil {
		build.Fail(err)
	} else if !many {
		return p.Root.Premises[0]
	}
	return p.Root
}

// avoidReserved renames the binders that would be read as defined names.
func (r reducer) avoidReserved(t *derivation.Term) *derivation.Term {
	if len(r.Reserved) == 0 {
		return t
	}
	if names := t.Bound(); slices.ContainsFunc(names, func(x *derivation.Term) bool { return r.Reserved[x.Name] }) {
		taken := derivation.Free(append(t.Bound(), t)...)
		for i := range names {
			for r.Reserved[names[i].Name] {
				names[i] = taken.Fresh(names[i])
			}
		}
		t = t.Rebind(names)
	}
	return t.Map(r.avoidReserved)
}

// holes returns what t has where a goal has each ?, in terms of the goal's binders.
func holes(goal, t *derivation.Term) (values []*derivation.Term) {
	switch {
	case goal.Kind == derivation.Unknown:
		return []*derivation.Term{t}
	case !goal.Open() || len(goal.Args) != len(t.Args):
		return nil
	case len(goal.Bound()) > 0 && len(goal.Bound()) == len(t.Bound()):
		t = t.Rebind(goal.Bound())
	}
	for i, a := range goal.Args {
		values = append(values, holes(a, t.Args[i])...)
	}
	return values
}
