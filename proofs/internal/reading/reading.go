// Package reading reads typing derivations as natural-deduction proofs, and
// natural-deduction proofs as terms of slc-bot. It follows Ueda and Asai,
// "Symmetric λ-Calculus and Classical Logic", Sects. 5 and 6.
package reading

import (
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

type (
	formula = natural.Formula
	proof   = natural.Proof
)

// A calculus says how one family's judgments and rules read in NK.
type calculus interface {
	// sequent returns the assumptions and the conclusion that a judgment stands for.
	sequent(judgment *derivation.Term) (assumptions []formula, conclusion formula)
	// rule returns the proof of a step whose conclusion stands for goal.
	rule(r build.Reading, goal formula) *proof
}

// Systems are the systems that have a reading in NK.
var Systems = []string{"slc-bot", "slc", "lambda-mu", "lmmt", "x", "context", "nk"}

// A Reader reads the proofs of one system, in the order of their file.
type Reader struct {
	*natural.Logic
	// ShowNegation calls the image of a schematic Δ ¬Δ, which is for display only.
	ShowNegation bool

	name     string
	system   *derivation.System
	kernel   *checker.Kernel
	calculus calculus
	lemmas   map[string]*lemma
	formulas map[*derivation.Term]formula
	// postulates are the hypotheses that the whole proof in hand needs.
	postulates []formula
	// reversed holds the function hypotheses that are assumed as their contrapositives.
	reversed []formula
}

type lemma struct {
	proof      *proof
	context    *derivation.Term
	postulates []formula
}

// NewReader returns a reader, or nil if the system has no reading.
func NewReader(system *derivation.System, logic *natural.Logic) *Reader {
	r := &Reader{
		Logic: logic, name: build.Known(system), system: system, kernel: checker.New(system),
		lemmas: map[string]*lemma{}, formulas: map[*derivation.Term]formula{},
	}
	switch r.name {
	case "slc", "slc-bot":
		r.calculus = symmetric{r}
	case "lambda-mu", "lmmt", "x":
		r.calculus = sequents{r}
	case "context":
		r.calculus = contexts{r}
	case "nk":
		r.calculus = itself{r}
	default:
		return nil
	}
	return r
}

// Proof returns the reading of a valid derivation, with the context that it is a proof in.
func (r *Reader) Proof(p *derivation.Proof) (*proof, *derivation.Term) {
	r.findPostulates(p.Root)
	context, _ := r.image(p.Root.Judgment)
	read := r.premise(p.Root)
	if p.Name != "" {
		r.lemmas[p.Name] = &lemma{read, context, r.postulates}
	}
	return read, context
}

// Rule is [Reader.Proof] for one step on open premises, with a function read
// from the side from which the rule sees it.
func (r *Reader) Rule(s *derivation.Step) (*proof, *derivation.Term) {
	r.findPostulates(s)
	context, _ := r.image(s.Judgment)
	return r.step(s, nil), context
}

func (r *Reader) findPostulates(root *derivation.Step) {
	var found []formula
	for s := range root.All() {
		rule := r.system.Rule(s.Rule)
		switch {
		case s.Lemma != "":
			found = append(found, r.lemmas[s.Lemma].postulates...)
		case rule != nil && (rule.Name == "TInt" || rule.Name == "int" || rule.Name == "TInit" && r.name == "slc"):
			_, conclusion := r.calculus.sequent(s.Judgment)
			found = append(found, conclusion)
		}
	}
	r.postulates = r.Union("Γ", found...).Args
}

func (r *Reader) image(judgment *derivation.Term) (context *derivation.Term, conclusion formula) {
	assumptions, conclusion := r.calculus.sequent(judgment)
	return r.Union("Γ", slices.Concat(assumptions, r.postulates)...), conclusion
}

// premise returns the proof of what a step's judgment stands for.
func (r *Reader) premise(s *derivation.Step) *proof {
	_, goal := r.calculus.sequent(s.Judgment)
	return r.as(s, goal)
}

// as returns a proof of goal: what the step stands for or, for a function, the contrapositive.
func (r *Reader) as(s *derivation.Step, goal formula) *proof {
	p := r.step(s, goal)
	if !derivation.Equal(p.Formula, goal) {
		return natural.By("CNT", goal, p)
	}
	return p
}

// step proves a step's image in the step's own context. An open step is read as wanted, if that is set.
func (r *Reader) step(s *derivation.Step, wanted formula) *proof {
	context, goal := r.image(s.Judgment)
	var p *proof
	switch {
	case s.Lemma != "":
		p = r.cite(s.Lemma, goal)
	case s.Rule == "" && wanted != nil:
		p = natural.By("", wanted)
	case s.Rule == "":
		p = natural.By("", goal)
	default:
		p = r.calculus.rule(build.Read(r.kernel, r.system, s), goal)
	}
	keep := r.Union("Γ", append(slices.Clip(context.Args), r.reversed...)...)
	return &proof{Rule: natural.Within, Formula: p.Formula, Context: keep, Source: s, Premises: []*proof{p}}
}

func (r *Reader) cite(name string, goal formula) *proof {
	l := r.lemmas[name]
	p := &proof{Rule: natural.Cite, Formula: goal, Lemma: name, Context: l.context, Inline: func() *proof { return l.proof }}
	// The lemma assumes a function as A ⊃ B, where this proof may have ¬B ⊃ ¬A.
	assumed := derivation.NewIndex(l.context)
	for _, reversed := range r.reversed {
		if plain := r.Implies(reversed.Args[1].Args[0], reversed.Args[0].Args[0]); assumed.Has(plain) {
			p = natural.Apply(r.Assume(plain, p), natural.By("CNT", plain, natural.Axiom(reversed)))
		}
	}
	return p
}

// formula returns the formula that a type stands for.
func (r *Reader) formula(t *derivation.Term) formula {
	if r.formulas[t] == nil {
		r.formulas[t] = r.convert(t)
	}
	return r.formulas[t]
}

func (r *Reader) convert(t *derivation.Term) formula {
	switch {
	case t.Kind == derivation.Schematic:
		return derivation.Leaf(derivation.Schematic, r.Sort("Γ"), t.Name)
	case t.Kind != derivation.Node:
		return r.Atom(t.Name)
	}
	switch notation := t.Form.Notation; notation {
	case "int":
		return r.Atom("int")
	case "⊥":
		return r.Bottom
	case "+T":
		return r.formula(t.Args[0])
	case "¬T":
		return r.Not(r.formula(t.Args[0]))
	case "A ∧ B", "A ∨ B", "A − B":
		return r.Make(notation, r.formula(t.Args[0]), r.formula(t.Args[1]))
	case "(σ, I) ⇒ τ":
		return r.Implies(r.filler(r.parameters(t.Args[1]), t.Args[0]), r.formula(t.Args[2]))
	}
	return r.Implies(r.formula(t.Args[0]), r.formula(t.Args[1]))
}

// assumptions returns what the entries x : A of a context stand for.
func (r *Reader) assumptions(context *derivation.Term) []formula {
	formulas := make([]formula, len(context.Args))
	for i, e := range context.Args {
		if e.Kind == derivation.Node {
			e = e.Args[1]
		}
		formulas[i] = r.formula(e)
	}
	return formulas
}

// itself reads NK as NK, so that its derived rules can be expanded.
type itself struct{ *Reader }

func (n itself) sequent(j *derivation.Term) ([]formula, formula) {
	formulas := make([]formula, len(j.Args[0].Args))
	for i, e := range j.Args[0].Args {
		formulas[i] = n.formula(e)
	}
	return formulas, n.formula(j.Args[1])
}

func (n itself) rule(r build.Reading, goal formula) *proof {
	p := natural.By(r.Rule, goal)
	for _, s := range r.Premises {
		p.Premises = append(p.Premises, n.premise(s))
	}
	switch r.Rule {
	case "Weak":
		return p.Premises[0]
	case "⊃I":
		return n.Assume(goal.Args[0], p.Premises[0])
	case "RAA":
		return n.Absurd(goal, p.Premises[0])
	case "∨E":
		return natural.Cases(p.Premises[0], p.Premises[1], p.Premises[2])
	}
	return p
}
