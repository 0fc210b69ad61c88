package infer

// The rules that an open step of a draft can take.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/search"
)

// A Choice is a rule, with the ways in which it applies to an open step, or else the reason why it does not.
type Choice struct {
	Rule string `json:"rule"`
	// ASCII is how the name is typed.
	ASCII string `json:"ascii"`
	Why   string `json:"why"`
	Ways  []Way  `json:"ways"`
}

// A Way is one use of a rule, such as on one of two conjunctions.
type Way struct {
	// Conclusion is the step's judgment, with whatever the rule tells of each ? in it.
	Conclusion string   `json:"conclusion"`
	Premises   []string `json:"premises"`

	solution search.Solution
}

// covers reports whether another way is this one, with perhaps more of it filled in.
func (w Way) covers(other Way) bool {
	mine, theirs := w.solution.Step, other.solution.Step
	return derivation.Fills(theirs.Judgment, mine.Judgment) && slices.EqualFunc(theirs.Given(), mine.Given(), derivation.Fills)
}

// Choices returns a choice for each rule about judgments like that of the open step at a place.
func (d *Draft) Choices(at int) ([]Choice, error) {
	s, err := d.openSpotAt(at)
	if err != nil {
		return nil, err
	}
	readings, choices := s.doc.Goals(s.proof, s.step), []Choice{}
	alike := func(c *derivation.Clause) bool {
		return slices.ContainsFunc(readings, func(j *derivation.Term) bool { return j.Kind == derivation.Unknown || j.Form == c.Conclusion.Form })
	}
	for _, rule := range s.proof.System.RulesFor(s.step.Judgment) {
		if rule.Reduction != nil || slices.ContainsFunc(rule.Cases, alike) {
			choices = append(choices, d.choice(s, rule))
		}
	}
	return choices, nil
}

// Choice is one of [Draft.Choices], for a rule by any of its names.
func (d *Draft) Choice(at int, name string) (Choice, error) {
	s, err := d.openSpotAt(at)
	if err != nil {
		return Choice{}, err
	}
	rule := s.proof.System.RuleFor(s.step.Judgment, name)
	if rule != nil {
		return d.choice(s, rule), nil
	}
	var names []string
	for _, r := range s.proof.System.RulesFor(s.step.Judgment) {
		names = append(names, r.Name)
	}
	if nearest := derivation.Nearest(name, names); nearest != "" {
		return Choice{}, errors.New(derivation.Phrase("%s has no rule %s; did you mean %s?", s.proof.System.Name, name, nearest))
	}
	return Choice{}, errors.New(derivation.Phrase("%s has no rule %s", s.proof.System.Name, name))
}

// Apply gives the open step at a place a rule and its premises, in one of the ways of its [Choice], counted from 0.
func (d *Draft) Apply(at int, rule string, way int) (string, error) {
	c, err := d.Choice(at, rule)
	switch {
	case err != nil:
		return "", err
	case c.Why != "":
		return "", errors.New(c.Why)
	case way < 0 || way >= len(c.Ways):
		return "", fmt.Errorf("%s has no such way to apply here; it has %d", c.Rule, len(c.Ways))
	}
	s, _ := d.spotAt(at) // it has just been found
	s.fillKnown(s.step, c.Ways[way].solution)
	s.fillStep(s.step, c.Ways[way].solution.Step)
	return d.spreadIn(applyEdits(d.text(), s.edits), s), nil
}

func (d *Draft) openSpotAt(at int) (spot, error) {
	s, err := d.spotAt(at)
	switch {
	case err != nil:
		return s, err
	case unread(s.step):
		return s, errors.New("this step cannot be read, so mend that first")
	case !isOpen(s.step):
		return s, errors.New("this step has its rule already")
	}
	// A fault in the steps around it is no reason against any rule.
	if _, err := s.outlines(s.top, nil); err != nil || d.Blank || derivation.StrategyOf(s.step.Judgment) != nil {
		s.top = s.step
	}
	return s, nil
}

func (d *Draft) choice(s spot, rule *derivation.Rule) Choice {
	c := Choice{Rule: s.style.RuleName(rule.Name), ASCII: s.proof.System.ASCIIRuleName(rule.Name), Ways: []Way{}}
	if s.forbids(rule) {
		c.Why = "the exercise may not use " + c.Rule
		return c
	}
	begun := s.step
	if len(s.step.Premises) > 0 {
		begun = nil
	}
	s.step.Rule = rule.Name
	outlines, err := s.outlines(s.top, begun)
	s.step.Rule = ""
	if err != nil {
		c.Why = err.Error()
		return c
	}
	kernel := checker.New(s.proof.System)
	for _, outline := range outlines {
		found := outline[s.step]
		whole := !slices.ContainsFunc(append(found.Step.Given(), found.Step.Judgment), (*derivation.Term).Open)
		if begun != nil && whole && !kernel.Check(rule, found.Step.Judgment, found.Step.Given()) {
			continue
		}
		if d.Blank {
			found = blank(s.step, found.Step)
		}
		way := Way{Conclusion: s.style.Term(found.Step.Judgment), Premises: []string{}, solution: found}
		for _, p := range found.Step.Premises {
			way.Premises = append(way.Premises, s.style.Term(p.Judgment))
		}
		if !slices.ContainsFunc(c.Ways, func(w Way) bool { return w.covers(way) }) {
			c.Ways = append(slices.DeleteFunc(c.Ways, way.covers), way)
		}
	}
	// A way whose premise is the step itself leads nowhere.
	if onward := slices.DeleteFunc(slices.Clone(c.Ways), func(w Way) bool { return slices.Contains(w.Premises, w.Conclusion) }); len(onward) > 0 {
		c.Ways = onward
	}
	if len(c.Ways) == 0 {
		c.Why = "a side condition of " + c.Rule + " does not hold here"
	}
	return c
}

// forbids reports whether the exercise in hand forbids a rule, or one that it is derived from.
func (f *filler) forbids(rule *derivation.Rule) bool {
	if f.proof.Exercise == nil || rule == nil {
		return false
	}
	named := func(name string) *derivation.Rule { return f.proof.System.RuleFor(f.proof.Root.Judgment, name) }
	reached := []*derivation.Rule{rule}
	for i := 0; i < len(reached); i++ {
		for _, name := range reached[i].DerivedFrom {
			if from := named(name); from != nil && !slices.Contains(reached, from) {
				reached = append(reached, from)
			}
		}
	}
	return slices.ContainsFunc(f.proof.Exercise.Without, func(name string) bool { return slices.Contains(reached, named(name)) })
}

// blank returns an open step with the rule that was found, and a ? for each part of each premise.
func blank(open, found *derivation.Step) search.Solution {
	step := &derivation.Step{Judgment: open.Judgment, Rule: found.Rule}
	for _, p := range found.Premises {
		outline := p.Judgment.Map(func(part *derivation.Term) *derivation.Term {
			return derivation.Leaf(derivation.Unknown, part.Sort, "")
		})
		step.Premises = append(step.Premises, &derivation.Step{Judgment: outline})
	}
	return search.Solution{Step: step}
}
