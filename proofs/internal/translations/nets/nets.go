// Package nets translates to and from the calculus X, as van Bakel and Davies do.
//
// Each translation is written once, on terms. The types of its cuts are all
// that a derivation adds to its conclusion, so a derivation is translated by
// carrying those across and typing the translated term from the root upwards.
// The result has no Wk or Th, since the axioms take any context.
package nets

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

type (
	term = *derivation.Term
	step = *derivation.Step
)

// The notations of the forms that are taken apart or built.
const (
	capsule  = "⟨x · α⟩"
	export   = "x̂ P α̂ · β"
	imported = "P α̂ [y] x̂ Q"
	cut      = "P α̂ † x̂ Q"
	rightCut = "P α̂ ↖ x̂ Q"

	command = "⟨t | e⟩"
	lambda  = "λx. t"
	mu      = "μα. c"
	stack   = "t · e"
	muTilde = "μ̃x. c"

	abstraction  = "λx. M"
	application  = "M N"
	naming       = "μα. [β] M"
	substitution = "M⟨x := N⟩"

	arrow = "A → B"
)

// Translations returns the package's translations.
func Translations() []build.Translation {
	return []build.Translation{
		{From: "lmmt", To: "x", Term: netOfLMMT, Derivation: netDerivationOfLMMT},
		{From: "x", To: "lmmt", Term: commandOfNet, Derivation: commandDerivationOfNet},
		{From: "lambda-mu", To: "x", Term: netOfLambda, Derivation: netDerivationOfLambdaMu},
		{From: "lambda-x", To: "x", Term: netOfLambda},
	}
}
