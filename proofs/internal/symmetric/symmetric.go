// Package symmetric translates Λ_C and λμ to Sakaue's symmetric λ-calculus.
package symmetric

import "github.com/deriv/deriv/proofs/internal/build"

// Translations returns the package's translations.
func Translations() []build.Translation { return nil }
