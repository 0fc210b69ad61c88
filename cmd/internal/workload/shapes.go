package workload

import (
	"fmt"
	"strconv"
	"strings"
)

// A Shape is a family of derivations that grows in one way.
type Shape struct {
	System, Grows string
	// Small and Large are sizes for which Text has about ten times the bytes.
	Small, Large int
	Text         func(size int) string
}

// A calculus says how to write a tree whose every step keeps one context and one type.
type calculus struct {
	system string
	// entry is the context's i-th entry, and leaf a step about the i-th variable.
	entry func(i int) string
	leaf  func(context string, i int) node
	join  func(context string, a, b node) node
}

type node struct {
	term, judgment, rule string
	premises             []node
}

func (n node) write(b *strings.Builder) {
	b.WriteString(n.judgment + " by " + n.rule + " {")
	for _, p := range n.premises {
		b.WriteString("\n")
		p.write(b)
		b.WriteString(";")
	}
	b.WriteString("}")
}

func variable(i int) string { return "v" + strconv.Itoa(i) }

func ml(context, term, rule string, premises ...node) node {
	return node{term, context + " |- " + term + " : int", rule, premises}
}

func slc(context, term, marked, rule string, premises ...node) node {
	return node{term, context + " ⊢ " + term + " : " + marked, rule, premises}
}

func lmmt(context, term, rule string, names string, premises ...node) node {
	return node{term, context + " ⊢ " + term + " : A | " + names, rule, premises}
}

var calculi = []calculus{{
	"TypingML4", func(i int) string { return variable(i) + " : int" },
	func(c string, i int) node { return ml(c, variable(i), "T-Var") },
	func(c string, a, b node) node { return ml(c, "("+a.term+" + "+b.term+")", "T-Plus", a, b) },
}, {
	"slc", func(i int) string { return variable(i) + " : +A" },
	func(c string, i int) node { return slc(c, variable(i), "+A", "TVar") },
	func(c string, a, b node) node {
		pair := slc(c, "("+a.term+", "+b.term+")", "+(A ∧ A)", "TAnd", a, b)
		return slc(c, pair.term+" ↑ fst", "+A", "Fst", pair)
	},
}, {
	"lmmt", func(i int) string { return variable(i) + " : A" },
	func(c string, i int) node { return lmmt(c+", f : A → A → A", variable(i), "AxR", "α : A") },
	func(c string, a, b node) node {
		c += ", f : A → A → A"
		environment := func(e, t, rule string, premises ...node) node {
			return node{e, c + " | " + e + " : " + t + " ⊢ α : A", rule, premises}
		}
		inner := environment("("+b.term+") · α", "A → A", "→L", b, environment("α", "A", "AxL"))
		outer := environment("("+a.term+") · "+inner.term, "A → A → A", "→L", a, inner)
		command := "⟨f | " + outer.term + "⟩"
		f := node{judgment: c + " ⊢ f : A → A → A | α : A", rule: "AxR"}
		return lmmt(c, "μα. "+command, "μ", "α : A", node{command, command + " : " + c + " ⊢ α : A", "cut", []node{f, outer}})
	},
}, {
	"x", func(i int) string { return variable(i) + " : A" },
	func(c string, i int) node {
		net := "⟨" + variable(i) + " · α⟩"
		return node{net, net + " : " + c + " ⊢ α : A", "cap", nil}
	},
	func(c string, a, b node) node {
		net := "(" + a.term + " ^α † ^v0 " + b.term + ")"
		return node{net, net + " : " + c + " ⊢ α : A", "cut", []node{a, b}}
	},
}}

// tree returns a derivation with so many leaves and entries, which is balanced or a comb.
func (c calculus) tree(leaves, entries int, comb bool) string {
	list := make([]string, entries)
	for i := range list {
		list[i] = c.entry(i)
	}
	context, count := strings.Join(list, ", "), uint32(0)
	var grow func(leaves int) node
	grow = func(leaves int) node {
		if leaves == 1 {
			count = count*1664525 + 1013904223
			return c.leaf(context, int(count>>8)%entries)
		}
		left := leaves / 2
		if comb {
			left = leaves - 1
		}
		return c.join(context, grow(left), grow(leaves-left))
	}
	var b strings.Builder
	fmt.Fprintf(&b, "system %s\n", c.system)
	grow(leaves).write(&b)
	return b.String() + "\n"
}

// Shapes returns derivations that grow in width, depth, length of context and number of errors, in four systems.
func Shapes() (shapes []Shape) {
	for _, c := range calculi {
		shapes = append(shapes,
			Shape{c.system, "width", 2000, 17000, func(n int) string { return c.tree(n, 4, false) }},
			Shape{c.system, "depth", 300, 950, func(n int) string { return c.tree(n, 4, true) }},
			Shape{c.system, "context", 1000, 9000, func(n int) string { return c.tree(32, n, false) }},
			Shape{c.system, "errors", 2000, 17000, func(n int) string { return spoil(c.tree(n, 4, false)) }},
		)
	}
	return shapes
}

var axioms = strings.NewReplacer("by T-Var", "by T-Int", "by TVar", "by TInt", "by AxR", "by AxL", "⊢ α : A by cap", "⊢ α : B by cap")

// spoil makes every axiom faulty.
func spoil(text string) string { return axioms.Replace(text) }
