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
	Claim    *claimDecl   `parser:"  @@"`
	Absurd   *lexer.Token `parser:"| 'consistency' @String"`
	Finished []quoted     `parser:"| 'finished' @@ ('|' @@)*"`
	Typing   []quoted     `parser:"| 'typing' @@ ('|' @@)*"`
	Steps    []quoted     `parser:"| 'steps' @@ ('|' @@)*"`
	Without  *withoutDecl `parser:"| @@"`
	Changing []name       `parser:"| 'changing' @@ (',' @@)*"`
}

// A quoted is a struct because participle keeps only the last capture in a []lexer.Token.
type quoted struct {
	Token lexer.Token `parser:"@String"`
}

type withoutDecl struct {
	Rules []name `parser:"'without' @@ (',' @@)*"`
	For   []name `parser:"('for' @@ (',' @@)*)?"`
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
	case line.Without != nil:
		b.readWithout(line.Without)
	case line.Typing != nil:
		p.Typing = b.judgmentsNamed(line.Typing)
	case line.Steps != nil:
		p.Steps = b.judgmentsNamed(line.Steps)
		for i, f := range p.Steps {
			if b.fault == nil && !f.Transition() {
				b.fail(line.Steps[i].Token, "bad-declaration", "a step must have the same kinds of part after its arrow as before, and begin with a term")
			}
		}
	}
	for _, text := range line.Finished {
		b.parser.Metas = nil
		if pattern := b.anyTerm(b.termSorts(), unquote(text.Token)); pattern != nil {
			p.Finished = append(p.Finished, &derivation.Clause{Conclusion: pattern, Metas: b.parser.Metas})
		}
	}
	for _, meta := range line.Changing {
		if b.needSort(meta.Token) != nil {
			p.Changing = append(p.Changing, meta.Token.Value)
		}
	}
}

func (b *builder) readClaim(d *claimDecl) derivation.Claim {
	return derivation.Claim{Property: derivation.Property(d.Denied + d.Property), Denied: d.Denied != "", Strategies: b.strategiesNamed(d.For)}
}

func (b *builder) readWithout(d *withoutDecl) {
	p := &b.system.Properties
	var rules []*derivation.Rule
	for _, n := range d.Rules {
		if rule := b.needRule(n.Token); rule != nil {
			rules = append(rules, rule)
		}
	}
	if d.For == nil {
		p.Without = append(p.Without, rules...)
		return
	}
	if p.WithoutUnder == nil {
		p.WithoutUnder = map[*derivation.Strategy][]*derivation.Rule{}
	}
	for _, strategy := range b.strategiesNamed(d.For) {
		if strategy != nil {
			p.WithoutUnder[strategy] = append(p.WithoutUnder[strategy], rules...)
		}
	}
}

func (b *builder) strategiesNamed(names []name) (strategies []*derivation.Strategy) {
	for _, n := range names {
		strategy := b.system.Strategy(n.Token.Value)
		if strategy == nil {
			b.fail(n.Token, "bad-declaration", "no strategy named %s is declared", n.Token.Value)
		}
		strategies = append(strategies, strategy)
	}
	return strategies
}

func (b *builder) judgmentsNamed(notations []quoted) (forms []*derivation.Form) {
	for _, written := range notations {
		text := written.Token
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
