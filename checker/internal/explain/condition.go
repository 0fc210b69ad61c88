package explain

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// A failure is a side condition that does not hold, with the values of those arguments that have one.
type failure struct {
	*scene
	args, in []*derivation.Term
}

func (s *scene) condition() finding {
	c := s.Pattern
	if c.Form.Operation == derivation.Not {
		return finding{"side-condition", s.rule + " needs " + s.pattern(c.Args[0]) + " not to hold, but it does", s.valueMarks(c)}
	}
	f := failure{s, c.Args, make([]*derivation.Term, len(c.Args))}
	for i, a := range c.Args {
		if f.in[i] = s.kernel.Evaluate(a, s.Values); f.in[i] == nil && s.known(a) {
			return s.undefined(a)
		}
	}
	if c.Form.Operation == derivation.Function {
		return s.undefined(c)
	}
	need, marks := f.words(c.Form.Operation)
	if marks == nil {
		marks = s.valueMarks(c)
	}
	return finding{"side-condition", s.rule + " needs " + need, marks}
}

// value quotes an argument, as far as it is known.
func (f failure) value(i int) string {
	if f.in[i] == nil {
		return f.pattern(f.args[i])
	}
	return f.show(f.in[i])
}

// part returns where an argument was found in the step.
func (f failure) part(i int) int {
	if p := f.args[i]; p.Kind == derivation.Meta {
		return f.Parts[p.Index]
	}
	return 0
}

func (f failure) at(i int, text string) derivation.Mark { return f.mark(f.in[i], f.part(i), text) }

func marks(list ...derivation.Mark) []derivation.Mark { return list }

// words says what a condition needs and why the step falls short.
func (f failure) words(op derivation.Operation) (string, []derivation.Mark) {
	switch op {
	case derivation.Differs:
		return "two " + f.noun(f.args[0]) + "s that differ, but both are " + f.value(0), nil
	case derivation.Lookup:
		return f.lookup()
	case derivation.Included:
		return f.inclusion()
	case derivation.Member:
		return f.membership()
	case derivation.Permutes:
		return f.value(0) + " to be a permutation of " + f.value(1) + ", but their entries differ", nil
	case derivation.Converts:
		return "two " + f.noun(f.args[0]) + "s that reduce to the same, but " + f.value(0) + " and " + f.value(1) + " have different normal forms", nil
	case derivation.Restricted:
		return f.restriction()
	case derivation.IsFree:
		return f.value(0) + " to be free in " + f.value(1) + ", but it is not", nil
	case derivation.NotFree:
		return f.value(0) + " not to be free in the " + f.noun(f.args[1]) + ", but it is free in " + f.value(1), nil
	case derivation.InDomain:
		return f.value(0) + " to be in the " + f.in[1].Sort.Name + ", but it is not", nil
	case derivation.NotInDomain:
		entry := f.work.Lookup(f.in[1], f.in[0])
		return f.value(0) + " to be new to the " + f.in[1].Sort.Name + ", but it already has " + f.show(entry), marks(f.mark(entry, f.part(1), ""))
	case derivation.Scoped:
		free := f.work.Free(f.in[0]).List()
		x := free[slices.IndexFunc(free, func(x *derivation.Term) bool {
			return x.Sort == f.in[1].Sort.KeySort() && f.work.Lookup(f.in[1], x) == nil
		})]
		return "each variable of " + f.value(0) + " to be in the " + f.in[1].Sort.Name + ", but " + f.show(x) + " is not",
			marks(f.mark(x, f.part(0), "this is used here"), f.at(1, "but it is not here"))
	case derivation.Instance:
		need := "an instance of " + f.value(0) + f.declared(f.in[0]) + ", but " + f.value(1) + " is not one"
		if quantified, _ := f.kernel.Quantified(f.in[0]); len(quantified) == 0 && len(f.work.Free(f.in[0]).List()) > 0 {
			need += "; only quantified variables can be replaced, and this has none"
		}
		return need, marks(f.at(1, "this is not an instance"), f.at(0, "of this"))
	case derivation.Generalises:
		return f.generalisation()
	case derivation.Rewrites:
		return f.rewriting()
	case derivation.Equals:
		return f.value(0) + " and " + f.value(1) + " to be equal, but they are not", nil
	case derivation.Sum, derivation.Difference, derivation.Product:
		if result := f.satisfying(f.args[0]); result != nil && f.in[0] != nil && !f.NoHints {
			return "the right result, but " + f.pattern(f.Pattern) + " is false: it comes to " + f.show(result), marks(f.at(0, "this should be "+f.show(result)))
		}
		return "the right result, but " + f.pattern(f.Pattern) + " is false", nil
	}
	return "its side condition to hold, but " + f.pattern(f.Pattern) + " is false", nil
}

func (f failure) lookup() (string, []derivation.Mark) {
	sort, x := f.in[0].Sort, f.value(1)
	entry := f.work.Lookup(f.in[0], f.in[1])
	if i := slices.IndexFunc(f.in[0].Args, func(e *derivation.Term) bool { return e.Kind == derivation.Schematic }); entry == nil && i >= 0 && sort.Update != nil {
		return x + " to be in the " + sort.Name + ", but nothing is known of what " + f.show(f.in[0].Args[i]) + " has", marks(f.at(1, "the "+sort.Name+" does not show this"))
	}
	if entry == nil {
		return x + " to be in the " + sort.Name + ", but it has no entry for " + x, marks(f.at(1, "this is not in the "+sort.Name))
	}
	which := "its entry is "
	if slices.IndexFunc(f.in[0].Args, func(e *derivation.Term) bool { return f.work.Equal(sort.KeyOf(e), f.in[1]) }) != slices.Index(f.in[0].Args, entry) {
		which = "its last entry, which hides the earlier ones, is "
	}
	return x + " to have " + f.value(2) + " in the " + sort.Name + ", but " + which + f.show(entry),
		marks(f.at(2, "this is "+f.value(2)), f.mark(entry, f.part(0), "but the "+sort.Name+" says this"))
}

func (f failure) membership() (string, []derivation.Mark) {
	sort := f.in[1].Sort
	need := f.value(0) + " in the " + sort.Name + ", but "
	for _, e := range slices.Backward(f.in[1].Args) {
		if f.in[0] != nil && f.work.Equal(sort.Declares(e), sort.Declares(f.in[0])) {
			return need + "the entry that counts for " + f.show(sort.Declares(e)) + " is " + f.show(e), marks(f.mark(e, f.part(1), "the "+sort.Name+" says this"))
		}
	}
	return need + "it has no such entry", nil
}

// declared says which entry of the conclusion's context a type comes from, if one does.
func (s *scene) declared(t *derivation.Term) string {
	for _, c := range s.parts[0].Args {
		for _, e := range c.Args {
			if c.Kind == derivation.Collection && slices.Contains(e.Args, t) {
				return ", from the last entry for " + s.show(c.Sort.KeyOf(e))
			}
		}
	}
	return ""
}

// absent returns an entry of a that b lacks, or nil.
func (e *Explainer) absent(a, b *derivation.Term) *derivation.Term {
	index := e.work.Index(b)
	if i := slices.IndexFunc(a.Args, func(e *derivation.Term) bool { return !index.Has(e) }); i >= 0 {
		return a.Args[i]
	}
	return nil
}

func (f failure) inclusion() (string, []derivation.Mark) {
	from, to := f.where(f.part(0)), f.where(f.part(1))
	e := f.absent(f.in[0], f.in[1])
	if e == nil {
		return "the entries of " + from + " to be kept, each as often and in its order, in " + to, nil
	}
	return "each entry of " + from + " to be in " + to + " too, but " + to + " lacks " + f.show(e),
		marks(f.mark(e, f.part(0), "this is in "+from), f.at(1, "but "+to+" lacks it"))
}

func (f failure) restriction() (string, []derivation.Mark) {
	need, sort := "exactly the entries for the free variables of "+f.value(2)+" to be kept, but ", f.in[1].Sort
	if f.in[0] == nil {
		return need + "they are not " + f.value(0), nil
	}
	if e := f.absent(f.in[0], f.in[1]); e != nil {
		return need + f.where(f.part(1)) + " does not have " + f.show(e), marks(f.mark(e, f.part(0), "this is new"))
	}
	free, kept := f.work.Free(f.in[2]), f.work.Index(f.in[0])
	for _, e := range f.in[1].Args {
		if used := free.Has(sort.KeyOf(e)); used && !kept.Has(e) {
			return need + f.show(e) + " is dropped", marks(f.mark(e, f.part(1), "this is still needed"))
		} else if !used && kept.Has(e) {
			return need + f.show(e) + " is kept though that " + sort.KeySort().Name + " is not used", marks(f.mark(f.work.Lookup(f.in[0], sort.KeyOf(e)), f.part(0), "this must go"))
		}
	}
	return need + "their order has changed", nil
}

func (f failure) generalisation() (string, []derivation.Mark) {
	inScheme := f.work.Free(f.in[0])
	quantified, _ := f.kernel.Quantified(f.in[0])
	for _, x := range f.work.Free(f.in[1]).List() {
		for _, e := range f.in[2].Args {
			if len(quantified) > 0 && !inScheme.Has(x) && f.work.Free(e).Has(x) {
				return "the generalised variables not to be free in the context, but " + f.show(x) + " is free in " + f.show(e),
					marks(f.at(0, "this generalises "+f.show(x)), f.mark(e, f.part(2), "but it is free here"))
			}
		}
	}
	return "a scheme that is " + f.value(1) + " with some of its variables generalised, but " + f.value(0) + " is not",
		marks(f.at(0, "this does not generalise"), f.at(1, "this type"))
}

func (f failure) rewriting() (string, []derivation.Mark) {
	need := "one occurrence rewritten between the forms " + f.outline(f.args[2]) + " and " + f.outline(f.args[3])
	if f.work.Equal(f.in[0], f.in[1]) {
		return need + ", but nothing has changed", nil
	}
	x, y := f.difference(f.in[0], f.in[1])
	return need + ", but " + f.where(f.part(0)) + " has " + f.show(x) + " where " + f.where(f.part(1)) + " has " + f.show(y),
		marks(f.mark(y, f.part(1), "this is not a single rewriting"), f.mark(x, f.part(0), "of this"))
}
