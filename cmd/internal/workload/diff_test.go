package workload_test

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/cmd/internal/workload"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/diff"
)

// The edits are a hypothesis that changes on each line, a literal, and a rule.
func BenchmarkDiff(b *testing.B) {
	old := "system TypingML4\n" + workload.Sized(10_001, 1)
	edited := strings.Replace(strings.Replace(strings.ReplaceAll(old, "y : int |-", "y : int, z : bool |-"), "|- 7 :", "|- 8 :", 1), "T-Int", "T-Var", 1)
	sources := []*derivation.Source{{Text: old}, {Text: edited}}
	b.Run("check both", func(b *testing.B) {
		for b.Loop() {
			if verify.Source(sources[0], verify.Options{}).Verdict == verify.Source(sources[1], verify.Options{}).Verdict {
				b.Fatal("the edits changed no verdict")
			}
		}
	})
	b.Run("diff", func(b *testing.B) {
		for b.Loop() {
			var sides []diff.Side
			for _, s := range sources {
				sides = append(sides, diff.Side{Source: s, Proofs: verify.Read(s, verify.Options{}).Proofs()})
			}
			if d := diff.Compare(sides[0], sides[1]); len(d.Proofs[0].Differences) != 3 || d.Unified(false) == "" {
				b.Fatal(d.Unified(false))
			}
		}
	})
}
