// Package workload generates large derivations for benchmarks.
package workload

import (
	"math/rand/v2"
	"strconv"
	"strings"
)

// An expression is a TypingML4 term of type int, with its text.
type expression struct {
	text, rule  string
	left, right *expression
}

// Sized returns a valid TypingML4 derivation with a balanced tree of an odd
// number of steps. Its operators and leaves are drawn from the seed, so that few
// subterms are equal.
func Sized(steps int, seed uint64) string {
	var b strings.Builder
	writeTyping(&b, "f : int -> bool list, x : int, y : int", balanced((steps+1)/2, rand.New(rand.NewPCG(seed, 0))), 0)
	return b.String() + "\n"
}

func balanced(leaves int, random *rand.Rand) *expression {
	if leaves == 1 {
		if n := random.IntN(200); n < 100 {
			return &expression{text: strconv.Itoa(n), rule: "T-Int"}
		}
		return &expression{text: string("xy"[random.IntN(2)]), rule: "T-Var"}
	}
	e := &expression{left: balanced(leaves/2, random), right: balanced(leaves-leaves/2, random)}
	op := random.IntN(3)
	e.text, e.rule = "("+e.left.text+[]string{" + ", " - ", " * "}[op]+e.right.text+")", []string{"T-Plus", "T-Minus", "T-Times"}[op]
	return e
}

func writeTyping(b *strings.Builder, context string, e *expression, depth int) {
	indent := strings.Repeat("  ", depth)
	b.WriteString(indent + context + " |- " + e.text + " : int by " + e.rule + " {")
	if e.left != nil {
		b.WriteString("\n")
		writeTyping(b, context, e.left, depth+1)
		b.WriteString(";\n")
		writeTyping(b, context, e.right, depth+1)
		b.WriteString("\n" + indent)
	}
	b.WriteString("}")
}
