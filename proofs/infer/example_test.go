package infer_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/infer"
)

func Example() {
	system, err := systems.Bundled("TypingML4")
	if err != nil {
		log.Fatal(err)
	}
	p, err := infer.Text(system, &derivation.Source{Text: "|- fun x -> x :: [] : ?"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(printer.Style{System: system}.Term(p.Root.Judgment))
	// Output:
	// |- fun x -> x :: [] : 'a -> 'a list
}
