package rulefile

// These checks refuse notations on which the parser would loop, and the common
// ways in which two forms can claim the same text. No check can find every
// ambiguity; docs/reference/rule-files.md says how the rest are resolved.

import (
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
)

func (b *builder) checkNotations() {
	corners := notation.Corners(b.system)
	begins := func(whole, part *derivation.Sort) bool { return corners[whole.Index]&(1<<part.Index) != 0 }
	b.eachForm(func(f declaredForm) {
		solid := func(item derivation.Item) bool {
			return item.Symbol != nil || !notation.Nullable(f.Slots[item.Slot].Sort)
		}
		leading := notation.Leading(f.Form)
		recursive := slices.IndexFunc(leading, func(s *derivation.Sort) bool { return begins(s, f.Sort) })
		switch {
		case !slices.ContainsFunc(f.Items, solid):
			b.fail(f.decl.Notation, "conflicting-notation", "`%s` could be written as no text at all; add a symbol to it", f.Notation)
		case recursive < 0:
		case recursive > 0 || leading[0].Kind == derivation.Collections || !slices.ContainsFunc(f.Items[1:], solid):
			b.fail(f.decl.Notation, "conflicting-notation", "`%s` can begin with itself in a way that no precedence settles; add a bracket", f.Notation)
		case f.decl.Level == nil:
			b.fail(f.decl.Notation, "conflicting-notation", "`%s` can begin with itself, so it needs a precedence, such as left 5 or right 5", f.Notation)
		}
		for _, other := range b.forms {
			if other.Form == f.Form {
				break
			}
			if slices.Contains(other.Sort.Forms, other.Form) && b.together(f.Sort, other.Sort) {
				b.checkPair(f, other)
			}
		}
	})
}

// together reports whether terms of both sorts can stand in one place of a derivation.
func (b *builder) together(s, t *derivation.Sort) bool {
	return slices.ContainsFunc(b.system.Sorts, func(whole *derivation.Sort) bool {
		return whole != b.anything && whole.Has(s) && whole.Has(t)
	})
}

func (b *builder) checkPair(f, earlier declaredForm) {
	line, _ := earlier.source.Position(earlier.decl.Notation.Pos.Offset)
	place := "line " + strconv.Itoa(line)
	if earlier.source != f.source {
		place += " of " + earlier.source.Path
	}
	if sameText(f.Form, earlier.Form) {
		b.fail(f.decl.Notation, "conflicting-notation", "`%s` can be written exactly as `%s` on %s is", f.Notation, earlier.Notation, place)
	}
	// With a ∘ b grouping left and a • b right at one level, a • b ∘ c has two readings.
	if f.Level == earlier.Level && (groupsLeft(f) && groupsRight(earlier) || groupsRight(f) && groupsLeft(earlier)) {
		b.fail(f.decl.Notation, "conflicting-notation", "`%s` and `%s` on %s have one precedence but group in opposite directions", f.Notation, earlier.Notation, place)
	}
}

func groupsLeft(f declaredForm) bool { return f.decl.Fixity == "left" && f.Items[0].Symbol == nil }

func groupsRight(f declaredForm) bool {
	return (f.decl.Fixity == "right" || f.Prefix) && f.Items[len(f.Items)-1].Symbol == nil
}

// sameText reports whether two forms agree item by item: symbols that share a
// spelling, and slots whose sorts share a member or both have names.
func sameText(f, g *derivation.Form) bool {
	return slices.EqualFunc(f.Items, g.Items, func(x, y derivation.Item) bool {
		if x.Symbol == nil && y.Symbol == nil {
			s, t := f.Slots[x.Slot].Sort, g.Slots[y.Slot].Sort
			return s.Members&t.Members != 0 || s.Kind == t.Kind && s.Kind != derivation.Trees && s.Kind != derivation.Collections && s.Sigil == t.Sigil && s.Decimal == t.Decimal
		}
		return x.Symbol != nil && y.Symbol != nil && slices.ContainsFunc(spellings(x.Symbol), func(s string) bool {
			return slices.Contains(spellings(y.Symbol), s)
		})
	})
}

func spellings(s *derivation.Symbol) []string { return append([]string{s.Text, s.ASCII}, s.Also...) }
