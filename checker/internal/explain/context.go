package explain

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
)

// A wanted entry is one that a pattern for a context asks for, with the part of the pattern that does.
type wanted struct{ entry, from *derivation.Term }

// A survey compares a context with what the rule asks of it.
type survey struct {
	*scene
	whole, found *derivation.Term
	part         int
	wanted       []wanted
	loose        []*derivation.Term // patterns of entries whose values are not all known
	rest         bool               // some part may hold anything
}

func (s *scene) known(p *derivation.Term) bool {
	if p.Kind == derivation.Meta {
		return s.Values[p.Index] != nil
	}
	return !slices.ContainsFunc(p.Args, func(a *derivation.Term) bool { return !s.known(a) })
}

func (s *scene) context(p, found *derivation.Term, part int) finding {
	v := &survey{scene: s, whole: p, found: found, part: part}
	parts := p.Args
	if p.Kind != derivation.Collection {
		parts = []*derivation.Term{p}
	}
	for _, piece := range parts {
		value := s.kernel.Evaluate(piece, s.Values)
		switch {
		case !s.known(piece) && piece.Sort == p.Sort:
			v.rest = true
		case !s.known(piece):
			v.loose = append(v.loose, piece)
		case value == nil:
			return s.undefined(piece)
		case piece.Sort == p.Sort:
			for _, e := range value.Args {
				v.wanted = append(v.wanted, wanted{e, piece})
			}
		default:
			v.wanted = append(v.wanted, wanted{value, piece})
		}
	}
	if f, ok := v.overlap(); ok {
		return f
	}
	if found.Sort.Discipline == derivation.List && found.Sort.Entry.Role == derivation.TypeRole && len(parts) > 1 {
		return v.sequence()
	}
	if f, ok := v.misfit(); ok {
		return f
	}
	missing, extra := v.compare()
	if len(missing) > 0 {
		return v.lacks(missing, extra)
	}
	return v.surplus(extra)
}

// asks sets the whole collection against what the rule asks of it.
func (v *survey) asks() string {
	if v.NoHints && v.part > 0 {
		return v.rule + " needs another " + v.name() + " in " + v.where(v.part) + " than " + v.show(v.found)
	}
	return v.rule + " needs the " + v.name() + " of " + v.where(v.part) + " to be " + v.pattern(v.whole) + ", but it is " + v.show(v.found)
}

// sequence describes a list of formulas, in which an entry that is there may be in the wrong place.
func (v *survey) sequence() finding {
	message := v.asks()
	if missing, extra := v.compare(); len(missing) == 0 && (len(extra) == 0 || v.rest) {
		message += "; the order of entries matters in " + v.system.Name
	} else if slices.ContainsFunc(v.found.Args, func(e *derivation.Term) bool { return e.Kind == derivation.Schematic }) && len(v.loose) > 0 {
		message += "; a schematic context is not one entry"
	}
	return finding{"context-mismatch", message, marks(v.mark(v.found, v.part, ""))}
}

// misfit describes a collection that is all copies of one pattern, by its length or by an entry of another shape.
func (v *survey) misfit() (finding, bool) {
	parts := v.whole.Args
	if v.whole.Kind != derivation.Collection || slices.ContainsFunc(parts, func(p *derivation.Term) bool { return v.clause.Copies[p].Metas == nil }) || v.clause.Copies == nil {
		return finding{}, false
	}
	if n := len(v.found.Args); n != len(parts) && v.writtenFrom[v.clause] != nil && v.writtenFrom[v.clause].Repeats() {
		message := v.rule + " needs a premise for each entry of the " + v.name() + " in " + v.where(v.part) + ", which has " + strconv.Itoa(n) + ", but this step has " + strconv.Itoa(len(parts))
		return finding{"premise-count", message, marks(v.mark(v.found, v.part, ""))}, true
	}
	if len(parts) == 0 {
		return finding{}, false
	}
	guard, metas := v.found.Sort.Shape(parts[0])
	for _, e := range v.found.Args {
		sign, _ := derivation.Guarded(e.Name)
		fits := e.Kind == derivation.Schematic && sign == guard || e.Kind != derivation.Schematic && v.distance(parts[0], e, make([]*derivation.Term, len(v.clause.Metas))) == 0
		if metas != nil && !fits {
			message := v.rule + " needs each entry of the " + v.name() + " to be of the form " + v.outline(parts[0]) + ", but " + v.where(v.part) + " has " + v.show(e)
			return finding{"context-mismatch", message, marks(v.mark(e, v.part, "this is not"))}, true
		}
	}
	return finding{}, false
}

// overlap finds two parts whose union is undefined.
func (v *survey) overlap() (finding, bool) {
	entries := make([]*derivation.Term, len(v.wanted))
	for i, w := range v.wanted {
		entries[i] = w.entry
	}
	for _, p := range v.loose {
		if key := v.found.Sort.KeyOf(p); key != p && v.known(key) {
			for _, w := range v.wanted {
				if v.work.Equal(v.found.Sort.KeyOf(w.entry), v.kernel.Evaluate(key, v.Values)) && v.isBinder(w.entry) && !v.resembles(p, w.entry) {
					return v.clash(w.entry), true
				}
			}
		}
	}
	flaw := derivation.FindFlaw(v.work.Collect(v.found.Sort, entries...))
	if flaw == nil || flaw.Kind != derivation.RepeatedKey || !slices.Contains(entries, flaw.First) {
		return finding{}, false
	}
	first := v.wanted[slices.Index(entries, flaw.First)]
	second := v.wanted[slices.IndexFunc(v.wanted, func(w wanted) bool { return w.entry == flaw.Second && w != first })]
	if v.isBinder(first.entry) {
		if first.from.Sort != v.found.Sort {
			first = second
		}
		return v.clash(first.entry), true
	}
	key := v.show(v.found.Sort.KeyOf(first.entry))
	message := v.rule + " needs " + v.pattern(first.from) + " and " + v.pattern(second.from) + " to be disjoint, but both have " + key
	if v.found.Sort.Discipline.Idempotent() {
		message = v.rule + " needs " + v.show(second.entry) + " in " + v.where(v.part) + ", but " + key + " is already there as " + v.show(first.entry)
	}
	return finding{"context-mismatch", message, []derivation.Mark{v.cause(second, key+" is here"), v.cause(first, "and here")}}, true
}

func (v *survey) isBinder(entry *derivation.Term) bool {
	key := v.found.Sort.KeyOf(entry)
	return slices.ContainsFunc(v.binders(), func(x *derivation.Term) bool { return v.work.Equal(x, key) })
}

func (v *survey) resembles(p, entry *derivation.Term) bool {
	clause := &derivation.Clause{Conclusion: v.work.Instantiate(p, v.Values), Metas: v.clause.Metas}
	return v.kernel.Trace(clause, entry, nil, nil) == nil
}

func (v *survey) clash(entry *derivation.Term) finding { return v.binderClash(v.found.Sort, entry) }

// binderClash describes a binder that the context already has.
func (s *scene) binderClash(sort *derivation.Sort, entry *derivation.Term) finding {
	key := sort.KeyOf(entry)
	binders := s.binders()
	binder := binders[slices.IndexFunc(binders, func(x *derivation.Term) bool { return s.work.Equal(x, key) })]
	name, how := s.show(key), " at another type"
	if !sort.Discipline.Idempotent() {
		how = " again"
	}
	return finding{
		"binder-clash", "the context already has " + s.show(entry) + ", so " + s.rule + " cannot add " + name + how +
			"; rename the binder in the premise to a fresh name, such as " + s.Brief(s.work.Free(s.parts...).Fresh(key)),
		[]derivation.Mark{s.mark(binder, 0, "this binds "+name), s.mark(entry, 0, "but the context has it")},
	}
}

// repeatedBinder recognises a premise whose context is undefined because it adds a binder that was there.
func (s *scene) repeatedBinder() (finding, bool) {
	for _, premise := range s.parts[1:] {
		flaw := derivation.FindFlaw(premise)
		if flaw == nil || flaw.Kind != derivation.RepeatedKey {
			continue
		}
		key := flaw.In.Sort.KeyOf(flaw.First)
		if !slices.ContainsFunc(s.binders(), func(x *derivation.Term) bool { return s.work.Equal(x, key) }) {
			continue
		}
		for _, c := range s.parts[0].Args {
			if c.Kind == derivation.Collection && c.Sort == flaw.In.Sort && s.work.Lookup(c, key) != nil {
				return s.binderClash(c.Sort, s.work.Lookup(c, key)), true
			}
		}
	}
	return finding{}, false
}

func (v *survey) compare() (missing []wanted, extra []*derivation.Term) {
	index, used := v.work.Index(v.found), make([]bool, len(v.found.Args))
	for _, w := range v.wanted {
		at := index.Find(w.entry, func(i int) bool {
			return (!used[i] || v.found.Sort.Discipline.Idempotent()) && v.work.Equal(v.found.Args[i], w.entry)
		})
		switch {
		case at >= 0:
			used[at] = true
		case len(missing) == 0 || !v.found.Sort.Discipline.Idempotent() || !v.work.Equal(missing[0].entry, w.entry):
			missing = append(missing, w)
		}
	}
	for _, p := range v.loose {
		at := -1
		for i, e := range v.found.Args {
			if (at < 0 || used[at]) && (!used[i] || v.found.Sort.Discipline.Idempotent()) && v.resembles(p, e) {
				at = i
			}
		}
		if at < 0 {
			missing = append(missing, wanted{v.work.Instantiate(p, v.Values), p})
		} else {
			used[at] = true
		}
	}
	for i, e := range v.found.Args {
		if !used[i] {
			extra = append(extra, e)
		}
	}
	return missing, extra
}

// origin returns the part of the step that a wanted entry comes from.
func (v *survey) origin(w wanted) int {
	part := checker.Nowhere
	w.from.Walk(func(t *derivation.Term) bool {
		if t.Kind == derivation.Meta && v.Values[t.Index] != nil {
			part = v.Parts[t.Index]
		}
		return true
	})
	return part
}

func (v *survey) cause(w wanted, text string) derivation.Mark {
	if w.from.Sort != v.found.Sort && w.from.Kind != derivation.Meta {
		marks := v.valueMarks(w.from)
		marks[len(marks)-1].Text = text
		return marks[len(marks)-1]
	}
	return v.mark(w.entry, v.origin(w), text)
}

// name says which collection of the judgment this is.
func (v *survey) name() string {
	j := v.parts[max(v.part, 0)]
	var alike []*derivation.Term
	for i, a := range j.Args {
		if j.Form.Slots[i].Sort == v.found.Sort {
			alike = append(alike, a)
		}
	}
	switch at := slices.Index(alike, v.found); {
	case len(alike) == 2 && at >= 0:
		return v.found.Sort.Name + []string{" on the left", " on the right"}[at]
	case at < 0 && slices.Contains(j.Args, v.found):
		return j.Form.Slots[slices.Index(j.Args, v.found)].Sort.Name
	}
	return v.found.Sort.Name
}

// shared is name for a collection that several parts have, which need not have it on the same side.
func (v *survey) shared() string {
	if slices.ContainsFunc(v.parts, func(j *derivation.Term) bool { return j.Form != v.parts[0].Form }) || v.found.Sort.Role != derivation.ContextRole {
		return v.found.Sort.Name
	}
	return v.name()
}

// entry quotes a wanted entry.
func (v *survey) entry(w wanted) string {
	if w.entry.Pattern() {
		return v.pattern(w.from)
	}
	return v.show(w.entry)
}

// demand words what the rule asks of a context, up to the "but".
func (v *survey) demand(w wanted) string {
	switch {
	case w.from.Kind == derivation.Meta && w.from.Sort == v.found.Sort && v.whole == w.from && v.origin(w) != checker.Nowhere:
		return v.rule + " needs the same " + v.shared() + " throughout, but "
	case w.from.Sort == v.found.Sort:
		return v.rule + " needs the " + v.name() + " of " + v.where(v.part) + " to have " + v.show(w.entry) + ", but "
	}
	return v.rule + " needs " + v.entry(w) + " in the " + v.name() + ", but "
}

func (v *survey) lacks(missing []wanted, extra []*derivation.Term) finding {
	w, sort, here := missing[0], v.found.Sort, v.where(v.part)
	key, others := sort.KeyOf(w.entry), more(len(missing)-1)
	for _, e := range extra {
		if key != w.entry && v.work.Equal(sort.KeyOf(e), key) {
			message := v.demand(w) + here + " has " + v.show(e)
			if w.from == v.whole && !w.from.Computed() && v.origin(w) != checker.Nowhere {
				message += " where " + v.where(v.origin(w)) + " has " + v.show(w.entry)
			}
			return finding{"context-mismatch", message, []derivation.Mark{v.mark(e, v.part, "this should be "+v.entry(w)), v.cause(w, "to agree with this")}}
		}
	}
	if len(extra) == 1 && key != w.entry && v.isBinder(w.entry) {
		if name := sort.KeyOf(extra[0]); name.Kind == derivation.Variable && v.freeInTerm(name) {
			binders := v.binders()
			return v.capture(binders[slices.IndexFunc(binders, func(x *derivation.Term) bool { return v.work.Equal(x, key) })], name, extra[0], v.part)
		}
	}
	message := v.demand(w) + here + " lacks " + v.show(w.entry) + others
	if w.from.Kind != derivation.Meta || w.from.Sort != sort {
		message = v.demand(w) + here + " lacks it"
	}
	if v.clause.Copies[w.from].Metas != nil && w.entry == w.from {
		message = v.rule + " needs one more entry in the " + v.name() + " " + v.show(v.found)
	}
	if index := v.work.Index(v.found); index.Has(w.entry) {
		message = v.rule + " needs " + v.show(w.entry) + " once more in the " + sort.Name + " of " + here
	}
	lack := v.mark(v.found, v.part, "but "+here+" lacks it")
	if len(extra) > 0 && !v.rest {
		message += ", and has " + v.show(extra[0]) + " instead"
		lack = v.mark(extra[0], v.part, "but "+here+" has this")
	}
	text := "this is in " + v.where(v.origin(w))
	if w.from.Sort != sort {
		text = "this calls for " + v.entry(w)
	}
	places := marks(v.cause(w, text), lack)
	if v.part > 0 {
		lack.Text = strings.TrimPrefix(lack.Text, "but ")
		places = marks(lack, v.cause(w, "but "+text))
	}
	return finding{"context-mismatch", message + v.whyLacking(w), places}
}

// whyLacking tells why an entry may have seemed to be there, or where it is not, or returns "".
func (v *survey) whyLacking(w wanted) string {
	j := v.parts[max(v.part, 0)]
	if holder := v.parent(v.found, j); holder != nil && holder != j && v.origin(w) == v.part {
		return " in " + v.show(holder)
	}
	if len(v.parts) > 1 || w.entry.Pattern() {
		return ""
	}
	for _, e := range v.found.Args {
		switch {
		case e.Kind == derivation.Schematic && w.from.Sort != v.found.Sort:
			return "; " + v.show(e) + " is not defined, so nothing is known of what it has"
		case !v.work.Equal(e, w.entry) && v.occurs(w.entry, e):
			return "; it is only a part of " + v.show(e) + ", and an entry must match whole"
		case !v.work.Equal(e, w.entry) && v.occurs(e, w.entry):
			return "; " + v.show(e) + " is only a part of it, and an entry must match whole"
		}
	}
	return ""
}

// freeInTerm reports whether a name is free in the conclusion, outside its contexts.
func (s *scene) freeInTerm(name *derivation.Term) bool {
	return slices.ContainsFunc(s.parts[0].Args, func(a *derivation.Term) bool {
		return a.Kind != derivation.Collection && s.work.Free(a).Has(name)
	})
}

func more(n int) string {
	if n == 0 {
		return ""
	}
	return " (and " + strconv.Itoa(n) + " more)"
}

func (v *survey) surplus(extra []*derivation.Term) finding {
	here := v.where(v.part)
	if len(extra) == 0 || v.rest {
		message := v.asks()
		if v.found.Sort.Discipline == derivation.List {
			message += "; the order of entries matters in " + v.system.Name
		}
		return finding{"context-mismatch", message, []derivation.Mark{v.mark(v.found, v.part, "")}}
	}
	marks := []derivation.Mark{v.mark(extra[0], v.part, "this is in "+here)}
	message := v.rule + " allows nothing more in the " + v.name() + " of " + here + ", but it has the extra entry " + v.show(extra[0]) + more(len(extra)-1)
	if p := v.whole; p.Kind == derivation.Meta {
		there := v.where(v.Parts[p.Index])
		message = v.rule + " needs the same " + v.shared() + " throughout, but " + here + " has the extra entry " + v.show(extra[0]) + more(len(extra)-1)
		marks = append(marks, v.mark(v.Values[p.Index], v.Parts[p.Index], "but "+there+" lacks it"))
	}
	return finding{"context-mismatch", message, marks}
}
