package exercise

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/generate"
	"github.com/deriv/deriv/proofs/internal/search"
)

// The derivations to choose from are grown at random, each from a part of the rules, so that they differ in kind.

// grow returns a derivation, or nil. Where the system has types, only typed terms are evaluated.
func (b *brief) grow(random *rand.Rand) *derivation.Step {
	if b.typing == nil {
		return search.Grow(b.growth(random), random)
	}
	typed := search.Grow(search.Growth{
		System: b.system, Goal: generate.Goal(b.typing, true), Steps: 3 + b.steps/2 + random.IntN(b.steps+3), BaseTypes: true,
		Redexes: b.evaluated(random), Without: b.system.Properties.Without,
	}, random)
	if typed == nil {
		return nil
	}
	goal := generate.With(b.goal(random), b.terms[0], typed.Judgment.Args[generate.Slots(b.typing, derivation.TermRole)[0]])
	if b.hasIdleName(goal) {
		return nil
	}
	return b.solve(goal, nil)
}

// evaluated returns the shapes of term that the demanded rules, and a few others, evaluate.
func (b *brief) evaluated(random *rand.Rand) (patterns []*derivation.Clause) {
	for _, rule := range append(slices.Clip(b.using), b.anyRule(random), b.anyRule(random)) {
		c := rule.Cases[random.IntN(len(rule.Cases))]
		if c.Conclusion.Form == b.form && !c.Dotted() && c.Conclusion.Args[b.terms[0]].Kind == derivation.Node {
			patterns = append(patterns, &derivation.Clause{Conclusion: c.Conclusion.Args[b.terms[0]], Metas: c.Metas})
		}
	}
	return patterns
}

func (b *brief) anyRule(random *rand.Rand) *derivation.Rule {
	return b.rules[random.IntN(len(b.rules))]
}

func (b *brief) growth(random *rand.Rand) search.Growth {
	g := search.Growth{
		System: b.system, Goal: b.goal(random), Steps: b.steps + random.IntN(2+b.steps/3), Direct: true, BaseTypes: !b.isLogic() && random.IntN(3) > 0,
		Without: slices.Clone(b.system.Properties.Without), Favoured: append(slices.Clip(b.favoured), b.anyRule(random)),
	}
	if b.evaluates && len(b.using) > 0 {
		g.Redexes = b.evaluated(random)
	}
	// Constants are the easy way to close a branch, so most attempts go without the rules that give them.
	if random.IntN(4) > 0 {
		g.Without = append(g.Without, b.constantRules...)
	}
	// The later a rule stands in its file, the more often it is left out.
	for i, rule := range b.rules {
		if len(rule.Cases[0].Premises) > 0 && !slices.Contains(g.Favoured, rule) && random.IntN(len(b.rules)) < i {
			g.Without = append(g.Without, rule)
		}
	}
	return g
}

// goal returns a judgment to grow. A typing has at most one context with entries.
// An evaluation starts from a store that is empty, or has a few numbers.
func (b *brief) goal(random *rand.Rand) *derivation.Term {
	goal := generate.Goal(b.form, !b.evaluates && random.IntN(2) == 0)
	for i, slot := range b.form.Slots {
		switch {
		case slot.Sort.Kind != derivation.Collections || slices.Contains(b.results, i) || len(b.terms) == 0:
		case b.evaluates:
			goal = generate.With(goal, i, store(slot.Sort, 1+random.IntN(2), random))
		case i > 0 && b.form.Slots[0].Sort.Kind == derivation.Collections:
			goal = generate.With(goal, i, derivation.Collect(slot.Sort))
		}
	}
	return goal
}

// store returns so many entries, if an entry is a name with a number, and else none.
func store(sort *derivation.Sort, size int, random *rand.Rand) *derivation.Term {
	var entries []*derivation.Term
	for _, f := range sort.Entry.Forms {
		if len(f.Slots) == 2 && f.Slots[0].Sort.Kind == derivation.Names && f.Slots[1].Sort.Kind == derivation.Integers && entries == nil {
			for _, name := range []string{"x", "y"}[:size] {
				entries = append(entries, derivation.New(f, derivation.Leaf(derivation.Variable, f.Slots[0].Sort, f.Slots[0].Sort.Sigil+name),
					derivation.Leaf(derivation.Integer, f.Slots[1].Sort, strconv.Itoa(1+random.IntN(5)))))
			}
		}
	}
	return derivation.Collect(sort, entries...)
}
