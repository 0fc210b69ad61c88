package checker_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
)

// variant returns an equal term: binders get names from a pool, and unordered collections are shuffled.
func variant(t *derivation.Term, pool []string, random *rand.Rand) *derivation.Term {
	t = t.Map(func(a *derivation.Term) *derivation.Term { return variant(a, pool, random) })
	if t.Kind == derivation.Collection && t.Sort.Discipline != derivation.List {
		entries := slices.Clone(t.Args)
		random.Shuffle(len(entries), func(i, j int) { entries[i], entries[j] = entries[j], entries[i] })
		return derivation.Verbatim(t.Sort, entries)
	}
	names := t.Bound()
	for i, x := range names {
		names[i] = derivation.Leaf(derivation.Variable, x.Sort, pool[random.IntN(len(pool))])
	}
	if len(names) == 0 {
		return t
	}
	if renamed := t.Rebind(names); !renamed.Flawed() && derivation.Equal(renamed, t) {
		return renamed
	}
	return t
}

// survives tries variants of each step of a document, and returns how many steps were valid.
func survives(t *testing.T, doc *grammar.Document, random *rand.Rand) (valid int) {
	t.Helper()
	for _, p := range doc.Proofs() {
		kernel, style := checker.New(p.System), printer.Style{System: p.System}
		for s := range p.Root.All() {
			rule, parts := p.System.RuleFor(s.Judgment, s.Rule), append([]*derivation.Term{s.Judgment}, s.Given()...)
			if rule == nil || slices.Contains(parts, nil) || slices.ContainsFunc(parts, (*derivation.Term).Flawed) {
				continue
			}
			pool := []string{"new1", "new2", "new3"}
			for _, x := range derivation.Free(parts...).List() {
				pool = append(pool, x.Name)
			}
			want := kernel.Check(rule, parts[0], parts[1:])
			if want {
				valid++
			}
			for range 12 {
				var changed []*derivation.Term
				text := ""
				for _, part := range parts {
					changed = append(changed, variant(part, pool, random))
					text += "\n" + style.Term(changed[len(changed)-1])
				}
				if got := kernel.Check(rule, changed[0], changed[1:]); got != want {
					t.Errorf("%s: %s by %s is %v, but %v as%s", doc.Source.Path, style.Term(parts[0]), s.Rule, want, got, text)
					break
				}
			}
		}
	}
	return valid
}

func TestVerdictsSurviveRenamingAndReordering(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range systems.Names() {
		system, err := systems.Bundled(name)
		if err != nil {
			t.Fatal(err)
		}
		paths, _ := filepath.Glob(filepath.Join("..", "testdata", "systems", name, "*", "*.deriv"))
		valid := 0
		for _, path := range paths {
			source, err := grammar.ReadFile(path, "")
			if err != nil {
				t.Fatal(err)
			}
			valid += survives(t, grammar.Read(source, grammar.Options{System: system}), random)
		}
		if valid == 0 {
			t.Errorf("no valid step of %s was tried", name)
		}
	}
}

const unordered = `system unordered
names "variable" a, x
integers "integer" n
collection "variables" as ::= set of "a" braces
collection "bag" B ::= multiset of "t" braces
collection "bindings" bs ::= disjoint-map of "a := t" key a braces
sort "term" t, u ::= "a" | "n" | "bag B" | "t → u" right 2 | "drop t" prefix 3 | "new a. t" prefix 1 binds a in t
  | "∀as. t" prefix 1 binds as in t | "let bs in t" prefix 1 binds bs in t
judgment "t ≈ u"

----- Refl
t ≈ t

t ≈ u
----- All
∀as. t ≈ ∀as. u

strategy full everywhere
reduction pick for full
  bag B{t} ⇝ bag B
reduction name for full
  new a. t ⇝ t[x/a]
`

func TestUnorderedBindersAndReductions(t *testing.T) {
	system, err := systems.Parse(&derivation.Source{Text: unordered})
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(3, 4))
	for text, want := range map[string]bool{
		"∀{a, b, c}. a → b → c ≈ ∀{a, b, c}. c → a → b by Refl":                   true,
		"∀{a, b, c}. a → b → a ≈ ∀{a, b, c}. c → a → b by Refl":                   false,
		"∀{a, b}. a ≈ ∀{a}. a by Refl":                                            false,
		"∀{a, b, c}. bag {a → b, b → c} ≈ ∀{a, b, c}. bag {a → b, c → a} by Refl": true,
		"∀{a, b, c}. bag {a → b, b → c} ≈ ∀{a, b, c}. bag {a → b, a → c} by Refl": false,
		"let {a := 1, b := 2} in a ≈ let {a := 2, b := 1} in b by Refl":           true,
		"let {a := 1, b := 2} in a ≈ let {a := 2, b := 1} in a by Refl":           false,
		"let {a := a} in a ≈ let {b := a} in b by Refl":                           true,
		"let {a := a} in a ≈ let {b := b} in b by Refl":                           false,
		"∀{a, b}. a → b ≈ ∀{c, d}. d by All { p → q ≈ q by ? }":                   true,
		"bag {1, 2, 3} ⇝ bag {1, 3} by pick":                                      true,
		"drop bag {1, bag {2, 3}} ⇝ drop bag {bag {2}, 1} by pick":                true,
		"bag {1, 2, 3} ⇝ bag {1} by pick":                                         false,
		"new a. a → b ⇝ c → b by name":                                            true,
		"new a. a → b ⇝ b → b by name":                                            false,
		"new a. let {a := a} in a → b ⇝ let {d := c} in d → b by name":            true,
	} {
		doc := grammar.Read(&derivation.Source{Text: text}, grammar.Options{System: system})
		if len(doc.Faults) > 0 {
			t.Fatal(text, doc.Faults[0])
		}
		if got := survives(t, doc, random) == 1; got != want {
			t.Errorf("%s: accepted = %v", text, got)
		}
	}
}

// Each function of derivation/unmetered.go has a twin on a meter, and the code that sees a user's terms must call the twin.
func TestNoWalkIsUnpaid(t *testing.T) {
	files := token.NewFileSet()
	parse := func(path string) *ast.File {
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		return file
	}
	functions, methods := map[string]bool{}, map[string]bool{}
	for _, d := range parse("../derivation/unmetered.go").Decls {
		if f, ok := d.(*ast.FuncDecl); ok {
			functions[f.Name.Name], methods[f.Name.Name] = f.Recv == nil, f.Recv != nil
		}
	}
	if !functions["Equal"] || !methods["Rebind"] {
		t.Fatal("the unmetered operations were not found")
	}
	for _, folder := range []string{".", "verify", "grade", "internal/explain", "internal/elaborate", "../derivation/diff", "../derivation/printer"} {
		paths, _ := filepath.Glob(filepath.Join(folder, "*.go"))
		for _, path := range slices.DeleteFunc(paths, func(p string) bool { return strings.HasSuffix(p, "_test.go") }) {
			ast.Inspect(parse(path), func(n ast.Node) bool {
				call, ok := n.(*ast.SelectorExpr)
				if !ok {
					return true
				}
				owner := ""
				switch x := call.X.(type) {
				case *ast.Ident:
					owner = x.Name
				case *ast.SelectorExpr:
					owner = x.Sel.Name
				}
				paid := strings.EqualFold(owner, "work") || owner == "strings" || owner == "derivation"
				if owner == "derivation" && functions[call.Sel.Name] || !paid && methods[call.Sel.Name] {
					t.Errorf("%s: %s is not paid for", files.Position(n.Pos()), call.Sel.Name)
				}
				return true
			})
		}
	}
}
