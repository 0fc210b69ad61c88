// Package normalize is Hirota's type-directed partial evaluation (thesis, Ch. 3).
// A closed term of the system shift-reset is run to a value, and the value is
// read back as a program by reify and reflect, which look only at its type.
package normalize

import (
	"errors"
	"fmt"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A Strategy chooses one of the partial evaluators.
type Strategy string

// The strategies. The first two take simple types, and the last answer types.
const (
	CallByName  Strategy = "cbn"         // Fig. 3.1: the long βη-normal form
	CallByValue Strategy = "cbv"         // Fig. 3.3: a let keeps each unknown call in its place
	ShiftReset  Strategy = "shift-reset" // Fig. 3.5: call by value with shift and reset
)

var (
	// ErrType is the error, wrapped, for a term that does not have the type.
	ErrType = errors.New("the term does not have this type")
	// ErrLimit is the error, wrapped, for too much work or too large a result.
	ErrLimit = build.ErrLimit
)

// A Residual is the program that partial evaluation leaves.
type Residual struct {
	// System is shift-reset, to which Term and Type belong whatever the strategy.
	System *derivation.System
	Term   *derivation.Term
	// Type is the type that was given, with one new variable for all the answer
	// types if it was a simple type.
	Type *derivation.Term
}

// Text partially evaluates a closed term at a type, each the whole of a source.
// Text that cannot be read, a free variable, and a control operator that the
// strategy lacks each give a [*derivation.Diagnostic].
func Text(strategy Strategy, term, typ *derivation.Source) (_ *Residual, err error) {
	defer build.Catch(&err)
	m := &machine{}
	switch strategy {
	case CallByName:
		m.evaluator = byName{}
	case CallByValue:
		m.evaluator = byValue{}
	case ShiftReset:
		m.evaluator = withControl{}
	default:
		return nil, fmt.Errorf("there is no strategy %s; it must be cbn, cbv or shift-reset", derivation.Excerpt(string(strategy)))
	}
	kit := build.Bundled("shift-reset")
	e, t := admit(kit, strategy, term, typ)
	program := m.eval(e, nil, delimiter, func(v value) *code { return m.reify(t, v) })
	return &Residual{kit.System, newWriter(kit, m).term(program, 0), t}, nil
}

// Derivation returns a typing derivation of the residual program, which has
// passed the kernel. The rule let takes only a pure term, so any other
// let x = a in b stands in it as (λx. b) a.
func (r *Residual) Derivation() (_ *derivation.Proof, err error) {
	defer build.Catch(&err)
	kit := build.For(r.System)
	p, err := derive(kit, applyImpureLets(kit, r.Term), r.Type)
	if err != nil {
		return nil, fmt.Errorf("typing the residual program: %w", err)
	}
	return p, nil
}
