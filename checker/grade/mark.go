package grade

import (
	"cmp"
	"io/fs"
	"math"
	"path/filepath"
	"slices"

	"github.com/deriv/deriv/checker/grade/internal/roster"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
)

// A Status says how an exercise was answered.
type Status string

// The statuses. Only Correct earns full marks.
const (
	Correct    Status = "correct"
	Incomplete Status = "incomplete"
	Invalid    Status = "invalid"
	Forbidden  Status = "forbidden-rule"
	WrongGoal  Status = "wrong-goal"
	Missing    Status = "missing"
	// NoSheet means that each student has a sheet of their own, and this one's could not be told.
	NoSheet Status = "no-sheet"
)

// A Student is the marks for one submission.
type Student struct {
	Name string `json:"name"`
	// ID and Late are set if the platform has them.
	ID    string  `json:"id,omitempty"`
	Late  *bool   `json:"late,omitempty"`
	Total float64 `json:"total"`
	Marks []*Mark `json:"marks"`
	// Sheet is the path of the student's own sheet, if each has one.
	Sheet string `json:"sheet,omitempty"`
	// Problems are the faults of the submission that lie outside its answers, such as a file that is not text.
	Problems []Message `json:"problems"`
	// Err is set if the submission's path could not be read.
	Err error `json:"-"`
	// NeedsALook has the reasons why the marks of a student in a download, or with a sheet of their own, may be too low.
	NeedsALook []string `json:"needs_a_look,omitempty"`

	// found is the number of derivations, and untouched that of those which are still the sheet's open steps.
	found, untouched int
	anonymous        bool
	folder           string
	// exercises are what the marks are for, and fits the sheets to look at if it is in doubt which is the student's.
	exercises []*Exercise
	fits      []string
}

// A Mark is the outcome of one exercise.
type Mark struct {
	Exercise string    `json:"exercise"`
	Score    float64   `json:"score"`
	Status   Status    `json:"status"`
	Messages []Message `json:"messages"`

	// unread has the first message about a part of the answer that could not be read, if there is one.
	unread []Message
}

// A Message is a diagnostic that no longer needs the submission's text.
type Message struct {
	Path string `json:"path"`
	derivation.Diagnostic
	// Full is the message with its source lines and its rule. It is empty if an earlier one has the same cause.
	Full string `json:"-"`
}

// An answer, or a submission's other faults, gets at most this many messages.
const mostMessages = 200

func messages(diagnostics []*derivation.Diagnostic) []Message {
	list := []Message{}
	diagnostics = diagnostics[:min(len(diagnostics), mostMessages)]
	told := derivation.Told(diagnostics)
	for i, d := range diagnostics {
		m := Message{Path: d.File(), Diagnostic: *d}
		if told[i] != nil {
			m.Full = printer.Palette(false).Diagnostic(told[i])
		}
		m.Source, m.Marks = &derivation.Source{Path: m.Path}, nil
		list = append(list, m)
	}
	return list
}

func round(x float64) float64 { return math.Round(x*1e6) / 1e6 }

// An answer is a derivation of a submission, checked in one system.
type answer struct {
	*verify.Result
	report      *verify.Report
	diagnostics []*derivation.Diagnostic
	others      map[*verify.Result]*answer // the derivations of its file
}

// Mark marks the texts of one submission. It ignores their system lines, and reads
// no file: a LaTeX text can include only the others. If each student has a sheet, the name or id picks it.
func (a *Assignment) Mark(name string, sources ...*derivation.Source) *Student {
	open := func(path string) (*derivation.Source, error) {
		if i := slices.IndexFunc(sources, func(s *derivation.Source) bool { return filepath.Clean(s.Path) == path }); i >= 0 {
			return sources[i], nil
		}
		return nil, fs.ErrNotExist
	}
	return a.alone(roster.Student{Name: name}, func(own *Assignment) *Student { return own.mark(name, sources, open) })
}

// mark lets LaTeX texts include what a function opens.
func (a *Assignment) mark(name string, sources []*derivation.Source, open func(path string) (*derivation.Source, error)) *Student {
	s := &Student{Name: name, exercises: a.Exercises}
	if a.noSheet {
		for _, e := range a.Exercises {
			s.Marks = append(s.Marks, &Mark{Exercise: e.Name, Status: NoSheet, Messages: []Message{}})
		}
		s.Problems = []Message{}
		return s
	}
	answers := map[*derivation.System][]*answer{}
	var problems []*derivation.Diagnostic
	size := 0
	for _, source := range slices.Concat(sources, a.Preambles) {
		size += len(source.Text)
	}
	// A submission has one budget for reading and one for marking, so that what has been read is marked.
	reading, marking := derivation.NewBudget(0), derivation.NewBudget(size)
	for _, e := range a.Exercises {
		if _, checked := answers[e.system]; !checked {
			reading.Grant(size)
			var stray []*derivation.Diagnostic
			answers[e.system], stray = a.read(sources, verify.Options{
				System: e.system, Macros: a.Macros, Strict: a.Strict, Project: &grammar.Project{Open: open, Preambles: a.Preambles},
				Relabel: true, NoHints: a.NoHints, Budget: reading,
			})
			// What one system cannot read may be meant for another.
			if len(answers) > 1 {
				stray = common(problems, stray)
			}
			problems = stray
			s.count(answers[e.system])
		}
		var mark *Mark
		if !marking.Run(func(work *derivation.Meter) { mark = marker{e, a.Partial, work}.best(answers[e.system]) }) {
			limit := marking.Fault(&derivation.Source{Path: name})
			mark = &Mark{Exercise: e.Name, Status: Invalid, Messages: messages([]*derivation.Diagnostic{limit})}
		}
		s.Marks, s.Total = append(s.Marks, mark), round(s.Total+mark.Score)
	}
	// A tree that was taken for a figure may be the answer that is missing.
	if !slices.ContainsFunc(s.Marks, func(m *Mark) bool { return m.Status == Missing }) {
		problems = slices.DeleteFunc(problems, func(d *derivation.Diagnostic) bool { return d.Severity != derivation.Error })
	}
	s.Problems = messages(problems)
	return s
}

func (s *Student) count(answers []*answer) {
	s.found += len(answers)
	for _, c := range answers {
		// The goal of another system's exercise cannot be read, and is untouched all the same.
		if root := c.Proof.Root; root.Rule == "" && root.Lemma == "" && len(root.Premises) == 0 && (root.Assumed || !root.Unlabelled) {
			s.untouched++
		}
	}
}

// read returns the derivations of a submission in one system, and the faults that no exercise will tell of.
func (a *Assignment) read(sources []*derivation.Source, options verify.Options) (answers []*answer, stray []*derivation.Diagnostic) {
	reports := make([]*verify.Report, len(sources))
	for i, source := range sources {
		reports[i] = verify.Source(source, options)
	}
	if distinct := verify.Distinct(reports); len(distinct) > 0 {
		reports = slices.DeleteFunc(reports, func(r *verify.Report) bool {
			return !slices.ContainsFunc(distinct, func(kept *verify.Report) bool { return kept.Path == r.Path })
		})
	}
	for _, report := range reports {
		found, outside := split(report)
		answers, stray = append(answers, found...), append(stray, outside...)
		for _, c := range found {
			// An answer whose conclusion cannot be read can be found only by its label.
			if c.Proof.Root.Judgment == nil && a.exercise(c.Name) == nil {
				stray = append(stray, c.diagnostics[:min(1, len(c.diagnostics))]...)
			}
		}
	}
	return answers, stray
}

// common returns those of some diagnostics that are about the same step, or line, as one of the others.
func common(some, others []*derivation.Diagnostic) []*derivation.Diagnostic {
	type place struct {
		path string
		line int
	}
	seen := map[place]bool{}
	for _, d := range others {
		seen[place{d.File(), cmp.Or(d.Step, d.Line)}] = true
	}
	return slices.DeleteFunc(some, func(d *derivation.Diagnostic) bool { return !seen[place{d.File(), cmp.Or(d.Step, d.Line)}] })
}

// split gives each derivation of a report its own diagnostics, and returns those that belong to none.
func split(report *verify.Report) (answers []*answer, outside []*derivation.Diagnostic) {
	others := map[*verify.Result]*answer{}
	for _, result := range report.Derivations {
		others[result] = &answer{Result: result, report: report, others: others}
		answers = append(answers, others[result])
	}
	for _, d := range report.Diagnostics {
		at := d.Marks[0].Span.Start
		i, _ := slices.BinarySearchFunc(answers, at, func(c *answer, at int) int { return cmp.Compare(c.Proof.Root.End, at+1) })
		if i < len(answers) && answers[i].Proof.Span.Start <= at {
			answers[i].diagnostics = append(answers[i].diagnostics, d)
		} else if d.Severity == derivation.Error || d.Code == "rule-figure" {
			outside = append(outside, d)
		}
	}
	return answers, outside
}
