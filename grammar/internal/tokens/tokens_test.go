package tokens

import (
	"testing"

	"github.com/deriv/deriv/derivation"
)

func TestComment(t *testing.T) {
	for _, c := range []struct {
		text, comment string
		closed        bool
	}{
		{"", "", true}, {"/ x", "", true}, {"(x *)", "", true},
		{"// a\r\nb", "// a", true}, {"// a", "// a", true},
		{"(**)x", "(**)", true}, {"(* a (* b *) c *) d *)", "(* a (* b *) c *)", true},
		{"(*)", "(*)", false}, {"(* (* *)", "(* (* *)", false},
	} {
		text := "ab" + c.text
		if end, closed := Comment(text, 2); text[2:end] != c.comment || closed != c.closed {
			t.Errorf("%q: got %q, closed %v", c.text, text[2:end], closed)
		}
	}
}

func TestScanners(t *testing.T) {
	for _, c := range []struct {
		scan       func(string, int) int
		text, rest string
	}{
		{Space, " \t\r\n\u00a0\u3000⊢ ", "⊢ "}, {Space, " // a", "// a"}, {Space, "\xff ", "\xff "}, {Space, "", ""},
		{Skip, " // a\n(* b *) (c)", "(c)"}, {Skip, " /\\", "/\\"}, {Skip, "(* open", ""},
		{Name, "αx1 y", " y"}, {Name, "x⊢y", "⊢y"}, {Name, "(x", "(x"},
		{LineEnd, "a\rb\n", "\rb\n"}, {LineEnd, "a", ""},
	} {
		if rest := c.text[c.scan(c.text, 0):]; rest != c.rest {
			t.Errorf("%q: stopped before %q, want %q", c.text, rest, c.rest)
		}
	}
}

func TestFeedKeepsPlaces(t *testing.T) {
	const text = " αβ  "
	var list List
	list.Add(1, text, 1, 5)
	fed := Feed(list, len(text))
	if first := fed.Next(); first.Value != "αβ" || Span(*first) != (derivation.Span{Start: 1, End: 5}) {
		t.Errorf("the token is %#v", first)
	}
	if last := fed.Next(); !last.EOF() || last.Pos.Offset != len(text) {
		t.Errorf("the end is %#v", last)
	}
}
