package render

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/latex"
	"github.com/deriv/deriv/derivation/printer"
)

// Reductions draws valid reduction sequences as Text or in LaTeX: a line for each step, with its rule.
func Reductions(sequences []*derivation.Proof, style printer.Style, o Options) (string, error) {
	switch o.Format {
	case Text, "":
		var blocks []string
		for _, p := range sequences {
			style.System = p.System
			blocks = append(blocks, sequenceText(p.Root, style))
		}
		return strings.Join(blocks, "\n"), nil
	case LaTeX:
		panels := o.panels(`r@{$\;$}l@{\qquad}l`)
		for _, p := range sequences {
			style.System = p.System
			sequenceLaTeX(panels, p.Root, style)
		}
		return panels.Finish(), nil
	}
	return "", o.unsupported("a reduction")
}

func sequenceText(sequence *derivation.Step, style printer.Style) string {
	arrow, width := "⇝ ", 0
	if style.ASCII {
		arrow = "~> "
	}
	terms := make([]string, len(sequence.Premises))
	for i, s := range sequence.Premises {
		terms[i] = style.Term(s.Judgment.Args[1])
		width = min(max(width, printer.Width(terms[i])), handoutWidth)
	}
	var b strings.Builder
	b.WriteString(strings.Repeat(" ", printer.Width(arrow)) + style.Term(sequence.Judgment.Args[0]) + "\n")
	for i, s := range sequence.Premises {
		b.WriteString(arrow + terms[i] + strings.Repeat(" ", max(0, width-printer.Width(terms[i]))) + "   (" + style.RuleName(s.Rule) + ")\n")
	}
	return b.String()
}

// The room that a step's arrow and the name of its rule take, in points.
const besideStep = 70

func sequenceLaTeX(panels *latex.Panels, sequence *derivation.Step, style printer.Style) {
	term, height := folded(style, "", sequence.Judgment.Args[0], panels.Width-besideStep)
	panels.Add(latex.Strip{Text: "& $" + term + "$ &", Height: height, Leads: true})
	for _, s := range sequence.Premises {
		term, height = folded(style, "", s.Judgment.Args[1], panels.Width-besideStep)
		panels.Add(latex.Strip{Text: `$\leadsto$ & $` + term + "$ & $(" + reductionName(s.Rule) + ")$", Height: height})
	}
	panels.Skip(treeGap)
}

// A rewrite is a case of a reduction rule, or a frame, with the strategies that have it.
type rewrite struct {
	*derivation.Clause
	name       string
	top        bool
	strategies []string
}

func (r *rewrite) place(space string) string {
	if r.top {
		return space + "(whole terms only)"
	}
	return ""
}

func rewrites(system *derivation.System) (all []*rewrite) {
	add := func(c *derivation.Clause, name string, top bool, s *derivation.Strategy) {
		at := slices.IndexFunc(all, func(r *rewrite) bool { return r.Clause == c })
		if at < 0 {
			at, all = len(all), append(all, &rewrite{Clause: c, name: name, top: top})
		}
		all[at].strategies = append(all[at].strategies, s.Name)
	}
	for _, s := range system.Strategies {
		for _, r := range s.Rules {
			for _, c := range r.Cases {
				add(c, r.Name, r.Reduction.Top && (s.Everywhere || len(s.Frames) > 0), s)
			}
		}
	}
	for _, s := range system.Strategies {
		for _, frame := range s.Frames {
			add(frame, "", false, s)
		}
	}
	return all
}

// reductionLines lists reductions and frames under the strategies that have them.
func reductionLines(system *derivation.System, heading func(string), line func(r *rewrite)) {
	all, last := rewrites(system), ""
	first := func(r *rewrite) int {
		return slices.IndexFunc(all, func(other *rewrite) bool { return slices.Equal(other.strategies, r.strategies) })
	}
	for _, r := range slices.SortedStableFunc(slices.Values(all), func(a, b *rewrite) int { return first(a) - first(b) }) {
		if names := strings.Join(r.strategies, ", "); names != last {
			heading("Reduction: " + names)
			last = names
		}
		line(r)
	}
}

func (h handout) reductionsText() string {
	var b strings.Builder
	reductionLines(h.style.System, func(text string) { b.WriteString("\n" + text + "\n") }, func(r *rewrite) {
		if r.name == "" {
			b.WriteString("  within " + r.Result.Name + " of " + equation(&derivation.Clause{Conclusion: r.Conclusion, Conditions: r.Conditions}, h.style.Term, "   where ") + "\n")
		} else {
			b.WriteString("  " + r.name + strings.Repeat(" ", max(2, 12-printer.Width(r.name))) + h.style.Rewrite(r.Clause) + r.place("   ") + "\n")
		}
	})
	return b.String()
}

func (h latexHandout) reductions() {
	reductionLines(h.System, h.heading, func(r *rewrite) {
		line := "(" + reductionName(r.name) + `)\quad ` + h.Term(r.Conclusion) + latex.Break + ` \leadsto ` + h.Term(r.Result)
		if r.name == "" {
			line = `\textrm{within }` + h.Term(r.Result) + `\textrm{ of }` + h.Term(r.Conclusion)
		}
		if len(r.Conditions) > 0 {
			line += latexWhere + join(r.Conditions, h.Term, ", "+latex.Break)
		}
		if r.top {
			line += latex.Break + `\quad\textrm{` + r.place("") + "}"
		}
		h.line("", 0, line)
	})
}

// reductionName sets what follows a _ as a subscript, as the papers do: β_v, push_v-bar.
func reductionName(name string) string {
	plain, barred := strings.CutSuffix(name, "-bar")
	stem, subscript, found := strings.Cut(plain, "_")
	if !found || stem == "" || subscript == "" {
		return latex.RuleName(name)
	}
	if barred {
		stem += "-bar"
	}
	return "{" + latex.RuleName(stem) + "}_{" + latex.RuleName(subscript) + "}"
}
