package control

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
)

func TestPrograms(t *testing.T) {
	target := build.Bundled("slc-2008").System
	for _, c := range []struct{ system, term, want string }{
		{"lambda-c", "(λx. x) 3", "⟨• | (x ⇒ x) ↑ 3⟩"},
		{"lambda-c", "λup. up up' fun", "⟨• | ⌈a ⇒ fun(fun(a) ↑ up'') ↑ fun'⌉⟩"},
		{"lambda-mu-2008", "λx. x y", "⟨• | ⌈x ⇒ fun(x) ↑ y⌉⟩"},
	} {
		if got := program(calculustest.Parse(t, build.Bundled(c.system).System, c.term)); !derivation.Equal(got, calculustest.Parse(t, target, c.want)) {
			t.Errorf("%s became %s; want %s", c.term, calculustest.Show(target, got), c.want)
		}
	}
}
