package contextcalculus

// The rules of λε, as functions from premises to a step.

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

func (in *interpreter) use(u *derivation.Term) *derivation.Step {
	return in.By("var", build.Values{"x": u.Args[0], "τ": u.Args[1]})
}

func (in *interpreter) abstract(u *derivation.Term, body *derivation.Step) *derivation.Step {
	return in.By("abs", build.Values{"x": u.Args[0], "σ": u.Args[1]}, body)
}

// lookUp derives e⟦u⟧.
func (in *interpreter) lookUp(e, u *derivation.Term) *derivation.Step {
	return in.By("eval", nil, in.use(e), in.use(u))
}

// environment derives the environment that gives each key the term of the step in its place.
func (in *interpreter) environment(keys []*derivation.Term, values []*derivation.Step) *derivation.Step {
	var free, entries []*derivation.Term
	for i, v := range values {
		free, entries = append(free, v.Judgment.Args[0]), append(entries, in.Make("M/u", v.Judgment.Args[1], keys[i]))
	}
	term := in.Make("E", in.Union("E", entries...))
	return in.Step(in.Make("Γ ⊢ M : τ", in.Union("Γ", free...), term, in.setType(keys)), "env", values...)
}
