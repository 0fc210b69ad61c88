package table_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/proofs/table"
)

func Example() {
	report := verify.Source(&derivation.Source{Text: "system lambda-mu\n⊢ λx. x : A → A by →I { x : A ⊢ x : A by Ax }"}, verify.Options{})
	steps, err := table.Steps(report.Proofs())
	if err != nil {
		log.Fatal(err)
	}
	text, err := steps.Draw(render.Options{Format: render.CSV})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
	// Output:
	// No.,Judgment,Rule,Premises,NK sequent,NK rules
	// 1,x : A ⊢ x : A,Ax,,A ⊢ A,Axm
	// 2,⊢ λx. x : A → A,→I,1,⊢ A ⊃ A,⊃I
}
