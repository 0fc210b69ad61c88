package main

// An autograder is unpacked into a mock of Gradescope's folders, and its scripts are run there.

import (
	"archive/zip"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/deriv/deriv/checker/grade"
)

// A mock is a folder that stands for /autograder.
type mock struct{ desk }

func (d desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

// upload makes an autograder from a desk, removes the desk, and sets the autograder up as Gradescope does.
func (d desk) upload(args ...string) mock {
	d.Helper()
	if runtime.GOOS != "linux" {
		d.Skip("an autograder runs on Linux")
	}
	m := mock{desk{d.T, filepath.Join(d.TempDir(), "auto grader")}}
	packing := exec.Command("deriv", append([]string{"autograder", "-o", m.put("upload.zip", "an older zip")}, args...)...)
	packing.Dir = d.folder
	if out, err := packing.CombinedOutput(); err != nil {
		d.Fatalf("%v\n%s", err, out)
	}
	d.must(os.RemoveAll(d.folder))
	archive, err := zip.OpenReader(m.path("upload.zip"))
	d.must(err)
	defer archive.Close()
	for _, f := range archive.File {
		if len(f.Name) != utf8.RuneCountInString(f.Name) {
			d.Errorf("unzip may alter the name %s", f.Name)
		}
	}
	d.must(os.CopyFS(m.path("source"), archive))
	for _, name := range []string{"setup.sh", "run_autograder", "deriv"} {
		if info, err := fs.Stat(archive, name); err != nil || info.Mode() != 0o755 {
			d.Fatalf("%s is not executable: %v (%v)", name, info, err)
		}
	}
	d.must(os.Chmod(m.put("run_autograder", read(d.T, m.path("source/run_autograder"))), 0o755))
	if out, err := m.run("source/setup.sh"); err != nil {
		d.Fatalf("setup.sh: %v\n%s", err, out)
	}
	return m
}

func (m mock) run(script string) ([]byte, error) {
	cmd := exec.Command("bash", script)
	cmd.Dir = m.folder
	return cmd.CombinedOutput()
}

// marks hands in files, by name and text, and wants a score and some words in the results.
func (m mock) marks(score float64, words string, files ...string) {
	m.Helper()
	m.must(os.RemoveAll(m.path("results")))
	m.must(os.RemoveAll(m.path("submission")))
	m.must(os.Mkdir(m.path("submission"), 0o755))
	m.unpacked("submission", entries(files...))
	out, err := m.run("./run_autograder")
	if err != nil {
		m.Fatalf("run_autograder: %v\n%s", err, out)
	}
	text := read(m.T, m.path("results/results.json"))
	results := grade.Results{Score: -1}
	m.must(json.Unmarshal([]byte(text), &results))
	if results.Score != score || !strings.Contains(text, words) {
		m.Errorf("want a score of %v, and %q:\n%s%s", score, words, text, out)
	}
}

func (m mock) marksTheSheet() {
	m.Helper()
	m.marks(5, "passed", "hw.deriv", both)
	m.marks(2, "has errors", "hw.deriv", strings.Replace(both, "∧E1", "∧E2", 1))
	m.marks(0, "no answer was found")
}

func TestAutograderWithABundledSystem(t *testing.T) {
	m := newDesk(t).upload("sheet.deriv")
	m.marksTheSheet()
	m.marks(5, "scan.pdf was passed over", "hw.zip", packed(t, entries("a/one.deriv", first)), "two.txt", second, "scan.pdf", pdf)

	for _, broken := range []string{"#!/bin/sh\nexit 2\n", "#!/bin/sh\nprintf '{\\n  \"tests\": [\\n    {\\n    }'\nkill -9 $$\n"} {
		m.put("source/deriv", broken)
		m.marks(0, "could not be marked", "hw.deriv", both)
		if out, err := m.run("source/setup.sh"); err == nil {
			t.Errorf("setup.sh passed a binary that cannot mark:\n%s", out)
		}
	}
}

func TestAutograderWithRuleFilesFarApart(t *testing.T) {
	d := newDesk(t)
	base := d.put("elsewhere/base.rules", "system base\nextends nk\n")
	d.put("course/rules/middle.rules", "system middle\nextends \""+base+"\"\n")
	d.put("course/it's $HOME.rules", "system mine\nextends \"rules/middle.rules\"\n")
	name := "course/Übung 1/\"a\" 'b' $(false) `false` \\.deriv"
	d.put(name, strings.Replace(sheet, "nk", `"../it's $HOME.rules"`, 1))
	d.upload(name).marksTheSheet()
}

func TestAutograderWithAPathThatLeavesItsFolderAndReturns(t *testing.T) {
	d := newDesk(t)
	d.put("course/mine.rules", "system mine\nextends nk\n")
	d.put("course/sheet.deriv", strings.Replace(sheet, "nk", `"../course/mine.rules"`, 1))
	d.upload("course/sheet.deriv").marks(5, "passed", "hw.deriv", both)
}

func TestAutograderKeepsItsFlags(t *testing.T) {
	d := newDesk(t)
	d.put("my rules/$x.rules", "system mine\nextends nk\n")
	d.put("sheet.deriv", "// \xe9\nsystem \"absent.rules\"\nexercise pair 3 points: A |- A /\\ B by ?\nexercise same: |- A -> A by ?\n")
	m := d.upload("--system", "my rules/$x.rules", "--partial", "--strict", "--encoding", "latin1", "sheet.deriv")
	m.marks(2, "not finished", "hw.deriv", "// \xe9\xe9\xe9\nexercise pair: A |- A /\\ B by /\\I { A |- A by Axm; A |- B by ? }\n")
	m.marks(1, "passed", "hw.tex", strings.ReplaceAll(treeTeX, `\imp`, `\supset`))
	m.marks(0.33, "names no rule", "hw.tex", strings.NewReplacer(`\RightLabel{Axm}`, "", `\imp`, `\supset`).Replace(treeTeX))
}

func TestAutograderForALaTeXAssignment(t *testing.T) {
	d := newDesk(t)
	rules := d.put("rules/mine.rules", "system mine\nextends nk\n")
	d.put("course macros.tex", macrosTeX)
	d.put("shared/system.tex", "% deriv: system \""+rules+"\"\n")
	d.put("week/parts/same.tex", "% deriv: exercise same 2 points\n"+treeTeX)
	d.put("week/sheet.tex", "\\documentclass{article}\n\\input{../shared/system}\n\\begin{document}\n\\input{parts/same}\n\\end{document}\n")
	d.upload("--macros", "course macros.tex", "week/sheet.tex").marks(2, "passed", "hw.tex", treeTeX)
}
