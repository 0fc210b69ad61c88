package classical

// A goal of nd is proved in nk, and the proof is read back. Nk has no ⊤, ¬ or ↔ of its own,
// and reading back must tell ¬A from A → ⊥, and A ↔ B from a conjunction. So:
//
//	⊤      is  u ⊃ u
//	A → ⊥  is  A ⊃ tagged ⊥
//	A ↔ B  is  (A ⊃ B) ∧ tagged (B ⊃ A)
//
// where tagged A is A ∧ (t ⊃ t), and is read back as A. The atoms t and u are read back as ⊤.

import (
	"errors"
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

type deduction struct {
	nd         *build.Kit
	nk         *natural.Logic
	atoms      []formula // each is named in nk by its place
	truth, tag formula
	read       map[formula]formula
}

func proveDeduction(kit *build.Kit, goal formula) *derivation.Step {
	nk := natural.New()
	nk.Effort = kit.Effort
	u, t := nk.Atom("u"), nk.Atom("t")
	d := deduction{kit, nk, atomsOf(goal), nk.Implies(u, u), nk.Implies(t, t), map[formula]formula{}}
	found, err := d.prove(goal)
	if counter, ok := errors.AsType[*Countermodel](err); ok {
		err = refutation(kit.System, goal, func(atom formula) bool { return counter.Values[d.image(atom).Name] })
	}
	if err != nil {
		build.Fail(err)
	}
	return d.step(found, goal.Args[0])
}

func (d deduction) prove(goal formula) (found *proof, err error) {
	defer build.Catch(&err)
	var hypotheses []formula
	for _, h := range goal.Args[0].Args {
		if h.Kind != derivation.Schematic {
			hypotheses = append(hypotheses, d.image(h))
		}
	}
	return Natural(d.nk, hypotheses, d.image(goal.Args[1])), nil
}

// image returns the formula of nk for one of nd.
func (d deduction) image(f formula) formula {
	switch {
	case atomic(f):
		return d.nk.Atom(strconv.Itoa(slices.IndexFunc(d.atoms, func(atom formula) bool { return derivation.Equal(atom, f) })))
	case build.Is(f, "⊥"):
		return d.nk.Bottom
	case build.Is(f, "⊤"):
		return d.truth
	case build.Is(f, "¬A"):
		return d.nk.Not(d.image(f.Args[0]))
	}
	a, b := d.image(f.Args[0]), d.image(f.Args[1])
	switch {
	case build.Is(f, "A → B"):
		return d.implies(a, b)
	case build.Is(f, "A ↔ B"):
		return d.nk.And(d.implies(a, b), d.nk.And(d.implies(b, a), d.tag))
	}
	return d.nk.Make(f.Form.Notation, a, b)
}

func (d deduction) implies(a, b formula) formula {
	if build.Is(b, "⊥") {
		b = d.nk.And(b, d.tag)
	}
	return d.nk.Implies(a, b)
}

func (d deduction) tagged(f formula) bool {
	return build.Is(f, "A ∧ B") && derivation.Equal(f.Args[1], d.tag)
}

func (d deduction) equivalence(f formula) bool { return build.Is(f, "A ∧ B") && d.tagged(f.Args[1]) }

// formula reads back a formula of nk.
func (d deduction) formula(f formula) formula {
	if d.read[f] != nil {
		return d.read[f]
	}
	var result formula
	switch place, err := strconv.Atoi(f.Name); {
	case err == nil:
		result = d.atoms[place]
	case f.Kind == derivation.Variable, derivation.Equal(f, d.truth), derivation.Equal(f, d.tag):
		result = d.nd.Make("⊤")
	case build.Is(f, "⊥"):
		result = d.nd.Make("⊥")
	case d.tagged(f):
		result = d.formula(f.Args[0])
	case d.equivalence(f):
		result = d.nd.Make("A ↔ B", d.formula(f.Args[0]).Args...)
	case natural.Negated(f) != nil:
		result = d.nd.Make("¬A", d.formula(f.Args[0]))
	case build.Is(f, "A ⊃ B"):
		result = d.nd.Make("A → B", d.formula(f.Args[0]), d.formula(f.Args[1]))
	default:
		result = d.nd.Make(f.Form.Notation, d.formula(f.Args[0]), d.formula(f.Args[1]))
	}
	d.read[f] = result
	return result
}

// step reads back a proof, in a context of nd.
func (d deduction) step(p *proof, context *derivation.Term) *derivation.Step {
	f := d.formula(p.Formula)
	switch {
	case build.Is(f, "⊤"):
		return d.nd.Step(d.nd.Make("Γ ⊢ A", context, f), "⊤I")
	case p.Rule == "∧I" && d.tagged(p.Formula), p.Rule == "∧E1" && d.tagged(p.Premises[0].Formula):
		return d.step(p.Premises[0], context)
	}
	s := d.nd.Step(d.nd.Make("Γ ⊢ A", context, f), d.rule(p))
	for i, premise := range p.Premises {
		inner := context
		if p.Assumed != nil && p.Assumed[i] != nil {
			inner = d.nd.Union("Γ", context, d.formula(p.Assumed[i]))
		}
		s.Premises = append(s.Premises, d.step(premise, inner))
	}
	// The rules for ↔ can do without the implications.
	switch {
	case s.Rule == "↔I" && s.Premises[0].Rule == "→I" && s.Premises[1].Rule == "→I":
		s.Premises = slices.Concat(s.Premises[0].Premises, s.Premises[1].Premises)
	case s.Rule == "→E" && (s.Premises[0].Rule == "↔E1" || s.Premises[0].Rule == "↔E2") && len(s.Premises[0].Premises) == 1:
		s.Rule, s.Premises[0] = s.Premises[0].Rule, s.Premises[0].Premises[0]
	}
	return s
}

// rule returns nd's name for the last rule of a proof.
func (d deduction) rule(p *proof) string {
	switch {
	case p.Rule == "Axm":
		return "Ax"
	case p.Rule == "⊃I" && natural.Negated(p.Formula) != nil:
		return "¬I"
	case p.Rule == "⊃I":
		return "→I"
	case p.Rule == "⊃E" && natural.Negated(p.Premises[0].Formula) != nil:
		return "¬E"
	case p.Rule == "⊃E":
		return "→E"
	case p.Rule == "∧I" && d.equivalence(p.Formula):
		return "↔I"
	case p.Rule == "∧E1" && d.equivalence(p.Premises[0].Formula):
		return "↔E1"
	case p.Rule == "∧E2" && d.equivalence(p.Premises[0].Formula):
		return "↔E2"
	case p.Rule == "∧E1", p.Rule == "∧E2":
		return "∧E"
	case p.Rule == "∨I1", p.Rule == "∨I2":
		return "∨I"
	}
	return p.Rule
}
