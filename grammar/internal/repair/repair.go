// Package repair finds a small change that makes a judgment readable, and says
// in words what was wrong.
//
// It is a search by least cost. Each edit that may help where the parser stopped
// is tried, the likeliest first. One that lets the parser get further is edited
// again, and making the same edit twice costs nothing. The caller says how well
// each judgment that is reached fits its derivation.
package repair

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar/internal/notation"
)

// A Repair is a judgment that can be read, with what was wrong with the text that it was made from.
type Repair struct {
	// Judgment is nil if the text has a form that the system lacks.
	Judgment *derivation.Term
	// Span is the first part of the text that is changed.
	Span           derivation.Span
	Cause, Message string
	// Fit is what [Setting.Fit] gave.
	Fit int
}

// A Setting is what is known of the derivation around a judgment.
type Setting struct {
	// Fit says how well a judgment would do, from 0 up to Best.
	Fit  func(*derivation.Term) int
	Best int
	// Nearby has judgments in which a missing part may be found.
	Nearby []*derivation.Term
	// Sorts are those that the text may be of.
	Sorts []*derivation.Sort
}

// A Mender repairs judgments in one notation, and tries first the edits that have helped before.
type Mender struct {
	parser, placer *notation.Parser
	work           *derivation.Meter
	vocabularies   map[bool]*vocabulary
	helped         map[mistake]bool
}

// New returns a mender that pays from a meter. It cannot be used once work has run out.
func New(g *notation.Grammar, scope notation.Scope, work *derivation.Meter) *Mender {
	m := &Mender{parser: g.NewParser(notation.Meaning, 0), placer: g.NewParser(notation.Written, 0), work: work}
	m.parser.Scope, m.parser.Work, m.parser.Terse = scope, work, true
	m.placer.Scope, m.placer.Work = scope, work
	m.vocabularies, m.helped = map[bool]*vocabulary{}, map[mistake]bool{}
	return m
}

// The bounds on one search.
const (
	longestText = 2000
	mostTries   = 4000
	mostEdits   = 12
	mostCost    = 12
	// mostBranches is how many half-mended texts are given every edit.
	mostBranches = 8
	// patience is how much dearer than a likely repair one may be that fits better.
	patience = 4
	// mostFillings is how many terms are tried for a missing part.
	mostFillings = 24
)

// A draft is a text after some edits.
type draft struct {
	text  string
	edits []edit
	// places has, for each edit, where in the text it now is.
	places []derivation.Span
	cost   int
	// stop is where the parser stopped.
	stop int
	// wanting is the sort of the part that an edit left as a ?.
	wanting *derivation.Sort
}

func (d *draft) unread() int { return len(d.text) - d.stop }

func (d *draft) made(m mistake) bool {
	return slices.ContainsFunc(d.edits, func(e edit) bool { return e.mistake == m })
}

// likely reports whether the edits are worth offering with no more evidence than that the text then parses.
func (d *draft) likely() bool {
	var other []mistake
	for _, e := range d.edits {
		// A ? fits anywhere, so it is no evidence for another edit.
		if e.doubtful || strings.Contains(e.new, "?") && !strings.Contains(d.edits[0].new, "?") {
			return false
		}
		if e.kind != respelt && e.kind != misspelt && e.kind != unmarked && !slices.Contains(other, e.mistake) {
			other = append(other, e.mistake)
		}
	}
	return len(other) <= 1
}

type trial struct {
	from *draft
	edit edit
}

type search struct {
	*Mender
	*vocabulary
	Setting
	byCost   [mostCost + 1][]trial
	seen     map[string]bool
	branches int
	// least is the least text that any draft has left unread.
	least int

	best   *draft
	repair Repair
}

// Mend returns the best repair of a text that cannot be read, if it finds one.
func (m *Mender) Mend(text string, setting Setting) (Repair, bool) {
	system := m.parser.System()
	if len(text) > longestText || text == "" {
		return Repair{}, false
	}
	ascii := system.ASCII || !strings.ContainsFunc(text, func(r rune) bool { return r > '~' })
	if m.vocabularies[ascii] == nil {
		m.vocabularies[ascii] = newVocabulary(system, ascii, m.work)
	}
	s := &search{Mender: m, vocabulary: m.vocabularies[ascii], Setting: setting, seen: map[string]bool{text: true}, least: len(text)}
	_, stop := s.read(s.parser, text)
	start := &draft{text: text, stop: stop}
	s.branch(start, true)
	s.run()
	if lack, found := s.lacks(start, s.best); found && s.repair.Fit == 0 {
		return lack, true
	}
	if s.best == nil {
		return Repair{}, false
	}
	for _, e := range s.best.edits {
		m.helped[e.mistake] = true
	}
	s.repair.Span = s.best.edits[0].subject
	s.repair.Cause, s.repair.Message = s.word(s.best)
	return s.repair, true
}

func (s *search) run() {
	for cost, tries := 0, 0; cost <= mostCost && tries < mostTries; {
		if s.best != nil && (s.repair.Fit == s.Best || cost > s.best.cost+patience) {
			return
		}
		if len(s.byCost[cost]) == 0 {
			cost++
			continue
		}
		t := s.byCost[cost][0]
		s.byCost[cost], tries = s.byCost[cost][1:], tries+1
		s.try(t, cost)
	}
}

// branch plans the edits of a draft: all of them, or only those that it has had already.
func (s *search) branch(d *draft, all bool) {
	s.propose(d, all, func(e edit) {
		s.work.Spend(1)
		cost := d.cost + e.cost
		switch {
		case d.undoes(e):
			return
		case d.made(e.mistake):
			cost = d.cost
		case !all:
			return
		case s.helped[e.mistake]:
			cost = d.cost + 1
		}
		if cost <= mostCost {
			s.byCost[cost] = append(s.byCost[cost], trial{d, e})
		}
	})
}

// read returns the term that a text is, or else nil and how far a parser gets.
func (s *search) read(p *notation.Parser, text string) (t *derivation.Term, stop int) {
	for _, sort := range s.Sorts {
		s.work.Spend(len(text))
		t, err := p.Parse(sort, text)
		if err == nil {
			return t, len(text)
		}
		stop = max(stop, err.Stop)
	}
	return nil, stop
}

func (s *search) try(t trial, cost int) {
	d := t.from.with(t.edit)
	if s.seen[d.text] {
		return
	}
	s.seen[d.text], d.cost = true, cost
	judgment, stop := s.read(s.parser, d.text)
	if judgment != nil {
		s.consider(d, judgment)
		return
	}
	d.stop = stop
	further := d.unread() < t.from.unread() && d.stop >= d.places[len(d.places)-1].End
	// A form of another language has several signs, and changing the first may gain nothing.
	begun := t.edit.foreign && d.unread() <= t.from.unread() || t.edit.foreign && t.edit.meaning == function
	if !further && !begun || len(d.edits) == mostEdits {
		return
	}
	all := s.branches < mostBranches && (begun || d.unread() <= s.least && !t.edit.doubtful)
	if all {
		s.branches, s.least = s.branches+1, min(s.least, d.unread())
	}
	s.branch(d, all)
}

// consider keeps a draft that parses if it fits better than any before it.
func (s *search) consider(d *draft, judgment *derivation.Term) {
	fit := s.Fit(judgment)
	s.work.Walk(judgment, func(t *derivation.Term) bool {
		if t.Kind == derivation.Unknown {
			d.wanting = t.Sort
		}
		return t.Open()
	})
	if fit < s.Best && d.wanting != nil {
		d, judgment, fit = s.filled(d, judgment, fit)
	}
	if (s.best == nil || fit > s.repair.Fit) && (fit > 0 || d.likely() && s.inPlace(d)) {
		s.best, s.repair = d, Repair{Judgment: judgment, Fit: fit}
	}
}

// inPlace reports whether each sign that is like another only within a form is in one.
func (s *search) inPlace(d *draft) bool {
	judgment := s.place(d)
	for i, e := range d.edits {
		if owner := s.owner(judgment, d, i); e.inner && (owner.Kind != derivation.Node || owner.Form.Items[0].Symbol == nil) {
			return false
		}
	}
	return true
}

// filled puts a term from nearby in place of the one ? that an edit added, if it then fits better.
func (s *search) filled(d *draft, judgment *derivation.Term, fit int) (*draft, *derivation.Term, int) {
	at := strings.IndexByte(d.text, '?')
	added := slices.ContainsFunc(d.edits, func(e edit) bool { return strings.Contains(e.new, "?") })
	if !added || strings.Count(d.text, "?") > 1 {
		return d, judgment, fit
	}
	best := d
	for _, text := range s.fillings(judgment, d.wanting) {
		full := d.with(edit{changes: []change{{derivation.Span{Start: at, End: at + 1}, text}}})
		full.edits, full.places, full.cost, full.wanting = d.edits, full.places[:len(d.places)], d.cost, d.wanting
		if j, _ := s.read(s.parser, full.text); j != nil {
			if better := s.Fit(j); better > fit {
				best, judgment, fit = full, j, better
			}
		}
	}
	return best, judgment, fit
}

// fillings returns terms that could stand for the ? of a judgment.
func (s *search) fillings(judgment *derivation.Term, sort *derivation.Sort) (texts []string) {
	style := printer.Style{System: s.system, ASCII: s.ascii, Work: s.work}
	add := func(t *derivation.Term) bool {
		if (t.Sort == sort || sort.Has(t.Sort)) && !t.Open() && t.Size() < longestText {
			if text := style.Term(t); !slices.Contains(texts, text) {
				texts = append(texts, text)
			}
		}
		return len(texts) < mostFillings
	}
	if sort.Kind == derivation.Collections {
		add(derivation.Collect(sort))
	}
	for _, j := range append([]*derivation.Term{judgment}, s.Nearby...) {
		s.work.Walk(j, add)
	}
	return texts
}
