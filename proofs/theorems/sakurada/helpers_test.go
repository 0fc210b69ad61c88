package sakurada_test

import (
	"testing"

	"github.com/deriv/deriv/proofs/internal/translations/contextcalculus"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/reduce"
)

var (
	contexts  = build.Bundled("context").System
	lambdaEnv = build.Bundled("lambda-env").System
)

// reducts returns every step of the strategy full.
func reducts(t *testing.T, system *derivation.System, term *derivation.Term) []reduce.Step {
	t.Helper()
	return calculustest.Next(t, system.Strategy("full"), term, true)
}

func normalise(t *testing.T, system *derivation.System, strategy string, term *derivation.Term) *reduce.Sequence {
	t.Helper()
	run, err := reduce.Run(system.Strategy(strategy), term, 5000)
	if err != nil {
		t.Fatalf("%s: %v", calculustest.Show(system, term), err)
	}
	return run
}

// image returns the term of a translation that has passed the kernel.
func image(t *testing.T, d *derivation.Step) *derivation.Term {
	t.Helper()
	root := contextcalculus.Translations()[0].Derivation(d)
	if err := build.Certify([]*derivation.Proof{{System: lambdaEnv, Root: root}}, false); err != nil {
		t.Fatalf("%s: %v", calculustest.Show(contexts, d.Judgment), err)
	}
	return root.Judgment.Args[1]
}
