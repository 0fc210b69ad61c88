package grammar

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
	"github.com/deriv/deriv/grammar/internal/repair"
)

// A Mender looks for small changes that make the judgments of one proof readable.
type Mender struct {
	source *derivation.Source
	system *derivation.System
	mender *repair.Mender
}

// A Repair is what a judgment that cannot be read may have been meant as.
type Repair struct {
	// Judgment is nil if the text has a form that the system lacks.
	Judgment *derivation.Term
	// Fault says what is wrong, and shows the mended text.
	Fault *derivation.Diagnostic
	// Fit is how well the judgment fits its derivation.
	Fit int
}

// Mender returns a mender for a proof of the document, which must have a system. It cannot be used once its work has run out.
func (d *Document) Mender(p *derivation.Proof, work *derivation.Meter) *Mender {
	return &Mender{d.Source, p.System, repair.New(d.settings[p].grammar, d.settings[p].scope, work)}
}

// Mend returns the likeliest of the repairs of a step's judgment that fit best, or nil. Fit gives a
// judgment from 0 up to best. A part that was left out is looked for in the judgments nearby.
func (m *Mender) Mend(step *derivation.Step, nearby []*derivation.Term, best int, fit func(*derivation.Term) int) *Repair {
	r, found := m.mender.Mend(m.source.Text[step.Span.Start:step.Span.End], repair.Setting{Fit: fit, Best: best, Nearby: nearby, Sorts: []*derivation.Sort{m.system.Judgments}})
	if !found {
		return nil
	}
	return &Repair{r.Judgment, repaired(r, m.source, step.Span.Start).In(step), r.Fit}
}

func repaired(r repair.Repair, source *derivation.Source, offset int) *derivation.Diagnostic {
	err := notation.Error{Span: r.Span, Message: r.Message}
	fault := err.At(source, offset)
	fault.Cause = r.Cause
	return fault
}

// The work that the repair of a definition may take, and the faults after which none is tried.
const definitionWork, mostMended = 1_000_000, 8

// faultyDefinition returns the fault of a definition's body, in the words of a repair if one is found.
func (r *reader) faultyDefinition(e derivation.Entry, p *notation.Parser, err *notation.Error) *derivation.Diagnostic {
	offset := e.Span.End - len(e.Definition.Text)
	fault := err.At(r.Source, offset)
	// A file is read many times while its systems are being chosen.
	if err.Limit || r.Assign != nil || len(r.Faults) > mostMended {
		return fault
	}
	setting := repair.Setting{Fit: func(*derivation.Term) int { return 0 }}
	for _, sort := range p.System().Sorts {
		if len(sort.Metas) > 0 && (sort.Kind == derivation.Trees || sort.Kind == derivation.Collections) {
			setting.Sorts = append(setting.Sorts, sort)
		}
	}
	r.Document.Budget.Spare(definitionWork, func(work *derivation.Meter) {
		if found, ok := repair.New(p.Grammar, p.Scope, work).Mend(e.Definition.Text, setting); ok {
			fault = repaired(found, r.Source, offset)
		}
	})
	return fault
}
