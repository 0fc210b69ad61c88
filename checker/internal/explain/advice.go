package explain

// The words for a repair.

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
)

// advise words the best repair, which may be nil, or else what the rule needs.
func (m *mender) advise(c *candidates, r *repair, d *derivation.Diagnostic) {
	step := c.steps[0]
	misreading := r != nil && r.kind.misreading() && r.broken == 0
	shared := r != nil && r.broken == 0 && len(r.mended) > 1
	if !misreading && !shared && c.anotherRuleFits() {
		return
	}
	if !misreading && !shared && (r == nil || r.revision[m.proof.Root] != nil || r.broken > 0) {
		if words := c.skipped(); words != "" {
			d.Message += words
			return
		}
	}
	if r == nil && d.Code != "side-condition" || r != nil && r.kind == bracketed && r.origin == step && !shared {
		d.Message += c.neededPremise()
	}
	if r == nil {
		d.Message += c.misgrouping()
		return
	}
	line := r.origin
	if r.kind.misreading() {
		line = slices.MinFunc(slices.Collect(maps.Keys(r.revision)), inOrder)
	}
	m.tell(c, r, line)
}

// tell puts a repair's advice in the first error that it mends, and gives them all one cause.
func (m *mender) tell(c *candidates, r *repair, line *derivation.Step) {
	mended := slices.DeleteFunc(slices.Clone(r.mended), func(s *derivation.Step) bool { return m.refused[s].Cause != "" })
	first := slices.MinFunc(mended, inOrder)
	d := m.refused[first]
	if plain, advised := m.plain[first]; advised && first != c.steps[0] {
		*d = plain
	}
	a := m.advice(c, r, line, first)
	if a.whole {
		d.Message = a.words
	} else if len(r.revision) > 1 || d.Marks[0] != a.mark {
		d.Message += "; " + a.words
	}
	m.lead(d, a, line)
	if len(mended) == 1 && a.cause == "" {
		return
	}
	cause := cmp.Or(a.cause, m.causeAt(line))
	m.told[cause] = true
	for _, s := range mended {
		m.refused[s].Cause = cause
	}
}

func inOrder(a, b *derivation.Step) int { return cmp.Compare(a.Span.Start, b.Span.Start) }

// contextCause is the cause that an undefined context is. In another proof it may be meant for other entries.
func (e *Explainer) contextCause(name *derivation.Term) string {
	return "context " + derivation.Excerpt(name.Name) + " at " + strconv.Itoa(e.proof.Root.Span.Start)
}

func (m *mender) causeAt(s *derivation.Step) string { return "step at " + strconv.Itoa(s.Span.Start) }

// lead makes a diagnostic begin on the line at fault.
func (m *mender) lead(d *derivation.Diagnostic, a advice, line *derivation.Step) {
	within := func(mark derivation.Mark) bool {
		return line.Span.Start <= mark.Span.Start && mark.Span.End <= line.Span.End
	}
	list := marks(a.mark)
	if !a.whole {
		if within(d.Marks[0]) {
			return
		}
		for _, mark := range slices.DeleteFunc(slices.Clone(d.Marks), within) {
			mark.Text = strings.TrimPrefix(mark.Text, "but ")
			list = append(list, mark)
		}
	}
	moved := m.source.Report(d.Severity, d.Code, d.Message, list...)
	d.Path, d.Line, d.Column, d.Marks = moved.Path, moved.Line, moved.Column, list
}

// Advice is what is said of a repair, and where.
type advice struct {
	words string
	mark  derivation.Mark
	// whole means that the words are the whole message, since the mismatch only follows from what they tell.
	whole bool
	// cause, if set, is shared with like mistakes elsewhere.
	cause string
}

// advice words a repair of a line, for the error of a step.
func (m *mender) advice(c *candidates, r *repair, line, step *derivation.Step) advice {
	s := m.scene(line)
	s.ASCII = c.ASCII
	e := r.edits[0]
	at := s.changed(s.parts[0], r.revision[line], r.change)
	switch r.kind {
	case misreadName:
		return s.misreadAdvice(r.edits, at)
	case undefinedName:
		return s.undefinedAdvice(e, at)
	case regrouped, bracketed:
		return c.groupingAdvice(r, s.mark(at, 0, ""))
	}
	number, _ := m.source.Position(line.Span.Start)
	where := "line " + strconv.Itoa(number)
	if part := slices.Index(partsOf(step), line); part >= 0 {
		where = partName(part, len(step.Premises))
	}
	if m.NoHints {
		return advice{words: "the fault is in " + where, mark: s.mark(at, 0, "look here")}
	}
	a := advice{mark: s.mark(at, 0, "this should be "+s.show(e.new))}
	old, meant := s.telling(e, r.revision[line])
	how := "with " + s.show(meant) + " in place of " + s.show(old) + " in " + where
	if r.kind == swapped {
		how = "with the order swapped in " + where + ", as " + s.show(e.new)
	}
	if e.old.Kind == derivation.Collection {
		dropped, added := s.without(e.old, e.new), s.without(e.new, e.old)
		switch {
		case len(dropped) == 0 && len(added) > 0:
			how, a.mark.Text = "with "+s.list(e.old.Sort, added)+" added to "+where, "this lacks "+s.list(e.old.Sort, added)
		case len(added) == 0 && len(dropped) > 0:
			how, a.mark.Text = "without "+s.list(e.old.Sort, dropped)+" in "+where, "this should not have "+s.list(e.old.Sort, dropped)
		}
	}
	a.words = "the step checks " + how
	if step == c.steps[0] && c.Mismatch != nil && c.Part == 0 && line != c.steps[0] && c.Found != nil && c.Found.Kind == derivation.Collection && !c.known(c.Pattern) {
		// The kernel read the premises first, and so missed in the conclusion what is wrong in them.
		a.whole, a.words = true, c.rule+" needs "+where+" to be "+s.show(r.revision[line])+", but it is "+s.show(s.parts[0])
	}
	if n := len(r.revision) - 1; n == 1 {
		a.words += ", and likewise in 1 more judgment"
	} else if n > 1 {
		a.words += ", and likewise in " + strconv.Itoa(n) + " more judgments"
	}
	return a
}

// telling returns an edit as it is best told: by the whole part of the judgment, if that has the old term more than once.
func (s *scene) telling(e edit, after *derivation.Term) (old, meant *derivation.Term) {
	before := s.parts[0]
	if len(s.variants(before, change{slip, []edit{e}})) < 2 || before.Form != after.Form {
		return e.old, e.new
	}
	for i, a := range before.Args {
		switch {
		case s.work.Equal(a, after.Args[i]):
		case old != nil:
			return e.old, e.new
		default:
			old, meant = a, after.Args[i]
		}
	}
	return cmp.Or(old, e.old), cmp.Or(meant, e.new)
}

func (s *scene) list(sort *derivation.Sort, entries []*derivation.Term) string {
	if len(entries) == 1 {
		return s.show(entries[0])
	}
	return s.show(s.work.Verbatim(sort, entries))
}

// changed returns the first part of a judgment that a change has altered.
func (s *scene) changed(before, after *derivation.Term, c change) *derivation.Term {
	edited := slices.ContainsFunc(c.edits, func(e edit) bool { return s.apply(e, before) != nil })
	if !edited && before.Form == after.Form && len(before.Args) == len(after.Args) {
		for i, a := range before.Args {
			if !s.work.Equal(a, after.Args[i]) {
				return s.changed(a, after.Args[i], c)
			}
		}
	}
	return before
}

func (s *scene) misreadAdvice(edits []edit, at *derivation.Term) advice {
	var said, names []string
	for _, e := range edits {
		name, meant := e.old, e.new
		if name.Kind == derivation.Node {
			name = name.Args[0]
		}
		names = append(names, name.Name)
		said = append(said, "`"+s.show(name)+"` is read as "+derivation.Article(name.Sort.Name)+", since it is not a word of "+s.system.Name+"; write "+s.show(meant))
	}
	slices.Sort(names)
	return advice{strings.Join(said, ". And "), s.mark(at, 0, ""), true, "name " + derivation.Excerpt(strings.Join(names, " "))}
}

func (s *scene) undefinedAdvice(e edit, at *derivation.Term) advice {
	name, added := s.show(s.undefinedIn(e)), s.without(e.new, e.old)
	words := name + " is not defined, so it stands for unknown entries; "
	switch {
	case len(added) == 0:
		words += "leave it out, since there are none here"
	case s.NoHints:
		words += "write the entries out, or add a line `define " + name + " = ...`"
	default:
		entries := s.list(e.old.Sort, added)
		words += "write " + entries + ", or add the line `define " + name + " = " + entries + "`"
	}
	return advice{words, s.mark(at, 0, ""), true, s.contextCause(s.undefinedIn(e))}
}

// Parentheses are shown to this depth.
const groupingDepth = 3

func (c *candidates) groupingAdvice(r *repair, at derivation.Mark) advice {
	read, meant := r.edits[0].old, r.edits[0].new
	fits := "the step fits "
	if r.origin == c.steps[0] && len(c.steps) > 2 {
		fits = "the premises fit "
	} else if r.origin == c.steps[0] && len(c.steps) == 2 {
		fits = "the premise fits "
	}
	reason := c.precedence(read, meant)
	if reason == "" {
		at.Text = "these parentheses say otherwise"
		return advice{words: fits + c.grouped(meant, groupingDepth) + ", which is grouped differently from " + c.show(read), mark: at}
	}
	at.Text = "this is " + c.grouped(read, groupingDepth)
	words := c.show(read) + " is read as " + c.grouped(read, groupingDepth) + ", since " + reason + "; " + fits + c.show(meant)
	if r.broken > 0 {
		return advice{words: words + " instead", mark: at}
	}
	words += ", so parentheses are missing"
	if c.clause != nil && c.distance(c.clause.Conclusion, c.parts[0], make([]*derivation.Term, len(c.clause.Metas))) > 0 && read.Form != meant.Form {
		words += strings.Replace(c.offer(c.steps[0], c.cited, c.Style, true), "; ", "; without them, ", 1)
	}
	return advice{words: words, mark: at, whole: true}
}
