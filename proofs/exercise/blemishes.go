package exercise

import (
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/generate"
)

// blemishes weighs what a teacher would avoid. A step too many or too few costs 1.
func (b *brief) blemishes(root *derivation.Step) float64 {
	steps := root.Count()
	// A long statement is tiresome to copy, and a good one in logic is much shorter than its proof.
	total := float64(max(0, root.Judgment.Size()-3*steps))/4 + float64(hypotheses(root.Judgment))/2
	if b.isLogic() {
		total += 3 * float64(root.Judgment.Size()) / float64(steps)
		// One atom all over a formula makes it hard to read.
		for _, times := range b.occurrences(b.given(root.Judgment)) {
			total += float64(max(0, times-3))
		}
	}
	// A rule file begins with the rules that matter most.
	for _, name := range rulesOf(root) {
		total += 1.5 * float64(max(0, slices.Index(b.rules, b.system.Rule(name)))) / float64(len(b.rules))
	}
	return total + float64(distance(steps, b.steps)) + b.blemishesOfTree(root) + b.blemishesOfStatement(root.Judgment)
}

func (b *brief) blemishesOfTree(root *derivation.Step) (total float64) {
	branches, binds := false, false
	for s := range root.All() {
		branches = branches || len(s.Premises) > 1
		for i, p := range s.Premises {
			// The same work twice teaches nothing.
			if slices.ContainsFunc(s.Premises[:i], func(q *derivation.Step) bool { return derivation.Equal(p.Judgment, q.Judgment) }) {
				total += 1.5
			}
			if p.Rule == s.Rule && len(s.Premises) == 1 {
				total += 0.5
			}
			binds = binds || hypotheses(p.Judgment) > hypotheses(s.Judgment)
		}
		// Such a step only gives a variable or a constant a second name.
		if !b.isLogic() && len(s.Premises) == 2 && len(s.Premises[0].Premises) == 0 && !b.evaluates &&
			hypotheses(s.Premises[1].Judgment) == hypotheses(s.Judgment)+1 {
			total += 2
		}
		if b.isLogic() && slices.Contains(b.constantRules, b.system.Rule(s.Rule)) {
			total += 3
		}
		// A part with no variable has nothing to do with the rest.
		if len(b.terms) > 0 && s.Judgment.Form == b.form && !hasVariable(s.Judgment.Args[b.terms[0]]) {
			total += 0.4
		}
	}
	if !branches {
		total += 2
	}
	if !binds {
		total += 1.5
	}
	return total
}

func hypotheses(judgment *derivation.Term) (count int) {
	for _, i := range generate.Slots(judgment.Form, derivation.ContextRole) {
		count += len(judgment.Args[i].Args)
	}
	return count
}

func (b *brief) blemishesOfStatement(judgment *derivation.Term) (total float64) {
	role := derivation.TermRole
	if b.isLogic() {
		role = derivation.TypeRole
	}
	var compounds []*derivation.Term
	for i, part := range judgment.Args {
		if b.evaluates && slices.Contains(b.results, i) {
			// An evaluation that changes nothing is dull.
			if slices.ContainsFunc(judgment.Args[:i], equalTo(part)) {
				total += 3
			}
			continue
		}
		part.Walk(func(t *derivation.Term) bool {
			switch {
			case t.Kind == derivation.Integer && b.isLogic():
				total += 2.5
			case t.Kind == derivation.Node && t.Sort.Role != role && hasTwins(t):
				total += 0.4
			case t.Kind != derivation.Node || t.Sort.Role != role:
			case isConstant(t) && (b.evaluates || b.isLogic()):
				total += 2.5
			case hasTwins(t), isThreefold(t), hidesName(t), !b.evaluates && b.isRedex(t):
				total += 2
			case b.isLogic() && len(t.Args) == 1 && t.Args[0].Form == t.Form:
				total += 1.5
			case len(t.Args) > 1 && slices.ContainsFunc(compounds, equalTo(t)):
				total += 2
			default:
				compounds = append(compounds, t)
			}
			return true
		})
	}
	return total
}

func equalTo(t *derivation.Term) func(*derivation.Term) bool {
	return func(other *derivation.Term) bool { return derivation.Equal(t, other) }
}

func isConstant(t *derivation.Term) bool { return t.Kind == derivation.Node && len(t.Args) == 0 }

func constantsIn(t *derivation.Term) (count int) {
	t.Walk(func(part *derivation.Term) bool {
		if isConstant(part) {
			count++
		}
		return true
	})
	return count
}

func hasVariable(t *derivation.Term) bool {
	return t.Kind == derivation.Variable || slices.ContainsFunc(t.Args, hasVariable)
}

// hasTwins reports whether a term has two equal parts, as A ∧ A and λx. x have.
func hasTwins(t *derivation.Term) bool {
	for i, a := range t.Args {
		if slices.ContainsFunc(t.Args[:i], equalTo(a)) {
			return true
		}
	}
	return false
}

func (b *brief) isRedex(t *derivation.Term) bool {
	return slices.ContainsFunc(b.redexes, func(c *derivation.Clause) bool {
		return c.Conclusion.Form == t.Form && checker.Complete(&derivation.Clause{Metas: c.Metas}, nil, []*derivation.Term{c.Conclusion}, []*derivation.Term{t}) != nil
	})
}

// isThreefold reports whether a term has one sign three times over, as ¬¬¬A has.
func isThreefold(t *derivation.Term) bool {
	return len(t.Args) == 1 && t.Args[0].Form == t.Form && t.Args[0].Args[0].Form == t.Form
}

// hidesName reports whether a term declares a name that a term within it declares too.
func hidesName(t *derivation.Term) (hides bool) {
	for _, part := range t.Args {
		part.Walk(func(inner *derivation.Term) bool {
			hides = hides || slices.ContainsFunc(declared(inner), func(x *derivation.Term) bool { return slices.ContainsFunc(declared(t), equalTo(x)) })
			return !hides
		})
	}
	return hides
}

func declared(t *derivation.Term) (names []*derivation.Term) {
	for i, part := range t.Args {
		if t.Kind == derivation.Node && t.Form.Slots[i].Sort.Kind == derivation.Names {
			names = append(names, part)
		}
	}
	return names
}
