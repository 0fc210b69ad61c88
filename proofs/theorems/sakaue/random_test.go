package sakaue_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
)

// The translations' theorems are about programs of type int. Λ_C and this λμ have no
// typing rules to grow those from, so the generator has the types itself.

// A simple type is int, or two types joined by →.
type simple struct {
	from, to *simple
}

var integer = &simple{}

func arrow(a, b *simple) *simple { return &simple{a, b} }

func (t *simple) String() string {
	if t == integer {
		return "int"
	}
	return "(" + t.from.String() + "→" + t.to.String() + ")"
}

// A scope gives each variable its type.
type scope map[string]string

type generator struct {
	*rand.Rand
	// strategy decides which operators of control may occur.
	strategy string
}

func seeded(seed uint64, strategy string) generator {
	return generator{rand.New(rand.NewPCG(seed, 2008)), strategy}
}

// bind draws on few names, so that binders often hide each other.
func (g generator) bind(s scope, typ string) (string, scope) {
	name, inner := []string{"x", "y", "g", "h"}[g.IntN(4)], scope{}
	maps.Copy(inner, s)
	inner[name] = typ
	return name, inner
}

func (g generator) variable(s scope, typ string) string {
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(s)), func(name string) bool { return s[name] != typ })
	if len(names) == 0 {
		return ""
	}
	return names[g.IntN(len(names))]
}

func (g generator) simple() *simple {
	if g.IntN(2) == 0 {
		return integer
	}
	return arrow(integer, integer)
}

// lambda returns a term of λμ if the strategy is cbn, or else of Λ_C. The
// operand of C at the type t has the type (t → b) → int.
func (g generator) lambda(s scope, t *simple, depth int) string {
	x, a := g.variable(s, t.String()), g.simple()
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
