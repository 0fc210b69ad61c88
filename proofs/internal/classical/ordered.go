package classical

// In lk-fo the sides of a sequent are sequences, and a rule works at their outer ends.
// Before each rule, what the proof does not use is weakened away, and the principal formula is exchanged to its end.

import (
	"fmt"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/search"
)

// A chain is steps with one premise each, built from the root up.
type chain struct {
	*build.Kit
	// Each side of the next sequent is listed from its outer end.
	left, right []formula
	root, last  *derivation.Step
}

func (c *chain) side(right bool) (formulas *[]formula, letter string) {
	if right {
		return &c.right, "R"
	}
	return &c.left, "L"
}

// step derives the next sequent by a rule.
func (c *chain) step(rule string) {
	right := slices.Clone(c.right)
	slices.Reverse(right)
	s := c.Step(c.Make("Γ ⊢ Δ", c.Union("Γ", c.left...), c.Union("Γ", right...)), rule)
	if c.root == nil {
		c.root = s
	} else {
		c.last.Premises = []*derivation.Step{s}
	}
	c.last = s
}

// expose moves the first copy of a formula to the outer end of its side.
func (c *chain) expose(f signed) {
	side, letter := c.side(f.right)
	for i := slices.IndexFunc(*side, func(g formula) bool { return derivation.Equal(f.formula, g) }); i > 0; i-- {
		c.step("X" + letter)
		(*side)[i-1], (*side)[i] = (*side)[i], (*side)[i-1]
	}
}

// keep weakens away all but one copy of each of some formulas.
func (c *chain) keep(used []signed) {
	for _, right := range []bool{false, true} {
		side, letter := c.side(right)
		all := slices.Clone(*side)
		for i, f := range all {
			repeated := slices.ContainsFunc(all[i+1:], func(g formula) bool { return derivation.Equal(f, g) })
			if repeated || !slices.ContainsFunc(used, signed{f, right}.is) {
				c.expose(signed{f, right})
				c.step("W" + letter)
				*side = (*side)[1:]
			}
		}
	}
}

func (c *chain) derive(q *sequentProof) *derivation.Step {
	c.keep(q.uses)
	if len(q.premises) == 0 {
		c.step(q.rule)
		return c.root
	}
	c.expose(q.on)
	side, letter := c.side(q.on.right)
	if q.reuses() {
		c.step("C" + letter)
		*side = slices.Insert(*side, 0, q.on.formula)
	}
	c.step(q.rule)
	*side = (*side)[1:]
	for i, premise := range q.premises {
		var left, right []formula
		for _, f := range q.adds[i] {
			if f.right {
				right = slices.Insert(right, 0, f.formula)
			} else {
				left = append(left, f.formula)
			}
		}
		above := &chain{Kit: c.Kit, left: append(left, c.left...), right: append(right, c.right...)}
		c.last.Premises = append(c.last.Premises, above.derive(premise))
	}
	return c.root
}

func proveOrdered(kit *build.Kit, goal formula) *derivation.Step {
	sequent := signedFormulas(goal)
	q := (&sequentProver{kit, budget(build.Fuel(5*tableauFuel, kit.Effort)), goal}).prove(nil, nil, sequent)
	if i := slices.IndexFunc(sequent, func(f signed) bool { return f.Kind == derivation.Schematic }); i >= 0 {
		build.Fail(fmt.Errorf("%w: weakening adds one formula at a time, so it cannot add %s", search.ErrNotDerivable, sequent[i].Name))
	}
	c := &chain{Kit: kit, left: slices.Clone(goal.Args[0].Args), right: slices.Clone(goal.Args[1].Args)}
	slices.Reverse(c.right)
	return c.derive(q)
}
