package checker_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

func Example() {
	system, err := systems.Bundled("nk")
	if err != nil {
		log.Fatal(err)
	}
	judgment, err := grammar.NewNotation(system).Parse(system.Judgments, &derivation.Source{Text: "A, B ⊢ A"})
	if err != nil {
		log.Fatal(err)
	}
	kernel := checker.New(system)
	fmt.Println(kernel.Check(system.Rule("Axm"), judgment, nil))
	fmt.Println(kernel.Check(system.Rule("RAA"), judgment, nil))
	// Output:
	// true
	// false
}
