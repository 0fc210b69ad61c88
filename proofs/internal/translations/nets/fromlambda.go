package nets

// Def. 3.8: λμ and λx into X. They share the cases of the λ-calculus.

import "github.com/deriv/deriv/proofs/internal/build"

func netOfLambda(m term) term {
	t := newTranslator("x", m)
	return t.lambda(m, t.fresh("α"))
}

func netDerivationOfLambdaMu(root step) step {
	t, j := newTypedTranslator("lambda-mu", "x", root, "→E", "μ"), root.Judgment.Args
	α := t.fresh("α")
	return t.typeNet(t.lambda(j[1], α), t.sequent(j[0], j[3]).with(α, t.typ(j[2])))
}

func (t *translator) lambda(m, α term) term {
	part := m.Args
	switch {
	case build.Is(m, abstraction):
		β := t.fresh("β")
		x, body := t.bind(part[0], func() term { return t.lambda(part[1], β) })
		return t.Make(export, x, body, β, α)
	case build.Is(m, application):
		a, γ, x, β, y := t.nextType(), t.fresh("γ"), t.fresh("x"), t.fresh("β"), t.fresh("y")
		function, argument := t.lambda(part[0], γ), t.lambda(part[1], β)
		return t.at(a, t.Make(cut, function, γ, x, t.Make(imported, argument, β, x, y, t.Make(capsule, y, α))))
	case build.Is(m, naming):
		a, x := t.nextType(), t.fresh("x")
		δ, body := t.bind(part[0], func() term { return t.lambda(part[2], t.variable(part[1])) })
		return t.at(a, t.Make(cut, body, δ, x, t.Make(capsule, x, α)))
	case build.Is(m, substitution):
		β := t.fresh("β")
		argument := t.lambda(part[2], β)
		x, body := t.bind(part[1], func() term { return t.lambda(part[0], α) })
		return t.Make(rightCut, argument, β, x, body)
	}
	return t.Make(capsule, t.variable(m), α)
}
