package nets

// A translated term is typed from the root upwards: its contexts and the types
// of its cuts leave no choice.

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

func (t *translator) typeNet(p term, s sequent) step {
	j, part := t.Make("P : Γ ⊢ Δ", p, s.sockets, s.plugs), p.Args
	switch p.Form.Notation {
	case capsule:
		return t.Step(j, "cap")
	case export:
		f := s.typeOf(part[3])
		return t.Step(j, "exp", t.typeNet(part[1], s.with(part[0], f.Args[0]).with(part[2], f.Args[1])))
	case imported:
		f := s.typeOf(part[2])
		return t.Step(j, "imp", t.typeNet(part[0], s.with(part[1], f.Args[0])), t.typeNet(part[4], s.with(part[3], f.Args[1])))
	}
	a := t.cuts[p]
	return t.Step(j, "cut", t.typeNet(part[0], s.with(part[1], a)), t.typeNet(part[3], s.with(part[2], a)))
}

func (t *translator) typeCommand(c term, s sequent) step {
	a := t.cuts[c]
	for _, side := range c.Args {
		if side.Kind == derivation.Variable {
			a = s.typeOf(side)
		}
	}
	return t.Step(t.Make("c : Γ ⊢ Δ", c, s.sockets, s.plugs), "cut", t.typeTerm(c.Args[0], a, s), t.typeEnvironment(c.Args[1], a, s))
}

func (t *translator) typeTerm(v, a term, s sequent) step {
	j := t.Make("Γ ⊢ t : A | Δ", s.sockets, v, a, s.plugs)
	switch {
	case build.Is(v, lambda):
		return t.Step(j, "→R", t.typeTerm(v.Args[1], a.Args[1], s.with(v.Args[0], a.Args[0])))
	case build.Is(v, mu):
		return t.Step(j, "μ", t.typeCommand(v.Args[1], s.with(v.Args[0], a)))
	}
	return t.Step(j, "AxR")
}

func (t *translator) typeEnvironment(e, a term, s sequent) step {
	j := t.Make("Γ | e : A ⊢ Δ", s.sockets, e, a, s.plugs)
	switch {
	case build.Is(e, stack):
		return t.Step(j, "→L", t.typeTerm(e.Args[0], a.Args[0], s), t.typeEnvironment(e.Args[1], a.Args[1], s))
	case build.Is(e, muTilde):
		return t.Step(j, "μ̃", t.typeCommand(e.Args[1], s.with(e.Args[0], a)))
	}
	return t.Step(j, "AxL")
}
