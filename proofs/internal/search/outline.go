package search

// An outline takes the rules that a tree names as far as they go, and makes no choice of its own:
// an open step stays open, and what is still unknown at the end is a ?.

import (
	"errors"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/internal/build"
)

// MostOutlines is the number of outlines at which the search for more stops.
const MostOutlines = 40

const outlineFuel = 3_000_000

// An Outline has a solution for the root, and for each step with a ? that it reaches.
type Outline map[*derivation.Step]Solution

// Outlines returns each way in which the steps of a problem fit the rules that they name, or else why there is none.
// Begun, unless it is nil, is a step that names a rule and has no premises yet. Its solution has them, as open steps.
func Outlines(p Problem, begun *derivation.Step) ([]Outline, error) {
	p.Reserved = reservedNames(p)
	// Premises with a ? can often be taken in any order, so the written one counts if it will do.
	outlines, err := (&solver{Problem: p, round: outlining, begun: begun, inOrder: true}).outlines()
	if err != nil && !p.System.Ordered {
		if unordered, _ := (&solver{Problem: p, round: outlining, begun: begun}).outlines(); unordered != nil {
			return unordered, nil
		}
	}
	return outlines, err
}

func (s *solver) outlines() (found []Outline, err error) {
	defer build.Catch(&err)
	s.fuel, s.maxDepth = outlineFuel, derivation.MaxDepth
	root := s.begin()
	record := func() bool {
		found = append(found, s.outline(root))
		return len(found) == MostOutlines
	}
	s.read(root, s.Root, func() bool { return s.derive(root, func() bool { return s.finishOutline(record) }) })
	if found == nil {
		return nil, errors.New(s.reason())
	}
	return found, nil
}

func (s *solver) isBegun(g *goal) bool { return s.begun != nil && g.written == s.begun }

// deriveBegun tries each case of the rule that the begun step names.
func (s *solver) deriveBegun(g *goal, next way) bool {
	rule, j := s.system.Rule(g.written.Rule), s.head(g.judgment)
	var candidates []candidate
	var shapes []string
	for _, c := range rule.Cases {
		// With no term to speak of, unifying tells more, and has none of the rule's letters in it.
		if subjects(j) == nil || s.resembles(c.Conclusion, j, subjects(j)) {
			candidates = append(candidates, s.withoutDots(g, rule, c)...)
		}
		shape := c.Conclusion
		if places := subjects(shape); len(places) == 1 && shape.Form == j.Form {
			shape = shape.Args[places[0]]
		}
		shapes = append(shapes, "`"+printer.Style{System: s.system, AsWritten: true}.Term(shape)+"`")
	}
	if candidates == nil {
		// This comes before any other failure, however many steps led up to it.
		s.failedAfter = -1
		return s.refuse("%s is for the form %s, which `%s` does not have", words(rule.Name), words(derivation.Alternatives(slices.Compact(shapes))), s.subject())
	}
	return firstOf(s, candidates, func(c candidate) bool { return s.apply(g, c, next) })
}

// isTable reports whether a condition is a predicate that only lists its cases, so that trying each loses nothing.
func isTable(c *constraint) bool {
	return c.kind == condition && c.right.Form.Operation == derivation.Function &&
		!slices.ContainsFunc(c.right.Form.Equations, func(e *derivation.Clause) bool { return len(e.Conditions) > 0 || e.Dotted() })
}

// finishOutline tries the cases of such predicates, and gives each premise of the begun step the whole of a context that they may have in common.
func (s *solver) finishOutline(next way) bool {
	for _, c := range s.constraints {
		if !c.done && isTable(c) {
			return s.choose(c, s.narrow(c, c.right).ways, func() bool { return s.finishOutline(next) })
		}
		if s.isBegun(c.at) && s.isShareable(c) {
			return s.choose(c, s.sharings(c), func() bool { return s.finishOutline(next) })
		}
	}
	return next()
}

func (s *solver) outline(root *goal) Outline {
	n, outline := s.quoter(), Outline{}
	var visit func(g *goal)
	visit = func(g *goal) {
		if s.given(g) {
			return
		}
		solution := Solution{Step: &derivation.Step{Judgment: n.term(g.judgment), Rule: g.written.Rule}}
		for _, hole := range g.holes {
			solution.Holes = append(solution.Holes, n.term(hole))
		}
		// Two ? in one context do not tell how to divide it, though the whole is known.
		if j, wanted := solution.Step.Judgment, n.term(g.wanted); j.Kind == derivation.Node && j.Form == wanted.Form {
			args := slices.Clone(j.Args)
			for i, part := range wanted.Args {
				if args[i].Open() && !part.Open() {
					args[i], solution.Holes = part, nil
				}
			}
			solution.Step.Judgment = j.With(args)
		}
		for _, p := range g.premises {
			if s.isBegun(g) {
				solution.Step.Premises = append(solution.Step.Premises, &derivation.Step{Judgment: n.term(p.judgment)})
			} else {
				visit(p)
			}
		}
		outline[g.written] = solution
	}
	visit(root)
	return outline
}
