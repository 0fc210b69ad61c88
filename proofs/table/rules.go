package table

// A rule's row is the translation of its most general instance: each
// metavariable stands for itself, and the premises are left open. Where a side
// condition ties metavariables together, a small instance stands in.

import (
	"errors"
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
	"github.com/deriv/deriv/proofs/internal/reading"
)

var instances = map[string]map[string]string{
	"Weak": {"Γ'": "Γ, x : +A", "P": "+T"},
	"Wk":   {"Γ'": "Γ, x : B", "Δ'": "Δ"},
	"Th":   {"Γ": "x : A, y : B", "Γ'": "x : A", "Δ": "", "Δ'": "", "M": "x", "t": "x"},
	"var":  {"Γ": "Γ{x : τ}"},
	"hole": {"Γ": "Γ{x : σ}", "ν": "{x/a}"},
	"habs": {"I": "{a : σ}"},
	"happ": {"I": "{a : σ}", "ρ": "{a/x}", "Γ'": "{x : σ}"},
}

// Rules returns a row for each typing rule of a system, beside its derivation
// in NK. For nk it returns each primitive rule beside its derivation in slc-bot.
func Rules(system *derivation.System) (t *render.Table, err error) {
	defer build.Catch(&err)
	logic := natural.New()
	reader, fromNK := newReader(system, logic), build.Known(system) == "nk"
	reader.ShowNegation = true
	t = &render.Table{Title: system.Name + " in NK", Columns: []render.Column{{Heading: "Typing rule"}, {Heading: "NK derivation"}}}
	if fromNK {
		t = &render.Table{Title: "NK in slc-bot", Columns: []render.Column{{Heading: "NK rule"}, {Heading: "slc-bot derivation"}}}
	}
	for _, rule := range system.Rules {
		if fromNK && len(rule.Cases[0].Conditions) > 0 {
			continue
		}
		step, general := instance(system, rule)
		style := printer.Style{System: system}
		left := render.Tree(style, step)
		if general {
			left = render.Case(style, rule.Name, rule.Cases[0])
		}
		proof, context := reader.Rule(step)
		image := &derivation.Proof{System: logic.System, Root: natural.Realizer{Logic: logic}.Realize(proof, context)}
		if fromNK {
			writer := reading.NewWriter()
			image = &derivation.Proof{System: writer.System, Root: writer.Derivation(proof, context)}
		}
		if err := build.Certify([]*derivation.Proof{{System: system, Root: step}, image}, true); err != nil {
			return nil, err
		}
		t.Rows = append(t.Rows, []render.Cell{left, render.Tree(printer.Style{System: image.System, Abbreviate: true}, image.Root)})
	}
	return t, nil
}

// instance returns a step for the first case of a rule, and whether it is the most general one.
func instance(system *derivation.System, rule *derivation.Rule) (step *derivation.Step, general bool) {
	c := rule.Cases[0]
	values := make([]*derivation.Term, len(c.Metas))
	for i, m := range c.Metas {
		values[i] = generic(system, m)
		if text, ok := instances[rule.Name][m.Name]; ok {
			var err error
			if values[i], err = grammar.NewNotation(system).Parse(m.Sort, &derivation.Source{Text: text}); err != nil {
				build.Fail(err)
			}
		}
	}
	step = &derivation.Step{Judgment: checker.Evaluate(c.Conclusion, values), Rule: rule.Name}
	for _, p := range c.Premises {
		step.Premises = append(step.Premises, &derivation.Step{Judgment: checker.Evaluate(p, values)})
	}
	if step.Judgment == nil || slices.Contains(step.Given(), nil) {
		build.Fail(errors.New("internal error: no instance of " + rule.Name))
	}
	return step, instances[rule.Name] == nil || len(c.Conditions) == 0 && rule.Name == "Weak"
}

// generic returns a term that is written as a metavariable is, and about which nothing else is known.
func generic(system *derivation.System, meta *derivation.Term) *derivation.Term {
	sort := meta.Sort
	if sort.Kind == derivation.Collections {
		return derivation.Collect(sort, derivation.Leaf(derivation.Schematic, sort, meta.Name))
	}
	if sort.Kind == derivation.Subset {
		sort = sort.Base
	}
	for _, names := range system.Sorts {
		if names.Kind == derivation.Names && sort.Has(names) {
			return derivation.Leaf(derivation.Variable, names, meta.Name)
		}
	}
	return derivation.Leaf(derivation.Reference, sort, meta.Name)
}
