package autograder

// The files keep their places relative to one another, so a relative path in one still
// works. Only a rule file's path that is absolute, or has Windows' separators, is rewritten.

import (
	"bytes"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// A bundle is a sheet's files under their names in the zip, with options that use those names.
type bundle struct {
	assignment string
	options    Options
	files      map[string][]byte
}

// parts splits an absolute path. A Windows volume becomes a folder.
func parts(absolute string) []string {
	return strings.FieldsFunc(filepath.ToSlash(portableVolume(absolute)), func(r rune) bool { return r == '/' })
}

func portableVolume(absolute string) string {
	volume := filepath.VolumeName(absolute)
	return strings.NewReplacer(":", "", "?", "", ".", "").Replace(volume) + absolute[len(volume):]
}

// sharedFolders returns how many folders, from the top, hold all the files.
func (s *sheet) sharedFolders() int {
	own := parts(s.absolute[s.path])
	shared := len(own) - 1
	for absolute := range s.files {
		other, n := parts(absolute), 0
		for n < shared && n < len(other)-1 && other[n] == own[n] {
			n++
		}
		shared = n
	}
	return shared
}

// bundle names the files by their paths, less some folders at the top.
func (s *sheet) bundle(dropped int) (*bundle, error) {
	nameOf := func(absolute string) string { return "files/" + path.Join(parts(absolute)[dropped:]...) }
	given := func(path string) string { return nameOf(s.absolute[path]) }
	b := &bundle{assignment: given(s.path), options: s.options.moved(given), files: map[string][]byte{}}
	for absolute, f := range s.files {
		contents, err := os.ReadFile(absolute)
		if err != nil {
			return nil, err
		}
		// A file is made UTF-8 for rewriting, unless --encoding will say that it is something else.
		rewritten := []byte(f.text)
		if f.encoding != "" {
			rewritten = contents
		}
		for name, l := range f.links {
			if isPortable(strings.Trim(name, `"`)) {
				continue
			}
			relative, err := filepath.Rel(path.Dir(nameOf(l.from)), nameOf(l.to))
			if err != nil {
				return nil, err
			}
			rewritten = bytes.ReplaceAll(rewritten, []byte(name), []byte(`"`+filepath.ToSlash(relative)+`"`))
			contents = rewritten
		}
		b.files[nameOf(absolute)] = contents
	}
	return b, nil
}

func isPortable(path string) bool { return !filepath.IsAbs(path) && filepath.ToSlash(path) == path }
