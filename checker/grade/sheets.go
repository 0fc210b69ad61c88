package grade

// An assignment with a sheet for each student. Whose a submission is comes from the platform
// or from its path, and never from what it holds, since a student could hand in another's sheet.

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deriv/deriv/checker/grade/internal/roster"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/parallel"
	"github.com/deriv/deriv/grammar"
)

// A sheet keeps only what marking needs of its file.
type sheet struct {
	path      string
	owner     roster.Person
	exercises []*Exercise
}

func (s *sheet) stem() string { return strings.TrimSuffix(filepath.Base(s.path), filepath.Ext(s.path)) }

// LoadSheets reads the .deriv files in a folder as one assignment, which marks each student against their own.
// A sheet opens with its owner's [Member.Heading], or else is named for its owner. All must have the same
// exercise names and points; the assignment's Exercises are those of the first.
func LoadSheets(folder string, options verify.Options) (*Assignment, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	a := &Assignment{owners: &roster.Index{}}
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && !strings.HasPrefix(name, ".") && strings.EqualFold(filepath.Ext(name), sheetEnding) {
			a.sheets = append(a.sheets, &sheet{path: filepath.Join(folder, name)})
		}
	}
	if len(a.sheets) == 0 {
		return nil, fmt.Errorf("%s holds no sheet; a folder given as the assignment must have a %s file for each student", folder, sheetEnding)
	}
	failures := make([]error, len(a.sheets))
	parallel.Each(len(a.sheets), func(i int) { failures[i] = a.sheets[i].load(options) })
	if err := cmp.Or(failures...); err != nil {
		return nil, err
	}
	a.Exercises = a.sheets[0].exercises
	for _, s := range a.sheets {
		if err := s.align(a.sheets[0]); err != nil {
			return nil, err
		}
		a.owners.Add(s.owner, s.stem())
	}
	return a, nil
}

func (s *sheet) load(options verify.Options) error {
	source, err := grammar.ReadFile(s.path, options.Encoding)
	if err != nil {
		return err
	}
	own, err := From(verify.Source(source, options))
	if err != nil {
		return err
	}
	s.exercises, s.owner = own.Exercises, readHeading(source.Text)
	s.owner.Name = cmp.Or(s.owner.Name, s.stem())
	return nil
}

// align puts a sheet's exercises in the order of another's, or says how the two differ.
func (s *sheet) align(first *sheet) error {
	differ := func(how string, parts ...string) error {
		return (&derivation.Source{Path: s.path}).Fault(derivation.Span{}, "sheets-differ", "every sheet must have the same exercises and points, but "+how, parts...)
	}
	own, model, other := &Assignment{Exercises: s.exercises}, &Assignment{Exercises: first.exercises}, filepath.Base(first.path)
	for _, e := range own.Exercises {
		if model.exercise(e.Name) == nil {
			return differ("this one has %s, and %s does not", e.Name, other)
		}
	}
	s.exercises = nil
	for _, wanted := range model.Exercises {
		e := own.exercise(wanted.Name)
		if e == nil {
			return differ("this one lacks %s, which %s has", wanted.Name, other)
		}
		if e.Points != wanted.Points {
			return differ("%s is worth %s here, and %s in %s", e.Name, number(e.Points), number(wanted.Points), other)
		}
		s.exercises = append(s.exercises, e)
	}
	return nil
}

// A marking marks one submission against the assignment that it is given.
type marking func(own *Assignment) *Student

// alone marks a student who is not part of a class.
func (a *Assignment) alone(who roster.Student, mark marking) *Student {
	if a.owners == nil {
		return mark(a)
	}
	return a.against(a.owners.Match([]roster.Student{who})[0], mark)
}

// against marks a student against the sheet that was found for them. The reasons go into
// the student's feedback, so they name nobody else's sheet.
func (a *Assignment) against(match roster.Match, mark marking) *Student {
	own := *a
	own.sheets, own.owners = nil, nil
	var reason, path string
	switch {
	case len(match.Fits) == 0:
		reason = "not marked: no sheet has this name or id"
	case len(match.Fits) > 1:
		reason = "not marked: more than one sheet has this name or id"
	case match.Contested:
		reason = "not marked: the sheet with this name fits another submission too"
	default:
		own.Exercises, path = a.sheets[match.Fits[0]].exercises, a.sheets[match.Fits[0]].path
	}
	own.noSheet = path == ""
	s := mark(&own)
	s.Sheet = path
	if match.Misnamed {
		reason = "marked against the sheet with this id, though another sheet has this name"
	}
	if reason != "" {
		s.NeedsALook = slices.Insert(s.NeedsALook, 0, reason)
		for _, i := range match.Fits {
			s.fits = append(s.fits, a.sheets[i].path)
		}
	}
	if s.answersAnotherSheet() {
		s.NeedsALook = append(s.NeedsALook, "the answers prove other judgments than those of "+filepath.Base(path)+"; are they for another sheet?")
	}
	return s
}

// answersAnotherSheet reports whether most of a student's answers are to other goals. Two sheets may share some.
func (s *Student) answersAnotherSheet() bool {
	answers, astray := 0, 0
	for _, m := range s.Marks {
		if m.Status != Missing {
			answers++
		}
		if m.Status == WrongGoal {
			astray++
		}
	}
	return 2*astray > answers
}

// unanswered returns the sheets against which nobody was marked.
func (a *Assignment) unanswered(students []*Student) (paths []string) {
	used := map[string]bool{}
	for _, s := range students {
		used[s.Sheet] = true
	}
	for _, s := range a.sheets {
		if !used[s.path] {
			paths = append(paths, s.path)
		}
	}
	return paths
}
