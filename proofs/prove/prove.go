// Package prove decides classical propositional logic. A tautology gets a proof,
// or a term of that type with its derivation, which has passed the kernel.
package prove

import (
	"errors"
	"fmt"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/classical"
	"github.com/deriv/deriv/proofs/internal/correspondence"
	"github.com/deriv/deriv/proofs/internal/natural"
	"github.com/deriv/deriv/proofs/internal/search"
)

// ErrUnsupported is the error, wrapped, for a system that has no prover.
var ErrUnsupported = errors.New("no prover")

// ErrUndecided is the error, wrapped, for a goal with quantifiers or equations that has no propositional proof.
var ErrUndecided = search.ErrUndecided

// A Countermodel is the error for a formula that is no tautology. Its field
// Values has a truth value for each variable, under which the formula is false.
type Countermodel = classical.Countermodel

// Systems returns the names of the systems that have a prover.
func Systems() []string {
	return []string{"nk", "lk", "nd", "lk-fo", "slc-bot", "lambda-mu", "lmmt", "x"}
}

func formulas(system *derivation.System) (*derivation.Sort, error) {
	if !slices.Contains(Systems(), build.Known(system)) {
		return nil, fmt.Errorf("%w for %s; there is one for %s", ErrUnsupported, system.Name, derivation.Alternatives(Systems()))
	}
	return system.Sort("A"), nil
}

// Options says how to search. The zero value gives up within a few seconds.
type Options struct {
	// Effort multiplies the work that the search may do. It is 1 if it is 0.
	Effort int
}

// Text proves the formula that is the whole of a source. In nk, lk, nd and lk-fo it may be a sequent.
func Text(system *derivation.System, source *derivation.Source) (*derivation.Proof, error) {
	return Options{}.Text(system, source)
}

// Text is [Text] with options.
func (o Options) Text(system *derivation.System, source *derivation.Source) (*derivation.Proof, error) {
	sort, err := formulas(system)
	if err != nil {
		return nil, err
	}
	notation := grammar.NewNotation(system)
	if sequent, err := notation.Parse(system.Judgments, source); err == nil && classical.Decider(system, o.Effort) != nil {
		return o.Formula(system, sequent)
	}
	formula, err := notation.Parse(sort, source)
	if err != nil {
		return nil, err
	}
	return o.Formula(system, formula)
}

// Formula proves a formula or type of the system or, in nk, lk, nd and lk-fo, a sequent.
// A search that runs out of its budget gives [infer.ErrLimit].
func Formula(system *derivation.System, goal *derivation.Term) (p *derivation.Proof, err error) {
	return Options{}.Formula(system, goal)
}

// Formula is [Formula] with options.
func (o Options) Formula(system *derivation.System, goal *derivation.Term) (p *derivation.Proof, err error) {
	defer build.Catch(&err)
	if _, err := formulas(system); err != nil {
		return nil, err
	}
	if goal.Open() {
		return nil, errors.New("a formula to prove cannot hold a ?")
	}
	kit := build.For(system)
	if decide := classical.Decider(system, o.Effort); decide != nil {
		if system.Form("Γ ⊢ Δ") != nil && goal.Sort != system.Judgments {
			goal = kit.Make("Γ ⊢ Δ", kit.Union("Γ"), kit.Union("Γ", goal))
		} else if goal.Sort != system.Judgments {
			goal = kit.Make("Γ ⊢ A", kit.Union("Γ"), goal)
		}
		root, err := decide(goal)
		if err != nil {
			return nil, err
		}
		return &derivation.Proof{System: system, Root: root}, nil
	}
	logic := natural.New()
	logic.Effort = o.Effort
	found := classical.Natural(logic, nil, formulaOf(logic, goal))
	if system.Name != "slc-bot" {
		return infer.Options{Effort: build.Fuel(build.TypingEffort, o.Effort)}.Judgment(system, newTerms(kit, goal).judgment(found, goal))
	}
	writer, expander := correspondence.NewWriter(), &natural.Expander{Logic: logic, KeepMinus: true}
	p = &derivation.Proof{System: writer.System, Root: writer.Derivation(expander.Expand(found), logic.Union("Γ"))}
	if direct := newTerms(writer.Kit, p.Root.Judgment.Args[2]).direct(found, p.Root); direct != nil && direct.Root.Count() < p.Root.Count() {
		return direct, nil
	}
	return p, build.Certify([]*derivation.Proof{p}, false)
}

func formulaOf(logic *natural.Logic, t *derivation.Term) natural.Formula {
	switch {
	case t.Kind == derivation.Variable:
		return logic.Variable("X", t.Name)
	case len(t.Args) == 0:
		return logic.Bottom
	case build.Is(t, "A → B"):
		return logic.Implies(formulaOf(logic, t.Args[0]), formulaOf(logic, t.Args[1]))
	}
	return logic.Make(t.Form.Notation, formulaOf(logic, t.Args[0]), formulaOf(logic, t.Args[1]))
}
