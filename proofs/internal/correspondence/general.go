package correspondence

// A rule is planned once, for its most general instance: each metavariable stands
// for itself, and side conditions that only put entries in a context are made true.
// If a function or another condition has a say in its types, each step is planned alone.

import (
	"errors"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A general instance of a case of a rule.
type general struct {
	inference
	values []*derivation.Term
	// exact means that each step by the case is an instance of this one.
	exact bool
}

// generic returns a term that is written as a metavariable is, and about which nothing else is known.
func generic(system *derivation.System, meta *derivation.Term) *derivation.Term {
	sort := meta.Sort
	if sort.Kind == derivation.Subset {
		sort = sort.Base
	}
	if sort.Kind == derivation.Collections {
		return derivation.Collect(sort, derivation.Leaf(derivation.Schematic, sort, meta.Name))
	}
	for _, names := range system.Sorts {
		if names.Kind == derivation.Names && sort.Has(names) {
			return derivation.Leaf(derivation.Variable, names, meta.Name)
		}
	}
	return derivation.Leaf(derivation.Reference, sort, meta.Name)
}

func (r *Reader) genericValues(c *derivation.Clause) []*derivation.Term {
	values := make([]*derivation.Term, len(c.Metas))
	for i, m := range c.Metas {
		values[i] = generic(r.system, m)
	}
	return values
}

// generalise returns the general instance of a case, or nil if it has none or concludes no sequent.
func (r *Reader) generalise(c *derivation.Clause) *general {
	judgments := append([]*derivation.Term{c.Conclusion}, c.Premises...)
	if r.templates[c.Conclusion.Form] == nil || slices.ContainsFunc(judgments, (*derivation.Term).Dotted) {
		return nil
	}
	g := &general{values: r.genericValues(c), exact: true}
	for _, condition := range c.Conditions {
		if !r.satisfy(condition, g.values) && r.constrains(condition) {
			g.exact = false
		}
	}
	shown := r.ShowNegation
	r.ShowNegation = true
	defer func() { r.ShowNegation = shown }()
	for _, pattern := range judgments {
		j := r.evaluate(pattern, g)
		if j == nil {
			return nil
		}
		g.premises = append(g.premises, r.sequent(j))
	}
	g.conclusion, g.premises = g.premises[0], g.premises[1:]
	return g
}

// evaluate returns a judgment of the general instance, or nil. Parts that no sequent shows stay patterns.
func (r *Reader) evaluate(pattern *derivation.Term, g *general) *derivation.Term {
	if pattern.Kind != derivation.Node {
		return nil
	}
	args := slices.Clone(pattern.Args)
	for i, part := range args {
		if r.templates[pattern.Form] == nil || !r.meaningful(pattern.Form.Slots[i].Sort) {
			continue
		}
		if args[i] = r.kernel.Evaluate(part, g.values); args[i] == nil {
			return nil
		}
		g.exact = g.exact && !holds(part, (*derivation.Term).Computed)
	}
	return derivation.New(pattern.Form, args...)
}

// holds reports whether a test is true of some part of a term.
func holds(t *derivation.Term, test func(*derivation.Term) bool) (found bool) {
	t.Walk(func(part *derivation.Term) bool {
		found = found || test(part)
		return !found
	})
	return found
}

// satisfy makes a condition true by adding to the value of a context, and reports whether it could.
func (r *Reader) satisfy(condition *derivation.Term, values []*derivation.Term) bool {
	var context, added *derivation.Term
	switch args := condition.Args; condition.Form.Operation {
	case derivation.Included, derivation.Member:
		added, context = args[0], args[1]
	case derivation.Lookup:
		context = args[0]
		if forms := context.Sort.Entry.Forms; len(forms) == 1 && len(forms[0].Slots) == 2 && context.Sort.Key == 0 {
			added = derivation.New(forms[0], args[1], args[2])
		}
	}
	if added == nil || context.Kind != derivation.Meta || holds(added, (*derivation.Term).Computed) {
		return false
	}
	if added = r.kernel.Evaluate(added, values); added == nil {
		return false
	}
	values[context.Index] = derivation.Collect(context.Sort, values[context.Index], added)
	return true
}

// constrains reports whether a condition may say something about the formulas of a step.
func (r *Reader) constrains(condition *derivation.Term) bool {
	aboutNames := []derivation.Operation{derivation.IsFree, derivation.NotFree, derivation.NotInDomain, derivation.Differs}
	if slices.Contains(aboutNames, condition.Form.Operation) {
		return false
	}
	return holds(condition, func(t *derivation.Term) bool { return t.Kind == derivation.Meta && r.meaningful(t.Sort) })
}

// planCase returns the plan for all steps by a case, or nil if each needs its own.
func (r *Reader) planCase(rule *derivation.Rule, c *derivation.Clause) *plan {
	if p, done := r.plans[c]; done {
		return p
	}
	var p *plan
	if g := r.generalise(c); g != nil {
		p = r.spelledPlan(rule, g.inference)
		if p == nil && g.exact {
			p = r.search(g.inference, r.concludesBaseType(c, g.conclusion))
		}
		if p != nil {
			p.general = g.inference
		}
	}
	r.plans[c] = p
	return p
}

// serves reports whether a step's sequents are an instance of those that a plan was made for. They may
// not be where a premise renames a bound variable, or where the order of a collection shows in a formula.
func (r *Reader) serves(p *plan, values environment, step inference) bool {
	conclusion := r.instanceOf(p.general.conclusion, values)
	given := derivation.NewIndex(r.Union("Γ", step.conclusion.assumptions...))
	lacking := func(f formula) bool { return !given.Has(f) }
	if !derivation.Equal(conclusion.conclusion, step.conclusion.conclusion) || slices.ContainsFunc(conclusion.assumptions, lacking) {
		return false
	}
	for i, actual := range step.premises {
		if actual == nil {
			continue
		}
		premise := r.instanceOf(p.general.premises[i], values)
		unforeseen := func(f formula) bool { return lacking(f) && !has(premise.assumptions, f) }
		if !derivation.Equal(premise.conclusion, actual.conclusion) || !p.spelled && slices.ContainsFunc(actual.assumptions, unforeseen) {
			return false
		}
	}
	return true
}

// instanceOf fills a sequent of a general instance, and leaves out its schematic assumptions.
func (r *Reader) instanceOf(s *sequent, values environment) *sequent {
	filled := &sequent{conclusion: r.fill(s.conclusion, values)}
	for _, f := range s.assumptions {
		if !isSchematic(f) {
			filled.assumptions = append(filled.assumptions, r.fill(f, values))
		}
	}
	return filled
}

// spelledPlan returns the plan from the last proof of a rule that fits, or nil.
func (r *Reader) spelledPlan(rule *derivation.Rule, in inference) *plan {
	for _, m := range slices.Backward(r.system.Reading.Meanings) {
		if m.Rule != rule || m.Text == (derivation.Span{}) {
			continue
		}
		if p, fault := r.tryProof(m, in); fault == nil {
			p.spelled = true
			return p
		}
	}
	return nil
}

func (r *Reader) tryProof(m derivation.Meaning, in inference) (p *plan, fault error) {
	fault = attempt(func() { p = r.spell(passage{m.Source, m.Text}, in) })
	if fault != nil && !errors.Is(fault, ErrFaulty) {
		build.Fail(fault)
	}
	return p, fault
}

// checkProof refuses a proof that fits no case of its rule.
func (r *Reader) checkProof(m derivation.Meaning) {
	var first error
	for _, c := range m.Rule.Cases {
		if g := r.generalise(c); g != nil {
			p, fault := r.tryProof(m, g.inference)
			if p != nil {
				return
			}
			if first == nil {
				first = fault
			}
		}
	}
	if first != nil {
		build.Fail(first)
	}
	passage{m.Source, m.Text}.fail("one proof cannot serve %s: it must conclude a judgment that means a sequent, and have no dots", m.Rule.Name)
}

// concludesBaseType reports whether a conclusion is an atom that is the same in each step by a case.
func (r *Reader) concludesBaseType(c *derivation.Clause, conclusion *sequent) bool {
	f := conclusion.conclusion
	return f.Kind == derivation.Variable && r.metaNamed(c, f.Name) < 0
}

// metaNamed returns the place of the metavariable for which an atom stands, or -1.
func (r *Reader) metaNamed(c *derivation.Clause, atom string) int {
	return slices.IndexFunc(c.Metas, func(m *derivation.Term) bool { return m.Name == atom || r.atom(m.Name).Name == atom })
}

func (r *Reader) environment(c *derivation.Clause, values []*derivation.Term) environment {
	return func(name string) *derivation.Term {
		if i := r.metaNamed(c, name); i >= 0 {
			return values[i]
		}
		return nil
	}
}

func noValues(string) *derivation.Term { return nil }
