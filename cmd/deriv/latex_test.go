package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/cmd/internal/cli"
)

// need skips a test whose tool is absent, except in CI.
func need(t testing.TB, tool string) string {
	t.Helper()
	path, err := exec.LookPath(tool)
	if err != nil && os.Getenv("CI") != "" {
		t.Fatalf("%s is needed in CI", tool)
	} else if err != nil {
		t.Skipf("%s is not installed", tool)
	}
	return path
}

func deriv(t *testing.T, args ...string) string {
	t.Helper()
	var out, messages bytes.Buffer
	if status := cli.Run(args, strings.NewReader(""), &out, &messages); status > 1 || out.Len() == 0 {
		t.Fatalf("deriv %v: status %d: %s", args, status, messages.String())
	}
	return out.String()
}

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s", pattern)
	}
	return paths
}

// compile typesets documents as one, under the longest preamble and all of their packages.
func compile(t *testing.T, documents []string) {
	t.Helper()
	var preamble, bodies string
	var packages []string
	for _, d := range documents {
		head, body, _ := strings.Cut(strings.TrimSuffix(d, "\\end{document}\n"), "\\begin{document}\n")
		if len(head) > len(preamble) {
			preamble = head
		}
		packages, bodies = append(packages, regexp.MustCompile(`\\usepackage\{.*\n`).FindAllString(head, -1)...), bodies+body+"\\par\n"
	}
	slices.Sort(packages)
	text := preamble + strings.Join(slices.Compact(packages), "") + "\\begin{document}\n" + bodies + "\\end{document}\n"
	if at := strings.IndexFunc(text, func(r rune) bool { return r > '~' }); at >= 0 {
		t.Fatalf("not ASCII: %.60s", text[at:])
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "all.tex"), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(need(t, "pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-draftmode", "all.tex")
	cmd.Dir = folder
	log, err := cmd.CombinedOutput()
	if at := bytes.Index(log, []byte("Overfull")); at >= 0 {
		t.Fatalf("%.600s", log[at:])
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, log[max(0, len(log)-1200):])
	}
}

func TestLaTeXCompiles(t *testing.T) {
	need(t, "pdflatex")
	files := slices.Concat(glob(t, "../../testdata/systems/*/valid/*.deriv"), glob(t, "../../testdata/systems/*/mistakes/traps.deriv"), glob(t, "../../testdata/hostile/*.deriv"))
	for _, format := range []string{"bussproofs", "ebproof", "mathpartir"} {
		t.Run(format, func(t *testing.T) {
			t.Parallel()
			var documents []string
			for _, path := range files {
				documents = append(documents, deriv(t, "render", "--standalone", "--format", format, path))
			}
			for _, name := range systems.Names() {
				documents = append(documents, deriv(t, "rules", "--standalone", "--format", format, name))
			}
			compile(t, documents)
		})
	}
	t.Run("tables", func(t *testing.T) {
		t.Parallel()
		documents := []string{deriv(t, "table", "--standalone", "--format", "latex", "../../testdata/hostile/names.deriv")}
		for _, pair := range [][2]string{
			{"class/submissions/student-a", "class/submissions/student-b"}, {"systems/nk/valid/excluded-middle", "hostile/markup"},
			{"systems/slc-bot/valid/double-negation", "systems/slc-bot/valid/excluded-middle"},
		} {
			documents = append(documents, deriv(t, "diff", "--standalone", "--format", "latex", "../../testdata/"+pair[0]+".deriv", "../../testdata/"+pair[1]+".deriv"))
		}
		for _, name := range []string{"nk", "slc", "slc-bot", "lambda-mu", "lmmt", "x", "context"} {
			documents = append(documents, deriv(t, "table", "--standalone", "--format", "latex", "--system", name))
			for _, path := range glob(t, "../../testdata/systems/"+name+"/valid/*.deriv") {
				documents = append(documents, deriv(t, "table", "--standalone", "--format", "latex", path))
			}
		}
		compile(t, documents)
	})
}

// A fragment must compile with the packages that it names, and no others.
func TestFragmentsNameTheirPackages(t *testing.T) {
	need(t, "pdflatex")
	const faulty = "../../testdata/systems/nk/mistakes/two-mistakes.deriv"
	for _, args := range [][]string{
		{"render", "--format", "bussproofs", faulty}, {"render", "--format", "ebproof", "--width", "4in", faulty},
		{"render", "--format", "mathpartir", faulty}, {"table", "--format", "latex", "--system", "x"},
	} {
		t.Run(args[2], func(t *testing.T) {
			t.Parallel()
			fragment := deriv(t, args...)
			packages, _, _ := strings.Cut(strings.TrimPrefix(fragment, "% Needs "), "\n")
			compile(t, []string{"\\documentclass{article}\\textwidth=480pt\n" + packages + "\n\\begin{document}\n" + fragment + "\\end{document}\n"})
		})
	}
}

func TestReductionsCompile(t *testing.T) {
	need(t, "pdflatex")
	for _, args := range [][]string{{"slc", "--strategy", "cbv", "(1, 2) ↑ fst"}, {"lmmt", "--all", "⟨μα. ⟨x | β⟩ | μ̃y. ⟨z | β⟩⟩"}} {
		compile(t, []string{deriv(t, append([]string{"reduce", "--format", "latex", "--standalone", "--system"}, args...)...)})
	}
}
