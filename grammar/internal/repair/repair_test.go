package repair_test

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
	"github.com/deriv/deriv/grammar/internal/repair"
)

func TestTheRepairThatFitsIsChosen(t *testing.T) {
	system, err := systems.Bundled("stlc")
	if err != nil {
		t.Fatal(err)
	}
	g := notation.Compile(system, false)
	for _, c := range []struct{ text, meant, says string }{
		{"⊢ f (g x y : A", "⊢ f (g x) y : A", ")"},
		{"⊢ f (g x y : A", "⊢ f (g x y) : A", ")"},
		{"⊢ f x) : A", "⊢ f x : A", ")"},
		{"x : A y : B ⊢ x : A", "x : A, y : B ⊢ x : A", "`,` is missing"},
		{"⊢ f : A => B", "⊢ f : A → B", "=>"},
	} {
		readings, fault := g.NewParser(notation.Meaning, 0).Readings(c.meant)
		if fault != nil {
			t.Fatal(fault.Message)
		}
		meant := readings[0]
		fit := func(j *derivation.Term) int {
			if derivation.Equal(j, meant) {
				return 1
			}
			return 0
		}
		got, found := repair.New(g, notation.Scope{}, derivation.NewMeter()).Mend(c.text, repair.Setting{Fit: fit, Best: 1, Sorts: []*derivation.Sort{meant.Sort}})
		if !found || got.Fit != 1 || !derivation.Equal(got.Judgment, meant) || !strings.Contains(got.Message, c.says) {
			t.Errorf("%s, meant as %s: got %+v", c.text, c.meant, got)
		}
	}
}
