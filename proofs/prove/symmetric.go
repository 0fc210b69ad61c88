package prove

// Ueda and Asai's Fig. 20 writes RAA with the function f_DN. A person would bind
// a continuation instead, and jump to it, which often takes fewer steps.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

// Beyond so many steps, nobody reads a derivation for its style.
const readable = 500

type symmetric struct {
	*terms
	// roles says whether a name in scope is a function or a continuation.
	roles map[term]string
}

// direct returns another derivation of the type that a step gives, or nil.
func (t *terms) direct(p *natural.Proof, long *derivation.Step) *derivation.Proof {
	if long.Count() > readable || subtracts(p) {
		return nil
	}
	e := symmetric{t, map[term]string{}}.term(p)
	found, _ := infer.Judgment(t.System, t.Make("Γ ⊢ e : P", t.Union("Γ"), e, long.Judgment.Args[2])) // the long one will do
	return found
}

func subtracts(p *natural.Proof) bool {
	return p.Rule == "MIN" || slices.ContainsFunc(p.Premises, subtracts)
}

func (s symmetric) name(stem, role string) term {
	taken := &derivation.Variables{}
	for name := range s.taken {
		taken.Add(s.Variable("x", name))
	}
	x := taken.Fresh(s.Variable("x", stem))
	s.taken[x.Name], s.roles[x] = true, role
	return x
}

// continuation returns the one that a proof stands for, or nil.
func (s symmetric) continuation(p *natural.Proof) term {
	if p.Rule == "Axm" && s.roles[s.named(p)] == "continuation" {
		return s.named(p)
	}
	return nil
}

// jump splits a proof of ⊥ into a continuation and what is passed to it.
func (s symmetric) jump(p *natural.Proof) (term, *natural.Proof) {
	if p.Rule != "⊃E" || s.continuation(p.Premises[0]) == nil {
		return s.Make("•"), p
	}
	k, value := s.continuation(p.Premises[0]), p.Premises[1]
	if side := slices.Index([]string{"∨I1", "∨I2"}, value.Rule); side >= 0 && len(k.Args) == 2 {
		return k.Args[side], value.Premises[0]
	}
	return k, value
}

func (s symmetric) term(p *natural.Proof) term {
	apply := func(f term) term { return s.Make("e ↑ f", s.term(p.Premises[0]), f) }
	switch p.Rule {
	case "Axm":
		if s.roles[s.named(p)] == "" {
			return s.named(p)
		}
	case "⊃E":
		return s.Make("e ↑ f", s.term(p.Premises[1]), s.function(p.Premises[0]))
	case "∧I":
		return s.Make("(e1, e2)", s.term(p.Premises[0]), s.term(p.Premises[1]))
	case "∧E1", "∧E2", "∨I1", "∨I2":
		return apply(s.Make(map[string]string{"∧E1": "fst", "∧E2": "snd", "∨I1": "inl", "∨I2": "inr"}[p.Rule]))
	case "∨E":
		return apply(s.Make("[f1, f2]", s.abstract(p.Assumed[1], p.Premises[1]), s.abstract(p.Assumed[2], p.Premises[2])))
	case "⊥E":
		k, value := s.jump(p.Premises[0])
		return s.Make("e ↑ f", s.term(value), s.Make("c ⇐ y", k, s.name("y", "")))
	case "RAA":
		return s.Make("e ↑ f", s.Make("id"), s.abstract(nil, p))
	}
	return s.Make("⌈f⌉", s.function(p))
}

func (s symmetric) function(p *natural.Proof) term {
	switch {
	case p.Rule == "⊃I":
		return s.abstract(p.Assumed[0], p.Premises[0])
	case s.continuation(p) != nil:
		return s.Make("c ⇐ y", s.continuation(p), s.name("y", ""))
	case p.Rule == "Axm" && s.roles[s.named(p)] == "function":
		return s.named(p)
	}
	return s.Make("fun(e)", s.term(p))
}

// abstract returns the function that assumes a formula, or nothing, and then proves p.
func (s symmetric) abstract(assumed term, p *natural.Proof) term {
	defer func(n int) { s.scope = s.scope[:n] }(len(s.scope))
	x, notation := s.name("x", ""), "x ⇒ e"
	if assumed != nil && build.Is(assumed, "A ⊃ B") {
		x, notation = s.name("g", "function"), "⌈g⌉ ⇒ e"
	}
	if assumed != nil {
		s.scope = append(s.scope, binding{assumed, x})
	}
	var y term
	switch {
	case p.Rule == "RAA" && build.Is(p.Formula, "A ∨ B"):
		y = s.Make("(c1, c2)", s.name("y", ""), s.name("y", ""))
	case p.Rule == "RAA", p.Rule == "⊥E", build.Is(p.Formula, "⊥"):
		y = s.name("y", "")
	default:
		return s.Make(notation, x, s.term(p))
	}
	absurd := p
	if p.Rule == "RAA" {
		s.scope, s.roles[y] = append(s.scope, binding{p.Assumed[0], y}), "continuation"
	}
	if p.Rule == "RAA" || p.Rule == "⊥E" {
		absurd = p.Premises[0]
	}
	k, value := s.jump(absurd)
	switch {
	case value.Rule == "Axm" && s.named(value) == x:
	case absurd == p:
		return s.Make(notation, x, s.term(p))
	default:
		k = s.Make("f ↓ c", s.Make(notation, x, s.term(value)), k)
	}
	if len(y.Args) == 2 {
		return s.Make("c ⇐ (y1, y2)", k, y.Args[0], y.Args[1])
	}
	return s.Make("c ⇐ y", k, y)
}
