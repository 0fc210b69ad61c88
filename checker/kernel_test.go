package checker_test

import (
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// The kernel must refuse these by itself, since makers of derivations call it directly.
func TestKernelRefusesWhatMeansNothing(t *testing.T) {
	system, err := systems.Bundled("lambda-mu")
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]bool{
		"x : A ⊢ x : A by Ax":                       true,
		"x : ? ⊢ x : ? by Ax":                       false,
		"x : A, x : B ⊢ x : A by Ax":                false,
		"x : A ⊢ x : A by ?":                        false,
		"x : A ⊢ x : A by lemma Ax":                 false,
		"x : A ⊢ x : A by Wk { x : A ⊢ x by Ax }":   false,
		"⊢ λx. x : A → A by →I { x : A ⊢ x : A ? }": false,
	} {
		root := grammar.Read(&derivation.Source{Text: text}, grammar.Options{System: system}).Proofs()[0].Root
		if got := checker.New(system).Refused(root) == nil; got != want {
			t.Errorf("%s: accepted = %v, want %v", text, got, want)
		}
	}
}
