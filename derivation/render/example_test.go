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
	// % Needs \usepackage{amsmath,amssymb,adjustbox,mathpartir}
	// \begingroup\ifdefined\adjustbox\else\expandafter\let\expandafter\adjustbox\csname @gobble\endcsname\def\endadjustbox{}\fi
	// \begin{center}
	// \begin{adjustbox}{max width=\linewidth,max totalheight=0.75\textheight}
	// \begin{tabular}{@{}c@{}}
	// % deriv: system lambda-mu
	// $\inferrule*[width=400cm,right={\footnotesize${\to}\textrm{I}$}]{
	//   \inferrule*[right={\footnotesize$\textrm{Ax}$}]{ }{{}{x : A \vdash x : A}}
	// }{{}{\vdash \lambda x.\,x : A \to A}}$ \\
	// \end{tabular}
	// \end{adjustbox}
	// \end{center}
	// \endgroup
}
