package exercise

// Random derivations become candidates if they are of the right size, have no idle part and no short cut.

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/internal/generate"
	"github.com/deriv/deriv/proofs/internal/search"
)

// One round grows so many derivations, and more for each exercise that is wanted.
const grownInARound, grownForEach, mostRounds = 1500, 30, 6

// gather returns distinct candidates: the least blemished of each round, until there are enough to choose from.
func (b *brief) gather(wanted int, random *rand.Rand) (pool []Exercise) {
	enough := 15 + 3*wanted
	seen, kept := map[uint64]bool{}, map[string]bool{}
	for round := 0; round < mostRounds && len(pool) < 2*wanted; round++ {
		var grown []*derivation.Step
		blemishes := map[*derivation.Step]float64{}
		for range grownInARound + grownForEach*wanted {
			if s := search.Grow(b.growth(random), random); s != nil && !seen[s.Judgment.Hash()] && b.suits(s, 2*b.leeway()) {
				seen[s.Judgment.Hash()], blemishes[s] = true, b.blemishes(s)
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

func (b *brief) growth(random *rand.Rand) search.Growth {
	g := search.Growth{
		System: b.system, Goal: b.goal(random), Steps: b.steps + random.IntN(2+b.steps/3), Direct: true, BaseTypes: !b.isLogic() && random.IntN(3) > 0,
		Without: b.system.Properties.Without, Favoured: append(slices.Clip(b.using), b.rules[random.IntN(len(b.rules))]),
	}
	// Constants are the easy way to close a branch, so most attempts go without the rules that give them.
	if random.IntN(4) > 0 {
		g.Without = slices.Concat(g.Without, b.constantRules)
	}
	return g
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
	solution := grown
	for _, decide := range []decider{nil, b.decide} {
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
func (b *brief) leeway() int { return 1 + b.steps/6 }

func distance(a, b int) int { return max(a-b, b-a) }

// shortCut returns the goal in which a shorter solution may lie.
func (b *brief) shortCut(judgment *derivation.Term) *derivation.Term {
	if b.ask == AskTerm {
		return b.question(judgment)
	}
	return judgment
}

// effort is the part of the usual budget that the search may spend on a short cut.
const effort = 0.002

// solve returns a derivation if one is quickly found, and else nil.
func (b *brief) solve(goal *derivation.Term, decide decider) *derivation.Step {
	root := &derivation.Step{Judgment: goal}
	solutions, err := search.Solve(search.Problem{
		System: b.system, Root: root, Effort: effort, Decide: decide,
		Readings: func(*derivation.Step) []*derivation.Term { return []*derivation.Term{goal} },
	})
	if err != nil {
		return nil
	}
	return solutions[root].Step
}

func (b *brief) usesAll(root *derivation.Step) bool {
	missing := slices.Clone(b.using)
	for s := range root.All() {
		missing = slices.DeleteFunc(missing, func(r *derivation.Rule) bool { return r == b.system.Rule(s.Rule) })
	}
	return len(missing) == 0
}

// hasIdleName reports whether what is given has a variable that is bound and never used, or that occurs only once.
func (b *brief) hasIdleName(judgment *derivation.Term) bool {
	type name struct {
		sort *derivation.Sort
		text string
	}
	times, vacuous := map[name]int{}, false
	for i, part := range judgment.Args {
		if b.evaluates && slices.Contains(b.results, i) {
			continue
		}
		printer.Style{System: b.system}.Abbreviated(part).Walk(func(t *derivation.Term) bool {
			vacuous = vacuous || bindsInVain(t)
			if t.Kind == derivation.Variable && !isLabel(b.system, t.Sort) {
				times[name{t.Sort, t.Name}]++
			}
			return true
		})
	}
	return vacuous || slices.Contains(slices.Collect(maps.Values(times)), 1)
}

func bindsInVain(t *derivation.Term) bool {
	return t.Kind == derivation.Node && slices.ContainsFunc(t.Form.Binders, func(b derivation.Binder) bool {
		x := t.Args[b.Slot]
		return x.Kind == derivation.Variable && !slices.ContainsFunc(b.Scope, func(i int) bool { return derivation.Free(t.Args[i]).Has(x) })
	})
}

// isLabel reports whether names of a sort are neither bound, nor terms, nor types.
func isLabel(system *derivation.System, sort *derivation.Sort) bool {
	return !sort.Bindable && !slices.ContainsFunc(system.Sorts, func(s *derivation.Sort) bool { return s.Kind == derivation.Trees && s.Has(sort) })
}

// hasIdleHypothesis reports whether a goal of logic, or one that asks for a term, can be met with an entry less.
func (b *brief) hasIdleHypothesis(judgment *derivation.Term) bool {
	if !b.isLogic() {
		return false
	}
	goal := b.shortCut(judgment)
	for _, i := range generate.Slots(b.form, derivation.ContextRole) {
		context := goal.Args[i]
		for k := range context.Args {
			if b.solve(generate.With(goal, i, context.With(slices.Delete(slices.Clone(context.Args), k, k+1))), b.decide) != nil {
				return true
			}
		}
	}
	return false
}

// readsBack reports whether the kernel passes a derivation, and its conclusion means the same once it is printed.
func (b *brief) readsBack(root *derivation.Step) bool {
	readings, err := b.notation.Goal(&derivation.Source{Text: printer.Style{System: b.system}.Term(root.Judgment)})
	return err == nil && len(readings) > 0 && derivation.Equal(readings[0], root.Judgment) && checker.New(b.system).Refused(root) == nil
}
