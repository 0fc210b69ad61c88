package printer_test

import (
	"fmt"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

func Example() {
	report := verify.Source(&derivation.Source{Text: "system lambda-mu\n⊢ λx. x : A → A by →I { x : A ⊢ x : A by Ax }"}, verify.Options{})
	p := report.Proofs()[0]
	fmt.Println(printer.Style{System: p.System, ASCII: true}.Step(p.Root))

	// Output:
	// |- \x. x : A -> A by ->I {
	//   x : A |- x : A by Ax {}
	// }
}
