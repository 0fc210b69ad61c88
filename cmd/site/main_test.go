package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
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
