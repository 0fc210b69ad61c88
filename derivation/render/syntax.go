package render

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// A syntaxLine is one line of the table of a system's syntax, such as
//
//	term   M, N ::= x | λx. M
type syntaxLine struct {
	name        string
	left, right []*derivation.Term
	sign        string // "::=", "=" or none
	words       string // before the right side
}

var disciplines = map[derivation.Discipline]string{
	derivation.List: "a list of ", derivation.Multiset: "a multiset of ", derivation.Set: "a set of ",
	derivation.Map: "a map of ", derivation.DisjointMap: "a disjoint map of ", derivation.Renamer: "a renamer of ",
}

func meta(sort *derivation.Sort, name string) *derivation.Term {
	return derivation.Leaf(derivation.Meta, sort, name)
}

// sample returns a form applied to its own metavariables, such as λx. M.
func sample(f *derivation.Form) *derivation.Term {
	args := make([]*derivation.Term, len(f.Slots))
	for i, slot := range f.Slots {
		args[i] = meta(slot.Sort, slot.Meta)
	}
	return derivation.New(f, args...)
}

// syntax returns the sorts of a system, then its judgments, then its abbreviations.
func syntax(system *derivation.System) []syntaxLine {
	var sorts, judgments, abbreviations []syntaxLine
	for _, sort := range system.Sorts {
		for _, f := range sort.Forms {
			if f.Expansion != nil {
				abbreviations = append(abbreviations, syntaxLine{name: "abbreviation", left: []*derivation.Term{sample(f)}, sign: "=", right: []*derivation.Term{f.Expansion.Conclusion}})
			} else if sort == system.Judgments && f.Operation == derivation.Construct {
				judgments = append(judgments, syntaxLine{name: "judgment", left: []*derivation.Term{sample(f)}})
			}
		}
		if len(sort.Metas) == 0 || sort.Kind == derivation.Integers && !used(system, sort) {
			continue
		}
		line := syntaxLine{name: sort.Name, right: alternatives(system, sort)}
		for _, name := range sort.Metas {
			line.left = append(line.left, meta(sort, name))
		}
		if len(line.right) > 0 {
			line.sign = "::="
		}
		if sort.Kind == derivation.Collections {
			line.words = disciplines[sort.Discipline]
		}
		sorts = append(sorts, line)
	}
	return slices.Concat(sorts, judgments, abbreviations)
}

// used reports whether a derivation can hold a term of a sort.
func used(system *derivation.System, sort *derivation.Sort) bool {
	return slices.ContainsFunc(system.Sorts, func(other *derivation.Sort) bool {
		return slices.ContainsFunc(other.Forms, func(f *derivation.Form) bool {
			return f.Operation == derivation.Construct && slices.ContainsFunc(f.Slots, func(slot derivation.Slot) bool { return slot.Sort.Has(sort) })
		})
	})
}

func alternatives(system *derivation.System, sort *derivation.Sort) []*derivation.Term {
	var terms []*derivation.Term
	switch {
	case sort.Kind == derivation.Collections && len(sort.Entry.Metas) > 0:
		return []*derivation.Term{meta(sort.Entry, sort.Entry.Metas[0])}
	case sort.Kind == derivation.Collections:
		return []*derivation.Term{sample(sort.Entry.Forms[0])}
	}
	for _, c := range sort.Cases {
		terms = append(terms, c.Conclusion)
	}
	for _, other := range system.Sorts {
		between := func(m *derivation.Sort) bool { return m != sort && m != other && sort.Has(m) && m.Has(other) }
		if other != sort && sort.Has(other) && !slices.ContainsFunc(system.Sorts, between) {
			terms = append(terms, meta(other, other.Metas[0]))
		}
	}
	for _, f := range sort.Forms {
		if f.Operation == derivation.Construct && f.Expansion == nil {
			terms = append(terms, sample(f))
		}
	}
	return terms
}

// equations returns the auxiliary definitions that the system's rules can reach.
func equations(system *derivation.System) []*derivation.Clause {
	var clauses []*derivation.Clause
	seen := map[*derivation.Form]bool{}
	var visit func(c *derivation.Clause)
	visit = func(c *derivation.Clause) {
		for _, p := range slices.Concat(c.Premises, c.Conditions, []*derivation.Term{c.Conclusion, c.Result}) {
			if p == nil {
				continue
			}
			p.Walk(func(t *derivation.Term) bool {
				if t.Computed() && !seen[t.Form] {
					seen[t.Form], clauses = true, append(clauses, t.Form.Equations...)
					for _, e := range t.Form.Equations {
						visit(e)
					}
				}
				return true
			})
		}
	}
	for _, r := range system.Rules {
		for _, c := range r.Cases {
			visit(c)
		}
	}
	for _, r := range rewrites(system) {
		visit(r.Clause)
	}
	return clauses
}
