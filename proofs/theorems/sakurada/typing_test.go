package sakurada_test

import (
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
)

// typing derives the type of a generated term, or of a reduct of one, and has the
// kernel check it. Every hole there has the type int, so this needs no search.
func typing(t *testing.T, term *derivation.Term) *derivation.Step {
	t.Helper()
	k := build.For(contexts)
	integer := k.Make("int")
	g := k.Make("x : τ", k.Variable("x", "g"), k.Make("σ → τ", integer, k.Make("σ → τ", integer, integer)))
	var root *derivation.Step
	err := func() (err error) {
		defer build.Catch(&err)
		root = follow(k, k.Union("Γ", g, k.Make("x : τ", k.Variable("x", "z"), integer)), term)
		return build.Certify([]*derivation.Proof{{System: contexts, Root: root}}, false)
	}()
	if err != nil {
		t.Fatalf("%s has no type: %v", calculustest.Show(contexts, term), err)
	}
	if j := root.Judgment; len(j.Args[1].Args) > 0 || !derivation.Equal(j.Args[2], term) || !derivation.Equal(j.Args[3], integer) {
		t.Fatalf("%s: want the term %s, no free hole and the type int", calculustest.Show(contexts, j), calculustest.Show(contexts, term))
	}
	return root
}

func follow(k *build.Kit, context, term *derivation.Term) *derivation.Step {
	term = apartFrom(context, term)
	switch args := term.Args; {
	case term.Kind == derivation.Variable:
		return k.By("var", build.Values{"Γ": context, "x": term})
	case term.Kind == derivation.Integer:
		return k.By("int", build.Values{"Γ": context, "n": term})
	case build.Is(term, "λx : τ. M"):
		return k.By("abs", build.Values{"x": args[0]}, follow(k, k.Union("Γ", context, k.Make("x : τ", args[0], args[1])), args[2]))
	case build.Is(term, "M N"):
		return k.By("app", nil, follow(k, context, args[0]), follow(k, context, args[1]))
	case build.Is(term, "X^ν"):
		return k.By("hole", build.Values{"Γ": context, "X": args[0], "ν": args[1], "τ": k.Make("int")})
	case build.Is(term, "δX. M"):
		return k.By("habs", build.Values{"X": args[0]}, follow(k, context, args[1]))
	}
	left := follow(k, context, term.Args[0])
	for _, pair := range term.Args[1].Args {
		declared := left.Judgment.Args[3].Args[1].Lookup(pair.Args[0])
		context = k.Union("Γ", context, k.Make("x : τ", pair.Args[1], declared.Args[1]))
	}
	return k.By("happ", build.Values{"ρ": term.Args[1]}, left, follow(k, context, term.Args[2]))
}

// apartFrom renames those of a term's own binders that a context has.
func apartFrom(context, term *derivation.Term) *derivation.Term {
	names := term.Bound()
	if len(names) == 0 {
		return term
	}
	taken := derivation.Free(context, term)
	for i, x := range names {
		names[i] = taken.Fresh(x)
	}
	return term.Rebind(names)
}
