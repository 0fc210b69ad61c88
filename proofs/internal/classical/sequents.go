package classical

// The rules of LK for the connectives lose nothing, so any order finds a proof.
// A step whose premise has no use for what it adds is left out.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A signed formula stands on the left or the right of a sequent.
type signed struct {
	formula
	right bool
}

func (a signed) is(b signed) bool {
	return a.right == b.right && derivation.Equal(a.formula, b.formula)
}

type sequentProof struct {
	rule     string
	on       signed
	adds     [][]signed
	premises []*sequentProof
	uses     []signed
}

// reuses reports whether a premise needs the principal formula again.
func (q *sequentProof) reuses() bool {
	return slices.ContainsFunc(q.premises, func(r *sequentProof) bool { return slices.ContainsFunc(r.uses, q.on.is) })
}

// sequentRule returns the rule for a formula, and what each premise adds.
func sequentRule(f signed) (string, [][]signed) {
	if len(f.Args) == 0 {
		return "", nil
	}
	side := map[bool]string{false: "L", true: "R"}[f.right]
	if build.Is(f.formula, "¬A") {
		return "¬" + side, [][]signed{{{f.Args[0], !f.right}}}
	}
	connective := []rune(f.Form.Notation)[2]
	a, b := signed{f.Args[0], f.right != (connective == '→')}, signed{f.Args[1], f.right}
	if f.right == (connective == '∧') {
		return string(connective) + side, [][]signed{{a}, {b}}
	}
	return string(connective) + side, [][]signed{{a, b}}
}

type sequentProver struct {
	*build.Kit
	budget
	goal formula
}

func (p *sequentProver) prove(have, waiting, added []signed) *sequentProof {
	has := func(f signed) bool {
		p.spend(1 + len(have))
		return slices.ContainsFunc(have, f.is)
	}
	have, waiting = slices.Clip(have), slices.Clone(waiting)
	for _, f := range added {
		switch other := (signed{f.formula, !f.right}); {
		case build.Is(f.formula, "⊥") && !f.right:
			return &sequentProof{rule: "⊥L", uses: []signed{f}}
		case build.Is(f.formula, "⊤") && f.right:
			return &sequentProof{rule: "⊤R", uses: []signed{f}}
		case f.Kind == derivation.Schematic, has(f):
			continue
		case has(other):
			return &sequentProof{rule: "Ax", uses: []signed{f, other}}
		case len(f.Args) > 0 && !atomic(f.formula):
			waiting = append(waiting, f)
		}
		have = append(have, f)
	}
	best, least := -1, 0
	for i, f := range waiting {
		_, adds := sequentRule(f)
		open := slices.DeleteFunc(slices.Clone(adds), func(a []signed) bool {
			return slices.ContainsFunc(a, func(g signed) bool { return has(signed{g.formula, !g.right}) })
		})
		useless := slices.ContainsFunc(adds, func(a []signed) bool { return !slices.ContainsFunc(a, func(g signed) bool { return !has(g) }) })
		if cost := 2*len(open) + len(adds); !useless && (best < 0 || cost < least) {
			best, least = i, cost
		}
	}
	if best < 0 {
		build.Fail(refutation(p.System, p.goal, func(x formula) bool { return has(signed{x, false}) }))
	}
	q := &sequentProof{on: waiting[best], uses: []signed{waiting[best]}}
	q.rule, q.adds = sequentRule(q.on)
	waiting = slices.Delete(waiting, best, best+1)
	for _, adds := range q.adds {
		premise := p.prove(have, waiting, adds)
		old := slices.DeleteFunc(slices.Clone(premise.uses), func(f signed) bool { return slices.ContainsFunc(adds, f.is) })
		if !slices.ContainsFunc(premise.uses, func(f signed) bool { return !has(f) }) {
			return premise
		}
		q.premises = append(q.premises, premise)
		q.uses = append(q.uses, slices.DeleteFunc(old, func(f signed) bool { return slices.ContainsFunc(q.uses, f.is) })...)
	}
	return q
}

func (p *sequentProver) realize(q *sequentProof, sequent []signed) *derivation.Step {
	sides := map[bool][]formula{}
	for _, f := range sequent {
		sides[f.right] = append(sides[f.right], f.formula)
	}
	step := p.Step(p.Make("Γ ⊢ Δ", p.Union("Γ", sides[false]...), p.Union("Γ", sides[true]...)), q.rule)
	if len(q.premises) > 0 && !q.reuses() {
		sequent = slices.DeleteFunc(slices.Clone(sequent), q.on.is)
	}
	for i, premise := range q.premises {
		step.Premises = append(step.Premises, p.realize(premise, slices.Concat(sequent, q.adds[i])))
	}
	return step
}

func signedFormulas(goal formula) (sequent []signed) {
	for i, side := range goal.Args {
		for _, f := range side.Args {
			sequent = append(sequent, signed{f, i == 1})
		}
	}
	return sequent
}

func proveSequent(kit *build.Kit, goal formula) *derivation.Step {
	sequent := signedFormulas(goal)
	p := &sequentProver{kit, budget(build.Fuel(5*tableauFuel, kit.Effort)), goal}
	return p.realize(p.prove(nil, nil, sequent), sequent)
}
