package prove_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/prove"
)

func Example() {
	system, err := systems.Bundled("lambda-mu")
	if err != nil {
		log.Fatal(err)
	}
	p, err := prove.Text(system, &derivation.Source{Text: "A → B → A"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(printer.Style{System: system}.Term(p.Root.Judgment))
	// Output:
	// ⊢ λx. λy. x : A → B → A
}
