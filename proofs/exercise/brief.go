package exercise

// What the options mean in one system: which judgment the exercises are about, and which of its parts are asked for.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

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
	using    []*derivation.Rule
	// rules are the primitive ones that a solution can have.
	rules []*derivation.Rule
	// terms and results are places in the judgment. The results are its types, or what an evaluation gives.
	terms, results []int
	// evaluates means that the judgment runs a term, and so is about redexes.
	evaluates bool
	redexes   []*derivation.Clause
	decide    decider
	// constantRules give a constant such as true or ⊤, and are not demanded.
	constantRules []*derivation.Rule
}

type decider = func(*derivation.Term) (*derivation.Step, error)

// isLogic reports whether the student is given only formulas.
func (b *brief) isLogic() bool { return len(b.terms) == 0 || b.ask == AskTerm }

// givesConstant reports whether a rule is an axiom about a constant or, in logic, builds a term of a constant type.
func (b *brief) givesConstant(rule *derivation.Rule) bool {
	return !slices.Contains(b.using, rule) && slices.ContainsFunc(rule.Cases, func(c *derivation.Clause) bool {
		if b.ask == AskTerm {
			return constantsIn(c.Conclusion) > 0
		}
		subject := c.Conclusion
		if terms := generate.Slots(subject.Form, derivation.TermRole); len(terms) > 0 {
			subject = subject.Args[terms[0]]
		}
		return len(c.Premises) == 0 && (isConstant(subject) || b.isLogic() && constantsIn(subject) > 0)
	})
}

func briefFor(system *derivation.System, options Options) (*brief, error) {
	b := &brief{
		system: system, notation: grammar.NewNotation(system), steps: options.Steps, ask: options.Ask,
		redexes: generate.Redexes(system.Strategies...), decide: classical.Decider(system),
	}
	for _, name := range options.Using {
		rule := system.Rule(name)
		if rule == nil {
			return nil, fmt.Errorf("%s has no rule %s; `deriv rules` lists them", system.Name, derivation.Excerpt(name))
		}
		b.using = append(b.using, rule)
	}
	if b.form = b.chooseForm(); b.form == nil {
		return nil, fmt.Errorf("no derivation in %s can have all of those rules; reductions of a strategy are not steps of one", system.Name)
	}
	b.rules = slices.DeleteFunc(generate.Reachable(system, b.form), func(r *derivation.Rule) bool { return len(r.DerivedFrom) > 0 })
	b.terms = generate.Slots(b.form, derivation.TermRole)
	b.evaluates = len(b.terms) > 0 && !generate.Types(b.form)
	b.constantRules = slices.DeleteFunc(slices.Clone(b.rules), func(r *derivation.Rule) bool { return !b.givesConstant(r) })
	if !slices.ContainsFunc(b.rules, func(r *derivation.Rule) bool { return len(r.Cases[0].Premises) == 0 && !b.givesConstant(r) }) {
		// No branch could end without them.
		b.constantRules = nil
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
			rank[1] = 1
		}
		if slices.Compare(rank, highest) > 0 {
			chosen, highest = form, rank
		}
	}
	return chosen
}

// goal returns a judgment to grow. A typing has at most one context with entries.
// An evaluation starts from a store that is empty, or has a few numbers.
func (b *brief) goal(random *rand.Rand) *derivation.Term {
	goal := generate.Goal(b.form, !b.evaluates && random.IntN(2) == 0)
	for i, slot := range b.form.Slots {
		switch {
		case slot.Sort.Kind != derivation.Collections || slices.Contains(b.results, i) || len(b.terms) == 0:
		case b.evaluates:
			goal = generate.With(goal, i, store(slot.Sort, 1+random.IntN(2), random))
		case i > 0 && b.form.Slots[0].Sort.Kind == derivation.Collections:
			goal = generate.With(goal, i, derivation.Collect(slot.Sort))
		}
	}
	return goal
}

// store returns so many entries, if an entry is a name with a number, and else none.
func store(sort *derivation.Sort, size int, random *rand.Rand) *derivation.Term {
	var entries []*derivation.Term
	for _, f := range sort.Entry.Forms {
		if len(f.Slots) == 2 && f.Slots[0].Sort.Kind == derivation.Names && f.Slots[1].Sort.Kind == derivation.Integers && entries == nil {
			for _, name := range []string{"x", "y"}[:size] {
				entries = append(entries, derivation.New(f, derivation.Leaf(derivation.Variable, f.Slots[0].Sort, f.Slots[0].Sort.Sigil+name),
					derivation.Leaf(derivation.Integer, f.Slots[1].Sort, strconv.Itoa(1+random.IntN(5)))))
			}
		}
	}
	return derivation.Collect(sort, entries...)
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
