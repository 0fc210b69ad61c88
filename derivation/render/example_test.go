package render_test

import (
	"fmt"
	"log"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/render"
)

func Example() {
	report := verify.Source(&derivation.Source{Text: "system lambda-mu\n⊢ λx. x : A → A by →I { x : A ⊢ x : A by Ax }"}, verify.Options{})
	written, _ := report.AsWritten()
	tree, err := render.File(&written.File, render.Options{Format: render.Mathpartir})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(tree)

	// Output:
	// % Needs \usepackage{amsmath,amssymb,mathpartir}
	// % deriv: system lambda-mu
	// \[
	// \inferrule*[right={\footnotesize${\to}\textrm{I}$}]{
	//   \inferrule*[right={\footnotesize$\textrm{Ax}$}]{ }{{}{x : A \vdash x : A}}
	// }{{}{\vdash \lambda x.\,x : A \to A}}
	// \]
}
