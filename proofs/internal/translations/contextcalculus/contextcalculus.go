// Package contextcalculus translates the context calculus to λε, by Fig. 12 of
// Sakurada, "An Interpretation of a Context Calculus in an Environment Calculus".
package contextcalculus

import "github.com/deriv/deriv/proofs/internal/build"

// Translations returns the package's translations. There is none of bare terms,
// since a variable of λε needs its type.
func Translations() []build.Translation {
	return []build.Translation{{From: "context", To: "lambda-env", Derivation: interpret}}
}
