package reading

// Fig. 19. A rule about terms sees a function as A ⊃ B, and its twin about
// continuations as ¬B ⊃ ¬A. Where the two meet, Reader.as inserts CNT.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

type symmetric struct{ *Reader }

func (c symmetric) sequent(j *derivation.Term) ([]formula, formula) {
	if len(j.Args) == 2 {
		return c.assumptions(j.Args[0]), c.Bottom
	}
	return c.assumptions(j.Args[0]), c.formula(j.Args[2])
}

func (c symmetric) contrapositive(f formula) formula {
	return c.Implies(c.Not(f.Args[1]), c.Not(f.Args[0]))
}

// backwards reads a function from the side of continuations.
func (c symmetric) backwards(s *derivation.Step) *proof {
	_, f := c.sequent(s.Judgment)
	return c.as(s, c.contrapositive(f))
}

func (c symmetric) rule(r build.Reading, goal formula) *proof {
	premise := func(i int) *proof { return c.premise(r.Premises[i]) }
	value := func(meta string) formula { return c.formula(r.Value(meta)) }
	switch r.Rule {
	case "TVar":
		if r.Value("g") != nil && slices.ContainsFunc(c.reversed, func(f formula) bool { return derivation.Equal(f, c.contrapositive(goal)) }) {
			return natural.Axiom(c.contrapositive(goal))
		}
		return natural.Axiom(goal)
	case "TInit":
		if c.name == "slc-bot" {
			return c.Assume(c.Bottom, natural.Axiom(c.Bottom))
		}
		return natural.Axiom(goal)
	case "TInt":
		return natural.Axiom(goal)
	case "Weak":
		return c.step(r.Premises[0], nil)
	case "TFClo", "TCFun":
		return premise(0)
	case "TAnd":
		return c.Pair(premise(0), premise(1))
	case "TOr":
		return natural.By("DM2", goal, c.Pair(premise(0), premise(1)))
	case "TFun", "TFFun":
		return c.Assume(goal.Args[0], premise(0))
	case "TFun-bar":
		return c.Assume(c.Not(value("B")), premise(0))
	case "TApp", "TPCont", "TFCont":
		return natural.Apply(premise(0), premise(1))
	case "TApp-bar":
		return natural.Apply(c.backwards(r.Premises[0]), premise(1))
	case "TFClo-bar":
		p := c.backwards(r.Premises[0])
		return natural.By("MIN", goal, natural.By("DNG", c.Not(c.Not(p.Formula)), p))
	case "TCFun-bar":
		f := c.contrapositive(goal)
		return natural.By("DNG", f, natural.By("MIN", c.Not(c.Not(f)), premise(0)))
	case "TPFun":
		return natural.By("IMP", goal, c.Assume(value("A"), c.Assume(value("B"), premise(0))))
	case "TPFun-bar":
		a, b := c.Not(value("A")), c.Not(value("B"))
		imported := natural.By("IMP", c.Implies(c.And(a, b), c.Not(value("T"))), c.Assume(a, c.Assume(b, premise(0))))
		return natural.By("DM2", c.contrapositive(goal), imported)
	case "TFFun-bar":
		h := c.contrapositive(c.Implies(value("A"), value("B")))
		c.reversed = append(c.reversed, h)
		body := premise(0)
		c.reversed = c.reversed[:len(c.reversed)-1]
		return natural.By("MIN", c.contrapositive(goal), natural.By("DNG", c.Implies(c.Not(c.Not(h)), body.Formula), c.Assume(h, body)))
	case "TProg1":
		return natural.Apply(premise(1), premise(0))
	case "TProg2":
		return natural.Apply(premise(2), natural.Apply(premise(1), premise(0)))
	}
	return c.derived(r.Rule, goal, premise)
}

func (c symmetric) derived(rule string, goal formula, premise func(int) *proof) *proof {
	switch rule {
	case "Fst":
		return natural.First(premise(0))
	case "Snd":
		return natural.Second(premise(0))
	case "Inl":
		return c.Left(premise(0), goal.Args[1])
	case "Inr":
		return c.Right(goal.Args[0], premise(0))
	}
	given := natural.Axiom(goal.Args[0])
	body := given
	switch rule {
	case "FPair":
		body = natural.Cases(given,
			natural.Apply(premise(0), natural.Axiom(given.Formula.Args[0])), natural.Apply(premise(1), natural.Axiom(given.Formula.Args[1])))
	case "FPair-bar":
		body = c.Pair(natural.Apply(premise(0), given), natural.Apply(premise(1), given))
	case "DNeg":
		body = c.Absurd(goal.Args[1], natural.Apply(given, natural.Axiom(c.Not(goal.Args[1]))))
	}
	return c.Assume(given.Formula, body)
}
