package grade_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/grade"
	"github.com/deriv/deriv/checker/verify"
)

func TestHugeSubmissionsCostOnlyTheirOwnMarks(t *testing.T) {
	assignment, err := grade.Load("../../testdata/class/sheet.deriv", verify.Options{})
	if err != nil {
		t.Fatal(err)
	}
	paths := []string{filepath.Join(t.TempDir(), "long"), filepath.Join(t.TempDir(), "deep"), "../../testdata/class/submissions/student-a.deriv"}
	for i, text := range []string{strings.Repeat(" ", grade.MaxSubmissionSize+1), strings.Repeat("A ⊢ A by Cont {\n", 30_000)} {
		if err := os.WriteFile(paths[i], []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	calls := 0
	class := assignment.Class(paths, func(int) { calls++ })
	for _, s := range class.Students[:2] {
		if s.Total != 0 || len(s.Problems) != 1 || s.Problems[0].Code != "limit" {
			t.Errorf("%s has %v points and the problems %v", s.Name, s.Total, s.Problems)
		}
	}
	if total := class.Students[2].Total; total != 7 || calls != 3 {
		t.Errorf("%v points after %d calls", total, calls)
	}
}
