package verify

import (
	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// findRules gives each step that was drawn with no label the first rule that fits it, and notes that.
func findRules(doc *grammar.Document) {
	if doc.Markup != grammar.LaTeX {
		return
	}
	for _, p := range doc.Proofs() {
		if p.System == nil {
			continue
		}
		kernel := checker.New(p.System)
		for s := range p.Root.All() {
			for _, rule := range p.System.RulesFor(s.Judgment) {
				if s.Unlabelled && s.Rule == "" && kernel.Check(rule, s.Judgment, s.Given()) {
					s.Rule = rule.Name
					note := doc.Source.Report(derivation.Note, "rule-found", "this step names no rule; "+rule.Name+" fits it", derivation.Mark{Span: s.Span})
					doc.Notes = append(doc.Notes, note.In(s))
				}
			}
		}
	}
}
