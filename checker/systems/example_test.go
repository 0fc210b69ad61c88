package systems_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
)

func Example() {
	system, err := systems.Parse(&derivation.Source{Text: "system intuitionistic\nextends nk\nremove rule RAA, DM1, CNT, DNG"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(system.Name, system.Rule("⊃I") != nil, system.Rule("RAA") != nil)
	// Output:
	// intuitionistic true false
}
