package verify_test

import (
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/diff"
	"github.com/deriv/deriv/derivation/printer"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "200", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

var token = regexp.MustCompile(`[\pL\pM\d_'-]+|\s+|.`)

// mutate deletes, copies, swaps or replaces a few tokens, or cuts the text short at any byte.
func mutate(t *rapid.T, text string) string {
	tokens := token.FindAllString(text, -1)
	for range rapid.IntRange(1, 3).Draw(t, "edits") {
		i, j := int(rapid.Uint32().Draw(t, "at")*2654435761)%len(tokens), int(rapid.Uint32().Draw(t, "from")*40503)%len(tokens)
		switch rapid.IntRange(0, 6).Draw(t, "edit") {
		case 0:
			tokens[i] = ""
		case 1:
			tokens = slices.Insert(tokens, i, tokens[j])
		case 2:
			tokens[i], tokens[j] = tokens[j], tokens[i]
		case 3:
			tokens[i] = rapid.SampledFrom([]string{"?", "Γ", "{", "}", ";", "(*", " by ", " lemma ", "\xff", "\ndefine x = ", "∅"}).Draw(t, "sign")
		case 4:
			tokens = append(tokens[:i], tokens[i][:min(1, len(tokens[i]))])
		default:
			// A word for a word keeps the text readable, and so reaches the explainer.
			word := func(from int) int {
				return (from + max(0, slices.IndexFunc(tokens[from:], func(s string) bool { return s != "" && derivation.IsNameRune([]rune(s)[0]) }))) % len(tokens)
			}
			tokens[word(i)] = tokens[word(j)]
		}
	}
	return strings.Join(tokens, "")
}

// sane fails unless a report's verdict agrees with its diagnostics, each is located and printable, and judgments read the same afresh.
func sane(t interface{ Fatalf(string, ...any) }, text string, r *verify.Report) {
	errors := 0
	for _, d := range r.Diagnostics {
		if d.Line < 1 || d.Column < 1 || d.Message == "" || !strings.Contains(printer.Palette(false).Diagnostic(d), d.Message) {
			t.Fatalf("%s\nbad diagnostic %v", text, d)
		}
		if d.Severity == derivation.Error {
			errors++
		}
	}
	// The reader reuses what earlier judgments gave, and the locator reads each afresh. The contexts of a bare tree are not in its text.
	for _, p := range r.Proofs() {
		for s := range p.Root.All() {
			if p.System == nil || s.Judgment == nil || s.Drawing != nil && s.Drawing.Bare {
				continue
			}
			if afresh, places := r.Document.Locator(p).Locate(s); places == nil || !derivation.Equal(afresh, s.Judgment) && !afresh.Flawed() {
				t.Fatalf("%s\nis read in two ways at offset %d", text, s.Span.Start)
			}
		}
	}
	if (r.Verdict == verify.Invalid) != (errors > 0) || r.Verdict == verify.Incomplete && len(r.Diagnostics) == 0 {
		t.Fatalf("%s\nis %s with diagnostics %v", text, r.Verdict, r.Diagnostics)
	}
}

func TestMutantsGetLocatedVerdicts(t *testing.T) {
	const mutantsOfEachSystem = 20
	for _, name := range systems.Names() {
		t.Run(name, func(t *testing.T) {
			files := reports(t, name, "valid")
			for seed := range mutantsOfEachSystem {
				file := files[seed%len(files)]
				text := rapid.Custom(func(t *rapid.T) string { return mutate(t, file.Document.Source.Text) }).Example(seed)
				mutant := verify.Source(&derivation.Source{Text: text}, verify.Options{})
				sane(t, text, mutant)
				sides := []diff.Side{{Source: file.Document.Source, Proofs: file.Proofs()}, {Source: mutant.Document.Source, Proofs: mutant.Proofs()}}
				there, back := diff.Compare(sides[0], sides[1]), diff.Compare(sides[1], sides[0])
				if there.Equal != back.Equal || there.Equal != (there.Unified(false)+back.SideBySide(80, false) == "") {
					t.Fatalf("%s\nequal one way only:\n%s%s", text, there.Unified(false), back.Unified(false))
				}
			}
		})
	}
}

// Citing each rule for each valid step sends every kind of mismatch to the explainer.
func TestEveryRuleOnEveryStepIsExplained(t *testing.T) {
	for _, r := range reports(t, "*", "valid") {
		system := r.Document.Proofs()[0].System
		for _, rule := range system.Rules {
			var text strings.Builder
			at := 0
			for _, p := range r.Document.Proofs() {
				for s := range p.Root.All() {
					if s.Rule != "" {
						text.WriteString(r.Document.Source.Text[at:s.RuleSpan.Start] + rule.Name)
						at = s.RuleSpan.End
					}
				}
			}
			text.WriteString(r.Document.Source.Text[at:])
			sane(t, text.String(), verify.Source(&derivation.Source{Text: text.String()}, verify.Options{System: system}))
		}
	}
}

func TestFormattingKeepsMeaningAndComments(t *testing.T) {
	for _, r := range slices.Concat(reports(t, "*", "valid"), reports(t, "*", "mistakes")) {
		if len(r.Document.Faults) > 0 {
			continue
		}
		for _, ascii := range []bool{false, true} {
			format := func(r *verify.Report) *derivation.Source {
				written, _ := r.AsWritten()
				return &derivation.Source{Text: printer.Style{ASCII: ascii, AsWritten: true}.File(&written.File)}
			}
			once := format(r)
			after := verify.Source(once, verify.Options{})
			if twice := format(after); twice.Text != once.Text {
				t.Errorf("%s: formatting again changes\n%s\nto\n%s", r.Path, once.Text, twice.Text)
			}
			sameText := func(a, b derivation.Comment) bool { return a.Text == b.Text }
			sameTree := func(a, b *derivation.Proof) bool {
				return a.Name == b.Name && slices.EqualFunc(slices.Collect(a.Root.All()), slices.Collect(b.Root.All()), func(x, y *derivation.Step) bool {
					return derivation.Equal(x.Judgment, y.Judgment) && a.System.Rule(x.Rule) == b.System.Rule(y.Rule) && x.Lemma == y.Lemma
				})
			}
			if after.Verdict != r.Verdict || !slices.EqualFunc(after.Document.Comments, r.Document.Comments, sameText) ||
				!slices.EqualFunc(after.Document.Proofs(), r.Document.Proofs(), sameTree) {
				t.Errorf("%s: formatting changed the file:\n%s", r.Path, once.Text)
			}
		}
	}
}
