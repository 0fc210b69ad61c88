package canonical

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

func TestText(t *testing.T) {
	const typed = "system stlc\n// why\n|- succ   (0):Nat by T-Succ{|-0:Nat by T-Zero{}}"
	for ascii, turnstile := range map[bool]string{false: "⊢", true: "|-"} {
		want := strings.ReplaceAll("system stlc\n\n// why\n⊢ succ 0 : Nat by T-Succ {\n  ⊢ 0 : Nat by T-Zero {}\n}\n", "⊢", turnstile)
		for _, text := range []string{typed, want} {
			if got, fault := Text(verify.Source(&derivation.Source{Text: text}, verify.Options{}), ascii); fault != nil || got != want {
				t.Errorf("%q: got %q, %v; want %q", text, got, fault, want)
			}
		}
	}
}
