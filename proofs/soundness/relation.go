package soundness

// A relation takes a term one step: by a strategy, or by a judgment such as t | μ ⟶ t' | μ'.

import (
	"errors"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/generate"
	"github.com/deriv/deriv/proofs/internal/search"
	"github.com/deriv/deriv/proofs/reduce"
)

type relation struct {
	name     string
	strategy *derivation.Strategy
	form     *derivation.Form
	rules    []*derivation.Rule
	fired    map[string]bool
	// without has the typing rules of the terms that the relation is not meant for.
	without []*derivation.Rule

	preservation, progress, determinism bool
}

// A state is a term, and then whatever else a judgment carries along, such as a store.
type state []*derivation.Term

// A move leads to a state by a rule.
type move struct {
	rule string
	to   state
}

func relationsOf(system *derivation.System) (all []*relation) {
	for _, s := range system.Strategies {
		if len(s.One) > 0 {
			all = append(all, &relation{name: s.Name, strategy: s, rules: s.Rules, fired: map[string]bool{}, without: system.Properties.WithoutUnder[s]})
		}
	}
	forms := system.Properties.Steps
	if forms == nil {
		forms = slices.DeleteFunc(generate.Concluded(system), func(f *derivation.Form) bool {
			return !f.Transition() || !slices.ContainsFunc(f.Items, func(item derivation.Item) bool { return item.Symbol != nil && item.Symbol.Text == "⟶" })
		})
	}
	for _, f := range forms {
		rules := slices.DeleteFunc(generate.RulesFor(system, f), func(r *derivation.Rule) bool { return len(r.DerivedFrom) > 0 })
		all = append(all, &relation{name: f.Notation, form: f, rules: rules, fired: map[string]bool{}})
	}
	return all
}

func (r *relation) has(property derivation.Property) bool {
	return map[derivation.Property]bool{derivation.Preservation: r.preservation, derivation.Progress: r.progress, derivation.Determinism: r.determinism}[property]
}

// covers reports whether the relation is meant for the term of a derivation.
func (r *relation) covers(root *derivation.Step) bool {
	for s := range root.All() {
		if slices.ContainsFunc(r.without, func(rule *derivation.Rule) bool { return rule.Name == s.Rule }) {
			return false
		}
	}
	return true
}

// redexes returns the patterns of the terms at which the relation does its work.
func (r *relation) redexes(system *derivation.System) (patterns []*derivation.Clause) {
	if r.strategy != nil {
		return generate.Redexes(r.strategy)
	}
	for _, rule := range generate.RulesFor(system, r.form) {
		for _, c := range rule.Cases {
			if c.Conclusion.Form == r.form && len(c.Premises) == 0 && !c.Dotted() && c.Conclusion.Args[0].Kind == derivation.Node {
				patterns = append(patterns, &derivation.Clause{Conclusion: c.Conclusion.Args[0], Metas: c.Metas})
			}
		}
	}
	return patterns
}

// start returns the state in which a term begins, with empty stores, or nil if the relation is not about such terms.
func (r *relation) start(term *derivation.Term) state {
	if r.strategy != nil {
		return state{term}
	}
	if !r.form.Slots[0].Sort.Has(term.Sort) {
		return nil
	}
	s := state{term}
	for _, slot := range r.form.Slots[1 : len(r.form.Slots)/2] {
		s = append(s, derivation.Collect(slot.Sort))
	}
	return s
}

// So many steps from one state are looked at.
const mostMoves = 8

// next returns some of the steps from a state. It is sure if there are none but those, or some.
func (r *relation) next(system *derivation.System, from state, first bool) (moves []move, sure bool) {
	if r.strategy != nil {
		steps, err := reduce.Next(r.strategy, from[0], first, 4*mostMoves)
		for _, s := range steps {
			moves, r.fired[s.Rule] = append(moves, move{s.Rule, state{s.Term}}), true
		}
		return moves, err == nil
	}
	args := slices.Clone(from)
	for _, part := range r.form.Slots[len(from):] {
		args = append(args, generate.Hole(part.Sort))
	}
	wanted := 1
	if r.determinism {
		wanted = mostMoves
	}
	found, err := search.All(search.Open(system, budget, derivation.New(r.form, args...)), wanted)
	for _, root := range found {
		// The step is named for the rule that does its work, at the top of its tree.
		var rule string
		for s := range root.All() {
			if s.Judgment.Form == r.form {
				rule, r.fired[s.Rule] = s.Rule, true
			}
		}
		moves = append(moves, move{rule, root.Judgment.Args[len(from):]})
	}
	return moves, err == nil || errors.Is(err, search.ErrNotDerivable)
}

// budget is what the search may spend on one question.
var budget = search.Budget{Following: 1_200_000, Coercing: 200_000, Deepening: 300_000}

// derive returns a derivation of a goal. Its error wraps [search.ErrNotDerivable] if there is known to be none.
func derive(system *derivation.System, goal *derivation.Term) (*derivation.Step, error) {
	p := search.Open(system, budget, goal)
	solutions, err := search.Solve(p)
	return solutions[p.Root].Step, err
}
