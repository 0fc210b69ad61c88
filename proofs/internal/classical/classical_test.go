package classical

import (
	"errors"
	"maps"
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/build"
)

func TestDecider(t *testing.T) {
	for _, c := range []struct {
		system, goal string
		// falsifying is nil for a tautology.
		falsifying map[string]bool
	}{
		{"nk", "⊢ ((A ⊃ B) ⊃ A) ⊃ A", nil},
		{"nk", "A ⊃ B, B ⊢ A", map[string]bool{"A": false, "B": true}},
		{"nd", "¬(A ∧ B) ⊢ ¬A ∨ ¬B", nil},
		{"lk", "⊢ A, ¬A", nil},
		{"lk", "A ∨ B ⊢ A", map[string]bool{"A": false, "B": true}},
	} {
		system := build.Bundled(c.system).System
		goals, err := grammar.NewNotation(system).Goal(&derivation.Source{Text: c.goal})
		if err != nil {
			t.Fatal(err)
		}
		root, err := Decider(system, 1)(goals[0])
		model, refuted := errors.AsType[*Countermodel](err)
		switch {
		case c.falsifying != nil && (!refuted || !maps.Equal(model.Values, c.falsifying)):
			t.Errorf("%s: got %v, want the countermodel %v", c.goal, err, c.falsifying)
		case c.falsifying == nil && (err != nil || !derivation.Equal(root.Judgment, goals[0]) || checker.New(system).Refused(root) != nil):
			t.Errorf("%s is not proved: %v", c.goal, err)
		}
	}
	if Decider(build.Bundled("nj").System, 1) != nil {
		t.Error("an intuitionistic logic is decided classically")
	}
}
