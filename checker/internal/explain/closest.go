package explain

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

// More premises than this are taken in their written order.
const mostPermuted = 4

// closest sets the scene's case and mismatch to those of the reading of the
// step that is nearest to being right, and returns its order of premises.
func (s *scene) closest(rule *derivation.Rule) (best []int) {
	least, premises := -1, s.parts[1:]
	for _, c := range s.cases(rule) {
		for _, order := range orders(len(premises)) {
			m := s.kernel.Trace(c, s.parts[0], premises, order)
			if m == nil {
				s.clause, s.Mismatch = c, nil
				return order
			}
			if s.system.Ordered && !slices.IsSorted(order) {
				continue
			}
			values := make([]*derivation.Term, len(c.Metas))
			faults := 2 * s.distance(c.Conclusion, s.parts[0], values)
			for i, p := range c.Premises[:min(len(c.Premises), len(order))] {
				faults += s.distance(p, premises[order[i]], values)
			}
			// Cases that differ by a condition such as α ≠ β are told apart by it.
			if m.Pattern != nil && m.Found == nil && m.Pattern.Form.Operation == derivation.Differs {
				faults += 2 + len(order)
			}
			if least < 0 || faults < least || faults == least && m.Progress > s.Progress {
				least, best, s.clause, s.Mismatch = faults, order, c, m
			}
		}
	}
	return best
}

// So many ways to write out the dots of one case are compared.
const mostWrittenOut = 30

// cases returns those of a rule's cases that take the step's premises, with their dots written out.
func (s *scene) cases(rule *derivation.Rule) (all []*derivation.Clause) {
	n := len(s.parts) - 1
	for _, c := range rule.Cases {
		if !c.Takes(n) {
			continue
		}
		known := len(all)
		for written := range s.work.WriteOut(c, n, []*derivation.Term{c.Conclusion}, s.parts) {
			if all = append(all, written); len(all) >= known+mostWrittenOut {
				break
			}
		}
		if len(all) == known {
			all = append(all, c.For(n))
		}
		for _, written := range all[known:] {
			s.writtenFrom[written] = c
		}
	}
	return all
}

// orders returns the permutations of n things, the identity first.
func orders(n int) [][]int {
	if n > mostPermuted {
		written := make([]int, n)
		for i := range written {
			written[i] = i
		}
		return [][]int{written}
	}
	all := [][]int{{}}
	for next := range n {
		var longer [][]int
		for _, order := range all {
			for at := next; at >= 0; at-- {
				longer = append(longer, slices.Insert(slices.Clone(order), at, next))
			}
		}
		all = longer
	}
	return all
}

// distance counts the places where a term does not fit a pattern, and gives
// metavariables their first values. It ignores renaming, unions and computations.
func (e *Explainer) distance(p, t *derivation.Term, values []*derivation.Term) int {
	e.work.Spend(1)
	args, fits := t.Args, p.Form == t.Form
	switch {
	case p.Kind == derivation.Meta && values[p.Index] == nil:
		if p.Sort.Kind != derivation.Subset && !p.Sort.Has(t.Sort) {
			return 1
		}
		values[p.Index] = t
		return 0
	case p.Kind == derivation.Meta:
		args, fits = nil, t.Kind == derivation.Collection || e.work.Equal(values[p.Index], t)
	case p.Kind == derivation.Collection || p.Computed():
		return 0
	case p.Kind != derivation.Node:
		args, fits = nil, e.work.Equal(p, t)
	case p.Form.Expansion != nil:
		args, fits = e.work.Abbreviates(p.Form, t)
	}
	if !fits {
		return 1 + len(p.Args)
	}
	faults := 0
	for i, a := range args {
		faults += e.distance(p.Args[i], a, values)
	}
	return faults
}

func (s *scene) disorder(order []int) finding {
	var numbers []string
	for _, i := range order {
		numbers = append(numbers, strconv.Itoa(i+1))
	}
	first := slices.IndexFunc(order, func(i int) bool { return order[i] != i })
	return finding{
		"premise-order", s.system.Name + " takes premises in the rule's order, so " + s.rule + " needs these in the order " + strings.Join(numbers, ", "),
		[]derivation.Mark{{Span: s.steps[1+order[first]].Span, Text: "this is out of place"}},
	}
}

// fitting returns the rules, other than one, of which a step is an instance.
func (e *Explainer) fitting(step *derivation.Step, except *derivation.Rule, style printer.Style) []string {
	var names []string
	for _, r := range e.system.RulesFor(step.Judgment) {
		if r != except && e.kernel.Check(r, step.Judgment, step.Given()) {
			names = append(names, style.RuleName(r.Name))
		}
	}
	return names
}

// offer names the rules that fit a step. Failing that, if the conclusion is
// what is wrong for the rule, it names those that are made for such a conclusion.
func (e *Explainer) offer(step *derivation.Step, cited *derivation.Rule, style printer.Style, byConclusion bool) string {
	if names := e.fitting(step, cited, style); len(names) > 0 {
		return "; " + derivation.Alternatives(names) + " would fit"
	}
	if !byConclusion {
		return ""
	}
	var names []string
	most := 0
	for _, r := range e.system.Rules {
		for _, c := range r.Cases {
			if r == cited || e.distance(c.Conclusion, step.Judgment, make([]*derivation.Term, len(c.Metas))) > 0 {
				continue
			}
			if n := specificity(c.Conclusion); n > most {
				most, names = n, []string{style.RuleName(r.Name)}
			} else if n == most && !slices.Contains(names, style.RuleName(r.Name)) {
				names = append(names, style.RuleName(r.Name))
			}
		}
	}
	if most == 0 || len(names) > 2 {
		return ""
	}
	return "; such a conclusion comes from " + derivation.Alternatives(names)
}

// specificity counts what a conclusion asks of a judgment besides its being one.
func specificity(conclusion *derivation.Term) int {
	n := 0
	for _, a := range conclusion.Args {
		a.Walk(func(t *derivation.Term) bool {
			if t.Computed() {
				return false
			}
			if t.Kind == derivation.Node || t.Kind == derivation.Meta && (t.Sort.Kind == derivation.Names || t.Sort.Kind == derivation.Integers) {
				n++
			}
			return t.Kind == derivation.Node
		})
	}
	return n
}

// UnknownRule explains a step that names no rule of the system.
func (e *Explainer) UnknownRule(step *derivation.Step) *derivation.Diagnostic {
	var names []string
	for _, r := range e.system.RulesFor(step.Judgment) {
		names = append(names, r.Name)
	}
	style := printer.Style{System: e.system, Work: e.work, ASCII: derivation.ASCIIRuleName(step.Rule) == step.Rule}
	fitting := e.fitting(step, nil, style)
	nearest := derivation.Nearest(step.Rule, fitting)
	if nearest == "" {
		nearest = style.RuleName(derivation.Nearest(step.Rule, names))
	}
	message := derivation.Phrase("%s has no rule %s", e.system.Name, step.Rule)
	if strategy := derivation.StrategyOf(step.Judgment); strategy != nil {
		message = derivation.Phrase("the strategy %s has no rule %s", strategy.Name, step.Rule)
	}
	if len(fitting) > 0 && !slices.Contains(fitting, nearest) {
		message += "; " + derivation.Alternatives(fitting) + " would fit"
	}
	if nearest != "" {
		message += "; did you mean " + nearest + "?"
	} else if len(fitting) == 0 {
		message += derivation.Phrase("; its rules are %s", style.RuleName(strings.Join(names, ", ")))
	}
	return e.source.Report(derivation.Error, "unknown-rule", message, derivation.Mark{Span: step.RuleSpan}).In(step)
}

// Unlabelled explains a step that names no rule and fits none, by the rule that comes closest.
func (e *Explainer) Unlabelled(step *derivation.Step) *derivation.Diagnostic {
	message := derivation.Phrase("this step names no rule, and no rule of %s with ", e.system.Name) + premises(len(step.Premises)) + " fits it"
	s := e.scene(partsOf(step)...)
	var nearest *derivation.Rule
	most := -1
	for _, r := range e.system.Rules {
		s.Mismatch = nil
		// A rule that is refused only by its side condition, as weakening is, comes near to every step.
		if s.closest(r); s.Mismatch == nil || s.Found == nil && specificity(s.clause.Conclusion) == 0 {
			continue
		}
		fit := s.Progress + 2*specificity(s.clause.Conclusion)
		if fit > most && e.distance(s.clause.Conclusion, s.parts[0], make([]*derivation.Term, len(s.clause.Metas))) == 0 {
			nearest, most = r, fit
		}
	}
	if offer := e.offer(step, nil, s.Style, true); offer != "" && (nearest == nil || specificity(nearest.Cases[0].Conclusion) == 0) {
		message, nearest = message+offer, nil
	}
	if nearest != nil {
		named := *step
		named.Rule = nearest.Name
		if d := e.Step(&named, nearest); d != nil {
			d.Message = message + "; the nearest is " + nearest.Name + ", and " + d.Message
			return d
		}
	}
	return e.source.Report(derivation.Error, "unknown-rule", message, derivation.Mark{Span: step.Span}).In(step)
}
