package explain

// The edits that a repair is made of, and how one is made in a judgment.

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
)

// An edit puts one term for another. Between collections it drops and adds
// entries, so that it applies to a neighbour's longer or shorter context too.
type edit struct{ old, new *derivation.Term }

// A change is edits that are made together, with the kind of mistake that they undo.
type change struct {
	kind  mistake
	edits []edit
}

type mistake uint8

const (
	slip          mistake = iota
	swapped               // two operands stand in each other's place
	bracketed             // parentheses are written in the wrong place
	regrouped             // parentheses are missing
	misreadName           // a word was read as a variable
	undefinedName         // a context's name was read as unknown entries
)

// misreading reports whether the text was right for what was meant, but was read as something else.
func (k mistake) misreading() bool { return k >= regrouped }

var ungrouped = strings.NewReplacer("(", "", ")", "", " ", "")

// classify returns the change that is one edit.
func (s *scene) classify(e edit) change {
	c := change{slip, []edit{e}}
	switch {
	case e.old.Kind == derivation.Collection:
		if s.undefinedIn(e) != nil {
			c.kind = undefinedName
		}
	case e.old.Kind != derivation.Node || e.new.Kind != derivation.Node:
	case e.old.Size() == e.new.Size() && ungrouped.Replace(s.Term(e.old)) == ungrouped.Replace(s.Term(e.new)):
		c.kind = regrouped
		if s.precedence(e.old, e.new) == "" {
			c.kind = bracketed
		}
	case e.old.Form == e.new.Form && len(e.old.Args) == 2 && s.work.Equal(e.old.Args[0], e.new.Args[1]) && s.work.Equal(e.old.Args[1], e.new.Args[0]):
		c.kind = swapped
	}
	return c
}

// undefinedIn returns the schematic context that an edit drops, if the root does not have it and no other takes its place.
func (e *Explainer) undefinedIn(ed edit) *derivation.Term {
	dropped := e.without(ed.old, ed.new)
	schematic := func(t *derivation.Term) bool { return t.Kind == derivation.Schematic }
	if len(dropped) != 1 || !schematic(dropped[0]) || slices.ContainsFunc(e.without(ed.new, ed.old), schematic) {
		return nil
	}
	if root := e.proof.Root.Judgment; root == nil || e.occurs(dropped[0], root) {
		return nil
	}
	return dropped[0]
}

func (e *Explainer) occurs(part, in *derivation.Term) (found bool) {
	e.work.Walk(in, func(t *derivation.Term) bool {
		found = found || e.work.Equal(t, part)
		return !found
	})
	return found
}

// without returns the entries of a that b lacks.
func (e *Explainer) without(a, b *derivation.Term) []*derivation.Term {
	index := e.work.Index(b)
	return slices.DeleteFunc(slices.Clone(a.Args), index.Has)
}

// extent measures how much an edit changes.
func (e *Explainer) extent(ed edit) int {
	if ed.old.Kind == derivation.Collection {
		n := 0
		for _, entry := range append(e.without(ed.old, ed.new), e.without(ed.new, ed.old)...) {
			n += entry.Size()
		}
		if n > 0 {
			return n
		}
	}
	return ed.old.Size() + ed.new.Size()
}

// apply returns what an edit makes of a whole term, or nil if it does not apply.
func (e *Explainer) apply(ed edit, t *derivation.Term) *derivation.Term {
	if e.work.Equal(t, ed.old) {
		return ed.new
	}
	if t.Kind != derivation.Collection || ed.old.Kind != derivation.Collection || t.Sort != ed.old.Sort {
		return nil
	}
	dropped, added := e.without(ed.old, ed.new), e.without(ed.new, ed.old)
	gone := e.work.Verbatim(t.Sort, dropped)
	if len(dropped)+len(added) == 0 || e.absent(gone, t) != nil {
		return nil
	}
	kept, at := e.without(t, gone), 0
	if len(added) > 0 {
		at = min(len(kept), slices.Index(ed.new.Args, added[0]))
	}
	return e.work.Collect(t.Sort, slices.Insert(kept, at, added...)...)
}

// So many occurrences in one judgment are also changed one at a time.
const mostOccurrences = 8

// variants returns a judgment with a change made at each occurrence, and then at each one alone.
func (e *Explainer) variants(j *derivation.Term, c change) []*derivation.Term {
	const everywhere = -1
	seen := 0
	var rewrite func(t *derivation.Term, only int) *derivation.Term
	rewrite = func(t *derivation.Term, only int) *derivation.Term {
		for _, ed := range c.edits {
			if made := e.apply(ed, t); made != nil {
				if seen++; only == everywhere || only == seen-1 {
					return made
				}
			}
		}
		args := slices.Clone(t.Args)
		for i, a := range t.Args {
			if made := rewrite(a, only); made == a || admits(t, i, made) {
				args[i] = made
			}
		}
		return e.work.With(t, args)
	}
	all := rewrite(j, everywhere)
	if all == j {
		return nil
	}
	found := []*derivation.Term{all}
	if n := seen; n > 1 && c.kind != misreadName {
		for only := range min(n, mostOccurrences) {
			seen = 0
			found = append(found, rewrite(j, only))
		}
	}
	return found
}

// admits reports whether a term may be an argument of a node, or an entry of a collection.
func admits(t *derivation.Term, at int, arg *derivation.Term) bool {
	if t.Kind == derivation.Collection {
		return t.Sort.Entry.Has(arg.Sort)
	}
	return fitsSlot(t.Form.Slots[at], arg)
}

func fitsSlot(slot derivation.Slot, arg *derivation.Term) bool {
	sort := slot.Sort
	for sort.Kind == derivation.Subset {
		sort = sort.Base
	}
	return sort.Has(arg.Sort)
}
