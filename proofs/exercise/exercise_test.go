package exercise_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/grade"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/exercise"
	"github.com/deriv/deriv/proofs/prove"
)

func load(t *testing.T, name string) *derivation.System {
	t.Helper()
	system, err := new(systems.Loader).Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func generate(t *testing.T, name string, options exercise.Options) []exercise.Sheet {
	t.Helper()
	sheets, err := exercise.Generate(load(t, name), options)
	if err != nil {
		t.Fatal(err)
	}
	return sheets
}

// marks returns what a text earns on a sheet, both read as files are.
func marks(t *testing.T, sheet exercise.Sheet, text string) float64 {
	t.Helper()
	assignment, err := grade.From(verify.Source(&derivation.Source{Path: "sheet.deriv", Text: sheet.Assignment(sheet.System.Name)}, verify.Options{}))
	if err != nil {
		t.Fatalf("%v\n%s", err, sheet.Assignment(sheet.System.Name))
	}
	return assignment.Mark("student", &derivation.Source{Path: "answers.deriv", Text: text}).Total
}

func TestSolutionsEarnFullMarks(t *testing.T) {
	type job struct {
		system string
		exercise.Options
	}
	jobs := []job{
		{"stlc", exercise.Options{Ask: exercise.AskType}},
		{"curry-howard", exercise.Options{Ask: exercise.AskTerm}},
		{"stlc", exercise.Options{Using: []string{"T-If", "T-Abs"}}},
		{"mini-ml", exercise.Options{Using: []string{"B-Let"}, Ask: exercise.AskType}},
		{"nd", exercise.Options{Using: []string{"∀I"}}},
		{"system-f", exercise.Options{Using: []string{"T-TApp"}}},
		{"subtyping", exercise.Options{Using: []string{"S-Arrow"}}},
	}
	for _, name := range strings.Fields("bidirectional coc curry-howard f-sub hm imp linear lj lk lk-fo mini-ml nd nj nk references stlc subtyping system-f TypingML4 EvalML3") {
		jobs = append(jobs, job{system: name})
	}
	for _, j := range jobs {
		t.Run(fmt.Sprint(j.system, j.Using, j.Ask), func(t *testing.T) {
			t.Parallel()
			j.Count, j.Steps, j.Seed = 2, 5, 1
			sheet := generate(t, j.system, j.Options)[0]
			blank, solutions := sheet.Assignment(j.system), sheet.Solutions(j.system)
			if got := marks(t, sheet, solutions); got != 2 {
				t.Errorf("the solutions earn %v of 2:\n%s", got, solutions)
			}
			if got := marks(t, sheet, blank); got != 0 {
				t.Errorf("the blank sheet earns %v:\n%s", got, blank)
			}
			for _, e := range sheet.Exercises {
				if steps := e.Solution.Count(); steps < 4 || steps > 6 || e.Goal.Open() != (j.Ask != "") {
					t.Errorf("%d steps, or the wrong part is asked for:\n%s", steps, blank)
				}
				for _, rule := range j.Using {
					if !slices.ContainsFunc(slices.Collect(e.Solution.All()), func(s *derivation.Step) bool { return s.Rule == rule }) {
						t.Errorf("%s is missing:\n%s", rule, solutions)
					}
				}
			}
		})
	}
}

func TestEveryHypothesisIsNeeded(t *testing.T) {
	t.Parallel()
	sheet, dropped := generate(t, "nk", exercise.Options{Count: 6, Steps: 6, Seed: 2})[0], 0
	for _, e := range sheet.Exercises {
		context := e.Goal.Args[0]
		for i := range context.Args {
			dropped++
			less := e.Goal.With([]*derivation.Term{context.With(slices.Delete(slices.Clone(context.Args), i, i+1)), e.Goal.Args[1]})
			if _, err := prove.Formula(sheet.System, less); err == nil {
				t.Errorf("%s has an idle hypothesis", printer.Style{System: sheet.System}.Term(e.Goal))
			}
		}
	}
	if dropped == 0 {
		t.Error("no exercise has a hypothesis")
	}
}

func TestSheetsDifferAndAreEquallyLong(t *testing.T) {
	t.Parallel()
	options := exercise.Options{Count: 2, Steps: 5, Seed: 1, Sheets: 4}
	sheets, again := generate(t, "stlc", options), generate(t, "stlc", options)
	for i, sheet := range sheets {
		if sheet.Solutions("stlc") != again[i].Solutions("stlc") {
			t.Errorf("one seed gives two sheets:\n%s\n%s", sheet.Solutions("stlc"), again[i].Solutions("stlc"))
		}
		if got := marks(t, sheet, sheets[(i+1)%len(sheets)].Solutions("stlc")); got != 0 {
			t.Errorf("a neighbour's solutions earn %v", got)
		}
		for _, e := range sheet.Exercises {
			if e.Solution.Count() != 5 {
				t.Errorf("sheet %d has a solution of %d steps", i, e.Solution.Count())
			}
		}
	}
}

func TestTooFewIsAnError(t *testing.T) {
	t.Parallel()
	if _, err := exercise.Generate(load(t, "stlc"), exercise.Options{Count: 1, Steps: 1, Using: []string{"T-If"}}); !errors.Is(err, exercise.ErrTooFew) {
		t.Errorf("got %v", err)
	}
}
