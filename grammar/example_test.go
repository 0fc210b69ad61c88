package grammar_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

func Example() {
	system, err := systems.Bundled("nk")
	if err != nil {
		log.Fatal(err)
	}
	doc := grammar.Read(&derivation.Source{Text: "⊢ A ⊃ A by ⊃I { A ⊢ A by Axm }"}, grammar.Options{System: system})
	for step := range doc.Proofs()[0].Root.All() {
		fmt.Println(step.Rule, len(step.Premises))
	}
	// Output:
	// ⊃I 1
	// Axm 0
}
