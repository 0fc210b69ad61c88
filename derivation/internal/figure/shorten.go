package figure

import (
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

// An Abbreviation is a name and what it stands for, as a define line would have it.
type Abbreviation struct{ Name, Body *derivation.Term }

// A Shortener names the long parts of judgments. No name hides a ?, since two that look alike need not be the same.
type Shortener struct {
	Metric
	Style printer.Style
	// Taken holds the names that are in use. It gains those that are made.
	Taken map[string]bool

	made  []Abbreviation
	named map[string]*derivation.Term // by the sort and text of the body
	runs  map[*derivation.Sort]*run
}

// Fractions of the width past which a context, and any other part of a judgment, gets a name.
const (
	longContext = 0.13
	longTerm    = 0.3
	longLine    = 0.7
)

// Shorten replaces the long contexts of a tree that is too wide by names, and
// the long terms too if some judgment is too wide by itself.
func (s *Shortener) Shorten(f *Figure, width float64) []Abbreviation {
	if s.Measure(f) <= width {
		return nil
	}
	s.made, s.named, s.runs = nil, map[string]*derivation.Term{}, map[*derivation.Sort]*run{}
	crowded := false
	f.Walk(func(g *Figure) {
		if g.Judgment != nil {
			g.Judgment = g.Judgment.Map(func(part *derivation.Term) *derivation.Term { return s.context(part, width) })
			crowded = crowded || s.Term(g.Judgment)+2*s.Margin+g.label > width
		}
	})
	f.Walk(func(g *Figure) {
		if crowded && g.Judgment != nil {
			g.Judgment = g.Judgment.Map(func(part *derivation.Term) *derivation.Term { return s.term(part, width) })
		}
	})
	return s.made
}

// context names a long context. It builds on the names of its beginnings, so
// that a context which grows up the tree is Γ1, then Γ2 = Γ1, x : A.
func (s *Shortener) context(c *derivation.Term, width float64) *derivation.Term {
	if c.Kind != derivation.Collection || c.Sort.Role != derivation.ContextRole || s.Term(c) <= longContext*width {
		return c
	}
	if open := slices.IndexFunc(c.Args, (*derivation.Term).Open); open >= 0 {
		known := s.context(derivation.Verbatim(c.Sort, c.Args[:open]), width)
		return derivation.Verbatim(c.Sort, slices.Concat(known.Args, c.Args[open:]))
	}
	empty := s.runs[c.Sort]
	if empty == nil {
		empty = &run{term: derivation.Verbatim(c.Sort, nil)}
		s.runs[c.Sort] = empty
	}
	r := empty
	for _, e := range c.Args {
		if s.Term(e) > longLine*width {
			e = s.term(e, width)
		}
		if len(r.term.Args) > 1 && s.longer(r, e).width > longLine*width {
			r = s.longer(empty, s.name(r.term))
		}
		r = s.longer(r, e)
		if known := s.named[r.key]; known != nil {
			r = s.longer(empty, known)
		}
	}
	short := r.term
	if s.Term(short) <= longContext*width {
		return short
	}
	return derivation.Verbatim(c.Sort, []*derivation.Term{s.name(short)})
}

// A run is some entries in a row. Contexts repeat one another, so each run is written and measured once.
type run struct {
	term   *derivation.Term
	key    string
	width  float64
	longer map[string]*run // by the key of one more entry
}

func (s *Shortener) longer(r *run, entry *derivation.Term) *run {
	key := s.key(entry)
	if r.longer[key] == nil {
		if r.longer == nil {
			r.longer = map[string]*run{}
		}
		t := derivation.Verbatim(r.term.Sort, append(slices.Clip(r.term.Args), entry))
		r.longer[key] = &run{term: t, key: s.key(t), width: s.Term(t)}
	}
	return r.longer[key]
}

func (s *Shortener) term(t *derivation.Term, width float64) *derivation.Term {
	t = t.Map(func(a *derivation.Term) *derivation.Term { return s.term(a, width) })
	if t.Kind != derivation.Node || t.Open() || len(t.Sort.Metas) == 0 || s.Term(t) <= longTerm*width {
		return t
	}
	return s.name(t)
}

func (s *Shortener) key(t *derivation.Term) string {
	return strconv.Itoa(t.Sort.Index) + " " + s.Style.Term(t)
}

func (s *Shortener) name(body *derivation.Term) *derivation.Term {
	key := s.key(body)
	if s.named[key] == nil {
		name := ""
		for n := 1 + len(s.made)/64*64; name == "" || s.Taken[name]; n++ {
			s.Style.Work.Spend(4)
			name = body.Sort.Metas[0] + strconv.Itoa(n)
		}
		s.Taken[name], s.named[key] = true, derivation.Leaf(derivation.Reference, body.Sort, name)
		s.made = append(s.made, Abbreviation{s.named[key], body})
	}
	return s.named[key]
}
