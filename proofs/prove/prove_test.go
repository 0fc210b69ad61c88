package prove_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/randomproof"
	"github.com/deriv/deriv/proofs/prove"
)

func load(t testing.TB, name string) *derivation.System {
	t.Helper()
	system, err := systems.Bundled(name)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func proved(t testing.TB, system, text string) *derivation.Step {
	t.Helper()
	p, err := prove.Text(load(t, system), &derivation.Source{Text: text})
	if err != nil {
		t.Fatal(system, text, err)
	}
	return p.Root
}

func random(r *rand.Rand, depth int, atoms, connectives []string) string {
	if depth == 0 || r.IntN(8) == 0 {
		return atoms[r.IntN(len(atoms))]
	}
	if c := connectives[r.IntN(len(connectives))]; c != "¬" {
		return "(" + random(r, depth-1, atoms, connectives) + " " + c + " " + random(r, depth-1, atoms, connectives) + ")"
	}
	return "¬" + random(r, depth-1, atoms, connectives)
}

func TestProveAgreesWithTruthTables(t *testing.T) {
	nk := load(t, "nk")
	for _, name := range prove.Systems() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			system, r, tautologies := load(t, name), rand.New(rand.NewPCG(1, 2)), 0
			atoms, connectives := []string{"P", "Q", "R"}, []string{"->"}
			if slices.Contains([]string{"nk", "slc-bot", "lk"}, name) {
				atoms, connectives = append(atoms, "P", "Q", "⊥"), append(connectives, "->", "∧", "∨", "¬", map[bool]string{true: "∨", false: "−"}[name == "lk"])
			}
			notation, own := grammar.NewNotation(nk), grammar.NewNotation(system)
			for range 1000 {
				source := &derivation.Source{Text: random(r, 4, atoms, connectives)}
				formula, err := notation.Parse(nk.Sort("A"), source)
				goal, err2 := own.Parse(system.Sort("A"), source)
				if err != nil || err2 != nil {
					t.Fatal(err, err2)
				}
				p, err := prove.Formula(system, goal)
				if counter, ok := errors.AsType[*prove.Countermodel](err); ok {
					if randomproof.True(formula, func(x string) bool { return counter.Values[x] }) {
						t.Errorf("%s: %v", source.Text, err)
					}
					continue
				}
				if err != nil || !randomproof.Tautology(nil, formula) || checker.New(system).Refused(p.Root) != nil || !concludes(p.Root.Judgment, goal) {
					t.Fatalf("%s: %v", source.Text, err)
				}
				if tautologies++; name == "nk" {
					checkStyle(t, p.Root, source.Text)
				}
			}
			if tautologies < 100 {
				t.Errorf("only %d tautologies", tautologies)
			}
		})
	}
}

// concludes reports whether a judgment has the formula, and no other and no hypothesis.
func concludes(j, formula *derivation.Term) bool {
	var types []*derivation.Term
	j.Walk(func(t *derivation.Term) bool {
		if formula.Sort.Has(t.Sort) && t.Sort.Role == derivation.TypeRole || derivation.Equal(t, formula) {
			types = append(types, t)
			return false
		}
		return true
	})
	return len(types) == 1 && derivation.Equal(types[0], formula)
}

func checkStyle(t *testing.T, root *derivation.Step, text string) {
	for s := range root.All() {
		if len(load(t, "nk").Rule(s.Rule).DerivedFrom) > 0 {
			t.Errorf("%s uses %s", text, s.Rule)
		}
		for _, p := range s.Premises {
			before, after := s.Judgment.Args[0].Args, p.Judgment.Args[0].Args
			if s.Rule == "⊃I" || len(after) == len(before) {
				continue
			}
			used := false
			for q := range p.All() {
				used = used || q.Rule == "Axm" && derivation.Equal(q.Judgment.Args[1], after[len(after)-1])
			}
			if !used {
				t.Errorf("%s has an idle %s", text, s.Rule)
			}
		}
	}
}

func TestProofsAreShort(t *testing.T) {
	for _, name := range prove.Systems() {
		if n := proved(t, name, "((A -> B) -> A) -> A").Count(); n > 12 {
			t.Errorf("Peirce's law takes %d steps in %s", n, name)
		}
	}
	for _, name := range []string{"nk", "lk", "slc-bot"} {
		if n := proved(t, name, "A ∨ ¬A").Count(); n > 12 {
			t.Errorf("excluded middle takes %d steps in %s", n, name)
		}
	}
	for _, text := range []string{"A ∨ B ⊃ B ∨ A", "¬¬(A ∨ ¬A)", "¬(A ∨ B) ⊃ ¬A ∧ ¬B", "(A ⊃ B) ⊃ ¬B ⊃ ¬A", "A ∧ (B ∨ C) ⊃ A ∧ B ∨ A ∧ C", "¬¬¬A ⊃ ¬A", "A, ¬A ⊢ B"} {
		for s := range proved(t, "nk", text).All() {
			if s.Rule == "RAA" {
				t.Errorf("%s uses RAA", text)
			}
		}
	}
}

func iff(a, b string) string { return fmt.Sprintf("(((%s) -> (%s)) ∧ ((%[2]s) -> (%[1]s)))", a, b) }

// Pelletier, "Seventy-Five Problems for Testing Automatic Theorem Provers", problems 1 to 17.
var pelletier = []string{
	iff("p -> q", "¬q -> ¬p"), iff("¬¬p", "p"), "¬(p -> q) -> q -> p", iff("¬p -> q", "¬q -> p"),
	"(p ∨ q -> p ∨ r) -> p ∨ (q -> r)", "p ∨ ¬p", "p ∨ ¬¬¬p", "((p -> q) -> p) -> p",
	"(p ∨ q) ∧ (¬p ∨ q) ∧ (p ∨ ¬q) -> ¬(¬p ∨ ¬q)", "(q -> r) ∧ (r -> p ∧ q) ∧ (p -> q ∨ r) -> " + iff("p", "q"),
	iff("p", "p"), iff(iff(iff("p", "q"), "r"), iff("p", iff("q", "r"))), iff("p ∨ q ∧ r", "(p ∨ q) ∧ (p ∨ r)"),
	iff(iff("p", "q"), "(q ∨ ¬p) ∧ (¬q ∨ p)"), iff("p -> q", "¬p ∨ q"), "(p -> q) ∨ (q -> p)",
	iff("p ∧ (q -> r) -> s", "(¬p ∨ q ∨ s) ∧ (¬p ∨ ¬r ∨ s)"),
}

func TestPelletier(t *testing.T) {
	for _, name := range []string{"nk", "lk", "slc-bot"} {
		for _, text := range pelletier {
			if s := checker.New(load(t, name)).Refused(proved(t, name, text)); s != nil {
				t.Errorf("%s in %s: %s is refused", text, name, s.Rule)
			}
		}
	}
}

// The pigeonhole principle is hard for a tableau, which must then give up and not answer.
func TestHardFormulasPassTheBudget(t *testing.T) {
	var clauses []string
	const holes = 9
	for p := range holes + 1 {
		var places []string
		for h := range holes {
			places = append(places, fmt.Sprintf("p%d%d", p, h))
			for q := range p {
				clauses = append(clauses, fmt.Sprintf("(¬p%d%d ∨ ¬p%d%[2]d)", p, h, q))
			}
		}
		clauses = append(clauses, "("+strings.Join(places, " ∨ ")+")")
	}
	if _, err := prove.Text(load(t, "nk"), &derivation.Source{Text: "¬(" + strings.Join(clauses, " ∧ ") + ")"}); err == nil || !strings.Contains(err.Error(), "limit passed") {
		t.Error(err)
	}
}

func BenchmarkPelletier(b *testing.B) {
	for _, name := range []string{"nk", "lk", "slc-bot"} {
		for i, text := range pelletier {
			b.Run(fmt.Sprint(name, "/", i+1), func(b *testing.B) {
				for b.Loop() {
					b.ReportMetric(float64(proved(b, name, text).Count()), "steps")
				}
			})
		}
	}
}
