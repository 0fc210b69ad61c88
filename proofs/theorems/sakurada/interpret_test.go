package sakurada_test

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/randomproof"

	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
)

// The translation never runs ε, so this runs it on the term that Fig. 12 has.
func TestFillingIsTheNormalFormInFig12(t *testing.T) {
	got := image(t, calculustest.Derive(t, contexts, "{c : (b, {a : b}) ⇒ b, f : b → b}, ∅ ⊢ c ⊙{a/x} f x : b"))
	printed := calculustest.Parse(t, lambdaEnv, `(λX^({x^b} → b). c^(({a^b} → b) → b) (λe^{a^b}. e^{a^b}⟦X^({x^b} → b) {a^b/x^b}⟧))
		(λe'^{x^b}. e'^{x^b}⟦f^(b → b) x^b⟧)`)
	if want := normalise(t, lambdaEnv, "epsilon", printed).Result(); !derivation.Equal(got, want) {
		t.Errorf("got %s, want %s", calculustest.Show(lambdaEnv, got), calculustest.Show(lambdaEnv, want))
	}
}

func TestImagesPassTheKernelAndAreNormal(t *testing.T) {
	derivations := randomproof.Derivations(contexts, 1)
	for seed := range uint64(40) {
		derivations = append(derivations, typing(t, calculustest.Parse(t, contexts, newWriter(seed).program(3))))
	}
	used := map[string]int{}
	for _, d := range derivations {
		term := image(t, d)
		if len(normalise(t, lambdaEnv, "epsilon", term).Steps) > 0 {
			t.Errorf("%s is not ε-normal", calculustest.Show(lambdaEnv, term))
		}
		if !derivation.Equal(calculustest.Parse(t, lambdaEnv, calculustest.Show(lambdaEnv, term)), term) {
			t.Errorf("%s does not read back", calculustest.Show(lambdaEnv, term))
		}
		for s := range d.All() {
			used[s.Rule]++
		}
	}
	t.Logf("%d derivations", len(derivations))
	for _, rule := range contexts.Rules {
		calculustest.AtLeast(t, "uses of "+rule.Name, used[rule.Name], 20)
	}
}

// Inference must not search among the ways to split a hole environment.
func TestRandomProgramsAreInferred(t *testing.T) {
	system := build.Bundled("context").System
	for seed := range uint64(30) {
		if d := calculustest.Derive(t, system, "?, ? ⊢ "+newWriter(seed).program(4)+" : ?"); d.Rule == "" {
			t.Errorf("seed %d gives an open step", seed)
		}
	}
}
