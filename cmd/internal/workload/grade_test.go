package workload_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/grade"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/cmd/internal/workload"
	"github.com/deriv/deriv/derivation"
)

// Each submission answers ten exercises of 31 steps, and gets one wrong.
func BenchmarkGrade(b *testing.B) {
	sheet, answers := "system TypingML4\n", make([]string, 10)
	for i := range answers {
		answers[i] = fmt.Sprintf("exercise e%d:\n%s", i, workload.Sized(31, uint64(i)))
		goal, _, _ := strings.Cut(answers[i], " by ")
		sheet += goal + " by ?\n"
	}
	assignment, err := grade.From(verify.Source(&derivation.Source{Text: sheet}, verify.Options{}))
	if err != nil {
		b.Fatal(err)
	}
	folder, paths := b.TempDir(), make([]string, 1000)
	for i := range paths {
		wrong := answers[i%10]
		paths[i] = filepath.Join(folder, fmt.Sprintf("s%d.deriv", i))
		text := strings.Replace(strings.Join(answers, ""), wrong, strings.Replace(wrong, "T-Int", "T-Bool", 1), 1)
		if err := os.WriteFile(paths[i], []byte(text), 0o644); err != nil {
			b.Fatal(err)
		}
	}
	for _, n := range []int{100, 1000} {
		b.Run(fmt.Sprintf("submissions=%d", n), func(b *testing.B) {
			for b.Loop() {
				if class := assignment.Class(paths[:n], nil); class.Students[n-1].Total != 9 || class.Mistakes[0].Students != n {
					b.Fatal(class.Mistakes)
				}
			}
		})
	}
}
