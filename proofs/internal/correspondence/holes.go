package correspondence

// The open holes of the context calculus are beyond what a rule file can say.
// What fills a hole is a function of the hole's interface. An open hole is an
// assumption of that function, over the names that are bound already and those
// still in its renamer, so the assumption stays the same as Clos moves them.

import (
	"errors"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

func (r *Reader) isHole(entry *derivation.Term) bool {
	return r.origin == "context" && build.Is(entry, "X : H") && build.Is(entry.Args[1], "(τ, I, ν)")
}

// parameters returns the interface names of a renamer, at the types that a context gives their variables.
func (r *Reader) parameters(renamer, context *derivation.Term) *derivation.Term {
	var entries []*derivation.Term
	for _, e := range renamer.Args {
		if e.Kind == derivation.Schematic {
			entries = append(entries, e)
			continue
		}
		bound := context.Lookup(e.Args[0])
		if bound == nil {
			build.Fail(errors.New("the derivation is not valid"))
		}
		entries = append(entries, derivation.New(r.system.Form("a : σ"), e.Args[1], bound.Args[1]))
	}
	return derivation.Collect(r.system.Sort("I"), entries...)
}

// openHole returns the assumption for a hole type (τ, I, ν) in a context.
func (r *Reader) openHole(hole, context *derivation.Term) formula {
	face := derivation.Collect(hole.Args[1].Sort, hole.Args[1], r.parameters(hole.Args[2], context))
	return r.curried(r.members(face), r.formula(hole.Args[0]))
}

// holeProof returns the proof of a step by the rule hole, or nil for another step.
func (r *Reader) holeProof(step build.Reading) *proof {
	renamer, context, result := step.Value("ν"), step.Value("Γ"), step.Value("τ")
	if r.origin != "context" || step.Rule != "hole" || renamer == nil || context == nil || result == nil {
		return nil
	}
	arguments := r.members(r.parameters(renamer, context))
	p := natural.Axiom(r.curried(arguments, r.formula(result)))
	for _, argument := range arguments {
		p = natural.Apply(p, natural.Axiom(argument))
	}
	return p
}
