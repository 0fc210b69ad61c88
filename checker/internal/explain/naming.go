package explain

// A message speaks of what the student wrote. It has none of the rule's letters,
// which may be the student's too, and none of the names that the kernel makes up.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// show quotes a term, with the step's own names where the kernel has renamed a binder.
func (s *scene) show(t *derivation.Term) string { return s.Brief(s.restored(t)) }

// pattern quotes a piece of the rule, with what is known put in and _ for the rest.
func (s *scene) pattern(p *derivation.Term) string {
	return s.show(s.blanked(s.work.Instantiate(p, s.Values)))
}

// outline quotes the form of a piece of the rule, with _ for each metavariable.
func (s *scene) outline(p *derivation.Term) string {
	style := s.Style
	style.AsWritten = true
	return style.Brief(s.blanked(p))
}

// blanked puts a blank for each metavariable: _, or ? in a system that has a use for _.
func (s *scene) blanked(p *derivation.Term) *derivation.Term {
	switch {
	case !p.Pattern():
		return p
	case p.Kind == derivation.Meta && p.Sort.Kind == derivation.Collections:
		return derivation.Leaf(derivation.Meta, p.Sort, "...")
	case p.Kind == derivation.Meta && slices.ContainsFunc(s.system.Symbols, func(symbol *derivation.Symbol) bool { return symbol.Text == "_" }):
		return derivation.Leaf(derivation.Meta, p.Sort, "?")
	case p.Kind == derivation.Meta:
		return derivation.Leaf(derivation.Meta, p.Sort, "_")
	case p.Kind == derivation.Collection:
		entries := make([]*derivation.Term, len(p.Args))
		for i, a := range p.Args {
			entries[i] = s.blanked(a)
		}
		return s.work.Verbatim(p.Sort, entries)
	}
	return s.work.Map(p, s.blanked)
}

// variables returns those of the step, bound and free.
func (s *scene) variables() *derivation.Variables {
	if s.written == nil {
		all := s.work.Free()
		for _, part := range s.parts {
			s.work.Walk(part, func(t *derivation.Term) bool {
				if t.Kind == derivation.Variable {
					all.Add(t)
				}
				return true
			})
		}
		s.written = all
	}
	return s.written
}

// invents reports whether a term has a variable that the step does not.
func (s *scene) invents(t *derivation.Term) (found bool) {
	s.work.Walk(t, func(x *derivation.Term) bool {
		found = found || x.Kind == derivation.Variable && !s.variables().Has(x)
		return !found
	})
	return found
}

// Only a term up to this size is quoted whole, so only there are names restored.
const largestRestored = 300

// restored puts for each made-up variable the step's own that it was named after, unless the term has that too.
func (s *scene) restored(t *derivation.Term) *derivation.Term {
	if t.Size() > largestRestored || !s.invents(t) {
		return t
	}
	var rename func(x *derivation.Term) *derivation.Term
	rename = func(x *derivation.Term) *derivation.Term {
		if x.Kind != derivation.Variable || s.variables().Has(x) {
			return s.work.Map(x, rename)
		}
		for _, own := range s.variables().List() {
			s.work.Spend(1)
			if own.Sort == x.Sort && derivation.Stem(own.Name) == derivation.Stem(x.Name) && !s.occurs(own, t) {
				return own
			}
		}
		return x
	}
	return rename(t)
}

// parent returns the term of which t is an argument, within another, or nil.
func (s *scene) parent(t, within *derivation.Term) (found *derivation.Term) {
	s.work.Walk(within, func(p *derivation.Term) bool {
		if found == nil && slices.Contains(p.Args, t) {
			found = p
		}
		return found == nil
	})
	return found
}

// describe says which piece of a part of the step a term is, such as "the left side of A → B".
func (s *scene) describe(t *derivation.Term, part int, noun string) string {
	j := s.parts[max(part, 0)]
	if t.Sort.Role == derivation.TypeRole && s.Pattern.Sort.Kind == derivation.Subset {
		noun = t.Sort.Name
	}
	p := s.parent(t, j)
	if p == j && t.Sort.Role == derivation.TypeRole {
		i := slices.IndexFunc(j.Form.Slots, func(slot derivation.Slot) bool { return slot.Sort.Role == derivation.TermRole })
		if i >= 0 && j.Args[i].Size() <= 2*smallTerm {
			return "the " + noun + " of " + s.show(j.Args[i])
		}
	}
	if p == nil || p == j || p.Kind != derivation.Node {
		return "the " + noun + " in " + s.where(part)
	}
	slot, whole := slices.Index(p.Args, t), s.show(p)
	if holder := s.parent(p, j); holder != nil && holder.Kind == derivation.Collection && holder.Sort.KeyOf(p) != p || s.shown(p) != p {
		return "the " + noun + " in " + whole
	}
	switch infix := operand(p, left) >= 0 && operand(p, right) >= 0; {
	case infix && slot == operand(p, left):
		return "the left side of " + whole
	case infix && slot == operand(p, right):
		return "the right side of " + whole
	case slot == operand(p, right) && len(s.work.BoundIn(p, slot)) > 0:
		return "the body of " + whole
	}
	return "the " + noun + " in " + whole
}

// renaming tells of a binder of the conclusion that the premises have under another name, or returns "".
func (s *scene) renaming() string {
	said := ""
	var walk func(p, t *derivation.Term)
	walk = func(p, t *derivation.Term) {
		if p.Kind != derivation.Node || p.Form != t.Form {
			return
		}
		for _, b := range p.Form.Binders {
			if meta, own := p.Args[b.Slot], t.Args[b.Slot]; meta.Kind == derivation.Meta && said == "" {
				if x := s.Values[meta.Index]; x != nil && s.variables().Has(x) && !s.work.Equal(x, own) {
					said = ", once its binder " + s.show(own) + " is renamed to " + s.show(x)
				}
			}
		}
		for i, a := range p.Args {
			walk(a, t.Args[i])
		}
	}
	walk(s.clause.Conclusion, s.parts[0])
	return said
}
