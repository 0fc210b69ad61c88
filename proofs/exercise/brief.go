package exercise

// What the options mean in one system: which judgment the exercises are about, and which of its parts are asked for.

import (
	"fmt"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/classical"
	"github.com/deriv/deriv/proofs/internal/generate"
)

type brief struct {
	system   *derivation.System
	notation *grammar.Notation
	steps    int
	ask      Ask
	form     *derivation.Form
	// favoured has the demanded rules, and the others for the same connectives.
	favoured []*derivation.Rule
	using    []*derivation.Rule
	// rules are the primitive ones that a solution can have.
	rules []*derivation.Rule
	// terms and results are places in the judgment. The results are its types, or what an evaluation gives.
	terms, results []int
	// evaluates means that the judgment runs a term, and so is about redexes.
	evaluates bool
	// typing is the judgment that gives types to the terms that are evaluated, or nil.
	typing  *derivation.Form
	redexes []*derivation.Clause
	decide  decider
	// constantRules give a constant such as true or ⊤, and are not demanded.
	constantRules []*derivation.Rule
}

type decider = func(*derivation.Term) (*derivation.Step, error)

// isLogic reports whether the student is given only formulas.
func (b *brief) isLogic() bool {
	return len(b.terms) == 0 && len(generate.Slots(b.form, derivation.ContextRole)) > 0 || b.ask == AskTerm
}

// givesConstant reports whether a rule is an axiom about a constant. In logic, so is one that needs no hypothesis.
// Where a term is asked for, so is any rule that has a constant in its conclusion.
func (b *brief) givesConstant(rule *derivation.Rule) bool {
	return !slices.Contains(b.using, rule) && slices.ContainsFunc(rule.Cases, func(c *derivation.Clause) bool {
		if b.ask == AskTerm {
			return constantsIn(c.Conclusion) > 0
		}
		subject := c.Conclusion
		if terms := generate.Slots(subject.Form, derivation.TermRole); len(terms) > 0 {
			subject = subject.Args[terms[0]]
		}
		return len(c.Premises) == 0 && (isConstant(subject) || b.isLogic() && (constantsIn(subject) > 0 || !showsHypothesis(subject)))
	})
}

func briefFor(system *derivation.System, options Options) (*brief, error) {
	b := &brief{
		system: system, notation: grammar.NewNotation(system), steps: options.Steps, ask: options.Ask,
		redexes: generate.Redexes(system.Strategies...), decide: classical.Decider(system, 1),
	}
	for _, name := range options.Using {
		rule := system.Rule(name)
		if rule == nil {
			return nil, fmt.Errorf("%s has no rule %s; `deriv rules` lists them", system.Name, derivation.Excerpt(name))
		}
		b.using = append(b.using, rule)
	}
	if len(generate.Concluded(system)) == 0 {
		return nil, fmt.Errorf("%s has only reductions, and no rules with premises to make exercises from", system.Name)
	}
	if b.form = b.chooseForm(); b.form == nil {
		return nil, fmt.Errorf("no derivation in %s can have all of those rules; reductions of a strategy are not steps of one", system.Name)
	}
	b.findParts()
	b.sortRules()
	switch {
	case b.ask == AskType && b.results == nil:
		return nil, fmt.Errorf("the judgment `%s` has no type or result to ask for", b.form.Notation)
	case b.ask == AskTerm && (b.results == nil || b.evaluates):
		return nil, fmt.Errorf("the judgment `%s` gives no term a type, so there is no term to ask for", b.form.Notation)
	case !slices.Contains([]Ask{"", AskDerivation, AskType, AskTerm}, b.ask):
		return nil, fmt.Errorf("one can ask for a type, a term or a derivation, but not for %s", derivation.Excerpt(string(b.ask)))
	}
	return b, nil
}

func (b *brief) findParts() {
	b.terms = generate.Slots(b.form, derivation.TermRole)
	b.evaluates = len(b.terms) > 0 && !generate.Types(b.form)
	for _, f := range slices.Backward(generate.Concluded(b.system)) {
		if b.evaluates && generate.Types(f) && f.Slots[generate.Slots(f, derivation.TermRole)[0]].Sort == b.form.Slots[b.terms[0]].Sort {
			b.typing = f
		}
	}
	switch types, parts := generate.Slots(b.form, derivation.TypeRole), len(b.form.Slots); {
	case len(b.terms) == 0:
	case len(types) > 0:
		b.results = types
	case b.form.Transition():
		for i := parts / 2; i < parts; i++ {
			b.results = append(b.results, i)
		}
	case b.terms[0] < parts-1:
		b.results = []int{parts - 1}
	}
}

func (b *brief) sortRules() {
	b.rules = slices.DeleteFunc(generate.Reachable(b.system, b.form), func(r *derivation.Rule) bool { return len(r.DerivedFrom) > 0 })
	b.favoured = slices.Clone(b.using)
	for _, rule := range b.rules {
		if slices.ContainsFunc(b.using, func(r *derivation.Rule) bool { return shareConnective(r, rule) }) {
			b.favoured = append(b.favoured, rule)
		}
	}
	b.constantRules = slices.DeleteFunc(slices.Clone(b.rules), func(r *derivation.Rule) bool { return !b.givesConstant(r) })
	if !slices.ContainsFunc(b.rules, func(r *derivation.Rule) bool { return len(r.Cases[0].Premises) == 0 && !b.givesConstant(r) }) {
		// No branch could end without them.
		b.constantRules = nil
	}
}

// chooseForm returns a judgment that can rest on the demanded rules, or nil. It prefers one
// that the first of them concludes, then a typing, and then the one with most rules above it.
func (b *brief) chooseForm() (chosen *derivation.Form) {
	var highest []int
	for _, form := range generate.Concluded(b.system) {
		above := generate.Reachable(b.system, form)
		if slices.ContainsFunc(b.using, func(r *derivation.Rule) bool { return !slices.Contains(above, r) }) {
			continue
		}
		rank := []int{0, 0, len(above)}
		if len(b.using) > 0 && slices.Contains(generate.RulesFor(b.system, form), b.using[0]) {
			rank[0] = 1
		}
		if generate.Types(form) {
			rank[1] = 1 + min(1, len(generate.Slots(form, derivation.TypeRole)))
		}
		if slices.Compare(rank, highest) > 0 {
			chosen, highest = form, rank
		}
	}
	return chosen
}

// question returns a judgment with a ? for each part that is asked for.
func (b *brief) question(judgment *derivation.Term) *derivation.Term {
	var asked []int
	switch b.ask {
	case AskType:
		asked = b.results
	case AskTerm:
		asked = b.terms[:1]
	}
	for _, i := range asked {
		judgment = generate.With(judgment, i, generate.Hole(b.form.Slots[i].Sort))
	}
	return judgment
}

func shareConnective(a, b *derivation.Rule) bool {
	return slices.ContainsFunc(connectivesOf(a), func(f *derivation.Form) bool { return slices.Contains(connectivesOf(b), f) })
}

// connectivesOf returns the form of term that a rule is about, and the compound forms of type or formula that it speaks of.
func connectivesOf(rule *derivation.Rule) (forms []*derivation.Form) {
	c := rule.Cases[0]
	if terms := generate.Slots(c.Conclusion.Form, derivation.TermRole); len(terms) > 0 && c.Conclusion.Args[terms[0]].Kind == derivation.Node {
		forms = append(forms, c.Conclusion.Args[terms[0]].Form)
	}
	for _, judgment := range append(slices.Clip(c.Premises), c.Conclusion) {
		judgment.Walk(func(t *derivation.Term) bool {
			if t.Kind == derivation.Node && len(t.Args) > 0 && t.Sort.Role == derivation.TypeRole && t.Form.Operation == derivation.Construct {
				forms = append(forms, t.Form)
			}
			return true
		})
	}
	return forms
}

func showsHypothesis(judgment *derivation.Term) bool {
	return slices.ContainsFunc(generate.Slots(judgment.Form, derivation.ContextRole), func(i int) bool {
		context := judgment.Args[i]
		return slices.ContainsFunc(context.Args, func(entry *derivation.Term) bool { return entry.Sort != context.Sort })
	})
}
