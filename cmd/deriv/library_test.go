package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The autograder of docs/reference/library.md is built as that page says, in a module of its own.
func TestAutograderInAnotherModule(t *testing.T) {
	page, err := os.ReadFile("../../docs/reference/library.md")
	if err != nil {
		t.Fatal(err)
	}
	_, program, _ := strings.Cut(string(page), "```go\n")
	program, _, _ = strings.Cut(program, "```")
	clone, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	for name, text := range map[string]string{
		"main.go": program, "sheet.deriv": "system nk\nexercise same 2 points: ⊢ A ⊃ A by ?",
		"right.deriv": "⊢ A ⊃ A by ⊃I { A ⊢ A by Axm }", "wrong.deriv": "⊢ A ⊃ A by Axm",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var out []byte
	for _, args := range [][]string{{"mod", "init", "autograder"}, {"work", "init", ".", clone}, {"run", "-mod=readonly", ".", "sheet.deriv", "right.deriv", "wrong.deriv"}} {
		cmd := exec.Command("go", args...)
		var stderr strings.Builder
		cmd.Dir, cmd.Stderr, cmd.Env = dir, &stderr, append(os.Environ(), "GOWORK=")
		if out, err = cmd.Output(); err != nil {
			t.Fatalf("go %v: %v\n%s", args, err, &stderr)
		}
	}
	if string(out) != "right 2\nwrong 0\n" {
		t.Errorf("%q", out)
	}
}
