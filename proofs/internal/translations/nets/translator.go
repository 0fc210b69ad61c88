package nets

import (
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A translator carries one term, and any types that it has, to another system.
type translator struct {
	*build.Kit
	*scope
	// pending has the types of the source's cuts that are yet to be met. They go by
	// position, outermost first and from the left, as a premise may rename binders.
	pending []term
	// cuts has the type of each cut that has been built.
	cuts map[term]term
}

func newTranslator(to string, source term) *translator {
	kit := build.Bundled(to)
	return &translator{Kit: kit, scope: newScope(kit, source), cuts: map[term]term{}}
}

// newTypedTranslator returns a translator for the subject of a derivation. Rules
// are those whose steps give a cut.
func newTypedTranslator(from, to string, root step, rules ...string) *translator {
	t, system := newTranslator(to, root.Judgment), build.Bundled(from).System
	kernel := checker.New(system)
	var visit func(s step)
	visit = func(s step) {
		r := build.Read(kernel, system, s)
		if slices.Contains(rules, r.Rule) {
			a := t.typ(r.Value("A"))
			if r.Rule == "→E" {
				a = t.Make(arrow, a, t.typ(r.Value("B")))
			}
			t.pending = append(t.pending, a)
		}
		for _, p := range r.Premises {
			visit(p)
		}
	}
	visit(root)
	return t
}

// nextType returns the type of the source's next cut, or nil if it is untyped.
func (t *translator) nextType() (a term) {
	if len(t.pending) > 0 {
		a, t.pending = t.pending[0], t.pending[1:]
	}
	return a
}

// at notes the type of a cut, and returns the cut.
func (t *translator) at(a, cut term) term {
	t.cuts[cut] = a
	return cut
}

func (t *translator) typ(a term) term {
	if a.Kind == derivation.Variable {
		return t.carry("φ", a.Name)
	}
	return t.Make(arrow, t.typ(a.Args[0]), t.typ(a.Args[1]))
}

// A sequent is the two contexts of a judgment of the target.
type sequent struct{ sockets, plugs term }

func (t *translator) sequent(sockets, plugs term) sequent {
	return sequent{t.context("Γ", sockets), t.context("Δ", plugs)}
}

func (t *translator) context(meta string, source term) term {
	sort, entries := t.Sort(meta), make([]term, len(source.Args))
	for i, e := range source.Args {
		if e.Kind == derivation.Schematic {
			entries[i] = derivation.Leaf(derivation.Schematic, sort, e.Name)
		} else {
			entries[i] = entry(sort, t.variable(e.Args[0]), t.typ(e.Args[1]))
		}
	}
	return derivation.Collect(sort, entries...)
}

func entry(context *derivation.Sort, x, a term) term {
	return derivation.New(context.Entry.Forms[0], x, a)
}

// with adds a connector on the side nearest the turnstile, as the paper writes it.
func (s sequent) with(x, a term) sequent {
	if connectorOf(x).plug {
		s.plugs = derivation.Collect(s.plugs.Sort, entry(s.plugs.Sort, x, a), s.plugs)
	} else {
		s.sockets = derivation.Collect(s.sockets.Sort, s.sockets, entry(s.sockets.Sort, x, a))
	}
	return s
}

func (s sequent) typeOf(x term) term {
	if connectorOf(x).plug {
		return s.plugs.Lookup(x).Args[1]
	}
	return s.sockets.Lookup(x).Args[1]
}
