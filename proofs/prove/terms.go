package prove

// In a normal proof of an implicational formula, ⊥ comes only from a negation
// that RAA assumed. So RAA binds a name, and ⊥ is a jump to one.

import (
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

type term = *derivation.Term

type binding struct{ formula, name term }

type terms struct {
	*build.Kit
	taken map[string]bool
	count map[string]int
	scope []binding
	nodes int
}

func newTerms(kit *build.Kit, goal term) *terms {
	t := &terms{Kit: kit, taken: map[string]bool{}, count: map[string]int{}}
	for _, x := range derivation.Free(goal).List() {
		t.taken[x.Name] = true
	}
	return t
}

func (t *terms) judgment(p *natural.Proof, goal term) term {
	switch t.Name {
	case "lambda-mu":
		return t.Make("Γ ⊢ M : A | Δ", t.Union("Γ"), t.lambdaMu(p), goal, t.Union("Δ"))
	case "lmmt":
		return t.Make("Γ ⊢ t : A | Δ", t.Union("Γ"), t.term(p), goal, t.Union("Δ"))
	}
	out := t.fresh("α")
	return t.Make("P : Γ ⊢ Δ", t.net(p, out), t.Union("Γ"), t.Union("Δ", t.Make("α : A", out, goal)))
}

func (t *terms) fresh(meta string) term {
	if t.nodes++; t.nodes > build.MaxSteps {
		build.TooLarge(build.MaxSteps, "steps")
	}
	for letters := t.Sort(meta).Metas; ; {
		n := t.count[meta]
		t.count[meta]++
		name := letters[n%len(letters)]
		if n >= len(letters) {
			name += strconv.Itoa(n / len(letters))
		}
		if !t.taken[name] {
			return t.Variable(meta, name)
		}
	}
}

// within builds the premise of a step, with a name for what the step assumes.
func (t *terms) within(p *natural.Proof, name term, body func(*natural.Proof) term) term {
	if p.Assumed != nil {
		t.scope = append(t.scope, binding{p.Assumed[0], name})
		defer func() { t.scope = t.scope[:len(t.scope)-1] }()
	}
	return body(p.Premises[0])
}

func (t *terms) named(axiom *natural.Proof) term {
	for _, b := range slices.Backward(t.scope) {
		if derivation.Equal(b.formula, axiom.Formula) {
			return b.name
		}
	}
	return nil
}

func (t *terms) lambdaMu(p *natural.Proof) term {
	switch p.Rule {
	case "Axm":
		return t.named(p)
	case "⊃E":
		return t.Make("M N", t.lambdaMu(p.Premises[0]), t.lambdaMu(p.Premises[1]))
	case "⊃I":
		x := t.fresh("x")
		return t.Make("λx. M", x, t.within(p, x, t.lambdaMu))
	}
	name := t.fresh("α")
	return t.within(p, name, func(jump *natural.Proof) term {
		return t.Make("μα. [β] M", name, t.named(jump.Premises[0]), t.lambdaMu(jump.Premises[1]))
	})
}

func (t *terms) term(p *natural.Proof) term {
	switch p.Rule {
	case "Axm":
		return t.named(p)
	case "⊃I":
		x := t.fresh("x")
		return t.Make("λx. t", x, t.within(p, x, t.term))
	}
	name := t.fresh("α")
	return t.Make("μα. c", name, t.command(p, name))
}

func (t *terms) command(p *natural.Proof, e term) term {
	switch {
	case p.Rule == "⊃E":
		return t.command(p.Premises[0], t.Make("t · e", t.term(p.Premises[1]), e))
	case p.Rule == "⊥E" || p.Rule == "RAA" && e.Kind == derivation.Variable:
		return t.within(p, e, func(jump *natural.Proof) term { return t.command(jump.Premises[1], t.named(jump.Premises[0])) })
	}
	return t.Make("⟨t | e⟩", t.term(p), e)
}

// net sends a proof's result to a plug.
func (t *terms) net(p *natural.Proof, out term) term {
	switch p.Rule {
	case "Axm", "⊃E":
		return t.input(p, func(x term) term { return t.Make("⟨x · α⟩", x, out) })
	case "⊃I":
		x, inner := t.fresh("x"), t.fresh("α")
		return t.Make("x̂ P α̂ · β", x, t.within(p, x, func(q *natural.Proof) term { return t.net(q, inner) }), inner, out)
	}
	return t.within(p, out, func(jump *natural.Proof) term { return t.net(jump.Premises[1], t.named(jump.Premises[0])) })
}

// input gives a proof's result, on a socket, to the net that rest builds.
func (t *terms) input(p *natural.Proof, rest func(x term) term) term {
	if p.Rule == "Axm" {
		return rest(t.named(p))
	}
	plug, x := t.fresh("α"), t.fresh("x")
	if p.Rule != "⊃E" {
		return t.Make("P α̂ † x̂ Q", t.net(p, plug), plug, x, rest(x))
	}
	return t.input(p.Premises[0], func(y term) term { return t.Make("P α̂ [y] x̂ Q", t.net(p.Premises[1], plug), plug, y, x, rest(x)) })
}
