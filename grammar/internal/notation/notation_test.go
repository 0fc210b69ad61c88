package notation_test

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
)

func stlc(t *testing.T) *derivation.System {
	t.Helper()
	system, err := systems.Bundled("stlc")
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func TestWhichTextsMeanTheSame(t *testing.T) {
	p := notation.Compile(stlc(t), false).NewParser(notation.Meaning, 0)
	if _, err := p.Define("G", "x : Nat, y : Bool"); err != nil {
		t.Fatal(err.Message)
	}
	read := func(text string) *derivation.Term {
		readings, err := p.Readings(text)
		if err != nil {
			t.Fatalf("%s: %s", text, err.Message)
		}
		return readings[0]
	}
	for _, c := range []struct{ text, same, other string }{
		{"⊢ f x y : A", "⊢ (f x) y : A", "⊢ f (x y) : A"},
		{"⊢ f : A → B → C", "⊢ f : A → (B → C)", "⊢ f : (A → B) → C"},
		{"⊢ f : A + B × C", "⊢ f : A + (B × C)", "⊢ f : (A + B) × C"},
		{"⊢ λx. f x : A", `|- \x. (f x) : A`, "⊢ (λx. f) x : A"},
		{"⊢ fst p : A", "⊢ p.1 : A", "⊢ p.2 : A"},
		{"⊢ α₁ : A", "⊢ alpha1 : A", "⊢ α2 : A"},
		{"G ⊢ x : A", "y : Bool, x : Nat ⊢ x : A", "x : Nat ⊢ x : A"},
	} {
		if j := read(c.text); !derivation.Equal(j, read(c.same)) || derivation.Equal(j, read(c.other)) {
			t.Errorf("%s should be %s, and not %s", c.text, c.same, c.other)
		}
	}
}

func TestWhereReadingStops(t *testing.T) {
	g := notation.Compile(stlc(t), false)
	// Reading stops at the ‸.
	for _, marked := range []string{"⊢ x : A ‸)", "⊢ (x ‸: A", "⊢ x :‸", "⊢ λ‸if. x : A", "⊢ x ‸@ y : A"} {
		before, after, _ := strings.Cut(marked, "‸")
		if _, err := g.NewParser(notation.Meaning, 0).Readings(before + after); err == nil || err.Stop != len(before) || err.Limit {
			t.Errorf("%s: got %+v", marked, err)
		}
	}
}

func TestDeepNestingIsALimit(t *testing.T) {
	const depth = 20_000
	text := "⊢ " + strings.Repeat("(", depth) + "x" + strings.Repeat(")", depth) + " : A"
	if _, err := notation.Compile(stlc(t), false).NewParser(notation.Meaning, 0).Readings(text); err == nil || !err.Limit {
		t.Errorf("got %+v", err)
	}
}

// The same text, in the same place, must be read anew under another file's definitions.
func TestAReleasedParserLeavesNoMeaningBehind(t *testing.T) {
	g := notation.Compile(stlc(t), false)
	read := func(definition, text string) *derivation.Term {
		p := g.NewParser(notation.Meaning, 0)
		defer p.Release()
		if _, err := p.Define("T", definition); err != nil {
			t.Fatal(err.Message)
		}
		readings, err := p.Readings(text)
		if err != nil {
			t.Fatal(err.Message)
		}
		return readings[0]
	}
	for range 20 {
		for _, body := range []string{"Nat", "Bool"} {
			const text = "x : (T → T → T), y : T ⊢ x y y : T"
			if want := strings.ReplaceAll(text, "T", body); !derivation.Equal(read(body, text), read(body, want)) {
				t.Fatalf("with T = %s, %s is not read as %s", body, text, want)
			}
		}
	}
}
