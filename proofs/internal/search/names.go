package search

// Variables that the search invents are placeholders, whose names no text can
// have. They, and the unknowns that are left, get readable names at the end, in
// the order in which a reader meets them.

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

func (s *solver) placeholder(sort *derivation.Sort) term {
	s.placeholders++
	return derivation.Leaf(derivation.Variable, sort, "?"+strconv.Itoa(s.placeholders)+"?")
}

// typeVariables returns the sort of names that a sort of types has, or nil.
func (s *solver) typeVariables(sort *derivation.Sort) *derivation.Sort {
	for _, names := range s.system.Sorts {
		if sort.Role == derivation.TypeRole && names.Kind == derivation.Names && sort.Has(names) {
			return names
		}
	}
	return nil
}

func (s *solver) isType(sort *derivation.Sort) bool {
	return slices.ContainsFunc(s.system.Sorts, func(t *derivation.Sort) bool { return t.Role == derivation.TypeRole && t.Has(sort) })
}

type namer struct {
	*solver
	taken   map[string]bool
	tried   map[*derivation.Sort]int
	renamed map[string]term
	done    map[term]term
	// quoting keeps a ? for an unknown that no variable could stand for.
	quoting bool
}

func (s *solver) namer() *namer {
	return &namer{s, map[string]bool{}, map[*derivation.Sort]int{}, map[string]term{}, map[term]term{}, false}
}

// quoter returns a namer for messages.
func (s *solver) quoter() *namer {
	n := s.namer()
	n.quoting = true
	return n
}

// term returns t resolved, and with nothing unknown or invented left in it.
func (n *namer) term(t term) term {
	if t = n.head(t); n.done[t] != nil {
		return n.done[t]
	}
	result := t
	switch {
	case isUnknown(t) && n.quoting && (n.round == outlining || t.Sort.Role == derivation.TermRole && t.Sort.Kind != derivation.Names):
		result = derivation.Leaf(derivation.Unknown, t.Sort, "")
	case isUnknown(t):
		result = n.simplest(t.Sort, 0)
	case t.Kind == derivation.Variable && strings.HasPrefix(t.Name, "?"):
		if n.renamed[t.Name] == nil {
			n.renamed[t.Name] = n.name(t.Sort)
		}
		result = n.renamed[t.Name]
	case t.Pattern() || n.placeholders > 0:
		result = t.Map(n.term)
	}
	n.done[t] = result
	return result
}

// simplest returns the most general term of a sort: a new variable, if it has variables.
func (n *namer) simplest(sort *derivation.Sort, depth int) term {
	switch sort.Kind {
	case derivation.Collections:
		return derivation.Collect(sort)
	case derivation.Integers:
		return derivation.Leaf(derivation.Integer, sort, "0")
	}
	var best *derivation.Form
	for _, member := range n.system.Sorts {
		if sort.Has(member) && member.Kind == derivation.Names {
			return n.name(member)
		}
		for _, f := range member.Forms {
			if sort.Has(member) && f.Operation == derivation.Construct && f.Expansion == nil && (best == nil || len(f.Slots) < len(best.Slots)) {
				best = f
			}
		}
	}
	if best == nil || depth > len(n.system.Sorts) {
		if i := slices.IndexFunc(n.system.Sorts, func(m *derivation.Sort) bool { return m != sort && sort.Has(m) && m.Kind != derivation.Trees }); i >= 0 {
			return n.simplest(n.system.Sorts[i], depth)
		}
		build.Fail(errors.New("the goal leaves open " + derivation.Article(sort.Name) + ", and there is no simple one to put there"))
	}
	args := make([]term, len(best.Slots))
	for i, slot := range best.Slots {
		args[i] = n.simplest(slot.Sort, depth+1)
	}
	return derivation.New(best, args...)
}

func (n *namer) name(sort *derivation.Sort) term {
	letters := sort.Metas
	if n.isType(sort) || sort.Sigil != "" {
		letters = strings.Split("ABCDEFGH", "")
		if first := sort.Metas[0][0]; sort.Sigil != "" || 'a' <= first && first <= 'z' {
			letters = strings.Split("abcdefgh", "")
		}
	}
	for {
		i := n.tried[sort]
		n.tried[sort]++
		text := sort.Sigil + letters[i%len(letters)]
		if i >= len(letters) {
			text += strconv.Itoa(i / len(letters))
		}
		if !n.taken[text] && !n.Reserved[text] {
			n.taken[text] = true
			return derivation.Leaf(derivation.Variable, sort, text)
		}
	}
}
