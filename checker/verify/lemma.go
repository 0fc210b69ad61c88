package verify

import (
	"strconv"

	"github.com/deriv/deriv/checker/internal/explain"
	"github.com/deriv/deriv/derivation"
)

// lemmas holds the labelled proofs so far. A proof joins only when it is
// finished with, so none can rest on itself or on a later one.
type lemmas struct {
	*Report
	earlier map[string]*Result
	labels  map[string]bool // of the whole file
	names   []string
}

// Misspellings are looked for among this many labels.
const mostSuggested = 200

func newLemmas(r *Report) *lemmas {
	l := &lemmas{Report: r, earlier: map[string]*Result{}, labels: map[string]bool{}}
	for _, p := range r.Document.Proofs() {
		l.labels[p.Name] = true
	}
	return l
}

func (l *lemmas) add(result *Result) {
	source, p := l.Document.Source, result.Proof
	if first := l.earlier[p.Name]; first != nil {
		line, _ := source.Position(first.Proof.Span.Start)
		l.Diagnostics = append(l.Diagnostics, source.Fault(p.Span, "duplicate-label", "the label %s is already used on line %s", p.Name, strconv.Itoa(line)))
		result.Verdict = Invalid
	} else if p.Name != "" {
		l.earlier[p.Name], l.names = result, append(l.names, p.Name)
	}
}

func (l *lemmas) cite(p *derivation.Proof, s *derivation.Step) {
	if l.Step(s) == Invalid {
		return
	}
	source, lemma := l.Document.Source, l.earlier[s.Lemma]
	var d *derivation.Diagnostic
	verdict := Invalid
	switch {
	case lemma == nil:
		d = source.Fault(s.RuleSpan, "unknown-lemma", "no earlier proof is labelled %s%s", s.Lemma, l.hint(p, s.Lemma))
	case lemma.Proof.System != p.System && lemma.Proof.System != nil:
		d = source.Fault(s.RuleSpan, "lemma-mismatch", "lemma %s is a proof in %s, not in %s", s.Lemma, lemma.System, p.System.Name)
	case s.Judgment.Open():
		return
	case lemma.Proof.Root.Judgment != nil && !derivation.Fills(s.Judgment, lemma.Proof.Root.Judgment):
		how, mark := explain.New(l.Document, p).Difference(s, lemma.Proof.Root.Judgment, "its conclusion")
		d = source.Report(derivation.Error, "lemma-mismatch", derivation.Phrase("lemma %s proves another judgment: ", s.Lemma)+how,
			mark, derivation.Mark{Span: lemma.Proof.Root.Span, Text: "the lemma proves this"})
	case lemma.Verdict == Valid:
		return
	default:
		verdict = lemma.Verdict
		d = source.Report(derivation.Note, "unproved-lemma", derivation.Phrase("this step rests on lemma %s, which is ", s.Lemma)+string(verdict), derivation.Mark{Span: s.RuleSpan})
	}
	l.steps[s], l.Diagnostics = verdict, append(l.Diagnostics, d.In(s))
}

func (l *lemmas) hint(p *derivation.Proof, name string) string {
	if name == p.Name {
		return "; a proof cannot cite itself"
	}
	if l.labels[name] {
		return "; move that proof above this one"
	}
	if nearest := derivation.Nearest(name, l.names[max(0, len(l.names)-mostSuggested):]); nearest != "" {
		return "; did you mean " + nearest + "?"
	}
	return ""
}
