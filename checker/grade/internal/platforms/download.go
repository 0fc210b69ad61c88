// Package platforms turns what a learning platform hands out into students with
// their files, and marks into what a platform takes back. Nothing is written to
// disk and no link is followed, so a name in an archive can reach no other file.
package platforms

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
)

// A Download is a class's submissions.
type Download struct {
	Layout *Layout
	// Submissions are in the order of their names.
	Submissions []*Submission
	// Unclaimed says why each file that belongs to no student was passed over.
	Unclaimed []string
	// Close releases the archive. No submission can be unpacked after it.
	Close func() error
}

// A Submission is what one student handed in.
type Submission struct {
	Name, ID string
	Late     bool
	// Anonymous means that the ID is not the platform's own for the student.
	Anonymous bool
	// Folder is the name by which Moodle knows whose a feedback file is.
	Folder string
	// Remarks are what the download says that an instructor should see.
	Remarks []string

	files []file
}

// A Layout is a way to arrange a class's files.
type Layout struct {
	Name, Title string
	// TellsLateness means that a submission that is not marked late was on time.
	TellsLateness bool
	// recognises reports whether a listing has this layout, and gather finds the students in one that has.
	recognises func(listing) bool
	gather     func(listing, *Download)
}

// The layouts.
var (
	Canvas     = &Layout{"canvas", "a Canvas download", true, mostly(isCanvasName), gatherCanvas}
	Moodle     = &Layout{"moodle", "a Moodle download", false, mostly(isMoodleName), gatherMoodle}
	Blackboard = &Layout{"blackboard", "a Blackboard download", false, mostly(isBlackboardName), gatherBlackboard}
	Gradescope = &Layout{"gradescope", "a Gradescope export", false, isGradescope, gatherGradescope}
	Classroom  = &Layout{"classroom", "GitHub Classroom's clones", false, isClassroom, gatherClassroom}
	Plain      = &Layout{"plain", "a file or a folder for each student", false, nil, gatherPlain}
	One        = &Layout{"one", "the files of one student", false, nil, gatherOne}

	// Layouts has them in the order in which they are tried.
	Layouts = []*Layout{Canvas, Moodle, Blackboard, Gradescope, Classroom, Plain, One}
)

// Open reads the names in a zip or a folder. It tells the layout by them, if that is nil.
func Open(path string, layout *Layout) (*Download, error) {
	all, closeArchive, err := list(path)
	if err != nil {
		return nil, err
	}
	d := &Download{Close: closeArchive}
	d.Layout, all = arrangement(all, layout)
	d.Layout.gather(all, d)
	if len(d.Submissions) == 0 {
		_ = d.Close() // it was only read
		return nil, fmt.Errorf("%s holds no submission, if it is read as %s; --layout names another way to read it", path, d.Layout.Title)
	}
	slices.SortStableFunc(d.Submissions, func(a, b *Submission) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), cmp.Compare(len(a.ID), len(b.ID)), cmp.Compare(a.ID, b.ID))
	})
	return d, nil
}

// arrangement returns the layout, and the listing less any folders that only wrap the rest.
func arrangement(whole listing, wanted *Layout) (*Layout, listing) {
	if wanted == One {
		return One, whole
	}
	innermost := whole
	for inner, more := whole, true; more; inner, more = inner.unwrapped() {
		for _, layout := range Layouts {
			if layout.recognises != nil && (wanted == nil || wanted == layout) && layout.recognises(inner) {
				return layout, inner
			}
		}
		innermost = inner
	}
	// Zipping a folder wraps it, but the only folder within a folder is a student's.
	if !whole.zipped {
		innermost = whole
	}
	return cmp.Or(wanted, Plain), innermost
}

// mostly returns a test of whether most of the names at the top of a listing fit a platform.
func mostly(fits func(name string) bool) func(listing) bool {
	return func(l listing) bool { return most(l.names(), fits) }
}

func most(names []string, fits func(name string) bool) bool {
	count := 0
	for _, name := range names {
		if fits(name) {
			count++
		}
	}
	return count > 0 && 2*count >= len(names)
}

// Named returns the platform that most of some names of files or folders are in the manner of, or nil.
func Named(names []string) *Layout {
	var l listing
	for _, name := range names {
		l.files = append(l.files, file{path: name})
	}
	if layout, _ := arrangement(l, nil); layout != Plain {
		return layout
	}
	return nil
}

// Whose returns the student whom one file or folder is named for, by Canvas, by Moodle or by hand.
func Whose(entry string, isFolder bool) (name, id string) {
	if parts := moodleName().FindStringSubmatch(entry); parts != nil {
		return parts[2], parts[3]
	}
	if parts := canvasName().FindStringSubmatch(entry); parts != nil {
		return parts[3], parts[5]
	}
	if isFolder {
		return entry, ""
	}
	return withoutEndings(entry), ""
}

// A roll adds students to a download, once for each key.
type roll struct {
	*Download
	byKey map[string]*Submission
}

func newRoll(d *Download) roll { return roll{d, map[string]*Submission{}} }

func (r roll) student(key string, first Submission) *Submission {
	if r.byKey[key] == nil {
		r.byKey[key] = &first
		r.Submissions = append(r.Submissions, &first)
	}
	return r.byKey[key]
}

// add gives a student a file, under the name that the student gave it.
func (s *Submission) add(f file, name string) {
	f.path = name
	s.files = append(s.files, f)
}

func (d *Download) unclaimed(f file) {
	if isLitter(f.path) || isFurniture(f.path) {
		return
	}
	reason := cmp.Or(f.refusal, "its name says of no student that it is theirs")
	d.Unclaimed = append(d.Unclaimed, derivation.Excerpt(f.path)+" was passed over: "+reason)
}
