package exercise

// Random derivations become candidates if they are of the right size, have no idle part and no short cut.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/internal/search"
)

// A round grows so many derivations for each of the first few exercises that are wanted, and so many for each of the rest.
const firstFew, grownForFirst, grownForRest, mostRounds = 6, 400, 30, 6

// chance is the most that is added at random to a derivation's blemishes, so that seeds differ even in a small system.
const chance = 2

// gather returns distinct candidates: the least blemished of each round, until there are enough to choose from.
func (b *brief) gather(wanted int, random *rand.Rand) (pool []Exercise) {
	enough := 2*min(wanted, firstFew) + 3*wanted
	seen, kept := map[uint64]bool{}, map[string]bool{}
	for round := 0; round < mostRounds && len(pool) < 2*wanted; round++ {
		var grown []*derivation.Step
		blemishes := map[*derivation.Step]float64{}
		for range grownForFirst*min(wanted, firstFew) + grownForRest*max(0, wanted-firstFew) {
			if s := b.grow(random); s != nil && !seen[s.Judgment.Hash()] && b.suits(s, 2+b.leeway()) {
				seen[s.Judgment.Hash()], blemishes[s] = true, b.blemishes(s)+chance*random.Float64()
				grown = append(grown, s)
			}
		}
		slices.SortStableFunc(grown, func(x, y *derivation.Step) int { return cmp.Compare(blemishes[x], blemishes[y]) })
		for _, s := range grown {
			if len(pool) == enough {
				break
			}
			if e, ok := b.candidate(s); ok {
				if text := (printer.Style{System: b.system}).Term(e.Goal); !kept[text] {
					kept[text], pool = true, append(pool, e)
				}
			}
		}
	}
	return pool
}

// suits reports whether a derivation has the demanded rules, no idle name, and at most so many steps too many.
func (b *brief) suits(root *derivation.Step, excess int) bool {
	return root.Count() >= b.steps-b.leeway() && root.Count() <= b.steps+excess && b.usesAll(root) &&
		!search.HasEmptyPart(root.Judgment) && !b.hasIdleName(root.Judgment)
}

func (b *brief) candidate(grown *derivation.Step) (Exercise, bool) {
	if b.hasIdleHypothesis(grown.Judgment) {
		return Exercise{}, false
	}
	// A student may take the shortest way, so it is the one that must be long enough, and have the rules.
	solution, deciders := grown, []decider{nil}
	if b.decide != nil {
		deciders = append(deciders, b.decide)
	}
	for _, decide := range deciders {
		if other := b.solve(b.shortCut(grown.Judgment), decide); other != nil && other.Count() < solution.Count() {
			solution = other
		}
	}
	if !b.suits(solution, b.leeway()) {
		return Exercise{}, false
	}
	for _, s := range []*derivation.Step{b.renamed(solution), solution} {
		if b.readsBack(s) {
			return Exercise{b.question(s.Judgment), s}, true
		}
	}
	return Exercise{}, false
}

// leeway is how far a solution may be from the steps that were asked for.
func (b *brief) leeway() int { return max(1, b.steps/5) }

func distance(a, b int) int { return max(a-b, b-a) }

// shortCut returns the goal in which a shorter solution may lie.
func (b *brief) shortCut(judgment *derivation.Term) *derivation.Term {
	if b.ask == AskTerm {
		return b.question(judgment)
	}
	return judgment
}

// shortCutBudget is what the search may spend on a short cut.
var shortCutBudget = search.Budget{Following: 120_000, Coercing: 20_000, Deepening: 30_000}

// solve returns a derivation if one is quickly found, and else nil.
func (b *brief) solve(goal *derivation.Term, decide decider) *derivation.Step {
	problem := search.Open(b.system, shortCutBudget, goal)
	problem.Decide = decide
	solutions, err := search.Solve(problem)
	if err != nil {
		return nil
	}
	return solutions[problem.Root].Step
}

func (b *brief) usesAll(root *derivation.Step) bool {
	missing := slices.Clone(b.using)
	for s := range root.All() {
		missing = slices.DeleteFunc(missing, func(r *derivation.Rule) bool { return r == b.system.Rule(s.Rule) })
	}
	return len(missing) == 0
}

// readsBack reports whether the kernel passes a derivation, and its conclusion means the same once it is printed.
func (b *brief) readsBack(root *derivation.Step) bool {
	readings, err := b.notation.Goal(&derivation.Source{Text: printer.Style{System: b.system}.Term(root.Judgment)})
	return err == nil && len(readings) > 0 && derivation.Equal(readings[0], root.Judgment) && checker.New(b.system).Refused(root) == nil
}
