package derivation_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
)

func Example() {
	system, err := systems.Bundled("lambda-mu")
	if err != nil {
		log.Fatal(err)
	}
	identity := func(name string) *derivation.Term {
		x := derivation.Leaf(derivation.Variable, system.Sort("x"), name)
		return derivation.New(system.Form("λx. M"), x, x)
	}
	fmt.Println(derivation.Equal(identity("x"), identity("y")))
	// Output:
	// true
}
