// Package commands translates λμ to λ̄μμ̃.
package commands

import "github.com/deriv/deriv/proofs/internal/build"

// Translations returns the package's translations.
func Translations() []build.Translation { return nil }
