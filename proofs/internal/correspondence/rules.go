package correspondence

// A rule is shown by its first case, with the premises left open.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A Counterpart is what a rule is in NK. If it has no Proof and no Finding, each step by the rule is read alone.
type Counterpart struct {
	Image
	Finding *Finding
	// Example is the instance that Proof is about, if the rule file gives one.
	Example *derivation.Step
}

// Covers reports whether a rule concludes a judgment that means a sequent.
func (r *Reader) Covers(rule *derivation.Rule) bool {
	return r.templates[rule.Cases[0].Conclusion.Form] != nil
}

// Counterpart reads a rule that the reader covers. A function is read from the side from which
// the rule sees it.
func (r *Reader) Counterpart(rule *derivation.Rule) (counterpart Counterpart, unread *Unread) {
	unread = tryReading(func() { counterpart = r.counterpart(rule) })
	return counterpart, unread
}

func (r *Reader) counterpart(rule *derivation.Rule) Counterpart {
	c := rule.Cases[0]
	if example := r.example(rule); example != nil {
		return r.counterpartOf(example, example)
	}
	if r.origin == "nk" && r.Rule(rule.Name) != nil {
		if step := r.instance(rule, r.genericValues(c)); step != nil {
			return r.counterpartOf(step, nil)
		}
	}
	p := r.planCase(rule, c)
	if p == nil {
		return Counterpart{}
	}
	if p.finding != nil {
		return Counterpart{Finding: p.finding}
	}
	g := r.generalise(c)
	in := instantiation{Reader: r, values: r.environment(c, r.genericValues(c))}
	for _, pattern := range c.Premises {
		in.premises = append(in.premises, &derivation.Step{Judgment: r.evaluate(pattern, g)})
	}
	r.hypotheses = nil
	if p.hypothesis != nil {
		r.hypotheses = []formula{p.hypothesis}
	}
	return Counterpart{Image: Image{in.whole(p.schema), r.Union("Γ", slices.Concat(g.conclusion.assumptions, r.hypotheses)...)}}
}

func (r *Reader) counterpartOf(step, example *derivation.Step) Counterpart {
	r.findHypotheses(step)
	if finding := r.Finding(step); finding != nil {
		return Counterpart{Finding: finding}
	}
	return Counterpart{Image: Image{r.step(step, nil), r.context(step.Judgment)}, Example: example}
}

// example returns the step that the rule file shows a rule by, or nil. An inherited one may have ceased to be a step.
func (r *Reader) example(rule *derivation.Rule) (step *derivation.Step) {
	for _, m := range r.system.Reading.Meanings {
		if m.Rule != rule || len(m.Example) == 0 {
			continue
		}
		if fault := attempt(func() { step = r.parseExample(m) }); fault != nil && !m.Inherited {
			build.Fail(fault)
		}
	}
	return step
}

func (r *Reader) parseExample(m derivation.Meaning) *derivation.Step {
	c := m.Rule.Cases[0]
	values, last := r.genericValues(c), passage{}
	for i, meta := range c.Metas {
		if at, given := m.Example[meta.Name]; given {
			last = passage{m.Source, at}
			values[i] = last.parse(r.system, meta.Sort)
		}
	}
	step := r.instance(m.Rule, values)
	if step == nil {
		last.fail("these values make no step by %s", m.Rule.Name)
	}
	return step
}

// instance returns the step that some values make of a rule's first case, or nil if the kernel refuses it.
func (r *Reader) instance(rule *derivation.Rule, values []*derivation.Term) *derivation.Step {
	c := rule.Cases[0]
	step := &derivation.Step{Judgment: r.kernel.Evaluate(c.Conclusion, values), Rule: rule.Name}
	for _, p := range c.Premises {
		step.Premises = append(step.Premises, &derivation.Step{Judgment: r.kernel.Evaluate(p, values)})
	}
	if !r.kernel.Check(rule, step.Judgment, step.Given()) {
		return nil
	}
	return step
}
