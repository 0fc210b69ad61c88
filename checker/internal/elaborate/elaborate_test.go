package elaborate

import (
	"slices"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

func read(t *testing.T, path, text string) *grammar.Document {
	t.Helper()
	system, err := systems.Bundled("stlc")
	if err != nil {
		t.Fatal(err)
	}
	return grammar.Read(&derivation.Source{Path: path, Text: text}, grammar.Options{System: system})
}

// axiom draws a step with no premises.
func axiom(label, judgment string) string {
	if label != "" {
		label = `\RightLabel{` + label + `}`
	}
	return `\AxiomC{}` + label + `\UnaryInfC{$` + judgment + `$}\DisplayProof` + "\n\n"
}

func TestAnUnlabelledStepGetsItsRule(t *testing.T) {
	for judgment, want := range map[string]string{`\vdash true : Bool`: "T-True", `\vdash false : Bool`: "T-False", `b : Bool \vdash b : Bool`: "T-Var"} {
		doc := read(t, "a.tex", axiom("", judgment))
		result := Document(doc, Options{})
		if got := doc.Proofs()[0].Root.Rule; got != want || len(result.Errors) > 0 {
			t.Errorf("%s: got %q and errors %v, want %s", judgment, got, result.Errors, want)
		}
		strict := read(t, "a.tex", axiom("", judgment))
		if Document(strict, Options{Strict: true}).Errors[strict.Proofs()[0].Root] == nil {
			t.Errorf("%s: a missing label must be an error when strict", judgment)
		}
	}
}

func TestAFigureOfARuleIsPassedOver(t *testing.T) {
	const figure = `\AxiomC{$\Gamma \vdash t : Nat$}\RightLabel{T-Succ}\UnaryInfC{$\Gamma \vdash succ\ t : Nat$}\DisplayProof`
	for options, want := range map[Options][]int{{}: {1}, {Strict: true}: nil, {Trial: true}: nil} {
		doc := read(t, "a.tex", axiom("T-Var", `b : Bool \vdash b : Bool`)+figure)
		if got := Document(doc, options).Figures; !slices.Equal(got, want) || len(doc.Proofs()) != 2-len(want) {
			t.Errorf("%+v: passed over %v and kept %d trees, want %v", options, got, len(doc.Proofs()), want)
		}
	}
}
