// Package environments translates the context calculus to λε.
package environments

import "github.com/deriv/deriv/proofs/internal/build"

// Translations returns the package's translations.
func Translations() []build.Translation { return nil }
