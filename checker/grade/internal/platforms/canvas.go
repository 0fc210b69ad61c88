package platforms

// Canvas puts every file at the top, as lastfirst[_LATE]_USER_FILE_name, or [LATE_]anon_ID_FILE_name
// when marking is anonymous. A typed answer or a link has text.html or link.html after the user.

import (
	"regexp"
	"sync"
)

var canvasName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)^(?:(LATE_)?anon_([[:alnum:]]+)|(.*?)_((?i:LATE)_)?(\d+))_(?:\d+_(.+)|(text|link)\.html)$`)
})

func isCanvasName(name string) bool { return canvasName().MatchString(name) }

func gatherCanvas(l listing, d *Download) {
	class := newRoll(d)
	for _, f := range l.files {
		parts := canvasName().FindStringSubmatch(f.path)
		if first, _ := f.top(); parts == nil || !isCanvasName(first) || isLitter(first) {
			d.unclaimed(f)
			continue
		}
		late, anonymous, name, user, own, typed := parts[1]+parts[4], parts[2], parts[3], parts[5], parts[6], parts[7]
		if anonymous != "" {
			name, user = "anon_"+anonymous, anonymous
		}
		s := class.student(user, Submission{Name: name, ID: user, Anonymous: anonymous != ""})
		s.Late = s.Late || late != ""
		switch typed {
		case "link":
			s.Remarks = append(s.Remarks, "a link was handed in, and none is followed")
		case "text":
			f.typed = true
			s.add(f, "text.html")
		default:
			f.flattened = true
			s.add(f, own)
		}
	}
}
