package repair

// The edits that add, remove or change brackets.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// depth is 1 for a token that opens a bracket, and -1 for one that closes one.
func (t *site) depth(i int) int {
	switch text := t.token(i); {
	case slices.Contains([]string{"(", "[", "{", "⟨"}, text):
		return 1
	case slices.Contains([]string{")", "]", "}", "⟩"}, text):
		return -1
	}
	return 0
}

// partner returns the bracket that pairs with a token: itself if it is no bracket, and -1 if none does.
func (t *site) partner(i int) int {
	step := t.depth(i)
	for j, open := i, 0; step != 0; j += step {
		if j < 0 || j == len(t.tokens) {
			return -1
		}
		if open += t.depth(j); open == 0 {
			return j
		}
	}
	return i
}

func (t *site) balanced(from, to int) bool {
	open := 0
	for i := from; i < to && open >= 0; i++ {
		open += t.depth(i)
	}
	return open == 0
}

// pairBrackets gives a bracket that has no partner one, or deletes it.
func (t *site) pairBrackets() {
	for _, pair := range t.pairs {
		var open []int
		lone := -1
		for i := 0; i < len(t.tokens) && lone < 0; i++ {
			switch text := t.token(i); {
			case text == pair[0]:
				open = append(open, i)
			case text == pair[1] && len(open) > 0:
				open = open[:len(open)-1]
			case text == pair[1]:
				lone = i
			}
		}
		from, to, s := lone-1, max(-1, lone-lookAhead), sign{text: pair[0], after: true}
		if lone < 0 && len(open) > 0 {
			lone = open[len(open)-1]
			from, to, s = t.stop, max(lone, t.stop-lookAhead), sign{text: pair[1], before: true}
		}
		if lone < 0 {
			continue
		}
		offer := func(c change, text string) {
			t.offer(edit{mistake: mistake{unpaired, t.token(lone), text}, changes: []change{c}, subject: t.tokens[lone].Span, cost: 2})
		}
		if s.after {
			offer(t.put(lone, lone+1, sign{}), "")
		}
		if s.before && t.depth(t.stop) < 0 && t.partner(t.stop) == lone {
			offer(t.put(t.stop, t.stop+1, s), s.text)
		}
		for i := from; i > to; i-- {
			offer(t.put(i, i, s), s.text)
		}
		offer(t.put(lone, lone+1, sign{}), "")
	}
}

// rebracket changes a pair of brackets into another, or into none.
func (t *site) rebracket(i int) {
	j := t.partner(i)
	if t.token(i) == "<" {
		for j = i + 1; j < len(t.tokens) && t.token(j) != ">"; {
			j++
		}
	}
	if j <= i || j == len(t.tokens) {
		return
	}
	old := t.token(i) + " " + t.token(j)
	for _, pair := range t.pairs {
		changes := []change{{t.tokens[i].Span, pair[0]}, {t.tokens[j].Span, pair[1]}}
		t.offer(edit{mistake: mistake{bracketed, old, pair[0] + " " + pair[1]}, changes: changes, subject: t.span(i, j+1), cost: 3, doubtful: j < t.stop-1})
	}
	changes := []change{t.put(i, j+1, sign{text: t.quote(i+1, j)})}
	t.offer(edit{mistake: mistake{bracketed, old, ""}, changes: changes, subject: t.span(i, j+1), cost: 3, doubtful: j < t.stop-1})
}

// enclose puts brackets around a phrase at the stop.
func (t *site) enclose() {
	for from := min(t.stop, len(t.tokens)-1); from >= t.from; from-- {
		for to := max(from+1, t.stop); to <= min(len(t.tokens), t.stop+lookAhead); to++ {
			if !t.balanced(from, to) || t.token(from) == "*" { // (* begins a comment
				continue
			}
			whole := t.span(from, to)
			for i, pair := range t.pairs {
				if i > 0 && len(t.spelt[pair[0]]) == 0 && (pair[0] != "{" || !t.braces()) {
					continue
				}
				changes := []change{{derivation.Span{Start: whole.Start, End: whole.Start}, pair[0]}, {derivation.Span{Start: whole.End, End: whole.End}, pair[1]}}
				t.offer(edit{mistake: mistake{bare, "", pair[0] + " " + pair[1]}, changes: changes, subject: whole, cost: 4 + min(i, 1)})
			}
		}
	}
}

func (t *site) braces() bool {
	return slices.ContainsFunc(t.system.Sorts, func(s *derivation.Sort) bool { return s.Braces })
}
