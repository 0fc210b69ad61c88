package explain

// The other ways to put parentheses in a term, and the words for the way that it was read.

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
)

// An edge is the left or the right end of a notation.
type edge int

const (
	left edge = iota
	right
)

func (e edge) String() string { return []string{"left", "right"}[e] }

func (e edge) opposite() edge { return right - e }

// operand returns the slot with which a term's notation begins or ends, or -1 if a symbol or a mere name is there.
func operand(t *derivation.Term, at edge) int {
	if t.Kind != derivation.Node || len(t.Form.Items) < 2 {
		return -1
	}
	item := t.Form.Items[int(at)*(len(t.Form.Items)-1)]
	if item.Symbol != nil || !slices.Contains([]derivation.SortKind{derivation.Trees, derivation.Subset}, t.Form.Slots[item.Slot].Sort.Kind) {
		return -1
	}
	return item.Slot
}

// shown returns a term with its outermost form as it is printed: ¬A, and not A ⊃ ⊥.
func (s *scene) shown(t *derivation.Term) *derivation.Term {
	shown, _ := s.Shown(t)
	return shown
}

// withArg returns a node with one argument replaced, or nil if that cannot stand there.
func (s *scene) withArg(t *derivation.Term, slot int, arg *derivation.Term) *derivation.Term {
	if arg == nil {
		return nil
	}
	args := slices.Clone(t.Args)
	args[slot] = arg
	return s.build(t.Form, args)
}

// rotations returns the terms in which an operand's operator has become the outermost: a (b c) for (a b) c.
func (s *scene) rotations(t *derivation.Term) (terms []*derivation.Term) {
	outer := s.shown(t)
	for _, at := range []edge{left, right} {
		i := operand(outer, at)
		if i < 0 {
			continue
		}
		inner := s.shown(outer.Args[i])
		if j := operand(inner, at.opposite()); j >= 0 {
			if rotated := s.withArg(inner, j, s.withArg(outer, i, inner.Args[j])); rotated != nil {
				terms = append(terms, rotated)
			}
		}
	}
	return terms
}

// So many groupings of one term are tried.
const mostGroupings = 16

// regroupings returns the nearest terms that differ from t only by parentheses.
func (c *candidates) regroupings(t *derivation.Term) []*derivation.Term {
	terms := []*derivation.Term{t}
	for i := 0; i < len(terms) && len(terms) < mostGroupings; i++ {
		for _, rotated := range c.rotations(terms[i]) {
			terms = c.including(terms, rotated)
		}
		outer := c.shown(terms[i])
		for _, at := range []edge{left, right} {
			if slot := operand(outer, at); slot >= 0 {
				for _, rotated := range c.rotations(outer.Args[slot]) {
					terms = c.including(terms, c.withArg(outer, slot, rotated))
				}
			}
		}
	}
	return slices.DeleteFunc(terms[1:], func(other *derivation.Term) bool { return c.unbinds(t, other) })
}

// unbinds reports whether a regrouping takes a variable out of its binder's reach, and the step has it free nowhere.
func (c *candidates) unbinds(t, regrouped *derivation.Term) bool {
	free := c.work.Free(append([]*derivation.Term{t}, c.parts...)...)
	return slices.ContainsFunc(c.work.Free(regrouped).List(), func(x *derivation.Term) bool { return !free.Has(x) })
}

// grouped writes a term with the parentheses that precedence lets one leave out, to some depth.
func (s *scene) grouped(t *derivation.Term, depth int) string {
	outer := s.shown(t)
	if depth == 0 || outer.Kind != derivation.Node {
		return s.show(t)
	}
	args := slices.Clone(outer.Args)
	for _, at := range []edge{left, right} {
		if i := operand(outer, at); i >= 0 && operand(s.shown(args[i]), at.opposite()) >= 0 {
			args[i] = derivation.Leaf(derivation.Meta, args[i].Sort, "("+s.grouped(args[i], depth-1)+")")
		}
	}
	return s.Brief(s.work.New(outer.Form, args...))
}

// precedence says why a term was not read as another, or returns "" if its own parentheses are why.
func (s *scene) precedence(read, meant *derivation.Term) string {
	outer, reason := s.shown(read), ""
	for _, at := range []edge{right, left} {
		i := operand(outer, at)
		if i < 0 {
			continue
		}
		inner, level := s.Shown(outer.Args[i])
		bare := level >= outer.Form.Slots[i].Level || at == right && inner.Kind == derivation.Node && inner.Form.Prefix
		if operand(inner, at.opposite()) < 0 || !bare || s.parenthesised(outer.Args[i]) || reason != "" && inner.Form != s.shown(meant).Form {
			continue
		}
		switch {
		case operand(outer, at.opposite()) < 0 && at == right:
			reason = s.operator(outer) + " reaches as far to the right as it can"
		case inner.Form == outer.Form:
			reason = s.operator(outer) + " groups to the " + at.String()
		case inner.Form.Level == outer.Form.Level && operand(inner, at) < 0:
			reason = s.operator(inner) + " takes only what comes next"
		case inner.Form.Level == outer.Form.Level:
			reason = s.operator(inner) + " and " + s.operator(outer) + " group to the " + at.String()
		default:
			reason = s.operator(inner) + " binds tighter than " + s.operator(outer)
		}
	}
	return reason
}

// misgrouping says how a term of the conclusion is read, if the form that the rule takes apart is also, or only, inside it.
func (s *scene) misgrouping() string {
	if s.clause == nil || s.clause.Conclusion.Form != s.parts[0].Form {
		return ""
	}
	for i, p := range s.clause.Conclusion.Args {
		t := s.parts[0].Args[i]
		if p.Kind != derivation.Node || s.Mismatch != nil && s.Found != t {
			continue
		}
		for _, other := range s.rotations(t) {
			if reason := s.precedence(t, other); reason != "" && s.shown(other).Form == p.Form {
				return "; " + s.show(t) + " is read as " + s.grouped(t, groupingDepth) + ", since " + reason
			}
		}
	}
	return ""
}

// parenthesised reports whether a term of the step is written in parentheses.
func (s *scene) parenthesised(t *derivation.Term) bool {
	for _, spans := range s.spans {
		if at, found := spans[t]; found {
			text := s.source.Text
			if Encloses(text[at.Start:at.End]) {
				return true
			}
			return strings.HasSuffix(strings.TrimRight(text[:at.Start], " "), "(") && strings.HasPrefix(strings.TrimLeft(text[at.End:], " "), ")")
		}
	}
	return false
}

// Encloses reports whether a text begins with a parenthesis that only its last character closes.
func Encloses(text string) bool {
	depth := 0
	for i, r := range text {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 {
			return i > 0 && i == len(text)-1
		}
	}
	return false
}

// operator names the form of a node by its first symbol.
func (s *scene) operator(t *derivation.Term) string {
	for _, item := range t.Form.Items {
		switch {
		case item.Symbol == nil:
		case s.ASCII || s.system.ASCII:
			return "`" + item.Symbol.ASCII + "`"
		default:
			return "`" + item.Symbol.Text + "`"
		}
	}
	return "application"
}
