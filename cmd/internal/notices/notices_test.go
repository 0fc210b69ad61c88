package notices

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

// inProgram enters a module that links example.com/used/inner, links example.com/win on Windows, and never links example.com/idle.
func inProgram(t *testing.T, more map[string]string) {
	t.Helper()
	tree := fstest.MapFS{
		"main.go":             {Data: []byte("package main\nimport _ \"example.com/used/inner\"\nfunc main() {}")},
		"main_windows.go":     {Data: []byte("package main\nimport _ \"example.com/win\"")},
		"used/inner/inner.go": {Data: []byte("package inner")},
		"win/win.go":          {Data: []byte("package win")},
	}
	mod := "module example.com/program\ngo 1.26\n"
	for _, name := range []string{"used", "win", "idle"} {
		mod += "require example.com/" + name + " v1.2.3\nreplace example.com/" + name + " => ./" + name + "\n"
		tree[name+"/go.mod"] = &fstest.MapFile{Data: []byte("module example.com/" + name)}
	}
	tree["go.mod"] = &fstest.MapFile{Data: []byte(mod)}
	for name, text := range more {
		tree[name] = &fstest.MapFile{Data: []byte(text)}
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, tree); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
}

func TestOnlyLinkedCodeIsListed(t *testing.T) {
	inProgram(t, map[string]string{
		"used/License.txt": "Used's terms", "used/NOTICE": "Used's notice", "used/inner/COPYING": "Inner's terms",
		"used/other/LICENSE": "Other's terms", "used/license.go": "package used", "win/LICENSE.md": "Win's terms",
	})
	for _, system := range []string{"linux", "windows"} {
		text, err := For(".", "GOOS="+system, "GOARCH=amd64")
		if err != nil {
			t.Fatal(err)
		}
		for part, want := range map[string]bool{
			"==== example.com/used v1.2.3: License.txt ====\n\nUsed's terms\n": true,

			"Used's notice": true, "Inner's terms": true, "The Go Authors": true, "==== @codemirror/view ": true,
			"Win's terms": system == "windows", "Other's terms": false, "package used": false, "example.com/idle": false,
		} {
			if strings.Contains(string(text), part) != want {
				t.Errorf("%s: having %q should be %v", system, part, want)
			}
		}
	}
}

func TestAModuleNeedsALicence(t *testing.T) {
	inProgram(t, map[string]string{"used/NOTICE": "not a licence", "used/inner/LICENSE": "of a part only"})
	if _, err := For(".", "GOOS=linux"); err == nil || err.Error() != "example.com/used v1.2.3 has no licence file" {
		t.Errorf("got %v", err)
	}
}
