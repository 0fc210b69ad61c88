package soundness

// One derivation is examined by running its term. Only what the search is sure of counts against the rules.

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/internal/generate"
	"github.com/deriv/deriv/proofs/internal/search"
)

// A run is followed for so many steps, while its term has at most so many nodes.
const longestRun, largestTerm = 12, 300

func (t *tester) show(term *derivation.Term) string {
	return printer.Style{System: t.system}.Term(term)
}

func (t *tester) showState(s state) string {
	parts := []string{t.show(s[0])}
	for _, store := range s[1:] {
		if len(store.Args) > 0 {
			parts = append(parts, t.show(store))
		}
	}
	return strings.Join(parts, " | ")
}

// examine returns what is wrong with a derivation, or nil.
func (t *tester) examine(root *derivation.Step) *Counterexample {
	j := root.Judgment
	t.kept = nil
	if slices.ContainsFunc(t.absurd, func(absurd *derivation.Term) bool { return derivation.Fills(j, absurd) }) {
		return t.counterexample(derivation.Consistency, root, j, "this is derivable, and is meant not to be")
	}
	if c := t.secondType(root); c != nil {
		return c
	}
	for _, r := range t.relations {
		if c := t.run(r, root, j.Args[subjectOf(j.Form)]); c != nil {
			return c
		}
	}
	return nil
}

func (t *tester) counterexample(property derivation.Property, root *derivation.Step, term *derivation.Term, message string) *Counterexample {
	c := &Counterexample{Property: property, Term: t.show(term), Steps: []Step{}, Message: message}
	if root != nil {
		c.Proof, c.judgment = &derivation.Proof{System: t.system, Root: root}, root.Judgment
		c.Derivation = printer.Style{System: t.system}.Step(root)
	}
	return c
}

// secondType compares a judgment with the most general one about its term.
func (t *tester) secondType(root *derivation.Step) *Counterexample {
	if !t.uniqueness {
		return nil
	}
	goal := root.Judgment
	for _, i := range generate.Slots(goal.Form, derivation.TypeRole) {
		goal = generate.With(goal, i, generate.Hole(goal.Form.Slots[i].Sort))
	}
	other, err := derive(t.system, goal)
	if err != nil || derivation.Equal(other.Judgment, root.Judgment) {
		return nil
	}
	return t.counterexample(derivation.Uniqueness, root, goal.Args[subjectOf(goal.Form)], "the term has another type too: "+t.show(other.Judgment))
}

// run follows a term, whose derivation is nil if it has no type.
func (t *tester) run(r *relation, root *derivation.Step, term *derivation.Term) *Counterexample {
	if root != nil && !r.covers(root) {
		return nil
	}
	var steps []Step
	fault := func(property derivation.Property, message string) *Counterexample {
		c := t.counterexample(property, root, term, message)
		c.Strategy, c.Steps, c.relation = r.name, append(c.Steps, steps...), r
		return c
	}
	// The run depends on the term alone, so that a fault is met again while it is being made smaller.
	random := rand.New(rand.NewPCG(uint64(term.Size()), 0))
	for at := r.start(term); at != nil && len(steps) < longestRun && at[0].Size() <= largestTerm; {
		moves, sure := r.next(t.system, at, len(steps) == 0)
		if !sure {
			t.report.Undecided++
		}
		if other := slices.IndexFunc(moves, func(m move) bool { return !slices.EqualFunc(m.to, moves[0].to, derivation.Equal) }); r.determinism && other > 0 {
			return fault(derivation.Determinism, fmt.Sprintf("%s takes two steps: by %s to %s, and by %s to %s",
				t.showState(at), moves[0].rule, t.showState(moves[0].to), moves[other].rule, t.showState(moves[other].to)))
		}
		if len(moves) == 0 && sure && r.progress && isClosed(root.Judgment) && t.expectsProgress(at[0].Sort) && !t.isFinished(at[0]) {
			return fault(derivation.Progress, t.showState(at)+" is stuck: it takes no step, and is not "+t.finishedWords())
		}
		random.Shuffle(len(moves), func(i, j int) { moves[i], moves[j] = moves[j], moves[i] })
		// A run ends when it leaves the sort that has types, as a machine does with its result.
		moves = slices.DeleteFunc(moves, func(m move) bool {
			return root != nil && !root.Judgment.Form.Slots[subjectOf(root.Judgment.Form)].Sort.Has(m.to[0].Sort)
		})
		if len(moves) == 0 {
			return nil
		}
		// Every step from the first term is checked, and then those that the run takes.
		checked := moves[:1]
		if len(steps) == 0 {
			checked = moves[:min(len(moves), mostMoves)]
		}
		for _, m := range checked {
			if message := t.loses(r, root, m.to); message != "" {
				steps = append(steps, Step{m.rule, t.showState(m.to)})
				return fault(derivation.Preservation, message)
			}
		}
		at, steps = moves[0].to, append(steps, Step{moves[0].rule, t.showState(moves[0].to)})
	}
	return nil
}

func (t *tester) finishedWords() string {
	if t.system.Properties.Finished == nil {
		return "a value"
	}
	return "finished"
}

func isClosed(j *derivation.Term) bool {
	return !slices.ContainsFunc(generate.Slots(j.Form, derivation.ContextRole), func(i int) bool { return len(j.Args[i].Args) > 0 })
}

// loses says why a state does not have the typing that a run began with, or returns "".
func (t *tester) loses(r *relation, root *derivation.Step, s state) string {
	if !r.preservation {
		return ""
	}
	goal := generate.With(root.Judgment, subjectOf(root.Judgment.Form), s[0])
	for i, slot := range goal.Form.Slots {
		if slices.Contains(t.system.Properties.Changing, slot.Meta) {
			goal = generate.With(goal, i, generate.Hole(slot.Sort))
		}
	}
	var err error
	what := t.show(goal) + " is "
	switch {
	case goal.Flawed():
		return t.show(s[0]) + " means nothing: it gives one name two entries, or binds one twice"
	case slices.ContainsFunc(s[1:], func(store *derivation.Term) bool { return len(store.Args) > 0 }):
		what, err = "whatever types the store's locations have, "+what, deriveWithStore(t.system, goal, s[1:])
	case !slices.ContainsFunc(t.kept, func(old *derivation.Term) bool { return derivation.Equal(old, goal) }):
		if _, err = derive(t.system, goal); err == nil {
			t.kept = append(t.kept, goal)
		}
	}
	if errors.Is(err, search.ErrNotDerivable) {
		return what + err.Error()
	}
	if err != nil {
		t.report.Undecided++
	}
	return ""
}
