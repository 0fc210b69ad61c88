package verify

import (
	"slices"

	"github.com/deriv/deriv/checker/internal/elaborate"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
)

// AsWritten reads the report's document again, with its abbreviations and
// definitions kept, and returns the verdict on each of that copy's steps.
func (r *Report) AsWritten() (*grammar.Document, map[*derivation.Step]Verdict) {
	options := r.options
	options.Budget = nil
	doc, verdicts := read(r.Document.Source, options, true), map[*derivation.Step]Verdict{}
	if len(r.Derivations) == 0 {
		return r.Document, verdicts
	}
	elaborate.Remove(doc, r.drawn.Figures)
	if r.Document.Markup != grammar.Plain {
		doc.Faults = r.Document.Faults
	}
	// The files of a project may have changed since they were checked.
	same := func(p *derivation.Proof, checked *Result) bool {
		return p.Root.Count() == checked.Steps || r.drawn.Spelt[checked.Proof]
	}
	if !slices.EqualFunc(doc.Proofs(), r.Derivations, same) {
		return r.Document, r.steps()
	}
	for i, p := range doc.Proofs() {
		if r.drawn.Spelt[r.Derivations[i].Proof] {
			p.Root = abbreviated(r.Derivations[i].Proof.Root, printer.Style{System: p.System})
		}
		checked := r.Derivations[i].Proof.Root.List()
		for j, s := range p.Root.List() {
			verdicts[s], s.Rule = (*r.Derivations[i].verdicts)[j], checked[j].Rule
		}
	}
	return doc, verdicts
}

// abbreviated returns a copy of a tree with the system's preferred abbreviations in its judgments.
func abbreviated(s *derivation.Step, style printer.Style) *derivation.Step {
	copied := *s
	copied.Judgment, copied.Premises = style.Abbreviated(s.Judgment), nil
	for _, p := range s.Premises {
		copied.Premises = append(copied.Premises, abbreviated(p, style))
	}
	return &copied
}
