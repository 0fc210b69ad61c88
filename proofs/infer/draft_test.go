package infer_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/infer"
)

func draft(t *testing.T, text string) *infer.Draft {
	t.Helper()
	d, err := infer.NewDraft(&derivation.Source{Text: text}, verify.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// firstOpen returns the place of the first line that ends in an open step.
func firstOpen(text string) int {
	before, _, _ := strings.Cut(text, " by ?")
	start := strings.LastIndex(before, "\n") + 1
	return start + len(text[start:]) - len(strings.TrimLeft(text[start:], " "))
}

// play makes moves on the first open step, or on the first ? if the move begins with =.
func play(t *testing.T, text string, moves ...string) (string, error) {
	t.Helper()
	for _, move := range moves {
		var err error
		if value, supplied := strings.CutPrefix(move, "="); supplied {
			text, err = draft(t, text).Supply(strings.Index(strings.ReplaceAll(text, "by ?", "by _"), "?"), value)
		} else {
			rule, second := strings.CutSuffix(move, "#2")
			text, err = draft(t, text).Apply(firstOpen(text), rule, map[bool]int{true: 1}[second])
		}
		if err != nil {
			return "", err
		}
	}
	return strings.Join(strings.Fields(text), " "), nil
}

func TestBuildingAStepAtATime(t *testing.T) {
	for _, c := range []struct{ system, goal, moves, want string }{
		{"stlc", "f:Nat→Nat, x:Nat ⊢ f x : Nat", "T-App", "{ f : Nat → Nat, x : Nat ⊢ f : ? → Nat by ?; f : Nat → Nat, x : Nat ⊢ x : ? by ? }"},
		{"stlc", "f:Nat→Nat, x:Nat ⊢ f x : Nat", "T-App T-Var", "⊢ f : Nat → Nat by T-Var {}; f : Nat → Nat, x : Nat ⊢ x : Nat by ? }"},
		{"stlc", "⊢ f x : A", "T-App =B→C", "⊢ f : (B→C) → A by ?; ⊢ x : B → C by ?"},
		{"stlc", "|- ? : A -> A", "T-Abs T-Var", `|- \x : A. x : A -> A by T-Abs { x : A |- x : A by T-Var {} }`},
		{"stlc", "⊢ λx:Nat. x : ?", "T-Abs T-Var", "⊢ λx:Nat. x : Nat → Nat by T-Abs"},
		{"nk", "A ⊃ B, A ⊢ B", "⊃E =A", "{ A ⊃ B, A ⊢ A ⊃ B by ?; A ⊃ B, A ⊢ A by ? }"},
		{"nk", "A ∨ B ⊢ C", "∨E Axm", "A ∨ B, A ⊢ C by ?; A ∨ B, B ⊢ C by ? }"},
		{"nd", "A, B ⊢ A ∧ B", "∧I", "{ A, B ⊢ A by ?; A, B ⊢ B by ? }"},
		{"nd", "P(a) ⊢ ∀x. Q(x)", "∀I", "{ P(a) ⊢ Q(y) by ? }"},
		{"lk", "A ∧ B, C ∧ D ⊢ A", "∧L#2", "{ C ∧ D, A, B ⊢ A by ? }"},
		{"lk", "A → B, A ⊢ B", "→L", "{ A ⊢ A, B by ?; A, B ⊢ B by ? }"},
		{"linear", "x : A, y : B ⊢ x ⊗ y : A ⊗ B", "⊗I Var", "x : A ⊢ x : A by Id {}; y : B ⊢ y : B by ?"},
		{"EvalML3", "|- 1 + 2 evalto ?", "E-Plus E-Int E-Int B-Plus", "|- 1 + 2 evalto 3 by E-Plus { |- 1 evalto 1 by E-Int {}; |- 2 evalto 2 by E-Int {}; 1 plus 2 is 3 by B-Plus {} }"},
		{"PolyTypingML4", "|- let i = fun x -> x in i : int -> int", "T-Let", "|- fun x -> x : ? by ?; i : ? |- i : int -> int by ?"},
		{"stlc", "succ (succ 0) ⇝* ?", "steps E-Succ E-Succ", "succ (succ 0) ⇝* 2 by steps { succ (succ 0) ⇝ succ 1 by E-Succ {}; succ 1 ⇝* 2 by E-Succ {} }"},

		{"stlc", "⊢ λx:Nat. x : Nat → Nat", "T-App", "T-App is for the form `t1 t2`, which `λx : Nat. x` does not have"},
		{"stlc", "⊢ x : Nat", "T-Var", "T-Var needs x in the context"},
		{"stlc", "x : Bool ⊢ succ x : Nat", "T-Succ T-Var", "`x` has the type Bool, where Nat is needed"},
		{"stlc", "f : A → B ⊢ f f : B", "T-App T-Var T-Var", "has the type A → B, where A is needed"},
		{"nk", "⊢ A ∧ B", "⊃I", "⊃I gives ? ⊃ ? where A ∧ B is needed"},
		{"nk", "⊢ B", "⊃E =A∧", "expected"},
		{"nk", "⊢ B", "⊃E =A//", "has no rule"},
		{"mini-ml", "(1 + 2) * 4 ⟶ ?", "E-Op1 E-Prim", "(1 + 2) * 4 ⟶ 3 * 4 by E-Op1 { 1 + 2 ⟶ 3 by E-Prim {} }"},
		{"EvalNamelessML3", "1 |- (fun . -> #2) 2 evalto ?", "E-App E-Fun E-Int", "1, 2 |- #2 evalto ? by ?"},
		{"hm", "⊢ let i = λx. x in (i, i) : (int → int) × (bool → bool)", "Let Abs Var Pair Var Var =a", "i : ∀a. a → a ⊢ i : bool → bool by Var"},
		{"lj", "A → B ⊢ B", "→L#2", "A → B ⊢ A by ?"},
		{"references", "| ⊢ {a = 0, b = unit}.a : Nat", "T-Proj T-Rcd", "{a : Nat, b : ?} by T-Rcd"},
		{"stlc", "⊢ λx:Nat. x : ?", "T-Abs =Bool", "⊢ λx:Nat. x : Nat → Bool by T-Abs { x : Nat ⊢ x : Bool by ? }"},
		{"stlc", "⊢ 0 : ?", "T-Zero =Bool", "there is no ?"},
		{"nk", "exercise e without RAA:\n⊢ A", "DNG", "the exercise may not use DNG"},
		{"nk", "⊢ A", "RAB", "did you mean RAA?"},
		{"stlc", "succ 0 ⇝ ?", "E-Pred", "`succ 0` has no redex for E-Pred"},
	} {
		got, err := play(t, "system "+c.system+"\n"+c.goal+" by ?\n", strings.Fields(c.moves)...)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s, after %s:\n got %s\nwant %s", c.goal, c.moves, got, c.want)
		}
	}
}

func TestSupplyingWhatCannotFit(t *testing.T) {
	text := "system stlc\nx : Nat ⊢ x : ? by T-Var\n"
	if _, err := draft(t, text).Supply(strings.Index(text, "?"), "Bool"); err == nil || !strings.Contains(err.Error(), "does not fit the rules chosen so far") {
		t.Error(err)
	}
}

func TestBlankDraftsAndPruning(t *testing.T) {
	text := "system stlc\n⊢ λx:Nat. x : ? by ? // mine\n"
	d := draft(t, text)
	d.Blank = true
	built, err := d.Apply(firstOpen(text), "T-Abs", 0)
	if want := "system stlc\n⊢ λx:Nat. x : ? by T-Abs {\n  ? ⊢ ? : ? by ?\n} // mine\n"; built != want || err != nil {
		t.Fatal(built, err)
	}
	if pruned, err := draft(t, built).Prune(firstOpen(text)); pruned != text || err != nil {
		t.Error(pruned, err)
	}
}

// Steps of the valid files are left open in turn. Their own rules must be offered, and no way may give a faulty text.
func TestEveryStepCanBeChosen(t *testing.T) {
	for _, name := range systems.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			paths, _ := filepath.Glob("../../testdata/systems/" + name + "/valid/*.deriv")
			tried := map[string]int{}
			for _, path := range paths {
				for _, p := range verify.File(path, verify.Options{}).Proofs() {
					for s := range p.Root.All() {
						if tried[s.Rule]++; s.Rule != "" && tried[s.Rule] <= 3 && p.System.Name == name {
							canBeChosen(t, p.System, s)
						}
					}
				}
			}
		})
	}
}

func canBeChosen(t *testing.T, system *derivation.System, s *derivation.Step) {
	t.Helper()
	head := "system " + system.Name + "\n"
	text := head + printer.Style{System: system}.Term(s.Judgment) + " by ?\n"
	choice, err := draft(t, text).Choice(len(head), s.Rule)
	if err != nil || choice.Why != "" {
		t.Errorf("%s%s: %s %v", text, s.Rule, choice.Why, err)
		return
	}
	if derivation.StrategyOf(s.Judgment) == nil && !slices.ContainsFunc(choice.Ways, func(w infer.Way) bool { return len(w.Premises) == len(s.Premises) }) {
		t.Errorf("%s%s has no way with %d premises", text, s.Rule, len(s.Premises))
	}
	for way := range choice.Ways {
		built, err := draft(t, text).Apply(len(head), s.Rule, way)
		if report := verify.Source(&derivation.Source{Text: built}, verify.Options{}); err != nil || report.Verdict == verify.Invalid {
			t.Errorf("%s%v %v", built, err, report.Diagnostics)
		}
	}
}
