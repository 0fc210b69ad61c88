package platforms

// A listing has the names in a folder or an archive. A file's contents are read only when its student is marked.

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// MaxEntries is the number of files that a download can have.
const MaxEntries = 200_000

type file struct {
	// path has / between its parts.
	path string
	size int64
	open func() (io.ReadCloser, error)
	// refusal says why the file must not be opened.
	refusal string
	// typed marks an answer that was typed into a web page, and flattened a file whose folder the platform has dropped.
	typed, flattened bool
}

// top splits the file's path after its first part.
func (f file) top() (first, rest string) {
	first, rest, _ = strings.Cut(f.path, "/")
	return first, rest
}

// read returns the contents, or an error if they pass a limit. A size in an archive is not trusted.
func (f file) read(limit int64) ([]byte, error) {
	if f.refusal != "" {
		return nil, errors.New(f.refusal)
	}
	r, err := f.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if err == nil && int64(len(data)) > limit {
		return data[:limit], errTooLarge
	}
	return data, err
}

var errTooLarge = errors.New("it is too large")

func textFile(text string) file {
	return file{size: int64(len(text)), open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }}
}

type listing struct {
	// name is that of the archive, or of the folder that the files are in.
	name   string
	files  []file
	zipped bool
}

// names returns the files and folders at the top, less those that are nobody's work.
func (l listing) names() (names []string) {
	seen := map[string]bool{}
	for _, f := range l.files {
		first, rest := f.top()
		if !seen[first] && isSafe(first) && !isLitter(first) && (rest != "" || !isFurniture(first)) {
			seen[first], names = true, append(names, first)
		}
	}
	return names
}

// unwrapped returns the contents of the one folder that holds all the rest, if there is one.
func (l listing) unwrapped() (inner listing, wrapped bool) {
	names := l.names()
	if len(names) != 1 {
		return l, false
	}
	inner = listing{name: names[0], zipped: l.zipped}
	for _, f := range l.files {
		switch first, rest := f.top(); {
		case first == inner.name && rest == "":
			return l, false
		case first == inner.name:
			f.path = rest
		}
		inner.files = append(inner.files, f)
	}
	return inner, true
}

func list(at string) (l listing, closeArchive func() error, err error) {
	info, err := os.Stat(at)
	if err != nil {
		return l, nil, err
	}
	if absolute, err := filepath.Abs(at); err == nil {
		l.name = filepath.Base(absolute)
	}
	if info.IsDir() {
		l.files, err = listFolder(at)
		return l, func() error { return nil }, err
	}
	archive, err := zip.OpenReader(at)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return l, nil, fmt.Errorf("%s is neither a folder nor a whole zip: %w", at, err)
	}
	if len(archive.File) > MaxEntries {
		return l, nil, errors.Join(tooMany(at), archive.Close())
	}
	l.name, l.files, l.zipped = strings.TrimSuffix(l.name, filepath.Ext(l.name)), listArchive(&archive.Reader), true
	return l, archive.Close, nil
}

func tooMany(at string) error { return fmt.Errorf("%s passes the limit of %d files", at, MaxEntries) }

const linkRefusal = "it is a link or a device, and none is followed"

// listFolder gives a hidden folder one entry, since a clone is known by its .git.
func listFolder(folder string) (files []file, err error) {
	// The separator makes the walk enter a folder that is itself named by a link.
	root := folder + string(filepath.Separator)
	err = filepath.WalkDir(root, func(at string, entry fs.DirEntry, err error) error {
		if at == root {
			return err
		}
		if len(files) > MaxEntries {
			return tooMany(folder)
		}
		relative, _ := filepath.Rel(folder, at) // the walk stays within the folder
		f := file{path: filepath.ToSlash(relative), open: func() (io.ReadCloser, error) { return os.Open(at) }}
		switch {
		case err != nil:
			f.refusal = "it cannot be read: " + errors.Unwrap(err).Error()
		case entry.IsDir() && strings.HasPrefix(entry.Name(), "."):
			files = append(files, f)
			return filepath.SkipDir
		case entry.IsDir():
			f.path += "/" + emptyFolder
		case !entry.Type().IsRegular():
			f.refusal = linkRefusal
		default:
			if info, err := entry.Info(); err == nil {
				f.size = info.Size()
			}
		}
		files = append(files, f)
		return nil
	})
	decodeNames(files)
	return files, err
}

// Each folder is listed as if it held a hidden file of this name, so that a student who handed in nothing has a row.
const emptyFolder = ".folder"

func listArchive(archive *zip.Reader) []file {
	const encrypted = 1
	files := make([]file, len(archive.File))
	for i, entry := range archive.File {
		f := file{path: unicodeName(entry), size: int64(min(entry.UncompressedSize64, 1<<62)), open: entry.Open}
		switch mode := entry.Mode(); {
		case !mode.IsRegular() && !mode.IsDir():
			f.refusal = linkRefusal
		case entry.Flags&encrypted != 0:
			f.refusal = "it is encrypted"
		}
		files[i] = f
	}
	decodeNames(files)
	for i := range files {
		// Some Windows programs write \ between the parts.
		f := &files[i]
		if f.path = strings.TrimPrefix(strings.ReplaceAll(f.path, `\`, "/"), "./"); f.path == "" || strings.HasSuffix(f.path, "/") {
			f.path += emptyFolder
		} else if !isSafe(f.path) {
			f.refusal = "its name leads out of the archive"
		}
	}
	return files
}

func isSafe(name string) bool {
	isDrive := len(name) >= 2 && name[1] == ':' && (len(name) == 2 || name[2] == '/')
	return name != "" && !path.IsAbs(name) && !isDrive && !slices.Contains(strings.Split(name, "/"), "..")
}
