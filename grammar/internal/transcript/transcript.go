// Package transcript makes the text that the parsers read out of the text that
// someone wrote, and remembers where each part came from. On the way it puts
// characters in normal form, and replaces look-alikes by what was meant.
package transcript

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/deriv/deriv/derivation"
)

// A Writer builds a transcript.
type Writer struct {
	Source *derivation.Source
	text   strings.Builder
}

// New returns a writer of a transcript of a source. Call [Writer.Sync] before using its Source.
func New(original *derivation.Source) *Writer {
	return &Writer{Source: &derivation.Source{Path: original.Path, Original: original}}
}

// Len returns the number of bytes so far.
func (w *Writer) Len() int { return w.text.Len() }

// Sync brings the source's text up to date, and returns the source.
func (w *Writer) Sync() *derivation.Source {
	w.Source.Text = w.text.String()
	return w.Source
}

// Put adds text that stands for a part of the original.
func (w *Writer) Put(text string, from derivation.Span) {
	if text == "" {
		return
	}
	pieces := w.Source.Pieces
	last := len(pieces) - 1
	if last >= 0 && len(text) == from.End-from.Start && int(pieces[last].End) == from.Start && w.Len()-int(pieces[last].At) == int(pieces[last].End-pieces[last].Start) {
		pieces[last].End = int32(from.End)
	} else {
		w.Source.Pieces = append(w.Source.Pieces, derivation.Piece{At: int32(w.Len()), Start: int32(from.Start), End: int32(from.End)})
	}
	w.text.WriteString(text)
}

// Copy adds a part of the original, with its characters folded.
func (w *Writer) Copy(part derivation.Span) {
	text := w.Source.Original.Text[:part.End]
	for at := part.Start; at < len(text); {
		end := at + plainLength(text[at:])
		w.Put(text[at:end], derivation.Span{Start: at, End: end})
		if at = end; at < len(text) {
			end += max(1, norm.NFC.NextBoundaryInString(text[at:], true))
			w.Put(Fold(text[at:end]), derivation.Span{Start: at, End: end})
			at = end
		}
	}
}

// Plain returns the transcript of a whole source, which is the source itself if folding changes nothing.
func Plain(source *derivation.Source) *derivation.Source {
	if plainLength(source.Text) == len(source.Text) {
		return source
	}
	w := New(source.Written())
	w.Copy(derivation.Span{End: len(source.Written().Text)})
	return w.Sync()
}

// plainLength returns the length of a beginning of text that folding leaves as it is.
func plainLength(text string) int {
	for at := 0; at < len(text); {
		if text[at] < utf8.RuneSelf {
			at++
			continue
		}
		r, n := utf8.DecodeRuneInString(text[at:])
		if _, folds := fold(r); folds {
			return at
		}
		// Greek letters, arrows and operators are most of what is not ASCII, and are in normal form.
		if usual := 'Α' <= r && r <= 'ω' || '←' <= r && r <= '⌋' || r == '⟨' || r == '⟩' || r == '¬'; !usual {
			_, back := utf8.DecodeLastRuneInString(text[:at])
			if !norm.NFC.IsNormalString(text[at-back : at+n]) {
				return at - back
			}
		}
		at += n
	}
	return len(text)
}

// Fold returns text in normal form, with look-alikes replaced.
func Fold(text string) string {
	var b strings.Builder
	for _, r := range norm.NFC.String(text) {
		if meant, folds := fold(r); folds {
			b.WriteString(meant)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

var lookAlikes = func() map[rune]string {
	table := map[rune]string{}
	for meant, typed := range map[string]string{
		"": "\u200b\u200c\u200d\u2060\ufeff\u00ad", "-": "–—‐‑‒―", "'": "’‘′´ʼʹ", "''": "″", `"`: "“”", "|": "∣│¦ǀ", ":": "∶", ",": "、", ".": "。",
		"~": "∼˜〜", "^": "ˆ", "*": "∗", `\`: "∖", "μ": "µ", "Δ": "∆", "φ": "ϕ", "ε": "ϵ", "⟨": "\u2329\u3008‹❬⧼", "⟩": "\u232a\u3009›❭⧽",
		"·": "⋅・･", "•": "∙●", "⊢": "⊦├", "¬": "￢", "⊥": "⟂", "∅": "⌀Ø", "∧": "⋀", "∨": "⋁", "⇒": "⟹", "⇐": "⟸", "→": "➔￫", "⟦": "〚", "⟧": "〛",
	} {
		for _, r := range typed {
			table[r] = meant
		}
	}
	return table
}()

func fold(r rune) (meant string, folds bool) {
	switch {
	case r < utf8.RuneSelf || 'Α' <= r && r <= 'ω' || r == '⊢' || r == '→':
		return "", false
	case '！' <= r && r <= '～' || 0x1d400 <= r && r <= 0x1d7ff: // full width, and the letters that a PDF's mathematics has
		return norm.NFKC.String(string(r)), true
	case unicode.IsSpace(r):
		return " ", true
	}
	meant, folds = lookAlikes[r]
	return meant, folds
}
