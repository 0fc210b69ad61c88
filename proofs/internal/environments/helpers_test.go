package environments

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/reduce"
)

var (
	contexts  = build.Bundled("context").System
	lambdaEnv = build.Bundled("lambda-env").System
)

func show(system *derivation.System, term *derivation.Term) string {
	return printer.Style{System: system}.Term(term)
}

func parse(t *testing.T, system *derivation.System, text string) *derivation.Term {
	t.Helper()
	term, err := reduce.Parse(system, &derivation.Source{Text: text})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return term
}

func derive(t *testing.T, system *derivation.System, judgment string) *derivation.Step {
	t.Helper()
	p, err := infer.Text(system, &derivation.Source{Text: judgment})
	if err != nil {
		t.Fatalf("%s: %v", judgment, err)
	}
	return p.Root
}

// reducts returns every step of the strategy full.
func reducts(t *testing.T, system *derivation.System, term *derivation.Term) []reduce.Step {
	t.Helper()
	steps, err := reduce.Next(system.Strategy("full"), term, true, 0)
	if err != nil {
		t.Fatal(err)
	}
	return steps
}

func normalise(t *testing.T, system *derivation.System, strategy string, term *derivation.Term) *reduce.Sequence {
	t.Helper()
	run, err := reduce.Run(system.Strategy(strategy), term, 5000)
	if err != nil {
		t.Fatalf("%s: %v", show(system, term), err)
	}
	return run
}

// image returns the term of a translation that has passed the kernel.
func image(t *testing.T, d *derivation.Step) *derivation.Term {
	t.Helper()
	root := Translations()[0].Derivation(d)
	if err := build.Certify([]*derivation.Proof{{System: lambdaEnv, Root: root}}, false); err != nil {
		t.Fatalf("%s: %v", show(contexts, d.Judgment), err)
	}
	return root.Judgment.Args[1]
}

// atLeast fails a property test that met too few cases to mean anything.
func atLeast(t *testing.T, what string, got, want int) {
	t.Helper()
	t.Logf("%d %s", got, what)
	if got < want {
		t.Errorf("only %d %s, want %d", got, what, want)
	}
}
