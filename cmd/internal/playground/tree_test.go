package playground

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

func drawn(t *testing.T, request Request) []Tree {
	t.Helper()
	request.Action = "check"
	body, _ := json.Marshal(request)
	var response Response
	if err := json.Unmarshal(Answer([]byte("null"), body), &response); err != nil || response.Checked == nil {
		t.Fatal(err, response.Error)
	}
	return response.Checked.Trees
}

const whyNot = `system why
names "atom" X
sort "formula" A ::= | "X" | "?A" prefix 9 | "A1 ∧ A2" left 5
judgment "⊢ A"

--- Any
⊢ A
`

func TestHolesAreFoundInTheText(t *testing.T) {
	// Each # is a ? that can be supplied.
	for _, c := range []struct {
		text, shown string
		view        View
	}{
		{"system nk\n// 𝔸?\nA, # (* so? *) |- # -> B by ?", "A, # ⊢ # ⊃ B", View{}},
		{"system nk\nA, ? |- # -> B by ?", "# ⊃ B", View{Gentzen: true}},
		{"system why\n⊢ ?X ∧ # ∧ ?Y by ?", "⊢ ?X ∧ # ∧ ?Y", View{}},
		{"system stlc\nf : Nat → Nat, g : #, x : Nat ⊢ g x : # by ?", "Γ₁, g : #, x : Nat ⊢ g x : #", View{Columns: 38}},
		{"system TypingML4\nf : int -> int, x : int |- f x : # by ?", "Γ₁ |- f x : #", View{Columns: 34}},
		{"system nk\ndefine G = A, ?\nG ⊢ B by ?", "G ⊢ B", View{}},
		{"A ⊢ ? by Axm", "A ⊢ ?", View{}},
	} {
		want := []int{}
		for at, unit := range utf16.Encode([]rune(c.text)) {
			if unit == '#' {
				want = append(want, at)
			}
		}
		root := drawn(t, Request{Text: strings.ReplaceAll(c.text, "#", "?"), Rules: whyNot, View: c.view})[0].Root
		if shown := strings.Join(root.Shown, "#"); shown != c.shown || !slices.Equal(root.Holes, want) {
			t.Errorf("%s\ngot %s at %v\nwant %s at %v", c.text, shown, root.Holes, c.shown, want)
		}
	}
}

func TestGentzenStyleHidesNoFault(t *testing.T) {
	trees := drawn(t, Request{View: View{Gentzen: true}, Text: `system nk
C ⊢ A ⊃ A by ⊃I { C, A ⊢ A by Axm }
⊢ A ⊃ A by ⊃I { A ⊢ A by ∧I }`})
	right, wrong := trees[0].Root.Premises[0], trees[1].Root.Premises[0]
	if right.Shown[0] != "[A]¹" || !right.Assumed || trees[0].Root.Discharges != 1 {
		t.Errorf("the assumption is drawn as %+v", right)
	}
	if wrong.Assumed || wrong.Verdict != "invalid" {
		t.Errorf("the faulty step is drawn as %+v", wrong)
	}
}
