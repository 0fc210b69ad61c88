// Package classical decides classical propositional logic, and finds proofs
// that read well. A tableau settles whether there is a proof, and gives one. A
// bounded search then looks for a shorter one, at first without RAA.
package classical

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
	"github.com/deriv/deriv/proofs/internal/search"
)

type (
	formula = natural.Formula
	proof   = natural.Proof
)

// The facts that a tableau may look at.
const tableauFuel = 30_000_000

// A Countermodel is an assignment that makes the hypotheses true and the conclusion false.
type Countermodel struct{ Values map[string]bool }

func (c *Countermodel) Error() string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(c.Values)) {
		parts = append(parts, fmt.Sprintf("%s = %t", name, c.Values[name]))
	}
	if len(parts) == 0 {
		return search.ErrNotDerivable.Error() + ": it is false"
	}
	return search.ErrNotDerivable.Error() + ": it is false when " + strings.Join(parts, ", ")
}

func (c *Countermodel) Unwrap() error { return search.ErrNotDerivable }

func countermodel(formulas []formula, isTrue func(atom formula) bool) *Countermodel {
	c := &Countermodel{map[string]bool{}}
	for _, x := range derivation.Free(formulas...).List() {
		c.Values[x.Name] = isTrue(x)
	}
	return c
}

type budget int

func (b *budget) spend(n int) {
	if *b -= budget(n); *b < 0 {
		build.Fail(fmt.Errorf("%w, and there may be a proof or not", build.ErrBudget))
	}
}

// A prover keeps one copy of each formula, so that equal ones have one address.
type prover struct {
	*natural.Logic
	budget
	goals   []formula
	copies  map[shape]formula
	needing map[*proof]map[formula]bool
	tables  map[formula]*table
}

type shape struct {
	name        string
	left, right formula
}

func (p *prover) intern(f formula) formula {
	key := shape{name: f.Name}
	if f.Kind == derivation.Node {
		key.name = f.Form.Notation
	}
	if len(f.Args) == 2 {
		if key.left, key.right = f.Args[0], f.Args[1]; p.copies[key] == nil {
			key.left, key.right = p.intern(key.left), p.intern(key.right)
			f = f.With([]formula{key.left, key.right})
		}
	}
	if p.copies[key] == nil {
		p.copies[key] = f
	}
	return p.copies[key]
}

func (p *prover) not(f formula) formula { return p.intern(p.Not(f)) }

// unfolded returns the definition of A − B.
func (p *prover) unfolded(f formula) formula {
	return p.intern(p.Not(p.Implies(p.Not(f.Args[1]), p.Not(f.Args[0]))))
}

// needs returns the assumptions that a proof uses.
func (p *prover) needs(q *proof) map[formula]bool {
	if p.needing[q] == nil {
		all := map[formula]bool{}
		if q.Rule == "Axm" {
			all[p.intern(q.Formula)] = true
		}
		for i, premise := range q.Premises {
			for f := range p.needs(premise) {
				if p.spend(1); q.Assumed == nil || q.Assumed[i] == nil || p.intern(q.Assumed[i]) != f {
					all[f] = true
				}
			}
		}
		p.needing[q] = all
	}
	return p.needing[q]
}

// A fact is a formula that is proved, or one whose proof would be turned into a proof of ⊥.
type fact struct {
	formula
	proof  *proof
	denial func(*proof) *proof
}

// A branch has the facts so far, and those that have yet to be split.
type branch struct {
	proved, denied map[formula]fact
	waiting        []fact
}

func (p *prover) assumed(f formula) fact { return fact{formula: f, proof: natural.Axiom(f)} }

// refute proves ⊥ from a branch with more facts, or fails with a countermodel.
func (p *prover) refute(b branch, facts ...fact) *proof {
	p.spend(10 + len(b.proved) + len(b.denied))
	b = branch{maps.Clone(b.proved), maps.Clone(b.denied), slices.Clone(b.waiting)}
	for ; len(facts) > 0; facts = facts[1:] {
		f := facts[0]
		ours, theirs := b.proved, b.denied
		if f.proof == nil {
			ours, theirs = theirs, ours
		}
		if _, old := ours[f.formula]; old {
			continue
		}
		ours[f.formula] = f
		if _, clash := theirs[f.formula]; clash {
			return b.denied[f.formula].denial(b.proved[f.formula].proof)
		}
		switch {
		case f.proof != nil && build.Is(f.formula, "⊥"):
			return f.proof
		case len(f.Args) == 0:
		case build.Is(f.formula, "A − B") && f.proof != nil:
			facts = append(facts, fact{formula: p.unfolded(f.formula), proof: natural.By("MIN", p.unfolded(f.formula), f.proof)})
		case build.Is(f.formula, "A − B"):
			facts = append(facts, fact{formula: p.unfolded(f.formula), denial: func(q *proof) *proof { return f.denial(natural.By("MIN", f.formula, q)) }})
		case build.Is(f.formula, "A ∧ B") && f.proof != nil:
			facts = append(facts, fact{formula: f.Args[0], proof: natural.First(f.proof)}, fact{formula: f.Args[1], proof: natural.Second(f.proof)})
		case build.Is(f.formula, "A ∨ B") && f.proof == nil:
			facts = append(facts, fact{formula: f.Args[0], denial: func(q *proof) *proof { return f.denial(p.Left(q, f.Args[1])) }},
				fact{formula: f.Args[1], denial: func(q *proof) *proof { return f.denial(p.Right(f.Args[0], q)) }})
		case natural.Negated(f.formula) != nil && f.proof != nil:
			facts = append(facts, fact{formula: f.Args[0], denial: func(q *proof) *proof { return natural.Apply(f.proof, q) }})
		default:
			b.waiting = append(b.waiting, f)
		}
	}
	return p.split(b)
}

// sides returns the two cases of a fact, as formulas that are true or false in them.
func sides(f fact) (first, second bool) {
	if build.Is(f.formula, "A ⊃ B") {
		return f.proof == nil, f.proof != nil
	}
	return f.proof != nil, f.proof != nil
}

// split refutes a branch by the cases of one waiting fact.
func (p *prover) split(b branch) *proof {
	best := p.narrowest(b)
	if best < 0 {
		build.Fail(countermodel(p.goals, func(x formula) bool { return b.proved[p.intern(x)].proof != nil }))
	}
	f := b.waiting[best]
	b.waiting = slices.Delete(slices.Clone(b.waiting), best, best+1)
	left, right := f.Args[0], f.Args[1]
	switch {
	case build.Is(f.formula, "A ∨ B"):
		var cases []*proof
		for _, side := range f.Args {
			if cases = append(cases, p.refute(b, p.assumed(side))); !p.needs(cases[len(cases)-1])[side] {
				return cases[len(cases)-1]
			}
		}
		return natural.Cases(f.proof, cases[0], cases[1])
	case build.Is(f.formula, "A ∧ B"):
		var parts []*proof
		for _, side := range f.Args {
			q, absurd := p.establish(b, side)
			if parts = append(parts, q); absurd != nil {
				return absurd
			}
		}
		return f.denial(p.Pair(parts[0], parts[1]))
	case f.proof != nil:
		q, absurd := p.establish(b, left)
		if absurd != nil {
			return absurd
		}
		return p.refute(b, fact{formula: right, proof: natural.Apply(f.proof, q)})
	}
	q, absurd := p.establish(b, right, p.assumed(left))
	if absurd != nil && !p.needs(absurd)[left] {
		return absurd
	}
	return f.denial(p.Assume(left, q))
}

// narrowest returns the place of the waiting fact that leaves the fewest open cases, or -1 if all are settled.
func (p *prover) narrowest(b branch) int {
	best, least := -1, 0
	for i, f := range b.waiting {
		first, second := sides(f)
		cases, settled := 2, 0
		for side, isTrue := range []bool{first, second} {
			_, proved := b.proved[f.Args[side]]
			if _, denied := b.denied[f.Args[side]]; isTrue && denied || !isTrue && proved {
				cases -= 2
			} else if proved || denied {
				settled++
			}
		}
		if f.proof == nil && build.Is(f.formula, "A ⊃ B") {
			cases, settled = min(cases, 1), settled-1
		}
		if p.spend(1); settled <= 0 && (best < 0 || cases < least) {
			best, least = i, cases
		}
	}
	return best
}

// establish proves a formula by refuting its negation. If the refutation has no use for that, it is returned too.
func (p *prover) establish(b branch, f formula, facts ...fact) (q, absurd *proof) {
	if build.Is(f, "⊥") {
		absurd = p.refute(b, facts...)
		return absurd, absurd
	}
	not := p.not(f)
	r := p.refute(b, append(facts, fact{formula: f, denial: func(q *proof) *proof { return natural.Apply(natural.Axiom(not), q) }})...)
	switch {
	case !p.needs(r)[not]:
		return natural.By("⊥E", f, r), r
	case r.Rule == "⊃E" && r.Premises[0].Rule == "Axm" && p.intern(r.Premises[0].Formula) == not && !p.needs(r.Premises[1])[not]:
		return r.Premises[1], nil
	}
	return p.Absurd(f, r), nil
}

// Natural returns a proof of a formula from hypotheses. It fails with a [*Countermodel] if there is none.
func Natural(logic *natural.Logic, hypotheses []formula, goal formula) *proof {
	p := &prover{Logic: logic, budget: budget(build.Fuel(tableauFuel, logic.Effort)), copies: map[shape]formula{}, needing: map[*proof]map[formula]bool{}, tables: map[formula]*table{}}
	var facts []fact
	for _, h := range hypotheses {
		if h.Kind != derivation.Schematic {
			p.goals, facts = append(p.goals, p.intern(h)), append(facts, p.assumed(p.intern(h)))
		}
	}
	goal = p.intern(goal)
	p.goals = append(p.goals, goal)
	long, _ := p.establish(branch{proved: map[formula]fact{}, denied: map[formula]fact{}}, goal, facts...)
	if short := p.shortest(p.goals[:len(facts)], goal); short != nil {
		return short
	}
	return long
}
