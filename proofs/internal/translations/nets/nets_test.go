package nets

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
)

func TestTerms(t *testing.T) {
	for _, c := range [][3]string{
		{"lmmt", "⟨λy. y | w · δ⟩", "(ŷ ⟨y · β⟩ β̂ · α) α̂ † x̂ (⟨w · γ⟩ γ̂ [x] ẑ ⟨z · δ⟩)"},
		{"lmmt", "⟨y | μ̃x. ⟨λy. x | β⟩⟩", "ẑ ⟨y · γ⟩ γ̂ · β"},
		{"lmmt", "λx. μβ. ⟨x | α⟩", "x̂ ⟨x · α⟩ β̂ · α1"},
		{"lmmt", "x · α", "⟨x · γ⟩ γ̂ [x1] ẑ ⟨z · α⟩"},
		{"x", "x̂ ⟨x · α⟩ α̂ · α", "⟨λx. μβ. ⟨x | β⟩ | α⟩"},
		{"x", "⟨x · α⟩ α̂ [x] x̂ ⟨x · α⟩", "⟨x | (μβ. ⟨x | β⟩) · μ̃y. ⟨y | α⟩⟩"},
		{"x", "⟨y · α⟩ α̂ ↗ x̂ ⟨x · β⟩", "⟨μα. ⟨y | α⟩ | μ̃x. ⟨x | β⟩⟩"},
		{"x", "⟨x · μ1⟩", "⟨x | mu1'⟩"},
		{"lambda-mu", "x y", "⟨x · γ⟩ γ̂ † ẑ (⟨y · β⟩ β̂ [z] ^w ⟨w · α⟩)"},
		{"lambda-mu", "μδ. [α] x", "⟨x · α⟩ δ̂ † ŷ ⟨y · α1⟩"},
		{"lambda-mu", "μα. [α] x", "⟨x · δ⟩ δ̂ † ŷ ⟨y · α1⟩"},
		{"lambda-x", "x⟨x := x⟩", "⟨x · β⟩ β̂ ↖ ŷ ⟨y · α⟩"},
	} {
		for _, tr := range Translations() {
			if to := build.Bundled(tr.To).System; tr.From == c[0] {
				if got := tr.Term(calculustest.Parse(t, build.Bundled(c[0]).System, c[1])); !derivation.Equal(got, calculustest.Parse(t, to, c[2])) {
					t.Errorf("%s became %s; want %s", c[1], calculustest.Show(to, got), c[2])
				}
			}
		}
	}
}
