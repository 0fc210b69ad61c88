package explain

// A step with too many or too few premises.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
)

func (e *Explainer) count(step *derivation.Step, rule *derivation.Rule) *derivation.Diagnostic {
	s := e.scene(step)
	least := -1
	for _, c := range rule.Cases {
		c = c.For(len(c.Premises) - 2)
		if faults := e.distance(c.Conclusion, s.parts[0], make([]*derivation.Term, len(c.Metas))); least < 0 || faults < least {
			least, s.clause = faults, c
		}
	}
	wanted, given := len(s.clause.Premises), len(step.Premises)
	f := finding{"premise-count", s.rule + " needs " + premises(wanted) + ", but this step has " + strconv.Itoa(given), s.atRule()}
	offer := e.offer(step, rule, s.Style, least > 0)
	spare := s.spare(rule, wanted)
	switch {
	case spare >= 0:
		f.message += s.deletion(spare, wanted)
	case len(e.fitting(step, rule, s.Style)) > 0:
	case least > 0 || given > wanted:
		f.message += s.misgrouping()
	}
	if least == 0 && spare < 0 && offer == "" && !e.NoHints {
		f.message += s.missing(step.Given())
	}
	if spare < 0 {
		spare = wanted
	}
	if given > wanted {
		f.marks = append(f.marks, derivation.Mark{Span: step.Premises[spare].Span, Text: "one too many"})
	}
	f.message += offer
	return s.report(f)
}

func premises(n int) string {
	switch n {
	case 0:
		return "no premises"
	case 1:
		return "1 premise"
	}
	return strconv.Itoa(n) + " premises"
}

// spare returns the first premise to delete, if the step then checks: all of them, or just one. Otherwise it is -1.
func (s *scene) spare(rule *derivation.Rule, wanted int) int {
	given := s.steps[0].Given()
	if wanted == 0 && len(given) > 0 && s.kernel.Check(rule, s.parts[0], nil) {
		return 0
	}
	if len(given) != wanted+1 || wanted > mostPermuted {
		return -1
	}
	for i := range slices.Backward(given) {
		if s.kernel.Check(rule, s.parts[0], slices.Delete(slices.Clone(given), i, i+1)) {
			return i
		}
	}
	return -1
}

func (s *scene) deletion(spare, wanted int) string {
	switch {
	case wanted > 0:
		return "; the step checks without premise " + strconv.Itoa(spare+1)
	case len(s.steps[0].Premises) > 1:
		return "; the step checks as it stands, so delete them"
	}
	return "; the step checks as it stands, so delete the premise"
}

// missing says which premises of the rule the given ones do not account for.
func (s *scene) missing(given []*derivation.Term) string {
	unusable := func(j *derivation.Term) bool { return j == nil || j.Open() || j.Flawed() }
	if len(s.clause.Premises) == 0 || unusable(s.parts[0]) || slices.ContainsFunc(given, unusable) {
		return ""
	}
	patterns, terms := []*derivation.Term{s.clause.Conclusion}, []*derivation.Term{s.parts[0]}
	alone := s.fit(patterns, terms)
	if alone == nil {
		return ""
	}
	values, left := alone, slices.Clone(s.clause.Premises)
	for _, j := range given {
		terms = append(terms, j)
		at := slices.IndexFunc(left, func(p *derivation.Term) bool {
			values = s.fit(append(slices.Clone(patterns), p), terms)
			return values != nil
		})
		if at < 0 {
			return "; for this conclusion it takes " + s.instances(s.clause.Premises, alone)
		}
		patterns = append(patterns, left[at])
		left = slices.Delete(left, at, at+1)
	}
	return "; it lacks " + s.instances(left, values)
}

// fit returns values with which patterns match terms, or nil. Contexts that these alone do not divide up are overlooked.
func (s *scene) fit(patterns, terms []*derivation.Term) []*derivation.Term {
	if s.solve(patterns[:1], terms[:1]) != nil {
		return s.solve(patterns, terms)
	}
	values := make([]*derivation.Term, len(s.clause.Metas))
	for i, p := range patterns {
		if s.distance(p, terms[i], values) > 0 {
			return nil
		}
	}
	return values
}

// instances quotes premises of the rule, as far as some values fix them.
func (s *scene) instances(patterns, values []*derivation.Term) string {
	texts := make([]string, len(patterns))
	for i, p := range patterns {
		texts[i] = s.show(s.blanked(s.work.Instantiate(p, values)))
	}
	return strings.Join(texts, " and ")
}
