package printer

import (
	"slices"
	"strings"

	"github.com/clipperhouse/displaywidth"

	"github.com/deriv/deriv/derivation"
)

// Width returns the number of terminal cells that text takes.
func Width(text string) int { return displaywidth.String(text) }

// Premises that would pass this width side by side are stacked.
const figureWidth = 76

// Case draws one case of a rule: premises, bar, conclusion, side conditions.
func (s Style) Case(name string, c *derivation.Clause) string {
	s.AsWritten = true
	above := s.terms(c.Premises)
	if row := strings.Join(above, "    "); len(above) > 0 && Width(row) <= figureWidth {
		above = []string{row}
	}
	below := s.Term(c.Conclusion)
	width := Width(below)
	for _, line := range above {
		width = max(width, Width(line))
	}
	centre := func(line string) string { return strings.Repeat(" ", (width-Width(line))/2) + line }
	var lines []string
	for _, line := range above {
		lines = append(lines, centre(line))
	}
	lines = append(lines, strings.Repeat(s.bar(), width)+" "+s.RuleName(name), centre(below))
	for _, condition := range s.terms(c.Conditions) {
		lines = append(lines, "where "+condition)
	}
	return strings.Join(lines, "\n")
}

func (s Style) bar() string {
	if s.ASCII {
		return "-"
	}
	return "─"
}

func (s Style) terms(terms []*derivation.Term) []string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = s.Term(t)
	}
	return texts
}

// Rules returns the whole system: its syntax, rules and auxiliary definitions.
func (s Style) Rules() string {
	s.AsWritten = true
	blocks := []string{strings.TrimSuffix(s.System.Name+": "+s.System.Title, ": "), strings.Join(s.Syntax(), "\n")}
	for _, r := range s.System.Rules {
		name := r.Name
		if len(r.Aliases) > 0 {
			name += "  (also " + strings.Join(r.Aliases, ", ") + ")"
		}
		if len(r.DerivedFrom) > 0 {
			name += "  (derived)"
		}
		for _, c := range r.Cases {
			blocks = append(blocks, s.Case(name, c))
		}
	}
	if lines := s.definitions(); len(lines) > 0 {
		blocks = append(blocks, strings.Join(lines, "\n"))
	}
	return strings.Join(blocks, "\n\n") + "\n"
}

// Sample returns a form applied to its own metavariables, such as λx. M.
func Sample(f *derivation.Form) *derivation.Term {
	args := make([]*derivation.Term, len(f.Slots))
	for i, slot := range f.Slots {
		args[i] = derivation.Leaf(derivation.Meta, slot.Sort, slot.Meta)
	}
	return derivation.New(f, args...)
}

var disciplines = map[derivation.Discipline]string{
	derivation.List: "a list of ", derivation.Multiset: "a multiset of ", derivation.Set: "a set of ",
	derivation.Map: "a map of ", derivation.DisjointMap: "a disjoint map of ", derivation.Renamer: "a renamer of ",
}

// Syntax returns a table of the system's sorts, judgments and abbreviations, a line for each.
func (s Style) Syntax() []string {
	var rows [][2]string
	var abbreviations [][2]string
	for _, sort := range s.System.Sorts {
		if sort != s.System.Judgments && (len(sort.Metas) == 0 || sort.Kind == derivation.Integers && !s.used(sort)) {
			continue
		}
		for _, f := range sort.Forms {
			if f.Expansion != nil {
				abbreviations = append(abbreviations, [2]string{"abbreviation", s.Term(Sample(f)) + "  =  " + s.Term(f.Expansion.Conclusion)})
			}
		}
		alternatives := s.alternatives(sort)
		if sort == s.System.Judgments {
			for _, a := range alternatives {
				abbreviations = slices.Insert(abbreviations, countJudgments(abbreviations), [2]string{"judgment", a})
			}
			continue
		}
		metas := s.Term(derivation.Leaf(derivation.Meta, sort, sort.Metas[0]))
		for _, m := range sort.Metas[1:] {
			metas += ", " + s.Term(derivation.Leaf(derivation.Meta, sort, m))
		}
		for i, line := range wrap(alternatives, " | ", figureWidth-Width(metas)-10) {
			if i == 0 {
				rows = append(rows, [2]string{sort.Name, metas + " ::= " + line})
			} else {
				rows = append(rows, [2]string{"", strings.Repeat(" ", Width(metas)) + "   | " + line})
			}
		}
		if len(alternatives) == 0 {
			rows = append(rows, [2]string{sort.Name, metas})
		}
	}
	return columns(append(rows, abbreviations...))
}

// used reports whether a derivation can hold a term of a sort.
func (s Style) used(sort *derivation.Sort) bool {
	return slices.ContainsFunc(s.System.Sorts, func(other *derivation.Sort) bool {
		return slices.ContainsFunc(other.Forms, func(f *derivation.Form) bool {
			return f.Operation == derivation.Construct && slices.ContainsFunc(f.Slots, func(slot derivation.Slot) bool { return slot.Sort.Has(sort) })
		})
	})
}

func countJudgments(rows [][2]string) int {
	if i := slices.IndexFunc(rows, func(r [2]string) bool { return r[0] != "judgment" }); i >= 0 {
		return i
	}
	return len(rows)
}

func (s Style) alternatives(sort *derivation.Sort) []string {
	var texts []string
	switch sort.Kind {
	case derivation.Collections:
		if len(sort.Entry.Metas) > 0 {
			return []string{disciplines[sort.Discipline] + sort.Entry.Metas[0]}
		}
		return []string{disciplines[sort.Discipline] + s.Term(Sample(sort.Entry.Forms[0]))}
	case derivation.Subset:
		for _, c := range sort.Cases {
			texts = append(texts, s.Term(c.Conclusion))
		}
		return texts
	}
	for _, other := range s.System.Sorts {
		between := func(m *derivation.Sort) bool { return m != sort && m != other && sort.Has(m) && m.Has(other) }
		if other != sort && sort.Has(other) && !slices.ContainsFunc(s.System.Sorts, between) {
			texts = append(texts, s.Term(derivation.Leaf(derivation.Meta, other, other.Metas[0])))
		}
	}
	for _, f := range sort.Forms {
		if f.Operation == derivation.Construct && f.Expansion == nil {
			texts = append(texts, s.Term(Sample(f)))
		}
	}
	return texts
}

func (s Style) definitions() []string {
	var lines []string
	for _, sort := range s.System.Sorts {
		for _, f := range sort.Forms {
			for _, e := range f.Equations {
				line := s.Term(e.Conclusion)
				if e.Result != nil {
					line += " = " + s.Term(e.Result)
				}
				for _, condition := range s.terms(e.Conditions) {
					line += "   where " + condition
				}
				lines = append(lines, line)
			}
		}
	}
	return lines
}

func wrap(words []string, separator string, width int) []string {
	var lines []string
	for _, word := range words {
		if n := len(lines) - 1; n >= 0 && Width(lines[n]+separator+word) <= width {
			lines[n] += separator + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func columns(rows [][2]string) []string {
	width := 0
	for _, r := range rows {
		width = max(width, Width(r[0]))
	}
	lines := make([]string, len(rows))
	for i, r := range rows {
		lines[i] = r[0] + strings.Repeat(" ", width-Width(r[0])+2) + r[1]
	}
	return lines
}
