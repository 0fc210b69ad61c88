package soundness

// What is to be tested, from what a rule file declares and from the defaults.

import (
	"fmt"
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/generate"
)

type plan struct {
	system    *derivation.System
	relations []*relation
	typing    []*derivation.Form
	// rules are the primitive ones that a typing or an absurd judgment can rest on.
	rules      []*derivation.Rule
	redexes    []*derivation.Clause
	finished   []*derivation.Clause
	absurd     []*derivation.Term
	uniqueness bool
}

func planFor(system *derivation.System, options Options) (*plan, error) {
	p := &plan{system: system, relations: relationsOf(system), finished: finishedIn(system)}
	if options.Strategy != "" {
		if p.relations = slices.DeleteFunc(p.relations, func(r *relation) bool { return r.name != options.Strategy }); len(p.relations) == 0 {
			return nil, fmt.Errorf("%s has no strategy %s", system.Name, derivation.Excerpt(options.Strategy))
		}
	}
	p.typing = typingOf(system)
	// A property that is asked for is tested, whatever the file says.
	claimed := func(property derivation.Property, strategy *derivation.Strategy, usually bool) bool {
		if options.Property != "" {
			return options.Property == property
		}
		return claims(system, property, strategy, usually)
	}
	for _, r := range p.relations {
		r.preservation = len(p.typing) > 0 && claimed(derivation.Preservation, r.strategy, true)
		r.progress = len(p.typing) > 0 && claimed(derivation.Progress, r.strategy, len(p.finished) > 0)
		r.determinism = claimed(derivation.Determinism, r.strategy, false)
		p.redexes = append(p.redexes, r.redexes(system)...)
	}
	p.uniqueness = len(p.typing) > 0 && options.Strategy == "" && claimed(derivation.Uniqueness, nil, false)
	if options.Strategy == "" && claimed(derivation.Consistency, nil, false) {
		p.absurd = system.Properties.Absurd
	}
	if len(p.checks()) == 0 && (options.Property != "" || len(p.relations) == 0) {
		return nil, fmt.Errorf("%w in %s: it needs reductions of typed terms, or a line under `properties` in its rule file", ErrNothingToTest, system.Name)
	}
	if len(p.relations) == 0 && !p.uniqueness {
		p.typing = nil
	}
	forms := slices.Clone(p.typing)
	for _, j := range p.absurd {
		forms = append(forms, j.Form)
	}
	p.rules = slices.DeleteFunc(generate.Reachable(system, forms...), func(r *derivation.Rule) bool { return len(r.DerivedFrom) > 0 })
	if len(p.rules) == 0 && len(forms) > 0 {
		return nil, fmt.Errorf("%w in %s: no rule concludes the judgments in question", ErrNothingToTest, system.Name)
	}
	return p, nil
}

// claims reports whether the last word of a rule file is that it has a property.
func claims(system *derivation.System, property derivation.Property, strategy *derivation.Strategy, usually bool) bool {
	for _, c := range slices.Backward(system.Properties.Claims) {
		if c.Property == property {
			return !c.Denied && (c.Strategies == nil || slices.Contains(c.Strategies, strategy))
		}
	}
	return usually
}

// typingOf returns the judgments about one term that have a type or a context.
func typingOf(system *derivation.System) []*derivation.Form {
	declared := system.Properties.Typing
	return slices.DeleteFunc(generate.Concluded(system), func(f *derivation.Form) bool {
		if declared != nil {
			return !slices.Contains(declared, f) || len(generate.Slots(f, derivation.TermRole)) == 0
		}
		return !generate.Types(f)
	})
}

func subjectOf(form *derivation.Form) int { return generate.Slots(form, derivation.TermRole)[0] }

// finishedIn returns the declared patterns, or else one for the subset named "value".
func finishedIn(system *derivation.System) []*derivation.Clause {
	if system.Properties.Finished != nil {
		return system.Properties.Finished
	}
	for _, sort := range system.Sorts {
		if sort.Kind == derivation.Subset && sort.Name == "value" {
			meta := derivation.Leaf(derivation.Meta, sort, sort.Metas[0])
			return []*derivation.Clause{{Conclusion: meta, Metas: []*derivation.Term{meta}}}
		}
	}
	return nil
}

func (p *plan) isFinished(term *derivation.Term) bool {
	return slices.ContainsFunc(p.finished, func(c *derivation.Clause) bool {
		// With no metavariable at all, a match could not be told from a failure.
		padded := &derivation.Clause{Metas: append(slices.Clip(c.Metas), derivation.Leaf(derivation.Meta, term.Sort, ""))}
		return checker.New(p.system).Complete(padded, nil, []*derivation.Term{c.Conclusion}, []*derivation.Term{term}) != nil
	})
}

// expectsProgress reports whether a closed term of a sort is a program: the file names its judgment, or some such terms are finished.
func (p *plan) expectsProgress(sort *derivation.Sort) bool {
	return p.system.Properties.Typing != nil || len(p.finished) == 0 || slices.ContainsFunc(p.finished, func(c *derivation.Clause) bool {
		of := c.Conclusion.Sort
		return sort.Has(of) || of.Kind == derivation.Subset && sort.Has(of.Base)
	})
}

// untypedSorts returns the sorts of the terms that take steps.
func (p *plan) untypedSorts() (sorts []*derivation.Sort) {
	for _, r := range p.relations {
		if r.form != nil {
			sorts = append(sorts, r.form.Slots[0].Sort)
			continue
		}
		for _, f := range r.strategy.One {
			sorts = append(sorts, f.Slots[0].Sort)
		}
	}
	return sorts
}

func (p *plan) checks() []string {
	checks := []string{}
	for _, r := range p.relations {
		for _, property := range []derivation.Property{derivation.Preservation, derivation.Progress, derivation.Determinism} {
			if r.has(property) {
				checks = append(checks, string(property)+" under "+r.name)
			}
		}
	}
	if p.uniqueness {
		checks = append(checks, "uniqueness of types")
	}
	if len(p.absurd) > 0 {
		checks = append(checks, string(derivation.Consistency))
	}
	return checks
}
