package randomproof

import (
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

func TestProofsInNKAreValid(t *testing.T) {
	system, used := build.Bundled("nk").System, map[string]bool{}
	for _, root := range Derivations(system, 1) {
		used[root.Rule] = true
		if checker.New(system).Refused(root) != nil {
			t.Errorf("the kernel refuses a proof by %s", root.Rule)
		}
	}
	if len(used) < len(system.Rules)/2 {
		t.Errorf("only %d of %d rules are used", len(used), len(system.Rules))
	}
}

func TestTautology(t *testing.T) {
	kit := build.Bundled("nk")
	a, b := kit.Variable("X", "A"), kit.Variable("X", "B")
	if !Tautology([]*derivation.Term{a, kit.Make("A ⊃ B", a, b)}, b) {
		t.Error("modus ponens is refuted")
	}
	if Tautology([]*derivation.Term{b, kit.Make("A ⊃ B", a, b)}, a) {
		t.Error("its converse is accepted")
	}
}
