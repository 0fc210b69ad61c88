package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
)

func TestTutorial(t *testing.T) {
	var pieces []string
	for _, m := range regexp.MustCompile("(?s)```rules\n(.*?)```").FindAllStringSubmatch(read(t, "../../docs/guides/tutorial.md"), -1) {
		pieces = append(pieces, m[1])
	}
	rules := read(t, "../../docs/guides/system-f.rules")
	if rules != strings.Join(pieces, "\n") || strings.Count(rules, "\n") > 60 {
		t.Errorf("docs/guides/system-f.rules must be the tutorial's pieces, in at most 60 lines")
	}
	var verdicts []string
	for _, d := range verify.File("../../docs/guides/tutorial.md", verify.Options{Loader: &systems.Loader{}}).Derivations {
		verdicts = append(verdicts, d.Name+" "+string(d.Verdict))
	}
	if got := strings.Join(verdicts, ", "); got != "constant valid, identity valid, not-fresh invalid, captured invalid" {
		t.Error(got)
	}
}

func TestPrintedRuleFilesWork(t *testing.T) {
	for _, name := range systems.Names() {
		path := filepath.Join(t.TempDir(), "copy.rules")
		if err := os.WriteFile(path, []byte(deriv(t, "rules", name, "--format", "source")), 0o644); err != nil {
			t.Fatal(err)
		}
		if out := deriv(t, "check", "--system", path, "../../testdata/systems/"+name+"/valid"); strings.Contains(out, "error") || !strings.Contains(out, ": valid") {
			t.Errorf("%s: %s", name, out)
		}
	}
}
