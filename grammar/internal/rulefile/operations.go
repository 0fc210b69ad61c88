package rulefile

import (
	"strings"

	"github.com/deriv/deriv/derivation"
)

// addOperations adds the notation of the built-in side conditions, and of
// substitution, at each sort where they make sense. Where two read the same
// text, the earlier wins: i = j + k is arithmetic, not an equation of terms.
func (b *builder) addOperations() {
	conditions, anything := b.system.Conditions, b.anything
	for _, s := range b.system.Sorts {
		if s.Kind == derivation.Integers {
			b.operation(conditions, derivation.Sum, "_ = _ + _", s, s, s)
			b.operation(conditions, derivation.Difference, "_ = _ - _", s, s, s)
			b.operation(conditions, derivation.Product, "_ = _ * _", s, s, s)
			b.operation(conditions, derivation.Less, "_ < _", s, s)
			b.operation(conditions, derivation.NotLess, "_ ≥ _", s, s)
		}
	}
	for _, s := range b.system.Sorts {
		if len(s.Metas) == 0 || s.Kind == derivation.Subset {
			continue
		}
		b.operation(conditions, derivation.Equals, "_ = _", s, s)
		b.operation(conditions, derivation.Differs, "_ ≠ _", s, s)
		switch s.Kind {
		case derivation.Trees:
			b.operation(conditions, derivation.Rewrites, "_ ⇄ _ using _ ≡ _", s, s, s, s)
			f := b.operation(s, derivation.Substitute, "_[_/_]", s, anything, anything)
			f.Level, f.Slots[0].Level = highestLevel+1, highestLevel+1
		case derivation.Names:
			b.operation(conditions, derivation.IsFree, "_ ∈ fv(_)", s, anything)
			b.operation(conditions, derivation.NotFree, "_ ∉ fv(_)", s, anything)
		case derivation.Collections:
			b.addCollectionOperations(s)
		}
	}
	b.operation(conditions, derivation.Not, "not(_)", conditions)
	b.operation(conditions, derivation.Instance, "_ ≽ _", anything, anything)
	b.operation(conditions, derivation.Generalises, "_ generalises _ over _", anything, anything, anything)
}

func (b *builder) addCollectionOperations(s *derivation.Sort) {
	conditions, key := b.system.Conditions, s.KeySort()
	b.operation(conditions, derivation.Included, "_ ⊆ _", s, s)
	b.operation(conditions, derivation.InDomain, "_ ∈ dom(_)", key, s)
	b.operation(conditions, derivation.NotInDomain, "_ ∉ dom(_)", key, s)
	if key.Kind == derivation.Names {
		b.operation(conditions, derivation.Restricted, "_ = _ ↾ fv(_)", s, s, b.anything)
		b.operation(conditions, derivation.Scoped, "fv(_) ⊆ dom(_)", b.anything, s)
	}
	if s.Key >= 0 && len(s.Entry.Forms[0].Slots) == 2 {
		b.operation(conditions, derivation.Lookup, "_(_) = _", s, key, s.Entry.Forms[0].Slots[1-s.Key].Sort)
	}
}

// operation adds a form whose notation has a _ for each slot.
func (b *builder) operation(sort *derivation.Sort, op derivation.Operation, notation string, slots ...*derivation.Sort) *derivation.Form {
	f := &derivation.Form{Sort: sort, Operation: op, Notation: notation}
	for word := range strings.FieldsSeq(notation) {
		for space := len(f.Items) > 0; word != ""; space = false {
			n := strings.IndexAny(word+"_", "_()[]/")
			item := derivation.Item{Slot: len(f.Slots), Space: space}
			if n = max(n, 1); word[0] == '_' {
				f.Slots = append(f.Slots, derivation.Slot{Sort: slots[len(f.Slots)]})
			} else {
				item.Symbol = b.symbol(word[:n])
			}
			f.Items, word = append(f.Items, item), word[n:]
		}
	}
	sort.Forms = append(sort.Forms, f)
	return f
}
