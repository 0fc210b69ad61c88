//go:build unix

package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestJobsRunInTurns(t *testing.T) {
	log := folder(t.TempDir()).path("log")
	saying := func(word string, status int) job {
		return job{[]string{"sh", "-c", `printf %s "$1" >> "$0"; exit "$2"`, log, word, fmt.Sprint(status)}, status}
	}
	inTurns(3, saying("a", 0), saying("b", 1))
	if got, err := os.ReadFile(log); err != nil || string(got) != "ababab" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestUnits(t *testing.T) {
	f := folder(t.TempDir())
	if f.write("file", strings.Repeat("x", 250_000)); f.size("file") != 0.25 {
		t.Errorf("got %v MB", f.size("file"))
	}
	if got, want := (cost{12.34, 20, 7.6}).String(), "12.3 ms, 20.0 ms CPU, 8 MiB"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
