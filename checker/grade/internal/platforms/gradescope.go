package platforms

// A Gradescope export has a folder submission_ID, or a file, for each submission,
// and one file that says who made each. A group's submission is that of each member.

import (
	"cmp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

const metadataName, maxMetadata = "submission_metadata.yml", 64 << 20

func isGradescope(l listing) bool {
	return slices.ContainsFunc(l.files, func(f file) bool { return f.path == metadataName }) || most(l.names(), isGradescopeName)
}

func isGradescopeName(name string) bool {
	id, ok := strings.CutPrefix(name, "submission_")
	return ok && id != "" && strings.Trim(id, "0123456789") == ""
}

type gradescopeEntry struct {
	Submitters []struct {
		Name  string `yaml:":name"`
		SID   string `yaml:":sid"`
		Email string `yaml:":email"`
	} `yaml:":submitters"`
}

func readMetadata(l listing, d *Download) (entries map[string]gradescopeEntry) {
	at := slices.IndexFunc(l.files, func(f file) bool { return f.path == metadataName })
	if at < 0 {
		return nil
	}
	data, err := l.files[at].read(maxMetadata)
	if err == nil {
		err = yaml.Unmarshal(data, &entries)
	}
	if err != nil {
		d.Unclaimed = append(d.Unclaimed, metadataName+" could not be read: "+reasonOf(err))
	}
	return entries
}

func gatherGradescope(l listing, d *Download) {
	entries := readMetadata(l, d)
	folders := newRoll(&Download{})
	for _, f := range l.files {
		first, rest := f.top()
		if _, listed := entries[first]; listed || isGradescopeName(first) {
			folders.student(first, Submission{Name: first}).add(f, cmp.Or(rest, first))
		} else {
			d.unclaimed(f)
		}
	}
	for name := range entries {
		folders.student(name, Submission{Name: name})
	}
	slices.SortFunc(folders.Submissions, func(a, b *Submission) int { return cmp.Compare(a.Name, b.Name) })
	for _, s := range folders.Submissions {
		submitters := entries[s.Name].Submitters
		if len(submitters) == 0 {
			s.Remarks = append(s.Remarks, metadataName+" does not say whose this is")
			d.Submissions = append(d.Submissions, s)
		}
		for _, who := range submitters {
			d.Submissions = append(d.Submissions, &Submission{Name: cmp.Or(who.Name, who.Email, s.Name), ID: cmp.Or(who.SID, who.Email), files: s.files})
		}
	}
}
