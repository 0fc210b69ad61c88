package sakaue_test

import (
	"testing"

	"github.com/deriv/deriv/derivation"
)

// Package soundness tests Theorems 2.4.1 and 2.4.2 within each chapter's grammar. Here both
// patterns meet their match, even on the side that a strategy leaves alone.
func TestBothPatternsKeepTypes(t *testing.T) {
	for _, strategy := range []string{"full", "cbv-rl", "cbv-lr", "cbn"} {
		m, fired := load(t, "slc-2008", strategy), map[string]bool{}
		state := m.Parse("⟨⌊x ⇒ x⌋ | ⌊h⌋ ⇐ • ↓ (z ⇒ (⌈g⌉ ⇒ g ↑ z) ↑ ⌈h⌉) | 1⟩")
		for _, step := range m.run(state).Steps {
			m.typed(state)
			state, fired[step.Rule] = step.Term, true
		}
		if m.expect(state, "1"); !fired["β_f"] || !fired["β_f-bar"] {
			t.Errorf("%s takes only %v", strategy, fired)
		}
	}
}

// Corollaries 4.3.4, 6.3.4 and 8.3.4, and on some terms Theorems 4.3.2, 6.3.2
// and 8.3.2: the image of each reduct has the same value.
func TestTranslationsKeepResults(t *testing.T) {
	for _, c := range []struct{ system, strategy, control string }{
		{"lambda-c", "cbv-rl", "C"}, {"lambda-c", "cbv-lr", "C"}, {"lambda-mu-2008", "cbn", "μ"},
	} {
		t.Run(c.strategy, func(t *testing.T) {
			source, target := load(t, c.system, c.strategy), load(t, "slc-2008", c.strategy)
			fired, controlled := map[string]int{}, 0
			for seed := range uint64(150) {
				term := source.Parse(seeded(seed, c.strategy).lambda(nil, integer, 4))
				target.typed(program(term))
				run, before := source.run(term), fired[c.control]
				value := run.Result()
				if value.Kind != derivation.Integer {
					t.Fatalf("%s stops at %s", source.Show(term), source.Show(value))
				}
				image := target.run(program(term)).Steps
				if len(image) < 2 || !derivation.Equal(image[len(image)-2].Term, program(value)) {
					t.Fatalf("the image of %s does not reach that of %s", source.Show(term), value.Name)
				}
				for _, step := range run.Steps {
					fired[step.Rule]++
					if seed%5 != 0 {
						continue
					}
					reducts := source.next(term)
					if len(reducts) > 1 && c.system == "lambda-c" {
						t.Errorf("%s can take %d steps", source.Show(term), len(reducts))
					}
					for _, reduct := range reducts {
						target.expect(target.run(program(reduct.Term)).Result(), value.Name)
					}
					term = step.Term
				}
				if fired[c.control] > before {
					controlled++
				}
			}
			source.covered(fired)
			if t.Logf("%d runs capture a context", controlled); controlled < 40 {
				t.Errorf("only %d runs capture a context", controlled)
			}
		})
	}
}
