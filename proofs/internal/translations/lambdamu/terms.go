package lambdamu

import (
	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A translator maps one term or one derivation. Its kit is that of λ̄μμ̃.
type translator struct {
	*build.Kit
	variant variant
	source  *derivation.System
	kernel  *checker.Kernel
	// The image of each application binds the same three names. They are nowhere
	// in the source, and so free in no image, and capture nothing when nested.
	function, argument, result *derivation.Term
	// carried keeps shared what the source shares, as it does types from step to step.
	carried map[*derivation.Term]*derivation.Term
}

// newTranslator returns a translator whose own binders avoid each name in some terms.
func newTranslator(v variant, avoid ...*derivation.Term) *translator {
	source := build.Bundled("lambda-mu").System
	tr := &translator{
		Kit: build.Bundled("lmmt"), variant: v, source: source, kernel: checker.New(source),
		carried: map[*derivation.Term]*derivation.Term{},
	}
	var used derivation.Variables
	for _, t := range avoid {
		t.Walk(func(part *derivation.Term) bool {
			if part.Kind == derivation.Variable {
				used.Add(tr.carry(part))
			}
			return true
		})
	}
	tr.function = used.Fresh(tr.Variable("x", "x"))
	tr.argument = used.Fresh(tr.Variable("x", "y"))
	tr.result = used.Fresh(tr.Variable("α", "α"))
	return tr
}

// carry copies a name, a type or a context, which the two rule files declare alike.
func (tr *translator) carry(t *derivation.Term) *derivation.Term {
	if done := tr.carried[t]; done != nil {
		return done
	}
	args := make([]*derivation.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = tr.carry(arg)
	}
	switch t.Kind {
	case derivation.Node:
		tr.carried[t] = tr.Make(t.Form.Notation, args...)
	case derivation.Collection:
		tr.carried[t] = tr.Union(t.Sort.Metas[0], args...)
	default:
		tr.carried[t] = derivation.Leaf(t.Kind, tr.Sort(t.Sort.Metas[0]), t.Name)
	}
	return tr.carried[t]
}

func (tr *translator) term(m *derivation.Term) *derivation.Term {
	switch {
	case build.Is(m, "λx. M"):
		return tr.Make("λx. t", tr.carry(m.Args[0]), tr.term(m.Args[1]))
	case build.Is(m, "μα. [β] M"):
		return tr.Make("μα. c", tr.carry(m.Args[0]), tr.Make("⟨t | e⟩", tr.term(m.Args[2]), tr.carry(m.Args[1])))
	case build.Is(m, "M N"):
		return tr.Make("μα. c", tr.result, tr.call(tr.term(m.Args[0]), tr.term(m.Args[1])))
	}
	return tr.carry(m)
}

// call returns the command that applies m to n and sends the answer to the name tr.result.
func (tr *translator) call(m, n *derivation.Term) *derivation.Term {
	apply := func(f, a *derivation.Term) *derivation.Term {
		return tr.Make("⟨t | e⟩", f, tr.Make("t · e", a, tr.result))
	}
	let := func(x, t, body *derivation.Term) *derivation.Term {
		return tr.Make("⟨t | e⟩", t, tr.Make("μ̃x. c", x, body))
	}
	switch tr.variant {
	case byName:
		return apply(m, n)
	case byValue:
		return let(tr.argument, n, apply(m, tr.argument))
	}
	return let(tr.function, m, let(tr.argument, n, apply(tr.function, tr.argument)))
}
