package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	validProof = "system nk\n\n⊢ A ⊃ A by ⊃I { A ⊢ A by Axm }\n"
	smallSheet = "system nk\n\nexercise same: ⊢ A ⊃ A by ?\n"
)

// inFolder goes to a new folder with some files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func runOn(goos string, args ...string) (status int, output string) {
	var out strings.Builder
	status = run(goos, args, strings.NewReader(""), &out, &out)
	return status, out.String()
}

func TestWhatAPatternMatches(t *testing.T) {
	inFolder(t, map[string]string{"a.deriv": "", "B.DERIV": "", "ab.deriv": "", ".h.deriv": "", "[a]λ.txt": "", "-": "", "s1/hw": "", "s2/hw": "", "s3/x": "", "s4": ""})
	for pattern, want := range map[string]string{
		"*.deriv": "B.DERIV a.deriv ab.deriv", "?.deriv": "B.DERIV a.deriv", ".*": ".h.deriv", "[a]?.txt": "[a]λ.txt", "[*": "[a]λ.txt",
		`s*\hw`: "s1/hw s2/hw", "s?/": "s1/ s2/ s3/", "s1/../a?.*": "s1/../ab.deriv", "?": "./-", "-": "-", "[absent]": "[absent]",
	} {
		paths, err := expandWildcards([]string{pattern})
		if got := filepath.ToSlash(strings.Join(paths, " ")); err != nil || got != want {
			t.Errorf("%s gives %q (%v), want %q", pattern, got, err, want)
		}
	}
	absolute, err := filepath.Abs("s3")
	if err != nil {
		t.Fatal(err)
	}
	if paths, err := expandWildcards([]string{filepath.Join(absolute, "*")}); err != nil || len(paths) != 1 || paths[0] != filepath.Join(absolute, "x") {
		t.Errorf("an absolute pattern gives %q (%v)", paths, err)
	}
}

func TestWindowsExpandsOnlyPaths(t *testing.T) {
	inFolder(t, map[string]string{"sheet.deriv": smallSheet, "in/student-a.deriv": validProof, "in/student-b.deriv": validProof})
	a, b := filepath.FromSlash("in/student-a.deriv"), filepath.FromSlash("in/student-b.deriv")
	for _, c := range []struct{ typed, meant []string }{
		{[]string{"check", "in/*"}, []string{"check", a, b}},
		{[]string{"fmt", "in/*-a.*"}, []string{"fmt", a}},
		{[]string{"diff", "in/*"}, []string{"diff", a, b}},
		{[]string{"grade", "sh*", `in\*`}, []string{"grade", "sheet.deriv", a, b}},
		{[]string{"render", "in/*-a.*"}, []string{"render", a}},
		{[]string{"table", "in/*-a.*"}, []string{"table", a}},
		{[]string{"fill", "in/*-a.*"}, []string{"fill", a}},
		{[]string{"check", "--against", "⊢ ?", "in/*-a.*"}, []string{"check", "--against", "⊢ ?", a}},
		{typed: []string{"infer", "--system", "EvalML1", "2 * 3 evalto ?"}},
		{typed: []string{"translate", "--system", "lambda-mu", "--to", "lmmt", "--term", "x /* * */"}},
	} {
		if c.meant == nil {
			c.meant = c.typed
		}
		status, got := runOn("windows", c.typed...)
		wantStatus, want := runOn("linux", c.meant...)
		if status != wantStatus || got != want || strings.Contains(got, "usage") {
			t.Errorf("%q: status %d\n%s\nwant status %d\n%s", c.typed, status, got, wantStatus, want)
		}
	}
}

func TestPatternsThatAreRefused(t *testing.T) {
	inFolder(t, map[string]string{"a.deriv": validProof, "b.deriv": validProof})
	for _, c := range []struct{ goos, args, want string }{
		{"windows", "check *.tex", "no file or folder matches *.tex"},
		{"windows", "translate --to nk *.tex", "no file or folder matches *.tex"},
		{"windows", "render *.deriv", "the arguments match 2 paths; usage: deriv render FILE"},
		{"windows", "diff a*", "usage: deriv diff A B"},
		{"linux", "check *.deriv", "*.deriv"},
	} {
		if status, got := runOn(c.goos, strings.Fields(c.args)...); status != misuse || !strings.Contains(got, c.want) {
			t.Errorf("%s on %s: status %d, %q, want %q", c.args, c.goos, status, got, c.want)
		}
	}
}
