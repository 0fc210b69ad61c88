package translate_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/translate"
)

func Example() {
	report := verify.Source(&derivation.Source{Text: "system lambda-mu\n⊢ λx. x : A → A by →I { x : A ⊢ x : A by Ax }"}, verify.Options{})
	proofs, err := translate.Proofs(report.Proofs(), "nk", translate.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(printer.Style{System: proofs[0].System}.Step(proofs[0].Root))

	// Output:
	// ⊢ A ⊃ A by ⊃I {
	//   A ⊢ A by Axm {}
	// }
}
