package printer

import (
	"strings"

	"github.com/clipperhouse/displaywidth"

	"github.com/deriv/deriv/derivation"
)

// Width returns the number of terminal cells that text takes.
func Width(text string) int { return displaywidth.String(text) }

// Premises that would pass this width side by side are stacked.
const figureWidth = 76

// Case draws one case of a rule: premises, bar, conclusion, side conditions.
func (s Style) Case(name string, c *derivation.Clause) string {
	s.AsWritten = true
	above := s.terms(c.Premises)
	if row := strings.Join(above, "    "); len(above) > 0 && Width(row) <= figureWidth {
		above = []string{row}
	}
	below := s.Term(c.Conclusion)
	width := Width(below)
	for _, line := range above {
		width = max(width, Width(line))
	}
	centre := func(line string) string { return strings.Repeat(" ", (width-Width(line))/2) + line }
	var lines []string
	for _, line := range above {
		lines = append(lines, centre(line))
	}
	lines = append(lines, strings.Repeat(s.bar(), width)+" "+s.RuleName(name), centre(below))
	for _, condition := range s.terms(c.Conditions) {
		lines = append(lines, "where "+condition)
	}
	return strings.Join(lines, "\n")
}

func (s Style) bar() string {
	if s.ASCII {
		return "-"
	}
	return "─"
}

func (s Style) terms(terms []*derivation.Term) []string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = s.Term(t)
	}
	return texts
}

// Rewrite writes one case of a reduction rule on a line.
func (s Style) Rewrite(c *derivation.Clause) string {
	s.AsWritten = true
	arrow := " ⇝ "
	if s.ASCII {
		arrow = " ~> "
	}
	line := s.Term(c.Conclusion) + arrow + s.Term(c.Result)
	if len(c.Conditions) > 0 {
		line += "   where " + strings.Join(s.terms(c.Conditions), ", ")
	}
	return line
}
