// Package table computes the tables that set typing derivations beside their
// readings in natural deduction. Each reading has passed the kernel.
package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/correspondence"
	"github.com/deriv/deriv/proofs/internal/natural"
)

// The columns that a table has only if some derivation in it has a reading.
const nkColumns = 2

// Steps returns a row for each step of a file's proofs, which must be valid. Premises come before
// their conclusion, and the numbers run through the file. With no reading there are no NK columns.
func Steps(proofs []*derivation.Proof) (t *render.Table, err error) {
	defer build.Catch(&err)
	s := &steps{
		Table: render.Table{Title: "NK correspondence", Columns: []render.Column{
			{Heading: "No."}, {Heading: "Judgment"}, {Heading: "Rule"},
			{Heading: "Premises"}, {Heading: "NK sequent"}, {Heading: "NK rules"},
		}},
		Realizer: natural.Realizer{Logic: natural.New(), Images: map[*derivation.Step]*derivation.Step{}},
		readers:  map[*derivation.System]*correspondence.Reader{}, lemmas: map[string]string{}, noted: map[string]bool{},
	}
	for _, p := range proofs {
		s.read(p)
		s.lemmas[p.Name] = s.add(printer.Style{System: p.System, Abbreviate: usesDerivedRules(p)}, p.Root)
	}
	if len(s.images) == 0 {
		s.Title, s.Columns = "Steps", s.Columns[:len(s.Columns)-nkColumns]
		for i, row := range s.Rows {
			s.Rows[i] = row[:len(s.Columns)]
		}
	}
	return &s.Table, build.Certify(s.images, false)
}

type steps struct {
	render.Table
	natural.Realizer
	readers map[*derivation.System]*correspondence.Reader
	images  []*derivation.Proof
	lemmas  map[string]string // the number of each one's last row
	noted   map[string]bool
}

// read finds the images of a proof's steps, if it has a reading.
func (s *steps) read(p *derivation.Proof) {
	if s.readers[p.System] == nil {
		s.readers[p.System] = correspondence.NewReader(p.System, s.Logic)
	}
	reader := s.readers[p.System]
	if reader == nil || derivation.StrategyOf(p.Root.Judgment) != nil {
		return
	}
	whole, unread := reader.Read(p)
	if unread != nil {
		s.note("Not read in NK: " + unread.Error() + ".")
		return
	}
	s.realize(p.Root, whole, p.Name)
	for step := range p.Root.All() {
		if s.Images[step] != nil {
			continue
		}
		if part, ok := reader.Part(whole, step); ok {
			s.realize(step, part, "")
		}
	}
}

func (s *steps) realize(step *derivation.Step, image correspondence.Image, name string) {
	// A function at the root is read from the side of terms, so its row includes any CNT.
	root := s.Realize(image.Proof, image.Context)
	s.Images[step] = root
	s.images = append(s.images, &derivation.Proof{Name: name, System: s.System, Root: root})
}

func (s *steps) note(text string) {
	if !s.noted[text] {
		s.noted[text] = true
		s.Notes = append(s.Notes, render.Words(text))
	}
}

// add adds the rows of a tree, and returns the number of the last.
func (s *steps) add(style printer.Style, step *derivation.Step) string {
	var numbers []string
	for _, p := range step.Premises {
		numbers = append(numbers, s.add(style, p))
	}
	rule := render.RuleNames(style.Justification(step))
	if step.Lemma != "" {
		rule, numbers = render.Words("lemma "+step.Lemma), []string{s.lemmas[step.Lemma]}
	}
	sequent, rules := render.Words(""), render.Words("")
	if image := s.Images[step]; image != nil {
		sequent, rules = render.Term(printer.Style{System: s.System}, image.Judgment), s.nkRules(style.System, step)
	}
	number := strconv.Itoa(len(s.Rows) + 1)
	s.Rows = append(s.Rows, []render.Cell{
		render.Words(number), render.Term(style, step.Judgment), rule, render.Words(strings.Join(numbers, ", ")), sequent, rules,
	})
	return number
}

// nkRules returns what leads from the images of a step's premises to its own.
func (s *steps) nkRules(system *derivation.System, step *derivation.Step) render.Cell {
	if step.Lemma != "" {
		return render.Words("lemma " + step.Lemma)
	}
	if f := s.readers[system].Finding(step); f != nil {
		s.note(system.Rule(step.Rule).Name + " has no counterpart in NK, so its instances are hypotheses.")
		return finding(s.System, f)
	}
	var above []*derivation.Step
	for _, p := range step.Premises {
		above = append(above, s.Images[p])
	}
	if slices.Contains(above, s.Images[step]) {
		return render.Words("(none)")
	}
	return render.RuleNames(rulesBetween(s.Images[step], above)...)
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
