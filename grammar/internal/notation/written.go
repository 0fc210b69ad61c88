package notation

// What those who quote or mend a text need to know of it.

import (
	"strings"
	"unicode/utf8"

	"github.com/deriv/deriv/derivation"
)

// A Token is a part of a text that the parser takes as one.
type Token struct {
	derivation.Span
	// Symbol means that the system reserves it, and Stray that the system cannot read it.
	Symbol, Stray bool
}

// Tokens cuts a text into tokens.
func (p *Parser) Tokens(text string) []Token {
	if !p.scan(text) {
		return nil
	}
	var list []Token
	for i, t := range p.tokens {
		// The hat on a name has that name's place.
		if t.kind != endToken && p.tokens[i+1].start != t.start {
			list = append(list, Token{derivation.Span{Start: int(t.start), End: int(t.end)}, t.kind >= firstSpelling, t.kind == strayToken})
		}
	}
	return list
}

// Spelling returns a symbol as it is typed.
func Spelling(symbol *derivation.Symbol, ascii bool) string {
	if ascii || symbol.Text == derivation.Hat {
		return symbol.ASCII
	}
	return symbol.Text
}

// Form returns a form's notation.
func Form(f *derivation.Form, ascii bool) string {
	if !ascii {
		return f.Notation
	}
	return Items(f.Items, true, func(slot int) string { return derivation.ASCIIName(f.Slots[slot].Meta) })
}

// Items writes a part of a form, with some text for each slot.
func Items(items []derivation.Item, ascii bool, slot func(int) string) string {
	var b strings.Builder
	for i, it := range items {
		var text string
		if it.Symbol != nil {
			text = Spelling(it.Symbol, ascii)
		} else {
			text = slot(it.Slot)
		}
		if i > 0 && (it.Space || Joins(b.String(), text)) {
			b.WriteByte(' ')
		}
		b.WriteString(text)
	}
	return b.String()
}

// Joins reports whether two texts need a space between them to stay two words.
func Joins(before, after string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimSuffix(before, "~"))
	first, _ := utf8.DecodeRuneInString(after)
	return last < utf8.RuneSelf && derivation.IsNameRune(last) && derivation.IsNameRune(first)
}
