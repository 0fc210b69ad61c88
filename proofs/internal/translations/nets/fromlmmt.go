package nets

// Def. 7.1: λ̄μμ̃ into X.

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

func netOfLMMT(source term) term {
	net, _ := newTranslator("x", source).lmmt(source)
	return net
}

// netDerivationOfLMMT is Lemma 7.2.
func netDerivationOfLMMT(root step) step {
	t, j := newTypedTranslator("lmmt", "x", root, "cut"), root.Judgment.Args
	if build.Is(root.Judgment, "c : Γ ⊢ Δ") {
		return t.typeNet(t.command(j[0]), t.sequent(j[1], j[2]))
	}
	net, outlet := t.lmmt(j[1])
	return t.typeNet(net, t.sequent(j[0], j[3]).with(outlet, t.typ(j[2])))
}

// lmmt also returns the new plug of a term, or the new socket of an environment.
func (t *translator) lmmt(source term) (net, outlet term) {
	switch {
	case build.Is(source, command):
		return t.command(source), nil
	case build.Bundled("lmmt").Sort("t").Has(source.Sort):
		outlet = t.fresh("α")
		return t.term(source, outlet), outlet
	}
	outlet = t.fresh("x")
	return t.environment(source, outlet), outlet
}

func (t *translator) command(c term) term {
	v, e, a := c.Args[0], c.Args[1], t.nextType()
	switch {
	case v.Kind == derivation.Variable:
		return t.environment(e, t.variable(v))
	case e.Kind == derivation.Variable:
		return t.term(v, t.variable(e))
	}
	α, x := t.fresh("α"), t.fresh("x")
	return t.at(a, t.Make(cut, t.term(v, α), α, x, t.environment(e, x)))
}

func (t *translator) term(v, α term) term {
	switch {
	case build.Is(v, lambda):
		β := t.fresh("β")
		x, body := t.bind(v.Args[0], func() term { return t.term(v.Args[1], β) })
		return t.Make(export, x, body, β, α)
	case build.Is(v, mu):
		return t.rename(v.Args[0], α, func() term { return t.command(v.Args[1]) })
	}
	return t.Make(capsule, t.variable(v), α)
}

func (t *translator) environment(e, x term) term {
	switch {
	case build.Is(e, stack):
		γ, z := t.fresh("γ"), t.fresh("z")
		return t.Make(imported, t.term(e.Args[0], γ), γ, x, z, t.environment(e.Args[1], z))
	case build.Is(e, muTilde):
		return t.rename(e.Args[0], x, func() term { return t.command(e.Args[1]) })
	}
	return t.Make(capsule, x, t.variable(e))
}
