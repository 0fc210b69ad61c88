// Package correspondence reads derivations as natural-deduction proofs, as their rule
// files declare, and natural-deduction proofs as terms of slc-bot. It follows
// Ueda and Asai, "Symmetric λ-Calculus and Classical Logic", Sects. 5 and 6.
//
// A proof of an implication may be needed as one of its contrapositive, as SLC's
// rules about continuations need it. Where the two sides meet, CNT is inserted.
package correspondence

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

type (
	formula = natural.Formula
	proof   = natural.Proof
)

// A Reader reads the proofs of one system, in the order of their file.
type Reader struct {
	*natural.Logic
	// ShowNegation calls the image of a schematic Δ ¬Δ, which is for display only.
	ShowNegation bool

	system *derivation.System
	names  build.Names
	// origin is the bundled system whose reading this one is or extends, if any.
	origin              string
	kernel, logicKernel *checker.Kernel
	templates           map[*derivation.Form]*template
	formulas            map[*derivation.Term]formula
	plans               map[*derivation.Clause]*plan
	planned             map[*derivation.Step]*planned
	lemmas              map[string]*lemma
	// hypotheses are assumed throughout the proof in hand.
	hypotheses []formula
	// reversed holds the implications that are assumed as these contrapositives.
	reversed []formula
}

type lemma struct {
	proof      *proof
	context    *derivation.Term
	hypotheses []formula
	// unread is set, and nothing else, if the lemma could not be read.
	unread *Unread
}

// A planned step has a plan, with the values for its templates, or else a way to make its proof.
type planned struct {
	plan
	instantiation
	direct func(goal formula) *proof
}

// NewReader returns a reader, or nil if the system has no reading. It fails with [ErrFaulty].
func NewReader(system *derivation.System, logic *natural.Logic) *Reader {
	if system.Reading == nil {
		return nil
	}
	r := &Reader{
		Logic: logic, system: system, origin: originOf(system.Reading), kernel: checker.New(system), logicKernel: checker.New(logic.System),
		templates: map[*derivation.Form]*template{}, formulas: map[*derivation.Term]formula{},
		plans: map[*derivation.Clause]*plan{}, planned: map[*derivation.Step]*planned{}, lemmas: map[string]*lemma{},
	}
	for _, m := range system.Reading.Meanings {
		if m.Form != nil {
			r.templates[m.Form] = r.parseTemplate(m)
		}
	}
	for _, m := range system.Reading.Meanings {
		if m.Rule == nil || m.Inherited || m.Text == (derivation.Span{}) {
			continue
		}
		if unread := tryReading(func() { r.checkProof(m) }); unread != nil {
			passage{m.Source, m.Text}.fail(unread.Error())
		}
	}
	return r
}

func originOf(reading *derivation.Reading) string {
	if len(reading.Meanings) == 0 {
		return ""
	}
	first := reading.Meanings[0].Source.Written()
	if bundled, err := systems.Bundled(strings.TrimSuffix(first.Path, ".rules")); err == nil && bundled.Source == first.Text {
		return bundled.Name
	}
	return ""
}

// tryReading does some work, unless it meets a form that has no meaning.
func tryReading(work func()) *Unread {
	err := attempt(work)
	unread, ok := errors.AsType[*Unread](err)
	if err != nil && !ok {
		build.Fail(err)
	}
	return unread
}

// An Image is a proof, with the context that it is a proof in.
type Image struct {
	Proof   *proof
	Context *derivation.Term
}

// Read returns the image of a valid derivation, or else the form in it that has no meaning.
func (r *Reader) Read(p *derivation.Proof) (image Image, unread *Unread) {
	unread = tryReading(func() {
		if r.sequent(p.Root.Judgment) == nil {
			build.Fail(&Unread{r.system, p.Root.Judgment.Form.Notation})
		}
		r.findHypotheses(p.Root)
		image = Image{r.premise(p.Root), r.context(p.Root.Judgment)}
	})
	if p.Name != "" {
		r.lemmas[p.Name] = &lemma{image.Proof, image.Context, r.hypotheses, unread}
	}
	return image, unread
}

// Part returns the image of any step of the derivation that was last read, if its judgment means a sequent.
// The image of the whole leaves out a premise that NK has no use for, as it has none for the condition of an if.
func (r *Reader) Part(whole Image, s *derivation.Step) (image Image, ok bool) {
	if r.templates[s.Judgment.Form] == nil {
		return image, false
	}
	// The assumptions of the whole come first, as they do in its own steps.
	own := r.context(s.Judgment)
	shared := slices.DeleteFunc(slices.Clone(whole.Context.Args), func(f formula) bool { return !has(own.Args, f) })
	return Image{r.premise(s), r.Union("Γ", append(shared, own)...)}, true
}

// Finding says why a step of a derivation that was read has no counterpart, or is nil.
func (r *Reader) Finding(s *derivation.Step) *Finding {
	if p := r.planned[s]; p != nil {
		return p.finding
	}
	return nil
}

func (r *Reader) findHypotheses(root *derivation.Step) {
	var found []formula
	for s := range root.All() {
		switch {
		case r.sequent(s.Judgment) == nil:
		case s.Lemma != "" && r.lemmas[s.Lemma].unread != nil:
			build.Fail(r.lemmas[s.Lemma].unread)
		case s.Lemma != "":
			found = append(found, r.lemmas[s.Lemma].hypotheses...)
		case s.Rule != "" && r.plan(s).hypothesis != nil:
			found = append(found, r.fill(r.plan(s).hypothesis, r.plan(s).values))
		}
	}
	r.hypotheses = r.Union("Γ", found...).Args
}

func (r *Reader) plan(s *derivation.Step) *planned {
	if r.planned[s] == nil {
		r.planned[s] = r.planStep(s, build.Read(r.kernel, r.system, s))
	}
	return r.planned[s]
}

func (r *Reader) planStep(s *derivation.Step, step build.Reading) *planned {
	if r.isOwnRule(s, step) {
		return &planned{direct: func(goal formula) *proof { return r.ownProof(step, goal) }}
	}
	if p := r.holeProof(step); p != nil {
		return &planned{direct: func(formula) *proof { return p }}
	}
	in := inference{conclusion: r.sequent(s.Judgment)}
	for _, premise := range step.Premises {
		in.premises = append(in.premises, r.sequent(premise.Judgment))
	}
	values := r.environment(step.Case, step.Values)
	if p := r.planCase(r.system.Rule(step.Rule), step.Case); p != nil && r.serves(p, values, in) {
		return &planned{plan: *p, instantiation: instantiation{r, values, step.Premises}}
	}
	return &planned{plan: *r.search(in, false), instantiation: instantiation{r, noValues, step.Premises}}
}

func (r *Reader) context(judgment *derivation.Term) *derivation.Term {
	return r.Union("Γ", slices.Concat(r.sequent(judgment).assumptions, r.hypotheses)...)
}

// premise returns the proof of what a step's judgment means.
func (r *Reader) premise(s *derivation.Step) *proof { return r.as(s, r.sequent(s.Judgment).conclusion) }

// as returns a proof of goal: what the step means, or the contrapositive of that.
func (r *Reader) as(s *derivation.Step, goal formula) *proof {
	p := r.step(s, goal)
	if !derivation.Equal(p.Formula, goal) {
		return natural.By("CNT", goal, p)
	}
	return p
}

// step proves a step's image in the step's own context. An open step is read as wanted, if that is set.
func (r *Reader) step(s *derivation.Step, wanted formula) *proof {
	goal := r.sequent(s.Judgment).conclusion
	var p *proof
	switch {
	case s.Lemma != "":
		p = r.cite(s.Lemma, goal)
	case s.Rule == "" && wanted != nil:
		p = natural.By("", wanted)
	case s.Rule == "":
		p = natural.By("", goal)
	case r.plan(s).direct != nil:
		p = r.plan(s).direct(goal)
	default:
		p = r.plan(s).whole(r.plan(s).schema)
	}
	keep := r.Union("Γ", append(slices.Clip(r.context(s.Judgment).Args), r.reversed...)...)
	return &proof{Rule: natural.Within, Formula: p.Formula, Context: keep, Source: s, Premises: []*proof{p}}
}

func (r *Reader) cite(name string, goal formula) *proof {
	l := r.lemmas[name]
	if !derivation.Equal(l.proof.Formula, goal) {
		build.Fail(fmt.Errorf("%w: lemma %s and a step that cites it get different formulas, since they name a bound variable differently", ErrFaulty, name))
	}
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
