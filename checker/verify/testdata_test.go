package verify_test

// A file in testdata/systems/SYSTEM/valid must be valid. In testdata/systems/SYSTEM/mistakes,
// `// ERROR` ends the first line of each faulty step, and no other step is
// faulty. Words after the mark must be in the step's message. A file there
// with no mark must be incomplete.

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

func reports(t testing.TB, system, kind string) []*verify.Report {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("..", "..", "testdata", "systems", system, kind, "*.deriv"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files in testdata/systems/%s/%s: %v", system, kind, err)
	}
	var all []*verify.Report
	for _, path := range paths {
		all = append(all, verify.File(path, verify.Options{Loader: &systems.Loader{}}))
	}
	return all
}

func bundled(t testing.TB, name string) *derivation.System {
	t.Helper()
	system, err := systems.Bundled(name)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func TestValidFiles(t *testing.T) {
	for _, r := range reports(t, "*", "valid") {
		if r.Verdict != verify.Valid {
			t.Errorf("%s is %s: %v", r.Path, r.Verdict, r.Diagnostics)
		}
	}
}

func TestMistakes(t *testing.T) {
	for _, r := range reports(t, "*", "mistakes") {
		marked := map[int]string{}
		for i, line := range strings.Split(r.Document.Source.Text, "\n") {
			if _, words, found := strings.Cut(line, "// ERROR"); found {
				marked[i+1] = strings.TrimSpace(words)
			}
		}
		if want := map[bool]verify.Verdict{true: verify.Invalid, false: verify.Incomplete}[len(marked) > 0]; r.Verdict != want {
			t.Errorf("%s is %s, want %s", r.Path, r.Verdict, want)
		}
		for _, d := range r.Diagnostics {
			if d.Severity != derivation.Error {
				continue
			}
			line := d.Step
			if line == 0 {
				line = d.Line
			}
			if words, ok := marked[line]; !ok {
				t.Errorf("unexpected: %v", d)
			} else if !strings.Contains(d.Message, words) {
				t.Errorf("%v\n\tlacks %q", d, words)
			}
			delete(marked, line)
		}
		for line := range marked {
			t.Errorf("%s:%d: no error was reported", r.Path, line)
		}
	}
}

// A near miss has the right number of well-formed premises, and is still refused.
func TestEveryRuleHasAnInstanceAndANearMiss(t *testing.T) {
	for _, name := range systems.Names() {
		t.Run(name, func(t *testing.T) {
			system := bundled(t, name)
			if len(system.Rules) == 0 {
				t.Skip("it has only reduction rules, which are tested with their calculus")
			}
			accepted, refused := map[*derivation.Clause]bool{}, map[*derivation.Rule]bool{}
			for _, r := range slices.Concat(reports(t, name, "valid"), reports(t, name, "mistakes")) {
				for _, p := range r.Document.Proofs() {
					for s := range p.Root.All() {
						rule := system.Rule(s.Rule)
						if rule == nil || p.System != system || s.Judgment == nil || s.Judgment.Flawed() {
							continue
						}
						if in := checker.New(system).Match(rule, s.Judgment, s.Given()); in != nil && r.Verdict == verify.Valid {
							accepted[in.Case] = true
						}
						counted := slices.ContainsFunc(rule.Cases, func(c *derivation.Clause) bool { return c.Takes(len(s.Premises)) })
						refused[rule] = refused[rule] || counted && r.Step(s) == verify.Invalid
					}
				}
			}
			for _, rule := range system.Rules {
				for i, c := range rule.Cases {
					if !accepted[c] {
						t.Errorf("no valid file uses case %d of %s", i+1, rule.Name)
					}
				}
				if !refused[rule] {
					t.Errorf("%s has no near miss", rule.Name)
				}
			}
		})
	}
}
