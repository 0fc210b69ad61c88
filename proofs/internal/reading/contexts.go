package reading

// What fills a hole is a function of the hole's interface. An open hole is an
// assumption of that function, over the names that are bound already and those
// still in its renamer, so the assumption stays the same as Clos moves them.

import (
	"cmp"
	"errors"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

type contexts struct{ *Reader }

// A parameter is an interface name with its type.
type parameter struct {
	name    string
	formula formula
}

func sorted(parameters []parameter) []parameter {
	slices.SortStableFunc(parameters, func(a, b parameter) int { return cmp.Compare(a.name, b.name) })
	return parameters
}

func (r *Reader) parameters(face *derivation.Term) []parameter {
	var parameters []parameter
	for _, e := range face.Args {
		parameters = append(parameters, parameter{e.Args[0].Name, r.formula(e.Args[1])})
	}
	return sorted(parameters)
}

// filler returns σ ⊃ ... ⊃ τ.
func (r *Reader) filler(parameters []parameter, result *derivation.Term) formula {
	f := r.formula(result)
	for _, p := range slices.Backward(parameters) {
		f = r.Implies(p.formula, f)
	}
	return f
}

// renamed returns the interface names of a renamer, at the types that a context gives their variables.
func (c contexts) renamed(renamer, context *derivation.Term) []parameter {
	var parameters []parameter
	for _, e := range renamer.Args {
		entry := context.Lookup(e.Args[0])
		if entry == nil {
			build.Fail(errors.New("the derivation is not valid"))
		}
		parameters = append(parameters, parameter{e.Args[1].Name, c.formula(entry.Args[1])})
	}
	return parameters
}

func (c contexts) sequent(j *derivation.Term) ([]formula, formula) {
	assumptions := c.assumptions(j.Args[0])
	for _, e := range j.Args[1].Args {
		if e.Kind == derivation.Schematic {
			assumptions = append(assumptions, c.formula(e))
			continue
		}
		hole := e.Args[1].Args
		assumptions = append(assumptions, c.filler(sorted(append(c.parameters(hole[1]), c.renamed(hole[2], j.Args[0])...)), hole[0]))
	}
	return assumptions, c.formula(j.Args[3])
}

func (c contexts) rule(r build.Reading, goal formula) *proof {
	premise := func(i int) *proof { return c.premise(r.Premises[i]) }
	switch r.Rule {
	case "abs", "habs":
		return c.Assume(goal.Args[0], premise(0))
	case "app":
		return natural.Apply(premise(0), premise(1))
	case "hole":
		parameters := sorted(c.renamed(r.Value("ν"), r.Value("Γ")))
		p := natural.Axiom(c.filler(parameters, r.Value("τ")))
		for _, argument := range parameters {
			p = natural.Apply(p, natural.Axiom(argument.formula))
		}
		return p
	case "happ":
		filling := premise(1)
		for _, p := range slices.Backward(c.parameters(r.Value("I"))) {
			filling = c.Assume(p.formula, filling)
		}
		return natural.Apply(premise(0), filling)
	}
	return natural.Axiom(goal)
}
