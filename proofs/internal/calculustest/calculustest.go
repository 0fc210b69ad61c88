// Package calculustest is what the tests of the calculi share. Each function fails the test on an error.
package calculustest

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/reduce"
)

// Show prints a term or a judgment.
func Show(system *derivation.System, term *derivation.Term) string {
	return printer.Style{System: system}.Term(term)
}

// Parse reads a term.
func Parse(t testing.TB, system *derivation.System, text string) *derivation.Term {
	t.Helper()
	term, err := reduce.Parse(system, &derivation.Source{Text: text})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return term
}

// Derive infers a derivation of a judgment.
func Derive(t testing.TB, system *derivation.System, judgment string) *derivation.Step {
	t.Helper()
	p, err := infer.Text(system, &derivation.Source{Text: judgment})
	if err != nil {
		t.Fatalf("%s: %v", judgment, err)
	}
	return p.Root
}

// Next returns every step that a term can take. Start says whether it begins a run.
func Next(t testing.TB, strategy *derivation.Strategy, term *derivation.Term, start bool) []reduce.Step {
	t.Helper()
	steps, err := reduce.Next(strategy, term, start, 0)
	if err != nil {
		t.Fatalf("%s: %v", strategy.Name, err)
	}
	return steps
}

// AtLeast fails a property test that met too few cases to mean anything.
func AtLeast(t testing.TB, what string, got, want int) {
	t.Helper()
	if t.Logf("%s: %d", what, got); got < want {
		t.Errorf("%s: only %d, want %d", what, got, want)
	}
}
