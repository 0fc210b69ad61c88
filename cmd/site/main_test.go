package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/deriv/deriv/cmd/internal/notices"
)

func TestAFolderOfOtherFilesIsKept(t *testing.T) {
	out := t.TempDir()
	own := filepath.Join(out, "index.html")
	if err := os.WriteFile(own, []byte("mine"), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := build(out, nil); err == nil || !strings.Contains(err.Error(), "holds other files") {
		t.Errorf("got %v", err)
	}
	if text, err := os.ReadFile(own); err != nil || string(text) != "mine" {
		t.Errorf("index.html is now %q, %v", text, err)
	}
}

// The browser's tests build the same WebAssembly, so this costs one link.
func TestTheSiteCarriesItsNotices(t *testing.T) {
	out := t.TempDir()
	if err := build(out, []byte("null")); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ file, want string }{
		{"index.html", `data-checker="wasm"`},
		{"help.html", `href="` + notices.File + `"`},
		{notices.File, "wasm_exec.js): LICENSE"},
		{notices.File, "==== github.com/alecthomas/participle/v2 "},
		{notices.File, "==== @codemirror/view "},
	} {
		if text, err := os.ReadFile(filepath.Join(out, c.file)); err != nil || !strings.Contains(string(text), c.want) {
			t.Errorf("%s lacks %q: %v", c.file, c.want, err)
		}
	}
}
