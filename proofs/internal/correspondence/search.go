package correspondence

// The search for a rule's proof. A premise Γ, A ⊢ B of a rule that concludes in Γ
// is the hypothesis A ⊃ B, so the rule is a question of propositional logic.

import (
	"errors"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/classical"
	"github.com/deriv/deriv/proofs/internal/natural"
)

// An inference is the sequents of a rule or of one step. A premise that has none is nil.
type inference struct {
	premises   []*sequent
	conclusion *sequent
}

// A plan says how the steps by a rule are read.
type plan struct {
	schema *schema
	// hypothesis, if it is set, is assumed throughout a proof that has such a step.
	hypothesis formula
	// finding is set if the rule has no counterpart.
	finding *Finding
	// general is what a plan for a whole case was made for, and spelled means that the rule file made it.
	general inference
	spelled bool
}

// A Finding says that a rule has no counterpart in NK.
type Finding struct {
	// Principle is the rule as one formula, and Values is an assignment that makes it false.
	Principle formula
	Values    map[string]bool
}

// A lent premise is one that the search may use, as the formula extra1 ⊃ ... ⊃ result.
// One that proves ⊥ from ¬A has the result A, by RAA.
type lent struct {
	place           int
	extra           []formula
	result, formula formula
	// denial is that ¬A, or nil.
	denial formula
}

// use returns the schema that proves wanted, which is the premise's formula less some of its antecedents.
func (l lent) use(wanted formula) *schema {
	switch {
	case l.denial == nil:
		return &schema{formula: wanted, premise: l.place}
	case derivation.Equal(wanted, l.result):
		return &schema{formula: wanted, rule: "RAA", assumed: []formula{l.denial}, above: []*schema{{formula: l.denial.Args[1], premise: l.place}}}
	}
	return &schema{formula: wanted, rule: "⊃I", above: []*schema{l.use(wanted.Args[1])}}
}

func isSchematic(f formula) bool { return f.Kind == derivation.Schematic }

// lend returns the premises that have a sequent, and no schematic assumption that the conclusion lacks.
func (r *Reader) lend(in inference) (premises []lent) {
	for place, p := range in.premises {
		if p == nil {
			continue
		}
		extra := slices.DeleteFunc(slices.Clone(p.assumptions), func(f formula) bool { return has(in.conclusion.assumptions, f) })
		if slices.ContainsFunc(extra, isSchematic) {
			continue
		}
		l := lent{place: place, extra: extra, result: p.conclusion}
		if last := len(extra) - 1; last >= 0 && build.Is(p.conclusion, "⊥") && natural.Negated(extra[last]) != nil {
			l.extra, l.result, l.denial = extra[:last], natural.Negated(extra[last]), extra[last]
		}
		l.formula = r.curried(l.extra, l.result)
		premises = append(premises, l)
	}
	return premises
}

// search plans an inference. What NK cannot prove becomes a hypothesis: a base type itself, and else the whole rule.
func (r *Reader) search(in inference, isBaseType bool) *plan {
	premises, goal := r.lend(in), in.conclusion.conclusion
	var formulas []formula
	for _, p := range premises {
		formulas = append(formulas, p.formula)
	}
	found, counter := r.prove(slices.Concat(formulas, in.conclusion.assumptions), goal)
	switch {
	case counter == nil:
		return &plan{schema: r.schemaOf(found, premises, in)}
	case isBaseType:
		return &plan{schema: &schema{formula: goal, rule: "Axm"}, hypothesis: goal}
	}
	p := r.assumeRule(in)
	p.finding = r.finding(p.hypothesis, counter)
	return p
}

func (r *Reader) prove(hypotheses []formula, goal formula) (*proof, *classical.Countermodel) {
	var found *proof
	err := attempt(func() { found = classical.Natural(r.Logic, hypotheses, goal) })
	counter, refuted := errors.AsType[*classical.Countermodel](err)
	if err != nil && !refuted {
		build.Fail(err)
	}
	return found, counter
}

func attempt(work func()) (err error) {
	defer build.Catch(&err)
	work()
	return nil
}

// assumeRule plans an inference as a use of the hypothesis that its premises imply its conclusion.
func (r *Reader) assumeRule(in inference) *plan {
	premises := r.lend(in)
	var antecedents []formula
	for _, p := range premises {
		antecedents = append(antecedents, p.formula)
	}
	for _, f := range in.conclusion.assumptions {
		shared := slices.ContainsFunc(in.premises, func(p *sequent) bool { return p != nil && has(p.assumptions, f) })
		if !shared && !isSchematic(f) {
			antecedents = append(antecedents, f)
		}
	}
	principle := r.curried(antecedents, in.conclusion.conclusion)
	s := &schema{formula: principle, rule: "Axm"}
	for i, a := range antecedents {
		argument := &schema{formula: a, rule: "Axm"}
		if i < len(premises) {
			argument = premises[i].use(a)
		}
		s = &schema{formula: s.formula.Args[1], rule: "⊃E", above: []*schema{s, argument}}
	}
	return &plan{schema: s, hypothesis: principle}
}

// finding calls the atoms of a principle A, B and so on, since it is about any formulas.
func (r *Reader) finding(principle formula, counter *classical.Countermodel) *Finding {
	f := &Finding{Values: map[string]bool{}}
	atoms := derivation.Free(principle).List()
	letters, taken := make([]formula, len(atoms)), derivation.Free()
	for i, atom := range atoms {
		letters[i] = taken.Fresh(r.Atom(string(rune('A' + i%26))))
		taken = derivation.Free(letters[:i+1]...)
		f.Values[letters[i].Name] = counter.Values[atom.Name]
	}
	f.Principle = derivation.Replace(principle, atoms, letters)
	return f
}

// schemaOf puts the premises in place of their hypotheses. One that is used several times stays a
// hypothesis, which is discharged at the root, or else nested steps would double their proofs.
func (r *Reader) schemaOf(found *proof, premises []lent, in inference) *schema {
	w := &wiring{premises: premises, given: in.conclusion.assumptions, uses: map[int]int{}}
	w.convert(found, nil)
	var shared []lent
	w.premises = nil
	for _, p := range premises {
		if w.uses[p.place] > 1 {
			shared = append(shared, p)
		} else {
			w.premises = append(w.premises, p)
		}
	}
	var bound []formula
	for _, p := range shared {
		bound = append(bound, p.formula)
	}
	s := w.convert(found, bound)
	for _, p := range shared {
		abstraction := &schema{formula: r.Implies(p.formula, s.formula), rule: "⊃I", above: []*schema{s}}
		s = &schema{formula: s.formula, rule: "⊃E", above: []*schema{abstraction, p.use(p.formula)}}
	}
	return s
}

// A wiring connects a proof that was found to the premises.
type wiring struct {
	premises []lent
	given    []formula
	uses     map[int]int
}

func (w *wiring) convert(p *proof, bound []formula) *schema {
	if premise, _ := w.premiseOf(p, bound); premise != nil {
		w.uses[premise.place]++
		return premise.use(p.Formula)
	}
	s := &schema{formula: p.Formula, rule: p.Rule, assumed: p.Assumed}
	s.given = p.Rule == "Axm" && build.Is(p.Formula, "A ⊃ B") && !has(bound, p.Formula) && has(w.given, p.Formula)
	for i, above := range p.Premises {
		inner := bound
		if p.Assumed != nil && p.Assumed[i] != nil {
			inner = append(slices.Clip(bound), p.Assumed[i])
		}
		s.above = append(s.above, w.convert(above, inner))
	}
	return s
}

// premiseOf returns the premise whose hypothesis p is, once applied to so many of its own extra assumptions.
func (w *wiring) premiseOf(p *proof, bound []formula) (premise *lent, applied int) {
	if p.Rule == "Axm" && !has(bound, p.Formula) {
		if i := slices.IndexFunc(w.premises, func(l lent) bool { return derivation.Equal(l.formula, p.Formula) }); i >= 0 {
			return &w.premises[i], 0
		}
	}
	if p.Rule != "⊃E" || !w.isAssumption(p.Premises[1], bound) {
		return nil, 0
	}
	premise, applied = w.premiseOf(p.Premises[0], bound)
	if premise == nil || applied == len(premise.extra) {
		return nil, 0
	}
	return premise, applied + 1
}

func (w *wiring) isAssumption(p *natural.Proof, bound []formula) bool {
	return p.Rule == "Axm" && (has(bound, p.Formula) || has(w.given, p.Formula))
}
