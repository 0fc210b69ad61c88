package correspondence

// A rule file gives each form a template: a formula of NK, in which the form's
// metavariables stand for what its parts mean.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/build"
)

// ErrFaulty is the error, wrapped with a located message, for a reading that cannot work.
var ErrFaulty = errors.New("faulty reading")

// A template is what a form means. Only that of a judgment has assumptions.
type template struct {
	assumptions []assumption
	conclusion  formula
}

// An assumption is a formula, or else the entries of a slot, which may be negated.
type assumption struct {
	formula formula
	slot    int
	negated bool
}

// A passage is a part of a rule file.
type passage struct {
	source *derivation.Source
	derivation.Span
}

func (p passage) text() string { return p.source.Text[p.Start:p.End] }

// part returns the bytes from one offset to another, without the spaces around them.
func (p passage) part(from, to int) passage {
	text := p.text()[from:to]
	start := p.Start + from + len(text) - len(strings.TrimLeftFunc(text, unicode.IsSpace))
	return passage{p.source, derivation.Span{Start: start, End: start + len(strings.TrimSpace(text))}}
}

// cut is [strings.Cut] at the first of some separators that the passage has.
func (p passage) cut(separators ...string) (before, after passage, found bool) {
	size := p.End - p.Start
	for _, separator := range separators {
		if at := strings.Index(p.text(), separator); at >= 0 {
			return p.part(0, at), p.part(at+len(separator), size), true
		}
	}
	return p.part(0, size), p.part(size, size), false
}

func (p passage) fail(message string, parts ...string) {
	build.Fail(fmt.Errorf("%w: %w", ErrFaulty, p.source.Fault(p.Span, "bad-declaration", message, parts...)))
}

// parse reads the passage as a term of a system.
func (p passage) parse(system *derivation.System, sort *derivation.Sort) *derivation.Term {
	t, err := grammar.NewNotation(system).Parse(sort, &derivation.Source{Text: p.text()})
	if fault, ok := errors.AsType[*derivation.Diagnostic](err); ok {
		_, at := fault.Source.Resolve(fault.Marks[0].Span)
		passage{p.source, derivation.Span{Start: p.Start + at.Start, End: p.Start + at.End}}.fail(fault.Message)
	}
	if t.Open() {
		p.fail("a reading cannot hold a ?")
	}
	return t
}

func (r *Reader) parseTemplate(m derivation.Meaning) *template {
	text := passage{m.Source, m.Text}
	if m.Form.Sort != r.system.Judgments {
		return &template{conclusion: r.parseFormula(text, m.Form)}
	}
	left, right, found := text.cut("⊢", "|-")
	if !found {
		text.fail("a judgment means a sequent, such as Γ ⊢ A")
	}
	t := &template{conclusion: r.parseFormula(right, m.Form)}
	for left.text() != "" {
		var item passage
		item, left, _ = left.cut(",")
		t.assumptions = append(t.assumptions, r.parseAssumption(item, m.Form))
	}
	return t
}

func (r *Reader) parseAssumption(item passage, form *derivation.Form) assumption {
	name := item.text()
	sign, rest, negated := item.cut("¬", "~")
	if negated && sign.text() == "" {
		name = rest.text()
	}
	if slot := slotNamed(form, name); slot >= 0 && form.Slots[slot].Sort.Kind == derivation.Collections {
		return assumption{slot: slot, negated: negated}
	}
	return assumption{formula: r.parseFormula(item, form)}
}

func slotNamed(form *derivation.Form, name string) int {
	return slices.IndexFunc(form.Slots, func(s derivation.Slot) bool { return s.Meta == name })
}

// parseFormula reads a formula about the parts of a form. A name that is no metavariable is an atom.
func (r *Reader) parseFormula(text passage, form *derivation.Form) formula {
	f := text.parse(r.System, r.Sort("A"))
	for _, name := range derivation.Free(f).List() {
		slot := slotNamed(form, name.Name)
		switch sort := r.system.Sort(derivation.Stem(name.Name)); {
		case sort != nil && slot < 0:
			text.fail("%s is not a part of `%s`", name.Name, form.Notation)
		case slot >= 0 && !r.meaningful(form.Slots[slot].Sort):
			text.fail("%s is %s, but only a type or a collection stands for a formula", name.Name, derivation.Article(sort.Name))
		}
	}
	return f
}

// meaningful reports whether the terms of a sort can stand for formulas.
func (r *Reader) meaningful(sort *derivation.Sort) bool {
	if sort.Kind == derivation.Subset {
		sort = sort.Base
	}
	if sort.Kind == derivation.Collections {
		return true
	}
	return slices.ContainsFunc(r.system.Sorts, func(s *derivation.Sort) bool { return s.Role == derivation.TypeRole && s.Has(sort) })
}
