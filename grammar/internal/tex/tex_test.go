package tex_test

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/tex"
)

func TestWhatIsRead(t *testing.T) {
	system, err := systems.Bundled("stlc")
	if err != nil {
		t.Fatal(err)
	}
	options := tex.Options{Resolve: func(string) *derivation.System { return system }}
	const zero = `\AxiomC{}\RightLabel{T-Zero}\UnaryInfC{$\vdash 0 : Nat$}`
	const tree = zero + `\DisplayProof `
	for _, c := range []struct {
		name, text, rules string
		faults            int
	}{
		{"bussproofs", zero + `\RightLabel{T-Succ}\UnaryInfC{$\vdash succ\ 0 : Nat$}\DisplayProof`, "T-Succ T-Zero", 0},
		{"ebproof", `\begin{prooftree}\infer0[T-Zero]{\vdash 0 : Nat}\end{prooftree}`, "T-Zero", 0},
		{"a comment", "% " + tree + "\n" + tree, "T-Zero", 0},
		{"a false branch", `\iffalse` + tree + `\fi` + tree, "T-Zero", 0},
		{"a macro used twice", `\newcommand{\z}{` + tree + `}\z\z`, "T-Zero T-Zero", 0},
		{"an unknown command in a judgment", strings.Replace(tree, "0", `\mystery`, 1), "T-Zero", 1},
	} {
		r := tex.Read(&derivation.Source{Path: "a.tex", Text: c.text}, options)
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
