package verify

import (
	"strings"

	"github.com/deriv/deriv/grammar"
)

// adviseBraces tells a step that has no premises, and no braces, that the lines indented below it are not taken as its own.
func (r *Report) adviseBraces() {
	if r.Document.Markup != grammar.Plain {
		return
	}
	source := r.Document.Source.Written()
	line := func(n int) (text string, indent int) {
		at := source.Line(n)
		text = source.Text[at.Start:min(at.End, at.Start+longestLine)]
		return text, len(text) - len(strings.TrimLeft(text, " \t"))
	}
	for _, d := range r.Diagnostics {
		if d.Code != "premise-count" || d.Step == 0 {
			continue
		}
		if last, _ := source.Position(len(source.Text)); d.Step >= last {
			continue
		}
		own, outer := line(d.Step)
		next, inner := line(d.Step + 1)
		if inner > outer && strings.Contains(next, " by ") && strings.HasSuffix(strings.TrimSpace(own), " "+d.Rule) {
			d.Cause, d.Message = "no braces", d.Message+"; indentation makes no premises, so put them between `{` and `}`"
		}
	}
}

const longestLine = 1000
