package latex

import (
	"strings"
	"testing"
)

func TestWords(t *testing.T) {
	for _, c := range []struct {
		write      func(string) string
		text, want string
	}{
		{Text, "50% of $x_1 & #2", `50\% of \$x\_1 \& \#2`},
		{Text, `\input{a}`, `\textbackslash{}input\{a\}`},
		{Text, "あ", "{[}U+3042{]}"},
		{Comment, "one\ntwo", "one[U+000A]two"},
		{Name, "x", "x"},
		{Name, "x12", "x_{12}"},
		{Name, "α", `\alpha`},
		{Name, "foo", `\mathit{foo}`},
	} {
		if got := c.write(c.text); got != c.want {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestAFragmentNamesItsPackages(t *testing.T) {
	for body, needs := range map[string]bool{`\AxiomC{$A$}\DisplayProof`: true, "$A$": false} {
		fragment, document := Fragment(body), Document(body)
		if strings.Contains(fragment, "bussproofs") != needs || strings.Contains(document, "bussproofs") != needs {
			t.Errorf("naming bussproofs should be %v in\n%s\nand\n%s", needs, fragment, document)
		}
	}
}

func TestFoldingKeepsTheFormula(t *testing.T) {
	formula := strings.Repeat("x,"+Break, 40) + "x"
	for _, c := range []struct {
		width  float64
		breaks bool
	}{{10 * PageWidth, false}, {100, true}} {
		folded, height := Folded(formula, c.width)
		if strings.Contains(folded, `\\`) != c.breaks || strings.Count(folded, "x,") != 40 || (height > LevelHeight) != c.breaks {
			t.Errorf("in %v points: got %s, of height %v", c.width, folded, height)
		}
	}
}
