package normalize

import "github.com/deriv/deriv/derivation"

// An evaluator is what differs between the thesis's figures. They agree at base types.
type evaluator interface {
	// body returns what reify puts under λx, for a function f and the reflection of x.
	body(m *machine, t arrow, f, x value) *code
	// call returns what a reflected function does, given the code that calls it.
	call(m *machine, t arrow, call *code, k1 continuation, k2 metacontinuation) *code
	// operation leaves arithmetic on an unknown in the program, and goes on with the code for its result.
	operation(c *code, next func(*code) *code) *code
}

// reify is ↓: it turns a static value into code.
func (m *machine) reify(t *derivation.Term, v value) *code {
	a, ok := asArrow(t)
	if !ok {
		return m.base(v)
	}
	return later(func() *code {
		x := fresh(a.from)
		return node(lambdaForm, x, m.evaluator.body(m, a, v, m.reflect(a.from, x)))
	})
}

// reflect is ↑: it turns code into a static value.
func (m *machine) reflect(t *derivation.Term, c *code) value {
	a, ok := asArrow(t)
	if !ok {
		return value{unknown: c}
	}
	return value{call: func(v value, k1 continuation, k2 metacontinuation) *code {
		return m.evaluator.call(m, a, node(applyForm, c, m.reify(a.from, v)), k1, k2)
	}}
}

// reifyAt returns the metacontinuation λv. ↓v.
func (m *machine) reifyAt(t *derivation.Term) metacontinuation {
	return func(v value) *code { return m.reify(t, v) }
}

// byName is Fig. 3.1. The code of a call is its value, so it is copied or
// dropped with that value, however early the interpreter has made it.
type byName struct{}

func (byName) body(m *machine, t arrow, f, x value) *code {
	return f.call(x, delimiter, m.reifyAt(t.to))
}

func (byName) call(m *machine, t arrow, call *code, k1 continuation, k2 metacontinuation) *code {
	return k1(m.reflect(t.to, call), k2)
}

func (byName) operation(c *code, next func(*code) *code) *code { return next(c) }

// byValue is Fig. 3.3. A let makes each call happen once, and in its turn.
type byValue struct{ byName }

func (byValue) call(m *machine, t arrow, call *code, k1 continuation, k2 metacontinuation) *code {
	return bind(fresh(t.to), call, func(g *code) *code { return k1(m.reflect(t.to, g), k2) })
}

func (byValue) operation(c *code, next func(*code) *code) *code {
	return bind(&code{stem: "x"}, c, next)
}

// withControl is Fig. 3.5. A function takes its unknown continuation by a shift,
// and an unknown call gets its known continuation within a reset.
type withControl struct{ byValue }

func (withControl) body(m *machine, t arrow, f, x value) *code {
	k := &code{stem: "k"}
	return node(shiftForm, k, f.call(x, func(v value, k2 metacontinuation) *code {
		answer := node(resetForm, node(applyForm, k, m.reify(t.to, v)))
		return bind(fresh(t.before), answer, func(g *code) *code { return k2(m.reflect(t.before, g)) })
	}, m.reifyAt(t.after)))
}

func (withControl) call(m *machine, t arrow, call *code, k1 continuation, k2 metacontinuation) *code {
	delimited := bind(fresh(t.to), call, func(x *code) *code { return k1(m.reflect(t.to, x), m.reifyAt(t.before)) })
	return bind(fresh(t.after), node(resetForm, delimited), func(g *code) *code { return k2(m.reflect(t.after, g)) })
}
