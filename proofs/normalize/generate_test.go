package normalize_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
)

// A typ is from/before → to/after, or int if it is nil.
type typ struct{ from, before, to, after *typ }

func (t *typ) text(answers bool) string {
	switch {
	case t == nil:
		return "int"
	case answers:
		return fmt.Sprintf("(%s/%s → %s/%s)", t.from.text(true), t.before.text(true), t.to.text(true), t.after.text(true))
	}
	return fmt.Sprintf("(%s → %s)", t.from.text(false), t.to.text(false))
}

func same(a, b *typ) bool { return a.text(true) == b.text(true) }

type binding struct {
	name string
	typ  *typ
	// A continuation is polymorphic in its answer type.
	continuation bool
}

// A generator writes closed terms from their types. Unlike those of package
// sample, most are full of redexes. Without control every answer type is int.
type generator struct {
	*rand.Rand
	control bool
}

func (g generator) typ(depth int) *typ {
	if depth <= 0 || g.IntN(2) == 0 {
		return nil
	}
	return g.function(depth)
}

func (g generator) function(depth int) *typ {
	return &typ{g.typ(depth - 1), g.answer(depth - 1), g.typ(depth - 1), g.answer(depth - 1)}
}

func (g generator) answer(depth int) *typ {
	if !g.control || g.IntN(2) == 0 {
		return nil
	}
	return g.typ(depth)
}

// extend draws on few names, the evaluator's among them, so that some hide others.
func (g generator) extend(env []binding, t *typ, continuation bool) (string, []binding) {
	name := []string{"x", "x1", "f", "k", "k'", "y", "z"}[g.IntN(7)]
	env = slices.DeleteFunc(slices.Clone(env), func(b binding) bool { return b.name == name })
	return name, append(env, binding{name, t, continuation})
}

// pure returns an e with env ⊢p e : t.
func (g generator) pure(env []binding, t *typ, depth int) string {
	if g.control && depth > 0 && g.IntN(4) == 0 {
		inner := g.answer(1)
		return "reset(" + g.term(env, inner, inner, t, depth-1) + ")"
	}
	for _, i := range g.Perm(len(env)) {
		if same(env[i].typ, t) && g.IntN(4) > 0 {
			return env[i].name
		}
	}
	if t == nil {
		return strconv.Itoa(2 + g.IntN(7))
	}
	x, env := g.extend(env, t.from, false)
	return fmt.Sprintf("(λ%s. %s)", x, g.term(env, t.before, t.to, t.after, depth-1))
}

// term returns an e with env; before ⊢ e : t; after.
func (g generator) term(env []binding, before, t, after *typ, depth int) string {
	choice, middle := g.IntN(8), g.answer(1)
	switch {
	case depth <= 0 && same(before, after):
		return g.pure(env, t, 0)
	case depth <= 0 || g.control && choice < 2:
		k, env := g.extend(env, &typ{from: t, to: before}, true)
		inner := before
		if depth <= 0 {
			inner = after // so that the body can be pure, and the term ends
		}
		return fmt.Sprintf("(shift %s. %s)", k, g.term(env, inner, inner, after, depth-1))
	case choice == 2:
		bound := g.typ(1)
		x, inner := g.extend(env, bound, false)
		return fmt.Sprintf("(let %s = %s in %s)", x, g.pure(env, bound, depth-1), g.term(inner, before, t, after, depth-1))
	case t == nil && (choice == 3 || choice == 4):
		return fmt.Sprintf("(%s %c %s)", g.term(env, middle, nil, after, depth-1), "+*"[choice-3], g.term(env, before, nil, middle, depth-1))
	case t != nil && choice < 5 && same(before, after):
		return g.pure(env, t, depth)
	}
	for _, i := range g.Perm(len(env)) {
		if f := env[i].typ; f != nil && same(f.to, t) && choice != 7 {
			if env[i].continuation {
				return fmt.Sprintf("(%s %s)", env[i].name, g.term(env, before, f.from, after, depth-1))
			} else if same(f.before, before) {
				return fmt.Sprintf("(%s %s)", env[i].name, g.term(env, f.after, f.from, after, depth-1))
			}
		}
	}
	f := &typ{g.typ(1), before, t, g.answer(1)}
	return fmt.Sprintf("(%s %s)", g.term(env, middle, f, after, depth-1), g.term(env, f.after, f.from, middle, depth-1))
}
