package contextcalculus

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// typeOf is Definition 22: a context is a function of what fills its hole.
func (in *interpreter) typeOf(t *derivation.Term) *derivation.Term {
	switch {
	case t.Kind == derivation.Variable:
		return in.Variable("b", t.Name)
	case build.Is(t, "int"):
		return in.Make("int")
	case build.Is(t, "σ → τ"):
		return in.Make("σ → τ", in.typeOf(t.Args[0]), in.typeOf(t.Args[1]))
	}
	return in.Make("σ → τ", in.holeType(t.Args[1], t.Args[0]), in.typeOf(t.Args[2]))
}

// holeType is the type of a function from an environment for some declarations.
func (in *interpreter) holeType(declarations, result *derivation.Term) *derivation.Term {
	return in.Make("σ → τ", in.environmentType(declarations), in.typeOf(result))
}

// environmentType translates an interface, or the variables that a ⊙ binds.
func (in *interpreter) environmentType(declarations *derivation.Term) *derivation.Term {
	variables := make([]*derivation.Term, len(declarations.Args))
	for i, d := range declarations.Args {
		variables[i] = in.typed(d.Args[0], d.Args[1])
	}
	return in.setType(variables)
}

// setType is the type of the environments that have these keys.
func (in *interpreter) setType(keys []*derivation.Term) *derivation.Term {
	return in.Make("Γ", in.Union("Γ", keys...))
}

// typed returns the variable of λε for a variable or an interface name of a type.
func (in *interpreter) typed(name, of *derivation.Term) *derivation.Term {
	return in.Make("x^τ", in.names.same(name), in.typeOf(of))
}
