// Package infer builds derivations from a system's rules: of a judgment, or of
// what a file leaves open. Each result has passed the kernel.
package infer

import (
	"errors"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/classical"
	"github.com/deriv/deriv/proofs/internal/search"
)

var (
	// ErrNotDerivable is the error, wrapped, for a goal that has no derivation.
	ErrNotDerivable = search.ErrNotDerivable
	// ErrLimit is the error, wrapped, for a search that ran out of its budget.
	ErrLimit = build.ErrLimit
	// ErrBudget is the [ErrLimit], wrapped, that a greater [Options.Effort] may overcome.
	ErrBudget = build.ErrBudget
)

// Options says how to search. The zero value gives up within a few seconds.
type Options struct {
	// Effort multiplies the work that the search may do. It is 1 if it is 0.
	Effort int
}

// Text returns a derivation of the judgment that is the whole of a source. A
// judgment that cannot be read gives a [*derivation.Diagnostic].
func Text(system *derivation.System, source *derivation.Source) (*derivation.Proof, error) {
	return Options{}.Text(system, source)
}

// Text is [Text] with options.
func (o Options) Text(system *derivation.System, source *derivation.Source) (*derivation.Proof, error) {
	readings, err := grammar.NewNotation(system).Goal(source)
	if err != nil {
		return nil, err
	}
	return o.Judgment(system, readings...)
}

// Judgment returns a derivation of the first of some readings of a goal that
// has one. Each ? in it gets its most general solution.
func Judgment(system *derivation.System, readings ...*derivation.Term) (*derivation.Proof, error) {
	return Options{}.Judgment(system, readings...)
}

// Judgment is [Judgment] with options.
func (o Options) Judgment(system *derivation.System, readings ...*derivation.Term) (*derivation.Proof, error) {
	if len(readings) == 0 {
		return nil, errors.New("there is no goal")
	}
	if readings[0].Flawed() {
		return nil, errors.New("the judgment means nothing: it gives one name two entries, or binds one twice")
	}
	problem := search.Open(system, search.Usual(o.Effort), readings...)
	problem.Decide = classical.Decider(system, o.Effort)
	solutions, err := solve(problem)
	if err != nil {
		return nil, err
	}
	return &derivation.Proof{System: system, Root: solutions[problem.Root].Step}, nil
}
