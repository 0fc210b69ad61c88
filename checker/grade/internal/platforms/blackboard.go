package platforms

// Blackboard puts every file at the top, as ASSIGNMENT_USER_attempt_TIME_name. Each attempt has
// a receipt, with .txt in place of _name, which gives the student's name and any typed answer.

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
)

var (
	blackboardName = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?s)^(.*?_.*?)_attempt_(\d{4}(?:-\d\d){5})(?:\.txt|_(.+))$`)
	})
	// A receipt begins with "Name: NAME (USER)" in any language.
	receiptName  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^\n:：]*[:：] *(.*) \((.+)\)\r?(?:\n|$)`) })
	receiptTyped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?s)\nSubmission Field:\r?\n(.*)\nComments:`) })
)

const nothingTyped = "There is no student submission text data"

func isBlackboardName(name string) bool { return blackboardName().MatchString(name) }

// An attempt is the files that have one time in their names.
type attempt struct {
	receipt file
	files   []file
}

func gatherBlackboard(l listing, d *Download) {
	attempts := map[string]map[string]*attempt{} // by ASSIGNMENT_USER, and then by time
	for _, f := range l.files {
		parts := blackboardName().FindStringSubmatch(f.path)
		if first, _ := f.top(); parts == nil || !isBlackboardName(first) || isLitter(first) {
			d.unclaimed(f)
			continue
		}
		stem, time, own := parts[1], parts[2], parts[3]
		if attempts[stem] == nil {
			attempts[stem] = map[string]*attempt{}
		}
		a := cmp.Or(attempts[stem][time], &attempt{})
		if attempts[stem][time] = a; own == "" {
			a.receipt = f
		} else {
			f.path, f.flattened = own, true
			a.files = append(a.files, f)
		}
	}
	stems := slices.Sorted(maps.Keys(attempts))
	prefix := commonPrefix(stems, "_")
	for _, stem := range stems {
		times := slices.Sorted(maps.Keys(attempts[stem]))
		last := times[len(times)-1]
		user := strings.TrimPrefix(stem, prefix)
		s := &Submission{Name: user, ID: user, files: attempts[stem][last].files}
		s.readReceipt(attempts[stem][last].receipt, stem)
		if len(times) > 1 {
			s.Remarks = append(s.Remarks, fmt.Sprintf("of %d attempts only the last, of %s, was marked", len(times), last))
		}
		d.Submissions = append(d.Submissions, s)
	}
}

// readReceipt takes the name, and any typed answer, from the receipt of an attempt whose files begin with stem.
func (s *Submission) readReceipt(receipt file, stem string) {
	if receipt.open == nil {
		return
	}
	data, err := receipt.read(maxReceipt)
	if err != nil {
		s.Remarks = append(s.Remarks, "the receipt, which may hold a typed answer, was passed over: "+reasonOf(err))
		return
	}
	if parts := receiptName().FindSubmatch(data); parts != nil && strings.HasSuffix(stem, "_"+string(parts[2])) {
		s.Name, s.ID = strings.ToValidUTF8(string(parts[1]), "\ufffd"), string(parts[2])
	}
	if parts := receiptTyped().FindSubmatch(data); parts != nil && !strings.Contains(string(parts[1]), nothingTyped) {
		typed := textFile(string(parts[1]))
		typed.typed = strings.Contains(string(parts[1]), "</")
		s.add(typed, "submission field")
	}
}

const maxReceipt = 256 << 10

// commonPrefix returns the longest beginning of some names that ends in a separator.
func commonPrefix(names []string, separator string) string {
	if len(names) == 0 {
		return ""
	}
	prefix := names[0]
	for {
		at := strings.LastIndex(prefix, separator)
		if at < 0 {
			return ""
		}
		prefix = prefix[:at]
		if !slices.ContainsFunc(names, func(name string) bool { return !strings.HasPrefix(name, prefix+separator) }) {
			return prefix + separator
		}
	}
}
