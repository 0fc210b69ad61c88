package workload_test

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/grade"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/cmd/internal/workload"
	"github.com/deriv/deriv/derivation"
)

// course returns ten exercises of 31 steps, and each student's answers to them, of which one is wrong.
func course(b *testing.B) (assignment *grade.Assignment, submission func(student int) string) {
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
	return assignment, func(student int) string {
		wrong := answers[student%10]
		return strings.Replace(strings.Join(answers, ""), wrong, strings.Replace(wrong, "T-Int", "T-Bool", 1), 1)
	}
}

func BenchmarkGrade(b *testing.B) {
	assignment, submission := course(b)
	folder, paths := b.TempDir(), make([]string, 1000)
	for i := range paths {
		paths[i] = filepath.Join(folder, fmt.Sprintf("s%d.deriv", i))
		if err := os.WriteFile(paths[i], []byte(submission(i)), 0o644); err != nil {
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

// Each of 1,000 students of a Canvas download hands in a PDF of 400 kB too. The memory is all that the process has taken.
func BenchmarkDownload(b *testing.B) {
	const students, mostMiB = 1000, 256
	assignment, submission := course(b)
	path, pdf := filepath.Join(b.TempDir(), "class.zip"), "%PDF-"+strings.Repeat("x", 400_000)
	f, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	archive := zip.NewWriter(f)
	for i := range students {
		for name, text := range map[string]string{"hw.deriv": submission(i), "hw.pdf": pdf} {
			w, err := archive.Create(fmt.Sprintf("student_%d_1_%s", i, name))
			if err == nil {
				_, err = io.WriteString(w, text)
			}
			if err != nil {
				b.Fatal(err)
			}
		}
	}
	if err := errors.Join(archive.Close(), f.Close()); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if class, err := assignment.Download(path, "", nil); err != nil || class.Students[students-1].Total != 9 {
			b.Fatal(err)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	if b.ReportMetric(float64(memory.Sys>>20), "MiB"); memory.Sys>>20 >= mostMiB {
		b.Errorf("took %d MiB", memory.Sys>>20)
	}
}
