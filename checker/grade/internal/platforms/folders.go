package platforms

// The layouts in which a student is a folder, or a file, at the top.

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

// isClassroom reports whether most names are of clones. A zip of them may lack .git, and then a README and the shared prefix tell.
func isClassroom(l listing) bool {
	names := l.names()
	cloned, described := map[string]bool{}, map[string]bool{}
	for _, f := range l.files {
		first, rest := f.top()
		inner, _, _ := strings.Cut(strings.ToLower(rest), "/")
		cloned[first] = cloned[first] || inner == ".git" || inner == ".github"
		described[first] = described[first] || inner == "readme.md"
	}
	shared := len(names) > 1 && commonPrefix(names, "-") != ""
	return most(names, func(name string) bool {
		return strings.Contains(name, "-") && (cloned[name] || shared && described[name])
	})
}

// gatherClassroom takes the assignment's name off each folder. Its own tools put the clones in ASSIGNMENT-submissions.
func gatherClassroom(l listing, d *Download) {
	folders := map[string]bool{}
	for _, f := range l.files {
		first, rest := f.top()
		folders[first] = folders[first] || rest != ""
	}
	names := slices.DeleteFunc(l.names(), func(name string) bool { return !folders[name] || !strings.Contains(name, "-") })
	prefix := commonPrefix(names, "-")
	if assignment, ok := strings.CutSuffix(l.name, "submissions"); ok && strings.HasSuffix(assignment, "-") && strings.HasPrefix(prefix, assignment) {
		prefix = assignment
	}
	class := newRoll(d)
	for _, name := range names {
		user := strings.TrimPrefix(name, prefix)
		class.student(name, Submission{Name: user, ID: user})
	}
	for _, f := range l.files {
		if first, rest := f.top(); class.byKey[first] != nil {
			class.byKey[first].add(f, rest)
		} else {
			d.unclaimed(f)
		}
	}
}

// gatherPlain takes ada.deriv, ada.tex and the folder ada for one student's.
func gatherPlain(l listing, d *Download) {
	// A name such as a.student has no ending, if another differs from it only there.
	odd := map[string]int{}
	for _, name := range l.names() {
		if stem := withoutEndings(name); path.Ext(stem) != "" && stem == name {
			odd[strings.TrimSuffix(stem, path.Ext(stem))]++
		}
	}
	class := newRoll(d)
	for _, f := range l.files {
		first, rest := f.top()
		if !isSafe(first) || isLitter(first) || rest == "" && isFurniture(first) {
			d.unclaimed(f)
			continue
		}
		name := first
		if rest == "" {
			name = withoutEndings(first)
		}
		if shorter := strings.TrimSuffix(name, path.Ext(name)); rest == "" && name == first && odd[shorter] == 1 {
			name = shorter
		}
		class.student(name, Submission{Name: name}).add(f, cmp.Or(rest, first))
	}
}

// withoutEndings takes off each ending that is known, as from name.deriv.txt.
func withoutEndings(name string) string {
	for {
		last := ending(name)
		known := kindsByEnding[last] != "" || slices.Contains(answerEndings, last) || slices.Contains([]string{".txt", ".md", ".html", ".htm", ".tar", ".gz"}, last)
		if !known || len(last) == len(name) {
			return name
		}
		name = name[:len(name)-len(last)]
	}
}

func gatherOne(l listing, d *Download) {
	d.Submissions = []*Submission{{Name: l.name, files: l.files}}
}
