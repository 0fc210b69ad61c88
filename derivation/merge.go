package derivation

// A report has a diagnostic for each faulty step, which is what a program needs.
// A person needs one for each mistake.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Merge returns diagnostics as a person should read them: the first of each
// [Diagnostic.Cause], in the order of their lines. It changes none of those it is given.
func Merge(diagnostics []*Diagnostic) []*Diagnostic {
	files := map[string]int{}
	for _, d := range diagnostics {
		if files[d.File()] == 0 {
			files[d.File()] = len(files) + 1
		}
	}
	merged := slices.DeleteFunc(Told(diagnostics), func(d *Diagnostic) bool { return d == nil })
	slices.SortStableFunc(merged, func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(files[a.File()], files[b.File()]), cmp.Compare(a.Line, b.Line))
	})
	return merged
}

// Told returns what a person is told for each diagnostic. For the first of a
// cause that is a copy which names the lines of the others, and for those it is nil.
func Told(diagnostics []*Diagnostic) []*Diagnostic {
	type cause struct {
		file, name string
		severity   Severity
	}
	told := slices.Clone(diagnostics)
	first, others := map[cause]int{}, map[int][]int{}
	for i, d := range diagnostics {
		if d.Cause == "" {
			continue
		}
		key := cause{d.File(), d.Cause, d.Severity}
		at, seen := first[key]
		if !seen {
			first[key] = i
			continue
		}
		if told[i] = nil; d.Line != diagnostics[at].Line {
			others[at] = append(others[at], d.Line)
		}
	}
	for at, lines := range others {
		slices.Sort(lines)
		copied := *diagnostics[at]
		copied.Message += " (" + moreLines(slices.Compact(lines)) + ")"
		told[at] = &copied
	}
	return told
}

const mostLinesNamed = 8

func moreLines(lines []int) string {
	if len(lines) == 1 {
		return "and on line " + strconv.Itoa(lines[0])
	}
	var named []string
	for _, line := range lines[:min(len(lines), mostLinesNamed)] {
		named = append(named, strconv.Itoa(line))
	}
	if len(lines) > mostLinesNamed {
		named = append(named, "…")
	}
	return "and on " + strconv.Itoa(len(lines)) + " more lines: " + strings.Join(named, ", ")
}
