package explain

// The changes that are tried on a refused step. They come from the step, its
// rule and the system's notation, so they serve any system.

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/deriv/deriv/derivation"
)

type candidates struct {
	*scene
	cited *derivation.Rule
	// needed has, for each part of the step, the judgment that the other parts call for there, if they fix one.
	needed []*derivation.Term
	// present has the step's subterms, and derived those that the rule makes of them.
	present, derived []*derivation.Term
}

func (e *Explainer) candidates(step *derivation.Step, rule *derivation.Rule) *candidates {
	c := &candidates{scene: e.scene(partsOf(step)...), cited: rule, needed: make([]*derivation.Term, 1+len(step.Premises))}
	for _, part := range c.parts {
		e.work.Walk(part, func(t *derivation.Term) bool {
			c.present = c.including(c.present, t)
			return true
		})
	}
	if rule.Reduction == nil {
		if order := c.closest(rule); c.Mismatch != nil && len(order) == len(c.clause.Premises) {
			c.derive(order)
		}
	}
	return c
}

func (c *candidates) including(terms []*derivation.Term, t *derivation.Term) []*derivation.Term {
	if t == nil || t.Pattern() || slices.ContainsFunc(terms, func(u *derivation.Term) bool { return c.work.Equal(t, u) }) {
		return terms
	}
	return append(terms, t)
}

// derive works out each part of the step from the others.
func (c *candidates) derive(order []int) {
	patterns := make([]*derivation.Term, len(c.parts))
	patterns[0] = c.clause.Conclusion
	for i, at := range order {
		patterns[1+at] = c.clause.Premises[i]
	}
	for i, p := range patterns {
		values := c.solve(slices.Delete(slices.Clone(patterns), i, i+1), slices.Delete(slices.Clone(c.parts), i, i+1))
		if values == nil {
			continue
		}
		c.distance(p, c.parts[i], values)
		if j := c.kernel.Evaluate(p, values); j != nil && !c.invents(j) && c.checksWith(i, j) {
			c.needed[i] = j
		}
		c.work.Walk(p, func(piece *derivation.Term) bool {
			if t := c.kernel.Evaluate(piece, values); t != nil && !c.invents(t) {
				c.derived = c.including(c.derived, t)
			}
			return true
		})
	}
	if c.Pattern != nil && c.Found == nil {
		for _, a := range c.Pattern.Args {
			c.derived = c.including(c.derived, c.satisfying(a))
		}
	}
}

// solve returns values with which patterns of the clause match terms, and its side conditions hold if they can be decided.
func (s *scene) solve(patterns, terms []*derivation.Term) []*derivation.Term {
	for _, conditions := range [][]*derivation.Term{s.clause.Conditions, nil} {
		clause := *s.clause
		clause.Conditions = conditions
		if values := s.kernel.Complete(&clause, make([]*derivation.Term, len(clause.Metas)), patterns, terms); values != nil {
			return slices.Clone(values)
		}
	}
	return nil
}

// satisfying returns the value that a metavariable would need for the failed side condition to hold, or nil.
func (s *scene) satisfying(meta *derivation.Term) *derivation.Term {
	if meta.Kind != derivation.Meta {
		return nil
	}
	clause, values := *s.clause, slices.Clone(s.Values)
	clause.Conditions, values[meta.Index] = []*derivation.Term{s.Pattern}, nil
	if values = s.kernel.Complete(&clause, values, nil, nil); values == nil {
		return nil
	}
	return values[meta.Index]
}

// checksWith reports whether the step checks with a judgment for one of its parts.
func (c *candidates) checksWith(part int, j *derivation.Term) bool {
	parts := slices.Clone(c.parts)
	parts[part] = j
	return c.kernel.Check(c.cited, parts[0], parts[1:])
}

// all yields the changes, the likeliest first.
func (c *candidates) all(yield func(change) bool) {
	for _, change := range c.misreadNames() {
		if !yield(change) {
			return
		}
	}
	sources := []func(*derivation.Term) []*derivation.Term{c.regroupings}
	if c.cited.Reduction == nil {
		sources = append(sources, c.drawnFrom(c.derived), c.swaps, c.entries, c.drawnFrom(c.present), c.constants, c.otherOperators)
	}
	for _, source := range sources {
		for _, old := range c.present {
			for _, t := range source(old) {
				if c.work.Equal(old, t) {
					continue
				}
				x, y := c.difference(old, t)
				if (x.Kind == derivation.Collection) == (y.Kind == derivation.Collection) && c.writable(y) && !yield(c.classify(edit{x, y})) {
					return
				}
			}
		}
	}
}

// writable reports whether a term has a schematic context only as an entry. The kernel may put one for an entry's parts.
func (c *candidates) writable(t *derivation.Term) bool {
	sound := true
	c.work.Walk(t, func(part *derivation.Term) bool {
		schematic := slices.ContainsFunc(part.Args, func(a *derivation.Term) bool { return a.Kind == derivation.Schematic })
		sound = sound && (part.Kind == derivation.Collection || !schematic)
		return sound
	})
	return sound
}

// akin reports whether terms of two sorts can stand in one place.
func (c *candidates) akin(a, b *derivation.Sort) bool {
	return a == b || slices.ContainsFunc(c.system.Sorts, func(s *derivation.Sort) bool { return s.Has(a) && s.Has(b) })
}

func (c *candidates) drawnFrom(pool []*derivation.Term) func(*derivation.Term) []*derivation.Term {
	return func(old *derivation.Term) []*derivation.Term {
		c.work.Spend(len(pool))
		return slices.DeleteFunc(slices.Clone(pool), func(t *derivation.Term) bool {
			return !c.akin(old.Sort, t.Sort) || old.Kind == derivation.Schematic || t.Kind == derivation.Schematic
		})
	}
}

// built returns each term that a form makes of some arguments, and that could stand in place of old.
func (c *candidates) built(old *derivation.Term, args ...*derivation.Term) (terms []*derivation.Term) {
	for _, sort := range c.system.Sorts {
		if sort == c.system.Conditions || !c.akin(old.Sort, sort) {
			continue
		}
		for _, f := range sort.Forms {
			if t := c.build(f, args); t != nil {
				terms = append(terms, t)
			}
		}
	}
	return terms
}

// build applies a form, or returns nil if it does not take the arguments.
func (e *Explainer) build(f *derivation.Form, args []*derivation.Term) *derivation.Term {
	e.work.Spend(1)
	if f.Operation != derivation.Construct || !slices.EqualFunc(f.Slots, args, fitsSlot) {
		return nil
	}
	return e.work.Apply(f, args...)
}

func (c *candidates) constants(old *derivation.Term) []*derivation.Term {
	if len(old.Args) > 0 {
		return nil
	}
	return c.built(old)
}

func (c *candidates) otherOperators(old *derivation.Term) []*derivation.Term {
	if old.Kind != derivation.Node || len(old.Args) == 0 {
		return nil
	}
	return c.built(old, old.Args...)
}

func (c *candidates) swaps(old *derivation.Term) []*derivation.Term {
	if old.Kind == derivation.Node && len(old.Args) == 2 && len(old.Form.Binders) == 0 {
		if t := c.build(old.Form, []*derivation.Term{old.Args[1], old.Args[0]}); t != nil {
			return []*derivation.Term{t}
		}
	}
	return nil
}

// entries returns a collection with one entry dropped, and with one added.
func (c *candidates) entries(old *derivation.Term) (terms []*derivation.Term) {
	if old.Kind != derivation.Collection {
		return nil
	}
	for i := range old.Args {
		terms = append(terms, c.work.Collect(old.Sort, slices.Delete(slices.Clone(old.Args), i, i+1)...))
	}
	for _, t := range slices.Concat(c.derived, c.present) {
		if old.Sort.Entry.Has(t.Sort) {
			terms = append(terms, c.work.Collect(old.Sort, old, t))
		}
	}
	return terms
}

// So many words of one step are tried as constants together.
const mostMisread = 3

// misreadNames returns the ways to take words that were read as variables for the system's own.
func (c *candidates) misreadNames() (changes []change) {
	ways, words := [][]edit{nil}, 0
	for _, t := range c.present {
		if t.Kind == derivation.Node && len(t.Args) > 1 && t.Form.Items[0].Symbol == nil && c.wordy(t.Args[0]) {
			for _, meant := range c.built(t, t.Args[1:]...) {
				changes = append(changes, change{misreadName, []edit{{t, meant}}})
			}
		}
		if words == mostMisread || !c.wordy(t) {
			continue
		}
		words++
		for _, meant := range c.meanings(t) {
			for _, way := range ways {
				c.work.Spend(1 + len(way))
				if !slices.ContainsFunc(way, func(e edit) bool { return e.old == t || c.work.Equal(e.new, meant) }) {
					ways = append(ways, append(slices.Clone(way), edit{t, meant}))
				}
			}
		}
	}
	for _, way := range ways[1:] {
		changes = append(changes, change{misreadName, way})
	}
	return changes
}

// meanings returns what a word may have been meant for: a constant, a numeral that the rule calls for, or a term that has lost its spaces.
func (c *candidates) meanings(word *derivation.Term) []*derivation.Term {
	terms := c.built(word)
	for _, t := range c.drawnFrom(c.derived)(word) {
		if t.Kind == derivation.Integer || t.Kind == derivation.Node && t.Size() <= smallTerm && ungrouped.Replace(c.Term(t)) == word.Name {
			terms = append(terms, t)
		}
	}
	return terms
}

// wordy reports whether a term is a variable that looks like a word, and that nothing in the step binds or declares.
func (c *candidates) wordy(x *derivation.Term) bool {
	if x.Kind != derivation.Variable {
		return false
	}
	stem := derivation.Stem(derivation.GreekName(x.Name))
	if first, _ := utf8.DecodeRuneInString(stem); !unicode.IsLetter(first) || utf8.RuneCountInString(stem) < 2 {
		return false
	}
	return !slices.ContainsFunc(c.present, func(t *derivation.Term) bool {
		if t.Kind == derivation.Collection {
			entry := c.work.Lookup(t, x)
			return entry != nil && entry.Kind == derivation.Node
		}
		return slices.ContainsFunc(c.work.Bound(t), func(y *derivation.Term) bool { return c.work.Equal(x, y) })
	})
}
