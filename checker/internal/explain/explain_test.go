package explain_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

func reports(t *testing.T, kind, name string, options verify.Options) (all []*verify.Report) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("..", "..", "..", "testdata", "systems", "*", kind, name))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files %s in %s: %v", name, kind, err)
	}
	options.Loader = &systems.Loader{}
	for _, path := range paths {
		all = append(all, verify.File(path, options))
	}
	return all
}

func check(text string, options verify.Options) *verify.Report {
	return verify.Source(&derivation.Source{Path: "test", Text: text}, options)
}

func TestOneMistakeIsToldOnceOnItsLine(t *testing.T) {
	for _, r := range reports(t, "mistakes", "beginners.deriv", verify.Options{}) {
		var want, got []int
		for i, line := range strings.Split(r.Document.Source.Text, "\n") {
			if strings.TrimSpace(line) == "// CAUSE" {
				want = append(want, i+2)
			}
		}
		for _, d := range derivation.Merge(r.Diagnostics) {
			if d.Severity == derivation.Error {
				got = append(got, d.Line)
			}
		}
		if !slices.Equal(got, want) || len(want) != len(r.Derivations) {
			t.Errorf("%s has %d proofs and errors on lines %v, want %v", r.Path, len(r.Derivations), got, want)
		}
	}
}

// words returns all that a diagnostic says.
func words(d *derivation.Diagnostic) string {
	text := d.Message
	for _, m := range d.Marks {
		text += "\n" + m.Text
	}
	return text
}

// spells reports whether a diagnostic has the text of a judgment that none of some steps has.
func spells(d *derivation.Diagnostic, system *derivation.System, judgment *derivation.Term, written []*derivation.Step) bool {
	for _, ascii := range []bool{false, true} {
		style := printer.Style{System: system, ASCII: ascii}
		text := style.Term(judgment)
		own := slices.ContainsFunc(written, func(s *derivation.Step) bool { return strings.Contains(style.Term(s.Judgment), text) })
		if !own && strings.Contains(words(d), text) {
			return true
		}
	}
	return false
}

// A premise of each valid step is left out, or replaced by the conclusion.
func TestWithNoHintsALostPremiseIsNotTold(t *testing.T) {
	told := 0
	for _, r := range reports(t, "valid", "*.deriv", verify.Options{}) {
		tried := map[string]bool{}
		for _, p := range r.Proofs() {
			for s := range p.Root.All() {
				if !tried[s.Rule] {
					tried[s.Rule] = true
					told += losePremises(t, p.System, s)
				}
			}
		}
	}
	if told < 500 {
		t.Errorf("with hints only %d premises are told, so the test shows little", told)
	}
}

// losePremises returns how often a lost premise is told when hints are allowed.
func losePremises(t *testing.T, system *derivation.System, s *derivation.Step) (told int) {
	t.Helper()
	var open []*derivation.Step
	for _, p := range s.Premises {
		open = append(open, &derivation.Step{Judgment: p.Judgment})
	}
	for i, lost := range s.Premises {
		for _, instead := range [][]*derivation.Step{nil, {{Judgment: s.Judgment}}} {
			step := &derivation.Step{Judgment: s.Judgment, Rule: s.Rule, Premises: slices.Replace(slices.Clone(open), i, i+1, instead...)}
			text := printer.Style{System: system}.Step(step)
			gives := func(d *derivation.Diagnostic) bool {
				return spells(d, system, lost.Judgment, slices.Collect(step.All()))
			}
			if slices.ContainsFunc(check(text, verify.Options{System: system}).Diagnostics, gives) {
				told++
			}
			if said := check(text, verify.Options{System: system, NoHints: true}).Diagnostics; slices.ContainsFunc(said, gives) {
				t.Errorf("%s\n%v", text, said)
			}
		}
	}
	return told
}

// Whatever stretch of a message reads as a whole judgment must be written in the file's proof.
func TestWithNoHintsNoMessageHasANewJudgment(t *testing.T) {
	with, without := 0, reports(t, "mistakes", "*.deriv", verify.Options{NoHints: true})
	for i, r := range reports(t, "mistakes", "*.deriv", verify.Options{}) {
		quiet := without[i]
		if len(quiet.Diagnostics) != len(r.Diagnostics) || quiet.Verdict != r.Verdict {
			t.Fatalf("%s is judged differently with no hints", r.Path)
		}
		for j, d := range quiet.Diagnostics {
			if text := newJudgment(quiet, d); text != "" {
				t.Errorf("%v\n\tgives away %s", d, text)
			}
			if newJudgment(r, r.Diagnostics[j]) != "" {
				with++
			}
		}
	}
	if with < 50 {
		t.Errorf("with hints only %d messages have a new judgment, so the test shows little", with)
	}
}

// newJudgment returns an end of a clause of a diagnostic that is a judgment, and is not one of its proof's.
func newJudgment(r *verify.Report, d *derivation.Diagnostic) string {
	at := slices.IndexFunc(r.Proofs(), func(p *derivation.Proof) bool { return d.Marks[0].Span.Start < p.Root.End })
	if at < 0 || r.Proofs()[at].System == nil || d.Step == 0 {
		return ""
	}
	p := r.Proofs()[at]
	clauses := strings.NewReplacer(", but ", "\n", " and ", "\n", " in ", "\n", "; ", "\n", " can be", "\n").Replace(words(d))
	for clause := range strings.SplitSeq(clauses, "\n") {
		for _, opening := range []string{" be ", " lacks ", " takes ", " with ", " if ", " as "} {
			_, text, _ := strings.Cut(clause, opening)
			j, err := r.Document.Parse(p, text)
			written := func(s *derivation.Step) bool { return s.Judgment != nil && derivation.Equal(s.Judgment, j) }
			if err == nil && !j.Open() && !slices.ContainsFunc(slices.Collect(p.Root.All()), written) {
				return text
			}
		}
	}
	return ""
}

const slip = "|- \\x:Nat. iszero x : Nat -> Bool by T-Abs {\n  x:Nat |- iszero x : Nat by T-IsZero { x:Nat |- x : Nat by T-Var }\n}\n"

func TestRepairsStopAtTheirAllowanceAndKeepEachError(t *testing.T) {
	const proofs = 10_000
	r := check("system stlc\n"+strings.Repeat(slip, proofs), verify.Options{})
	if len(r.Diagnostics) != 2*proofs {
		t.Fatalf("%d errors, the first %v", len(r.Diagnostics), r.Diagnostics[0])
	}
	if first, last := r.Diagnostics[0], r.Diagnostics[2*proofs-1]; first.Cause == "" || last.Cause != "" || last.Code != "wrong-form" {
		t.Errorf("want a cause for the first only of\n%v\n%v", first, last)
	}
}

func BenchmarkFaultySteps(b *testing.B) {
	text := "system stlc\n" + strings.Repeat(slip, 5000)
	for b.Loop() {
		check(text, verify.Options{})
	}
}
