package render

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/latex"
	"github.com/deriv/deriv/derivation/printer"
)

// Reductions draws valid reduction sequences as Text, or as arrays in LaTeX: a line for each step, with its rule.
func Reductions(sequences []*derivation.Proof, style printer.Style, o Options) (string, error) {
	var blocks []string
	for _, p := range sequences {
		style.System = p.System
		block, err := o.sequence(p.Root, style)
		if err != nil {
			return "", err
		}
		blocks = append(blocks, block)
	}
	if o.Format == LaTeX {
		return latex.Finish(strings.Join(blocks, "\\bigskip\n"), o.Standalone), nil
	}
	return strings.Join(blocks, "\n"), nil
}

func (o Options) sequence(sequence *derivation.Step, style printer.Style) (string, error) {
	var b strings.Builder
	start := sequence.Judgment.Args[0]
	switch o.Format {
	case Text, "":
		arrow, width := "⇝ ", 0
		if style.ASCII {
			arrow = "~> "
		}
		terms := make([]string, len(sequence.Premises))
		for i, s := range sequence.Premises {
			terms[i] = style.Term(s.Judgment.Args[1])
			width = min(max(width, printer.Width(terms[i])), handoutWidth)
		}
		b.WriteString(strings.Repeat(" ", printer.Width(arrow)) + style.Term(start) + "\n")
		for i, s := range sequence.Premises {
			b.WriteString(arrow + terms[i] + strings.Repeat(" ", max(0, width-printer.Width(terms[i]))) + "   (" + style.RuleName(s.Rule) + ")\n")
		}
		return b.String(), nil
	case LaTeX:
		m := latex.Math{Style: style}
		rows := []string{" & " + m.Term(start) + " & "}
		for _, s := range sequence.Premises {
			rows = append(rows, `\leadsto & `+m.Term(s.Judgment.Args[1])+" & ("+reductionName(s.Rule)+")")
		}
		// An array cannot break across pages.
		for rows := range slices.Chunk(rows, 25) {
			array := "\\begin{array}{r@{\\;}l@{\\qquad}l}\n" + strings.Join(rows, " \\\\\n") + "\n\\end{array}"
			if o.Standalone {
				b.WriteString("\\noindent\\begin{fitted}\n$" + array + "$\n\\end{fitted}\\par\n")
			} else {
				b.WriteString("\\[\n" + array + "\n\\]\n")
			}
		}
		return b.String(), nil
	}
	return "", o.unsupported("a reduction")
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

func (h handout) reductionsLaTeX(m latex.Math) string {
	var b strings.Builder
	reductionLines(h.style.System, func(text string) { b.WriteString("\\medskip\\noindent\\textbf{" + latex.Text(text) + "}\\par\n") }, func(r *rewrite) {
		line := "$(" + reductionName(r.name) + `)\quad ` + m.Term(r.Conclusion) + ` \leadsto ` + m.Term(r.Result) + "$"
		if r.name == "" {
			line = "within $" + m.Term(r.Result) + "$ of $" + m.Term(r.Conclusion) + "$"
		}
		if len(r.Conditions) > 0 {
			line += `\quad where $` + join(r.Conditions, m.Term, "$, $") + "$"
		}
		b.WriteString("{\\raggedright " + line + r.place(`\quad `) + "\\par}\n")
	})
	return b.String()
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
