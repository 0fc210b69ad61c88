package normalize

import (
	"strconv"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// The depth leaves room for the parentheses that reading the result back must count.
const (
	maxNodes = 200_000
	maxDepth = derivation.MaxDepth / 4
)

// A code is a dynamic term: a form with its parts, a literal, a variable, or
// the work that will yield one. Go has no tail calls, so it is by returning
// work that the evaluators, all in continuation-passing style, keep off the stack.
type code struct {
	form    string
	parts   []*code
	literal string
	// A variable is known by its address, so it is fresh. It has only a stem
	// until it is written, so that names are numbered in the order of the text.
	stem string
	work func() *code
}

func node(form string, parts ...*code) *code { return &code{form: form, parts: parts} }

func later(work func() *code) *code { return &code{work: work} }

// fresh returns a new variable with a name to suit its type.
func fresh(t *derivation.Term) *code {
	if build.Is(t, arrowForm) {
		return &code{stem: "f"}
	}
	return &code{stem: "x"}
}

// bind returns let x = bound in body(x).
func bind(x, bound *code, body func(x *code) *code) *code {
	return node(letForm, x, bound, later(func() *code { return body(x) }))
}

// A writer does the work that a code holds, and makes a term of it.
type writer struct {
	kit     *build.Kit
	machine *machine
	names   map[*code]*derivation.Term
	stems   map[string]int
	nodes   int
}

func newWriter(kit *build.Kit, m *machine) *writer {
	return &writer{kit: kit, machine: m, names: map[*code]*derivation.Term{}, stems: map[string]int{}}
}

func (w *writer) term(c *code, depth int) *derivation.Term {
	for ; c.work != nil; c = c.work() {
		w.machine.spend(1)
	}
	// Code is shared, so a result can be far larger than the work of making it.
	if w.nodes += 1 + len(c.literal)/8; w.nodes > maxNodes {
		build.TooLarge(maxNodes, "nodes")
	}
	if depth > maxDepth {
		build.TooLarge(maxDepth, "levels of nesting")
	}
	switch {
	case c.literal != "":
		return derivation.Leaf(derivation.Integer, w.kit.Sort("n"), c.literal)
	case c.stem != "":
		return w.variable(c)
	}
	args := make([]*derivation.Term, len(c.parts))
	for i, part := range c.parts {
		args[i] = w.term(part, depth+1)
	}
	return w.kit.Make(c.form, args...)
}

func (w *writer) variable(x *code) *derivation.Term {
	if w.names[x] == nil {
		name := x.stem
		if n := w.stems[x.stem]; n > 0 {
			name += strconv.Itoa(n)
		}
		w.stems[x.stem]++
		w.names[x] = w.kit.Variable("x", name)
	}
	return w.names[x]
}
