package normalize

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// The forms of shift-reset, by their notation.
const (
	lambdaForm = "λx. e"
	applyForm  = "e1 e2"
	timesForm  = "e1 * e2"
	letForm    = "let x = e1 in e2"
	shiftForm  = "shift k. e"
	resetForm  = "reset(e)"
	arrowForm  = "σ/α → T/β"
)

// An arrow is the parts of from/before → to/after, the thesis's A/a → B/b.
type arrow struct{ from, before, to, after *derivation.Term }

func asArrow(t *derivation.Term) (arrow, bool) {
	if !build.Is(t, arrowForm) {
		return arrow{}, false
	}
	return arrow{t.Args[0], t.Args[1], t.Args[2], t.Args[3]}, true
}

// pure reports whether a term has a form that ⊢p can judge.
func pure(e *derivation.Term) bool {
	return e.Kind != derivation.Node || build.Is(e, lambdaForm) || build.Is(e, resetForm)
}
