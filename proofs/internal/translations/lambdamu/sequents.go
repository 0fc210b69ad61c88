package lambdamu

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A scope makes the steps of λ̄μμ̃ that conclude in two contexts. They are given,
// since premises do not fix them: a binder's entry may also be in the conclusion.
type scope struct {
	kit              *build.Kit
	variables, names *derivation.Term
}

// A typed is the derivation of a term, an environment or a command, which has no type.
type typed struct {
	step         *derivation.Step
	subject, typ *derivation.Term
}

func (s scope) withVariable(x, typ *derivation.Term) scope {
	s.variables = s.kit.Union("Γ", s.variables, s.kit.Make("x : A", x, typ))
	return s
}

func (s scope) withName(name, typ *derivation.Term) scope {
	s.names = s.kit.Union("Δ", s.kit.Make("α : A", name, typ), s.names)
	return s
}

func (s scope) term(t, typ *derivation.Term, rule string, premises ...*derivation.Step) typed {
	return typed{s.kit.Step(s.kit.Make("Γ ⊢ t : A | Δ", s.variables, bounded(t), typ, s.names), rule, premises...), t, typ}
}

func (s scope) environment(e, typ *derivation.Term, rule string, premises ...*derivation.Step) typed {
	return typed{s.kit.Step(s.kit.Make("Γ | e : A ⊢ Δ", s.variables, e, typ, s.names), rule, premises...), e, typ}
}

func (s scope) cut(t, e typed) typed {
	c := s.kit.Make("⟨t | e⟩", t.subject, e.subject)
	return typed{step: s.kit.Step(s.kit.Make("c : Γ ⊢ Δ", c, s.variables, s.names), "cut", t.step, e.step), subject: c}
}

func (s scope) weaken(t typed) typed { return s.term(t.subject, t.typ, "Wk", t.step) }

func (s scope) mu(name, typ *derivation.Term, c typed) typed {
	return s.term(s.kit.Make("μα. c", name, c.subject), typ, "μ", c.step)
}

// let derives ⟨t | μ̃x. c⟩.
func (s scope) let(x *derivation.Term, t, c typed) typed {
	return s.cut(t, s.environment(s.kit.Make("μ̃x. c", x, c.subject), t.typ, "μ̃", c.step))
}

// apply derives ⟨f | a · name⟩.
func (s scope) apply(f, a typed, name *derivation.Term) typed {
	rest := s.environment(name, f.typ.Args[1], "AxL")
	return s.cut(f, s.environment(s.kit.Make("t · e", a.subject, name), f.typ, "→L", a.step, rest.step))
}
