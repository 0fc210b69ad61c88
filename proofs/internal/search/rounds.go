package search

import (
	"errors"
	"fmt"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A Budget is the work, in nodes visited, that each round may do.
type Budget struct{ Following, Coercing, Deepening int }

// Usual returns the budget that lasts a few seconds, multiplied by an effort, which is 1 if it is 0.
func Usual(effort int) Budget {
	return Budget{build.Fuel(12_000_000, effort), build.Fuel(10_000_000, effort), build.Fuel(15_000_000, effort)}
}

// A round says which rules the search tries, and how far.
type round uint8

const (
	following round = iota // only the rules that take the term apart
	coercing               // those to any depth, and between two of them the others to ever greater depths
	deepening              // all rules, to ever greater depths
	outlining              // only the rules that are written
	growing                // any rules, to a number of steps
)

// All returns up to so many derivations of a problem's root, by the rules that follow its term.
func All(p Problem, most int) (found []*derivation.Step, err error) {
	defer build.Catch(&err)
	p.Reserved = reservedNames(p)
	s := &solver{Problem: p, fuel: p.Budget.Following, maxDepth: derivation.MaxDepth / 2}
	root := s.begin()
	record := func() bool {
		if solutions := s.certify(root); solutions != nil {
			found = append(found, solutions[p.Root].Step)
		}
		return len(found) == most
	}
	s.read(root, p.Root, func() bool { return s.derive(root, func() bool { return s.settle(record) }) })
	switch {
	case len(found) > 0:
		return found, nil
	case s.passedOther || s.passedWeakening:
		return nil, errors.New("only the rules that follow the term were tried")
	}
	return nil, s.verdict()
}

func rounds(p Problem) (map[*derivation.Step]Solution, error) {
	first := &solver{Problem: p, fuel: p.Budget.Following, maxDepth: derivation.MaxDepth / 2}
	solutions, err := first.run()
	unsettled := first.cut || first.passedOther || first.passedWeakening && first.spareEntry
	if err == nil || !unsettled || errors.Is(err, build.ErrLimit) && !first.cut {
		return solutions, err
	}
	if first.passedOther && !first.endless {
		// This round leaves out derivations, so its failure says nothing.
		if solutions, err := deepen(p, coercing, p.Budget.Coercing); err == nil {
			return solutions, nil
		}
	}
	solutions, err = deepen(p, deepening, p.Budget.Deepening)
	if errors.Is(err, build.ErrLimit) && !first.cut && first.failure != "" {
		return nil, fmt.Errorf("%w; with only the rules that follow the term, %s", err, first.failure)
	}
	return solutions, err
}

func deepen(p Problem, r round, fuel int) (map[*derivation.Step]Solution, error) {
	for depth := 1; ; depth++ {
		s := &solver{Problem: p, fuel: fuel, maxDepth: depth, round: r}
		solutions, err := s.run()
		if fuel = s.fuel; err == nil || !s.cut || errors.Is(err, build.ErrLimit) {
			return solutions, err
		}
	}
}

// depthAbove returns the depth of the premises of a step.
func (s *solver) depthAbove(g *goal) int {
	if s.round == coercing && s.guided(g) && !structural(g.clause) {
		return 0
	}
	return g.depth + 1
}

// coerces reports whether the round for coercions tries a structural case. It
// does so where a type is asked for, and not twice running in one context.
func (s *solver) coerces(g *goal, c *derivation.Clause) bool {
	again := g.parent != nil && g.parent.clause == c
	for i, a := range s.head(g.judgment).Args {
		switch role := c.Conclusion.Form.Slots[i].Sort.Role; {
		case role == derivation.TypeRole && isUnknown(s.head(a)):
			return false
		case role == derivation.ContextRole && again:
			again = derivation.Equal(s.resolve(a), s.resolve(s.head(g.parent.judgment).Args[i]))
		}
	}
	return !again
}

// circular reports whether a judgment with no unknowns is one that the search is already deriving.
func (s *solver) circular(g *goal, judgment term) bool {
	for below := g.parent; below != nil && below.plan == nil; below = below.parent {
		if s.spend(1); below.known != nil && derivation.Equal(below.known, judgment) {
			return true
		}
	}
	return false
}

// onlyOnce ends the search for a goal with no unknowns if what follows its first derivation fails.
func (s *solver) onlyOnce(g *goal, before mark, next way) way {
	return func() bool {
		complete := s.metSince(before)
		if next() {
			return true
		}
		if complete && s.abandoned == nil {
			s.abandoned = g
		}
		return false
	}
}

func (s *solver) metSince(before mark) bool {
	return !slices.ContainsFunc(s.constraints[before.constraints:], func(c *constraint) bool { return !c.done })
}
