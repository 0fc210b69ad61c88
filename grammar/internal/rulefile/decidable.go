package rulefile

// The kernel finds the values of a clause's metavariables by matching, and
// never guesses one. This file rehearses that on the patterns alone: it marks
// what each would fix until nothing changes, and what is left is undecidable.

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
)

type known map[*derivation.Term]bool

// checkDecidable takes the patterns that are matched against given terms.
// Places has the text of each, then of each condition, then of the result.
func (b *builder) checkDecidable(clause *derivation.Clause, matched []*derivation.Term, places []lexer.Token) {
	if b.fault != nil {
		return
	}
	k := known{}
	for count := -1; count < len(k); {
		count = len(k)
		for _, p := range matched {
			k.match(p)
		}
		for _, c := range clause.Conditions {
			k.decide(c)
		}
	}
	// The innermost cause is a side condition, if there is one, so go backwards.
	for i, t := range slices.Backward(slices.Concat(matched, clause.Conditions)) {
		if m := k.missing(t); m != nil {
			b.fail(places[i], "undecidable", "this cannot be decided from a step, since nothing in the step fixes %s", m.Name)
		}
	}
	if clause.Result != nil {
		for _, m := range clause.Metas {
			if !k[m] && m.Sort.Kind != derivation.Names {
				b.fail(places[len(places)-1], "undecidable", "nothing on the left of this equation fixes %s", m.Name)
			}
		}
	}
}

func (k known) missing(p *derivation.Term) (meta *derivation.Term) {
	p.Walk(func(t *derivation.Term) bool {
		if meta == nil && t.Kind == derivation.Meta && !k[t] {
			meta = t
		}
		return meta == nil
	})
	return meta
}

func (k known) match(p *derivation.Term) {
	if p.Kind == derivation.Meta {
		k[p] = true
	}
	if p.Computed() {
		return
	}
	if p.Kind == derivation.Collection {
		rests := 0
		for _, part := range p.Args {
			if part.Sort == p.Sort && k.missing(part) != nil {
				if rests++; rests > 1 || part.Computed() {
					return
				}
			}
		}
	}
	for _, a := range p.Args {
		k.match(a)
	}
}

func (k known) decide(c *derivation.Term) {
	unknown := func(t *derivation.Term) bool { return k.missing(t) != nil }
	if slices.ContainsFunc(c.Inputs(), unknown) || c.Form.Operation == derivation.Equals && unknown(c.Args[0]) && unknown(c.Args[1]) {
		return
	}
	for _, a := range c.Args {
		k.match(a)
	}
}
