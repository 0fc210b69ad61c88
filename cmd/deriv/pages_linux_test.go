package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestFilesAreBulkyTogether(t *testing.T) {
	half := filepath.Join(t.TempDir(), "half.deriv")
	if err := os.WriteFile(half, make([]byte, bulkyInput/2), 0o644); err != nil {
		t.Fatal(err)
	}
	if isBulky([]string{"check", half}) || !isBulky([]string{"check", half, half}) {
		t.Error("one such file is not bulky, and two are")
	}
}
