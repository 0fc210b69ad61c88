// Package table computes the tables that set typing derivations beside their
// readings in natural deduction. Each reading has passed the kernel.
package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
	"github.com/deriv/deriv/proofs/internal/reading"
	"github.com/deriv/deriv/proofs/translate"
)

func newReader(system *derivation.System, logic *natural.Logic) *reading.Reader {
	reader := reading.NewReader(system, logic)
	if reader == nil {
		build.Fail(fmt.Errorf("%w from %s to nk; there is one from %s", translate.ErrUnsupported, system.Name, derivation.Alternatives(reading.Systems)))
	}
	return reader
}

// Steps returns a row for each step of a file's proofs, which must be valid.
// Premises come before their conclusion, and the numbers run through the file.
func Steps(proofs []*derivation.Proof) (t *render.Table, err error) {
	defer build.Catch(&err)
	s := &steps{
		Table: render.Table{Title: "NK correspondence", Columns: []render.Column{
			{Heading: "No."}, {Heading: "Judgment"}, {Heading: "Rule"},
			{Heading: "Premises"}, {Heading: "NK sequent"}, {Heading: "NK rules"},
		}},
		Realizer: natural.Realizer{Logic: natural.New(), Images: map[*derivation.Step]*derivation.Step{}},
		lemmas:   map[string]string{},
	}
	readers := map[*derivation.System]*reading.Reader{}
	var images []*derivation.Proof
	for _, p := range proofs {
		if derivation.StrategyOf(p.Root.Judgment) != nil {
			return nil, fmt.Errorf("%w of a reduction to nk", translate.ErrUnsupported)
		}
		if readers[p.System] == nil {
			readers[p.System] = newReader(p.System, s.Logic)
		}
		image := s.Realize(readers[p.System].Proof(p))
		// A function at the root is read from the side of terms, so its row includes any CNT.
		s.Images[p.Root] = image
		images = append(images, &derivation.Proof{Name: p.Name, System: s.System, Root: image})
		s.lemmas[p.Name] = s.add(printer.Style{System: p.System, Abbreviate: usesDerivedRules(p)}, p.Root)
	}
	return &s.Table, build.Certify(images, false)
}

type steps struct {
	render.Table
	natural.Realizer
	lemmas map[string]string // the number of each one's last row
}

// add adds the rows of a tree, and returns the number of the last.
func (s *steps) add(style printer.Style, step *derivation.Step) string {
	var numbers []string
	var above []*derivation.Step
	for _, p := range step.Premises {
		numbers, above = append(numbers, s.add(style, p)), append(above, s.Images[p])
	}
	image := s.Images[step]
	rule, rules := render.Words("lemma "+step.Lemma), render.Words("lemma "+step.Lemma)
	if step.Lemma != "" {
		numbers = []string{s.lemmas[step.Lemma]}
	} else if rule, rules = render.RuleNames(style.Justification(step)), render.Words("(none)"); !slices.Contains(above, image) {
		rules = render.RuleNames(rulesBetween(image, above)...)
	}
	number := strconv.Itoa(len(s.Rows) + 1)
	s.Rows = append(s.Rows, []render.Cell{
		render.Words(number), render.Term(style, step.Judgment), rule, render.Words(strings.Join(numbers, ", ")),
		render.Term(printer.Style{System: s.System}, image.Judgment), rules,
	})
	return number
}

// rulesBetween returns the rules that lead from some steps to one below them.
func rulesBetween(below *derivation.Step, above []*derivation.Step) []string {
	if slices.Contains(above, below) {
		return nil
	}
	var rules []string
	for _, p := range below.Premises {
		rules = append(rules, rulesBetween(p, above)...)
	}
	return append(rules, below.Rule)
}

// usesDerivedRules reports whether a proof is written with the abbreviations that such rules are about.
func usesDerivedRules(p *derivation.Proof) bool {
	for s := range p.Root.All() {
		if rule := p.System.Rule(s.Rule); rule != nil && len(rule.DerivedFrom) > 0 {
			return true
		}
	}
	return false
}
