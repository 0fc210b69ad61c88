package sakurada_test

// The derivations of package sample seldom hold a redex, so these generators
// write terms of a given type that are full of them.

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

const function = "(int → int)"

type declaration struct{ name, of string }

// interfaces has the interface of each type of context in use.
var interfaces = map[string][]declaration{
	"((int, ∅) ⇒ int)":                        nil,
	"((int, {p : int}) ⇒ int)":                {{"p", "int"}},
	"((int, {p : int, q : int}) ⇒ int)":       {{"p", "int"}, {"q", "int"}},
	"((int, {p : int, r : int → int}) ⇒ int)": {{"p", "int"}, {"r", function}},
}

// A pending hole has yet to be written, under a binder for each name that is unbound.
type pending struct {
	name    string
	unbound []declaration
	renamer []string
}

// A writer gives every binder a name of its own, as the paper assumes, so no step renames one.
type writer struct {
	*rand.Rand
	count int
}

func newWriter(seed uint64) *writer { return &writer{Rand: rand.New(rand.NewPCG(seed, 2000))} }

func (w *writer) pick(from ...string) string { return from[w.IntN(len(from))] }

func (w *writer) name(stem string) string {
	w.count++
	return fmt.Sprint(stem, w.count)
}

// program writes a term of type int, given g : int → int → int and z : int.
func (w *writer) program(depth int) string {
	return w.term("int", []declaration{{"z", "int"}}, nil, depth)
}

func (w *writer) contextType() string { return w.pick(slices.Sorted(maps.Keys(interfaces))...) }

// bind declares a variable, and puts it in the renamer of each hole that awaits its type.
func bind(x declaration, scope []declaration, holes []pending) ([]declaration, []pending) {
	holes = slices.Clone(holes)
	for i, h := range holes {
		if len(h.unbound) > 0 && h.unbound[0].of == x.of {
			holes[i] = pending{h.name, h.unbound[1:], append(slices.Clip(h.renamer), x.name+"/"+h.unbound[0].name)}
		}
	}
	return append(slices.Clip(scope), x), holes
}

func (w *writer) lambda(of string, scope []declaration, holes []pending, depth int) string {
	x := declaration{w.name("v"), of}
	scope, holes = bind(x, scope, holes)
	return fmt.Sprintf("(λ%s : %s. %s)", x.name, of, w.term("int", scope, holes, depth))
}

// term writes a term of the context calculus in which each of the holes comes once.
func (w *writer) term(of string, scope []declaration, holes []pending, depth int) string {
	fits := slices.DeleteFunc(slices.Clone(scope), func(d declaration) bool { return d.of != of })
	if len(holes) == 0 && len(fits) > 0 && (depth <= 0 || of != "int") && w.IntN(5) > 0 {
		return fits[max(w.IntN(len(fits)), w.IntN(len(fits)))].name
	}
	cut := w.IntN(len(holes) + 1)
	switch {
	case of == function:
		return w.lambda("int", scope, holes, depth-1)
	case of != "int":
		h := pending{name: w.name("H"), unbound: interfaces[of]}
		return fmt.Sprintf("(δ%s. %s)", h.name, w.term("int", scope, append(slices.Clip(holes), h), depth-1))
	case depth <= 0:
		return w.leaf(scope, holes)
	case w.IntN(2) == 0:
		argument := w.pick("int", function, w.contextType())
		return fmt.Sprintf("(%s %s)", w.lambda(argument, scope, holes[:cut], depth-1), w.term(argument, scope, holes[cut:], depth-1))
	case w.IntN(5) == 0:
		return fmt.Sprintf("(%s %s)", w.term(function, scope, holes[:cut], depth-1), w.term("int", scope, holes[cut:], depth-1))
	}
	context := w.contextType()
	for _, d := range scope {
		if _, is := interfaces[d.of]; is {
			context = d.of
		}
	}
	left, holes := w.term(context, scope, holes[:cut], depth-1), holes[cut:]
	var renamer []string
	for _, a := range interfaces[context] {
		x := declaration{w.name("v"), a.of}
		scope, holes = bind(x, scope, holes)
		renamer = append(renamer, a.name+"/"+x.name)
	}
	return fmt.Sprintf("(%s ⊙{%s} %s)", left, strings.Join(renamer, ", "), w.term("int", scope, holes, depth-1))
}

func (w *writer) leaf(scope []declaration, holes []pending) string {
	switch {
	case len(holes) == 0:
		return fmt.Sprint(w.IntN(10))
	case len(holes) > 1:
		return fmt.Sprintf("(g %s %s)", w.leaf(scope, holes[:1]), w.leaf(scope, holes[1:]))
	case len(holes[0].unbound) > 0:
		of := holes[0].unbound[0].of
		return fmt.Sprintf("(%s %s)", w.lambda(of, scope, holes, 0), w.term(of, scope, nil, 0))
	}
	return fmt.Sprintf("%s^{%s}", holes[0].name, strings.Join(holes[0].renamer, ", "))
}

// environmental writes a term of λε. It has only two names, so that capture always threatens.
func (w *writer) environmental(of string, depth int) string {
	environments := []string{"{x^int}", "{x^int, y^int}", "{y^int}"}
	switch choice := w.IntN(4); {
	case depth <= 0:
		return "(" + w.pick("x", "y") + "^" + of + ")"
	case choice == 0:
		return fmt.Sprintf("(%s⟦%s⟧)", w.environmental(w.pick(environments...), depth-1), w.environmental(of, depth-1))
	case choice == 1:
		argument := w.pick("int", "int", function, w.pick(environments...))
		return fmt.Sprintf("((λ%s^%s. %s) %s)", w.pick("x", "y"), argument, w.environmental(of, depth-1), w.environmental(argument, depth-1))
	case of == "int":
		return fmt.Sprintf("(%s %s)", w.environmental(function, depth-1), w.environmental("int", depth-1))
	case of == function:
		return fmt.Sprintf("(λ%s^int. %s)", w.pick("x", "y"), w.environmental("int", depth-1))
	}
	var entries []string
	for key := range strings.SplitSeq(strings.Trim(of, "{}"), ", ") {
		entries = append(entries, w.environmental("int", depth-1)+"/"+key)
	}
	return "{" + strings.Join(entries, ", ") + "}"
}
