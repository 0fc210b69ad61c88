package render

import (
	"html"
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/internal/figure"
	"github.com/deriv/deriv/derivation/printer"
)

// A Cell is the contents of a table's cell, which each format writes in its own way.
type Cell struct {
	words string
	rules []string
	parts []Cell

	style printer.Style
	term  *derivation.Term
	tree  *derivation.Step
	// clause is a case of the rule named words.
	clause *derivation.Clause
}

// Words returns a cell of plain text.
func Words(text string) Cell { return Cell{words: text} }

// RuleNames returns a cell that lists rules.
func RuleNames(names ...string) Cell { return Cell{rules: names} }

// Term returns a cell that holds a term or a judgment.
func Term(style printer.Style, t *derivation.Term) Cell { return Cell{style: style, term: t} }

// Sentence returns a cell of running text. Its parts are joined as they are, so the words must bring their own spaces.
func Sentence(parts ...Cell) Cell { return Cell{parts: parts} }

// Tree returns a cell that holds a derivation, whose open steps are drawn as assumptions.
func Tree(style printer.Style, root *derivation.Step) Cell { return Cell{style: style, tree: root} }

// Case returns a cell that holds a case of a rule.
func Case(style printer.Style, name string, c *derivation.Clause) Cell {
	style.AsWritten = true
	return Cell{style: style, words: name, clause: c}
}

func (c Cell) figure() *figure.Figure {
	if c.clause != nil {
		return caseFigure(c.words, c.clause)
	}
	return Options{}.figure(c.tree, c.style, figure.Assumed)
}

func (c Cell) drawn() bool { return c.tree != nil || c.clause != nil }

// terms returns the judgments of a cell that is drawn, and the term of one that is not.
func (c Cell) terms() []*derivation.Term {
	var terms []*derivation.Term
	if c.term != nil {
		terms = append(terms, c.term)
	} else if c.drawn() {
		c.figure().Walk(func(f *figure.Figure) {
			if f.Judgment != nil {
				terms = append(terms, f.Judgment)
			}
		})
	}
	return terms
}

// turnstile returns that of a term cell's judgment, or nil.
func (c Cell) turnstile() *derivation.Symbol {
	if c.term.Kind != derivation.Node {
		return nil
	}
	for _, item := range c.term.Form.Items {
		if s := item.Symbol; s != nil && (strings.HasPrefix(s.Text, "⊢") || strings.HasPrefix(s.Text, "|-")) {
			return s
		}
	}
	return nil
}

// metered returns a cell whose terms are written at the cost of work.
func (c Cell) metered(work *derivation.Meter) Cell {
	c.style.Work, c.parts = work, slices.Clone(c.parts)
	for i, part := range c.parts {
		c.parts[i] = part.metered(work)
	}
	return c
}

func (c Cell) joined(write func(Cell) string) string {
	var b strings.Builder
	for _, part := range c.parts {
		b.WriteString(write(part))
	}
	return b.String()
}

// text may have several lines.
func (c Cell) text() string {
	switch {
	case c.parts != nil:
		return c.joined(Cell.text)
	case c.clause != nil:
		return c.style.Case(c.words, c.clause)
	case c.tree != nil:
		return strings.Join(figure.Terminal{Style: c.style}.Draw(c.figure()), "\n")
	case c.term != nil:
		return c.style.Term(c.term)
	case c.rules != nil:
		return strings.Join(c.rules, ", ")
	}
	return strings.Map(derivation.Visible, c.words)
}

// csv is one line, on which a tree is written as in a file. A spreadsheet
// would run a cell that begins like a formula, so such a cell gets a ' first.
func (c Cell) csv() string {
	text := c.text()
	if c.clause != nil {
		c.tree = &derivation.Step{Judgment: c.clause.Conclusion, Rule: c.words}
		for _, p := range c.clause.Premises {
			c.tree.Premises = append(c.tree.Premises, &derivation.Step{Judgment: p})
		}
	}
	if c.tree != nil {
		text = strings.Join(strings.Fields(c.style.Step(c.tree)), " ")
	}
	if c.clause != nil && len(c.clause.Conditions) > 0 {
		text += " where " + join(c.clause.Conditions, c.style.Term, ", ")
	}
	if first := strings.TrimLeft(text, " "); first != "" && strings.ContainsRune("=+-@", rune(first[0])) {
		return "'" + text
	}
	return text
}

func (c Cell) html() string {
	switch {
	case c.parts != nil:
		return c.joined(Cell.html)
	case c.term != nil:
		return `<span class="deriv-formula">` + html.EscapeString(c.text()) + "</span>"
	case !c.drawn():
		return html.EscapeString(c.text())
	}
	tree := figure.HTML(c.figure(), c.style)
	if c.clause != nil && len(c.clause.Conditions) > 0 {
		tree += "<br>where " + html.EscapeString(join(c.clause.Conditions, c.style.Term, ", "))
	}
	return tree
}

var (
	markdownEscapes = strings.NewReplacer(`\`, `\\`, "|", `\|`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "<", "&lt;", ">", "&gt;", "&", "&amp;", "~", `\~`, "$", `\$`)
	preEscapes      = strings.NewReplacer("\n", "<br>", "  ", "&nbsp; ")
)

func (c Cell) markdown() string {
	text := markdownEscapes.Replace(c.text())
	if c.drawn() {
		return "<pre>" + preEscapes.Replace(text) + "</pre>"
	}
	return text
}
