package build

import "github.com/deriv/deriv/derivation"

// A Translation is one of the papers' maps between two bundled systems. Its functions may [Fail].
type Translation struct {
	// Variant is empty in the default translation between two systems.
	From, To, Variant string
	// Term translates a term of any sort. It is nil if that needs the term's derivation.
	Term func(*derivation.Term) *derivation.Term
	// Derivation translates a valid typing derivation that cites no lemma. It is nil if only terms are translated.
	Derivation func(*derivation.Step) *derivation.Step
}
