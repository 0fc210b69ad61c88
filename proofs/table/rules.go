package table

import (
	"fmt"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/correspondence"
	"github.com/deriv/deriv/proofs/internal/natural"
	"github.com/deriv/deriv/proofs/translate"
)

// Rules returns a row for each typing rule of a system, beside its derivation in NK or the reason
// why it has none. For nk it returns each primitive rule beside its derivation in slc-bot.
func Rules(system *derivation.System) (t *render.Table, err error) {
	defer build.Catch(&err)
	logic := natural.New()
	reader, fromNK := correspondence.NewReader(system, logic), build.Known(system) == "nk"
	if reader == nil {
		return nil, fmt.Errorf("%w from %s to nk: its rule file has no `reading in nk`; `deriv rules` shows the rules alone", translate.ErrUnsupported, system.Name)
	}
	reader.ShowNegation = true
	t = &render.Table{Title: system.Name + " in NK", Columns: []render.Column{{Heading: "Typing rule"}, {Heading: "NK derivation"}}}
	if fromNK {
		t = &render.Table{Title: "NK in slc-bot", Columns: []render.Column{{Heading: "NK rule"}, {Heading: "slc-bot derivation"}}}
	}
	others := 0
	for _, rule := range system.Rules {
		switch {
		case !reader.Covers(rule):
			others++
		case !fromNK || len(rule.Cases[0].Conditions) == 0:
			t.Rows = append(t.Rows, ruleRow(reader, system, rule, fromNK))
		}
	}
	if others > 0 {
		t.Notes = append(t.Notes, render.Words(fmt.Sprintf("Rules about judgments that have no reading are left out: %d of %d.", others, len(system.Rules))))
	}
	return t, nil
}

func ruleRow(reader *correspondence.Reader, system *derivation.System, rule *derivation.Rule, toTerms bool) []render.Cell {
	style := printer.Style{System: system}
	left := render.Case(style, rule.Name, rule.Cases[0])
	counterpart, unread := reader.Counterpart(rule)
	switch {
	case unread != nil:
		return []render.Cell{left, render.Sentence(render.Words("Not read: " + unread.Error() + "."))}
	case counterpart.Finding != nil:
		return []render.Cell{left, finding(reader.System, counterpart.Finding)}
	case counterpart.Proof == nil:
		return []render.Cell{left, render.Sentence(render.Words("No one proof serves this rule, so each step by it is read alone."))}
	case counterpart.Example != nil:
		left = render.Tree(style, counterpart.Example)
	}
	image := &derivation.Proof{System: reader.System, Root: natural.Realizer{Logic: reader.Logic}.Realize(counterpart.Proof, counterpart.Context)}
	if toTerms {
		writer := correspondence.NewWriter()
		image = &derivation.Proof{System: writer.System, Root: writer.Derivation(counterpart.Proof, counterpart.Context)}
	}
	if err := build.Certify([]*derivation.Proof{image}, true); err != nil {
		build.Fail(err)
	}
	return []render.Cell{left, render.Tree(printer.Style{System: image.System, Abbreviate: true}, image.Root)}
}

// finding says that a rule has no counterpart, and shows it.
func finding(logic *derivation.System, f *correspondence.Finding) render.Cell {
	style := printer.Style{System: logic}
	parts, before := []render.Cell{render.Term(style, f.Principle), render.Words(" is not provable: it is false")}, " when "
	for _, atom := range derivation.Free(f.Principle).List() {
		parts, before = append(parts, render.Words(before), render.Term(style, atom), render.Words(fmt.Sprintf(" = %t", f.Values[atom.Name]))), ", "
	}
	return render.Sentence(parts...)
}
