package derivation_test

import (
	"slices"
	"testing"

	"github.com/deriv/deriv/derivation"
)

func TestMergeTellsEachCauseOnceInTheOrderOfTheLines(t *testing.T) {
	source := &derivation.Source{Path: "f"}
	fault := func(line int, cause string) *derivation.Diagnostic {
		return &derivation.Diagnostic{Severity: derivation.Error, Line: line, Column: 1, Message: "m" + cause, Cause: cause, Source: source}
	}
	all := []*derivation.Diagnostic{fault(9, ""), fault(2, "a"), fault(2, "a"), fault(3, "b"), fault(5, "a"), fault(4, "a"), fault(5, "a"), fault(6, "b"), fault(7, "")}
	var got []string
	for _, d := range derivation.Merge(all) {
		got = append(got, d.Error())
	}
	want := []string{"f:2:1: error: ma (and on 2 more lines: 4, 5)", "f:3:1: error: mb (and on line 6)", "f:7:1: error: m", "f:9:1: error: m"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if all[0].Line != 9 || all[1].Message != "ma" {
		t.Error("the report's own diagnostics were changed")
	}
}
