package search

import (
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// certify names what is left unknown and builds the steps. It returns nil if the kernel refuses one.
func (s *solver) certify(root *goal) map[*derivation.Step]Solution {
	n, kit, kernel := s.namer(), build.For(s.system), checker.New(s.system)
	solutions, sound := map[*derivation.Step]Solution{}, true
	// The type of the root has the first names, before those that its context needs.
	for _, hole := range slices.Backward(root.holes) {
		n.term(hole)
	}
	var step func(g *goal) *derivation.Step
	step = func(g *goal) *derivation.Step {
		if s.given(g) {
			return g.written
		}
		result := g.decided
		switch {
		case g.written != nil && g.written.Lemma != "":
			result = &derivation.Step{Judgment: n.term(g.judgment), Lemma: g.written.Lemma}
		case result != nil:
			for d := range result.All() {
				d.Judgment = n.term(d.Judgment)
			}
		default:
			result = kit.Step(n.term(g.judgment), g.rule)
			for _, p := range g.premises {
				result.Premises = append(result.Premises, step(p))
			}
			s.spend(100)
			sound = sound && s.passes(kernel, g, result)
		}
		if g.written != nil {
			solution := Solution{Step: result}
			for _, hole := range g.holes {
				solution.Holes = append(solution.Holes, n.term(hole))
			}
			solutions[g.written] = solution
		}
		return result
	}
	if step(root); !sound {
		return nil
	}
	return solutions
}

// passes reports whether the kernel passes the step that was built for a goal, and notes why if it does not.
func (s *solver) passes(kernel *checker.Kernel, g *goal, step *derivation.Step) bool {
	if flaw := derivation.FindFlaw(step.Judgment); flaw != nil && flaw.Kind == derivation.RepeatedKey && !flaw.In.Sort.Discipline.Idempotent() {
		s.at = g
		return s.refuse("for `%s`, the %s would have %s twice", s.subject(), words(flaw.In.Sort.Name), flaw.In.Sort.KeyOf(flaw.First))
	}
	if kernel.Check(s.system.Rule(g.rule), step.Judgment, step.Given()) {
		return true
	}
	build.Afford(kernel)
	s.guessed = true
	return s.refuse("%s does not give %s", words(g.rule), g.judgment)
}
