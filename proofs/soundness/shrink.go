package soundness

// A counterexample is made smaller by taking a later term of its run, or by putting in place of
// a subterm one of its own parts or a constant, for as long as the result has a type and the same fault.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/generate"
)

// So many smaller terms are tried in all.
const mostShrinkings = 1500

func (t *tester) shrink(c *Counterexample) *Counterexample {
	if c.judgment == nil || c.Property == derivation.Consistency {
		return c
	}
	undecided := t.report.Undecided
	for left, shrunk := mostShrinkings, true; shrunk && left > 0; {
		shrunk = false
		for _, term := range t.smallerThan(c) {
			if left--; left < 0 {
				break
			}
			if smaller := t.sameFault(c, term); smaller != nil {
				c, shrunk = smaller, true
				break
			}
		}
	}
	t.report.Undecided = undecided
	return c
}

// smallerThan returns the terms to try, smallest first.
func (t *tester) smallerThan(c *Counterexample) []*derivation.Term {
	subject := subjectOf(c.judgment.Form)
	term, sort := c.judgment.Args[subject], c.judgment.Form.Slots[subject].Sort
	all := t.replacements(term, sort)
	if c.relation != nil {
		moves, _ := c.relation.next(t.system, c.relation.start(term), true)
		for _, m := range moves {
			all = append(all, m.to[0])
		}
	}
	all = slices.DeleteFunc(all, func(other *derivation.Term) bool {
		return other.Size() >= term.Size() || other.Flawed() || !sort.Has(other.Sort)
	})
	slices.SortStableFunc(all, func(a, b *derivation.Term) int { return a.Size() - b.Size() })
	return all
}

// replacements returns a term of a sort with one of its subterms replaced, in each way.
func (t *tester) replacements(term *derivation.Term, sort *derivation.Sort) (all []*derivation.Term) {
	if len(term.Args) == 0 {
		return nil
	}
	term.Walk(func(part *derivation.Term) bool {
		if part != term && sort.Has(part.Sort) {
			all = append(all, part)
		}
		return true
	})
	all = append(all, t.constants(sort)...)
	for i, part := range term.Args {
		within := term.Sort.Entry
		if term.Kind == derivation.Node {
			within = term.Form.Slots[i].Sort
		} else {
			all = append(all, term.With(slices.Delete(slices.Clone(term.Args), i, i+1)))
		}
		for _, smaller := range t.replacements(part, within) {
			all = append(all, generate.With(term, i, smaller))
		}
	}
	return all
}

func (t *tester) constants(sort *derivation.Sort) (all []*derivation.Term) {
	for _, member := range t.system.Sorts {
		if !sort.Has(member) {
			continue
		}
		if member.Kind == derivation.Integers && !member.Decimal {
			all = append(all, derivation.Leaf(derivation.Integer, member, "0"))
		}
		for _, f := range member.Forms {
			if len(f.Slots) == 0 && f.Operation == derivation.Construct && f.Expansion == nil {
				all = append(all, derivation.New(f))
			}
		}
	}
	return all
}

// sameFault returns the counterexample that a term makes, at its most general type or at the old one, or nil.
func (t *tester) sameFault(c *Counterexample, term *derivation.Term) *Counterexample {
	subject := subjectOf(c.judgment.Form)
	for _, goal := range []*derivation.Term{generate.Goal(c.judgment.Form, isClosed(c.judgment)), c.judgment} {
		root, err := derive(t.system, generate.With(goal, subject, term))
		if err != nil {
			continue
		}
		var found *Counterexample
		if c.relation == nil {
			found = t.secondType(root)
		} else {
			found = t.run(c.relation, root, root.Judgment.Args[subject])
		}
		if found != nil && found.Property == c.Property {
			return found
		}
	}
	return nil
}
