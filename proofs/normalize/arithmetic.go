package normalize

// The thesis's evaluators have no integers. Here an operation on known
// integers is done, and any other is left in the residual program.

import (
	"fmt"
	"math/big"
	"sync"

	"github.com/deriv/deriv/proofs/internal/build"
)

// maxDigits stops repeated squaring, which doubles a number's length at each step.
const maxDigits = 10_000

var tooLong = sync.OnceValue(func() *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(maxDigits), nil) })

func integerTooLong() {
	build.Fail(fmt.Errorf("%w: an integer would have more than %d digits", ErrLimit, maxDigits))
}

func (m *machine) literal(digits string) value {
	if len(digits) > maxDigits {
		integerTooLong()
	}
	m.spend(len(digits) / 8)
	n, _ := new(big.Int).SetString(digits, 10) // the parser has read them as an integer
	return value{integer: n}
}

func (m *machine) arithmetic(form string, left, right value, next metacontinuation) *code {
	if left.integer == nil || right.integer == nil {
		return m.evaluator.operation(node(form, m.base(left), m.base(right)), func(result *code) *code { return next(value{unknown: result}) })
	}
	n := new(big.Int)
	if form == timesForm {
		n.Mul(left.integer, right.integer)
	} else {
		n.Add(left.integer, right.integer)
	}
	if n.Cmp(tooLong()) >= 0 {
		integerTooLong()
	}
	m.spend(n.BitLen() / 64)
	return next(value{integer: n})
}

// base returns the code for a value of a base type.
func (m *machine) base(v value) *code {
	if v.integer == nil {
		return v.unknown
	}
	m.spend(v.integer.BitLen() / 64)
	return &code{literal: v.integer.String()}
}
