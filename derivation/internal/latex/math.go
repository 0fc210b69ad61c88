package latex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

// Math says how to write terms as mathematics.
type Math struct {
	printer.Style
	// Measure, if it is not 0, is the width in points of lines that the term may
	// be broken into. A form whose own LaTeX is wider, and could not be
	// broken, is written by its plain notation.
	Measure float64
	// Constants are the names to set as these symbols of another system are.
	Constants map[string]*derivation.Symbol
}

// Term returns a term, without the signs that enter math mode.
func (m Math) Term(t *derivation.Term) string { return strings.Join(m.Tokens(t, 0), "") }

// Tokens returns a term in a place of some precedence, as pieces whose braces each balance.
func (m Math) Tokens(t *derivation.Term, level int) []string {
	return m.tokens(t, level, m.Parentheses(t))
}

func (m Math) tokens(t *derivation.Term, level int, parentheses printer.Parentheses) []string {
	w := writer{Math: m, parentheses: parentheses}
	w.term(t, level)
	return w.out
}

// A class says what space TeX leaves around a token by itself.
type class uint8

const (
	start    class = iota
	ordinary       // none
	keyword        // none, and a word needs more than a letter does
	operator       // enough
)

type writer struct {
	Math
	parentheses printer.Parentheses
	out         []string
	last        class
	macro       bool // the output ends in a control word
	space       bool
	hat         bool
}

func (w *writer) emit(text string, c class) {
	w.Work.Spend(4 + len(text)/2)
	first, _ := utf8.DecodeRuneInString(text)
	gap := ""
	switch {
	case w.last == start:
	case w.space && c == operator && w.last == operator:
		gap = " {} "
	case !w.space && w.macro && unicode.IsLetter(first), w.space && (c == operator || w.last == operator):
		gap = " "
	case w.space && (c == keyword || w.last == keyword):
		gap = `\;`
	case w.space:
		gap = `\,`
	}
	if w.space && w.last != start && w.Measure > 0 {
		gap += `\allowbreak `
	}
	if gap != "" {
		w.out = append(w.out, gap)
	}
	w.out = append(w.out, text)
	w.last, w.space, w.macro = c, false, strings.HasSuffix(strings.TrimRightFunc(text, unicode.IsLetter), `\`)
}

func (w *writer) term(t *derivation.Term, level int) {
	shown, own := w.Shown(t)
	if own < level {
		w.emit("(", ordinary)
	}
	switch t.Kind {
	case derivation.Node:
		w.node(shown, func(slot int) int { return w.parentheses.Level(t, slot, shown.Form.Slots[slot].Level) })
	case derivation.Collection:
		w.collection(t)
	case derivation.Unknown:
		w.emit("{?}", ordinary)
	case derivation.Schematic:
		sign, name := derivation.Guarded(t.Name)
		if sign != "" {
			w.emit("{"+spell(sign)+"}", ordinary)
		}
		w.emit(Name(name), ordinary)
	case derivation.Integer:
		w.emit("{"+t.Name+"}", ordinary)
	default:
		if w.hat {
			w.emit(decorated(t.Name, `\hat`), ordinary)
		} else if constant := w.Constants[t.Name]; constant != nil {
			w.symbol(constant, false)
		} else {
			w.emit(Name(t.Name), ordinary)
		}
	}
	w.hat = false
	if own < level {
		w.emit(")", ordinary)
	}
}

// Past this size a form is written plainly, since a template may repeat its arguments.
const largestTemplate = 2000

func (w *writer) node(t *derivation.Term, level func(slot int) int) {
	if t.Form.LaTeX != "" && t.Size() < largestTemplate {
		text := t.Form.Fill(t.Form.LaTeX, func(slot int) string {
			return strings.Join(Math{Style: w.Style, Constants: w.Constants}.tokens(t.Args[slot], level(slot), w.parentheses), "")
		})
		if w.Measure == 0 || Width(text) < w.Measure {
			w.emit(text, ordinary)
			return
		}
	}
	for i, item := range t.Form.Items {
		w.space = w.space || item.Space
		switch {
		case item.Symbol == nil:
			w.term(t.Args[item.Slot], level(item.Slot))
		case item.Symbol.Text == derivation.Hat && i+1 < len(t.Form.Items) && t.Form.Items[i+1].Symbol == nil && !t.Args[t.Form.Items[i+1].Slot].Open():
			w.hat = true
		default:
			spaced := item.Space && i+1 < len(t.Form.Items) && t.Form.Items[i+1].Space
			w.symbol(item.Symbol, spaced)
		}
	}
}

var operatorSigns = map[rune]string{
	'\\': `\backslash `, '^': `\mbox{\textasciicircum}`, '\u0302': `\mbox{\textasciicircum}`, '~': `{\sim}`,
	'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '{': `\{`, '}': `\}`, '_': `\_`,
}

// symbol writes a symbol, as an infix operator if it has a space on both sides.
func (w *writer) symbol(s *derivation.Symbol, infix bool) {
	first, _ := utf8.DecodeRuneInString(s.Text)
	text := s.LaTeX
	switch {
	case first < utf8.RuneSelf && unicode.IsLetter(first):
		if text == "" {
			text = word(s.Text, `\mathsf`)
		}
		w.emit(text, keyword)
		return
	case s.Text == "," || s.Text == ";":
		w.emit(s.Text, operator)
		return
	case text == "" || s.Text == derivation.Hat:
		text = spell(s.Text)
	}
	switch spaced := widths[text] > spacedSign || text == ":"; {
	case infix && spaced:
		w.emit(text, operator)
	case infix && !strings.ContainsAny(s.Text, "()[]{}."):
		w.emit(`\mathrel{`+text+"}", operator)
	case spaced && text != `\mid`:
		w.emit("{"+text+"}", ordinary)
	default:
		w.emit(text, ordinary)
	}
}

// spell writes a symbol that has no LaTeX of its own, sign by sign.
func spell(symbol string) string {
	var parts []string
	for rest := symbol; rest != ""; {
		r, _ := utf8.DecodeRuneInString(rest)
		math, size := sign(rest)
		switch {
		case operatorSigns[r] != "":
			math = operatorSigns[r]
		case math == "" && r < unicode.MaxASCII:
			math = string(r)
		case math == "":
			math = `\mbox{` + Text(string(r)) + "}"
		}
		parts, rest = append(parts, math), rest[size:]
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "{" + strings.Join(parts, "}{") + "}"
}

func (w *writer) collection(t *derivation.Term) {
	if len(t.Args) == 0 && (t.Sort.Braces || t.Sort.ShowEmpty) {
		w.emit(`\emptyset`, ordinary)
	}
	next := 0
	printer.Entries(t, func(e *derivation.Term) {
		w.term(e, w.parentheses.Level(t, next, 0))
		next++
	}, func(sign string) {
		switch separator := t.Sort.Separator; {
		case sign == "," && separator != nil:
			w.space = printer.Spaced(separator)
			w.symbol(separator, w.space)
		case sign == "{" || sign == "}":
			w.emit(`\`+sign, ordinary)
			return
		case sign != " ":
			w.emit(sign, operator)
		}
		w.space = true
	})
}
