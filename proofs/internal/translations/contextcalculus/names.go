package contextcalculus

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// names is the paper's injection of variables and holes, which have a name space
// each, into the single one of λε. A name changes only if it has to.
type names struct {
	target *build.Kit
	taken  derivation.Variables
	holes  map[string]*derivation.Term
}

func namesOf(root *derivation.Step, source, target *build.Kit) *names {
	n := &names{target: target, holes: map[string]*derivation.Term{}}
	variable, hole := source.Sort("x"), source.Sort("X")
	var variables, holes derivation.Variables
	for s := range root.All() {
		s.Judgment.Walk(func(t *derivation.Term) bool {
			if t.Kind == derivation.Variable && t.Sort == variable {
				variables.Add(n.same(t))
				n.taken.Add(n.same(t))
			} else if t.Kind == derivation.Variable && t.Sort == hole {
				holes.Add(n.same(t))
				n.taken.Add(n.same(t))
			}
			return true
		})
	}
	for _, h := range holes.List() {
		if n.holes[h.Name] = h; variables.Has(h) {
			n.holes[h.Name] = n.taken.Fresh(h)
		}
	}
	return n
}

// same returns the name of λε that is spelt like a name of the context calculus.
func (n *names) same(x *derivation.Term) *derivation.Term { return n.target.Variable("x", x.Name) }

// hole returns the name that stands for a hole.
func (n *names) hole(x *derivation.Term) *derivation.Term {
	// The kernel may call a bound hole by a name that no judgment has.
	if n.holes[x.Name] == nil {
		n.holes[x.Name] = n.fresh(x.Name)
	}
	return n.holes[x.Name]
}

// fresh returns a name that no variable, hole or earlier result has.
func (n *names) fresh(like string) *derivation.Term {
	return n.taken.Fresh(n.target.Variable("x", like))
}
