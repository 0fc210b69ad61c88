package rulepath_test

import (
	"path/filepath"
	"testing"

	"github.com/deriv/deriv/checker/internal/rulepath"
)

func TestACommandLineGivesAPathByItsEndingOrAFolder(t *testing.T) {
	for system, want := range map[string]bool{"stlc": false, "stlc.rules": true, "course/stlc": true} {
		if rulepath.Is(system) != want {
			t.Errorf("%s: got %t", system, !want)
		}
	}
}

func TestAQuotedPathIsRelativeToItsFile(t *testing.T) {
	from := filepath.Join("course", "week1", "sheet.deriv")
	if path, ok := rulepath.Quoted(`"../own.rules"`, from); !ok || path != filepath.Join("course", "own.rules") {
		t.Errorf("got %q, %t", path, ok)
	}
	if _, ok := rulepath.Quoted("own.rules", from); ok {
		t.Error("a name with no quotes is taken for a path")
	}
}
