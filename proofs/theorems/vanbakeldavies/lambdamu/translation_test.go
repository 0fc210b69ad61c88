package lambdamu_test

import (
	"math/rand/v2"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/internal/generate"
	"github.com/deriv/deriv/proofs/internal/randomproof"
)

// checkImages checks Theorem 5.6 on one derivation, for each variant.
func checkImages(t *testing.T, root *derivation.Step) {
	t.Helper()
	for _, tr := range translations {
		image := tr.Derivation(root)
		if err := build.Certify([]*derivation.Proof{{System: lmmt, Root: image}}, false); err != nil {
			t.Fatalf("%s, variant %q: %v", calculustest.Show(lambdaMu, root.Judgment), tr.Variant, err)
		}
		from, to := root.Judgment.Args, image.Judgment.Args
		same := derivation.Equal(to[1], tr.Term(from[1]))
		for _, i := range []int{0, 2, 3} {
			same = same && calculustest.Show(lambdaMu, from[i]) == calculustest.Show(lmmt, to[i])
		}
		if !same {
			t.Fatalf("%s, variant %q, became %s", calculustest.Show(lambdaMu, root.Judgment), tr.Variant, calculustest.Show(lmmt, image.Judgment))
		}
	}
}

func TestTheorem56(t *testing.T) {
	var roots []*derivation.Step
	for seed := range uint64(3) {
		roots = append(roots, randomproof.Derivations(lambdaMu, seed)...)
	}
	roots = append(roots, generate.Derivations(lambdaMu, 1, 60, 25)...)
	used := map[string]int{}
	for _, root := range roots {
		checkImages(t, root)
		for s := range root.All() {
			used[s.Rule]++
		}
	}
	for _, rule := range lambdaMu.Rules {
		calculustest.AtLeast(t, rule.Name, used[rule.Name], 50)
	}
}

func TestWrittenDerivations(t *testing.T) {
	const text = `system lambda-mu
proof renamed:
Γ, x : B ⊢ λx. μα. [α] x : A → A | α : B, Δ by ->I {
  Γ, x : B, y : A ⊢ μα. [α] y : A | α : B, Δ by mu {
    Γ, x : B, y : A ⊢ y : A | β : A, α : B, Δ by Ax } }

proof swapped:
Γ, x : A → B, y : A ⊢ x y : B | α : A, Δ by →E {
  Γ, x : A → B, y : A ⊢ y : A | α : A, Δ by Wk { y : A ⊢ y : A by Th { Γ, y : A ⊢ y : A | Δ by Ax } };
  Γ, x : A → B, y : A ⊢ x : A → B | α : A, Δ by Ax }

proof rebound:
x : A ⊢ λx. μα. [β] x : A → B | α : B, β : A by →I {
  x : A ⊢ μα. [β] x : B | α : B, β : A by μ { x : A ⊢ x : A | α : B, β : A by Ax } }
`
	proofs := grammar.Read(&derivation.Source{Text: text}, grammar.Options{System: lambdaMu}).Proofs()
	calculustest.AtLeast(t, "proofs", len(proofs), 3)
	for _, p := range proofs {
		checkImages(t, p.Root)
	}
}

// Theorem 5.15, and 5.16 and 5.17 with the images joined by full reduction. That
// is not confluent, so runs are tested as well as single steps.
func TestImagesOfReductsJoin(t *testing.T) {
	image, roots, random := translation(symmetric).Term, generate.Derivations(lambdaMu, 1, 200, 12), rand.New(rand.NewPCG(1, 2))
	for _, strategy := range lambdaMu.Strategies {
		fired, longer := map[string]int{}, 0
		for _, root := range roots {
			m := root.Judgment.Args[1]
			if m.Size() > 16 {
				continue
			}
			for n, length := m, 1; length <= 3; length++ {
				steps := next(t, strategy, n)
				if len(steps) == 0 {
					break
				}
				step := steps[random.IntN(len(steps))]
				n = step.Term
				if fired[step.Rule]++; length > 1 {
					longer++
				}
				if !joinable(t, lmmt.Strategy("full"), image(m), image(n)) {
					t.Errorf("%s reduces under %s to %s, and their images do not join", calculustest.Show(lambdaMu, m), strategy.Name, calculustest.Show(lambdaMu, n))
				}
			}
		}
		calculustest.AtLeast(t, strategy.Name+" runs of several steps", longer, 20)
		for _, rule := range strategy.Rules {
			calculustest.AtLeast(t, strategy.Name+" "+rule.Name, fired[rule.Name], 3)
		}
	}
}

// As printed, Theorems 5.16 and 5.17 join the images by the strategy itself, which cannot reduce under λ.
func TestTheorems516And517AsPrinted(t *testing.T) {
	m := calculustest.Parse(t, lambdaMu, "(μδ. [β] λz. μσ. [δ] z) n")
	n := calculustest.Parse(t, lambdaMu, "μγ. [β] λz. μσ. [γ] z n")
	a, b := translation(symmetric).Term(m), translation(symmetric).Term(n)
	for _, strategy := range []string{"cbn", "cbv"} {
		if steps := next(t, lambdaMu.Strategy(strategy), m); len(steps) != 1 || !derivation.Equal(steps[0].Term, n) {
			t.Errorf("%s does not take the step", strategy)
		}
		if joinable(t, lmmt.Strategy(strategy), a, b) {
			t.Errorf("the images join under %s", strategy)
		}
	}
	if !joinable(t, lmmt.Strategy("full"), a, b) {
		t.Error("the images do not join under full")
	}
}
