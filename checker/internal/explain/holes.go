package explain

// A step with a ? is wrong already if its number of premises, or the form of
// what is written, rules out each case of its rule. Only forms are compared, so
// a step that passes may still have no filling.

import (
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
)

// Unfillable explains why no filling of its ? could make a step right, or returns nil.
func (e *Explainer) Unfillable(step *derivation.Step, rule *derivation.Rule) *derivation.Diagnostic {
	if rule.Reduction != nil {
		if rule != rule.Reduction.Strategy.Chain && len(step.Premises) > 0 {
			return e.reduction(step, rule)
		}
		return nil
	}
	// Dots in a drawing may stand for any number of premises.
	if slices.ContainsFunc(step.Premises, func(p *derivation.Step) bool { return p.Drawing != nil && p.Judgment.Kind == derivation.Unknown }) {
		return nil
	}
	var cases []*derivation.Clause
	for _, c := range rule.Cases {
		if c.Takes(len(step.Premises)) {
			cases = append(cases, c.For(len(step.Premises)))
		}
	}
	if len(cases) == 0 {
		return e.count(step, rule)
	}
	steps := partsOf(step)
	readings := make([][]*derivation.Term, len(steps))
	for i, s := range steps {
		readings[i] = e.locator.Readings(s)
	}
	for _, c := range cases {
		if e.mayBe(c.Conclusion, readings[0]) && e.mayAllBe(c.Premises, readings[1:]) {
			return nil
		}
	}
	return e.misshapen(steps, rule, cases)
}

func (e *Explainer) mayBe(p *derivation.Term, readings []*derivation.Term) bool {
	return slices.ContainsFunc(readings, func(t *derivation.Term) bool { return e.clash(p, t, 0) == nil })
}

// mayAllBe reports whether each pattern may be one of some premises, in an order that the system allows.
func (e *Explainer) mayAllBe(patterns []*derivation.Term, premises [][]*derivation.Term) bool {
	if len(patterns) == 0 || len(patterns) > 2*mostPermuted {
		return true
	}
	for i, readings := range premises {
		if e.mayBe(patterns[0], readings) && e.mayAllBe(patterns[1:], slices.Delete(slices.Clone(premises), i, i+1)) {
			return true
		}
		if e.system.Ordered {
			break
		}
	}
	return false
}

// misshapen describes the first clash of forms, in the case whose conclusion fits if one does.
func (e *Explainer) misshapen(steps []*derivation.Step, rule *derivation.Rule, cases []*derivation.Clause) *derivation.Diagnostic {
	s := e.scene(steps...)
	s.clause = cases[max(0, slices.IndexFunc(cases, func(c *derivation.Clause) bool { return e.clash(c.Conclusion, s.parts[0], 0) == nil }))]
	for i, p := range append([]*derivation.Term{s.clause.Conclusion}, s.clause.Premises...) {
		if s.Mismatch = e.clash(p, s.parts[i], 0); s.Mismatch != nil {
			s.Part, s.Values = i, make([]*derivation.Term, len(s.clause.Metas))
			f := s.mismatch()
			f.message += ", whatever is put for ?" + e.offer(steps[0], rule, s.Style, i == 0 && s.aboutSubject())
			return s.report(f)
		}
	}
	return nil
}

// clash returns a place at which t has a form that p cannot have, or nil. Depth counts the subsets entered at t.
func (e *Explainer) clash(p, t *derivation.Term, depth int) *checker.Mismatch {
	e.work.Spend(1)
	here := &checker.Mismatch{Pattern: p, Found: t}
	switch {
	case t.Kind == derivation.Unknown || p.Kind == derivation.Collection || p.Computed() || depth > derivation.MaxSorts:
		return nil
	case p.Kind == derivation.Meta && p.Sort.Kind == derivation.Subset:
		if slices.ContainsFunc(p.Sort.Cases, func(c *derivation.Clause) bool { return e.clash(c.Conclusion, t, depth+1) == nil }) {
			return nil
		}
		return here
	case p.Kind == derivation.Meta && p.Sort.Has(t.Sort), p.Kind != derivation.Meta && p.Kind != derivation.Node && p.Kind == t.Kind:
		return nil
	case p.Kind != derivation.Node:
		return here
	case p.Form.Expansion != nil:
		if e.clash(p.Form.Expansion.Conclusion, t, depth) == nil {
			return nil
		}
		return here
	case p.Form != t.Form && t.Open() && t.Sort != e.system.Judgments && misread(t, p.Form):
		return nil
	case p.Form != t.Form:
		return here
	}
	for i, a := range p.Args {
		if found := e.clash(a, t.Args[i], 0); found != nil {
			return found
		}
	}
	return nil
}

// misread reports whether a term with a ? may have been meant as another form:
// one that is written alike, or that has more symbols where the ? stands.
func misread(t *derivation.Term, meant *derivation.Form) bool {
	if t.Kind != derivation.Node {
		return false
	}
	if t.Form.WrittenLike(meant) {
		return true
	}
	shared := slices.ContainsFunc(t.Form.Items, func(own derivation.Item) bool {
		return own.Symbol != nil && slices.ContainsFunc(meant.Items, func(other derivation.Item) bool { return other.Symbol == own.Symbol })
	})
	return shared && slices.ContainsFunc(t.Args, func(a *derivation.Term) bool { return a.Kind == derivation.Unknown })
}
