package diff_test

import (
	"fmt"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/diff"
)

func Example() {
	side := func(path, text string) diff.Side {
		report := verify.Source(&derivation.Source{Path: path, Text: "system nk\n" + text}, verify.Options{})
		return diff.Side{Source: report.Document.Source, Proofs: report.Proofs()}
	}
	fmt.Println(diff.Compare(side("a", "A, B ⊢ A by Axm"), side("b", "B, A |- A by Axm {}")).Equal)
	// Output:
	// true
}
