package markdown_test

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/markdown"
	"github.com/deriv/deriv/grammar/internal/tex"
)

func TestWhatIsRead(t *testing.T) {
	system, err := systems.Bundled("stlc")
	if err != nil {
		t.Fatal(err)
	}
	options := tex.Options{Resolve: func(string) *derivation.System { return system }}
	const step, tree = "⊢ 0 : Nat by T-Zero {}\n", `\AxiomC{}\RightLabel{T-True}\UnaryInfC{$\vdash true : Bool$}\DisplayProof`
	fenced := func(language, code string) string { return "```" + language + "\n" + code + "```\n" }
	for _, c := range []struct {
		name, text, rules string
		faults            int
	}{
		{"a marked block", fenced("deriv", step), "T-Zero", 0},
		{"an unmarked block", fenced("", step), "T-Zero", 0},
		{"other code", fenced("", "make all\n") + fenced("console", step), "", 0},
		{"an indented block", "Thus\n\n    " + step, "T-Zero", 0},
		{"a quotation", "> ```deriv\n> " + step + "> ```\n", "T-Zero", 0},
		{"details", "<details>\n" + fenced("deriv", step) + "</details>\n", "T-Zero", 0},
		{"a comment", "<!--\n" + fenced("deriv", step) + "-->\n", "", 0},
		{"lone CRs", strings.ReplaceAll(fenced("deriv", step), "\n", "\r"), "T-Zero", 0},
		{"mathematics, in order", "$$" + tree + "$$\n\n" + fenced("deriv", step) + fenced("math", tree+"\n"), "T-True T-Zero T-True", 0},
		{"a span of code", "Write `" + tree + "` for $5.\n", "", 0},
		{"an open brace costs one block", fenced("deriv", "⊢ 1 : Nat by T-Nat {\n") + fenced("deriv", step), "T-Nat T-Zero", 1},
		{"deep quotations", strings.Repeat(">", 201) + " a\n", "", 1},
	} {
		r := markdown.Read(&derivation.Source{Path: "a.md", Text: c.text}, options)
		var rules []string
		for _, p := range r.Proofs() {
			for s := range p.Root.All() {
				rules = append(rules, s.Rule)
			}
		}
		if got := strings.Join(rules, " "); got != c.rules || len(r.Faults) != c.faults {
			t.Errorf("%s: got rules %q and faults %v, want %q and %d", c.name, got, r.Faults, c.rules, c.faults)
		}
	}
}
