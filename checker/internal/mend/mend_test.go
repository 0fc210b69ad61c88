package mend

import (
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

func read(t *testing.T, path, text string) *grammar.Document {
	t.Helper()
	system, err := systems.Bundled("stlc")
	if err != nil {
		t.Fatal(err)
	}
	return grammar.Read(&derivation.Source{Path: path, Text: text}, grammar.Options{System: system})
}

func TestARepairIsOnlyQuoted(t *testing.T) {
	for text, right := range map[string]bool{
		"x : A y : B ⊢ x : A by T-Var {}":                                              true,
		"x : A y : B ⊢ x : A by T-Zero {}":                                             false,
		"⊢ succ (0 : Nat by T-Succ { ⊢ 0 : Nat by T-Zero {} }":                         true,
		"⊢ succ (0 : Nat by T-Succ { ⊢ 0 : Nat by T-Zero {}; ⊢ 0 : Nat by T-Zero {} }": false,
	} {
		doc := read(t, "a.deriv", text)
		root := doc.Proofs()[0].Root
		if got := Document(doc)[root]; got != right {
			t.Errorf("%s: a repair makes it right: %v, want %v", text, got, right)
		}
		if root.Judgment != nil || len(doc.Faults) != 1 {
			t.Errorf("%s: the step must stay unread, with one fault; got %v", text, doc.Faults)
		}
	}
}
