package search

import (
	"errors"
	"slices"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/build"
)

func problemOf(t *testing.T, name, goal string) Problem {
	t.Helper()
	system := build.Bundled(name).System
	readings, err := grammar.NewNotation(system).Goal(&derivation.Source{Text: goal})
	if err != nil {
		t.Fatal(err)
	}
	return Problem{System: system, Budget: Usual(1), Root: &derivation.Step{Judgment: readings[0]}, Readings: func(*derivation.Step) []term { return readings }}
}

func TestSolveFillsEachHole(t *testing.T) {
	for _, c := range [][3]string{
		{"stlc", "⊢ λx. λy. x : ?", "⊢ λx. λy. x : A → B → A"},
		{"Nat", "S(Z) plus ? is S(S(Z))", "S(Z) plus S(Z) is S(S(Z))"},
	} {
		p := problemOf(t, c[0], c[1])
		if solutions, err := Solve(p); err != nil || (printer.Style{System: p.System}).Term(solutions[p.Root].Step.Judgment) != c[2] {
			t.Errorf("%s does not become %s: %v", c[1], c[2], err)
		}
	}
}

func TestAFailureIsToldFromALimit(t *testing.T) {
	if _, err := Solve(problemOf(t, "stlc", "⊢ λx. x x : ?")); !errors.Is(err, ErrNotDerivable) {
		t.Errorf("self-application gives %v", err)
	}
	endless := problemOf(t, "EvalML3", "|- let rec f = fun x -> f x in f 0 evalto ?")
	endless.Budget = Budget{Following: 60_000, Coercing: 10_000, Deepening: 15_000}
	if _, err := Solve(endless); !errors.Is(err, build.ErrLimit) {
		t.Errorf("an endless run gives %v", err)
	}
}

func TestEnumerateGivesEachDerivationOfASize(t *testing.T) {
	p := problemOf(t, "stlc", "⊢ ? : Bool")
	var got []string
	Enumerate(Growth{System: p.System, Goal: p.Root.Judgment, Steps: 1}, 100_000, func(s *derivation.Step) bool {
		got = append(got, s.Rule)
		return true
	})
	if want := []string{"T-True", "T-False"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
