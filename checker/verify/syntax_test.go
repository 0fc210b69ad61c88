package verify_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

// told returns the errors that a person sees, each after its line.
func told(r *verify.Report) (errors []string) {
	for _, d := range derivation.Merge(r.Diagnostics) {
		if d.Severity == derivation.Error {
			errors = append(errors, fmt.Sprintf("%d: %s", d.Line, d.Message))
		}
	}
	return errors
}

func TestSyntaxMistakesAreNamed(t *testing.T) { mistakesAreNamed(t, "syntax.txtar") }

func TestMistakesInCoursesAreNamed(t *testing.T) { mistakesAreNamed(t, "courses.txtar") }

func mistakesAreNamed(t *testing.T, name string) {
	archive, err := txtar.ParseFile("../../testdata/messages/" + name)
	if err != nil || len(archive.Files) == 0 {
		t.Fatal("no cases: ", err)
	}
	for _, file := range archive.Files {
		text, says, _ := strings.Cut(string(file.Data), "// SAYS ")
		r := verify.Source(&derivation.Source{Text: text}, verify.Options{})
		if got, want := told(r), strings.Split(strings.TrimSpace(says), "\n// SAYS "); !slices.Equal(got, want) || r.Verdict != verify.Invalid {
			t.Errorf("%s is %s, and says\n\t%s\nwant\n\t%s", file.Name, r.Verdict, strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
		}
	}
}

func TestARepairedStepIsStillInvalid(t *testing.T) {
	r := verify.File("../../testdata/messages/ampersand.deriv", verify.Options{})
	steps := slices.Collect(r.Proofs()[0].Root.All())
	if len(steps) != 6 || len(r.Diagnostics) != 6 || len(told(r)) != 1 {
		t.Fatalf("%d steps have the diagnostics %v", len(steps), r.Diagnostics)
	}
	for _, s := range steps {
		if r.Step(s) != verify.Invalid || s.Judgment != nil {
			t.Errorf("the step at %d is %s", s.Span.Start, r.Step(s))
		}
	}
}

func TestAHeadingLeavesItsDerivationWhole(t *testing.T) {
	r := verify.Source(&derivation.Source{Text: "system nk\nQuestion 1:\n|- A -> A by ->I { A |- A by Axm }\n"}, verify.Options{})
	if len(r.Derivations) != 1 || r.Derivations[0].Verdict != verify.Valid || r.Derivations[0].Line != 3 || r.Verdict != verify.Invalid {
		t.Errorf("the file is %s, with %v", r.Verdict, told(r))
	}
}

func TestRepairsComeFromAnyRuleFile(t *testing.T) {
	const rules = "system boxes \"boxes\"\nnames \"item\" x\nsort \"parcel\" p ::= \"x\" | \"wrap p with x\" prefix 1\njudgment \"p ok\"\n\n---- Item\nx ok\n"
	system, err := systems.Parse(&derivation.Source{Text: rules})
	if err != nil {
		t.Fatal(err)
	}
	got := told(verify.Source(&derivation.Source{Text: "wrap a b ok by ?"}, verify.Options{System: system}))
	if want := "1: `with` is missing: this parcel is written `wrap p with x`; write `wrap a with b ok`"; !slices.Equal(got, []string{want}) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestManyFaultsTakeBoundedWorkAndAreOneError(t *testing.T) {
	const lines = 10_000
	var text strings.Builder
	for i := range lines {
		fmt.Fprintf(&text, "A%d & B |- A%d & B by Axm\n", i, i)
	}
	r := verify.Source(&derivation.Source{Text: text.String()}, verify.Options{System: bundled(t, "nk")})
	if errors := told(r); len(r.Diagnostics) != lines || len(errors) != 1 || !strings.Contains(errors[0], "and on 9999 more lines") {
		t.Errorf("%d diagnostics are told as %d", len(r.Diagnostics), len(errors))
	}
	if spent := r.Document.Budget.Spent(); spent > derivation.FileWork/5 {
		t.Errorf("it took %d units of work", spent)
	}
}
