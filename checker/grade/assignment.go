// Package grade marks homework against an assignment. The system, the goals,
// the points and the forbidden rules come from the assignment alone.
package grade

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/deriv/deriv/checker/grade/internal/roster"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

// An Assignment is a file of exercises, or one such sheet for each student.
type Assignment struct {
	Exercises []*Exercise
	// Partial gives an unfinished or faulty answer part of the points. The default is all or nothing.
	Partial bool
	// Encoding names the encoding of the submissions, if it is not to be detected.
	Encoding string
	// Macros, if set, is a preamble for submissions in LaTeX.
	Macros *derivation.Source
	// Preambles are more such files.
	Preambles []*derivation.Source
	// Strict and NoHints are as in [verify.Options].
	Strict, NoHints bool

	// sheets and owners, which are in the same order, are set by [LoadSheets].
	sheets []*sheet
	owners *roster.Index
	// noSheet is set in the copy that a student without a sheet is marked against.
	noSheet bool
}

// An Exercise is a judgment to derive.
type Exercise struct {
	Name   string  `json:"name"`
	Points float64 `json:"points"`

	system *derivation.System
	goals  []*derivation.Term // the readings of the goal
	// forbidden maps each rule that may not be used to the listed rule that it is, or is derived from.
	forbidden map[*derivation.Rule]string
}

// Load reads the assignment at a path. A fault in it is a *[derivation.Diagnostic].
func Load(path string, options verify.Options) (*Assignment, error) {
	return From(verify.File(path, options))
}

// From returns the assignment in a file that has been checked.
func From(report *verify.Report) (*Assignment, error) {
	doc := report.Document
	switch {
	case report.Err != nil:
		return nil, report.Err
	case doc == nil:
		return nil, report.Diagnostics[0]
	case len(doc.Faults) > 0:
		return nil, doc.Faults[0]
	}
	a := &Assignment{}
	for _, p := range doc.Proofs() {
		if p.Exercise == nil {
			continue
		}
		if a.exercise(p.Name) != nil {
			return nil, doc.Source.Fault(p.Span, "duplicate-label", "there is already an exercise %s", p.Name)
		}
		if p.Root.Judgment.Flawed() {
			return nil, doc.Source.Fault(p.Root.Span, "ill-formed", "this goal means nothing, so no answer could reach it; deriv check says why")
		}
		e := &Exercise{Name: p.Name, system: p.System, goals: doc.Goals(p, p.Root), forbidden: map[*derivation.Rule]string{}}
		e.Points, _ = strconv.ParseFloat(cmp.Or(p.Exercise.Points, "1"), 64) // the reader lets only a number through
		for _, name := range p.Exercise.Without {
			if p.System.RuleFor(p.Root.Judgment, name) == nil {
				return nil, doc.Source.Fault(p.Span, "unknown-rule", "%s has no rule %s to forbid", p.System.Name, name)
			}
			e.forbid(p.System.RuleFor(p.Root.Judgment, name), p.System.RuleFor(p.Root.Judgment, name).Name)
		}
		a.Exercises = append(a.Exercises, e)
	}
	if len(a.Exercises) == 0 {
		return nil, errors.New(report.Path + " holds no exercise; one is written `exercise NAME 5 points: JUDGMENT by ?`")
	}
	return a, nil
}

// exercise returns the exercise with a name, or nil.
func (a *Assignment) exercise(name string) *Exercise {
	if i := slices.IndexFunc(a.Exercises, func(e *Exercise) bool { return e.Name == name }); i >= 0 {
		return a.Exercises[i]
	}
	return nil
}

func (e *Exercise) forbid(rule *derivation.Rule, listed string) {
	if e.forbidden[rule] != "" && rule.Name != listed {
		return
	}
	e.forbidden[rule] = listed
	for _, other := range e.system.Rules {
		if other != rule && slices.Contains(other.DerivedFrom, rule.Name) {
			e.forbid(other, listed)
		}
	}
}

// Points returns the sum of the exercises' points.
func (a *Assignment) Points() float64 {
	total := 0.0
	for _, e := range a.Exercises {
		total += e.Points
	}
	return round(total)
}
