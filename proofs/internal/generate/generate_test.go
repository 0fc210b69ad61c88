package generate

import (
	"slices"
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

func TestTypingsAreToldFromEvaluations(t *testing.T) {
	for name, want := range map[string][]string{"mini-ml": {"Γ ⊢ t : T"}, "coc": {"Γ ⊢ M : A"}, "bidirectional": {"Γ ⊢ e ⇒ A", "Γ ⊢ e ⇐ A"}, "imp": nil, "nk": nil} {
		var got []string
		for _, f := range Concluded(build.Bundled(name).System) {
			if Types(f) {
				got = append(got, f.Notation)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestSubtypingDoesNotReachTyping(t *testing.T) {
	system := build.Bundled("subtyping").System
	arrow, sub := system.Rule("S-Arrow"), system.Rule("T-Sub")
	if above := Reachable(system, arrow.Cases[0].Conclusion.Form); !slices.Contains(above, arrow) || slices.Contains(above, sub) {
		t.Error("S <: T should reach S-Arrow, and not T-Sub")
	}
	if !slices.Contains(Reachable(system, sub.Cases[0].Conclusion.Form), arrow) {
		t.Error("a typing should reach S-Arrow")
	}
}

func TestDerivationsAreValidAndSeeded(t *testing.T) {
	system := build.Bundled("stlc").System
	first, again := Derivations(system, 1, 30, 10), Derivations(system, 1, 30, 10)
	if len(first) != 30 || !slices.EqualFunc(first, again, func(a, b *derivation.Step) bool { return derivation.Equal(a.Judgment, b.Judgment) }) {
		t.Fatalf("one seed gives %d derivations, or two sets of them", len(first))
	}
	for _, root := range first {
		if root.Judgment.Open() || checker.New(system).Refused(root) != nil {
			t.Errorf("a derivation by %s is not valid", root.Rule)
		}
	}
}
