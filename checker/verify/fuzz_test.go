package verify_test

// Run one of these with, for example, go test ./checker/verify -fuzz FuzzLaTeX.
// What it finds goes to testdata/fuzz here, and is then run with the other tests.

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/grammar"
)

// seeds gives the small files that match a pattern.
func seeds(f *testing.F, pattern string, add func(text string)) {
	f.Helper()
	paths, _ := filepath.Glob(pattern)
	for _, path := range paths {
		if text, err := os.ReadFile(path); err != nil {
			f.Fatal(err)
		} else if len(text) < 2500 {
			add(string(text))
		}
	}
}

// The bytes go through decoding too. What can be read must format to a file with the same verdict.
func FuzzDerivationFile(f *testing.F) {
	seeds(f, "../../testdata/systems/*/*/*.deriv", func(text string) { f.Add(text) })
	f.Add("\xff\xfeA\x00 \x00")
	f.Add("system nk // \x82\xa0\nA |- A by Axm")
	f.Fuzz(func(t *testing.T, raw string) {
		r := decoded(raw, "")
		sane(t, raw, r)
		if r.Document != nil && len(r.Document.Faults) == 0 && r.Document.Markup == grammar.Plain {
			text := formatted(r)
			if after := verify.Source(&derivation.Source{Path: "f.deriv", Text: text}, verify.Options{}); after.Verdict != r.Verdict || len(after.Document.Faults) > 0 {
				t.Fatalf("%s formats as %s:\n%s\n%v", r.Verdict, after.Verdict, text, after.Diagnostics)
			}
		}
	})
}

func FuzzJudgment(f *testing.F) {
	names := systems.Names()
	for i, name := range names {
		for _, r := range reports(f, name, "valid")[:1] {
			f.Add(uint8(i), r.Derivations[0].Conclusion)
		}
	}
	notations := map[*derivation.System]*grammar.Notation{}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		system := bundled(t, names[int(which)%len(names)])
		if notations[system] == nil {
			notations[system] = grammar.NewNotation(system)
		}
		j, err := notations[system].Parse(system.Judgments, &derivation.Source{Text: text})
		if err != nil || j.Open() {
			return
		}
		for _, ascii := range []bool{false, true} {
			printed := printer.Style{System: system, ASCII: ascii}.Term(j)
			if back, err := notations[system].Parse(system.Judgments, &derivation.Source{Text: printed}); err != nil || !derivation.Equal(j, back) {
				t.Fatalf("%s is printed as %s: %v", text, printed, err)
			}
		}
	})
}

// A rule file gives a located fault, or a system that can be shown and used.
func FuzzRuleFile(f *testing.F) {
	for _, name := range systems.Names() {
		f.Add(bundled(f, name).Source, "x : A ⊢ x : A by Ax")
	}
	f.Fuzz(func(t *testing.T, rules, text string) {
		system, err := systems.Parse(&derivation.Source{Text: rules})
		if d, located := errors.AsType[*derivation.Diagnostic](err); located && strings.Contains(printer.Palette(false).Diagnostic(d), d.Message) {
			return
		} else if err != nil {
			t.Fatalf("not located: %v", err)
		}
		for _, format := range []render.Format{render.Text, render.Ebproof} {
			if _, err := render.Rules(system, render.Options{Format: format}); err != nil {
				t.Fatal(err)
			}
		}
		sane(t, text, verify.Source(&derivation.Source{Text: text}, verify.Options{System: system}))
	})
}

func FuzzLaTeX(f *testing.F) {
	seeds(f, "../../testdata/documents/*.tex", func(text string) { f.Add(text) })
	seeds(f, "../../testdata/documents/cases/*.tex", func(text string) { f.Add("% deriv: system stlc\n" + text) })
	f.Add("% deriv: system nk\n" + `\newcount\n\loop\advance\n1 \ifthenelse{\isodd{\n}}{\only<\the\n>{\inference{A}{\csname B\endcsname}}}{}\ifnum\n<3\repeat`)
	for _, path := range []string{"slc/valid/term-as-function", "context/valid/hole-under-binder", "x/valid/smallest-contexts", "slc-bot/mistakes/unfinished"} {
		doc, _ := verify.File("../../testdata/systems/"+path+".deriv", verify.Options{}).AsWritten()
		for _, format := range []render.Format{render.Bussproofs, render.Ebproof, render.Mathpartir} {
			text, _ := render.File(&doc.File, render.Options{Format: format, Width: 200})
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		sane(t, text, verify.Source(&derivation.Source{Path: "f.tex", Text: text}, verify.Options{}))
	})
}

func FuzzMarkdown(f *testing.F) {
	f.Add("# A\n```deriv\nsystem nk\n```\n- > ~~~\n  > A ⊢ Ｂ by Axm // é\n  > ~~~\n")
	f.Add("<!-- deriv: system nk -->\n$\\def\\a{A}$ `x` $$\\frac{}{\\a\\vdash A}$$\n```math\n\\infer{A}{}\n```")
	f.Fuzz(func(t *testing.T, text string) {
		sane(t, text, verify.Source(&derivation.Source{Path: "f.md", Text: text}, verify.Options{}))
	})
}
