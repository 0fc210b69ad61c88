package checker

// A scheme is a type under quantifiers: forms of another sort than the type's,
// each of which binds names in its one other slot.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// Quantified returns the variables that a scheme quantifies, and the type under
// them. The variables are renamed apart from the free variables of others.
func Quantified(scheme *derivation.Term, others ...*derivation.Term) (variables []*derivation.Term, body *derivation.Term) {
	var taken *derivation.Variables
	for body = scheme; quantifier(body); body = body.Args[body.Form.Binders[0].Scope[0]] {
		if taken == nil {
			taken = derivation.Free(append(slices.Clip(others), scheme)...)
		}
		names := body.Bound()
		for i, x := range names {
			names[i] = taken.Fresh(x)
		}
		variables, body = append(variables, names...), body.Rebind(names)
	}
	return variables, body
}

func quantifier(t *derivation.Term) bool {
	if t.Kind != derivation.Node || len(t.Form.Binders) != 1 || len(t.Args) != 2 {
		return false
	}
	// A binder that the sort of types itself has, as System F's ∀, is part of the type.
	inner := t.Form.Slots[t.Form.Binders[0].Scope[0]].Sort
	return inner != t.Sort || !slices.ContainsFunc(t.Sort.Forms, func(f *derivation.Form) bool {
		return f.Operation == derivation.Construct && len(f.Binders) == 0
	})
}

// instantiation returns what the quantified variables of a scheme must be for
// it to become t. A variable that is not used has no part in the answer.
func instantiation(scheme, t *derivation.Term) ([]*derivation.Term, bool) {
	variables, body := Quantified(scheme, t)
	var used, images []*derivation.Term
	var guess func(b, t *derivation.Term)
	guess = func(b, t *derivation.Term) {
		same := func(x *derivation.Term) bool { return derivation.Equal(x, b) }
		if b.Kind == derivation.Variable && slices.ContainsFunc(variables, same) && !slices.ContainsFunc(used, same) {
			used, images = append(used, b), append(images, t)
		}
		for i := range min(len(b.Args), len(t.Args)) {
			guess(b.Args[i], t.Args[i])
		}
	}
	guess(body, t)
	if len(used) > 0 {
		body = derivation.Replace(body, used, images)
	}
	return images, derivation.Equal(body, t)
}

// generalises reports whether the scheme is ∀ᾱ. t, up to the names of the ᾱ,
// for some ᾱ none of which is free in the context.
func generalises(scheme, t, context *derivation.Term) bool {
	images, ok := instantiation(scheme, t)
	if !ok || len(images) == 0 {
		return ok
	}
	taken := derivation.Free(scheme, context)
	for _, x := range images {
		if x.Kind != derivation.Variable || taken.Has(x) {
			return false
		}
		taken.Add(x)
	}
	return true
}
