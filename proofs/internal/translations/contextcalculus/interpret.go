package contextcalculus

// Fig. 12 takes an ε-normal form at each ⊙. All that this does there is to turn
// e⟦N⟧ into N with e⟦x⟧ for each variable x that the ⊙ binds. Writing those
// straight away gives the same term with its derivation, in one pass.

import (
	"errors"
	"fmt"
	"maps"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

type interpreter struct {
	*build.Kit
	source *derivation.System
	kernel *checker.Kernel
	names  *names
}

// A scope has, for each variable that a ⊙ binds, the environment that holds it.
// Contexts are disjoint unions, so no other binder can hide such a variable.
type scope map[string]*derivation.Term

func interpret(root *derivation.Step) *derivation.Step {
	source, target := build.Bundled("context"), build.Bundled("lambda-env")
	in := &interpreter{Kit: target, source: source.System, kernel: checker.New(source.System), names: namesOf(root, source, target)}
	return in.step(root, scope{})
}

func (in *interpreter) step(s *derivation.Step, held scope) *derivation.Step {
	// Binders are taken from the reading, since a premise may have renamed them.
	r := build.Read(in.kernel, in.source, s)
	switch r.Rule {
	case "var":
		return in.variable(r.Value("x"), r.Value("τ"), held)
	case "int":
		return in.By("int", build.Values{"n": derivation.Leaf(derivation.Integer, in.Sort("n"), r.Value("n").Name)})
	case "abs":
		return in.abstract(in.typed(r.Value("x"), r.Value("τ1")), in.step(r.Premises[0], held))
	case "app":
		return in.By("app", nil, in.step(r.Premises[0], held), in.step(r.Premises[1], held))
	case "hole":
		return in.hole(r, held)
	case "habs":
		hole := in.Make("x^τ", in.names.hole(r.Value("X")), in.holeType(r.Value("I"), r.Value("τ1")))
		return in.abstract(hole, in.step(r.Premises[0], held))
	case "happ":
		return in.filling(r, held)
	}
	build.Fail(errors.New("internal error: Fig. 12 has no case for " + r.Rule))
	return nil
}

func (in *interpreter) variable(x, of *derivation.Term, held scope) *derivation.Step {
	if e := held[x.Name]; e != nil {
		return in.lookUp(e, in.typed(x, of))
	}
	return in.use(in.typed(x, of))
}

// hole applies the hole's variable to its renamer, as an environment (Definition 24).
func (in *interpreter) hole(r build.Reading, held scope) *derivation.Step {
	var keys []*derivation.Term
	var values []*derivation.Step
	for _, pair := range r.Value("ν").Args {
		x, a := pair.Args[0], pair.Args[1]
		declared := r.Value("Γ").Lookup(x)
		if declared == nil {
			build.Fail(fmt.Errorf("λε needs the type of %s, so write it in the context", x.Name))
		}
		keys, values = append(keys, in.typed(a, declared.Args[1])), append(values, in.variable(x, declared.Args[1], held))
	}
	of := in.Make("σ → τ", in.setType(keys), in.typeOf(r.Value("τ")))
	return in.By("app", nil, in.use(in.Make("x^τ", in.names.hole(r.Value("X")), of)), in.environment(keys, values))
}

// filling gives ε((λX. ⟨D1⟩ (λe. e⟦⟨D3⟩⟧)) (λe'. e'⟦⟨D2⟩⟧)), in which D3 is the
// hole X with the renamer that takes the bound variables to the interface's names.
func (in *interpreter) filling(r build.Reading, held scope) *derivation.Step {
	bound := r.Value("Γ'")
	hole := in.Make("x^τ", in.names.fresh("X"), in.holeType(bound, r.Value("τ1")))
	outer := in.Make("x^τ", in.names.fresh("e"), in.environmentType(r.Value("I")))
	inner := in.Make("x^τ", in.names.fresh("e'"), in.environmentType(bound))
	var keys []*derivation.Term
	var values []*derivation.Step
	within := maps.Clone(held)
	for _, pair := range r.Value("ρ").Args {
		a, x := pair.Args[0], pair.Args[1]
		of := bound.Lookup(x).Args[1]
		keys, values = append(keys, in.typed(x, of)), append(values, in.lookUp(outer, in.typed(a, of)))
		within[x.Name] = inner
	}
	link := in.abstract(outer, in.By("app", nil, in.use(hole), in.environment(keys, values)))
	context := in.abstract(hole, in.By("app", nil, in.step(r.Premises[0], held), link))
	return in.By("app", nil, context, in.abstract(inner, in.step(r.Premises[1], within)))
}
