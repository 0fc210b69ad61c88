package normalize_test

import (
	"fmt"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/normalize"
)

func Example() {
	term := &derivation.Source{Text: `λf. λx. (λy. f y) (f x)`}
	typ := &derivation.Source{Text: `(a → a) → a → a`}
	for _, strategy := range []normalize.Strategy{normalize.CallByName, normalize.CallByValue} {
		residual, err := normalize.Text(strategy, term, typ)
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(printer.Style{System: residual.System}.Term(residual.Term))
	}
	// Output:
	// λf. λx. f (f x)
	// λf. λx. let x1 = f x in let x2 = f x1 in x2
}
