package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/deriv/deriv/cmd/internal/notices"
)

// carriesNotices checks a site that was built for another test, since building one takes seconds.
func carriesNotices(t testing.TB, site string) {
	t.Helper()
	for _, c := range []struct{ file, want string }{
		{"help.html", `href="` + notices.File + `"`},
		{notices.File, "wasm_exec.js): LICENSE"},
		{notices.File, "==== github.com/alecthomas/participle/v2 "},
		{notices.File, "==== @codemirror/view "},
	} {
		if text, err := os.ReadFile(filepath.Join(site, c.file)); err != nil || !strings.Contains(string(text), c.want) {
			t.Errorf("%s lacks %q: %v", c.file, c.want, err)
		}
	}
}
