package figure

import (
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation/printer"
)

func step(text string, premises ...*Figure) *Figure {
	return &Figure{Text: text, Rule: "R", Premises: premises}
}

func TestDraw(t *testing.T) {
	for _, c := range []struct {
		figure *Figure
		want   []string
	}{
		{step("abc"), []string{"─── R", "abc"}},
		{step("証明"), []string{"──── R", "証明"}},
		{step("abcde", &Figure{Kind: Assumed, Text: "p"}), []string{"  p", "───── R", "abcde"}},
	} {
		if got := (Terminal{}).Draw(c.figure); !slices.Equal(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestSplitFitsAndLosesNoStep(t *testing.T) {
	var full func(depth int) *Figure
	full = func(depth int) *Figure {
		if depth == 0 {
			return step("leaf")
		}
		return step("node", full(depth-1), full(depth-1))
	}
	metric := Terminal{}.Metric()
	for _, width := range []float64{30, 60, 1000} {
		root, next, steps := full(4), 1, 0
		pieces := metric.Split(root, width, 100, &next)
		for _, piece := range pieces {
			if got := metric.Measure(piece); got > width {
				t.Errorf("a piece takes %v of %v cells", got, width)
			}
			piece.Walk(func(f *Figure) {
				if f.Kind == Inference {
					steps++
				}
			})
		}
		if steps != 31 || pieces[len(pieces)-1] != root || next != len(pieces) || (len(pieces) == 1) != (width == 1000) {
			t.Errorf("in %v cells: %d steps in %d pieces, and the next number is %d", width, steps, len(pieces), next)
		}
	}
}

func TestHTMLEscapes(t *testing.T) {
	got := HTML(&Figure{Text: "<a | b>", Rule: "&I", Mark: "faulty"}, printer.Style{})
	for _, want := range []string{"&lt;a | b&gt;", "&amp;I", "deriv-faulty"} {
		if !strings.Contains(got, want) {
			t.Errorf("%s lacks %s", got, want)
		}
	}
}
