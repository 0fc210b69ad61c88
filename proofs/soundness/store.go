package soundness

// A term is typed with its store as in Pierce's "Types and Programming Languages", ch. 13: some store
// typing gives the term its type, and each stored value that of its location. That is one more rule.

import (
	"errors"
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/generate"
)

var errNoStoreTyping = errors.New("the typing judgment has no store typing")

func deriveWithStore(system *derivation.System, goal *derivation.Term, stores []*derivation.Term) error {
	store, subject, types := stores[0], subjectOf(goal.Form), generate.Slots(goal.Form, derivation.TypeRole)
	place := storeTypingIn(system, goal.Form, store.Sort)
	if place < 0 || len(stores) > 1 || len(types) != 1 || goal.Open() {
		return errNoStoreTyping
	}
	sort, clause := goal.Form.Slots[place].Sort, &derivation.Clause{}
	entry := sort.Entry.Forms[0]
	typing := slices.Clone(goal.Args[place].Args)
	for i, cell := range store.Args {
		meta := derivation.Leaf(derivation.Meta, entry.Slots[1].Sort, "T"+strconv.Itoa(i))
		meta.Index = int32(i)
		clause.Metas, typing = append(clause.Metas, meta), append(typing, derivation.New(entry, cell.Args[0], meta))
	}
	goal = generate.With(goal, place, derivation.Collect(sort, typing...))
	clause.Premises = []*derivation.Term{goal}
	for i, cell := range store.Args {
		clause.Premises = append(clause.Premises, generate.With(generate.With(goal, subject, cell.Args[1]), types[0], clause.Metas[i]))
	}
	program := &derivation.Form{Sort: system.Judgments, Notation: "program", Items: []derivation.Item{{}}, Slots: goal.Form.Slots[subject : subject+1]}
	clause.Conclusion = derivation.New(program, goal.Args[subject])
	extended := *system
	extended.Rules = append(slices.Clip(system.Rules), &derivation.Rule{Name: "the store typing", Cases: []*derivation.Clause{clause}})
	_, err := derive(&extended, clause.Conclusion)
	return err
}

// storeTypingIn returns the place of the context in which a rule looks up a location, to give it a type built from what it finds. It is -1 if there is none.
func storeTypingIn(system *derivation.System, typing *derivation.Form, store *derivation.Sort) int {
	pairs := func(sort *derivation.Sort) bool {
		return sort.Kind == derivation.Collections && sort.Key == 0 && len(sort.Entry.Forms) == 1 && len(sort.Entry.Forms[0].Slots) == 2
	}
	for _, rule := range generate.RulesFor(system, typing) {
		for _, c := range rule.Cases {
			for _, condition := range c.Conditions {
				if condition.Form.Operation != derivation.Lookup || c.Conclusion.Form != typing || len(c.Premises) > 0 {
					continue
				}
				context, found := condition.Args[0], condition.Args[2]
				wraps := slices.ContainsFunc(c.Conclusion.Args, func(part *derivation.Term) bool {
					return part.Sort.Role == derivation.TypeRole && slices.ContainsFunc(part.Args, func(a *derivation.Term) bool { return derivation.Equal(a, found) })
				})
				if wraps && pairs(context.Sort) && pairs(store) && context.Sort.KeySort() == store.KeySort() {
					return slices.IndexFunc(c.Conclusion.Args, func(part *derivation.Term) bool { return derivation.Equal(part, context) })
				}
			}
		}
	}
	return -1
}
