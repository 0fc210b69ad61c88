package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

var tableExamples = []string{
	"../../testdata/systems/slc/valid/callcc.deriv", "../../testdata/systems/lmmt/valid/peirce.deriv", "../../testdata/systems/x/valid/peirce.deriv",
	"../../testdata/systems/context/valid/fill.deriv", "../../testdata/systems/slc-bot/valid/excluded-middle.deriv",
}

// longDerivation writes the typing of a function of so many arguments, which applies each in turn.
func longDerivation(t *testing.T, arguments int) string {
	t.Helper()
	term := "x"
	for i := range arguments {
		term = fmt.Sprintf("f%d (%s)", i, term)
	}
	for i := range arguments {
		term = fmt.Sprintf("λf%d. %s", i, term)
	}
	path := filepath.Join(t.TempDir(), "long.deriv")
	if err := os.WriteFile(path, []byte(deriv(t, "infer", "--system", "lambda-mu", "⊢ λx. "+term+" : ?")), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTablesWorkWhereTheyArePasted(t *testing.T) {
	need(t, "pdflatex")
	medium, long := longDerivation(t, 7), longDerivation(t, 16)
	calls := [][]string{
		{"--system", "slc-bot"}, {"--system", "x"}, {"--system", "mini-ml"}, {"--system", "context", "--caption", "Rules"}, {medium}, {long},
		{long, "--width", "11cm", "--columns", "no,judgment,rule", "--caption", "A longtable", "--label", "tab:long"},
		{medium, "--landscape", "--caption", "Sideways"},
		{tableExamples[1], "--caption", `100% of $x_1 & \input{y} ⊃ #`, "--label", "tab:a_b"},
		{tableExamples[1], "--width", "8cm", "--columns", "no,judgment"},
		{"../../testdata/systems/TypingML4/valid/rules.deriv"}, {"../../testdata/hostile/names.deriv"},
	}
	for _, path := range tableExamples {
		calls = append(calls, []string{path})
	}
	var fragments []fragment
	for _, args := range calls {
		fragments = append(fragments, printed(t, append([]string{"table", "--format", "latex"}, args...)...))
	}
	pasteEverywhere(t, fragments)
}

func TestOnlyATableLongerThanAPageIsALongtable(t *testing.T) {
	for arguments, want := range map[int]bool{2: false, 7: false, 16: true} {
		if got := strings.Contains(deriv(t, "table", "--format", "latex", longDerivation(t, arguments)), "longtable"); got != want {
			t.Errorf("with %d arguments, longtable is used: %t", arguments, got)
		}
	}
}

func TestTablesFitTheTerminal(t *testing.T) {
	calls := [][]string{{"--system", "lmmt"}, {"--system", "x"}, {"../../testdata/systems/TypingML4/valid/rules.deriv"}}
	for _, path := range tableExamples {
		calls = append(calls, []string{path})
	}
	for _, args := range calls {
		for _, width := range []int{80, 100, 120} {
			for line := range strings.Lines(deriv(t, append([]string{"table", "--width", fmt.Sprint(width)}, args...)...)) {
				if printer.Width(strings.TrimSuffix(line, "\n")) > width {
					t.Errorf("%v passes %d columns: %s", args, width, line)
				}
			}
		}
	}
}

func judgments(s *derivation.Step) []*derivation.Term {
	var all []*derivation.Term
	for _, p := range s.Premises {
		all = append(all, judgments(p)...)
	}
	return append(all, s.Judgment)
}

// The legend is read as definitions, and the rows as judgments. Each must be the one that it stands for.
func TestTheLegendGivesBackTheJudgments(t *testing.T) {
	rowStart := regexp.MustCompile(`(?m)^\d+ +`)
	for _, path := range slices.Concat(tableExamples, []string{longDerivation(t, 9)}) {
		var want []*derivation.Term
		proofs := verify.File(path, verify.Options{}).Proofs()
		for _, p := range proofs {
			want = append(want, judgments(p.Root)...)
		}
		rows, legend, named := strings.Cut(deriv(t, "table", "--columns", "no,judgment", "--width", "40", path), "\n\n")
		text := "system " + proofs[0].System.Name + "\n"
		for entry := range strings.Lines(strings.ReplaceAll(legend, "    ", "\n")) {
			text += "define " + entry
		}
		for _, row := range rowStart.Split(rows, -1)[1:] {
			text += strings.Join(strings.Fields(row), " ") + " by ?\n"
		}
		var got []*derivation.Term
		for _, p := range verify.Source(&derivation.Source{Path: "table.deriv", Text: text}, verify.Options{}).Proofs() {
			got = append(got, p.Root.Judgment)
		}
		if !named || !slices.EqualFunc(got, want, func(a, b *derivation.Term) bool { return a != nil && derivation.Equal(a, b) }) {
			t.Errorf("%s was printed as\n%s", path, text)
		}
	}
}

func TestAPaperWithTablesIsStillChecked(t *testing.T) {
	fragments := []fragment{
		printed(t, "table", "--format", "latex", "--system", "slc-bot"), printed(t, "table", "--format", "latex", longDerivation(t, 16)),
		printed(t, "render", "--format", "bussproofs", tableExamples[1]),
	}
	for _, s := range []setting{oneColumn, slides} {
		r := verify.Source(&derivation.Source{Path: "paper.tex", Text: s.document(fragments)}, verify.Options{})
		if r.Verdict != verify.Valid || len(r.Derivations) != 1 || len(r.Diagnostics) > 0 {
			t.Errorf("%s: %s, with %d derivations: %.600v", s.name, r.Verdict, len(r.Derivations), r.Diagnostics)
		}
	}
}
