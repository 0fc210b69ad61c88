package normalize_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/normalize"
)

const (
	cbn     = normalize.CallByName
	cbv     = normalize.CallByValue
	control = normalize.ShiftReset

	section21 = "1 + reset(4 + shift k. 3 * k 2)"
)

var system = build.Bundled("shift-reset").System

func show(e *derivation.Term) string { return printer.Style{System: system}.Term(e) }

func parse(t *testing.T, text string) *derivation.Term {
	t.Helper()
	return calculustest.Parse(t, system, text)
}

func evaluate(strategy normalize.Strategy, term, typ string) (*normalize.Residual, error) {
	return normalize.Text(strategy, &derivation.Source{Text: term}, &derivation.Source{Text: typ})
}

func TestResiduals(t *testing.T) {
	for _, c := range []struct {
		strategy        normalize.Strategy
		term, typ, want string
	}{
		{control, section21, "int", "19"},
		{cbn, "λx. (λy. y) x", "base → base", "λx. x"}, // Sect. 3.1
		{cbn, "λf. f", "(r → r1) → r → r1", "λf. λx. f x"},
		{cbn, "λf. λx. (λy. x) (f x)", "(a → b) → a → a", "λf. λx. x"},
		{cbv, "λf. λx. (λy. x) (f x)", "(a → b) → a → a", "λf. λx. let x1 = f x in x"},
		{cbn, "λx. (λy. y * y) (x + 2 * 3)", "int → int", "λx. (x + 6) * (x + 6)"},
		{cbv, "λx. (λy. y * y) (x + 2 * 3)", "int → int", "λx. let x1 = x + 6 in let x2 = x1 * x1 in x2"},
		{cbv, "let id = λx. x in id id", "a → a", "λx. x"},
		{control, "let id = λx. x in id id 3", "int", "3"},
		{control, "1 + shift k. k (k 1)", "int", "3"},
		{control, "λx. x", "a/r → a/r", "λx. shift k. let x1 = reset(k x) in x1"},
		{control, "λx. shift k. x", "a/b → c/a", "λx. shift k. x"},
		{control, "λx. shift k. k (k x)", "a/a → a/a", "λx. shift k. let x1 = reset(k x) in let x2 = reset(k x1) in x2"},
		{control, "λf. let y = f 1 in y", "(int/a → b/c)/a → b/c",
			"λf. shift k. let x = reset(let x1 = f 1 in let x2 = reset(k x1) in x2) in x"},
	} {
		r, err := evaluate(c.strategy, c.term, c.typ)
		if err != nil {
			t.Errorf("%s, %s: %v", c.strategy, c.term, err)
		} else if _, err := r.Derivation(); err != nil || show(r.Term) != c.want {
			t.Errorf("%s, %s: got %s, %v; want %s", c.strategy, c.term, show(r.Term), err, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	const two = "let t = λf. λx. f (f x) in "
	for _, c := range []struct {
		strategy        normalize.Strategy
		term, typ, want string
		is              error
	}{
		{cbn, "λx. x", "a → b", "has the type a, where b is needed", normalize.ErrType},
		{cbv, "(λx. x x) (λx. x x)", "a", "occurs check", normalize.ErrType},
		{control, "λx. x", "a/b → a/c", "is needed", normalize.ErrType},
		{control, "shift k. 1", "a/a → a/a", "is needed", normalize.ErrType},
		{cbv, "reset(1)", "int", "cbv has no shift or reset", nil},
		{cbn, "λx. y", "a → a", "`y` is free", nil},
		{cbn, "λx. ?", "a → a", "holds a ?", nil},
		{cbn, "λx. x", "? → a", "holds a ?", nil},
		{cbn, "λx. x", "a/r → a/r", "takes a simple type", nil},
		{control, "λx. x", "a → a", "with answer types", nil},
		{"lazy", "1", "int", "no strategy", nil},
		{control, strings.Repeat("1 + ", 6000) + "1", "int", "levels deep", normalize.ErrLimit},
		{cbv, two + "t t t t t (λx. x) 1", "int", "steps", normalize.ErrLimit},
		{cbv, two + "t t t (λx. x * x) 2", "int", "digits", normalize.ErrLimit},
		{cbn, two + "t t t t", "(a → a) → a → a", "nesting", normalize.ErrLimit},
		{cbn, two + "t (t t t) (λx. x + x)", "int → int", "nodes", normalize.ErrLimit},
	} {
		_, err := evaluate(c.strategy, c.term, c.typ)
		if err == nil || !strings.Contains(err.Error(), c.want) || c.is != nil && !errors.Is(err, c.is) {
			t.Errorf("%s, %s : %s: got %v; want %s", c.strategy, c.term, c.typ, err, c.want)
		}
	}
}

func TestAResidualCanBeTooLargeToType(t *testing.T) {
	r, err := evaluate(cbv, "let t = λf. λx. f (f x) in λf. t (t t t) (t t f)", "(a → a) → a → a")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := r.Derivation(); !errors.Is(err, normalize.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

// normalByName is Fig. 4.2, with arithmetic.
func normalByName(e *derivation.Term) bool {
	switch {
	case build.Is(e, "λx. e"):
		return normalByName(e.Args[1])
	case build.Is(e, "e1 e2"):
		return !build.Is(e.Args[0], "λx. e") && normalByName(e.Args[0]) && normalByName(e.Args[1])
	case stuckArithmetic(e):
		return normalByName(e.Args[0]) && normalByName(e.Args[1])
	}
	return e.Kind != derivation.Node
}

func stuckArithmetic(e *derivation.Term) bool {
	return (build.Is(e, "e1 + e2") || build.Is(e, "e1 * e2")) && (e.Args[0].Kind != derivation.Integer || e.Args[1].Kind != derivation.Integer)
}

// normalByValue is Fig. 4.5 or, with shifts, Fig. 4.9: lets that end in a value.
func normalByValue(e *derivation.Term, shifts bool) bool {
	value := func(e *derivation.Term) bool {
		if !build.Is(e, "λx. e") {
			return e.Kind != derivation.Node
		} else if shifts {
			return build.Is(e.Args[1], "shift k. e") && normalByValue(e.Args[1].Args[1], true)
		}
		return normalByValue(e.Args[1], false)
	}
	call := func(e *derivation.Term) bool {
		return build.Is(e, "e1 e2") && e.Args[0].Kind == derivation.Variable && value(e.Args[1])
	}
	if !build.Is(e, "let x = e1 in e2") {
		return value(e)
	}
	bound, normal := e.Args[1], false
	switch {
	case stuckArithmetic(bound):
		normal = value(bound.Args[0]) && value(bound.Args[1])
	case !shifts:
		normal = call(bound)
	case build.Is(bound, "reset(e)"):
		in := bound.Args[0]
		normal = call(in) || build.Is(in, "let x = e1 in e2") && call(in.Args[1]) && normalByValue(in.Args[2], true)
	}
	return normal && normalByValue(e.Args[2], shifts)
}

func TestEvaluationKeepsTypeAndMeaningAndGivesANormalForm(t *testing.T) {
	for _, strategy := range []normalize.Strategy{cbn, cbv, control} {
		t.Run(string(strategy), func(t *testing.T) {
			g, o := generator{rand.New(rand.NewPCG(1, 2)), strategy == control}, observer{effects: strategy != cbn}
			normal := func(e *derivation.Term) bool {
				return strategy == cbn && normalByName(e) || strategy != cbn && normalByValue(e, g.control)
			}
			telling, effectful := 0, 0
			for range 200 {
				// Two parameters, so that there are unknowns to call and to pass.
				typ := &typ{from: g.function(2), before: g.answer(1), to: g.function(1), after: g.answer(1)}
				text := g.pure(nil, typ, 4)
				r, err := evaluate(strategy, text, typ.text(g.control))
				if err != nil {
					t.Fatalf("%s : %s: %v", text, typ.text(g.control), err)
				}
				source, result := parse(t, text), parse(t, show(r.Term))
				if _, err := r.Derivation(); err != nil {
					t.Fatalf("%s gives %s: %v", text, show(result), err)
				}
				if o.meaning(typ, source) != o.meaning(typ, result) {
					t.Fatalf("%s gives %s, which means something else", text, show(result))
				}
				if !normal(result) {
					t.Fatalf("%s gives %s, which is not normal", text, show(result))
				}
				if !normal(source) && result.Size() > 8 {
					telling++
				}
				if g.control {
					continue
				}
				if again, err := evaluate(strategy, show(result), typ.text(false)); err != nil || !derivation.Equal(again.Term, result) {
					t.Fatalf("%s is not its own normal form: %v", show(result), err)
				}
				if strict := (observer{effects: true}); strict.meaning(typ, source) != strict.meaning(typ, result) {
					effectful++
				}
			}
			t.Logf("%d telling cases; effects tell %d from their source", telling, effectful)
			if telling < 30 {
				t.Errorf("only %d cases had a redex and a result of some size", telling)
			}
			// Call by name drops and copies calls. An observer blind to that would prove nothing of the others.
			if strategy == cbn && effectful < 5 {
				t.Errorf("effects tell only %d results from their source", effectful)
			}
		})
	}
}
