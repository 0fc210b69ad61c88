package grade

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/deriv/deriv/checker/grade/internal/platforms"
	"github.com/deriv/deriv/checker/grade/internal/roster"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/parallel"
	"github.com/deriv/deriv/grammar"
)

// Limits on one submission.
const (
	MaxSubmissionSize  = platforms.MaxText
	MaxSubmissionFiles = platforms.MaxTexts
)

// A Class is the marks of each submission, in the order in which they were given.
type Class struct {
	Exercises []*Exercise `json:"exercises"`
	Students  []*Student  `json:"students"`
	// Mistakes are ordered by the number of students who made them.
	Mistakes []Mistake `json:"mistakes"`

	// Layout is the one of [Layouts] that a download was read in, and LayoutTitle says it in words.
	Layout      string `json:"layout,omitempty"`
	LayoutTitle string `json:"-"`
	// Unclaimed tells of the files of a download that belong to no student.
	Unclaimed []string `json:"unclaimed,omitempty"`
	// Unanswered has the paths of the students' own sheets against which nothing was marked.
	Unanswered []string `json:"unanswered,omitempty"`
}

// A Mistake is a kind of error in the use of one rule.
type Mistake struct {
	Rule     string `json:"rule"`
	Code     string `json:"code"`
	Students int    `json:"students"`
	Count    int    `json:"count"`
}

// Class marks submissions on all cores. Progress, unless it is nil, is called
// with the number done, by one goroutine at a time.
func (a *Assignment) Class(paths []string, progress func(done int)) *Class {
	who := make([]roster.Student, len(paths))
	for i, path := range paths {
		who[i] = whose(path)
	}
	c := a.class(who, func(own *Assignment, i int) *Student { return own.submission(paths[i]) }, progress)
	var names []string
	for _, s := range c.Students {
		names = append(names, s.Name)
	}
	for i, name := range distinct(names) {
		c.Students[i].Name = name
	}
	return c
}

func (a *Assignment) class(who []roster.Student, mark func(own *Assignment, i int) *Student, progress func(done int)) *Class {
	c := &Class{Exercises: a.Exercises, Students: make([]*Student, len(who))}
	var matches []roster.Match
	if a.owners != nil {
		matches = a.owners.Match(who)
	}
	var mutex sync.Mutex
	done := 0
	parallel.Each(len(who), func(i int) {
		if a.owners == nil {
			c.Students[i] = mark(a, i)
		} else {
			c.Students[i] = a.against(matches[i], func(own *Assignment) *Student { return mark(own, i) })
		}
		mutex.Lock()
		defer mutex.Unlock()
		if done++; progress != nil {
			progress(done)
		}
	})
	c.Mistakes, c.Unanswered = mistakes(c.Students), a.unanswered(c.Students)
	return c
}

func lastName(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		return filepath.Base(absolute)
	}
	return filepath.Base(path)
}

// whose returns the student whom a submission's path names.
func whose(path string) roster.Student {
	info, err := os.Lstat(filepath.Clean(path))
	name, id := platforms.Whose(lastName(path), err == nil && info.IsDir())
	return roster.Student{Name: name, ID: id}
}

// Submission marks a file or a student's folder. It follows no symbolic link.
// Whatever is wrong with the submission costs only its own marks.
func (a *Assignment) Submission(path string) *Student {
	return a.alone(whose(path), func(own *Assignment) *Student { return own.submission(path) })
}

func (a *Assignment) submission(path string) (s *Student) {
	name := lastName(path)
	refuse := func(err error) *Student {
		s := a.Mark(name)
		s.Problems = messages(verify.Unread(path, err).Diagnostics)
		return s
	}
	defer func() {
		if r := recover(); r != nil {
			s = refuse(fmt.Errorf("internal error: %v", r))
			s.Err = errors.New(path + ": " + s.Problems[0].Message)
		}
	}()
	info, err := os.Lstat(filepath.Clean(path))
	if err == nil && !info.IsDir() {
		name = cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), name)
	}
	if err != nil {
		s = refuse(err)
		s.Err = err
		return s
	}
	files, err := submitted(path, info)
	if err != nil {
		return refuse(err)
	}
	var sources []*derivation.Source
	var unread []*derivation.Diagnostic
	for _, file := range files {
		if source, err := grammar.ReadFile(file, a.Encoding); err != nil {
			unread = append(unread, verify.Unread(file, err).Diagnostics...)
		} else {
			sources = append(sources, source)
		}
	}
	if info.IsDir() {
		s = a.mark(name, sources, grammar.Within(path, a.Encoding, MaxSubmissionSize))
	} else {
		s = a.Mark(name, sources...)
	}
	s.Problems = append(messages(unread), s.Problems...)
	return s
}

func submitted(path string, info os.FileInfo) ([]string, error) {
	files, err := []string{path}, error(nil)
	switch {
	case info.IsDir():
		if files, err = verify.Candidates(path); err == nil && len(files) == 0 {
			err = errors.New("this folder holds no derivation files")
		}
	case !info.Mode().IsRegular():
		err = errors.New("a submission must be a file or a folder, not a link or a device")
	}
	if err != nil {
		return nil, err
	}
	size := int64(0)
	for _, file := range files {
		if info, err := os.Lstat(file); err == nil {
			size += info.Size()
		}
	}
	if size > MaxSubmissionSize || len(files) > MaxSubmissionFiles {
		return nil, (&derivation.Source{Path: path}).Fault(derivation.Span{}, "limit", "this submission passes the limit of %s MiB in %s files",
			strconv.Itoa(MaxSubmissionSize>>20), strconv.Itoa(MaxSubmissionFiles))
	}
	return files, nil
}

func mistakes(students []*Student) []Mistake {
	counts := map[Mistake]*Mistake{}
	for _, s := range students {
		made, told := map[Mistake]bool{}, map[string]bool{}
		for i, mark := range s.Marks {
			for _, m := range mark.Messages {
				// A lemma's mistake counts once, however many answers rest on it.
				if m.Severity != derivation.Error || told[m.Full] {
					continue
				}
				key := Mistake{Code: m.Code}
				if rule := s.exercises[i].system.Rule(m.Rule); rule != nil && m.Code != "syntax" && m.Code != "wrong-conclusion" {
					key.Rule = rule.Name
				}
				if counts[key] == nil {
					counts[key] = &Mistake{Rule: key.Rule, Code: key.Code}
				}
				if counts[key].Count++; !made[key] {
					counts[key].Students++
				}
				made[key], told[m.Full] = true, true
			}
		}
	}
	list := []Mistake{}
	for _, m := range counts {
		list = append(list, *m)
	}
	slices.SortFunc(list, func(x, y Mistake) int {
		return cmp.Or(y.Students-x.Students, y.Count-x.Count, cmp.Compare(x.Rule, y.Rule), cmp.Compare(x.Code, y.Code))
	})
	return list
}
