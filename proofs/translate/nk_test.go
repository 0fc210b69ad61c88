package translate_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/correspondence"
	"github.com/deriv/deriv/proofs/internal/natural"
	"github.com/deriv/deriv/proofs/internal/randomproof"
	"github.com/deriv/deriv/proofs/translate"
)

func bundled(t *testing.T, name string) *derivation.System {
	t.Helper()
	system, err := systems.Bundled(name)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// image translates, prints the result, and checks that text as a user would.
func image(t *testing.T, proofs []*derivation.Proof, to string, options translate.Options) ([]*derivation.Proof, string) {
	t.Helper()
	results, err := translate.Proofs(proofs, to, options)
	if err != nil {
		t.Fatalf("%v\n%s", err, printer.Style{}.Proofs(proofs[0].System.Name, proofs...))
	}
	text := printer.Style{}.Proofs(to, results...)
	report := verify.Source(&derivation.Source{Text: text}, verify.Options{})
	if report.Verdict != verify.Valid {
		t.Fatalf("%v\n%s", report.Diagnostics, text)
	}
	return report.Proofs(), text
}

func means(system *derivation.System, judgment *derivation.Term) bool {
	return slices.ContainsFunc(system.Reading.Meanings, func(m derivation.Meaning) bool { return m.Form == judgment.Form })
}

// files returns the valid test data of a system, then random derivations, each as the proofs of one file.
func files(t *testing.T, name string, seeds uint64) [][]*derivation.Proof {
	t.Helper()
	var all [][]*derivation.Proof
	paths, _ := filepath.Glob("../../testdata/systems/" + name + "/valid/*.deriv")
	for _, path := range paths {
		proofs := verify.File(path, verify.Options{}).Proofs()
		all = append(all, slices.DeleteFunc(proofs, func(p *derivation.Proof) bool { return !means(p.System, p.Root.Judgment) }))
	}
	// Only the rules that have a reading are drawn, or mini-ml would give mostly evaluations.
	system, used := *bundled(t, name), map[string]bool{}
	system.Rules = slices.DeleteFunc(slices.Clone(system.Rules), func(r *derivation.Rule) bool { return !means(&system, r.Cases[0].Conclusion) })
	for seed := range seeds {
		steps := randomproof.Derivations(&system, seed)
		for _, s := range steps {
			used[s.Rule] = true
		}
		for _, s := range steps[max(0, len(steps)-8):] {
			all = append(all, []*derivation.Proof{{System: bundled(t, name), Root: s}})
		}
	}
	if len(used) < len(system.Rules)*3/4 {
		t.Fatalf("the random derivations use only %d of %d rules", len(used), len(system.Rules))
	}
	return all
}

func hasScheme(p *derivation.Proof) (found bool) {
	for s := range p.Root.All() {
		s.Judgment.Walk(func(part *derivation.Term) bool {
			found = found || build.Is(part, "αs. τ")
			return true
		})
	}
	return found
}

// An image is valid for a poor reason if the rule itself is one of its hypotheses.
func onlyRecursionLacksACounterpart(t *testing.T, file []*derivation.Proof) {
	t.Helper()
	reader := correspondence.NewReader(file[0].System, natural.New())
	for _, p := range file {
		if _, unread := reader.Read(p); unread != nil {
			t.Fatal(unread)
		}
		for s := range p.Root.All() {
			rule := p.System.Rule(s.Rule)
			if recursive := rule != nil && (rule.Name == "T-Fix" || rule.Name == "T-LetRec"); recursive != (reader.Finding(s) != nil) {
				t.Fatalf("%s has the finding %v", s.Rule, reader.Finding(s))
			}
		}
	}
}

func TestImagesInNK(t *testing.T) {
	primitive := strings.Fields("Axm ∧I ∧E1 ∧E2 ∨I1 ∨I2 ∨E ⊃I ⊃E RAA ⊥E Weak Cont")
	for _, name := range systems.Names() {
		if bundled(t, name).Reading == nil {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, file := range files(t, name, 10) {
				// PolyTypingML4 inherits a reading that has no formula for a scheme.
				if file = slices.DeleteFunc(file, hasScheme); len(file) == 0 {
					continue
				}
				onlyRecursionLacksACounterpart(t, file)
				plain, _ := image(t, file, "nk", translate.Options{})
				expanded, text := image(t, file, "nk", translate.Options{Primitive: true})
				for _, p := range slices.Concat(plain, expanded) {
					if j := p.Root.Judgment; !randomproof.Tautology(j.Args[0].Args, j.Args[1]) {
						t.Fatalf("a conclusion is false:\n%s", text)
					}
				}
				for _, p := range expanded {
					for s := range p.Root.All() {
						if !slices.Contains(primitive, s.Rule) || strings.Contains(text, "−") {
							t.Fatalf("not primitive:\n%s", text)
						}
					}
				}
			}
		})
	}
}

// Going to a term and back changes nothing in the conclusion.
func TestTermsForProofs(t *testing.T) {
	for _, file := range files(t, "nk", 10) {
		terms, text := image(t, file, "slc-bot", translate.Options{})
		back, _ := image(t, terms, "nk", translate.Options{})
		for i, p := range back {
			if !derivation.Equal(p.Root.Judgment, file[i].Root.Judgment) {
				t.Fatalf("proof %d has another conclusion:\n%s", i, text)
			}
		}
	}
}

func TestConclusions(t *testing.T) {
	for _, c := range []struct{ text, to, want string }{
		{"system slc\n⊢ ⟨1 | •⟩ by TProg1 { ⊢ 1 : +int by TInt; ⊢ • : ¬int by TInit }", "nk", "int, ¬int ⊢ ⊥"},
		{"system slc-bot\n⊢ y ⇐ y : {+A → +A} by TFun-bar { y : ¬A ⊢ y : ¬A by TVar }", "nk", "⊢ A ⊃ A"},
		{"system lmmt\nΓ | α : A ⊢ α : A, Δ by AxL", "nk", "Γ, ¬A, Δ ⊢ ¬A"},
		{"system lambda-mu\nx : A ⊢ x : A by Th { x : A, y : B ⊢ x : A | α : C by Ax }", "nk", "A ⊢ A"},
		{"system context\n{x : s, y : t}, {X : (r, ∅, {x/b, y/a})} ⊢ X^{x/b, y/a} : r by hole", "nk", "s, t, t ⊃ s ⊃ r ⊢ r"},
		{"system stlc\n⊢ iszero 0 : Bool by T-IsZero { ⊢ 0 : Nat by T-Zero }", "nk", "Bool, Nat ⊢ Bool"},
		{"system mini-ml\nf : A → A ⊢ fix f : A by T-Fix { f : A → A ⊢ f : A → A by T-Var }", "nk", "A ⊃ A, (A ⊃ A) ⊃ A ⊢ A"},
		{"system TypingML4\nx : 'a list |- x : 'a list by T-Var", "nk", "¬⊥ ∨ a ⊢ ¬⊥ ∨ a"},
		{"system lk\nA ⊢ A, B by Ax", "nk", "A, ¬A, ¬B ⊢ ⊥"},
		{"system nk\nA ⊢ A ∨ B by ∨I1 { A ⊢ A by Axm }", "slc-bot", "x : +A ⊢ x ↑ (y1 ⇐ (y1, y2)) : +(A ∨ B)"},
	} {
		results, _ := image(t, verify.Source(&derivation.Source{Text: c.text}, verify.Options{}).Proofs(), c.to, translate.Options{})
		if got := (printer.Style{System: results[0].System}).Term(results[0].Root.Judgment); got != c.want {
			t.Errorf("%s\ngives %s, want %s", c.text, got, c.want)
		}
	}
}

// Ueda and Asai get Fig. 21 from Fig. 22 by the rules of Fig. 20.
func TestFigure21(t *testing.T) {
	got, text := image(t, verify.File("../../testdata/systems/nk/valid/excluded-middle.deriv", verify.Options{}).Proofs(), "slc-bot", translate.Options{})
	want := verify.File("../../testdata/systems/slc-bot/valid/excluded-middle.deriv", verify.Options{}).Proofs()[1]
	if !derivation.Equal(got[0].Root.Judgment, want.Root.Judgment) {
		t.Errorf("got\n%s", text)
	}
}
