package correspondence

// Types become formulas, and judgments sequents, by the templates of their forms.

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A sequent is what a judgment means. Its assumptions may be schematic.
type sequent struct {
	assumptions []formula
	conclusion  formula
}

// An Unread is the error for a form to which the reading gives no meaning.
type Unread struct {
	System *derivation.System
	// Notation is the form's, or the name of a sort that has no forms.
	Notation string
}

func (u *Unread) Error() string {
	return derivation.Phrase("the reading of %s gives no meaning to `%s`", u.System.Name, u.Notation)
}

// An environment gives the term that a name in a template stands for, or nil if the name is an atom.
type environment func(name string) *derivation.Term

func partsOf(t *derivation.Term) environment {
	return func(name string) *derivation.Term {
		if slot := slotNamed(t.Form, name); slot >= 0 {
			return t.Args[slot]
		}
		return nil
	}
}

// fill returns the instance of a template. A collection on the left of ⊃ gives one ⊃ for each entry.
func (r *Reader) fill(f formula, values environment) formula {
	if f.Kind == derivation.Variable {
		if value := values(f.Name); value != nil {
			return r.formula(value)
		}
	}
	if len(f.Args) == 0 {
		return f
	}
	left, right := f.Args[0], r.fill(f.Args[1], values)
	if build.Is(f, "A ⊃ B") && left.Kind == derivation.Variable {
		if value := values(left.Name); value != nil && value.Kind == derivation.Collection {
			return r.curried(r.members(value), right)
		}
	}
	return r.Make(f.Form.Notation, r.fill(left, values), right)
}

// curried returns a1 ⊃ ... ⊃ result.
func (r *Reader) curried(antecedents []formula, result formula) formula {
	for _, a := range slices.Backward(antecedents) {
		result = r.Implies(a, result)
	}
	return result
}

// members returns what the entries of a collection mean. Those of an unordered one come in the order of their keys.
func (r *Reader) members(collection *derivation.Term) []formula {
	entries := slices.Clone(collection.Args)
	if sort := collection.Sort; sort.Discipline != derivation.List {
		slices.SortStableFunc(entries, func(a, b *derivation.Term) int { return cmp.Compare(keyName(sort, a), keyName(sort, b)) })
	}
	for i, e := range entries {
		entries[i] = r.formula(e)
	}
	return entries
}

func keyName(collection *derivation.Sort, entry *derivation.Term) string {
	if entry.Kind == derivation.Schematic {
		return entry.Name
	}
	return collection.KeyOf(entry).Name
}

// formula returns what a type, an entry or a collection means.
func (r *Reader) formula(t *derivation.Term) formula {
	if r.formulas[t] == nil {
		r.formulas[t] = r.convert(t)
	}
	return r.formulas[t]
}

func (r *Reader) convert(t *derivation.Term) formula {
	switch {
	case t.Kind == derivation.Collection:
		return r.conjunction(r.members(t))
	case t.Kind == derivation.Integer:
		build.Fail(&Unread{r.system, t.Sort.Metas[0]})
	case t.Kind != derivation.Node:
		return r.atom(t.Name)
	case r.templates[t.Form] != nil:
		return r.fill(r.templates[t.Form].conclusion, partsOf(t))
	case isBaseType(t.Form):
		return r.atom(t.Form.Notation)
	}
	slot := typeOfEntry(t.Form)
	if slot < 0 {
		build.Fail(&Unread{r.system, t.Form.Notation})
	}
	return r.formula(t.Args[slot])
}

func (r *Reader) conjunction(parts []formula) formula {
	if len(parts) == 0 {
		return r.Not(r.Bottom)
	}
	all := parts[0]
	for _, part := range parts[1:] {
		all = r.And(all, part)
	}
	return all
}

// atom returns the propositional variable for a name, less any sigil.
func (r *Reader) atom(name string) formula {
	_, name = derivation.Guarded(name)
	return r.Atom(r.names.Carry(r.System, name))
}

func isBaseType(form *derivation.Form) bool {
	return len(form.Slots) == 0 && !strings.ContainsFunc(form.Notation, func(r rune) bool { return !unicode.IsLetter(r) })
}

// typeOfEntry returns the slot of T in a form such as x : T that is no type itself, or -1.
func typeOfEntry(form *derivation.Form) int {
	if form.Sort.Role == derivation.TypeRole || len(form.Slots) != 2 {
		return -1
	}
	if name, of := form.Slots[0].Sort, form.Slots[1].Sort; name.Kind != derivation.Names || of.Role != derivation.TypeRole {
		return -1
	}
	return 1
}

// sequent returns what a judgment means, or nil if its form has no template.
func (r *Reader) sequent(judgment *derivation.Term) *sequent {
	t := r.templates[judgment.Form]
	if t == nil {
		return nil
	}
	s := &sequent{conclusion: r.fill(t.conclusion, partsOf(judgment))}
	for _, a := range t.assumptions {
		if a.formula != nil {
			s.assumptions = append(s.assumptions, r.fill(a.formula, partsOf(judgment)))
			continue
		}
		for _, entry := range judgment.Args[a.slot].Args {
			s.assumptions = append(s.assumptions, r.assumed(entry, a.negated, judgment))
		}
	}
	return s
}

// assumed returns the assumption that an entry of a judgment's context makes.
func (r *Reader) assumed(entry *derivation.Term, negated bool, judgment *derivation.Term) formula {
	switch {
	case entry.Kind == derivation.Schematic && negated && r.ShowNegation:
		return derivation.Leaf(derivation.Schematic, r.Sort("Γ"), "¬"+entry.Name)
	case entry.Kind == derivation.Schematic:
		return derivation.Leaf(derivation.Schematic, r.Sort("Γ"), entry.Name)
	case r.isHole(entry):
		return r.openHole(entry.Args[1], judgment.Args[0])
	case negated:
		return r.Not(r.formula(entry))
	}
	return r.formula(entry)
}
