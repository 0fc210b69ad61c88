package grade

// Marks and feedback in the forms that platforms take back.

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/deriv/deriv/checker/grade/internal/platforms"
	"github.com/deriv/deriv/derivation"
)

// An Upload is a file for a platform's gradebook.
type Upload struct {
	Text string
	// Warnings are what the instructor should know before using it.
	Warnings []string
}

// A Gradebook says how totals are entered.
type Gradebook struct {
	// Column is the assignment's heading in Canvas or Blackboard.
	Column string
	// OutOf, unless it is 0, is the grade that full marks are scaled to.
	OutOf float64
}

func (c *Class) points() float64 { return (&Assignment{Exercises: c.Exercises}).Points() }

func (c *Class) grade(s *Student, book Gradebook) float64 {
	if book.OutOf == 0 || c.points() == 0 {
		return s.Total
	}
	return math.Round(100*s.Total*book.OutOf/c.points()) / 100
}

// Canvas returns a gradebook import. Only a Canvas download has the IDs for it; other rows are matched by name.
func (c *Class) Canvas(book Gradebook) (Upload, error) {
	var grades []platforms.Grade
	for _, s := range c.Students {
		if s.anonymous {
			return Upload{}, errors.New("this download is anonymous, and Canvas imports no grades for an anonymous assignment; use --format csv")
		}
		g := platforms.Grade{Name: s.Name, Total: c.grade(s, book)}
		if c.Layout == platforms.Canvas.Name {
			g.ID = s.ID
		}
		grades = append(grades, g)
	}
	u := Upload{Text: platforms.CanvasImport(book.Column, grades)}
	if c.Layout != platforms.Canvas.Name {
		u.Warnings = append(u.Warnings, "the submissions have no Canvas IDs, so Canvas will match the rows by name")
	}
	return u, nil
}

// Blackboard returns a Grade Center upload, for a Blackboard download.
func (c *Class) Blackboard(book Gradebook) (Upload, error) {
	if c.Layout != platforms.Blackboard.Name {
		return Upload{}, errors.New("the upload for Blackboard needs its user names, so --class must name a Blackboard download")
	}
	var grades []platforms.Grade
	for _, s := range c.Students {
		grades = append(grades, platforms.Grade{ID: s.ID, Total: c.grade(s, book)})
	}
	return Upload{Text: platforms.BlackboardImport(book.Column, grades)}, nil
}

// Moodle returns a grading worksheet with its grades filled in, for a Moodle download.
// A student whose row is missing or in doubt then needs a look.
func (c *Class) Moodle(worksheet *derivation.Source, book Gradebook) (Upload, error) {
	if c.Layout != platforms.Moodle.Name {
		return Upload{}, errors.New("the worksheet needs Moodle's participant numbers, so --class must name a Moodle download")
	}
	w, err := platforms.ReadWorksheet(worksheet)
	if err != nil {
		return Upload{}, err
	}
	for _, s := range c.Students {
		if remark := w.Fill(s.Name, s.ID, c.grade(s, book)); remark != "" {
			s.NeedsALook = append(s.NeedsALook, remark)
		}
	}
	u := Upload{Text: w.String()}
	if full := c.grade(&Student{Total: c.points()}, book); full != w.Maximum {
		u.Warnings = append(u.Warnings, fmt.Sprintf("full marks are %s, but the worksheet's maximum is %s; --out-of %[2]s scales them", number(full), number(w.Maximum)))
	}
	return u, nil
}

// FeedbackNames returns a file name for each student. No two are alike, even where letter case does not count.
func (c *Class) FeedbackNames() []string {
	counts := map[string]int{}
	for _, s := range c.Students {
		counts[strings.ToLower(s.Name)]++
	}
	names := make([]string, len(c.Students))
	for i, s := range c.Students {
		if names[i] = s.Name; counts[strings.ToLower(s.Name)] > 1 {
			names[i] = s.title()
		}
		if c.Layout != "" {
			names[i] = fileName(names[i])
		}
	}
	for i, name := range distinct(names) {
		names[i] = name + ".txt"
	}
	return names
}

// fileName makes a name from a download one that any system takes, and that leads to no other folder.
func fileName(name string) string {
	const longest = 60
	letters := []rune(strings.Trim(name, ". "))
	for i, r := range letters {
		if derivation.Visible(r) != r || strings.ContainsRune(`/\:*?"<>|`, r) {
			letters[i] = '_'
		}
	}
	if len(letters) == 0 {
		return "student"
	}
	return string(letters[:min(len(letters), longest)])
}

// distinct adds a number to each name that comes again, in any letter case.
func distinct(names []string) []string {
	taken, apart := map[string]bool{}, make([]string, len(names))
	for i, stem := range names {
		apart[i] = stem
		for n := 2; taken[strings.ToLower(apart[i])]; n++ {
			apart[i] = stem + " (" + strconv.Itoa(n) + ")"
		}
		taken[strings.ToLower(apart[i])] = true
	}
	return apart
}

// WriteFeedback writes a zip of each student's [Assignment.Feedback]. For a Moodle download it is the zip that Moodle takes.
func (a *Assignment) WriteFeedback(c *Class, to io.Writer) error {
	archive := zip.NewWriter(to)
	for i, name := range c.FeedbackNames() {
		s := c.Students[i]
		if s.folder != "" {
			name = s.folder + "/deriv-feedback.txt"
		}
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
		if err != nil {
			return err
		}
		if _, err := io.WriteString(w, a.Feedback(s)); err != nil {
			return err
		}
	}
	return archive.Close()
}
