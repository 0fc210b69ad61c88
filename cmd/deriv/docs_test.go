package main

// In the README and docs/, a console block holds commands, each after "$ ",
// with what they print when run from the project's root. Run this package's
// tests with -update to rewrite the output.

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/deriv/deriv/cmd/internal/cli"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n.*?```\n")
	shellWord    = regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)
	link         = regexp.MustCompile(`\]\(([^)#:]+)(#[^)]*)?\)`)
)

func pages(t *testing.T) []string {
	t.Helper()
	t.Chdir("../..")
	paths := []string{"README.md"}
	err := filepath.WalkDir("docs", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".md" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func rerun(block string) string {
	var out bytes.Buffer
	for line := range strings.Lines(block) {
		if command, ok := strings.CutPrefix(line, "$ deriv "); ok {
			out.WriteString(line)
			args := shellWord.FindAllString(command, -1)
			for i, a := range args {
				if a[0] == '\'' || a[0] == '"' {
					args[i] = a[1 : len(a)-1]
				}
			}
			cli.Run(args, strings.NewReader(""), &out, &out)
		}
	}
	return "```console\n" + out.String() + "```\n"
}

func TestDocsShowWhatTheToolPrints(t *testing.T) {
	for _, path := range pages(t) {
		text := read(t, path)
		if fresh := consoleBlock.ReplaceAllStringFunc(text, rerun); fresh != text && !*update {
			t.Errorf("%s is out of date; run go test ./cmd/deriv -update", path)
		} else if fresh != text {
			if err := os.WriteFile(path, []byte(fresh), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestDocsLinkToFilesThatExist(t *testing.T) {
	for _, path := range pages(t) {
		prose := regexp.MustCompile("(?s)```.*?```|`[^`\n]*`").ReplaceAllString(read(t, path), "")
		for _, m := range link.FindAllStringSubmatch(prose, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), m[1])); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}
