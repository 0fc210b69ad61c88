package reduce_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/reduce"
)

func Example() {
	system, err := systems.Bundled("stlc")
	if err != nil {
		log.Fatal(err)
	}
	term, err := reduce.Parse(system, &derivation.Source{Text: "(λx. succ x) 1"})
	if err != nil {
		log.Fatal(err)
	}
	run, err := reduce.Run(system.Strategy("cbv"), term, 100)
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range run.Steps {
		fmt.Println(step.Rule, printer.Style{System: system}.Term(step.Term))
	}
	// Output:
	// E-AppAbs succ 1
	// E-Succ 2
}
