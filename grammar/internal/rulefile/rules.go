package rulefile

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
)

// readRules settles the names of the rules before it parses any, since a
// removed rule may use notation that is gone too.
func (b *builder) readRules() {
	owners := map[*declaration]*derivation.Rule{}
	sources := map[*derivation.Rule][]*derivation.Rule{}
	b.each(func(d *declaration) {
		switch {
		case d.Rule != nil:
			r := b.declareRule(d.Rule)
			owners[d] = r
			for _, from := range d.Rule.Derived {
				sources[r] = append(sources[r], b.needRule(from.Token))
			}
		case d.Reading != nil:
			b.nameRules(d.Reading)
		case d.Rename != nil:
			if r := b.needRule(d.Rename.From.Token); r != nil {
				r.Aliases = nil
				b.checkUnused(d.Rename.To.Token)
				r.Name = d.Rename.To.Token.Value
			}
		case d.Remove != nil:
			for _, name := range d.Remove.Rules {
				r := b.needRule(name.Token)
				b.system.Rules = slices.DeleteFunc(b.system.Rules, func(other *derivation.Rule) bool { return other == r })
			}
		}
	})
	b.each(func(d *declaration) {
		if r := owners[d]; slices.Contains(b.system.Rules, r) {
			r.Cases = append(r.Cases, b.readCase(d.Rule))
			r.DerivedFrom = nil
			for _, from := range sources[r] {
				r.DerivedFrom = append(r.DerivedFrom, from.Name)
			}
		}
	})
}

func (b *builder) needRule(name lexer.Token) *derivation.Rule {
	r := b.system.Rule(name.Value)
	if r == nil {
		b.fail(name, "unknown-rule", "no rule named %s is declared before this line", name.Value)
	}
	return r
}

func (b *builder) checkUnused(name lexer.Token) {
	same := func(other string) bool {
		return derivation.ASCIIRuleName(other) == derivation.ASCIIRuleName(name.Value)
	}
	if r := b.system.Rule(name.Value); r != nil && (same(r.Name) || slices.ContainsFunc(r.Aliases, same)) {
		b.fail(name, "duplicate-name", "there is already a rule named %s; write `or %s` to give it another case, or remove it first", name.Value, name.Value)
	}
	if name.Value == "lemma" || name.Value == "by" || name.Value == "?" || strings.ContainsAny(name.Value, "{};") {
		b.fail(name, "bad-declaration", "a step could not cite a rule named %s", name.Value)
	}
}

func (b *builder) declareRule(d *ruleDecl) *derivation.Rule {
	r := &derivation.Rule{Name: d.Name.Token.Value}
	if d.Another {
		r = b.needRule(d.Name.Token)
	} else {
		b.checkUnused(d.Name.Token)
		b.system.Rules = append(b.system.Rules, r)
	}
	for _, alias := range d.Aliases {
		if b.checkUnused(alias.Token); r != nil {
			r.Aliases = append(r.Aliases, alias.Token.Value)
		}
	}
	return r
}

func (b *builder) readCase(d *ruleDecl) *derivation.Clause {
	b.parser.Metas = nil
	clause := &derivation.Clause{}
	places := []lexer.Token{d.Conclusion}
	for i, p := range d.Premises {
		if p.Text.Value == derivation.Dots || p.Text.Value == "…" {
			if i == 0 || clause.Repeats() {
				b.fail(p.Text, "bad-declaration", "dots repeat the premise before them, and a rule can repeat only one")
			}
			clause.Premises = append(clause.Premises, derivation.Leaf(derivation.Reference, b.system.Judgments, derivation.Dots))
			continue
		}
		clause.Premises, places = append(clause.Premises, b.pattern(b.system.Judgments, p.Text)), append(places, p.Text)
	}
	clause.Conclusion = b.pattern(b.system.Judgments, d.Conclusion)
	places = b.readConditions(clause, d.Conditions, places)
	if b.checkDecidable(clause, judgments, places); b.fault == nil {
		b.assumeConventions(clause, d)
	}
	return clause
}
