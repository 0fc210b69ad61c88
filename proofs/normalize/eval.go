package normalize

// The interpreter that makes a term static. It has a continuation and a
// metacontinuation, as Fig. 3.5 needs. A term without control only passes the
// second along, so the one interpreter serves Figs. 3.1 and 3.3 too.

import (
	"fmt"
	"math/big"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// maxWork bounds the time and memory of one evaluation.
const maxWork = 2_000_000

// A value is static: a function, a known integer, or the code for an unknown of a base type.
type value struct {
	call    func(v value, k1 continuation, k2 metacontinuation) *code
	integer *big.Int
	unknown *code
}

type (
	// A continuation is the work up to the nearest reset.
	continuation func(v value, k2 metacontinuation) *code
	// A metacontinuation is the work beyond it.
	metacontinuation func(v value) *code
)

// delimiter is the empty continuation.
func delimiter(v value, k2 metacontinuation) *code { return k2(v) }

// resume returns the metacontinuation of a reset that stands in k1 and k2.
func resume(k1 continuation, k2 metacontinuation) metacontinuation {
	return func(v value) *code { return later(func() *code { return k1(v, k2) }) }
}

type environment struct {
	name  string
	value value
	outer *environment
}

// A machine is one evaluation.
type machine struct {
	evaluator evaluator
	work      int
}

func (m *machine) spend(work int) {
	if m.work += work; m.work > maxWork {
		build.Fail(fmt.Errorf("%w: evaluation would take more than %d steps", ErrLimit, maxWork))
	}
}

// lookup finds a variable, which is there because the term is closed.
func (m *machine) lookup(name string, env *environment) value {
	distance := 0
	for ; env.name != name; env = env.outer {
		distance++
	}
	m.spend(distance / 32)
	return env.value
}

func (m *machine) eval(e *derivation.Term, env *environment, k1 continuation, k2 metacontinuation) *code {
	return later(func() *code {
		switch {
		case e.Kind == derivation.Variable:
			return k1(m.lookup(e.Name, env), k2)
		case e.Kind == derivation.Integer:
			return k1(m.literal(e.Name), k2)
		case build.Is(e, lambdaForm):
			return k1(value{call: func(v value, k1 continuation, k2 metacontinuation) *code {
				return m.eval(e.Args[1], &environment{e.Args[0].Name, v, env}, k1, k2)
			}}, k2)
		case build.Is(e, letForm):
			return m.eval(e.Args[1], env, func(v value, k2 metacontinuation) *code {
				return m.eval(e.Args[2], &environment{e.Args[0].Name, v, env}, k1, k2)
			}, k2)
		case build.Is(e, resetForm):
			return m.eval(e.Args[0], env, delimiter, resume(k1, k2))
		case build.Is(e, shiftForm):
			captured := value{call: func(v value, caller continuation, k2 metacontinuation) *code {
				return k1(v, resume(caller, k2))
			}}
			return m.eval(e.Args[1], &environment{e.Args[0].Name, captured, env}, delimiter, k2)
		}
		return m.eval(e.Args[0], env, func(left value, k2 metacontinuation) *code {
			return m.eval(e.Args[1], env, func(right value, k2 metacontinuation) *code {
				return later(func() *code {
					if build.Is(e, applyForm) {
						return left.call(right, k1, k2)
					}
					return m.arithmetic(e.Form.Notation, left, right, resume(k1, k2))
				})
			}, k2)
		}, k2)
	})
}
