// Package autograder packs an assignment, the files that it needs and a Linux build of deriv as a Gradescope autograder.
package autograder

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/deriv/deriv/checker/internal/rulepath"
)

// Options says how the autograder marks. Each field but Binary is the flag of deriv grade with its name.
type Options struct {
	// Binary is the path of a build of deriv for Linux.
	Binary string

	System, Encoding, Root string
	Macros                 []string
	Partial, Strict        bool
}

// An Autograder is ready to upload.
type Autograder struct {
	Zip       []byte
	Exercises int
	Points    float64
	// Inputs has the paths of the assignment and of the files that were packed for it.
	Inputs []string
	// Warnings say why the binary may not run on Gradescope.
	Warnings []string
}

// Make packs the assignment at a path. It first loads a copy of the packed files
// in a temporary folder, and fails unless that has the same exercises.
func Make(assignment string, options Options) (*Autograder, error) {
	original, err := load(assignment, options)
	if err != nil {
		return nil, err
	}
	binary, warnings, err := readBinary(options.Binary)
	if err != nil {
		return nil, err
	}
	packed, err := original.pack()
	if err != nil {
		return nil, err
	}
	// A release archive has the notices of deriv's dependencies beside the program, and they go where it goes.
	const notices = "deriv-notices.txt"
	if text, err := os.ReadFile(filepath.Join(filepath.Dir(options.Binary), notices)); err == nil {
		packed.files[notices] = text
	}
	a := &Autograder{Exercises: len(original.Exercises), Points: original.Points(), Inputs: slices.Sorted(maps.Keys(original.files)), Warnings: warnings}
	a.Zip, err = zipped(map[string][]byte{"setup.sh": packed.script(setup), "run_autograder": packed.script(run), "deriv": binary}, packed.files)
	return a, err
}

// pack keeps as few of the folders above the files as it can. A path such as
// ../course/x, which leaves a folder and names it again, needs one more.
func (s *sheet) pack() (packed *bundle, err error) {
	for dropped := s.sharedFolders(); dropped >= 0; dropped-- {
		if packed, err = s.bundle(dropped); err != nil {
			return nil, err
		}
		if err = s.compare(packed); err == nil {
			return packed, nil
		}
	}
	return nil, fmt.Errorf("the packed copy of %s does not load as the original does: %w", s.path, err)
}

// compare fails unless a bundle, by itself, has the sheet's exercises.
func (s *sheet) compare(b *bundle) error {
	folder, err := os.MkdirTemp("", "deriv-autograder")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	if folder, err = filepath.Abs(folder); err != nil {
		return err
	}
	place := func(name string) string { return filepath.Join(folder, filepath.FromSlash(name)) }
	for name, contents := range b.files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(place(name)), 0o700), os.WriteFile(place(name), contents, 0o600)); err != nil {
			return err
		}
	}
	copied, err := load(place(b.assignment), b.options.moved(place))
	if err != nil {
		return errors.New(err.Error()) // not a diagnostic, whose place would be in a file that is gone
	}
	for path := range copied.files {
		if relative, err := filepath.Rel(folder, path); err != nil || !filepath.IsLocal(relative) {
			return fmt.Errorf("it still reads %s; name that file by a relative path", path)
		}
	}
	if len(copied.files) != len(s.files) {
		return errors.New("it reads other files")
	}
	if !slices.Equal(copied.statements, s.statements) {
		return errors.New("its exercises differ")
	}
	return nil
}

// moved returns the options with each path of a file changed.
func (o Options) moved(change func(path string) string) Options {
	if rulepath.Is(o.System) {
		o.System = change(o.System)
	}
	if o.Root != "" {
		o.Root = change(o.Root)
	}
	var macros []string
	for _, path := range o.Macros {
		if path != "" {
			macros = append(macros, change(path))
		}
	}
	o.Macros = macros
	return o
}

// Every entry has one date, so that the same inputs make the same zip.
var date = time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)

func zipped(programs, files map[string][]byte) ([]byte, error) {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	err := errors.Join(add(w, programs, 0o755), add(w, files, 0o644), w.Close())
	return b.Bytes(), err
}

// storedName returns a file's name in the zip. In the C locale unzip alters a name that is not
// ASCII, and some readers take a backslash for a separator, so the scripts restore such names.
func storedName(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || r > '~' || r == '\\' }) {
		return name
	}
	return fmt.Sprintf("renamed/%x", sha256.Sum256([]byte(name)))
}

func add(w *zip.Writer, files map[string][]byte, mode fs.FileMode) error {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: storedName(name), Method: zip.Deflate, Modified: date}
		header.SetMode(mode)
		entry, err := w.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(files[name]); err != nil {
			return err
		}
	}
	return nil
}
