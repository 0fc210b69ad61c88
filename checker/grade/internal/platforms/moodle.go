package platforms

// Moodle gives a student a folder NAME_ID_assignsubmission_PLUGIN, with a last _ before version 4.1.
// If the download is made without folders, the file's own name follows that _.

import (
	"path"
	"regexp"
	"sync"
)

var moodleName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)^((.*?)(?:_(\d+))?_assignsubmission_([a-z]+))(?:_(.*))?$`)
})

func isMoodleName(name string) bool { return moodleName().MatchString(name) }

func gatherMoodle(l listing, d *Download) {
	class := newRoll(d)
	for _, f := range l.files {
		first, rest := f.top()
		parts := moodleName().FindStringSubmatch(first)
		if parts == nil || isLitter(first) {
			d.unclaimed(f)
			continue
		}
		folder, name, id, plugin, own := parts[1], parts[2], parts[3], parts[4], parts[5]
		if own == "" {
			folder, own = first, rest
		} else if rest != "" {
			own += "/" + rest
		}
		s := class.student(name+"_"+id, Submission{Name: name, ID: id, Folder: folder})
		if plugin == "file" {
			s.Folder = folder
		}
		f.typed, f.flattened = plugin == "onlinetext" && path.Base(own) == "onlinetext.html", rest == ""
		s.add(f, own)
	}
}
