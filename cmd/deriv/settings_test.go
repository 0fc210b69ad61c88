package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A fragment is LaTeX to paste, and a name to blame it by.
type fragment struct{ name, text string }

// printed returns what a command prints, as a fragment.
func printed(t *testing.T, args ...string) fragment {
	t.Helper()
	return fragment{"deriv " + strings.Join(args, " "), deriv(t, args...)}
}

// A setting is a kind of document, and what stands around a fragment in it.
type setting struct{ name, class, before, after string }

var (
	oneColumn  = setting{"one-column", `\documentclass{article}`, "", `\clearpage`}
	twoColumns = setting{"two-columns", `\documentclass[twocolumn]{article}`, "", `\clearpage`}
	slides     = setting{"beamer", `\documentclass{beamer}`, `\begin{frame}{A title}`, `\end{frame}`}
)

// pasteEverywhere fails for each fragment that gives an error or an overfull box in one column, in two, or in a beamer frame.
func pasteEverywhere(t *testing.T, fragments []fragment) {
	t.Helper()
	for _, s := range []setting{oneColumn, twoColumns, slides} {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			s.paste(t, fragments)
		})
	}
}

// paste is pasteEverywhere for one setting.
func (s setting) paste(t *testing.T, fragments []fragment) {
	t.Helper()
	for _, complaint := range s.typeset(t, fragments) {
		t.Error(complaint)
	}
}

// The log has this, and a fragment's number, before whatever TeX says of that fragment.
const fragmentMark = "deriv-fragment "

var neededPackages = regexp.MustCompile(`(?m)^% Needs (.*\n)`)

// document pastes fragments into one document, so their packages must go together: bussproofs and ebproof do not.
func (s setting) document(fragments []fragment) string {
	var packages []string
	var body strings.Builder
	for i, f := range fragments {
		for _, line := range neededPackages.FindAllStringSubmatch(f.text, -1) {
			if !slices.Contains(packages, line[1]) {
				packages = append(packages, line[1])
			}
		}
		fmt.Fprintf(&body, "\\typeout{%s%d}\n%s\n%s%s\n", fragmentMark, i, s.before, f.text, s.after)
	}
	return s.class + "\n" + strings.Join(packages, "") + "\\begin{document}\n" + body.String() + "\\end{document}\n"
}

// typeset runs pdflatex once, and returns its errors and overfull boxes. The PDF is kept by go test -artifacts.
func (s setting) typeset(t *testing.T, fragments []fragment) (complaints []string) {
	t.Helper()
	pdflatex := need(t, "pdflatex")
	if s == slides {
		needTeXFile(t, "beamer.cls")
	}
	folder := t.ArtifactDir()
	if err := os.WriteFile(filepath.Join(folder, s.name+".tex"), []byte(s.document(fragments)), 0o644); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", s.name+".tex")
	cmd.Dir = folder
	log, err := cmd.CombinedOutput()
	if _, ran := errors.AsType[*exec.ExitError](err); err != nil && !ran {
		t.Fatal(err)
	}
	culprit := "the preamble"
	for line := range strings.SplitSeq(string(log), "\n") {
		if number, marked := strings.CutPrefix(line, fragmentMark); marked {
			if i, err := strconv.Atoi(number); err == nil {
				culprit = fragments[i].name
			}
		} else if strings.HasPrefix(line, "Overfull") {
			complaints = append(complaints, culprit+": "+line)
		}
	}
	if err != nil {
		complaints = append(complaints, fmt.Sprintf("%s: %v\n%s", culprit, err, log[max(0, len(log)-1200):]))
	}
	return complaints
}

// needTeXFile skips a test whose class or package is absent, except in CI.
func needTeXFile(t *testing.T, name string) {
	t.Helper()
	err := exec.Command(need(t, "kpsewhich"), name).Run()
	if err != nil && os.Getenv("CI") != "" {
		t.Fatalf("%s is needed in CI", name)
	} else if err != nil {
		t.Skipf("%s is not installed", name)
	}
}

func TestPastingBlamesTheRightFragment(t *testing.T) {
	fragments := []fragment{
		{"fine", "% Needs \\usepackage{stmaryrd}\n$\\llbracket x \\rrbracket$\n"},
		{"wide", "\\noindent\\rule{20cm}{1pt}\n"},
		{"tall", "\\noindent\\rule{1pt}{30cm}\n"},
		{"wrong", "\\undefined\n"},
	}
	want := []string{`wide: Overfull \hbox`, `tall: Overfull \vbox`, "wrong: exit status"}
	for _, s := range []setting{twoColumns, slides} {
		if got := s.typeset(t, fragments); !slices.EqualFunc(got, want, strings.HasPrefix) {
			t.Errorf("%s: got %q, want %q", s.name, got, want)
		}
	}
}
