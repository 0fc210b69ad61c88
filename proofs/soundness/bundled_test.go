package soundness_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/soundness"
)

// Fig. 9 of Ueda and Asai, the strategy full, knows no frozen values.
const withoutFrozenValues = "properties\n  without TPCont, TFCont for full\n"

// A trial says how a system is tested, where that is more than a brief look for a counterexample.
type trial struct {
	terms int
	// scope is added to the system's rule file.
	scope string
	// checks are properties that a paper states. All their steps must be decided, and all reductions reached but the unreached.
	checks, unreached []string
}

func under(property string, strategies ...string) (checks []string) {
	for _, s := range strategies {
		checks = append(checks, property+" under "+s)
	}
	return checks
}

// The theorems on the symmetric calculi are about states, and begin starts from a term.
var slcTrial = trial{
	terms: 600, scope: withoutFrozenValues, unreached: under("begin", "full", "cbv"),
	checks: slices.Concat(under("preservation", "full", "cbv"), under("progress", "full", "cbv"), under("determinism", "cbv")),
}

var trials = map[string]trial{
	"coc": {terms: 5},
	// Ueda and Asai, Theorems 3.1 to 3.3.
	"slc":     slcTrial,
	"slc-bot": slcTrial,
	// Sakaue, Theorems 2.4.1 and 2.4.2, and Propositions 3.2.1, 5.2.1 and 7.2.1.
	"slc-2008": {
		terms: 500,
		checks: slices.Concat(under("preservation", "full", "cbv-rl", "cbv-lr", "cbn"), under("progress", "full", "cbv-rl", "cbv-lr", "cbn"),
			under("determinism", "cbv-rl", "cbv-lr", "cbn")),
		unreached: slices.Concat(under("begin", "full", "cbv-rl", "cbv-lr", "cbn"), under("β_f-bar", "cbv-rl", "cbv-lr"), under("β_f", "cbn")),
	},
	// Van Bakel and Davies, Theorems 1.8, 2.5, 6.3, 3.10 and 4.7.
	"lambda-mu": {terms: 150, checks: under("preservation", "full", "cbn", "cbv")},
	"lmmt":      {terms: 120, checks: under("preservation", "full", "cbn", "cbv", "full-left", "cbv-left", "extended")},
	"x":         {terms: 120, checks: under("preservation", "full", "cbn", "cbv", "explicit-full", "explicit-cbn", "explicit-cbv")},
	// Sakurada, Theorems 1 and 3.
	"context":    {terms: 100, checks: under("preservation", "full")},
	"lambda-env": {terms: 200, checks: under("preservation", "full")},
}

func TestBundledSystemsHaveNoCounterexample(t *testing.T) {
	const briefly = 50
	for _, name := range systems.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			trial, listed := trials[name]
			if !listed {
				trial.terms = briefly
			}
			system := parse(t, "system tried\nextends "+name+"\n"+trial.scope)
			r, err := soundness.Test(system, soundness.Options{Seed: 1, Terms: trial.terms})
			if errors.Is(err, soundness.ErrNothingToTest) && len(system.Strategies) == 0 && len(system.Properties.Claims) == 0 {
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if r.Counterexample != nil || r.Terms < trial.terms {
				t.Fatalf("after %d terms of %d: %+v", r.Terms, trial.terms, r.Counterexample)
			}
			if trial.checks == nil {
				return
			}
			if left := except(trial.checks, r.Checks); len(left) > 0 {
				t.Errorf("not looked at: %q", left)
			}
			if left := except(r.UnreachedReductions, trial.unreached); len(left) > 0 || r.Undecided > 0 {
				t.Errorf("%d steps were undecided, and %q never reached", r.Undecided, left)
			}
		})
	}
}

func except(all, some []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(s string) bool { return slices.Contains(some, s) })
}

func TestTheFailuresOfFullInSLCAreRediscovered(t *testing.T) {
	system, err := systems.Bundled("slc")
	if err != nil {
		t.Fatal(err)
	}
	for _, property := range []derivation.Property{derivation.Preservation, derivation.Progress} {
		r := test(t, system, soundness.Options{Seed: 1, Terms: 5000, Strategy: "full", Property: property})
		if c := r.Counterexample; c == nil || c.Property != property || !strings.Contains(c.Term, "frozen(") {
			t.Errorf("%s, after %d terms: %+v", property, r.Terms, c)
		}
	}
}
