package tex

// Mathematics becomes plain notation token by token. TeX ignores spaces, but
// here they part names, as do the ends of a group in a font. Letters that run
// together in bare mathematics are one name, unless each is a name by itself
// somewhere in the tree: then fx is f applied to x.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/transcript"
)

// A piece is plain notation, with the place of the LaTeX that it stands for.
type piece struct {
	token
	kind pieceKind
}

type pieceKind uint8

const (
	sign pieceKind = iota
	gap
	bare // letters of bare mathematics
	name
)

type fault struct {
	at      token
	message string
}

type converter struct {
	*dialect
	*stream
	pieces []piece
	fault  *fault
	inWord bool
	// joins means that the next letter continues the last piece.
	joins bool
	depth int
	// forLabel keeps subscripts, and reads an overline as -bar.
	forLabel bool
}

func textOf(pieces []piece) string {
	var b strings.Builder
	for _, p := range pieces {
		b.WriteString(p.text)
	}
	return b.String()
}

// judgment returns the plain notation for some mathematics. Letters has the tree's names of one letter.
func (d *dialect) judgment(list []token, parent *stream, letters map[string]bool) ([]piece, *fault) {
	c := converter{dialect: d, stream: parent}
	c.convert(d.withTurnstile(list))
	var pieces []piece
	for _, p := range c.pieces {
		stem := derivation.Stem(p.text)
		if p.kind == bare && !d.spells(stem) && !slices.ContainsFunc([]rune(stem), func(r rune) bool { return !letters[string(r)] }) {
			p.text = strings.Join(strings.Split(stem, ""), " ") + p.text[len(stem):]
		}
		if p.kind >= bare {
			p.text = norm.NFC.String(p.text)
		}
		if p.kind != gap || len(pieces) > 0 && pieces[len(pieces)-1].kind != gap {
			pieces = append(pieces, p)
		}
	}
	// A sentence may go on after a tree.
	for len(pieces) > 0 && (pieces[len(pieces)-1].kind == gap || len(pieces) > 3 && pieces[len(pieces)-1].among(".", ",")) {
		pieces = pieces[:len(pieces)-1]
	}
	return pieces, c.fault
}

// withTurnstile reads Gentzen's long arrow as the turnstile, in a judgment that has none.
func (d *dialect) withTurnstile(list []token) []token {
	at := slices.IndexFunc(list, func(t token) bool {
		return t.text == `\longrightarrow` || t.text == `\Rightarrow` || t.text == `\Longrightarrow`
	})
	has := func(t token) bool {
		return t.text == "⊢" || t.text == "|" || t.command() && d.meaning(t.text) == "⊢"
	}
	if at < 0 || !d.spells("⊢") || d.spells("⇒") || slices.ContainsFunc(list, has) {
		return list
	}
	list = slices.Clone(list)
	list[at].text = `\vdash`
	return list
}

// findLetters notes each letter that stands alone in a tree.
func (d *dialect) findLetters(t *tree, letters map[string]bool) {
	alone := func(i int) bool {
		return i < 0 || i >= len(t.judgment) || len(t.judgment[i].text) != 1 || !isLetter(t.judgment[i].text[0])
	}
	for i, tok := range t.judgment {
		if !alone(i) && alone(i-1) && alone(i+1) {
			letters[tok.text] = true
		}
	}
	for _, p := range t.premises {
		d.findLetters(p, letters)
	}
}

func (c *converter) fail(at token, template string, parts ...string) {
	if c.fault == nil {
		c.fault = &fault{at, derivation.Phrase(template, parts...)}
	}
}

func (c *converter) last() *piece {
	if len(c.pieces) == 0 {
		return &piece{kind: gap}
	}
	return &c.pieces[len(c.pieces)-1]
}

func (c *converter) add(text string, at token, kind pieceKind) {
	if kind >= bare && c.last().kind >= bare {
		c.pieces = append(c.pieces, piece{token{" ", at.start, at.start}, gap})
	}
	c.pieces, c.joins = append(c.pieces, piece{token{text, at.start, at.end}, kind}), kind >= bare
}

func (c *converter) extend(text string, at token) {
	p := c.last()
	c.spend(len(p.text)/64, at)
	p.text, p.end = p.text+text, max(p.end, at.end)
}

// symbol adds a symbol that cannot run into its neighbours.
func (c *converter) symbol(text string, at token) {
	if text[0] < utf8.RuneSelf {
		c.add(" ", token{"", at.start, at.start}, gap)
		text += " "
	}
	c.add(text, at, sign)
}

// operand returns the argument that begins a list, and the number of tokens that it takes.
func operand(list []token) ([]token, int) {
	start := slices.IndexFunc(list, func(t token) bool { return t.text != " " })
	switch {
	case start < 0:
		return nil, len(list)
	case styles()[list[start].text] == font:
		_, n := operand(list[start+1 : min(len(list), start+1000)])
		return list[start : start+1+n], start + 1 + n
	case list[start].text != "{":
		return list[start : start+1], start + 1
	}
	for i, depth := start, 0; i < len(list); i++ {
		switch list[i].text {
		case "{":
			depth++
		case "}":
			if depth--; depth == 0 {
				return list[start+1 : i], i + 1
			}
		}
	}
	return list[start+1:], len(list)
}

// take is operand, charged to the budget, since nested arguments are scanned at each level.
func (c *converter) take(list []token) ([]token, int) {
	arg, n := operand(list)
	if n > 0 {
		c.spend(n/8, list[0])
	}
	return arg, n
}

func (c *converter) convert(list []token) {
	if len(list) == 0 || !c.deeper(c.depth, list[0]) {
		return
	}
	c.depth++
	for inWord := c.inWord; len(list) > 0 && c.passed == ""; {
		if n := c.template(list); n > 0 {
			list = list[n:]
			continue
		}
		if list[0].text == "}" {
			c.inWord = inWord
		}
		list = list[1+c.one(list[0], list[1:]):]
	}
	c.depth--
}

// template converts what the system's own LaTeX begins a list with, and returns its length or 0.
func (c *converter) template(list []token) int {
	for _, t := range c.templates[list[0].text] {
		args, n := t.match(list, c.budget)
		if n == 0 || c.forLabel || c.joins && !list[0].command() {
			continue
		}
		at := token{"", list[0].start, max(list[0].end, list[n-1].end)}
		if t.symbol != nil {
			c.symbol(t.symbol.Text, at)
			return n
		}
		for _, item := range t.form.Items {
			if item.Symbol != nil {
				c.symbol(item.Symbol.Text, at)
			} else {
				c.convert(args[item.Slot])
			}
		}
		return n
	}
	return 0
}

// one converts a token, and returns how many of those after it that took.
func (c *converter) one(t token, rest []token) int {
	switch s := styles()[t.text]; {
	case t.text == " " || s == blank:
		c.add(" ", t, gap)
	case s != 0:
		return c.styled(t, s, rest)
	case t.text == "{" || t.text == "}":
		c.joins = c.joins && c.inWord
	case t.text == "_" || t.text == "^":
		script, n := c.take(rest)
		c.script(t, script)
		return n
	case t.command():
		return c.command(t, rest)
	default:
		c.character(t)
	}
	return 0
}

func (c *converter) character(t token) {
	text := transcript.Fold(t.text)
	switch r, _ := utf8.DecodeRuneInString(text); {
	case text == "":
	case text == "'" && c.last().kind >= bare && (c.joins || !c.inWord):
		c.extend(text, t)
	case text == "'" || !derivation.IsNameRune(r) || c.spells(text) && r >= utf8.RuneSelf && !c.forLabel:
		c.add(text, t, sign)
	case c.joins:
		c.extend(text, t)
	case c.inWord || r >= utf8.RuneSelf || !isLetter(byte(r)):
		c.add(text, t, name)
	default:
		c.add(text, t, bare)
	}
}

func (c *converter) styled(t token, s style, rest []token) int {
	n := 0
	switch s {
	case sizing:
		if (t.text == `\left` || t.text == `\right`) && len(rest) > 0 && rest[0].text == "." {
			return 1
		}
	case fontSwitch:
		c.inWord, c.joins = true, false
	case font:
		var word []token
		word, n = c.take(rest)
		outer := c.inWord
		c.inWord, c.joins = true, c.joins && outer
		if code := strings.NewReplacer("{", "", "}", "").Replace(spelling(word[:min(len(word), 20)])); len(word) < 20 && utf8.RuneCountInString(unescape(code)) == 1 && len(code) > 4 {
			c.character(token{unescape(code), t.start, word[len(word)-1].end})
		} else if spelling(word) == "'" && c.joins {
			c.extend("'", t)
		} else {
			c.convert(word)
		}
		c.inWord, c.joins = outer, c.joins && outer
	case dropOne:
		if len(rest) > 0 && rest[0].text == "*" {
			n++
		}
		if len(rest) > n && rest[n].text == "[" {
			n += 1 + max(0, slices.IndexFunc(rest[n:min(len(rest), n+100)], func(t token) bool { return t.text == "]" }))
		}
		_, more := c.take(rest[n:])
		if n += more; strings.HasSuffix(t.text, "space") {
			c.add(" ", t, gap)
		}
	case glue:
		for n < len(rest) && strings.Trim(rest[n].text, "0123456789.-+ ") == "" {
			n++
		}
		if t.text != `\penalty` {
			c.add(" ", t, gap)
			n = min(len(rest), n+2)
		}
	}
	return n
}

func (c *converter) command(t token, rest []token) int {
	arg, n := rest[:0], 0
	if accents[t.text] != "" || slices.Contains([]string{`\mathcal`, `\mathscr`, `\overline`, `\begin`, `\end`}, t.text) {
		arg, n = c.take(rest)
	}
	switch text := letter(t.text); {
	case c.spells(text) && !c.forLabel:
		c.symbol(text, t)
	case text != "" && (c.joins && c.inWord || text == "_" && c.last().kind >= bare):
		c.extend(text, t)
		c.joins = true
	case text != "":
		c.add(text, t, name)
		c.joins = c.inWord || text == "_"
	case c.meaning(t.text) != "":
		c.symbol(c.meaning(t.text), t)
	case accents[t.text] != "":
		c.convert(arg)
		// An accent on an operator is only decoration.
		if base, _ := utf8.DecodeRuneInString(c.last().text); derivation.IsNameRune(base) {
			c.extend(accents[t.text], t)
		}
	case strings.HasPrefix(t.text, `\if`):
		return c.conditional(t, rest)
	case t.text == `\prime`:
		c.extend("'", t)
	case t.text == `\not` && len(rest) > 0:
		c.symbol("≠", t)
		return 1
	case t.text == `\mathcal` || t.text == `\mathscr`:
		// A calligraphic letter names a derivation.
		c.add("𝒟", t, name)
		c.joins = false
	case t.text == `\overline` && c.forLabel:
		c.convert(arg)
		c.add("-bar", t, sign)
	case t.text == `\begin` || t.text == `\end`:
		return n + c.environment(t, spelling(arg), rest[n:])
	default:
		c.fail(t, "the macro %s is not known; define it in this document, or in a file given with --macros", t.text)
	}
	return n
}

// conditional reads the two kinds that need no deciding: \ifmmode, which holds
// in a judgment, and one that only adds space.
func (c *converter) conditional(t token, rest []token) int {
	end := slices.IndexFunc(rest[:min(len(rest), 200)], func(t token) bool { return t.text == `\fi` })
	body := rest[:max(end, 0)]
	switch otherwise := slices.IndexFunc(body, func(t token) bool { return t.text == `\else` }); {
	case t.text == `\ifmmode` && otherwise >= 0:
		c.convert(body[:otherwise])
	case t.text == `\ifmmode`:
		c.convert(body)
	case otherwise < 0 && len(body) > 1 && (styles()[body[len(body)-1].text] == blank || styles()[body[len(body)-2].text] == glue):
		c.add(" ", t, gap)
	default:
		c.fail(t, "the conditional %s cannot be decided here; define the macro that uses it anew, in a file given with --macros", t.text)
	}
	return end + 1
}

// environment passes over one that only breaks a judgment into lines.
func (c *converter) environment(t token, environment string, rest []token) int {
	if !slices.Contains(stackings, environment) {
		c.fail(t, "the environment %s cannot be read inside a judgment", environment)
	}
	if t.text == `\end` || environment != "array" && environment != "tabular" {
		return 0
	}
	return c.styled(t, dropOne, rest)
}
