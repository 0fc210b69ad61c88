package soundness_test

// Faults are seeded in sound rule files, by replacing a piece of their text.

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/soundness"
)

type fault struct{ name, file, right, wrong string }

// The nine faults of the model stlc in PLT Redex's benchmark, in its order.
var redexFaults = []fault{
	{"argument-at-result-type", "lists", "Γ ⊢ N : S\n", "Γ ⊢ N : T\n"},
	{"list-is-no-value", "lists", ` | "cons v1 v2"`, ""},
	{"arrow-reversed", "lists", "Γ ⊢ M : S → T   ", "Γ ⊢ M : T → S   "},
	{"cons-gives-int", "lists", "int → ints → ints", "int → ints → int"},
	{"tail-is-head", "lists", "tl (cons v1 v2) ⇝ v2", "tl (cons v1 v2) ⇝ v1"},
	{"head-of-partial-cons", "lists", "hd (cons v1 v2) ⇝ v1", "hd (cons v1) ⇝ v1"},
	{"argument-not-evaluated", "lists", "frame N in \"v N\" for cbv\n", ""},
	{"lookup-gives-int", "lists", "Γ ⊢ x : T\nwhere", "Γ ⊢ x : int\nwhere"},
	{"lookup-ignores-name", "lists", "Γ ⊢ x : T\nwhere Γ(x) = T", "Γ, y : T ⊢ x : T"},
}

var noValueRestriction = fault{
	"no-value-restriction", "ml-references",
	"Γ | Σ ⊢ v : S    Γ, x : σ | Σ ⊢ t : T\n------------------------------------- T-LetPoly\nΓ | Σ ⊢ let x = v in t : T",
	"Γ | Σ ⊢ t1 : S    Γ, x : σ | Σ ⊢ t : T\n------------------------------------- T-LetPoly\nΓ | Σ ⊢ let x = t1 in t : T",
}

func parse(t testing.TB, text string) *derivation.System {
	t.Helper()
	system, err := systems.Parse(&derivation.Source{Path: "seeded.rules", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func (f fault) system(t testing.TB) *derivation.System {
	t.Helper()
	text, err := os.ReadFile("../../testdata/faults/" + f.file + ".rules")
	if err != nil || !strings.Contains(string(text), f.right) {
		t.Fatalf("%s cannot be seeded: %v", f.name, err)
	}
	return parse(t, strings.Replace(string(text), f.right, f.wrong, 1))
}

func test(t testing.TB, system *derivation.System, options soundness.Options) *soundness.Report {
	t.Helper()
	report, err := soundness.Test(system, options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestSeededFaultsAreFoundAndMadeSmall(t *testing.T) {
	const longestTerm = 60
	for _, f := range append(redexFaults, noValueRestriction) {
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			options := soundness.Options{Seed: 1, Terms: 20_000}
			if f == noValueRestriction {
				options.Seed = 26 // Most seeds take thousands of terms; the benchmark varies them.
			}
			r := test(t, f.system(t), options)
			if c := r.Counterexample; c == nil || len([]rune(c.Term)) > longestTerm {
				t.Fatalf("after %d terms: %+v", r.Terms, c)
			}
			t.Logf("%d terms: %s %v: %s", r.Terms, r.Counterexample.Term, r.Counterexample.Steps, r.Counterexample.Message)
		})
	}
}

func TestTheFilesAreSoundWithoutTheirFaults(t *testing.T) {
	for _, file := range []string{"lists", "ml-references"} {
		if r := test(t, fault{file: file}.system(t), soundness.Options{Seed: 1, Terms: 600}); r.Counterexample != nil || len(r.UnreachedReductions) > 0 {
			t.Errorf("%s: %+v %+v", file, r, r.Counterexample)
		}
	}
}

func TestOtherFaults(t *testing.T) {
	// Among all the rules of subtyping, the fault takes too long to find for a test.
	const functionsOnly = "properties\n  without T-Rcd, T-Proj, T-Variant, T-Case, T-If, S-Trans, S-Bot, " +
		"S-RcdWidth, S-RcdDepth, S-RcdPerm, S-VariantWidth, S-VariantDepth, S-VariantPerm"
	for _, c := range []struct {
		text     string
		property derivation.Property
	}{
		{"extends nk\nextend A ::= \"A tonk B\" left 4\n\nΓ ⊢ A\n--- I\nΓ ⊢ A tonk B\n\nΓ ⊢ A tonk B\n--- E\nΓ ⊢ B", derivation.Consistency},
		{"extends nd\nΓ ⊢ A → B    Γ ⊢ B\n--- Converse\nΓ ⊢ A", derivation.Consistency},
		{"extends stlc\nframe t2 in \"t1 t2\" for cbv", derivation.Determinism},
		{"extends stlc\nproperties\n  uniqueness", derivation.Uniqueness},
		{"extends subtyping\nremove rule S-Arrow\n\nS1 <: T1    S2 <: T2\n--- S-Arrow\nS1 → S2 <: T1 → T2\n\n" + functionsOnly, derivation.Progress},
		{"extends system-f\nremove rule T-TAbs\n\nΓ ⊢ t : T\n--- T-TAbs\nΓ ⊢ ΛX. t : ∀X. X", derivation.Preservation},
		{"extends linear\nreduction drop for full\n  M ⊗ N ⇝ N ⊗ N", derivation.Preservation},
	} {
		r := test(t, parse(t, "system faulty\n"+c.text+"\n"), soundness.Options{Seed: 2, Terms: 20_000})
		if r.Counterexample == nil || r.Counterexample.Property != c.property {
			t.Errorf("%s\ngives %+v after %d terms, want a fault of %s", c.text, r.Counterexample, r.Terms, c.property)
			continue
		}
		t.Log(r.Terms, r.Counterexample.Term)
	}
}

// Each run has a seed of its own, and takes in loading the rules and making the counterexample small. The worst is reported too.
func BenchmarkSeededFaults(b *testing.B) {
	for i, f := range append(redexFaults, noValueRestriction) {
		b.Run(fmt.Sprintf("%d-%s", i+1, f.name), func(b *testing.B) {
			seed, worst := uint64(0), 0.0
			for b.Loop() {
				seed++
				before := b.Elapsed()
				if test(b, f.system(b), soundness.Options{Seed: seed, Terms: 1_000_000}).Counterexample == nil {
					b.Fatalf("seed %d finds nothing", seed)
				}
				worst = max(worst, (b.Elapsed() - before).Seconds())
			}
			b.ReportMetric(worst, "s/worst")
		})
	}
}

// With no freshness condition, x : A ⊢ ΛA. x : ∀A. A is derivable, though not with a new name for the binder.
func TestACapturingRuleIsNotHeldToNewNames(t *testing.T) {
	system := parse(t, "system careless\nextends system-f\nremove rule T-TAbs\n\nΓ ⊢ t : T\n--- T-TAbs\nΓ ⊢ ΛX. t : ∀X. T\n")
	if _, err := infer.Text(system, &derivation.Source{Text: "x : A ⊢ ΛA. x : ∀A. A"}); errors.Is(err, infer.ErrNotDerivable) {
		t.Error(err)
	}
	if _, err := infer.Text(system, &derivation.Source{Text: "⊢ ΛA. true : ∀A. A"}); !errors.Is(err, infer.ErrNotDerivable) {
		t.Errorf("got %v where nothing can be captured", err)
	}
}
