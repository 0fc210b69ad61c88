package playground

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/cmd/internal/gentzen"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/grammar"
)

// A View is a way to draw trees. Long parts get names in a tree that is wider than Columns, unless that is 0.
type View struct {
	Columns int  `json:"columns"`
	Gentzen bool `json:"gentzen"`
}

// A Tree is one derivation.
type Tree struct {
	Name string `json:"name"`
	Root *Step  `json:"root"`
	// Legend says what the drawing names or leaves out.
	Legend []string `json:"legend"`
	// Hypothetical means that the root has the form that Gentzen's style is for.
	Hypothetical bool `json:"hypothetical"`
}

// A Step covers the text of its judgment and its rule.
type Step struct {
	Range
	Line     int            `json:"line"`
	Judgment string         `json:"judgment"`
	Rule     string         `json:"rule"`
	Verdict  verify.Verdict `json:"verdict"`
	Premises []*Step        `json:"premises"`
	// Shown is the judgment as it is drawn, cut at each ? that can be supplied. Holes has the places of those in the text.
	Shown []string `json:"shown"`
	Holes []int    `json:"holes"`
	// Open means that a rule is yet to be chosen.
	Open bool `json:"open"`
	// In Gentzen's style an assumption has no bar, and the step that discharges it has its number.
	Assumed    bool `json:"assumed,omitempty"`
	Discharges int  `json:"discharges,omitempty"`
}

// trees returns none if they are too large to draw.
func (v View) trees(report *verify.Report, r ruler) []Tree {
	d := drawing{ruler: r, doc: report.Document, verdict: report.Step}
	options := render.Options{Width: float64(v.Columns)}
	if v.Gentzen && slices.ContainsFunc(report.Proofs(), hypothetical) {
		needy := map[*derivation.Proof]bool{}
		for _, result := range report.Derivations {
			needy[result.Proof] = gentzen.NeedsContexts(report, result)
		}
		options.Style, options.KeepsContexts = render.Gentzen, func(p *derivation.Proof) bool { return needy[p] }
	} else {
		doc, verdicts := report.AsWritten()
		d.doc, d.verdict = doc, func(s *derivation.Step) verify.Verdict { return verdicts[s] }
	}
	d.source, options.Source = d.doc.Source, d.doc.Source
	// A step with a mark is never left out, nor drawn as an assumption.
	marks := map[verify.Verdict]render.Mark{verify.Invalid: render.Faulty, verify.Incomplete: render.Open}
	options.Marks = func(s *derivation.Step) render.Mark { return marks[d.verdict(s)] }
	outlines, err := render.Outlines(&d.doc.File, options)
	list := []Tree{}
	if err != nil || slices.ContainsFunc(outlines, func(o render.Outline) bool { return height(o.Root) > deepestTree }) {
		return list
	}
	for _, outline := range outlines {
		list = append(list, d.tree(outline, options.Style))
	}
	return list
}

func hypothetical(p *derivation.Proof) bool { return p.Root.Judgment.Hypothetical() }

func height(l *render.Line) int {
	above := 0
	for _, p := range l.Premises {
		above = max(above, height(p))
	}
	return above + 1
}

type drawing struct {
	ruler
	doc     *grammar.Document
	verdict func(*derivation.Step) verify.Verdict
	style   printer.Style
	// names respells the legend's names, as Γ₁ for Γ1.
	names map[string]string
}

func (d drawing) tree(outline render.Outline, style render.Style) Tree {
	d.style, d.names = printer.Style{System: outline.Proof.System, AsWritten: style != render.Gentzen}, map[string]string{}
	tree := Tree{Name: outline.Proof.Name, Legend: []string{}, Hypothetical: hypothetical(outline.Proof)}
	for _, a := range outline.Legend {
		d.names[a.Name.Name] = digitsAs("₀₁₂₃₄₅₆₇₈₉", a.Name.Name)
		tree.Legend = append(tree.Legend, d.names[a.Name.Name]+" = "+d.write(a.Body))
	}
	if outline.Unused != nil && len(outline.Unused.Args) > 0 {
		tree.Legend = append(tree.Legend, "Also assumed: "+d.style.Term(outline.Unused))
	} else if outline.Unused == nil && style == render.Gentzen && tree.Hypothetical {
		tree.Legend = append(tree.Legend, "This tree keeps its contexts, since it would not prove the same without them.")
	}
	tree.Root = d.step(outline.Root)
	return tree
}

func (d drawing) step(l *render.Line) *Step {
	s := l.Step
	step := &Step{
		Range:   d.measure(derivation.Span{Start: s.Span.Start, End: max(s.Span.End, s.RuleSpan.End)}),
		Verdict: d.verdict(s), Premises: []*Step{}, Holes: []int{}, Assumed: l.Assumed, Discharges: l.Discharges,
	}
	step.Line, _ = d.source.Position(s.Span.Start)
	for _, p := range l.Premises {
		step.Premises = append(step.Premises, d.step(p))
	}
	if s.Judgment == nil {
		step.Judgment, step.Rule = derivation.Excerpt(d.source.Text[s.Span.Start:s.Span.End]), s.Rule
		step.Shown = []string{step.Judgment}
		return step
	}
	step.Judgment, step.Rule = d.style.Term(s.Judgment), d.style.Justification(s)
	step.Open = s.Rule == "" && s.Lemma == "" && len(s.Premises) == 0 && !s.Broken
	shown := step.Judgment
	if l.Judgment != s.Judgment || s.Judgment.Open() {
		shown = d.write(l.Judgment)
	}
	if at := strings.LastIndex(shown, "]^"); l.Assumed && at >= 0 {
		if _, err := strconv.Atoi(shown[at+2:]); err == nil {
			shown = shown[:at+1] + digitsAs("⁰¹²³⁴⁵⁶⁷⁸⁹", shown[at+2:])
		}
	}
	if step.Holes = d.holes(s, step.Judgment, shown); len(step.Holes) == 0 {
		shown = strings.ReplaceAll(shown, hole, "?")
	}
	step.Shown = strings.Split(shown, hole)
	return step
}

// Signs that no notation has. The first is written for a ? that is yet to be supplied, since ? can be a connective too.
// The second is in a stand-in for a name of the legend, which an ASCII system would otherwise spell as Gamma1.
const (
	hole    = "\uE000"
	nameEnd = "\uE001"
)

// write writes a term with the legend's names, and with [hole] for each part that is yet to be supplied.
func (d drawing) write(t *derivation.Term) string {
	var respelt []string
	var mark func(t *derivation.Term) *derivation.Term
	mark = func(t *derivation.Term) *derivation.Term {
		switch {
		case t.Kind == derivation.Unknown:
			return derivation.Leaf(derivation.Reference, t.Sort, hole)
		case t.Kind == derivation.Reference && d.names[t.Name] != "":
			token := "N" + strconv.Itoa(len(respelt)) + nameEnd + "N"
			respelt = append(respelt, token, d.names[t.Name])
			return derivation.Leaf(derivation.Reference, t.Sort, token)
		case t.Kind == derivation.Collection:
			entries := make([]*derivation.Term, len(t.Args))
			for i, e := range t.Args {
				entries[i] = mark(e)
			}
			return derivation.Verbatim(t.Sort, entries)
		}
		return t.Map(mark)
	}
	text := d.style.Term(mark(t))
	for pair := range slices.Chunk(respelt, 2) {
		text = strings.Replace(text, pair[0], pair[1], 1)
	}
	return text
}

// holes returns the place in the text of each hole that is shown, or none if the text does not have them one for one.
func (d drawing) holes(s *derivation.Step, whole, shown string) []int {
	places := []int{}
	if !strings.Contains(shown, hole) || d.doc.Markup != grammar.Plain {
		return places
	}
	var written []int
	for at := s.Span.Start; at < s.Span.End; at++ {
		if d.source.Text[at] == '?' && !slices.ContainsFunc(d.doc.Comments, func(c derivation.Comment) bool { return c.Span.Start <= at && at < c.Span.End }) {
			written = append(written, at)
		}
	}
	// Gentzen's style leaves out the context, which comes first.
	next := len(written) - strings.Count(shown, "?") - strings.Count(shown, hole)
	if next < 0 || len(written) != strings.Count(whole, "?") {
		return places
	}
	for _, c := range shown {
		if string(c) == hole {
			places = append(places, d.measure(derivation.Span{Start: written[next], End: written[next] + 1}).From)
		}
		if string(c) == hole || c == '?' {
			next++
		}
	}
	return places
}

// digitsAs writes the digits of a text with ten others.
func digitsAs(digits, text string) string {
	return strings.Map(func(c rune) rune {
		if '0' <= c && c <= '9' {
			return []rune(digits)[c-'0']
		}
		return c
	}, text)
}
