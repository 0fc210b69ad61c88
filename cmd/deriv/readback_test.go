package main

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/diff"
)

func TestWhatRenderWritesIsReadBack(t *testing.T) {
	files := slices.Concat(glob(t, "../../testdata/systems/*/valid/*.deriv"), glob(t, "../../testdata/systems/*/mistakes/*.deriv"), glob(t, "../../testdata/hostile/names.deriv"))
	// Beginners leave Γ undefined, which the reader of a drawn tree works out from the steps around it.
	files = slices.DeleteFunc(files, func(path string) bool { return filepath.Base(path) == "beginners.deriv" })
	for format, name := range map[string]string{"bussproofs": "<stdin>", "ebproof": "<stdin>", "mathpartir": "<stdin>", "mathjax": "notes.md"} {
		t.Run(format, func(t *testing.T) {
			t.Parallel()
			for _, path := range files {
				before := verify.File(path, verify.Options{})
				if len(before.Document.Faults) > 0 {
					continue
				}
				for _, flag := range []string{"--standalone=false", "--standalone", "--width=150"} {
					latex := deriv(t, "render", "--format", format, flag, path)
					after := verify.Source(&derivation.Source{Path: name, Text: latex}, verify.Options{Strict: true})
					d := diff.Compare(diff.Side{Source: before.Document.Source, Proofs: before.Proofs()}, diff.Side{Source: after.Document.Source, Proofs: after.Proofs()})
					sameName := func(a, b *verify.Result) bool { return a.Name == b.Name && a.Verdict == b.Verdict }
					if !d.Equal || len(after.Document.Faults) > 0 || !slices.EqualFunc(before.Derivations, after.Derivations, sameName) {
						t.Errorf("%s %s: %.300v\n%.700s", path, flag, after.Document.Faults, d.Unified(false))
						break
					}
				}
			}
		})
	}
}
