// Package lambdamu translates λμ to λ̄μμ̃, as van Bakel and Davies do in Sect. 5.
package lambdamu

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A variant is one of the interpretations, which differ only on applications.
type variant string

const (
	symmetric variant = ""    // Def. 5.5
	byName    variant = "cbn" // Def. 5.3, Mⁿ
	byValue   variant = "cbv" // Def. 5.3, Mᵛ
)

// Translations returns the package's translations.
func Translations() []build.Translation {
	var all []build.Translation
	for _, v := range []variant{symmetric, byName, byValue} {
		all = append(all, build.Translation{
			From: "lambda-mu", To: "lmmt", Variant: string(v),
			Term: func(m *derivation.Term) *derivation.Term {
				return bounded(newTranslator(v, m).term(m))
			},
			Derivation: func(root *derivation.Step) *derivation.Step {
				var judgments []*derivation.Term
				for s := range root.All() {
					judgments = append(judgments, s.Judgment)
				}
				return newTranslator(v, judgments...).derivation(root)
			},
		})
	}
	return all
}

// bounded refuses a term that could not be read back: an application's image is several levels deep.
func bounded(t *derivation.Term) *derivation.Term {
	if t.Depth() > derivation.MaxDepth {
		build.TooLarge(derivation.MaxDepth, "levels")
	}
	if t.Size() > derivation.MaxSize {
		build.TooLarge(derivation.MaxSize, "nodes")
	}
	return t
}
