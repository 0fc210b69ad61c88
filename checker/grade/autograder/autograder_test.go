package autograder

import (
	"archive/zip"
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// course writes a sheet, and the least that passes for an executable for Linux on x86-64.
func course(t *testing.T, more fstest.MapFS) (sheet string, options Options) {
	t.Helper()
	header := make([]byte, 64)
	copy(header, "\x7fELF\x02\x01\x01")
	copy(header[16:], "\x02\x00\x3e\x00\x01")
	tree := fstest.MapFS{"bin/deriv": {Data: header}, "sheet.deriv": {Data: []byte("system stlc\n\nexercise one:\n⊢ 0 : Nat by ?\n")}}
	maps.Copy(tree, more)
	dir := t.TempDir()
	if err := os.CopyFS(dir, tree); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(dir, "sheet.deriv"), Options{Binary: filepath.Join(dir, "bin", "deriv")}
}

func TestWhatIsPacked(t *testing.T) {
	for beside, want := range map[string]string{
		"bin/other.txt":         "deriv run_autograder setup.sh files/sheet.deriv",
		"bin/deriv-notices.txt": "deriv run_autograder setup.sh deriv-notices.txt files/sheet.deriv",
	} {
		made, err := Make(course(t, fstest.MapFS{beside: {Data: []byte("terms")}}))
		if err != nil {
			t.Fatal(err)
		}
		archive, err := zip.NewReader(bytes.NewReader(made.Zip), int64(len(made.Zip)))
		if err != nil {
			t.Fatal(err)
		}
		var names []string
		for _, f := range archive.File {
			names = append(names, f.Name)
		}
		if got := strings.Join(names, " "); got != want || made.Exercises != 1 {
			t.Errorf("with %s: got %s and %d exercises, want %s", beside, got, made.Exercises, want)
		}
	}
}

func TestTheBinaryMustBeForLinux(t *testing.T) {
	_, err := Make(course(t, fstest.MapFS{"bin/deriv": {Data: []byte("MZ")}}))
	if err == nil || !strings.Contains(err.Error(), "is not a Linux executable") {
		t.Errorf("got %v", err)
	}
}

func TestTheCommandQuotesNames(t *testing.T) {
	b := &bundle{assignment: "files/it's $1.deriv", options: Options{Partial: true, System: "stlc"}}
	if want := ` --partial --system 'stlc' "$source"/'files/it'\''s $1.deriv'`; !strings.HasSuffix(b.command(), want) {
		t.Errorf("got %s, want it to end in %s", b.command(), want)
	}
}
