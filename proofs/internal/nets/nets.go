// Package nets translates to and from the calculus X.
package nets

import "github.com/deriv/deriv/proofs/internal/build"

// Translations returns the package's translations.
func Translations() []build.Translation { return nil }
