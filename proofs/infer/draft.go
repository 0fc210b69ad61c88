package infer

// A draft is built a step at a time, as on paper: its writer chooses each rule, and is
// given only what that rule determines. A ? has no name, so its copies are found anew
// each time, by fitting the steps around it to their rules.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/search"
)

// A Draft is a derivation file that is being built. Its methods return a new text, and leave the draft as it is.
// A place in it is a number of bytes.
type Draft struct {
	// Blank withholds what rules determine: premises are given only as outlines, and a ? has no copies.
	Blank bool

	doc     *grammar.Document
	options verify.Options
}

// NewDraft reads a derivation file. It may have faults, away from the steps that are worked on.
func NewDraft(source *derivation.Source, options verify.Options) (*Draft, error) {
	doc := verify.Read(source, options)
	if doc.Markup != grammar.Plain {
		return nil, errors.New("LaTeX and Markdown cannot be built a step at a time; work on what deriv fmt prints for them")
	}
	return &Draft{doc: doc, options: options}, nil
}

func (d *Draft) text() string { return d.doc.Source.Written().Text }

func (d *Draft) reread(text string) *Draft {
	next := *d
	next.doc = verify.Read(&derivation.Source{Path: d.doc.Source.Path, Text: text}, d.options)
	return &next
}

// A spot is a step with the tree that it is in.
type spot struct {
	*filler
	step *derivation.Step
	// top is the step furthest down that shares a ? with it: the first whose judgment has none, or else the root.
	top *derivation.Step
}

// spots calls visit on each step of the draft, in the order of the text, until it returns true.
func (d *Draft) spots(f *filler, visit func(spot) bool) {
	var walk func(s, top *derivation.Step) bool
	walk = func(s, top *derivation.Step) bool {
		if s.Judgment == nil || !s.Judgment.Open() {
			top = s
		}
		return visit(spot{f, s, top}) || slices.ContainsFunc(s.Premises, func(p *derivation.Step) bool { return walk(p, top) })
	}
	for _, p := range d.doc.Proofs() {
		if p.System == nil {
			continue
		}
		if f.enter(p); walk(p.Root, p.Root) {
			return
		}
		if j := p.Root.Judgment; j != nil && !j.Open() {
			f.lemmas[p.Name] = j
		}
	}
}

// spotAt finds the step whose judgment covers a place.
func (d *Draft) spotAt(at int) (found spot, err error) {
	d.spots(newFiller(d.doc), func(s spot) bool {
		if _, span := d.doc.Source.Resolve(s.step.Span); span.Start <= at && at < span.End {
			found = s
		}
		return found.step != nil
	})
	if found.step == nil {
		return found, errors.New("there is no step here, in a system that is known")
	}
	return found, nil
}

// OpenOn returns the place of the first step on a line that names no rule.
func (d *Draft) OpenOn(line int) (at int, err error) {
	at = -1
	d.spots(newFiller(d.doc), func(s spot) bool {
		if on, _ := d.doc.Source.Position(s.step.Span.Start); on == line && isOpen(s.step) {
			_, span := d.doc.Source.Resolve(s.step.Span)
			at = span.Start
		}
		return at >= 0
	})
	if at < 0 {
		return 0, fmt.Errorf("no step on line %d is left open by `by ?`", line)
	}
	return at, nil
}

// outlines fits the steps that share a ? with one another, from top up.
func (f *filler) outlines(top, begun *derivation.Step) ([]search.Outline, error) {
	if within, beyond := region(top); slices.ContainsFunc(slices.Concat(within, beyond), unread) {
		return nil, errors.New("a judgment here cannot be read, so mend that first")
	}
	if derivation.StrategyOf(top.Judgment) != nil {
		return f.reductionOutlines(top, begun)
	}
	return search.Outlines(f.problem(top), begun)
}

// Spread fills in each ? that the rules which have been chosen determine.
func (d *Draft) Spread() string { return d.spread(func(*derivation.Proof) bool { return true }) }

func (d *Draft) spread(wanted func(*derivation.Proof) bool) string {
	f := newFiller(d.doc)
	d.spots(f, func(s spot) bool {
		within, _ := region(s.step)
		if d.Blank || s.step != s.top || !wanted(s.proof) || len(within) == 1 && (unread(s.step) || !s.step.Judgment.Open()) {
			return false
		}
		// If there may be outlines that were not found, those that were prove nothing by agreeing.
		if outlines, _ := f.outlines(s.top, nil); len(outlines) > 0 && len(outlines) < search.MostOutlines {
			for _, step := range within {
				f.fillAgreed(step, outlines)
			}
		}
		return false
	})
	return applyEdits(d.text(), f.edits)
}

// spreadIn is [Draft.Spread] on an edited text, for the proof of a spot alone.
func (d *Draft) spreadIn(text string, s spot) string {
	next, index := d.reread(text), slices.Index(d.doc.Proofs(), s.proof)
	return next.spread(func(p *derivation.Proof) bool { return slices.Index(next.doc.Proofs(), p) == index })
}

// fillAgreed fills in a step, if all outlines make the same of it.
func (f *filler) fillAgreed(step *derivation.Step, outlines []search.Outline) {
	first, reached := outlines[0][step]
	differs := func(o search.Outline) bool {
		return o[step].Step == nil || f.style.Term(o[step].Step.Judgment) != f.style.Term(first.Step.Judgment)
	}
	if reached && !slices.ContainsFunc(outlines[1:], differs) {
		f.fillKnown(step, first)
	}
}

// fillKnown is fillHoles, if anything has become known. A ? that stands for no entries goes, with its comma.
func (f *filler) fillKnown(step *derivation.Step, found search.Solution) {
	if f.style.Term(step.Judgment) == f.style.Term(found.Step.Judgment) {
		return
	}
	if slices.ContainsFunc(found.Holes, func(value *derivation.Term) bool { return f.style.Term(value) == "" }) {
		found.Holes = nil
	}
	f.fillHoles(step, found)
}

// Supply puts a value for the ? at a place, and for its copies.
func (d *Draft) Supply(at int, value string) (string, error) {
	s, err := d.spotAt(at)
	if err != nil || d.text()[at] != '?' {
		return "", errors.New("there is no ? of a judgment here")
	}
	value = strings.Join(strings.Fields(value), " ")
	// The value is one part, so it goes in parentheses unless they change nothing or cannot stand.
	text := d.text()[:at] + value + d.text()[at+1:]
	bare, bareErr := d.reread(text).readable(s, len(value))
	enclosed := d.text()[:at] + "(" + value + ")" + d.text()[at+1:]
	after, err := d.reread(enclosed).readable(s, len(value)+len("()"))
	switch {
	case err != nil && bareErr != nil:
		return "", bareErr
	case err != nil || bareErr == nil && bare.style.Term(bare.step.Judgment) == after.style.Term(after.step.Judgment):
		after = bare
	default:
		text = enclosed
	}
	if _, before := s.outlines(s.top, nil); before == nil && !d.Blank {
		if _, err := after.outlines(after.sameAs(s.top, d), nil); err != nil {
			return "", fmt.Errorf("that does not fit the rules chosen so far: %w", err)
		}
	}
	return d.spreadIn(text, s), nil
}

// readable returns the spot that one of an earlier draft has become, when a ? of its judgment gave way to so many bytes.
func (d *Draft) readable(old spot, size int) (spot, error) {
	_, was := old.doc.Source.Resolve(old.step.Span)
	s, err := d.spotAt(was.Start)
	if err != nil {
		return s, err
	}
	for _, fault := range d.doc.Faults {
		if at := fault.Marks[0].Span.Start; s.step.Span.Start <= at && at <= s.step.Span.End {
			return s, errors.New(fault.Message)
		}
	}
	if _, is := d.doc.Source.Resolve(s.step.Span); unread(s.step) || size > 0 && is.End != was.End+size-len("?") {
		return s, errors.New("that is not one part of a judgment")
	}
	return s, nil
}

// sameAs returns the step of this spot's proof that stands where one of an earlier draft does.
func (s spot) sameAs(old *derivation.Step, earlier *Draft) *derivation.Step {
	_, was := earlier.doc.Source.Resolve(old.Span)
	for step := range s.proof.Root.All() {
		if _, is := s.doc.Source.Resolve(step.Span); is.Start == was.Start {
			return step
		}
	}
	return s.top
}

// Prune leaves the step at a place open again, with no premises.
func (d *Draft) Prune(at int) (string, error) {
	s, err := d.spotAt(at)
	if err != nil {
		return "", err
	}
	s.replace(derivation.Span{Start: s.step.Span.End, End: max(s.step.End, s.step.RuleSpan.End)}, " by ?")
	return applyEdits(d.text(), s.edits), nil
}
