package outline

import (
	"fmt"
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation"
)

func read(text string) *Outline {
	return Read(&derivation.Source{Text: text}, derivation.Span{End: len(text)})
}

// shape writes a step as judgment/rule(premises).
func shape(text string, s *derivation.Step) string {
	var premises []string
	for _, p := range s.Premises {
		premises = append(premises, shape(text, p))
	}
	return fmt.Sprintf("%s/%s(%s)", text[s.Span.Start:s.Span.End], s.Rule, strings.Join(premises, " "))
}

func TestTrees(t *testing.T) {
	for text, want := range map[string]string{
		"a by R {}": "a/R()",
		"a by R { b by S {}; c by T { d by U {} }; }":     "a/R(b/S() c/T(d/U()))",
		"a by R {\n  b by S;\n  c by T\n}":                "a/R(b/S() c/T())",
		"{x = 1; y = 2} : baby by R {}":                   "{x = 1; y = 2} : baby/R()",
		"a by R { (* b by S {} *) } // c by T":            "a/R()",
		"a by ?":                                          "a/()",
		"system s\ndefine G = x, y\na by R {}\nb by S {}": "system s | define | a/R() | b/S()",
	} {
		o := read(text)
		var entries []string
		for _, e := range o.Entries {
			switch {
			case e.Proof != nil:
				entries = append(entries, shape(text, e.Proof.Root))
			case e.Definition != nil:
				entries = append(entries, "define")
			default:
				entries = append(entries, "system "+e.System)
			}
		}
		if got := strings.Join(entries, " | "); got != want || len(o.Faults) > 0 {
			t.Errorf("%q: got %s with faults %v, want %s", text, got, o.Faults, want)
		}
	}
}

func TestOneSlipIsOneFault(t *testing.T) {
	for _, c := range []struct {
		text, message string
		line          int
	}{
		{"a by R {\n  b\n}\n", NoRule, 2},
		{"a by R {\n  b by S\n  c by T\n}\n", "expected `;`", 2},
		{"a by R {\n  b by Two Words {}\n}\n", LongRule, 2},
		{"a by R {\n  b by S {}\n", "{", 1},
		{"a by R {}\n}\n", "}", 2},
	} {
		o := read(c.text + "z by Z {}")
		if len(o.Faults) != 1 || o.Faults[0].Line != c.line || !strings.Contains(o.Faults[0].Message, c.message) {
			t.Errorf("%q: got %v, want one fault on line %d", c.text, o.Faults, c.line)
		}
		if proofs := o.Proofs(); proofs[len(proofs)-1].Root.Rule != "Z" {
			t.Errorf("%q: the next tree was lost", c.text)
		}
	}
}
