// Package control translates Λ_C and λμ to Sakaue's symmetric λ-calculus.
package control

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// Translations returns the package's translations. Sects. 4.3 and 6.3 define the
// same one, and Sect. 8.3 agrees with it wherever the calculi overlap.
func Translations() []build.Translation {
	return []build.Translation{
		{From: "lambda-c", To: "slc-2008", Term: program},
		{From: "lambda-mu-2008", To: "slc-2008", Term: program},
	}
}

// program is T, which runs a term under the initial continuation.
func program(m *derivation.Term) *derivation.Term {
	t := translator{build.Bundled("slc-2008"), new(build.Names)}
	return t.Make("⟨c | e⟩", t.Make("•"), t.term(m))
}

// A translator keeps names apart. That captures nothing, since each calculus has
// one name space and the only new binders are those of control, which is closed.
type translator struct {
	*build.Kit
	names *build.Names
}

func (t translator) name(name string) string { return t.names.Carry(t.System, name) }

// term is T_e.
func (t translator) term(m *derivation.Term) *derivation.Term {
	switch {
	case m.Kind == derivation.Variable:
		return t.Variable("x", t.name(m.Name))
	case m.Kind == derivation.Integer:
		return derivation.Leaf(derivation.Integer, t.Sort("n"), m.Name)
	case build.Is(m, "M N"):
		return t.Make("f ↑ e", t.function(m.Args[0]), t.term(m.Args[1]))
	case build.Is(m, "μα. M"):
		return t.Make("f ↑ e", t.control(), t.Make("⌈f⌉", t.abstraction(m)))
	}
	return t.Make("⌈f⌉", t.function(m))
}

// function is T_f.
func (t translator) function(m *derivation.Term) *derivation.Term {
	switch {
	case build.Is(m, "λx. M"):
		return t.abstraction(m)
	case build.Is(m, "C"):
		return t.control()
	}
	return t.Make("fun(e)", t.term(m))
}

// abstraction serves λ and μ alike, since μα. M is read as C (λα. M).
func (t translator) abstraction(m *derivation.Term) *derivation.Term {
	return t.Make("x ⇒ e", t.term(m.Args[0]), t.term(m.Args[1]))
}

// control is T_f of C: y ⇐ frozen(• ↓ (⌈g⌉ ⇒ g ↑ ⌈_ ⇐ y⌉)). Unless it were
// frozen, call by name would never evaluate the operand that ⌈g⌉ waits for.
func (t translator) control() *derivation.Term {
	y, g := t.Variable("y", "y"), t.Variable("g", "g")
	jump := t.Make("⌈f⌉", t.Make("y ⇐ c", t.Variable("y", "_"), y))
	call := t.Make("⌈g⌉ ⇒ e", g, t.Make("f ↑ e", g, jump))
	return t.Make("y ⇐ c", y, t.Make("frozen(c)", t.Make("c ↓ f", t.Make("•"), call)))
}
