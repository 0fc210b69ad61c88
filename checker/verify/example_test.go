package verify_test

import (
	"fmt"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

func Example() {
	report := verify.Source(&derivation.Source{Path: "answer", Text: "system nk\nA ⊢ B by Axm"}, verify.Options{})
	fmt.Println(report.Verdict)
	fmt.Println(report.Diagnostics[0])
	// Output:
	// invalid
	// answer:2:5: error: Axm needs B in the context, but the conclusion lacks it
}
