// Package testdata embeds those of the test files that the playground offers as examples.
package testdata

import "embed"

// Examples holds the papers' derivations, at SYSTEM/valid/NAME.deriv.
//
//go:embed nk/valid/excluded-middle.deriv nk/valid/equivalences.deriv nk/valid/or-commutes-ascii.deriv
//go:embed slc/valid/apply-identity.deriv slc/valid/callcc.deriv slc/valid/term-as-function.deriv
//go:embed slc-bot/valid/double-negation.deriv slc-bot/valid/excluded-middle*.deriv slc-bot/valid/subtraction.deriv
//go:embed lambda-mu/valid/peirce.deriv lmmt/valid/peirce.deriv lmmt/valid/critical-pair.deriv
//go:embed x/valid/peirce.deriv x/valid/application-ascii.deriv context/valid/fill.deriv context/valid/hole-under-binder.deriv
var Examples embed.FS

// First holds a small derivation for each bundled system, at examples/GROUP/SYSTEM.deriv.
//
//go:embed examples/*/*.deriv
var First embed.FS

// Tour is the exercise that teaches the page.
//
//go:embed examples/tour.deriv
var Tour string
