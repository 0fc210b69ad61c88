// Package latex writes terms as mathematics and users' words as text, in ASCII
// that pdflatex takes with amsmath and amssymb.
package latex

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/deriv/deriv/derivation"
)

var specials = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\texttt{"}`, '`': "{`}", '[': `{[}`, ']': `{]}`, '…': `\dots{}`, 'ß': `\ss{}`, 'ø': `\o{}`,
	'‘': "{`}", '’': `{'}`, '“': "{``}", '”': `{''}`, '–': `{--}`, '—': `{---}`,
}

var signs = map[rune]string{
	'→': `\to`, '⊃': `\supset`, '←': `\leftarrow`, '⇒': `\Rightarrow`, '⇐': `\Leftarrow`, '↔': `\leftrightarrow`,
	'∧': `\land`, '∨': `\lor`, '¬': `\neg`, '⊥': `\bot`, '⊤': `\top`, '∀': `\forall`, '∃': `\exists`, '−': `-`,
	'×': `\times`, '†': `\dagger`, '↗': `\nearrow`, '↖': `\nwarrow`, '⊢': `\vdash`, '⟨': `\langle`, '⟩': `\rangle`,
	'↑': `\uparrow`, '↓': `\downarrow`, '∅': `\emptyset`, '•': `\bullet`, '·': `\cdot`, '⊙': `\odot`, '⊗': `\otimes`,
	'⊕': `\oplus`, '⌈': `\lceil`, '⌉': `\rceil`, '⌊': `\lfloor`, '⌋': `\rfloor`, '⟶': `\longrightarrow`, '≡': `\equiv`,
	'⊸': `\multimap`,
}

var accents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0308': `\"`, '\u030c': `\v`, '\u0327': `\c`,
}

var mathAccents = map[rune]string{'\u0302': `\hat`, '\u0303': `\tilde`, '\u0304': `\bar`}

// sign returns the mathematics for the character that text begins with, if it
// is a Greek letter or a logical sign, and the bytes that it takes.
func sign(text string) (math string, size int) {
	r, size := utf8.DecodeRuneInString(text)
	if math = signs[r]; math == "" {
		name := derivation.ASCIIName(string(r))
		if name == string(r) {
			return "", size
		}
		math = `\` + name
	}
	if mark, n := utf8.DecodeRuneInString(text[size:]); mathAccents[mark] != "" {
		return mathAccents[mark] + "{" + math + "}", size + n
	}
	return math, size
}

// Text returns words for text mode. Nothing in them acts as a command. A
// character that pdflatex has no glyph for is written as [U+3042].
func Text(text string) string {
	var b strings.Builder
	for text = norm.NFC.String(text); text != ""; {
		r, _ := utf8.DecodeRuneInString(text)
		math, size := sign(text)
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case specials[r] != "":
			b.WriteString(specials[r])
		case math != "":
			b.WriteString(`\ensuremath{{` + math + "}}")
		case r == '-' && strings.HasPrefix(text, "--"):
			b.WriteString("-{}")
		case unicode.IsSpace(r):
			b.WriteByte(' ')
		case ' ' < r && r < unicode.MaxASCII:
			b.WriteRune(r)
		case len(parts) == 2 && parts[0] < utf8.RuneSelf && unicode.IsLetter(parts[0]) && accents[parts[1]] != "":
			b.WriteString(accents[parts[1]] + "{" + string(parts[0]) + "}")
		default:
			fmt.Fprintf(&b, "{[}U+%04X{]}", r)
		}
		text = text[size:]
	}
	return b.String()
}

// Comment returns words for a comment: on one line, and in ASCII.
func Comment(text string) string {
	var b strings.Builder
	for _, r := range text {
		if r < ' ' || r >= unicode.MaxASCII {
			fmt.Fprintf(&b, "[U+%04X]", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Name returns a variable as mathematics. Digits that end it are a subscript.
func Name(name string) string { return decorated(name, "") }

func decorated(name, accent string) string {
	first, size := utf8.DecodeRuneInString(name)
	if name == derivation.Dots {
		return `\dots`
	}
	if first == '¬' {
		return `\neg ` + Name(name[size:])
	}
	if first != '_' && !unicode.IsLetter(first) && size < len(name) {
		return `\mbox{` + Text(name[:size]) + "}" + Name(name[size:])
	}
	bare := strings.TrimRight(name, "'")
	stem := strings.TrimRight(bare, "0123456789")
	math := word(stem, `\mathit`)
	if accent != "" {
		math = accent + "{" + math + "}"
	}
	if digits := bare[len(stem):]; digits != "" {
		math += "_{" + digits + "}"
	}
	return math + name[len(bare):]
}

// word sets letters in a font, unless there is only one.
func word(text, font string) string {
	var b strings.Builder
	for rest := text; rest != ""; {
		r, _ := utf8.DecodeRuneInString(rest)
		math, size := sign(rest)
		switch {
		case math != "" && size == len(text):
			return math
		case math != "":
			b.WriteString("{" + math + "}")
		case r == '_':
			b.WriteString(`\_`)
		case r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			b.WriteRune(r)
		default:
			b.WriteString(`\mbox{` + Text(string(r)) + "}")
		}
		rest = rest[size:]
	}
	if len(text) == 1 && font == `\mathit` {
		return b.String()
	}
	return font + "{" + b.String() + "}"
}

// RuleName returns the name of a rule as mathematics: →I has an arrow, ∧E1 a
// subscript, and TFun-bar a line over it.
func RuleName(name string) string {
	if plain, barred := strings.CutSuffix(name, "-bar"); barred && plain != "" {
		return `\overline{` + RuleName(plain) + "}"
	}
	stem := strings.TrimRight(name, "0123456789")
	if stem == "" {
		stem = name
	}
	var b strings.Builder
	for rest := stem; rest != ""; {
		words := 0
		math, size := sign(rest)
		for ; math == "" && words < len(rest); math, size = sign(rest[words:]) {
			words += size
		}
		if words > 0 {
			b.WriteString(`\textrm{` + Text(rest[:words]) + "}")
		}
		if math != "" {
			b.WriteString("{" + math + "}")
			words += size
		}
		rest = rest[words:]
	}
	if digits := name[len(stem):]; digits != "" {
		b.WriteString("_{" + digits + "}")
	}
	return b.String()
}
