package elaborate

import (
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
)

// figure says why the current tree is taken for the statement of a rule, or returns "".
// It must have one bar at most, be invalid as it stands, and be schematic or not parse.
func (e *elaborator) figure() string {
	root, bars := e.proof.Root, 0
	for s := range root.All() {
		if s.Drawing.Bar {
			bars++
		}
		if bars > 1 || s.Lemma != "" {
			return ""
		}
	}
	if e.Strict || e.proof.Name != "" || root.Drawing.Misdrawn || e.valid() {
		return ""
	}
	if faults := e.faults[e.proof]; len(faults) > 0 {
		return "it has one bar and does not parse (" + faults[0].Message + ")"
	}
	if e.text(root.Span) == "?" {
		return "it has no conclusion"
	}
	for s := range root.All() {
		if name := e.schematic(s.Judgment); name != "" {
			return "it has one bar, is not valid as it stands, and has the schematic " + name
		}
	}
	if root.Drawing.Bare && (root.Count() > 1+len(root.Premises) || slices.ContainsFunc(root.Premises, isOpen) || e.followsFromNothing(root)) {
		return "it has one bar, and what is above that stands for any derivation"
	}
	return ""
}

// followsFromNothing reports whether a step would be right if its premises rested on no assumptions.
func (e *elaborator) followsFromNothing(s *derivation.Step) bool {
	var premises []*derivation.Term
	for _, p := range s.Premises {
		if e.Errors[p] != nil {
			return false
		}
		premises = append(premises, e.under(p.Judgment))
	}
	return slices.ContainsFunc(e.candidates(s), func(r *derivation.Rule) bool { return e.kernel.Check(r, e.under(s.Judgment), premises) })
}

func (e *elaborator) valid() bool {
	for s := range e.proof.Root.All() {
		if e.Errors[s] != nil || e.Doubts[s] != nil {
			return false
		}
	}
	return e.kernel.Refused(e.proof.Root) == nil
}

// schematic returns the name of a part of a term that stands for unknown entries, or "".
func (e *elaborator) schematic(t *derivation.Term) string {
	name := ""
	if t != nil {
		e.work.Walk(t, func(part *derivation.Term) bool {
			if part.Kind == derivation.Schematic {
				name = part.Name
			}
			return name == ""
		})
	}
	return name
}

// foreign gives one message in place of many to a tree most of whose lines cannot be read, and reports whether it is one.
func (e *elaborator) foreign() bool {
	steps, faults := e.proof.Root.List(), e.faults[e.proof]
	unread, shown := 0, 0
	for _, s := range steps {
		if e.text(s.Span) != "?" {
			shown++
		}
		if s.Broken {
			unread++
		}
	}
	if e.proof.Root.Drawing.Misdrawn || len(faults) == 0 || unread < 2 || 2*unread <= shown {
		return false
	}
	for _, s := range steps {
		s.Broken = true
	}
	// A macro that is not known is likelier the cause than the system is.
	first := *faults[0]
	lines := strconv.Itoa(unread) + " of its " + strconv.Itoa(shown) + " lines"
	if unread == shown {
		lines = "its " + strconv.Itoa(shown) + " lines"
	}
	first.Message = derivation.Phrase("this tree is not in the notation of %s, so ", e.proof.System.Name) + lines + " cannot be read; here, " + first.Message
	if e.Chosen {
		first.Message = derivation.Phrase("no bundled system reads this tree; in %s, which comes nearest, ", e.proof.System.Name) + lines + " cannot be read; here, " + faults[0].Message
	}
	e.faults[e.proof] = []*derivation.Diagnostic{&first}
	return true
}
