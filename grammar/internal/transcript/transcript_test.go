package transcript

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation"
)

func TestFolding(t *testing.T) {
	for typed, want := range map[string]string{
		"": "", "Γ ⊢ λx. x : A → A": "Γ ⊢ λx. x : A → A", "x’ ∶ A –> B″": "x' : A -> B''",
		"a\u200bb\u00a0c": "ab c", "e\u0301": "é", "=\u0338": "≠", "∈\u0338": "∉", "（ｘ）": "(x)", "𝐴 ⊦ µ𝛼": "A ⊢ μα", "\u2126": "Ω", "\u2329a\u232a": "⟨a⟩",
	} {
		if got := Fold(typed); got != want {
			t.Errorf("Fold(%q) = %q, want %q", typed, got, want)
		}
		source := &derivation.Source{Text: typed}
		if got := Plain(source); got.Text != want || (got == source) != (typed == want) {
			t.Errorf("Plain(%q) = %q, want %q, and a copy only if they differ", typed, got.Text, want)
		}
	}
}

func TestPartsResolveToWhatWasWritten(t *testing.T) {
	original := &derivation.Source{Text: `𝐴 \to x’ yz`}
	w := New(original)
	w.Copy(derivation.Span{End: 5})
	w.Put("→", derivation.Span{Start: 5, End: 8})
	w.Copy(derivation.Span{Start: 8, End: len(original.Text)})
	read := w.Sync()
	if read.Text != "A → x' yz" {
		t.Fatalf("the transcript is %q", read.Text)
	}
	for part, want := range map[string]string{"A": "𝐴", "→": `\to`, "x'": "x’", "z": "z", read.Text: original.Text} {
		at := strings.Index(read.Text, part)
		source, span := read.Resolve(derivation.Span{Start: at, End: at + len(part)})
		if got := source.Text[span.Start:span.End]; got != want {
			t.Errorf("%q came from %q, want %q", part, got, want)
		}
	}
}
