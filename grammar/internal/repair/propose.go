package repair

// The edits that are tried, each with its cost: the less likely the mistake, the dearer.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
)

// A mistake is looked for among so many tokens before the one at which the parser stopped, and a phrase in so many after.
const lookBack, lookAhead = 16, 20

// A site is a draft cut into tokens.
type site struct {
	*vocabulary
	text   string
	tokens []notation.Token
	// stop is the token that could not be read, or the number of tokens. Edits begin at from.
	stop, from int
	offer      func(edit)
}

// propose offers edits of a draft: of any token that may be at fault, or only of those beside the stop.
func (s *search) propose(d *draft, all bool, offer func(edit)) {
	s.work.Spend(len(rewrites()) * len(d.text))
	t := site{vocabulary: s.vocabulary, text: d.text, tokens: s.parser.Tokens(d.text), offer: offer}
	for t.stop < len(t.tokens) && t.tokens[t.stop].Start < d.stop {
		t.stop++
	}
	if t.from = max(0, t.stop-2); all {
		t.from = max(0, t.stop-lookBack)
	}
	t.idioms()
	t.pairBrackets()
	for i := min(t.stop+1, len(t.tokens)-1); i >= 0 && (all || i >= t.stop-lookBack); i-- {
		t.respell(i)
		t.correct(i)
	}
	t.enclose()
	for i := t.stop; i >= t.from; i-- {
		if i < len(t.tokens) {
			t.swap(i)
			t.remove(i)
			t.rebracket(i)
		}
		if t.insert(i); i < len(t.tokens) {
			t.replace(i)
		}
	}
	if all && t.from > 0 {
		t.insert(0)
	}
}

func (t *site) span(from, to int) derivation.Span {
	if from >= len(t.tokens) {
		return derivation.Span{Start: len(t.text), End: len(t.text)}
	}
	if to <= from {
		return derivation.Span{Start: t.tokens[from].Start, End: t.tokens[from].Start}
	}
	return derivation.Span{Start: t.tokens[from].Start, End: t.tokens[to-1].End}
}

func (t *site) quote(from, to int) string {
	if from < 0 {
		return ""
	}
	at := t.span(from, to)
	return t.text[at.Start:at.End]
}

func (t *site) token(i int) string { return t.quote(i, i+1) }

// put returns the change that puts a sign in place of some tokens, or of none, with fitting spaces.
func (t *site) put(from, to int, s sign) change {
	c := change{t.span(from, to), s.text}
	before, after := strings.TrimRight(t.text[:c.Start], " "), strings.TrimLeft(t.text[c.End:], " ")
	c.Start, c.End = len(before), len(t.text)-len(after)
	opened := before == "" || strings.ContainsAny(before[len(before)-1:], `([{\`)
	closed := after == "" || strings.ContainsAny(after[:1], ")]},.")
	if s.text == "" && (opened || closed) {
		return c
	}
	if !opened && !s.before && s.text != "" || notation.Joins(before, s.text) {
		c.text = " " + c.text
	}
	if !closed && !s.after || notation.Joins(s.text, after) {
		c.text += " "
	}
	return c
}

// substitute is an edit of some tokens into a sign.
func (t *site) substitute(k kind, from, to int, s sign, cost int) edit {
	subject := t.span(from, to)
	if from == to && len(t.tokens) > 0 {
		subject = t.tokens[min(from, len(t.tokens)-1)].Span
	}
	return edit{mistake: mistake{k, t.quote(from, to), s.text}, changes: []change{t.put(from, to, s)}, subject: subject, cost: cost}
}

// The most tokens that a spelling which the system lacks is cut into.
const longestSpelling = 4

// respell reads the tokens from i on as another spelling of a symbol.
func (t *site) respell(i int) {
	for to := min(i+longestSpelling, len(t.tokens)); to > i; to-- {
		old := t.quote(i, to)
		if to < len(t.tokens) && slices.Contains(lackingSigns, t.quote(i, to+1)) {
			continue
		}
		for _, s := range t.synonyms[old] {
			e := t.substitute(respelt, i, to, s.sign, 1)
			e.meaning, e.inner, e.foreign = s.meaning, s.inner, len(t.spelt[old]) == 0
			// A single letter is most often a name, and a symbol of the system is most often meant.
			if letter := len(old) == 1 && isWord(old); letter || !e.foreign {
				e.foreign, e.cost = false, 2
				if i > t.stop || to < t.stop || to == t.stop && letter && t.stop == len(t.tokens) {
					e.cost, e.doubtful = 4, !strings.Contains(s.text, old)
				}
			}
			t.offer(e)
		}
	}
}

func isWord(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}

// correct reads a word as one of the system's that is spelt nearly so, split or run into the next, or as a name.
func (t *site) correct(i int) {
	old := t.token(i)
	if t.tokens[i].Symbol && isWord(old) && len(old) > 1 && i >= t.stop-1 && i <= t.stop {
		t.offer(t.throughout(t.substitute(reserved, i, i+1, sign{text: old + "1"}, 5), i))
	}
	for _, sort := range t.system.Sorts {
		if sort.Sigil != "" && i == t.stop && !t.tokens[i].Symbol && !slices.Contains(lackingWords, old) {
			e := t.substitute(unmarked, i, i+1, sign{text: sort.Sigil + old}, 2)
			e.mistake, e.meaning = mistake{unmarked, "", sort.Sigil}, sort.Name
			if len(old) > 2 {
				e.cost, e.doubtful = 4, true
			}
			t.offer(e)
		}
	}
	for _, s := range t.signs {
		switch {
		case len(s.text) < 2 || s.text == old:
		case i+1 < len(t.tokens) && strings.EqualFold(old+t.token(i+1), s.text):
			t.offer(t.substitute(misspelt, i, i+2, s, 1))
		case t.tokens[i].Symbol || !isWord(s.text):
		case strings.EqualFold(old, s.text):
			t.offer(t.throughout(t.substitute(misspelt, i, i+1, s, 1), 0))
		case len(old) > 2 && len(old) < 2*len(s.text) && levenshtein.ComputeDistance(strings.ToLower(old), strings.ToLower(s.text)) <= min(2, len(s.text)/2):
			t.offer(t.substitute(misspelt, i, i+1, s, 3))
		}
		if rest, found := strings.CutPrefix(old, s.text); found && rest != "" && len(s.text) > 1 && isWord(s.text) && !t.tokens[i].Symbol {
			t.offer(t.substitute(misspelt, i, i+1, sign{text: s.text + " " + rest}, 3))
		}
	}
}

// throughout makes an edit of one word change that word wherever it stands, from a token on.
func (t *site) throughout(e edit, from int) edit {
	e.changes = nil
	for i := from; i < len(t.tokens); i++ {
		if t.token(i) == e.old {
			e.changes = append(e.changes, change{t.tokens[i].Span, e.new})
		}
	}
	return e
}

func (t *site) insert(i int) {
	for _, s := range t.signs {
		e := t.substitute(missing, i, i, s, 3)
		if i != t.stop && (i != 0 || t.heads[s.text]) {
			e.cost, e.doubtful = 5, !isWord(s.text) || t.heads[s.text]
		}
		// One that is also a mark, as + is in +T, may still be found to fit.
		if t.constants[s.text] || t.operators[s.text] {
			e.cost, e.doubtful = 5, true
		}
		t.offer(e)
	}
	if i != t.stop && i != 0 && i != t.stop-1 {
		return
	}
	for _, s := range t.parts {
		e := t.substitute(missing, i, i, s, 3+strings.Count(s.text, "?")+strings.Count(s.text, "{}"))
		if i != t.stop {
			e.cost, e.doubtful = e.cost+2, true
		}
		t.offer(e)
	}
}

func (t *site) remove(i int) {
	e := t.substitute(extra, i, i+1, sign{}, 3)
	e.foreign = t.tokens[i].Stray
	punctuation := len(e.old) == 1 && strings.ContainsAny(e.old, ".,;:$`\"'") && i >= t.stop-1
	// With no operand before it, a symbol cannot be meant as an operator.
	adrift := i == t.stop && t.tokens[i].Symbol && !t.constants[e.old] && (i == 0 || t.tokens[i-1].Symbol && t.depth(i-1) >= 0 && !t.constants[t.token(i-1)])
	if t.operators[e.old] && (adrift || i == len(t.tokens)-1) {
		e.kind = dangling
	}
	if adrift && !punctuation {
		e.cost = 5
	} else if !punctuation {
		e.cost, e.doubtful = 5, true
	}
	t.offer(e)
	for to := i + 2; to <= min(i+4, len(t.tokens)) && i >= t.stop-2; to++ {
		e = t.substitute(extra, i, to, sign{}, 6)
		e.doubtful = true
		t.offer(e)
	}
}

// replace puts any symbol in place of one near the stop, or of one that it resembles.
func (t *site) replace(i int) {
	old := t.token(i)
	for _, s := range t.signs {
		alike := t.tokens[i].Symbol && (strings.HasPrefix(s.text, old) || strings.HasPrefix(old, s.text))
		if s.text == old || i < t.stop-1 && !alike {
			continue
		}
		for to := i + 1; to <= min(i+2, len(t.tokens)) && (to == i+1 || t.tokens[i].End == t.tokens[i+1].Start && !isWord(t.token(i+1))); to++ {
			e := t.substitute(respelt, i, to, s, 5)
			if e.doubtful = true; alike {
				e.cost--
			}
			t.offer(e)
		}
	}
}

// The most tokens in an operand that is moved.
const longestOperand = 9

// swap exchanges a symbol with the phrase before or after it, or those two with each other.
func (t *site) swap(i int) {
	if !t.tokens[i].Symbol || i < t.stop-2 || t.partner(i) != i {
		return
	}
	exchange := func(from, middle, after, to, cost int) {
		if whole := t.quote(from, to); strings.Contains(whole, "|-") || strings.Contains(whole, "⊢") {
			return
		}
		first, second := t.span(from, middle), t.span(after, to)
		e := edit{mistake: mistake{swapped, t.token(i), ""}, subject: t.span(from, to), cost: cost, doubtful: cost > 3 || slices.Contains([]string{".", ",", ":"}, t.token(i))}
		e.changes = []change{{first, t.quote(after, to)}, {second, t.quote(from, middle)}}
		if middle == after {
			e.changes = []change{t.put(from, to, sign{text: t.quote(after, to) + " " + t.quote(from, middle)})}
		}
		t.offer(e)
	}
	left, right := t.partner(i-1), t.partner(i+1)+1
	if left >= 0 && left < i {
		exchange(left, i, i, i+1, 3)
	}
	if right <= len(t.tokens) && right > i+1 {
		exchange(i, i+1, i+1, right, 3)
	}
	for from := i - 1; from >= max(0, i-longestOperand); from-- {
		for to := i + 2; to <= min(len(t.tokens), i+1+longestOperand); to++ {
			if t.balanced(from, i) && t.balanced(i+1, to) && from == left && to == right {
				exchange(from, i, i+1, to, 3)
			} else if t.balanced(from, i) && t.balanced(i+1, to) {
				exchange(from, i, i+1, to, 6)
			}
		}
	}
}
