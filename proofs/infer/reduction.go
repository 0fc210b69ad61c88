package infer

import (
	"errors"
	"fmt"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/search"
	"github.com/deriv/deriv/proofs/reduce"
)

// The steps that are taken, and the terms that are tried, for one goal about reduction.
const reductionLimit = 5000

// solve is search.Solve that also derives an open step about reduction.
func solve(p search.Problem) (map[*derivation.Step]search.Solution, error) {
	if derivation.StrategyOf(p.Root.Judgment) == nil {
		return search.Solve(p)
	}
	goal := p.Root.Judgment
	if goal.Args[0].Open() || !isOpen(p.Root) {
		return nil, errors.New("a reduction is completed only from a whole term, in a step that is open")
	}
	step, err := reduction(p.System, goal)
	if err != nil {
		return nil, err
	}
	solution := search.Solution{Step: step}
	if goal.Args[1].Kind == derivation.Unknown {
		solution.Holes = step.Judgment.Args[1:]
	}
	return map[*derivation.Step]search.Solution{p.Root: solution}, nil
}

func reduction(system *derivation.System, goal *derivation.Term) (*derivation.Step, error) {
	strategy, from, to := derivation.StrategyOf(goal), goal.Args[0], goal.Args[1]
	wanted := func(t *derivation.Term) bool { return derivation.Fills(t, to) }
	one := strategy.One[0].Items[1].Symbol == goal.Form.Items[1].Symbol
	var run *reduce.Sequence
	var err error
	switch {
	case one:
		var steps []reduce.Step
		steps, err = reduce.Next(strategy, from, true, 0)
		for i := len(steps) - 1; i >= 0; i-- {
			if wanted(steps[i].Term) {
				run = &reduce.Sequence{Strategy: strategy, Start: from, Steps: steps[i : i+1]}
			}
		}
	case to.Kind == derivation.Unknown:
		run, err = reduce.Run(strategy, from, reductionLimit)
	default:
		run, err = reduce.Reach(strategy, from, wanted, reductionLimit)
	}
	if err != nil {
		return nil, err
	} else if run == nil {
		return nil, fmt.Errorf("%w: the term does not reduce so by %s", ErrNotDerivable, strategy.Name)
	}
	p, err := run.Derivation(system)
	if err != nil {
		return nil, err
	} else if one {
		return p.Root.Premises[0], nil
	}
	return p.Root, nil
}
