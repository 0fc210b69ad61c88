package exercise

import (
	"maps"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/internal/generate"
)

// An idle part is one that an exercise could do without.

// hasIdleName reports whether what is given has a variable that is bound and never used, or that occurs only once.
func (b *brief) hasIdleName(judgment *derivation.Term) bool {
	given := b.given(judgment)
	return slices.Contains(b.occurrences(given), 1) || slices.ContainsFunc(given, bindsInVain)
}

// given returns the parts of a judgment as they are printed, but for the results of an evaluation.
func (b *brief) given(judgment *derivation.Term) (parts []*derivation.Term) {
	for i, part := range judgment.Args {
		if !b.evaluates || !slices.Contains(b.results, i) {
			parts = append(parts, printer.Style{System: b.system}.Abbreviated(part))
		}
	}
	return parts
}

// occurrences returns how many times each variable occurs in what is given, in no order.
func (b *brief) occurrences(given []*derivation.Term) []int {
	type name struct {
		sort *derivation.Sort
		text string
	}
	times := map[name]int{}
	for _, part := range given {
		part.Walk(func(t *derivation.Term) bool {
			if t.Kind == derivation.Variable && !isLabel(b.system, t.Sort) {
				times[name{t.Sort, t.Name}]++
			}
			return true
		})
	}
	return slices.Collect(maps.Values(times))
}

func bindsInVain(t *derivation.Term) bool {
	return slices.ContainsFunc(t.Args, bindsInVain) || t.Kind == derivation.Node && slices.ContainsFunc(t.Form.Binders, func(b derivation.Binder) bool {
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
