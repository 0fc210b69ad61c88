// Package tex reads the proof trees of a LaTeX document.
//
// A stream of TeX's tokens expands the document's own macros on demand. The
// reader watches it for the commands of bussproofs, ebproof, mathpartir and
// proof.sty, and builds trees whose judgments and labels are still tokens. Each
// finished tree is then transcribed into the notation of its system, token by
// token, so that an error points into the .tex file. No other file is read.
package tex

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/deriv/deriv/derivation"
)

// A token is a character, a command with its backslash, or a deriv: comment
// with its %. Its text is empty at the end of the input.
type token struct {
	text       string
	start, end int32
}

func (t token) span() derivation.Span { return derivation.Span{Start: int(t.start), End: int(t.end)} }

func (t token) among(texts ...string) bool { return slices.Contains(texts, t.text) }

func (t token) command() bool { return len(t.text) > 1 && t.text[0] == '\\' }

func (t token) directive() bool { return len(t.text) > 1 && t.text[0] == '%' }

// A lexer cuts text into tokens, as TeX does with the usual category codes.
type lexer struct {
	text string
	at   int
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func (l *lexer) lineEnd() int {
	if n := strings.IndexAny(l.text[l.at:], "\r\n"); n >= 0 {
		return l.at + n
	}
	return len(l.text)
}

func (l *lexer) skipSpace() {
	for l.at < len(l.text) && l.text[l.at] <= ' ' {
		l.at++
	}
}

func (l *lexer) next() token {
	for l.at < len(l.text) {
		start := l.at
		_, n := utf8.DecodeRuneInString(l.text[start:])
		l.at += n
		switch c := l.text[start]; {
		case c <= ' ':
			l.skipSpace()
			return token{" ", int32(start), int32(start + 1)}
		case c == '%':
			end := l.lineEnd()
			l.at = end
			l.skipSpace()
			if words, ours := strings.CutPrefix(strings.TrimLeft(l.text[start:end], "% \t"), "deriv:"); ours {
				words = strings.TrimLeft(words, " \t")
				return token{"% " + strings.TrimSpace(words), int32(end - len(words)), int32(end - len(words) + len(strings.TrimSpace(words)))}
			}
		case c == '\\':
			if t := l.command(start); t.text != "" {
				return t
			}
		default:
			return token{l.text[start:l.at], int32(start), int32(l.at)}
		}
	}
	return token{"", int32(l.at), int32(l.at)}
}

var verbatims = []string{"verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment"}

// command returns no token for verbatim text, which it skips.
func (l *lexer) command(start int) token {
	// An @ counts as a letter, as in a package's macros. A document has no use for it after a command.
	for l.at < len(l.text) && (isLetter(l.text[l.at]) || l.text[l.at] == '@') {
		l.at++
	}
	if l.at == start+1 {
		_, n := utf8.DecodeRuneInString(l.text[l.at:])
		if l.at += n; l.text[l.at-1] <= ' ' {
			return token{`\ `, int32(start), int32(l.at)}
		}
		return token{l.text[start:l.at], int32(start), int32(l.at)}
	}
	t, rest := token{l.text[start:l.at], int32(start), int32(l.at)}, l.text[l.at:]
	skipTo := func(from int, end string) token {
		if n := strings.Index(rest[from:], end); n >= 0 {
			l.at += from + n + len(end)
		} else {
			l.at = len(l.text)
		}
		return token{}
	}
	switch t.text {
	case `\verb`:
		if from := len(rest) - len(strings.TrimPrefix(rest, "*")); from < len(rest) {
			return skipTo(from+1, rest[from:from+1])
		}
	case `\begin`:
		if i := slices.IndexFunc(verbatims, func(name string) bool { return strings.HasPrefix(rest, "{"+name+"}") }); i >= 0 {
			return skipTo(0, `\end{`+verbatims[i]+"}")
		}
	}
	l.skipSpace()
	return t
}

func tokenize(text string) []token {
	var list []token
	for l := (lexer{text: text}); ; {
		t := l.next()
		if t.text == "" {
			return list
		}
		list = append(list, t)
	}
}

// spelling returns the text of tokens, without their spaces.
func spelling(list []token) string {
	var b strings.Builder
	for _, t := range list {
		if t.text != " " {
			b.WriteString(t.text)
		}
	}
	return b.String()
}
