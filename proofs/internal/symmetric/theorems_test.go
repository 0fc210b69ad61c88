package symmetric

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/reduce"
)

// Theorems 2.4.1 and 2.4.2 for each strategy, and Propositions 3.2.1, 5.2.1 and 7.2.1.
func TestPreservationProgressAndDeterminism(t *testing.T) {
	// Both patterns meet their match here, which no random term does on the side that a strategy leaves alone.
	const patterns = "⟨⌊x ⇒ x⌋ | ⌊h⌋ ⇐ • ↓ (z ⇒ (⌈g⌉ ⇒ g ↑ z) ↑ ⌈h⌉) | 1⟩"
	for _, strategy := range []string{"full", "cbv-rl", "cbv-lr", "cbn"} {
		t.Run(strategy, func(t *testing.T) {
			m, fired, states := load(t, "slc-2008", strategy), map[string]int{}, 0
			// Under full a walk is random, and push and pop can keep it going for ever.
			walk := func(g generator, state *derivation.Term) {
				for range 25 {
					m.typed(state)
					states++
					steps := m.next(state)
					if len(steps) == 0 || len(steps) > 1 && strategy != "full" {
						t.Fatalf("%s can take %d steps", m.show(state), len(steps))
					}
					step := steps[g.IntN(len(steps))]
					fired[step.Rule]++
					if state = step.Term; step.Rule == "end-bar" {
						if state.Kind != derivation.Integer {
							t.Fatalf("a run ends in %s", m.show(state))
						}
						return
					}
				}
			}
			walk(seeded(0, strategy), m.parse(patterns))
			for seed := range uint64(50) {
				g := seeded(seed, strategy)
				first, err := reduce.Next(m.strategy, m.parse(g.term(nil, integer, 4)), true, 0)
				if err != nil || len(first) != 1 {
					t.Fatalf("seed %d: %d first steps, %v", seed, len(first), err)
				}
				fired[first[0].Rule]++
				walk(g, first[0].Term)
			}
			m.covered(fired)
			if t.Logf("%d states", states); states < 300 {
				t.Errorf("only %d states", states)
			}
		})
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
				term := source.parse(seeded(seed, c.strategy).lambda(nil, integer, 4))
				target.typed(program(term))
				run, before := source.run(term), fired[c.control]
				value := run.Result()
				if value.Kind != derivation.Integer {
					t.Fatalf("%s stops at %s", source.show(term), source.show(value))
				}
				image := target.run(program(term)).Steps
				if len(image) < 2 || !derivation.Equal(image[len(image)-2].Term, program(value)) {
					t.Fatalf("the image of %s does not reach that of %s", source.show(term), value.Name)
				}
				for _, step := range run.Steps {
					fired[step.Rule]++
					if seed%5 != 0 {
						continue
					}
					reducts := source.next(term)
					if len(reducts) > 1 && c.system == "lambda-c" {
						t.Errorf("%s can take %d steps", source.show(term), len(reducts))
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
