package main

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/diff"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/proofs/prove"
)

func drawGentzen(t testing.TB, p *derivation.Proof) string {
	t.Helper()
	latex, err := render.File(&derivation.File{Entries: []derivation.Entry{{Proof: p}}}, render.Options{Format: render.Bussproofs, Style: render.Gentzen})
	if err != nil {
		t.Fatal(err)
	}
	return latex
}

func checkLaTeX(text string) *verify.Report {
	return verify.Source(&derivation.Source{Path: "drawn.tex", Text: text}, verify.Options{})
}

func TestGentzenStyleIsReadBack(t *testing.T) {
	all, bare, equal := 0, 0, 0
	for i, system := range []string{"nk", "nj", "nd", "stlc", "mini-ml", "hm", "curry-howard", "bidirectional"} {
		for _, path := range glob(t, "../../testdata/systems/"+system+"/valid/*.deriv") {
			before := verify.File(path, verify.Options{})
			after := checkLaTeX(deriv(t, "render", "--style", "gentzen", "--format", []string{"bussproofs", "ebproof", "mathpartir"}[i%3], path))
			if after.Verdict != verify.Valid || len(after.Derivations) != len(before.Derivations) {
				t.Errorf("%s is read back as %s: %.600v", path, after.Verdict, after.Diagnostics)
				continue
			}
			for j, p := range before.Proofs() {
				q := after.Proofs()[j]
				if !derivation.Equal(p.Root.Judgment, q.Root.Judgment) {
					t.Errorf("%s: %s is read back as %s", path, before.Derivations[j].Conclusion, after.Derivations[j].Conclusion)
				}
				if all++; q.Root.Drawing.Bare {
					bare++
					if diff.Compare(diff.Side{Source: before.Document.Source, Proofs: []*derivation.Proof{p}}, diff.Side{Source: after.Document.Source, Proofs: []*derivation.Proof{q}}).Equal {
						equal++
					}
				}
			}
		}
	}
	t.Logf("%d derivations, %d drawn without contexts, %d of those equal step by step", all, bare, equal)
	if bare < all/3 || equal < bare*2/3 {
		t.Error("too few are drawn without contexts, or read back equal")
	}
}

func randomFormula(random *rand.Rand, depth int) string {
	if depth == 0 || random.IntN(5) == 0 {
		return string("ABC"[random.IntN(3)])
	}
	if random.IntN(5) == 0 {
		return "¬" + randomFormula(random, depth-1)
	}
	return "(" + randomFormula(random, depth-1) + []string{" ∧ ", " ∨ ", " → ", " → "}[random.IntN(4)] + randomFormula(random, depth-1) + ")"
}

// holds reports whether a formula, or a sequent of them, is true where the atoms with bits in a number are.
func holds(f *derivation.Term, atoms int) bool {
	if f.Kind == derivation.Variable {
		return atoms>>(f.Name[0]-'A')&1 == 1
	}
	if f.Kind == derivation.Collection {
		return !slices.ContainsFunc(f.Args, func(e *derivation.Term) bool { return !holds(e, atoms) })
	}
	switch notation := f.Form.Notation; {
	case len(f.Args) == 0:
		return notation == "⊤"
	case len(f.Args) == 1:
		return !holds(f.Args[0], atoms)
	case strings.Contains(notation, "∧"):
		return holds(f.Args[0], atoms) && holds(f.Args[1], atoms)
	case strings.Contains(notation, "∨"):
		return holds(f.Args[0], atoms) || holds(f.Args[1], atoms)
	}
	return !holds(f.Args[0], atoms) || holds(f.Args[1], atoms)
}

// randomProofs returns derivations of random sequents that are true.
func randomProofs(t testing.TB, name string, n int, random *rand.Rand) (proofs []*derivation.Proof) {
	system, err := systems.Bundled(name)
	if err != nil {
		t.Fatal(err)
	}
	for len(proofs) < n {
		text := randomFormula(random, 2) + " ⊢ " + randomFormula(random, 3) + " by ?"
		goal := verify.Source(&derivation.Source{Text: text}, verify.Options{System: system}).Proofs()[0].Root.Judgment
		if p, err := prove.Formula(system, goal); err == nil && p.Root.Count() > 3 && p.Root.Count() < 40 {
			proofs = append(proofs, p)
		}
	}
	return proofs
}

var dischargeMark = regexp.MustCompile(`(\{\})?\^\{\d+\}`)

func TestMarksCannotProveWhatDoesNotFollow(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	refused, weakened := 0, 0
	for _, name := range []string{"nk", "nd"} {
		for _, p := range randomProofs(t, name, 60, random) {
			latex, style := drawGentzen(t, p), printer.Style{System: p.System}
			if r := checkLaTeX(latex); r.Verdict != verify.Valid || !derivation.Equal(r.Proofs()[0].Root.Judgment.Args[1], p.Root.Judgment.Args[1]) {
				t.Fatalf("%s\ndoes not prove %s: %v", latex, style.Term(p.Root.Judgment), r.Diagnostics)
			}
			marks := dischargeMark.FindAllStringIndex(latex, -1)
			for range min(len(marks), 6) {
				// A mark is changed, dropped, or moved to another label or leaf.
				at, other := marks[random.IntN(len(marks))], "^{"+strconv.Itoa(1+random.IntN(4))+"}"
				damaged := latex[:at[0]] + []string{other, "", ""}[random.IntN(3)] + latex[at[1]:]
				if ends := regexp.MustCompile(`[^}]\$\}\n`).FindAllStringIndex(damaged, -1); random.IntN(2) == 0 && len(ends) > 0 {
					end := ends[random.IntN(len(ends))][1] - len("$}\n")
					damaged = damaged[:end] + other + damaged[end:]
				}
				if random.IntN(3) == 0 {
					damaged = strings.NewReplacer("[", "", "]", "").Replace(dischargeMark.ReplaceAllString(damaged, ""))
				}
				r := checkLaTeX(damaged)
				if r.Verdict != verify.Valid {
					refused++
					continue
				}
				proved := r.Proofs()[0].Root.Judgment
				for atoms := range 8 {
					if !holds(proved, atoms) {
						t.Fatalf("%s\npasses as a proof of %s", damaged, style.Term(proved))
					}
				}
				weakened++
			}
		}
	}
	if refused < 50 || weakened < 50 {
		t.Errorf("%d damaged trees were refused and %d passed, so one side is hardly tried", refused, weakened)
	}
}

func BenchmarkDocumentWithNoSystem(b *testing.B) {
	var document strings.Builder
	for i, p := range randomProofs(b, "nd", 500, rand.New(rand.NewPCG(7, 8))) {
		latex := drawGentzen(b, p)
		fmt.Fprintf(&document, "Exercise %d.\n%s\n", i+1, strings.Replace(latex, "% deriv: system nd\n", "", 1))
	}
	source := &derivation.Source{Path: "homework.tex", Text: document.String()}
	b.SetBytes(int64(len(source.Text)))
	for b.Loop() {
		if r := verify.Source(source, verify.Options{Guess: verify.Unnamed}); r.Verdict != verify.Valid || len(r.Derivations) != 500 {
			b.Fatal(r.Verdict, len(r.Derivations), r.Diagnostics[:3])
		}
	}
}
