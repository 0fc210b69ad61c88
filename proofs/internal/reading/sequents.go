package reading

// In λμ, λ̄μμ̃ and X the alternative conclusions Δ become the assumptions ¬Δ. A
// term proves its type, an environment refutes it, and a command or net proves ⊥.

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

type sequents struct{ *Reader }

func (c sequents) sequent(j *derivation.Term) ([]formula, formula) {
	left, conclusion := j.Args[0], c.Bottom
	switch {
	case len(j.Args) == 3:
		left = j.Args[1]
	case build.Is(j, "Γ | e : A ⊢ Δ"):
		conclusion = c.Not(c.formula(j.Args[2]))
	default:
		conclusion = c.formula(j.Args[2])
	}
	assumptions := c.assumptions(left)
	for _, f := range c.assumptions(j.Args[len(j.Args)-1]) {
		switch {
		case f.Kind != derivation.Schematic:
			f = c.Not(f)
		case c.ShowNegation:
			f = derivation.Leaf(derivation.Schematic, f.Sort, "¬"+f.Name)
		}
		assumptions = append(assumptions, f)
	}
	return assumptions, conclusion
}

func (c sequents) rule(r build.Reading, goal formula) *proof {
	premise := func(i int) *proof { return c.premise(r.Premises[i]) }
	value := func(meta string) formula { return c.formula(r.Value(meta)) }
	refute := func(p *proof) *proof { return natural.Apply(natural.Axiom(c.Not(p.Formula)), p) }
	switch r.Rule {
	case "Ax", "AxR", "AxL":
		return natural.Axiom(goal)
	case "→I", "→R", "μ̃":
		return c.Assume(value("A"), premise(0))
	case "→E":
		return natural.Apply(premise(0), premise(1))
	case "→L":
		f := goal.Args[0]
		return c.Assume(f, natural.Apply(premise(1), natural.Apply(natural.Axiom(f), premise(0))))
	case "μ":
		if c.name == "lambda-mu" {
			return c.Absurd(goal, refute(premise(0)))
		}
		return c.Absurd(goal, premise(0))
	case "cap":
		return refute(natural.Axiom(value("A")))
	case "exp":
		return refute(c.Assume(value("A"), c.Absurd(value("B"), premise(0))))
	case "imp":
		result := natural.Apply(natural.Axiom(c.Implies(value("A"), value("B"))), c.Absurd(value("A"), premise(0)))
		return natural.Apply(c.Assume(value("B"), premise(1)), result)
	case "cut":
		if c.name == "x" {
			return natural.Apply(c.Assume(value("A"), premise(1)), c.Absurd(value("A"), premise(0)))
		}
		return natural.Apply(premise(1), premise(0))
	}
	// Wk and Th: the premise's proof is built in whatever of its context is there.
	return premise(0)
}
