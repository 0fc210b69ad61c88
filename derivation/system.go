// Package derivation is the data that the rest of deriv works on: the
// declaration of a system, terms and judgments, and trees of steps.
//
// A judgment, a context, a type and a rule's pattern are all a [Term]. Terms
// and systems never change once built, so goroutines may share them.
package derivation

import (
	"slices"
	"strings"
)

// A System is a calculus, as one rule file declares it.
type System struct {
	Name  string
	Title string
	// Source is the text of the rule file.
	Source string
	Sorts  []*Sort
	// Judgments and Conditions are the sorts of judgments and of side conditions.
	Judgments, Conditions *Sort
	// Symbols are the symbols and words that derivations may use.
	Symbols []*Symbol
	Rules   []*Rule
	// Strategies are the system's reduction relations, and Reductions, if there
	// are any, is the sort of the judgments about them.
	Strategies []*Strategy
	Reductions *Sort
	// Reading is nil if the system declares none.
	Reading *Reading
	// Properties say what testing is to look for.
	Properties Properties
	// Ordered means that a step gives its premises in the rule's order.
	Ordered bool
	// ASCII means that the system is printed in ASCII even when Unicode is asked for.
	ASCII bool
	// Warnings tell of declarations that are allowed, but are likely to be wrong.
	Warnings []*Diagnostic
	// Reread parses the text that was printed for a term, as it is written, or returns nil. It is
	// nil in a system whose precedences are known to give all the parentheses that are needed.
	Reread func(work *Meter, like *Term, text string) *Term
}

// Sort returns the sort that has the given metavariable, or nil.
func (s *System) Sort(metavariable string) *Sort {
	for _, sort := range s.Sorts {
		if slices.Contains(sort.Metas, metavariable) {
			return sort
		}
	}
	return nil
}

// Rule returns the rule with the given name or alias, in any spelling, or nil.
// Another letter case will do if only one rule fits it.
func (s *System) Rule(name string) *Rule { return s.ruleNamed(s.Rules, name) }

func (s *System) ruleNamed(rules []*Rule, name string) *Rule {
	for _, r := range rules {
		if r.Name == name {
			return r
		}
	}
	name = s.ASCIIRuleName(name)
	var similar []*Rule
	for _, r := range rules {
		for _, other := range append([]string{r.Name}, r.Aliases...) {
			if other = s.ASCIIRuleName(other); other == name {
				return r
			} else if strings.EqualFold(other, name) && !slices.Contains(similar, r) {
				similar = append(similar, r)
			}
		}
	}
	if len(similar) == 1 {
		return similar[0]
	}
	return nil
}

// A SortKind says what the terms of a sort are made of.
type SortKind uint8

// The kinds of sort.
const (
	Trees       SortKind = iota // built by the sort's forms
	Names                       // variables
	Integers                    // literals of any size
	Collections                 // contexts and the like
	Subset                      // the terms of another sort that match one of some patterns
)

// A Role tells messages and diffs what to call a sort's terms.
type Role string

// The roles of a sort.
const (
	TermRole    Role = "term"
	TypeRole    Role = "type"
	ContextRole Role = "context"
)

// A Discipline says when two collections are equal and when a union is defined.
type Discipline uint8

// The disciplines of a collection.
const (
	List        Discipline = iota // ordered; a later key shadows an earlier one
	Multiset                      // unordered; repeats count
	Set                           // unordered; repeats are dropped
	Map                           // a set with at most one entry for each key
	DisjointMap                   // a map in whose unions no key may come twice
	Renamer                       // an injective disjoint map, the identity or with no name on both sides
)

// Idempotent reports whether adding an entry that is present changes nothing.
func (d Discipline) Idempotent() bool { return d == Set || d == Map }

// Keyed reports whether a key has at most one entry.
func (d Discipline) Keyed() bool { return d >= Map }

// MaxSorts is the number of sorts that a system can have.
const MaxSorts = 64

// A Sort is a syntactic category, such as the types or the contexts of a system.
type Sort struct {
	// Name is what messages call one term of the sort.
	Name string
	// Metas are the metavariables that range over the sort.
	Metas []string
	Kind  SortKind
	Role  Role
	// Index is the sort's place in [System.Sorts].
	Index int
	// Members has bit i set if each term of the sort with index i is one of this sort too.
	Members uint64
	Forms   []*Form

	// Sigil starts each name of a sort of names, as ' starts ML's type variables.
	Sigil string
	// Bindable means that some form binds names of this sort.
	Bindable bool
	// NegativeLevel is the precedence of a negative integer, or 0 if there are none.
	NegativeLevel int
	// Decimal means that the literals have a point, as 2.5 has. There is no arithmetic on them.
	Decimal bool

	// Entry is the sort of a collection's entries.
	Entry      *Sort
	Discipline Discipline
	// Key is the slot that holds an entry's key, or -1 if the entry is its own.
	Key int
	// Braces, Spaced and ShowEmpty say how a collection is written: within { },
	// with no commas and never empty, and with ∅ when it is empty.
	Braces, Spaced, ShowEmpty bool
	// Separator, if set, stands between entries in place of a comma.
	Separator *Symbol
	// Schematic means that a derivation may write Γ, Δ or a metavariable of the sort for unknown entries.
	Schematic bool
	// Mixed means that the entries are of several forms, each of which declares its first name.
	// Distinct means that no two may declare one name.
	Mixed, Distinct bool
	// Update is the form σ[x ↦ n], if the sort has it.
	Update *Form

	// Base is the sort that a subset is part of, and Cases are its patterns.
	Base  *Sort
	Cases []*Clause
}

// Has reports whether each term of sort t is one of s too.
func (s *Sort) Has(t *Sort) bool { return s.Members&(1<<t.Index) != 0 }

// KeySort returns the sort of a collection's keys.
func (s *Sort) KeySort() *Sort {
	if s.Key < 0 {
		return s.Entry
	}
	return s.Entry.Forms[0].Slots[s.Key].Sort
}

// AtomLevel is the precedence of a term that never needs parentheses.
const AtomLevel = 1000

// A Form is one way to build a term of a sort, with its notation.
type Form struct {
	Sort *Sort
	// Notation is the form as the rule file writes it, such as "λx. M".
	Notation string
	Items    []Item
	Slots    []Slot
	// Level is the precedence; a higher level binds tighter.
	Level int
	// Prefix means that the form needs no parentheses as a last operand,
	// except in a form that is Strict.
	Prefix, Strict bool
	Binders        []Binder
	// LaTeX replaces the notation in LaTeX; $M in it stands for the slot M.
	LaTeX string

	// Expansion makes the form an abbreviation. Its metavariables are the
	// slots, in order, and then the binders that it introduces.
	Expansion *Clause
	// Preferred means that a term that fits the abbreviation is printed with it.
	Preferred bool

	// Strategy makes the form a judgment about reduction.
	Strategy *Strategy

	// Operation makes the form a computation, which only rules may use.
	Operation Operation
	// Equations define a [Function]. The first that fits applies.
	Equations []*Clause
	// Conversion is the strategy whose rules decide [Converts].
	Conversion *Strategy
	// Needs says in words when a function is defined or a predicate holds; $M
	// in it stands for the slot M.
	Needs string
}

// Fill expands a template such as [Form.LaTeX], with arg(i) for the slot i.
func (f *Form) Fill(template string, arg func(slot int) string) string {
	var b strings.Builder
	for {
		before, after, found := strings.Cut(template, "$")
		b.WriteString(before)
		if !found {
			return b.String()
		}
		slot := -1
		for i, s := range f.Slots {
			if strings.HasPrefix(after, s.Meta) && (slot < 0 || len(s.Meta) > len(f.Slots[slot].Meta)) {
				slot = i
			}
		}
		if template = after; slot < 0 {
			b.WriteByte('$')
			continue
		}
		b.WriteString(arg(slot))
		template = after[len(f.Slots[slot].Meta):]
	}
}

// Hypothetical reports whether a form of judgment begins with a context and ⊢, and has no other context.
func (f *Form) Hypothetical() bool {
	isContext := func(s Slot) bool { return s.Sort.Role == ContextRole && s.Sort.Kind == Collections }
	if len(f.Items) < 3 || f.Items[0].Symbol != nil || f.Items[1].Symbol == nil || f.Items[1].Symbol.Text != "⊢" || f.Expansion != nil {
		return false
	}
	return isContext(f.Slots[0]) && !slices.ContainsFunc(f.Slots[1:], isContext)
}

// Hypothetical reports whether a term, which may be nil, is a judgment of such a form.
func (t *Term) Hypothetical() bool { return t != nil && t.Kind == Node && t.Form.Hypothetical() }

// Transition reports whether a form of judgment is like t | μ ⟶ t' | μ': a term and any collections, and then the same again.
func (f *Form) Transition() bool {
	before, after := f.Slots[:len(f.Slots)/2], f.Slots[len(f.Slots)/2:]
	if len(before) == 0 || before[0].Sort.Kind != Trees || before[0].Sort.Role != TermRole {
		return false
	}
	stores := !slices.ContainsFunc(before[1:], func(s Slot) bool { return s.Sort.Kind != Collections })
	return stores && slices.EqualFunc(before, after, func(a, b Slot) bool { return a.Sort == b.Sort })
}

// Wraps returns the sort of a form's slot, if the form is written as nothing but that.
func (f *Form) Wraps() *Sort {
	if len(f.Items) != 1 || len(f.Slots) != 1 || f.Expansion != nil {
		return nil
	}
	return f.Slots[0].Sort
}

// WrittenLike reports whether two forms have the same symbols and slots in the same places.
func (f *Form) WrittenLike(g *Form) bool {
	return f == g || slices.EqualFunc(f.Items, g.Items, func(a, b Item) bool { return a.Symbol == b.Symbol })
}

// An Item is a piece of a notation: a symbol, or else the slot with index Slot.
type Item struct {
	Symbol *Symbol
	Slot   int
	// Space means that a space is printed before the item.
	Space bool
}

// A Slot is the place of one argument in a form.
type Slot struct {
	// Meta is the metavariable that stands there in the notation.
	Meta string
	Sort *Sort
	// Level is the lowest precedence that needs no parentheses there.
	Level int
}

// A Binder says that the name in one slot, or each key of the collection in
// it, is bound in the slots of Scope.
type Binder struct {
	Slot  int
	Scope []int
}

// A Symbol is a sign or reserved word with its spellings.
type Symbol struct {
	Text, ASCII, LaTeX string
	// Also lists further spellings that are read but never printed.
	Also []string
}

// Hat is the text of the symbol that is printed as an accent on the next name.
const Hat = "\u0302"

// Form returns the form that the rule file writes with a notation, or nil.
func (s *System) Form(notation string) *Form {
	for _, sort := range s.Sorts {
		for _, f := range sort.Forms {
			if f.Notation == notation {
				return f
			}
		}
	}
	return nil
}
