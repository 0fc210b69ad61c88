package lambdamu

import (
	"errors"
	"slices"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
)

var lambdaMu, lmmt = build.Bundled("lambda-mu").System, build.Bundled("lmmt").System

func translation(v variant) build.Translation {
	all := Translations()
	return all[slices.IndexFunc(all, func(t build.Translation) bool { return t.Variant == string(v) })]
}

func TestTerms(t *testing.T) {
	// The source has each name that the definitions bind.
	m := calculustest.Parse(t, lambdaMu, "λx. x (μβ. [α] y)")
	for v, want := range map[variant]string{
		symmetric: "λx. μγ. ⟨x | μ̃f. ⟨μβ. ⟨y | α⟩ | μ̃a. ⟨f | a · γ⟩⟩⟩",
		byName:    "λx. μγ. ⟨x | (μβ. ⟨y | α⟩) · γ⟩",
		byValue:   "λx. μγ. ⟨μβ. ⟨y | α⟩ | μ̃a. ⟨x | a · γ⟩⟩",
	} {
		if got := translation(v).Term(m); !derivation.Equal(got, calculustest.Parse(t, lmmt, want)) {
			t.Errorf("variant %q gives %s, want %s", v, calculustest.Show(lmmt, got), want)
		}
	}
}

func TestImageTooDeep(t *testing.T) {
	kit := build.For(lambdaMu)
	m := kit.Variable("x", "x")
	for range derivation.MaxDepth / 2 {
		m = kit.Make("M N", kit.Variable("x", "f"), m)
	}
	err := func() (err error) {
		defer build.Catch(&err)
		translation(symmetric).Term(m)
		return nil
	}()
	if !errors.Is(err, build.ErrLimit) {
		t.Errorf("got %v, want a limit", err)
	}
}
