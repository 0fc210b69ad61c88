package grade

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/checker/grade/internal/platforms"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/render"
)

func number(x float64) string { return platforms.Number(x) }

var yesOrNo = map[bool]string{true: "yes", false: "no"}

// Table returns the marks, with a row for each student. It has IDs and lateness if the platform does.
func (c *Class) Table() *render.Table {
	t := &render.Table{Title: "Marks", Columns: []render.Column{{Heading: "student"}}}
	ids := slices.ContainsFunc(c.Students, func(s *Student) bool { return s.ID != "" })
	if ids {
		t.Columns = append(t.Columns, render.Column{Heading: "id"})
	}
	if len(c.Students) > 0 && c.Students[0].Late != nil {
		t.Columns = append(t.Columns, render.Column{Heading: "late"})
	}
	for _, e := range c.Exercises {
		t.Columns = append(t.Columns, render.Column{Heading: e.Name})
	}
	t.Columns = append(t.Columns, render.Column{Heading: "total"})
	for _, s := range c.Students {
		row := []render.Cell{render.Words(s.Name)}
		if ids {
			row = append(row, render.Words(s.ID))
		}
		if s.Late != nil {
			row = append(row, render.Words(yesOrNo[*s.Late]))
		}
		for _, m := range s.Marks {
			row = append(row, render.Words(number(m.Score)))
		}
		t.Rows = append(t.Rows, append(row, render.Words(number(s.Total))))
	}
	return t
}

// MistakeTable returns the most common mistakes, up to a number of them.
func (c *Class) MistakeTable(most int) *render.Table {
	t := &render.Table{Title: "Most common mistakes", Columns: []render.Column{{Heading: "rule"}, {Heading: "mistake"}, {Heading: "students"}, {Heading: "times"}}}
	for _, m := range c.Mistakes[:min(most, len(c.Mistakes))] {
		t.Rows = append(t.Rows, []render.Cell{
			render.Words(cmp.Or(m.Rule, "(any)")), render.Words(m.Code), render.Words(strconv.Itoa(m.Students)), render.Words(strconv.Itoa(m.Count)),
		})
	}
	return t
}

var statusWords = map[Status]string{
	Correct: "correct", Incomplete: "not finished", Invalid: "has errors", Forbidden: "uses a forbidden rule",
	WrongGoal: "proves another judgment", Missing: "no answer was found with this label or this conclusion",
	NoSheet: "not marked",
}

func full(list []Message) string {
	var b strings.Builder
	for _, m := range list {
		b.WriteString(m.Full)
	}
	return b.String()
}

// general returns what is said of a submission as a whole.
func (s *Student) general() string { return indented("", s.NeedsALook) + full(s.Problems) }

// Feedback returns a student's marks with the full messages, as text.
func (a *Assignment) Feedback(s *Student) string {
	text := strings.Map(derivation.Visible, s.Name) + ": " + number(s.Total) + " of " + number(a.Points()) + " points\n"
	if general := s.general(); general != "" {
		text += "\n" + general
	}
	for i, m := range s.Marks {
		text += "\n" + m.Exercise + ": " + number(m.Score) + " of " + number(a.Exercises[i].Points) + ", " + statusWords[m.Status] + "\n" + full(m.Messages)
	}
	return text
}

// Results is Gradescope's results.json.
type Results struct {
	Score  float64 `json:"score"`
	Output string  `json:"output"`
	Format string  `json:"output_format"`
	Tests  []Test  `json:"tests"`
}

// A Test is one exercise in [Results].
type Test struct {
	Name     string  `json:"name"`
	Score    float64 `json:"score"`
	MaxScore float64 `json:"max_score"`
	Status   string  `json:"status"`
	Output   string  `json:"output"`
	Format   string  `json:"output_format"`
}

// Gradescope returns a student's marks for Gradescope. Messages are declared to be text, not markup.
func (a *Assignment) Gradescope(s *Student) Results {
	r := Results{Score: s.Total, Output: s.general(), Format: "text"}
	for i, m := range s.Marks {
		status := "failed"
		if m.Status == Correct {
			status = "passed"
		}
		r.Tests = append(r.Tests, Test{m.Exercise, m.Score, a.Exercises[i].Points, status, statusWords[m.Status] + "\n" + full(m.Messages), "text"})
	}
	return r
}
