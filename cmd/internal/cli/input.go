package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// auto is the value of --system that has the system chosen for any file.
const auto = "auto"

// options returns what the flags say about reading files.
func (a *app) options() (verify.Options, error) {
	options := verify.Options{Loader: &a.loader, Encoding: a.encoding, Strict: a.strict, Project: &grammar.Project{Open: grammar.Anywhere(a.encoding)}}
	// Decoding nothing fails only for an unknown encoding.
	_, err := grammar.Decode("", strings.NewReader(""), a.encoding)
	for _, path := range a.macros {
		if path != "" && err == nil {
			var preamble *derivation.Source
			preamble, err = grammar.ReadFile(path, a.encoding)
			options.Project.Preambles = append(options.Project.Preambles, preamble)
		}
	}
	if a.rootFile != "" && err == nil {
		options.Project.Root, err = grammar.ReadFile(a.rootFile, a.encoding)
	}
	options.Guess = verify.Unnamed
	if a.system == auto {
		options.Guess = verify.Always
	} else if err == nil && a.system != "" {
		options.System, err = a.loader.Load(a.system)
	}
	return options, err
}

// source reads a file or, for -, standard input.
func (a *app) source(path string) (*derivation.Source, error) {
	if path == "-" {
		return grammar.Decode("<stdin>", a.stdin, a.encoding)
	}
	return grammar.ReadFile(path, a.encoding)
}

func (a *app) verify(path string, options verify.Options) *verify.Report {
	source, err := a.source(path)
	if err != nil {
		return verify.Unread(path, err)
	}
	return verify.Source(source, options)
}

// readable tells of whatever kept part of a file from being read.
func (a *app) readable(report *verify.Report) bool {
	switch {
	case report.Err != nil:
		a.complain(report.Err, misuse)
	case report.Document == nil:
		a.complain(report.Diagnostics[0], negative)
	case len(report.Document.Faults) == 0:
		return true
	default:
		for _, d := range derivation.Merge(report.Document.Faults) {
			a.complain(d, negative)
		}
	}
	return false
}

// expand replaces each folder by the derivation files below it, in the order of their names.
func expand(paths []string) ([]string, error) {
	var files []string
	for _, path := range paths {
		if !isFolder(path) {
			files = append(files, path)
			continue
		}
		found, err := verify.Files(path)
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, noFiles(path)
		}
		files = append(files, found...)
	}
	return files, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return path != "-" && err == nil && info.IsDir()
}

func noFiles(folder string) error { return fmt.Errorf("%s holds no derivation files", folder) }

// replace gives a file new contents atomically, keeping its permissions and any link to it.
func replace(path, contents string) (err error) {
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return &fs.PathError{Op: "replace", Path: path, Err: errors.New("not a regular file")}
	}
	temporary, err := os.CreateTemp(filepath.Dir(path), ".deriv-*")
	if err != nil {
		return err
	}
	_, err = strings.NewReader(contents).WriteTo(temporary)
	if err = errors.Join(err, temporary.Chmod(info.Mode().Perm()), temporary.Sync(), temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary.Name()))
	}
	return nil
}
