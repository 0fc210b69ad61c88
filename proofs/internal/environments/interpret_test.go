package environments

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/sample"

	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/trial"
)

func TestImages(t *testing.T) {
	for _, c := range []struct{ name, judgment, want string }{
		{"Fig. 13", "∅, ∅ ⊢ δX. (λx : int. X^{x/a}) 3 : (int, {a : int}) ⇒ int", "λX^({a^int} → int). (λx^int. X^({a^int} → int) {x^int/a^int}) 3"},
		{"a hole named as a variable", "{x : b}, {x : (b, ∅, {x/a})} ⊢ x^{x/a} : b", "x1^({a^b} → b) {x^b/a^b}"},
		{"a schematic context", "Γ{x : b}, ∅ ⊢ x : b", "x^b"},
	} {
		if got := image(t, trial.Derive(t, contexts, c.judgment)); !derivation.Equal(got, trial.Parse(t, lambdaEnv, c.want)) {
			t.Errorf("%s: got %s, want %s", c.name, trial.Show(lambdaEnv, got), c.want)
		}
	}
}

// The translation never runs ε, so this runs it on the term that Fig. 12 has.
func TestFillingIsTheNormalFormInFig12(t *testing.T) {
	got := image(t, trial.Derive(t, contexts, "{c : (b, {a : b}) ⇒ b, f : b → b}, ∅ ⊢ c ⊙{a/x} f x : b"))
	printed := trial.Parse(t, lambdaEnv, `(λX^({x^b} → b). c^(({a^b} → b) → b) (λe^{a^b}. e^{a^b}⟦X^({x^b} → b) {a^b/x^b}⟧))
		(λe'^{x^b}. e'^{x^b}⟦f^(b → b) x^b⟧)`)
	if want := normalise(t, lambdaEnv, "epsilon", printed).Result(); !derivation.Equal(got, want) {
		t.Errorf("got %s, want %s", trial.Show(lambdaEnv, got), trial.Show(lambdaEnv, want))
	}
}

func TestImagesPassTheKernelAndAreNormal(t *testing.T) {
	derivations := sample.Derivations(contexts, 1)
	for seed := range uint64(40) {
		derivations = append(derivations, typing(t, trial.Parse(t, contexts, newWriter(seed).program(3))))
	}
	used := map[string]int{}
	for _, d := range derivations {
		term := image(t, d)
		if len(normalise(t, lambdaEnv, "epsilon", term).Steps) > 0 {
			t.Errorf("%s is not ε-normal", trial.Show(lambdaEnv, term))
		}
		if !derivation.Equal(trial.Parse(t, lambdaEnv, trial.Show(lambdaEnv, term)), term) {
			t.Errorf("%s does not read back", trial.Show(lambdaEnv, term))
		}
		for s := range d.All() {
			used[s.Rule]++
		}
	}
	t.Logf("%d derivations", len(derivations))
	for _, rule := range contexts.Rules {
		trial.AtLeast(t, "uses of "+rule.Name, used[rule.Name], 20)
	}
}

// Inference must not search among the ways to split a hole environment.
func TestRandomProgramsAreInferred(t *testing.T) {
	system := build.Bundled("context").System
	for seed := range uint64(30) {
		if d := trial.Derive(t, system, "?, ? ⊢ "+newWriter(seed).program(4)+" : ?"); d.Rule == "" {
			t.Errorf("seed %d gives an open step", seed)
		}
	}
}
