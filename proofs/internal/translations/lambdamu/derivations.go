package lambdamu

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// derivation is the proof of Theorem 5.6, which serves for Def. 5.3 too.
func (tr *translator) derivation(root *derivation.Step) *derivation.Step { return tr.step(root).step }

// step keeps the contexts and the type of a step. It builds the subject from
// those of the premises, so a binder has the name that its premise gives it.
func (tr *translator) step(step *derivation.Step) typed {
	r := build.Read(tr.kernel, tr.source, step)
	s, typ := tr.scopeOf(step), tr.carry(step.Judgment.Args[2])
	if r.Rule == "Ax" {
		return s.term(tr.carry(step.Judgment.Args[1]), typ, "AxR")
	}
	first := tr.step(r.Premises[0])
	switch r.Rule {
	case "→I":
		return s.term(tr.Make("λx. t", tr.carry(r.Value("x")), first.subject), typ, "→R", first.step)
	case "→E":
		return s.mu(tr.result, typ, tr.typedCall(s.withName(tr.result, typ), first, tr.step(r.Premises[1])))
	case "μ":
		bound, target := r.Value("α"), r.Value("β")
		if target == nil { // the case μα. [α] M
			target = bound
		}
		inner := tr.scopeOf(r.Premises[0])
		return s.mu(tr.carry(bound), typ, inner.cut(first, inner.environment(tr.carry(target), first.typ, "AxL")))
	}
	// Wk and Th carry over, since a term and its image have the same free variables and names.
	return s.term(first.subject, typ, r.Rule, first.step)
}

func (tr *translator) scopeOf(step *derivation.Step) scope {
	return scope{tr.Kit, tr.carry(step.Judgment.Args[0]), tr.carry(step.Judgment.Args[3])}
}

// typedCall derives the command of [translator.call]. Weakening the operands
// keeps the new binders out of their derivations, which bind the same names.
func (tr *translator) typedCall(s scope, m, n typed) typed {
	x, y := tr.function, tr.argument
	switch tr.variant {
	case byName:
		return s.apply(s.weaken(m), s.weaken(n), tr.result)
	case byValue:
		inner := s.withVariable(y, n.typ)
		return s.let(y, s.weaken(n), inner.apply(inner.weaken(m), inner.term(y, n.typ, "AxR"), tr.result))
	}
	middle := s.withVariable(x, m.typ)
	inner := middle.withVariable(y, n.typ)
	call := inner.apply(inner.term(x, m.typ, "AxR"), inner.term(y, n.typ, "AxR"), tr.result)
	return s.let(x, s.weaken(m), middle.let(y, middle.weaken(n), call))
}
