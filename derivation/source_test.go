package derivation_test

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation"
)

// Places near the start are counted and the others are looked up, so the text is long enough for both.
func TestPositionCountsLinesAndCharacters(t *testing.T) {
	const line, lines = "Γ ⊢ x : A", 300
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		source := &derivation.Source{Text: strings.Repeat(line+ending, lines)}
		for n := range lines {
			column := 0
			for at := range line + " " {
				column++
				if l, c := source.Position(n*len(line+ending) + at); l != n+1 || c != column {
					t.Fatalf("with %q, %d:%d is given as %d:%d", ending, n+1, column, l, c)
				}
			}
		}
	}
}
