package rulefile

// What deriv test is to look for. An inherited line about a form that has since been removed is no fault.

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
)

type propertiesDecl struct {
	Keyword lexer.Token     `parser:"@'properties':Keyword"`
	Lines   []*propertyLine `parser:"@@*"`
}

type propertyLine struct {
	Claim    *claimDecl    `parser:"  @@"`
	Absurd   *lexer.Token  `parser:"| 'consistency' @String"`
	Finished []lexer.Token `parser:"| 'finished' @String ('|' @String)*"`
	Typing   []lexer.Token `parser:"| 'typing' @String ('|' @String)*"`
	Steps    []lexer.Token `parser:"| 'steps' @String ('|' @String)*"`
	Without  []name        `parser:"| 'without' @@ (',' @@)*"`
	Changing []name        `parser:"| 'changing' @@ (',' @@)*"`
}

type claimDecl struct {
	Denied   string `parser:"( 'no' @('preservation' | 'progress' | 'determinism' | 'uniqueness' | 'consistency')"`
	Property string `parser:"| @('preservation' | 'progress' | 'determinism' | 'uniqueness')"`
	For      []name `parser:"  ('for' @@ (',' @@)*)? )"`
}

func (b *builder) readProperties() {
	b.each(func(d *declaration) {
		if d.Properties == nil {
			return
		}
		for _, line := range d.Properties.Lines {
			if b.readProperty(line); b.fault != nil && b.source != b.own {
				b.fault = nil
			}
		}
	})
}

func (b *builder) readProperty(line *propertyLine) {
	p := &b.system.Properties
	switch {
	case line.Claim != nil:
		p.Claims = append(p.Claims, b.readClaim(line.Claim))
	case line.Absurd != nil:
		text := unquote(*line.Absurd)
		absurd, err := notation.Compile(b.system, false).NewParser(notation.Meaning, len(text.Value)).Parse(b.system.Judgments, text.Value)
		if err != nil {
			b.fault = err.At(b.source, text.Pos.Offset)
			return
		}
		p.Absurd, p.Claims = append(p.Absurd, absurd), append(p.Claims, derivation.Claim{Property: derivation.Consistency})
	case line.Typing != nil:
		p.Typing = b.judgmentsNamed(line.Typing)
	case line.Steps != nil:
		p.Steps = b.judgmentsNamed(line.Steps)
		for i, f := range p.Steps {
			if b.fault == nil && !f.Transition() {
				b.fail(line.Steps[i], "bad-declaration", "a step must have the same kinds of part after its arrow as before, and begin with a term")
			}
		}
	}
	for _, text := range line.Finished {
		b.parser.Metas = nil
		if pattern := b.anyTerm(b.termSorts(), unquote(text)); pattern != nil {
			p.Finished = append(p.Finished, &derivation.Clause{Conclusion: pattern, Metas: b.parser.Metas})
		}
	}
	for _, n := range line.Without {
		if rule := b.needRule(n.Token); rule != nil {
			p.Without = append(p.Without, rule)
		}
	}
	for _, meta := range line.Changing {
		if b.needSort(meta.Token) != nil {
			p.Changing = append(p.Changing, meta.Token.Value)
		}
	}
}

func (b *builder) readClaim(d *claimDecl) derivation.Claim {
	claim := derivation.Claim{Property: derivation.Property(d.Denied + d.Property), Denied: d.Denied != ""}
	for _, n := range d.For {
		strategy := b.system.Strategy(n.Token.Value)
		if strategy == nil {
			b.fail(n.Token, "bad-declaration", "no strategy named %s is declared", n.Token.Value)
		}
		claim.Strategies = append(claim.Strategies, strategy)
	}
	return claim
}

func (b *builder) judgmentsNamed(notations []lexer.Token) (forms []*derivation.Form) {
	for _, text := range notations {
		wanted := strings.Fields(unquote(text).Value)
		at := slices.IndexFunc(b.system.Judgments.Forms, func(f *derivation.Form) bool {
			return f.Expansion == nil && slices.Equal(strings.Fields(f.Notation), wanted)
		})
		if at < 0 {
			b.fail(text, "bad-declaration", "no judgment is declared as `%s`; write the notation as it is declared", unquote(text).Value)
			continue
		}
		forms = append(forms, b.system.Judgments.Forms[at])
	}
	return forms
}
