package gentzen

import (
	"testing"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

func TestNeedsContexts(t *testing.T) {
	for text, want := range map[string]bool{
		"system nk\n⊢ A ⊃ A by ⊃I { A ⊢ A by Axm }":                                                 false,
		"system nk\nC ⊢ A ⊃ A by ⊃I { C, A ⊢ A by Axm }":                                            false, // C is listed above the tree
		"system EvalML2\nx = 1, y = 2 |- x evalto 1 by E-Var2 { x = 1 |- x evalto 1 by E-Var1 {} }": true,
		"system EvalML2\nx = 1, y = 2 |- x evalto 1 by E-Var2 { x = 1 |- x evalto 1 by ? }":         false,
	} {
		report := verify.Source(&derivation.Source{Text: text}, verify.Options{})
		if report.Verdict == verify.Invalid {
			t.Fatal(report.Diagnostics)
		}
		if got := NeedsContexts(report, report.Derivations[0]); got != want {
			t.Errorf("%s: got %v", text, got)
		}
	}
}
