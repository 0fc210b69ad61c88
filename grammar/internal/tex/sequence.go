package tex

// What stands above a bar, or on a line of running text, is a sequence of trees
// and text. Text that touches a tree is its label. The rest is cut at its gaps
// into premises, side conditions and the like.

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/deriv/deriv/grammar/internal/tex/formula"
	"github.com/deriv/deriv/grammar/internal/tex/rulename"
	"github.com/deriv/deriv/grammar/internal/tex/trees"
)

// A class says what some text is.
type class uint8

const (
	fragment class = iota // nothing by itself
	judgment
	condition
	elision
	tick
	ruleName
	prose
)

// A stretch is a tree, or text of a class.
type stretch struct {
	draft *draft
	text  formula.Formula
	class class
}

var (
	// What stands for a derivation that is not shown: dots, a reference, or a name such as 𝒟₁ or Π.
	elisionPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\(?(?:[⋮⋯….]+|※|[⋮⋯….]*[𝒜-𝒵ℬℰℱℋℐℒℳℛΠπΣ∇*†]\x{fe01}?[0-9_']*[⋮⋯….]*)\)?$`)
	})
	subtreeName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^𝒟\x{fe01}?([0-9]+)$`) })
)

// assuming has the words that stand above an assumption.
var assuming = []string{"assumed", "assumption", "hypothesis", "hyp", "premise", "given"}

func isElision(f formula.Formula) bool {
	return !f.Empty() && len(f.Pieces) < 40 && f.String() != "." && elisionPattern().MatchString(f.String())
}

func isPunctuation(f formula.Formula) bool {
	return len(f.Pieces) <= 1 && strings.Trim(f.String(), ",;.") == ""
}

func (w *drafter) classify(f formula.Formula) class {
	relation, own := w.dialect.Relation(f)
	switch {
	case f.Fault() != nil && f.Fault().Kind == formula.Broken:
		return judgment
	case w.bare != nil && w.bare.isFormula(f):
		return judgment
	case isElision(f), w.bare == nil && isReference(f) && f.Pieces[0].Nesting() > 0 && w.isMarked(f):
		return elision
	case w.bare != nil && f.Fault() != nil && !f.IsProse():
		return judgment // perhaps an assumption with its mark
	case relation >= 0 && !own && !f.HasTurnstile():
		return condition
	case w.dialect.IsJudgment(f) || f.HasTurnstile():
		return judgment
	case relation >= 0 && w.bare != nil:
		return judgment
	case relation >= 0:
		return condition
	}
	words := f.Words()
	switch tidy := strings.ToLower(rulename.Tidy(words)); {
	case slices.Contains([]string{"✓", "✔", "√", "axiom", "an axiom"}, tidy), w.bare != nil && slices.Contains(assuming, tidy):
		return tick
	case w.bare != nil && f.Pieces[0].Nesting() > 0 && f.String()[0] == '[':
		return judgment
	case utf8.RuneCountInString(tidy) > 1 && len(w.names.Rules(words)) > 0:
		return ruleName
	case f.IsProse():
		return prose
	}
	return fragment
}

// sequence drafts some parts. In running text, the trees are whole ones.
func (w *drafter) sequence(parts []trees.Part, running bool) []stretch {
	drafts, texts := w.draftEach(parts, running)
	var sequence []stretch
	labelsFirst := false
	for i := range parts {
		if drafts[i] != nil {
			sequence = append(sequence, stretch{draft: drafts[i]})
			continue
		}
		var previous, next *draft
		if i > 0 && !parts[i].Apart {
			previous = drafts[i-1]
		}
		if i+1 < len(parts) && !parts[i+1].Apart {
			next = drafts[i+1]
		}
		text := texts[i]
		touchesPrevious, touchesNext := previous != nil && text.Before < formula.Wide, next != nil && text.After < formula.Wide
		segments := text.Split(formula.Wide)
		if last := len(segments) - 1; last >= 0 && touchesNext && (last > 0 || !touchesPrevious || labelsFirst) && w.beside(next, segments[last], running) {
			text, segments, labelsFirst = text.Until(segments[last]), segments[:last], true
		}
		if len(segments) > 0 && previous != nil && (touchesPrevious || w.isLabel(previous, segments[0], running)) && w.beside(previous, segments[0], running) {
			text = text.Past(segments[0])
		}
		if !running && !isPunctuation(text) {
			sequence = append(sequence, w.cut(text)...)
		}
	}
	return sequence
}

// draftEach returns a draft for each part that is a tree, and a text for each other.
func (w *drafter) draftEach(parts []trees.Part, running bool) ([]*draft, []formula.Formula) {
	drafts, texts := make([]*draft, len(parts)), make([]formula.Formula, len(parts))
	for i, p := range parts {
		switch t := p.Tree; {
		case t == nil:
			texts[i] = w.dialect.Read(p.Text)
			texts[i].UseTurnstile(w.arrow)
			if running {
				w.mention(texts[i])
			}
		case running:
			drafts[i] = w.whole(t)
		case t.Bar == trees.NoBar && len(t.Above)+len(t.Labels)+len(t.Faults) == 0:
			texts[i], parts[i].Apart = w.conclusions[t], true
			if i+1 < len(parts) {
				parts[i+1].Apart = true
			}
		default:
			drafts[i] = w.step(t)
		}
	}
	return drafts, texts
}

// isLabel reports whether text that follows a tree, after a wide gap, is still its label.
func (w *drafter) isLabel(d *draft, f formula.Formula, running bool) bool {
	class := w.classify(f)
	if running {
		return class == ruleName || class == condition || class == prose
	}
	bracketed := len(f.Unbracketed().Pieces) < len(f.Pieces)
	name, _ := w.nameIn(f)
	return d.labels == nil && (class == ruleName || class == condition && !name.Empty() || bracketed && class == prose)
}

// beside takes text that stands next to a tree as its label, unless it is a premise. It reports whether it did.
func (w *drafter) beside(d *draft, f formula.Formula, running bool) bool {
	class := w.classify(f)
	switch {
	case isPunctuation(f):
		return true
	case class == fragment && w.bare != nil && !running && !w.isMarked(f):
		return false
	case class == judgment || class == elision && !w.isMarked(f) || strings.Contains(f.Words(), `\`):
		return false
	case running && class == condition && f.Defines():
		return false
	}
	d.offered = append(d.offered, formula.Marks(f.Tokens())...)
	if running && class == fragment {
		name, _ := w.nameIn(f)
		return !name.Empty() && w.addLabel(d, f, d.labels == nil)
	}
	return w.addLabel(d, f, d.labels == nil)
}

// isMarked reports whether text is a number, as beside a bar that discharges, and so is no formula.
func (w *drafter) isMarked(f formula.Formula) bool {
	return strings.Trim(f.Words(), "0123456789,() ") == ""
}

// cut divides text at its widest gaps, and then each part at its own, where both sides mean something.
func (w *drafter) cut(f formula.Formula) []stretch {
	widest := 0
	for _, p := range f.Pieces {
		widest = max(widest, p.Width)
	}
	whole := []stretch{{text: f, class: w.classify(f)}}
	if widest == 0 {
		return whole
	}
	for _, width := range []int{widest, formula.Wide, 1} {
		if width > widest {
			continue
		}
		if parts := w.joined(f, width); len(parts) > 1 {
			var sequence []stretch
			for _, part := range parts {
				sequence = append(sequence, w.cut(part)...)
			}
			return sequence
		}
	}
	return whole
}

// joined splits text at gaps of a width, and joins again what does not stand by itself.
func (w *drafter) joined(f formula.Formula, width int) []formula.Formula {
	var parts []formula.Formula
	rest := f
	for _, segment := range f.Split(width) {
		after := rest.Past(segment)
		part := rest.Until(after)
		if w.engine.Spend(len(part.Pieces)/8, w.place(part)); w.engine.Refusal() != nil {
			return nil
		}
		if w.standsAlone(part, width, parts) {
			parts, rest = append(parts, part), after
		}
	}
	if n := len(parts); n > 0 && !rest.Empty() {
		parts[n-1] = f.Past(f.Until(parts[n-1]))
	}
	return parts
}

func (w *drafter) standsAlone(f formula.Formula, width int, before []formula.Formula) bool {
	switch class := w.classify(f); class {
	case fragment:
		return w.bare != nil && width >= formula.Wide && f.Balanced() && !f.EndsInSign()
	case judgment:
		return f.Balanced() && (w.bare == nil || width >= formula.Wide)
	default:
		// After a sign that wants an operand, it is that operand.
		_, own := w.dialect.Relation(f)
		return f.Balanced() && (width >= formula.Wide || class == condition && !own && width > 2) && (len(before) == 0 || !before[len(before)-1].EndsInSign())
	}
}
