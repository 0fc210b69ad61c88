package main

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

// Small and large trees, with labels, definitions, stacked types, faults and awkward names.
var spread = []string{
	"systems/nk/valid/excluded-middle", "systems/nk/mistakes/two-mistakes", "systems/x/valid/peirce", "systems/lmmt/valid/peirce",
	"systems/slc-bot/valid/double-negation", "hostile/names", "hostile/markup",
}

func testdata(name string) string { return "../../testdata/" + name + ".deriv" }

func TestTreesFitWhereTheyArePasted(t *testing.T) {
	for format, system := range map[string]string{"bussproofs": "slc", "ebproof": "x", "mathpartir": "TypingML4"} {
		t.Run(format, func(t *testing.T) {
			t.Parallel()
			fragments := []fragment{
				printed(t, "rules", "--format", format, system),
				printed(t, "render", "--format", format, "--style", "gentzen", testdata(spread[0])),
				printed(t, "render", "--format", format, "--width", "100000", testdata("systems/x/valid/peirce")),
			}
			for _, name := range spread {
				fragments = append(fragments, printed(t, "render", "--format", format, testdata(name)))
			}
			pasteEverywhere(t, fragments)
		})
	}
}

func TestDiffsAndReductionsFitWhereTheyArePasted(t *testing.T) {
	const twice = "(λf. λx. f (f x)) "
	fragments := []fragment{
		printed(t, "reduce", "--format", "latex", "--system", "lambda-mu", "--strategy", "cbn", strings.Repeat(twice, 3)+"(λy. y) z"),
		printed(t, "reduce", "--format", "latex", "--system", "lmmt", "--all", "⟨μα. ⟨x | β⟩ | μ̃y. ⟨z | β⟩⟩"),
	}
	for _, pair := range [][2]string{
		{"class/submissions/student-a", "class/submissions/student-b"}, {"systems/nk/valid/excluded-middle", "hostile/markup"},
		{"systems/slc-bot/valid/double-negation", "systems/slc-bot/valid/excluded-middle"}, {"systems/lmmt/valid/peirce", "systems/lmmt/mistakes/lost-name"},
		{"hostile/names", "systems/lambda-mu/valid/peirce"},
	} {
		fragments = append(fragments, printed(t, "diff", "--format", "latex", testdata(pair[0]), testdata(pair[1])))
	}
	pasteEverywhere(t, fragments)
}

func TestPastedFragmentsAreReadBack(t *testing.T) {
	var fragments []fragment
	want := 0
	for _, name := range []string{"systems/x/valid/peirce", "systems/slc-bot/valid/double-negation", "systems/lmmt/valid/peirce"} {
		fragments = append(fragments, printed(t, "render", "--format", "latex", "--width", "150", testdata(name)))
		want += len(verify.File(testdata(name), verify.Options{}).Derivations)
	}
	if !strings.Contains(fragments[1].text, `\derivslide`) {
		t.Fatal("no fragment has several panels")
	}
	for _, s := range []setting{oneColumn, slides} {
		r := verify.Source(&derivation.Source{Path: "pasted.tex", Text: s.document(fragments)}, verify.Options{Strict: true})
		if r.Verdict != verify.Valid || len(r.Derivations) != want || len(r.Diagnostics) > 0 {
			t.Errorf("%s: %s, with %d of %d derivations: %.600v", s.name, r.Verdict, len(r.Derivations), want, r.Diagnostics)
		}
	}
}

func TestStandaloneMeansLaTeX(t *testing.T) {
	peirce := testdata("systems/lmmt/valid/peirce")
	for _, args := range [][]string{
		{"render", peirce}, {"rules", "nk"}, {"table", peirce}, {"diff", peirce, testdata("systems/lmmt/mistakes/lost-name")},
		{"reduce", "--system", "lambda-mu", "(λx. x) y"},
	} {
		if text := deriv(t, append(args, "--standalone")...); !strings.HasPrefix(text, `\documentclass`) {
			t.Errorf("%s --standalone gives %.60q", args[0], text)
		}
		if text := deriv(t, append(args, "--standalone", "--format=text")...); text != deriv(t, args...) {
			t.Errorf("%s --standalone --format=text gives %.60q", args[0], text)
		}
	}
}

// A preamble that was written for an earlier release does not load adjustbox.
func TestFragmentsCompileWithoutAdjustbox(t *testing.T) {
	const file = "../../testdata/systems/lmmt/valid/peirce.deriv"
	fragments := []fragment{printed(t, "render", "--format", "bussproofs", file), printed(t, "table", "--format", "latex", file)}
	for i, f := range fragments {
		fragments[i].text = strings.Replace(f.text, ",adjustbox", "", 1)
	}
	for _, complaint := range oneColumn.typeset(t, fragments) {
		if !strings.Contains(complaint, "Overfull") {
			t.Error(complaint)
		}
	}
}
