// Package natural builds natural-deduction proofs with no contexts in them.
// A proof says what each premise assumes, and the contexts are filled in from
// the root up when it becomes an NK derivation. So a proof can be used under
// any assumptions, and weakening and thinning cost nothing until then.
package natural

import (
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A Formula is a formula of NK.
type Formula = *derivation.Term

// A Proof proves its formula from whatever is assumed around it.
type Proof struct {
	// Rule is a rule of NK, one of the constants below, or empty for an open leaf.
	Rule     string
	Formula  Formula
	Premises []*Proof
	// Assumed has what each premise assumes in addition, or nil.
	Assumed []Formula

	// Context is what [Within] keeps, or what the lemma assumes.
	Context *derivation.Term
	// Lemma is the label of a proof that can be cited, and Inline builds it in case it cannot.
	Lemma  string
	Inline func() *Proof
	// Source is the step that a [Within] is the image of, if it is one.
	Source *derivation.Step
}

// What a proof can be besides a rule of NK.
const (
	Within = "within" // its premise, weakened from those assumptions that are in Context
	Cite   = "lemma"
	// A − B holds if A ⊃ B is absurd, and the two together are absurd.
	MinusIntro = "−I"
	MinusElim  = "−E"
)

// A Logic builds formulas and proofs.
type Logic struct {
	*build.Kit
	Bottom Formula
}

// New returns a builder.
func New() *Logic {
	kit := build.Bundled("nk")
	return &Logic{kit, kit.Make("⊥")}
}

// Atom returns a propositional variable. NK keeps Γ and Δ for contexts.
func (l *Logic) Atom(name string) Formula {
	if stem := derivation.Stem(name); stem == "Γ" || stem == "Δ" {
		name = "T" + name
	}
	return l.Variable("X", name)
}

// Implies returns a ⊃ b.
func (l *Logic) Implies(a, b Formula) Formula { return l.Make("A ⊃ B", a, b) }

// Not returns ¬a.
func (l *Logic) Not(a Formula) Formula { return l.Implies(a, l.Bottom) }

// And returns a ∧ b.
func (l *Logic) And(a, b Formula) Formula { return l.Make("A ∧ B", a, b) }

// Or returns a ∨ b.
func (l *Logic) Or(a, b Formula) Formula { return l.Make("A ∨ B", a, b) }

// Parts returns the operands of a formula, if its connective is the one given.
func Parts(f Formula, connective string) (a, b Formula, ok bool) {
	if f == nil || !build.Is(f, "A "+connective+" B") {
		return nil, nil, false
	}
	return f.Args[0], f.Args[1], true
}

// Negated returns a if f is ¬a, and else nil.
func Negated(f Formula) Formula {
	if a, b, ok := Parts(f, "⊃"); ok && build.Is(b, "⊥") {
		return a
	}
	return nil
}

// By returns a proof by a rule that assumes nothing more.
func By(rule string, f Formula, premises ...*Proof) *Proof {
	return &Proof{Rule: rule, Formula: f, Premises: premises}
}

// Axiom proves an assumption.
func Axiom(f Formula) *Proof { return By("Axm", f) }

// Apply is ⊃E.
func Apply(f, arg *Proof) *Proof { return By("⊃E", f.Formula.Args[1], f, arg) }

// First is ∧E1.
func First(p *Proof) *Proof { return By("∧E1", p.Formula.Args[0], p) }

// Second is ∧E2.
func Second(p *Proof) *Proof { return By("∧E2", p.Formula.Args[1], p) }

// Cases is ∨E.
func Cases(p, left, right *Proof) *Proof {
	return &Proof{Rule: "∨E", Formula: left.Formula, Premises: []*Proof{p, left, right}, Assumed: []Formula{nil, p.Formula.Args[0], p.Formula.Args[1]}}
}

// Assume is ⊃I.
func (l *Logic) Assume(a Formula, p *Proof) *Proof {
	return &Proof{Rule: "⊃I", Formula: l.Implies(a, p.Formula), Premises: []*Proof{p}, Assumed: []Formula{a}}
}

// Absurd is RAA: it proves a, given that p proves ⊥ from ¬a.
func (l *Logic) Absurd(a Formula, p *Proof) *Proof {
	return &Proof{Rule: "RAA", Formula: a, Premises: []*Proof{p}, Assumed: []Formula{l.Not(a)}}
}

// Pair is ∧I.
func (l *Logic) Pair(a, b *Proof) *Proof { return By("∧I", l.And(a.Formula, b.Formula), a, b) }

// Left is ∨I1.
func (l *Logic) Left(p *Proof, b Formula) *Proof { return By("∨I1", l.Or(p.Formula, b), p) }

// Right is ∨I2.
func (l *Logic) Right(a Formula, p *Proof) *Proof { return By("∨I2", l.Or(a, p.Formula), p) }

// A Realizer turns proofs into NK derivations.
type Realizer struct {
	*Logic
	// Images, if it is not nil, gets the NK step for each source step.
	Images map[*derivation.Step]*derivation.Step
}

// Realize returns the derivation of a proof in a context.
func (r Realizer) Realize(p *Proof, context *derivation.Term) *derivation.Step {
	switch p.Rule {
	case Within:
		return r.weaken(p.Formula, context, p.Context, func(smaller *derivation.Term) *derivation.Step {
			s := r.Realize(p.Premises[0], smaller)
			if r.Images != nil && p.Source != nil {
				r.Images[p.Source] = s
			}
			return s
		})
	case Cite:
		return r.weaken(p.Formula, context, p.Context, func(smaller *derivation.Term) *derivation.Step {
			if !derivation.Equal(smaller, p.Context) {
				return Realizer{Logic: r.Logic}.Realize(p.Inline(), smaller)
			}
			s := r.Step(r.Make("Γ ⊢ A", smaller, p.Formula), "")
			s.Lemma = p.Lemma
			return s
		})
	}
	s := r.Step(r.Make("Γ ⊢ A", context, p.Formula), p.Rule)
	for i, premise := range p.Premises {
		inner := context
		if p.Assumed != nil && p.Assumed[i] != nil {
			inner = r.Union("Γ", context, p.Assumed[i])
		}
		s.Premises = append(s.Premises, r.Realize(premise, inner))
	}
	return s
}

// weaken drops each formula that keep lacks, by one Weak. NK has no rule to drop a schematic Γ, so that stays.
func (r Realizer) weaken(f Formula, context, keep *derivation.Term, rest func(*derivation.Term) *derivation.Step) *derivation.Step {
	wanted := derivation.NewIndex(keep)
	top := &derivation.Step{}
	last := top
	for i := len(context.Args) - 1; i >= 0; i-- {
		if e := context.Args[i]; e.Kind != derivation.Schematic && !wanted.Has(e) {
			weak := r.Step(r.Make("Γ ⊢ A", context, f), "Weak")
			last.Premises, last = []*derivation.Step{weak}, weak
			context = derivation.Verbatim(context.Sort, slices.Delete(slices.Clone(context.Args), i, i+1))
		}
	}
	last.Premises = []*derivation.Step{rest(context)}
	return top.Premises[0]
}
