package rulefile

// A reading names forms by their notations, and leaves what they mean as text.
// An inherited line about a form or rule that has since been removed is no fault.

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

type readingDecl struct {
	Logic lexer.Token `parser:"'in' @Word"`
	Lines []*struct {
		Form *formMeaning `parser:"  @@"`
		Rule *ruleMeaning `parser:"| 'rule' @@"`
	} `parser:"@@*"`
}

type formMeaning struct {
	Notation lexer.Token `parser:"@String"`
	Text     lexer.Token `parser:"'means' @String"`
}

type ruleMeaning struct {
	Name    name         `parser:"@@"`
	Proof   *lexer.Token `parser:"('means' @String)?"`
	Example []*struct {
		Meta  lexer.Token `parser:"@Word"`
		Value lexer.Token `parser:"@String"`
	} `parser:"('with' @@ (',' @@)*)?"`

	// rule is what the name meant where it was written.
	rule *derivation.Rule
}

const onlyLogic = "nk"

// nameRules finds the rules that a reading speaks of, among those declared so far.
func (b *builder) nameRules(d *readingDecl) {
	for _, line := range d.Lines {
		if line.Rule != nil {
			line.Rule.rule = b.needRule(line.Rule.Name.Token)
		}
	}
}

func (b *builder) readReading() {
	b.each(func(d *declaration) {
		if d.Reading == nil {
			return
		}
		if logic := d.Reading.Logic; logic.Value != onlyLogic {
			b.fail(logic, "bad-declaration", "a reading can only be in %s, not in %s", onlyLogic, logic.Value)
		}
		if b.system.Reading == nil {
			b.system.Reading = &derivation.Reading{Logic: onlyLogic}
		}
		for _, line := range d.Reading.Lines {
			if line.Form != nil {
				b.addFormMeaning(line.Form)
			} else {
				b.addRuleMeaning(line.Rule)
			}
		}
	})
}

func (b *builder) addMeaning(m derivation.Meaning) {
	m.Source, m.Inherited = b.source, b.source != b.own
	b.system.Reading.Meanings = append(b.system.Reading.Meanings, m)
}

func (b *builder) addFormMeaning(d *formMeaning) {
	wanted := strings.Join(strings.Fields(unquote(d.Notation).Value), " ")
	var notations []string
	found, abbreviation := false, false
	for _, f := range b.readableForms() {
		notation := strings.Join(strings.Fields(f.Notation), " ")
		if f.Expansion != nil {
			abbreviation = abbreviation || notation == wanted
			continue
		}
		notations = append(notations, `"`+notation+`"`)
		if notation == wanted {
			found = true
			b.addMeaning(derivation.Meaning{Form: f, Text: tokens.Span(unquote(d.Text))})
		}
	}
	switch {
	case found || b.source != b.own:
	case abbreviation:
		b.fail(d.Notation, "bad-declaration", "`%s` is an abbreviation, so it is read as what it stands for", wanted)
	default:
		b.fail(d.Notation, "bad-declaration", "no type, entry or judgment is declared as `%s`; write the notation as it is declared: %s", wanted, derivation.Alternatives(notations))
	}
}

// readableForms returns the forms of types, of the entries of collections, and of judgments.
func (b *builder) readableForms() (forms []*derivation.Form) {
	for _, sort := range b.system.Sorts {
		isEntry := slices.ContainsFunc(b.system.Sorts, func(s *derivation.Sort) bool { return s.Entry == sort })
		if sort.Role != derivation.TypeRole && sort != b.system.Judgments && !isEntry {
			continue
		}
		for _, f := range sort.Forms {
			if f.Operation == derivation.Construct && f.Strategy == nil {
				forms = append(forms, f)
			}
		}
	}
	return forms
}

func (b *builder) addRuleMeaning(d *ruleMeaning) {
	if !slices.Contains(b.system.Rules, d.rule) {
		return
	}
	m := derivation.Meaning{Rule: d.rule, Example: map[string]derivation.Span{}}
	if d.Proof != nil {
		m.Text = tokens.Span(unquote(*d.Proof))
	}
	if m.Text.Start == m.Text.End && d.Example == nil {
		b.fail(d.Name.Token, "bad-declaration", "a rule in a reading needs `means` and a proof, or `with` and an example")
	}
	for _, e := range d.Example {
		if !slices.ContainsFunc(d.rule.Cases[0].Metas, func(meta *derivation.Term) bool { return meta.Name == e.Meta.Value }) {
			b.fail(e.Meta, "undeclared-metavariable", "%s has no metavariable %s", d.rule.Name, e.Meta.Value)
		}
		m.Example[e.Meta.Value] = tokens.Span(unquote(e.Value))
	}
	b.addMeaning(m)
}
