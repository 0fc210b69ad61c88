package exercise

// Of the candidates, those are taken that have the fewest blemishes, and that differ most from each other.

import (
	"math/rand/v2"
	"slices"

	"github.com/deriv/deriv/derivation"
)

// ofOneSize keeps the candidates of the size nearest to a number of steps that enough of them have, or else of the commonest.
func ofOneSize(pool []Exercise, steps, enough int) []Exercise {
	sizes := map[int]int{}
	for _, e := range pool {
		sizes[e.Solution.Count()]++
	}
	chosen := steps
	rank := func(size int) []int { return []int{min(sizes[size], enough), -distance(size, steps), size} }
	for size := range sizes {
		if slices.Compare(rank(size), rank(chosen)) > 0 {
			chosen = size
		}
	}
	return slices.DeleteFunc(pool, func(e Exercise) bool { return e.Solution.Count() != chosen })
}

// best returns up to so many of a pool. If they are to be varied, a rule counts against a candidate for each one taken that has it.
func (b *brief) best(pool []Exercise, wanted int, varied bool, random *rand.Rand) (taken []Exercise) {
	type scored struct {
		Exercise
		rules   []string
		blemish float64
	}
	var left []scored
	for _, e := range pool {
		left = append(left, scored{e, rulesOf(e.Solution), b.blemishes(e.Solution) + chance*random.Float64()/2})
	}
	had := map[string]int{}
	cost := func(c scored) float64 {
		repeats := 0
		for _, rule := range c.rules {
			repeats += had[rule]
		}
		return c.blemish + 4*float64(repeats)/float64(len(c.rules)*(1+len(taken)))
	}
	for len(taken) < wanted && len(left) > 0 {
		least := 0
		for i := range left {
			if cost(left[i]) < cost(left[least]) {
				least = i
			}
		}
		for _, rule := range left[least].rules {
			if varied {
				had[rule]++
			}
		}
		taken, left = append(taken, left[least].Exercise), slices.Delete(left, least, least+1)
	}
	return taken
}

func rulesOf(root *derivation.Step) (rules []string) {
	for s := range root.All() {
		if !slices.Contains(rules, s.Rule) {
			rules = append(rules, s.Rule)
		}
	}
	return rules
}
