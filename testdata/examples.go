// Package testdata embeds those of the test files that the playground offers as examples.
package testdata

import "embed"

// Examples holds the papers' derivations, at systems/SYSTEM/valid/NAME.deriv.
//
//go:embed systems/nk/valid/excluded-middle.deriv systems/nk/valid/equivalences.deriv systems/nk/valid/or-commutes-ascii.deriv
//go:embed systems/slc/valid/apply-identity.deriv systems/slc/valid/callcc.deriv systems/slc/valid/term-as-function.deriv
//go:embed systems/slc-bot/valid/double-negation.deriv systems/slc-bot/valid/excluded-middle*.deriv systems/slc-bot/valid/subtraction.deriv
//go:embed systems/lambda-mu/valid/peirce.deriv systems/lmmt/valid/peirce.deriv systems/lmmt/valid/critical-pair.deriv
//go:embed systems/x/valid/peirce.deriv systems/x/valid/application-ascii.deriv systems/context/valid/fill.deriv systems/context/valid/hole-under-binder.deriv
var Examples embed.FS

// First holds a small derivation for each bundled system, at examples/GROUP/SYSTEM.deriv.
//
//go:embed examples/*/*.deriv
var First embed.FS

// Tour is the exercise that teaches the page.
//
//go:embed examples/tour.deriv
var Tour string
