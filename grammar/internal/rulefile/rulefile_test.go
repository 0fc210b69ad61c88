package rulefile

import (
	"errors"
	"maps"
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation"
)

const tiny = `system tiny
names "variable" x, y
sort "term" t ::= | "x" | "λx. t" prefix 1 binds x in t | "t1 t2" left 9
sort "type" T ::= | "Nat" | "T1 × T2" left 6 | "T1 → T2" right 2
context "context" Γ ::= map of "x : T"
judgment "Γ ⊢ t : T"

--- Var
Γ, x : T ⊢ x : T
`

func load(text string) (*derivation.System, error) {
	files := map[string]string{"tiny": tiny, "loop": "system loop\nextends loop\n"}
	return Load(&derivation.Source{Path: "own.rules", Text: text}, func(name string, _ *derivation.Source) (*derivation.Source, error) {
		if files[name] == "" {
			return nil, errors.New("there is no " + name)
		}
		return &derivation.Source{Path: name, Text: files[name]}, nil
	})
}

func TestAnExtensionAddsRules(t *testing.T) {
	system, err := load("system more\nextends tiny\n\nΓ ⊢ t1 : T1 → T2    Γ ⊢ t2 : T1\n--- App\nΓ ⊢ t1 t2 : T2\n")
	if err != nil {
		t.Fatal(err)
	}
	premises := map[string]int{}
	for _, rule := range system.Rules {
		premises[rule.Name] = len(rule.Cases[0].Premises)
	}
	if system.Name != "more" || !maps.Equal(premises, map[string]int{"Var": 0, "App": 2}) {
		t.Errorf("%s has rules with premises %v", system.Name, premises)
	}
}

func TestFaultsAreLocated(t *testing.T) {
	for _, c := range []struct {
		text    string
		line    int
		message string
	}{
		{"", 1, "system"},
		{"system s\nextends absent\n", 2, "there is no absent"},
		{"system s\nextends loop\n", 2, "itself"},
		{tiny + "\n--- Var\nΓ ⊢ x : Nat\n", 11, "Var"},
		{tiny + "\n--- Odd\nΓ ⊢ q : Nat\n", 12, "q"},
		{tiny + "\n--- Short\nΓ ⊢ x :\n", 12, "type"},
	} {
		_, err := load(c.text)
		if d, located := errors.AsType[*derivation.Diagnostic](err); !located || d.Line != c.line || !strings.Contains(d.Message, c.message) {
			t.Errorf("%q: got %v, want %q on line %d", strings.TrimPrefix(c.text, tiny), err, c.message, c.line)
		}
	}
}
