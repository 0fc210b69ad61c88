// Package generate makes well-formed goals for the search to grow derivations of, in any system.
package generate

import (
	"math/rand/v2"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/search"
)

// Slots returns the places of a form's parts that have a role.
func Slots(form *derivation.Form, role derivation.Role) (places []int) {
	for i, slot := range form.Slots {
		if slot.Sort.Role == role {
			places = append(places, i)
		}
	}
	return places
}

// Concluded returns the forms of judgment that some rule concludes, in the order of their declaration.
func Concluded(system *derivation.System) []*derivation.Form {
	return slices.DeleteFunc(slices.Clone(system.Judgments.Forms), func(f *derivation.Form) bool { return len(RulesFor(system, f)) == 0 })
}

// RulesFor returns the rules that have a case that concludes a form of judgment.
func RulesFor(system *derivation.System, form *derivation.Form) []*derivation.Rule {
	return slices.DeleteFunc(slices.Clone(system.Rules), func(r *derivation.Rule) bool {
		return !slices.ContainsFunc(r.Cases, func(c *derivation.Clause) bool { return c.Conclusion.Form == form })
	})
}

// Reachable returns the rules that a derivation of one of some forms of judgment can use.
func Reachable(system *derivation.System, forms ...*derivation.Form) (rules []*derivation.Rule) {
	forms = slices.Clone(forms)
	for i := 0; i < len(forms); i++ {
		for _, rule := range RulesFor(system, forms[i]) {
			for _, c := range rule.Cases {
				for _, p := range c.Premises {
					if c.Conclusion.Form == forms[i] && p.Form != nil && !slices.Contains(forms, p.Form) {
						forms = append(forms, p.Form)
					}
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(system.Rules), func(r *derivation.Rule) bool {
		return !slices.ContainsFunc(r.Cases, func(c *derivation.Clause) bool { return slices.Contains(forms, c.Conclusion.Form) })
	})
}

// Hole returns a ? of a sort.
func Hole(sort *derivation.Sort) *derivation.Term {
	return derivation.Leaf(derivation.Unknown, sort, "")
}

// Goal returns a judgment with a ? for each part. If it is closed, its contexts are empty.
func Goal(form *derivation.Form, closed bool) *derivation.Term {
	args := make([]*derivation.Term, len(form.Slots))
	for i, slot := range form.Slots {
		if args[i] = Hole(slot.Sort); closed && slot.Sort.Role == derivation.ContextRole && slot.Sort.Kind == derivation.Collections {
			args[i] = derivation.Collect(slot.Sort)
		}
	}
	return derivation.New(form, args...)
}

// With returns a judgment with another term in one place.
func With(judgment *derivation.Term, place int, part *derivation.Term) *derivation.Term {
	args := slices.Clone(judgment.Args)
	args[place] = part
	return judgment.With(args)
}

// Redexes returns the left sides of some strategies' rules that tell anything about a term.
func Redexes(strategies ...*derivation.Strategy) (patterns []*derivation.Clause) {
	for _, s := range strategies {
		for _, rule := range s.Rules {
			for _, c := range rule.Cases {
				if c.Conclusion.Kind == derivation.Node && !c.Dotted() && !slices.Contains(patterns, c) {
					patterns = append(patterns, c)
				}
			}
		}
	}
	return patterns
}

// Derivations returns up to so many random derivations of a system's judgments, open and closed, from a seed.
func Derivations(system *derivation.System, seed uint64, count, mostSteps int) (found []*derivation.Step) {
	const attemptsForEach = 30
	random, forms, redexes := rand.New(rand.NewPCG(seed, 1)), Concluded(system), Redexes(system.Strategies...)
	for attempts := 0; len(found) < count && attempts < attemptsForEach*count && len(forms) > 0; attempts++ {
		growth := search.Growth{
			System: system, Goal: Goal(forms[random.IntN(len(forms))], random.IntN(2) == 0), Steps: 1 + random.IntN(mostSteps),
			Redexes: redexes, Favoured: []*derivation.Rule{system.Rules[random.IntN(len(system.Rules))]}, BaseTypes: random.IntN(2) == 0,
		}
		if s := search.Grow(growth, random); s != nil {
			found = append(found, s)
		}
	}
	return found
}

// Term returns a random term of a sort, for a system that has no types. It has few names, so that they often meet.
func Term(system *derivation.System, sort *derivation.Sort, depth int, random *rand.Rand) *derivation.Term {
	var leaves []*derivation.Term
	var forms []*derivation.Form
	for _, member := range system.Sorts {
		switch {
		case !sort.Has(member):
			continue
		case member.Kind == derivation.Names:
			leaves = append(leaves, derivation.Leaf(derivation.Variable, member, member.Sigil+member.Metas[random.IntN(min(2, len(member.Metas)))]))
		case member.Kind == derivation.Integers && !member.Decimal:
			leaves = append(leaves, derivation.Leaf(derivation.Integer, member, "1"))
		case member.Kind == derivation.Collections:
			leaves = append(leaves, derivation.Collect(member))
		}
		for _, f := range member.Forms {
			if f.Operation == derivation.Construct && f.Expansion == nil {
				forms = append(forms, f)
			}
		}
	}
	if len(leaves) > 0 && (depth <= 0 || len(forms) == 0 || random.IntN(5) == 0) {
		return leaves[random.IntN(len(leaves))]
	}
	if len(forms) == 0 || depth < -len(system.Sorts) {
		return Hole(sort)
	}
	f := forms[random.IntN(len(forms))]
	if depth <= 0 {
		f = slices.MinFunc(forms, func(a, b *derivation.Form) int { return len(a.Slots) - len(b.Slots) })
	}
	args := make([]*derivation.Term, len(f.Slots))
	for i, slot := range f.Slots {
		args[i] = Term(system, slot.Sort, depth-1, random)
	}
	return derivation.New(f, args...)
}

// Types reports whether a form of judgment is a typing: it is about one term, and has a type or a context.
func Types(f *derivation.Form) bool {
	terms := Slots(f, derivation.TermRole)
	typed := len(Slots(f, derivation.TypeRole))+len(Slots(f, derivation.ContextRole)) > 0
	// Where types are terms, a colon tells a typing from an evaluation.
	colon := f.Items[max(0, len(f.Items)-2)].Symbol
	return typed && (len(terms) == 1 || len(terms) == 2 && colon != nil && colon.Text == ":")
}
