package contextcalculus

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
)

var contexts, lambdaEnv = build.Bundled("context").System, build.Bundled("lambda-env").System

func TestImages(t *testing.T) {
	for _, c := range []struct{ name, judgment, want string }{
		{"Fig. 13", "∅, ∅ ⊢ δX. (λx : int. X^{x/a}) 3 : (int, {a : int}) ⇒ int", "λX^({a^int} → int). (λx^int. X^({a^int} → int) {x^int/a^int}) 3"},
		{"a hole named as a variable", "{x : b}, {x : (b, ∅, {x/a})} ⊢ x^{x/a} : b", "x1^({a^b} → b) {x^b/a^b}"},
		{"a schematic context", "Γ{x : b}, ∅ ⊢ x : b", "x^b"},
	} {
		if got := Translations()[0].Derivation(calculustest.Derive(t, contexts, c.judgment)).Judgment.Args[1]; !derivation.Equal(got, calculustest.Parse(t, lambdaEnv, c.want)) {
			t.Errorf("%s: got %s, want %s", c.name, calculustest.Show(lambdaEnv, got), c.want)
		}
	}
}
