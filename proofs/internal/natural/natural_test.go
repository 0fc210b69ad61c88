package natural

import (
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

func TestProofsAreRealizedWithTheirContexts(t *testing.T) {
	l := New()
	a, b := l.Atom("A"), l.Atom("B")
	both, either := Axiom(l.And(a, b)), Axiom(l.Or(a, b))
	for want, p := range map[string]*Proof{
		"⊢ A ∧ B ⊃ B ∧ A": l.Assume(l.And(a, b), l.Pair(Second(both), First(both))),
		"⊢ A ∨ B ⊃ B ∨ A": l.Assume(l.Or(a, b), Cases(either, l.Right(b, Axiom(a)), l.Left(Axiom(b), a))),
		"⊢ ¬¬A ⊃ A":       l.Assume(l.Not(l.Not(a)), l.Absurd(a, Apply(Axiom(l.Not(l.Not(a))), Axiom(l.Not(a))))),
	} {
		root := Realizer{Logic: l}.Realize(p, derivation.Collect(l.Sort("Γ")))
		if got := (printer.Style{System: l.System}).Term(root.Judgment); got != want || checker.New(l.System).Refused(root) != nil {
			t.Errorf("got %s, want a valid proof of %s", printer.Style{System: l.System}.Step(root), want)
		}
	}
}
