package explain

// What is said of a refused step when no edit of it is the likely repair: it wants another rule, another premise, or one more step.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// anotherRuleFits reports whether the step is an instance of another rule. One that
// only rearranges contexts, as weakening does, fits by accident too often to count.
func (c *candidates) anotherRuleFits() bool {
	return slices.ContainsFunc(c.system.RulesFor(c.parts[0]), func(r *derivation.Rule) bool {
		return r != c.cited && !c.structural(r) && c.kernel.Check(r, c.parts[0], c.parts[1:])
	})
}

// structural reports whether a rule has premises, and asks for no form within its judgments.
func (e *Explainer) structural(r *derivation.Rule) bool {
	plain := true
	for _, c := range r.Cases {
		plain = plain && len(c.Premises) > 0
		for _, j := range append([]*derivation.Term{c.Conclusion}, c.Premises...) {
			e.work.Walk(j, func(t *derivation.Term) bool {
				plain = plain && (t == j || t.Kind != derivation.Node)
				return plain
			})
		}
	}
	return plain
}

// neededPremise gives the premise that the rest of the step calls for, if hints are allowed.
func (c *candidates) neededPremise() string {
	if c.NoHints || c.Mismatch == nil || c.Found == nil {
		return ""
	}
	part := c.Part
	if part <= 0 || c.needed[part] == nil {
		part = 1 + slices.IndexFunc(c.needed[1:], func(j *derivation.Term) bool { return j != nil })
	}
	if part == 0 {
		return ""
	}
	return "; for this conclusion " + c.where(part) + " would have to be " + c.show(c.needed[part])
}

// skipped recognises two steps that are written as one.
func (c *candidates) skipped() string {
	for i, j := range slices.Backward(c.needed) {
		if j == nil {
			continue
		}
		below, above, place := j, c.parts[i], "between this one and "+c.where(i)
		if i == 0 {
			below, above, place = c.parts[0], j, "below this one"
		}
		for _, rule := range c.system.RulesFor(below) {
			words := ""
			if c.kernel.Check(rule, below, []*derivation.Term{above}) {
				words = "; a step by " + c.RuleName(rule.Name) + " is missing " + place
				if !c.NoHints {
					words += ", with " + c.show(j) + " in the middle"
				}
			} else if side := c.sidePremise(rule, below, above); side != nil {
				words = "; a step by " + c.RuleName(rule.Name) + " may be missing " + place
				if !c.NoHints {
					words += ", if " + c.show(side) + " can be derived"
				}
			}
			if words != "" {
				return words
			}
		}
	}
	return ""
}

// sidePremise returns the judgment of another kind with which a rule such as subsumption leads from one judgment to another, or nil.
func (c *candidates) sidePremise(rule *derivation.Rule, below, above *derivation.Term) *derivation.Term {
	for _, clause := range rule.Cases {
		if len(clause.Premises) != 2 || clause.Dotted() || clause.Premises[1].Form == below.Form || !c.structural(rule) {
			continue
		}
		values := c.kernel.Complete(clause, make([]*derivation.Term, len(clause.Metas)), []*derivation.Term{clause.Conclusion, clause.Premises[0]}, []*derivation.Term{below, above})
		if values == nil {
			continue
		}
		if side := c.kernel.Evaluate(clause.Premises[1], values); side != nil && c.kernel.Check(rule, below, []*derivation.Term{above, side}) {
			return side
		}
	}
	return nil
}
