package search

// Of all the failures that backtracking meets, the one to tell is that which
// came after the most steps had been found.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

// ErrNotDerivable is the error, wrapped, for a goal that is known to have no derivation.
var ErrNotDerivable = errors.New("not derivable")

// ErrUndecided is the error, wrapped, with which [Problem.Decide] leaves a goal to the rules.
var ErrUndecided = errors.New("not decided")

// A clash is the innermost place at which two terms could not be made the same.
type clash struct {
	a, b   term
	occurs bool
}

// words lets plain text stand among the terms of a message.
func words(text string) term { return &derivation.Term{Kind: derivation.Reference, Name: text} }

func (s *solver) furthest() bool { return s.steps > s.failedAfter && s.abandoned == nil }

// refuse notes a failure, with a term for each %s of the template, and returns false.
func (s *solver) refuse(template string, parts ...term) bool {
	if !s.furthest() {
		return false
	}
	n, style, texts, message := s.quoter(), printer.Style{System: s.system}, make([]string, len(parts)), ""
	for i, part := range parts {
		if texts[i] = part.Name; part.Kind != derivation.Reference {
			texts[i] = style.Brief(n.term(part))
		}
		if texts[i] == "" {
			texts[i] = "∅"
		}
	}
	s.spend(len(n.done))
	for _, text := range texts {
		before, after, _ := strings.Cut(template, "%s")
		message, template = message+before+text, after
	}
	s.failure, s.failedAfter = message+template, s.steps
	return false
}

// subject returns what the goal in hand is about: its term, or else all of it.
func (s *solver) subject() term {
	j := s.head(s.at.judgment)
	if places := subjects(j); len(places) == 1 {
		return j.Args[places[0]]
	}
	return j
}

// culprit quotes the subject, with the term around it if there is one.
func (s *solver) culprit() term {
	at, n, style := s.at, s.quoter(), printer.Style{System: s.system}
	defer func() { s.at = at }()
	inner := n.term(s.subject())
	for s.at = at.parent; s.at != nil && inner.Sort != s.system.Judgments; s.at = s.at.parent {
		if outer := n.term(s.subject()); !derivation.Equal(outer, inner) {
			return words("`" + style.Brief(inner) + "` in `" + style.Brief(outer) + "`")
		}
	}
	return words("`" + style.Brief(inner) + "`")
}

// agree is unify for what a rule gives and what the goal wants, and notes a failure.
func (s *solver) agree(given, wanted term) bool {
	before := s.mark()
	if s.unify(given, wanted) {
		return true
	}
	if !s.furthest() {
		return false
	}
	c := s.clash
	if c.occurs {
		return s.refuse("%s fails the occurs check: %s would have to be %s, which contains it", s.culprit(), c.a, c.b)
	}
	a, b := s.resolve(c.a), s.resolve(c.b)
	given, wanted = s.resolve(given), s.resolve(wanted)
	s.undo(before)
	switch {
	case !s.isType(given.Sort) || s.subject() == s.head(s.at.judgment):
		return s.refuse("for `%s`, %s gives %s where %s is needed", s.subject(), words(s.at.rule), given, wanted)
	case derivation.Equal(a, given) || derivation.Equal(b, wanted):
		return s.refuse("%s has the type %s, where %s is needed", s.culprit(), given, wanted)
	}
	return s.refuse("%s has the type %s, where %s is needed, and %s is not %s", s.culprit(), given, wanted, a, b)
}

// agreeEntries is agree for an entry that a rule wants and one that a context has.
func (s *solver) agreeEntries(wanted, has term, sort *derivation.Sort) bool {
	if wanted, has = s.head(wanted), s.head(has); sort.Key < 0 || wanted.Kind != derivation.Node || wanted.Form != has.Form {
		return s.agree(has, wanted)
	}
	for i, a := range has.Args {
		if !s.agree(a, wanted.Args[i]) {
			return false
		}
	}
	return true
}

func (s *solver) lacks(entry term, sort *derivation.Sort) bool {
	return s.refuse("for `%s`, %s needs %s in the %s", s.subject(), words(s.at.rule), sort.KeyOf(s.head(entry)), words(sort.Name))
}

func (s *solver) spare(entry term, sort *derivation.Sort) bool {
	s.spareEntry = true
	return s.refuse("for `%s`, %s has no use for %s in the %s", s.subject(), words(s.at.rule), entry, words(sort.Name))
}

func (s *solver) unmet(c *constraint, t term, supposed bool) bool {
	s.guessed = s.guessed || supposed
	switch c.kind {
	case membership:
		return s.refuse("for `%s`, %s needs %s to be %s", s.subject(), words(s.at.rule), t, words(derivation.Article(c.subset.Name)))
	case computation:
		return s.refuse("for `%s`, %s needs %s, which is not defined", s.subject(), words(s.at.rule), t)
	}
	return s.refuse("for `%s`, %s needs %s, which does not hold", s.subject(), words(s.at.rule), t)
}

func (s *solver) reason() string { return cmp.Or(s.failure, "no rule fits") }

func (s *solver) verdict() error {
	if s.guessed {
		return fmt.Errorf("no derivation was found, though the rules leave room for one: %s", s.reason())
	}
	if s.monomorphic {
		return fmt.Errorf("%w with a monomorphic type for each ? of the context: %s", ErrNotDerivable, s.reason())
	}
	return fmt.Errorf("%w: %s", ErrNotDerivable, s.reason())
}

// subjects returns the slots of a judgment that hold terms.
func subjects(j term) (places []int) {
	if j.Kind != derivation.Node {
		return nil
	}
	for i, slot := range j.Form.Slots {
		if slot.Sort.Role == derivation.TermRole {
			places = append(places, i)
		}
	}
	return slices.Clip(places)
}
