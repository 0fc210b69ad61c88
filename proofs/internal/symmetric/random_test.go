package symmetric

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
)

// The generators work from the type down, because the theorems are about closed
// programs of type int within one chapter's grammar, which package sample seldom makes.

// A simple type is int, or two types joined by → or −.
type simple struct {
	operator string
	from, to *simple
}

var integer = &simple{}

func arrow(a, b *simple) *simple { return &simple{"→", a, b} }

func (t *simple) String() string {
	if t == integer {
		return "int"
	}
	return "(" + t.from.String() + t.operator + t.to.String() + ")"
}

// A scope gives each variable its marked type, such as +int or ¬int.
type scope map[string]string

type generator struct {
	*rand.Rand
	// strategy decides which patterns and which operators of control may occur.
	strategy string
}

func seeded(seed uint64, strategy string) generator {
	return generator{rand.New(rand.NewPCG(seed, 2008)), strategy}
}

// bind draws on few names, so that binders often hide each other.
func (g generator) bind(s scope, marked string) (string, scope) {
	name, inner := []string{"x", "y", "g", "h"}[g.IntN(4)], scope{}
	maps.Copy(inner, s)
	inner[name] = marked
	return name, inner
}

func (g generator) variable(s scope, marked string) string {
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(s)), func(name string) bool { return s[name] != marked })
	if len(names) == 0 {
		return ""
	}
	return names[g.IntN(len(names))]
}

func (g generator) simple(operators ...string) *simple {
	if g.IntN(2) == 0 {
		return integer
	}
	return &simple{operators[g.IntN(len(operators))], integer, integer}
}

func (g generator) term(s scope, t *simple, depth int) string {
	x := g.variable(s, "+"+t.String())
	switch {
	case x != "" && (depth <= 0 || g.IntN(3) == 0):
		return x
	case t.operator == "→" && (depth <= 0 || g.IntN(2) == 0):
		return "⌈" + g.function(s, t.from, t.to, depth-1) + "⌉"
	case depth > 0:
		a := g.simple("→", "−")
		return fmt.Sprintf("(%s) ↑ (%s)", g.function(s, a, t, depth-1), g.term(s, a, depth-1))
	case t == integer:
		return strconv.Itoa(g.IntN(100))
	}
	return "(_ ⇐ •) ↑ 0" // an abort has every type
}

func (g generator) continuation(s scope, t *simple, depth int) string {
	y := g.variable(s, "¬"+t.String())
	switch {
	case y != "" && (depth <= 0 || g.IntN(3) == 0):
		return y
	case t.operator == "−" && (depth <= 0 || g.IntN(2) == 0):
		return "⌊" + g.function(s, t.from, t.to, depth-1) + "⌋"
	case depth > 0:
		b := g.simple("→", "−")
		return fmt.Sprintf("(%s) ↓ (%s)", g.continuation(s, b, depth-1), g.function(s, t, b, depth-1))
	case t == integer:
		return "•"
	}
	return "• ↓ (_ ⇒ 0)"
}

func (g generator) function(s scope, a, b *simple, depth int) string {
	byValue := g.strategy == "cbv-rl" || g.strategy == "cbv-lr"
	switch f, choice := g.variable(s, arrow(a, b).String()), g.IntN(6); {
	case f != "" && choice < 4:
		return f
	// A strategy evaluates only one side for a pattern: see TestTypedStatesOutsideAGrammarAreStuck.
	case choice < 2 && a.operator == "→" && g.strategy != "cbn":
		name, inner := g.bind(s, a.String())
		return "⌈" + name + "⌉ ⇒ " + g.term(inner, b, depth-1)
	case choice < 2 && b.operator == "−" && !byValue:
		name, inner := g.bind(s, arrow(b.from, b.to).String())
		return "⌊" + name + "⌋ ⇐ " + g.continuation(inner, a, depth-1)
	case choice == 2 && depth > 0:
		return "fun(" + g.term(s, arrow(a, b), depth-1) + ")"
	case choice == 3 && depth > 0:
		return "cofun(" + g.continuation(s, &simple{"−", a, b}, depth-1) + ")"
	case choice%2 == 0:
		name, inner := g.bind(s, "+"+a.String())
		return name + " ⇒ " + g.term(inner, b, depth-1)
	}
	name, inner := g.bind(s, "¬"+b.String())
	return name + " ⇐ " + g.continuation(inner, a, depth-1)
}

// lambda returns a term of λμ if the strategy is cbn, or else of Λ_C. The
// operand of C at the type t has the type (t → b) → int.
func (g generator) lambda(s scope, t *simple, depth int) string {
	x, a := g.variable(s, t.String()), g.simple("→")
	switch f, choice := g.variable(s, arrow(a, t).String()), g.IntN(8); {
	case x != "" && (depth <= 0 || choice == 0):
		return x
	case t != integer && (depth <= 0 || choice < 3):
		name, inner := g.bind(s, t.from.String())
		return "(λ" + name + ". " + g.lambda(inner, t.to, depth-1) + ")"
	case depth <= 0:
		return strconv.Itoa(g.IntN(100))
	case choice >= 6 && g.strategy == "cbn":
		name, inner := g.bind(s, arrow(t, integer).String())
		if g.IntN(2) == 0 {
			return "(μ" + name + ". [" + name + "] " + g.lambda(inner, t, depth-1) + ")"
		}
		return "(μ" + name + ". " + g.lambda(inner, integer, depth-1) + ")"
	case choice >= 6:
		control := []string{"C", "C", "(λc. c) C"}[g.IntN(3)]
		return "(" + control + " " + g.lambda(s, arrow(arrow(t, a), integer), depth-1) + ")"
	case f != "":
		return "(" + f + " " + g.lambda(s, a, depth-1) + ")"
	}
	return "(" + g.lambda(s, arrow(a, t), depth-1) + " " + g.lambda(s, a, depth-1) + ")"
}
