package sakurada_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
)

// canonical returns a text that α-congruent ε-normal forms share (Definition 20).
func canonical(term *derivation.Term) string { return spell(term, map[string]int{}, 0) }

func spell(term *derivation.Term, bound map[string]int, depth int) string {
	part := func(i int) string { return spell(term.Args[i], bound, depth) }
	switch {
	case build.Is(term, "x^τ"):
		if level, is := bound[written(term)]; is {
			return fmt.Sprint("#", level)
		}
	case build.Is(term, "λu. M"):
		within := maps.Clone(bound)
		within[written(term.Args[0])] = depth
		return "(λ" + written(term.Args[0].Args[1]) + ". " + spell(term.Args[1], within, depth+1) + ")"
	case build.Is(term, "M N"):
		return "(" + part(0) + " " + part(1) + ")"
	case build.Is(term, "M⟦N⟧"):
		return part(0) + "⟦" + written(term.Args[1]) + "⟧"
	case build.Is(term, "E"):
		var entries []string
		for _, e := range term.Args[0].Args {
			entries = append(entries, written(e.Args[1])+"="+spell(e.Args[0], bound, depth))
		}
		slices.Sort(entries)
		return fmt.Sprint(entries)
	}
	return written(term)
}

// written spells a type or a variable, with its sets in order.
func written(term *derivation.Term) string {
	parts := make([]string, len(term.Args))
	for i, a := range term.Args {
		parts[i] = written(a)
	}
	switch term.Kind {
	case derivation.Collection:
		slices.Sort(parts)
	case derivation.Node:
		parts = append(parts, term.Form.Notation)
	}
	return term.Name + "(" + strings.Join(parts, " ") + ")"
}

// contract takes the step by β that removes the binder of a name, and then ε-normalises.
func contract(t *testing.T, term *derivation.Term, binder string) *derivation.Term {
	t.Helper()
	full := lambdaEnv.Strategy("full")
	beta := slices.DeleteFunc(slices.Clone(full.Rules), func(r *derivation.Rule) bool { return r.Name != "β" })
	var found *derivation.Term
	checker.Reducts(full, beta, term, func(_ *derivation.Rule, result *derivation.Term) bool {
		found = result
		result.Walk(func(u *derivation.Term) bool {
			if binderOf(u) == binder {
				found = nil
			}
			return found != nil
		})
		return found == nil
	})
	if found == nil {
		t.Fatalf("no redex binds %s in %s", binder, calculustest.Show(lambdaEnv, term))
	}
	return normalise(t, lambdaEnv, "epsilon", found).Result()
}

func binderOf(term *derivation.Term) string {
	if !build.Is(term, "λu. M") {
		return ""
	}
	return term.Args[0].Args[0].Name
}

// simulations returns what an image becomes by the steps in the proofs of
// Theorems 8 and 9, at each place that has the shape of a redex.
func simulations(t *testing.T, term *derivation.Term) (results []string) {
	t.Helper()
	term.Walk(func(u *derivation.Term) bool {
		if !build.Is(u, "M N") || binderOf(u.Args[0]) == "" {
			return true
		}
		binders := []string{binderOf(u.Args[0])}
		switch body := u.Args[0].Args[1]; {
		case binders[0][0] == 'X' && binderOf(body.Args[0]) != "":
			binders = append(binders, binderOf(body.Args[0]), binderOf(body.Args[1]), binderOf(u.Args[1]))
		case binders[0][0] != 'v':
			return true
		}
		result := term
		for _, binder := range binders {
			result = contract(t, result, binder)
		}
		results = append(results, canonical(result))
		return true
	})
	return results
}

// Theorem 10: D → D' gives ⟨D⟩ →+ ⟨D'⟩.
func TestTranslationSimulatesEachStep(t *testing.T) {
	fired := map[string]int{}
	for seed := range uint64(160) {
		d := typing(t, calculustest.Parse(t, contexts, newWriter(seed).program(2+int(seed%4/3))))
		reached := simulations(t, image(t, d))
		for _, s := range reducts(t, contexts, d.Judgment.Args[2]) {
			if fired[s.Rule]++; !slices.Contains(reached, canonical(image(t, typing(t, s.Term)))) {
				t.Errorf("the image of %s does not reach that of %s", calculustest.Show(contexts, d.Judgment), calculustest.Show(contexts, s.Term))
			}
		}
	}
	calculustest.AtLeast(t, "steps by β", fired["β"], 100)
	calculustest.AtLeast(t, "steps by fill", fired["fill"], 100)
}

// The names that a ⊙ binds go into types, which α-congruence in λε leaves alone.
// So Lemma 11 is false.
func TestLemma11FailsOnTheBindersOfAFilling(t *testing.T) {
	const assumed = "{c : (b, {a : b}) ⇒ b, x : b}, ∅ ⊢ "
	y, z := calculustest.Derive(t, contexts, assumed+"c ⊙{a/y} x : b"), calculustest.Derive(t, contexts, assumed+"c ⊙{a/z} x : b")
	if !derivation.Equal(y.Judgment, z.Judgment) {
		t.Fatal("the two judgments are not α-congruent")
	}
	first, second := image(t, y), image(t, z)
	if canonical(first) == canonical(second) {
		t.Errorf("both images are %s", calculustest.Show(lambdaEnv, first))
	}
	if canonical(normalise(t, lambdaEnv, "full", first).Result()) != canonical(normalise(t, lambdaEnv, "full", second).Result()) {
		t.Error("the images have different normal forms")
	}
}

// A step that puts one ⊙ under another that binds the same name has to rename one.
// No step of λε makes a new type, so the image of the reduct cannot be reached.
func TestTheorem10NeedsDistinctBinders(t *testing.T) {
	const assumed = "{c : (b, {a : b}) ⇒ b}, ∅ ⊢ "
	before := calculustest.Derive(t, contexts, assumed+"(λx : b. c ⊙{a/y} x) (c ⊙{a/y} y) : b")
	after := calculustest.Derive(t, contexts, assumed+calculustest.Show(contexts, reducts(t, contexts, before.Judgment.Args[2])[0].Term)+" : b")
	if had, has := environmentTypes(image(t, before)), environmentTypes(image(t, after)); len(has) <= len(had) {
		t.Errorf("the image has the environment types %v, and that of the reduct only %v", had, has)
	}
}

func environmentTypes(term *derivation.Term) map[string]bool {
	types := map[string]bool{}
	term.Walk(func(u *derivation.Term) bool {
		if build.Is(u, "Γ") {
			types[written(u)] = true
		}
		return true
	})
	return types
}
