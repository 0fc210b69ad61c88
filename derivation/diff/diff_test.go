package diff_test

import (
	"slices"
	"testing"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/diff"
)

func side(system, text string) diff.Side {
	source := &derivation.Source{Text: "system " + system + "\n" + text}
	return diff.Side{Source: source, Proofs: verify.Read(source, verify.Options{}).Proofs()}
}

func TestDifferences(t *testing.T) {
	const application = "f : A → B, x : A ⊢ f x : B by →E { f : A → B, x : A ⊢ f : A → B by Ax; f : A → B, x : A ⊢ x : A by Ax }"
	for name, c := range map[string]struct {
		system, a, b string
		want         []string
	}{
		"layout, spelling, definitions and orders": {"lambda-mu", application,
			"define G = x : A, f : A -> B\nG |- (f x) : B | by ->E {\n G |- x : A by Ax {};\n G |- f : A -> B by Ax }", nil},
		"abbreviations and aliases": {"slc", "⊢ (•, fst ↓ •) : ¬A by TOr", "⊢ (•, ((a, b) ⇒ a) ↓ •) : ¬A by TOr-bar", nil},
		"swapped binders": {"lambda-mu",
			"⊢ λx. λy. x : A → A → A by →I { x : A ⊢ λy. x : A → A by →I { x : A, y : A ⊢ x : A by Ax } }",
			"⊢ λy. λx. y : A → A → A by →I { y : A ⊢ λx. y : A → A by →I { x : A, y : A ⊢ y : A by Ax } }", nil},
		"two binders at once": {"slc",
			"⊢ (a, b) ⇒ a : {+(A ∧ A) → +A} by TPFun { a : +A, b : +A ⊢ a : +A by TVar }",
			"⊢ (p, a) ⇒ p : {+(A ∧ A) → +A} by TPFun { a : +A, p : +A ⊢ p : +A by TVar }", nil},
		"premises that differ only in a name": {"slc",
			"⊢ (a, b) : +(A ∧ A) by TAnd { ⊢ a : +A ?; ⊢ b : +A ? }", "⊢ (a, b) : +(A ∧ A) by TAnd { ⊢ b : +A ?; ⊢ a : +A ? }", nil},
		"proofs by label": {"nk", "proof p: A ⊢ A by Axm\nproof q: B ⊢ B by Axm", "proof q: B ⊢ B by Axm\nproof p: A ⊢ A by Axm", nil},
		"a free variable": {"lambda-mu", "x : A, y : A ⊢ x : A by Ax", "x : A, y : A ⊢ y : A by Ax", []string{"term: x becomes y"}},
		"the other binder": {"lambda-mu",
			"x : A ⊢ λy. x : A → A by →I { x : A, y : A ⊢ x : A by Ax }", "x : A ⊢ λz. x : A → A by →I { x : A, z : A ⊢ z : A by Ax }", []string{"term: x becomes y"}},
		"ordered premises": {"TypingML4",
			"|- 1 + 2 : int by T-Plus { |- 1 : int by T-Int; |- 2 : int by T-Int }", "|- 1 + 2 : int by T-Plus { |- 2 : int by T-Int; |- 1 : int by T-Int }",
			[]string{"term: 1 becomes 2", "term: 2 becomes 1"}},
		"an inserted weakening": {"lambda-mu",
			"z : C, f : A → B, x : A ⊢ f x : B by →E { z : C, f : A → B, x : A ⊢ f : A → B by Ax; z : C, f : A → B, x : A ⊢ x : A by Ax }",
			"z : C, f : A → B, x : A ⊢ f x : B by Wk { " + application + " }", []string{"1 step added, at Wk"}},
		"a removed weakening": {"nk", "A, B ⊢ A by Weak { A ⊢ A by Axm }", "A, B ⊢ A by Axm", []string{"1 step removed, at Weak"}},
		"one hypothesis on each line": {"nk",
			"A, C ⊢ A ∧ A by ∧I { A, C ⊢ A by Axm; A, C ⊢ A by Axm }", "A, D ⊢ A ∧ A by ∧I { D, A ⊢ A by Axm; A, D ⊢ A by Axm }",
			[]string{"context: C becomes D, on 3 steps"}},
		"nearest the root first": {"nk",
			"A ⊢ (A ∨ B) ∧ A by ∧I { A ⊢ A ∨ B by ∨I1 { A ⊢ A by Axm }; A ⊢ A by Axm }", "A ⊢ (A ∨ B) ∧ A by ∧I { A ⊢ A ∨ B by ∨I1 { A ⊢ B by Axm }; A ⊢ A ? }",
			[]string{"rule: Axm becomes ?", "type: A becomes B"}},
		"a judgment that does not parse": {"nk", "A ⊢ A by Axm", "A ⊢ ∧ by Axm", []string{"term: A ⊢ A becomes A ⊢ ∧"}},
		"an extra proof":                 {"nk", "A ⊢ A by Axm", "A ⊢ A by Axm\nB ⊢ B by Axm", []string{"1 step added, at Axm"}},
	} {
		d := diff.Compare(side(c.system, c.a), side(c.system, c.b))
		var got []string
		for _, p := range d.Proofs {
			for _, difference := range p.Differences {
				got = append(got, difference.String())
			}
		}
		if !slices.Equal(got, c.want) || d.Equal != (c.want == nil) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
