package search

import (
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
)

// instantiate makes t an instance of a scheme. A scheme that is unknown becomes
// t itself, which is why the entries inferred for a context are monomorphic.
func (s *solver) instantiate(scheme, t term) bool {
	s.monomorphic = s.monomorphic || slices.ContainsFunc(s.Root.Judgment.Args, func(a term) bool { return a.Open() && a.Sort.Role == derivation.ContextRole })
	variables, body := checker.Quantified(s.resolve(scheme))
	if len(variables) > 0 {
		images := make([]term, len(variables))
		for i := range images {
			images[i] = s.fresh(t.Sort)
		}
		s.spend(body.Size())
		body = derivation.Replace(body, variables, images)
	}
	return s.agree(body, t)
}

// generalise quantifies all that is free or unknown in t and not in the context.
func (s *solver) generalise(scheme, t, context term) bool {
	sort := scheme.Sort
	scheme, t, context = s.resolve(scheme), s.resolve(t), s.resolve(context)
	if s.round == outlining && (t.Pattern() || context.Pattern()) {
		return true
	}
	if !isUnknown(scheme) {
		// The scheme is given, and may tell what t is. If not, the kernel compares the two.
		if _, body := checker.Quantified(scheme, context); t.Pattern() {
			if before := s.mark(); !s.unify(body, t) {
				s.undo(before)
				s.guessed = true
			}
		}
		return true
	}
	at := slices.IndexFunc(sort.Forms, func(f *derivation.Form) bool { return len(f.Binders) == 1 && len(f.Slots) == 2 })
	if at < 0 {
		return s.unify(scheme, t)
	}
	form := sort.Forms[at]
	slot := form.Binders[0].Slot
	list, names := form.Slots[slot].Sort, form.Slots[slot].Sort
	if list.Kind == derivation.Collections {
		names = list.KeySort()
	}
	fixed := s.unquantifiable(t, context)
	for _, x := range s.unknownsOf(t) {
		if !fixed[x.Index] && x.Sort.Has(names) {
			s.assign(x, s.placeholder(names))
		}
	}
	t = s.resolve(t)
	s.spend(3 * (t.Size() + context.Size()))
	inContext := derivation.Free(context)
	variables := slices.DeleteFunc(derivation.Free(t).List(), func(x term) bool { return x.Sort != names || inContext.Has(x) })
	if list != names && len(variables) > 0 {
		variables = []term{derivation.Collect(list, variables...)}
	}
	for _, x := range slices.Backward(variables) {
		args := []term{t, t}
		args[slot] = x
		t = derivation.New(form, args...)
	}
	return s.unify(scheme, t)
}

// unquantifiable returns the unknowns that a scheme for t must leave as they are, by their indexes.
func (s *solver) unquantifiable(t, context term) map[int32]bool {
	fixed := map[int32]bool{}
	for _, x := range s.unknownsOf(context) {
		fixed[x.Index] = true
	}
	// Another context, such as a store typing, may yet need what the rule would let be quantified.
	for _, part := range s.resolve(s.at.judgment).Args {
		for _, x := range s.unknownsOf(part) {
			if part.Sort.Role == derivation.ContextRole && !fixed[x.Index] && s.occurs(x, t) {
				fixed[x.Index], s.guessed = true, true
			}
		}
	}
	return fixed
}
