package translate_test

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/translate"
)

// renamings returns a system's valid files with a variable, or a type, called by a word, where it may be.
func renamings(t *testing.T, system, word string) (files [][]*derivation.Proof) {
	t.Helper()
	paths, _ := filepath.Glob("../../testdata/systems/" + system + "/valid/*.deriv")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range []*regexp.Regexp{regexp.MustCompile(`\bx\b`), regexp.MustCompile(`\b[Ab]\b`)} {
			report := verify.Source(&derivation.Source{Text: name.ReplaceAllString(string(text), word)}, verify.Options{})
			if name.Match(text) && report.Verdict == verify.Valid {
				files = append(files, report.Proofs())
			}
		}
	}
	return files
}

func TestANameMayBeAWordOfTheTarget(t *testing.T) {
	isWord, tried := regexp.MustCompile(`^\pL+$`).MatchString, 0
	for _, from := range []string{"lambda-mu", "lmmt", "x", "context", "lambda-env", "nk"} {
		for _, to := range translate.Targets(bundled(t, from)) {
			words := map[string]bool{}
			for _, symbol := range bundled(t, to).Symbols {
				words[symbol.Text], words[symbol.ASCII] = isWord(symbol.Text), isWord(symbol.ASCII)
			}
			for word, usable := range words {
				if !usable {
					continue
				}
				for _, proofs := range renamings(t, from, word) {
					if _, err := translate.Proofs(proofs, to, translate.Options{}); !errors.Is(err, translate.ErrUnsupported) {
						image(t, proofs, to, translate.Options{})
						tried++
					}
				}
			}
		}
	}
	calculustest.AtLeast(t, "files", tried, 50)
}
