package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"testing"
	"testing/fstest"
)

var staged = fstest.MapFS{"deriv": {Data: []byte("program")}, "docs/deriv": {Data: []byte("page")}}

func TestOnlyTheProgramIsExecutableInATarball(t *testing.T) {
	packed, err := tarball(staged, "top")
	if err != nil {
		t.Fatal(err)
	}
	plain, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	r := tar.NewReader(plain)
	for _, want := range []string{"top/deriv 755 program", "top/docs/deriv 644 page"} {
		header, err := r.Next()
		if err != nil {
			t.Fatal(err)
		}
		contents, err := io.ReadAll(r)
		if got := fmt.Sprintf("%s %o %s", header.Name, header.Mode, contents); err != nil || got != want {
			t.Errorf("got %s, %v; want %s", got, err, want)
		}
	}
	if _, err := r.Next(); !errors.Is(err, io.EOF) {
		t.Errorf("at the end: %v", err)
	}
}

func TestAZipUnpacksIntoOneFolder(t *testing.T) {
	packed, err := zipped(staged, "top")
	if err != nil {
		t.Fatal(err)
	}
	r, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range staged {
		if got, err := fs.ReadFile(r, "top/"+name); err != nil || !bytes.Equal(got, want.Data) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}
