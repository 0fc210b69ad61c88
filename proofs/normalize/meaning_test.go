package normalize_test

// The meaning of a program, by an interpreter that shares no code with the
// evaluator: a number that depends on all that the program does with its arguments.

import (
	"math/big"

	"github.com/deriv/deriv/derivation"
)

// An object is a function, or an integer modulo 2⁶⁴.
type object struct {
	n uint64
	f func(object, func(object) object) object
}

func identity(v object) object { return v }

func run(e *derivation.Term, env func(string) object, k func(object) object) object {
	switch e.Kind {
	case derivation.Variable:
		return k(env(e.Name))
	case derivation.Integer:
		n, _ := new(big.Int).SetString(e.Name, 10)
		return k(object{n: n.And(n, new(big.Int).SetUint64(1<<64-1)).Uint64()})
	}
	body := func(v object, k func(object) object) object {
		return run(e.Args[len(e.Args)-1], func(name string) object {
			if name == e.Args[0].Name {
				return v
			}
			return env(name)
		}, k)
	}
	switch e.Form.Notation {
	case "λx. e":
		return k(object{f: body})
	case "let x = e1 in e2":
		return run(e.Args[1], env, func(v object) object { return body(v, k) })
	case "reset(e)":
		return k(run(e.Args[0], env, identity))
	case "shift k. e":
		return body(object{f: func(v object, caller func(object) object) object { return caller(k(v)) }}, identity)
	}
	return run(e.Args[0], env, func(a object) object {
		return run(e.Args[1], env, func(b object) object {
			switch e.Form.Notation {
			case "e1 + e2":
				return k(object{n: a.n + b.n})
			case "e1 * e2":
				return k(object{n: a.n * b.n})
			}
			return a.f(b, k)
		})
	})
}

func mix(a, b uint64) uint64 {
	h := (a*0x9e3779b97f4a7c15 + b + 1) * 0xbf58476d1ce4e5b9
	return h ^ h>>31
}

// An observer with effects passes functions that change the answer, so it sees
// a call that is dropped, repeated or moved.
type observer struct{ effects bool }

func (o observer) invent(t *typ, seed uint64) object {
	if t == nil {
		return object{n: seed}
	}
	return object{f: func(v object, k func(object) object) object {
		seen := mix(seed, o.observe(t.from, v))
		answer := k(o.invent(t.to, seen))
		if !o.effects {
			return answer
		}
		return o.invent(t.after, mix(seen, o.observe(t.before, answer)))
	}}
}

func (o observer) observe(t *typ, v object) uint64 {
	if t == nil {
		return v.n
	}
	return o.observe(t.after, v.f(o.invent(t.from, 11), func(result object) object {
		return o.invent(t.before, mix(13, o.observe(t.to, result)))
	}))
}

func (o observer) meaning(t *typ, e *derivation.Term) uint64 {
	return o.observe(t, run(e, nil, identity))
}
