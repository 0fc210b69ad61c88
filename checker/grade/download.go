package grade

// A class as a platform hands it out. A student's marks are never lower than they should be without a word as to why.

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deriv/deriv/checker/grade/internal/platforms"
	"github.com/deriv/deriv/checker/grade/internal/roster"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// Layouts returns the names of the ways in which a download can be arranged.
func Layouts() (names []string) {
	for _, l := range platforms.Layouts {
		names = append(names, l.Name)
	}
	return names
}

// Download marks the class in a zip or a folder, on all cores. The layout is one of [Layouts], or "" to have it told
// by the names. Progress, unless it is nil, is called by one goroutine at a time.
func (a *Assignment) Download(path, layout string, progress func(done, total int)) (*Class, error) {
	var wanted *platforms.Layout
	if at := slices.Index(Layouts(), layout); at >= 0 {
		wanted = platforms.Layouts[at]
	} else if layout != "" {
		return nil, fmt.Errorf("there is no layout %s; there is %s", derivation.Excerpt(layout), derivation.Alternatives(Layouts()))
	}
	d, err := platforms.Open(path, wanted)
	if err != nil {
		return nil, err
	}
	total := len(d.Submissions)
	who := make([]roster.Student, total)
	for i, s := range d.Submissions {
		if who[i].Name = s.Name; !s.Anonymous {
			who[i].ID = s.ID
		}
	}
	c := a.class(who, func(own *Assignment, i int) *Student { return own.handedIn(d.Submissions[i], d.Layout) }, func(done int) {
		if progress != nil {
			progress(done, total)
		}
	})
	c.Layout, c.LayoutTitle, c.Unclaimed = d.Layout.Name, d.Layout.Title, d.Unclaimed
	return c, d.Close()
}

// handedIn marks one student's files together.
func (a *Assignment) handedIn(submission *platforms.Submission, layout *platforms.Layout) (s *Student) {
	defer func() {
		if r := recover(); r != nil {
			s = a.Mark(submission.Name)
			s.Err = fmt.Errorf("%s: internal error: %v", derivation.Excerpt(submission.Name), r)
			s.NeedsALook = []string{s.Err.Error()}
		}
		s.ID, s.anonymous, s.folder = submission.ID, submission.Anonymous, submission.Folder
		if layout.TellsLateness {
			s.Late = &submission.Late
		}
	}()
	contents := submission.Unpack(a.Encoding)
	var sources []*derivation.Source
	var idle []platforms.Text
	for _, text := range contents.Texts {
		if text.Meant || a.holdsAnswers(text) {
			sources = append(sources, text.Source)
		} else if !text.Furniture {
			idle = append(idle, text)
		}
	}
	included := map[*derivation.Source]bool{}
	s = a.mark(submission.Name, sources, func(path string) (*derivation.Source, error) {
		source := contents.Find(path)
		if source == nil {
			return nil, fs.ErrNotExist
		}
		included[source] = true
		return source, nil
	})
	reasons := slices.Concat(submission.Remarks, contents.PassedOver)
	for _, text := range idle {
		if !included[text.Source] {
			reasons = append(reasons, derivation.Excerpt(text.Path)+" was passed over: no derivation was found in it")
		}
	}
	s.NeedsALook = shortened(append(reasons, s.doubts(len(reasons) > 0)...))
	return s
}

// holdsAnswers reports whether a text, whose name does not say what it is, has something that can be marked.
func (a *Assignment) holdsAnswers(text platforms.Text) bool {
	if grammar.MarkupOf(text.Source) != grammar.Plain {
		return (!text.Furniture || grammar.IsDocument(text.Path)) && grammar.HasDerivations(text.Source)
	}
	tried := map[*derivation.System]bool{}
	for _, e := range a.Exercises {
		if tried[e.system] {
			continue
		}
		tried[e.system] = true
		for _, p := range verify.Read(text.Source, verify.Options{System: e.system}).Proofs() {
			if p.Root.Judgment != nil || a.exercise(p.Name) != nil {
				return true
			}
		}
	}
	return false
}

// doubts returns the reasons, besides files that were passed over, why a student's marks may be too low.
func (s *Student) doubts(explained bool) (reasons []string) {
	unread := slices.Clone(s.Problems)
	for _, m := range s.Marks {
		unread = append(unread, m.unread...)
	}
	for _, m := range unread {
		if reason := fmt.Sprintf("%s:%d could not be read: %s", derivation.Excerpt(m.Path), m.Line, m.Message); !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	switch {
	case slices.ContainsFunc(s.Marks, func(m *Mark) bool { return m.Status != Missing }):
	case s.found > 0 && s.found == s.untouched:
		reasons = append(reasons, "the only derivations are those of the untouched sheet")
	case s.found > 0:
		reasons = append(reasons, "no derivation has the label or the conclusion of an exercise")
	case !explained && reasons == nil:
		reasons = append(reasons, "no derivation was handed in")
	}
	return reasons
}

const mostReasons = 10

func shortened(reasons []string) []string {
	if len(reasons) <= mostReasons {
		return reasons
	}
	return append(reasons[:mostReasons-1:mostReasons-1], fmt.Sprintf("and %d more", len(reasons)-mostReasons+1))
}

// Doubts returns the list headed "needs a look", or "" if no one does.
func (c *Class) Doubts() string {
	var b strings.Builder
	for _, s := range c.Students {
		if len(s.NeedsALook) > 0 {
			b.WriteString("  " + derivation.Excerpt(s.title()) + "\n" + indented("    ", s.NeedsALook))
		}
		if len(s.fits) > 0 {
			b.WriteString(indented("    ", []string{"see " + strings.Join(shortened(s.fits), ", ")}))
		}
	}
	if len(c.Unclaimed) > 0 {
		b.WriteString("  (no student)\n" + indented("    ", shortened(c.Unclaimed)))
	}
	if len(c.Unanswered) > 0 {
		b.WriteString("  (sheets with no submission)\n" + indented("    ", c.Unanswered))
	}
	if b.Len() == 0 {
		return ""
	}
	return "needs a look:\n" + b.String()
}

func indented(indent string, lines []string) (text string) {
	for _, line := range lines {
		text += indent + strings.Map(derivation.Visible, line) + "\n"
	}
	return text
}

// title returns a student's name, with the ID if that says more.
func (s *Student) title() string {
	if strings.Contains(s.Name, s.ID) {
		return s.Name
	}
	return s.Name + " (" + s.ID + ")"
}

// Of a plain folder, so many entries are marked to see whether they are different students'.
const entriesTried = 6

// SeemsAClass reports whether paths that were given as submissions look like a whole class:
// a platform's download, its files, or a folder or zip in which several entries answer one exercise.
func (a *Assignment) SeemsAClass(paths []string) bool {
	var names []string
	for _, path := range paths {
		names = append(names, filepath.Base(path))
	}
	if platforms.Named(names) != nil && len(paths) > 1 {
		return true
	}
	// A long list has a path for each student already.
	return len(paths) <= entriesTried && slices.ContainsFunc(paths, a.holdsAClass)
}

func (a *Assignment) holdsAClass(path string) bool {
	d, err := platforms.Open(path, nil)
	if err != nil {
		return false
	}
	defer d.Close() //nolint:errcheck // it was only read
	if len(d.Submissions) < 2 || d.Layout != platforms.Plain {
		return d.Layout != platforms.Plain
	}
	answered := map[string]bool{}
	for _, submission := range d.Submissions[:min(entriesTried, len(d.Submissions))] {
		for _, m := range a.handedIn(submission, d.Layout).Marks {
			if m.Status != Missing && answered[m.Exercise] {
				return true
			}
			answered[m.Exercise] = answered[m.Exercise] || m.Status != Missing
		}
	}
	return false
}
