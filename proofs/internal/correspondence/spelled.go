package correspondence

// A rule file may spell out a rule's proof, as a derivation of NK without its contexts:
//
//	¬A by ⊃E { ¬B ⊃ ¬A by premise 1; premise 2 }
//
// It is used for each case of the rule that it fits.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

// asHypothesis, in place of a proof, says that the rule is meant to be assumed.
const asHypothesis = "hypothesis"

// A speller reads a proof for one inference.
type speller struct {
	*Reader
	inference
	rest passage
}

// spell plans an inference as the rule file says.
func (r *Reader) spell(text passage, in inference) *plan {
	if text.text() == asHypothesis {
		return r.assumeRule(in)
	}
	s := &speller{r, in, text}
	root := s.node(nil)
	if s.rest.text() != "" {
		s.rest.fail("the proof has ended before this")
	}
	if goal := in.conclusion.conclusion; !has([]formula{goal}, root.formula) && !has([]formula{root.formula}, r.contrapositive(goal)) {
		text.fail("this proves %s, but the rule's conclusion means %s", s.show(root.formula), s.show(goal))
	}
	return &plan{schema: root}
}

func (s *speller) show(f formula) string { return printer.Style{System: s.System}.Term(f) }

// take passes over a sign, if it is next.
func (s *speller) take(sign string) bool {
	if !strings.HasPrefix(s.rest.text(), sign) {
		return false
	}
	s.rest = s.rest.part(len(sign), len(s.rest.text()))
	return true
}

// node reads one step and those above it. Bound has what the steps below it assume.
func (s *speller) node(bound []formula) *schema {
	text := s.rest.text()
	end := strings.IndexAny(text+";", "{};")
	head := s.rest.part(0, end)
	s.rest = s.rest.part(end, len(text))
	stated, by, hasFormula := head.cut(" by ")
	n := &schema{}
	if hasFormula {
		n.formula = stated.parse(s.System, s.Sort("A"))
	} else {
		by = head
	}
	if number, ok := strings.CutPrefix(by.text(), "premise "); ok {
		s.leaf(n, head, number, bound)
		return n
	}
	rule := s.Rule(by.text())
	if !hasFormula {
		head.fail("expected `FORMULA by RULE` or `premise NUMBER`")
	} else if rule == nil || rule.Name == "Weak" || rule.Name == "Cont" {
		by.fail("%s is no rule of nk that a proof without contexts can use", by.text())
	}
	n.rule = rule.Name
	s.premisesOf(n, bound)
	s.check(n, head, bound)
	return n
}

func (s *speller) premisesOf(n *schema, bound []formula) {
	if !s.take("{") {
		return
	}
	for !s.take("}") {
		if len(n.above) > 0 && !s.take(";") {
			s.rest.fail("expected `;` or `}`")
		}
		inner, assumed := bound, s.assumedBy(n)
		if assumed != nil {
			inner = append(slices.Clip(bound), assumed)
		}
		n.assumed = append(n.assumed, assumed)
		n.above = append(n.above, s.node(inner))
	}
}

// assumedBy returns what the next premise of a step assumes in addition, or nil.
func (s *speller) assumedBy(n *schema) formula {
	switch next := len(n.above); {
	case n.rule == "⊃I":
		a, _, _ := natural.Parts(n.formula, "⊃")
		return a
	case n.rule == "RAA":
		return s.Not(n.formula)
	case n.rule == "∨E" && (next == 1 || next == 2) && build.Is(n.above[0].formula, "A ∨ B"):
		return n.above[0].formula.Args[next-1]
	}
	return nil
}

// check puts a step to the kernel.
func (s *speller) check(n *schema, at passage, bound []formula) {
	context := s.Union("Γ", slices.Concat(s.conclusion.assumptions, bound)...)
	var premises []*derivation.Term
	for i, above := range n.above {
		inner := context
		if n.assumed[i] != nil {
			inner = s.Union("Γ", context, n.assumed[i])
		}
		premises = append(premises, s.Make("Γ ⊢ A", inner, above.formula))
	}
	if !s.logicKernel.Check(s.Rule(n.rule), s.Make("Γ ⊢ A", context, n.formula), premises) {
		at.fail("%s does not give %s here", n.rule, s.show(n.formula))
	}
	n.given = n.rule == "Axm" && build.Is(n.formula, "A ⊃ B") && !has(bound, n.formula)
}

// leaf reads a use of a premise. The premise's schematic assumptions are left to the kernel's check of each step.
func (s *speller) leaf(n *schema, at passage, number string, bound []formula) {
	place, err := strconv.Atoi(strings.TrimSpace(number))
	if err != nil || place < 1 || place > len(s.premises) || s.premises[place-1] == nil {
		at.fail("the rule has no premise %s that means a sequent", number)
	}
	premise := s.premises[place-1]
	if n.premise = place - 1; n.formula == nil {
		n.formula = premise.conclusion
	}
	n.contrapositive = has([]formula{n.formula}, s.contrapositive(premise.conclusion))
	available := slices.Concat(s.conclusion.assumptions, bound)
	for f := n.formula; !n.contrapositive && !derivation.Equal(f, premise.conclusion); {
		a, rest, ok := natural.Parts(f, "⊃")
		if !ok {
			at.fail("premise %s proves %s, which does not give %s", number, s.show(premise.conclusion), s.show(n.formula))
		}
		available, f = append(available, a), rest
	}
	for _, needed := range premise.assumptions {
		switch {
		case isSchematic(needed) || has(available, needed):
		case has(available, s.contrapositive(needed)):
			n.reversed = append(n.reversed, s.contrapositive(needed))
		default:
			at.fail("premise %s assumes %s, which nothing below it discharges", number, s.show(needed))
		}
	}
}
