package infer

// Outlines of reductions. A rule determines the term that it leads to, and in a sequence each step begins where the last one ended.

import (
	"errors"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/search"
	"github.com/deriv/deriv/proofs/reduce"
)

func (f *filler) reductionOutlines(top, begun *derivation.Step) ([]search.Outline, error) {
	if begun == nil {
		outline := search.Outline{}
		link(top, top.Judgment.Args[0], top.Judgment.Args[1], outline)
		return []search.Outline{outline}, nil
	}
	strategy, from, to := derivation.StrategyOf(begun.Judgment), begun.Judgment.Args[0], begun.Judgment.Args[1]
	rule := f.proof.System.RuleFor(begun.Judgment, begun.Rule)
	switch {
	case from.Open():
		return nil, errors.New("a reduction is built forwards, so supply its first term first")
	case rule == strategy.Chain && !slices.Contains(strategy.Many, begun.Judgment.Form):
		return nil, errors.New(rule.Name + " joins any number of steps, but this judgment is about one")
	case rule == strategy.Chain:
		return chainOutlines(begun, strategy), nil
	}
	steps, err := reduce.Next(strategy, from, true, 0)
	if err != nil {
		return nil, err
	}
	var outlines []search.Outline
	for _, step := range steps {
		if step.Rule == rule.Name && derivation.Fills(step.Term, to) && len(outlines) < search.MostOutlines {
			outlines = append(outlines, search.Outline{begun: ending(begun, from, step.Term)})
		}
	}
	if outlines == nil && slices.ContainsFunc(steps, func(step reduce.Step) bool { return step.Rule == rule.Name }) {
		return nil, errors.New(derivation.Phrase("%s applies to `%s`, but does not give `%s`", rule.Name, f.style.Brief(from), f.style.Brief(to)))
	} else if outlines == nil {
		return nil, errors.New(derivation.Phrase("`%s` has no redex for %s, in a place where %s reduces", f.style.Brief(from), rule.Name, strategy.Name))
	}
	return outlines, nil
}

// ending returns the solution in which a step goes from one term to another.
func ending(s *derivation.Step, from, to *derivation.Term) search.Solution {
	j := derivation.New(s.Judgment.Form, from, to)
	return search.Solution{Step: &derivation.Step{Judgment: j, Rule: s.Rule}, Holes: holes(s.Judgment, j)}
}

// chainOutlines returns the ways to begin a sequence: with one step and then the rest, or with no step at all.
func chainOutlines(s *derivation.Step, strategy *derivation.Strategy) (outlines []search.Outline) {
	from, to := s.Judgment.Args[0], s.Judgment.Args[1]
	next := derivation.Leaf(derivation.Unknown, from.Sort, "")
	if first := strategy.Judgment(from, next, false); first != nil {
		longer := ending(s, from, to)
		longer.Step.Premises = []*derivation.Step{{Judgment: first}, {Judgment: derivation.New(s.Judgment.Form, next, to)}}
		outlines = append(outlines, search.Outline{s: longer})
	}
	if derivation.Fills(from, to) {
		outlines = append(outlines, search.Outline{s: ending(s, from, from)})
	}
	return outlines
}

// link supplies the ends of a step, and of those above it, from what their neighbours have. It returns the last term.
func link(s *derivation.Step, from, to *derivation.Term, outline search.Outline) *derivation.Term {
	if derivation.StrategyOf(s.Judgment) == nil {
		return to
	}
	known := func(own, other *derivation.Term) *derivation.Term {
		if own.Open() && !other.Open() && derivation.Fills(other, own) {
			return other
		}
		return own
	}
	from, to = known(s.Judgment.Args[0], from), known(s.Judgment.Args[1], to)
	reached := from
	for i, p := range s.Premises {
		next := to
		if i+1 < len(s.Premises) && derivation.StrategyOf(s.Premises[i+1].Judgment) != nil {
			next = s.Premises[i+1].Judgment.Args[0]
		}
		if reached = link(p, reached, next, outline); i == len(s.Premises)-1 {
			to = known(to, reached)
		}
	}
	outline[s] = ending(s, from, to)
	return to
}
