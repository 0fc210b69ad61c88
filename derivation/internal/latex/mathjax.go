package latex

// MathJax has LaTeX's mathematics, but not its text mode: in the argument of
// \textrm a command is shown as it is typed, unless an extension is loaded. What
// stands there between dollar signs is mathematics either way, so each sign is
// written like that.

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// textForMathJax rewrites what [Text] gives for a special character or an accent.
var textForMathJax = sync.OnceValue(func() *strings.Replacer {
	pairs := []string{
		`\textbackslash{}`, `$\backslash$`, `\{`, `$\lbrace$`, `\}`, `$\rbrace$`, `\$`, `$\$ $`, `\&`, `$\&$`, `\#`, `$\#$`, `\%`, `$\%$`, `\_`, `$\_$`,
		`\textasciicircum{}`, `$\hat{\ }$`, `\textasciicircum`, `$\hat{\ }$`, `\textasciitilde{}`, `$\sim$`, `\textless{}`, `$\lt$`, `\textgreater{}`, `$\gt$`,
		`\textbar{}`, "|", `\texttt{"}`, `"`, "{`}", "‘", `{[}`, "[", `{]}`, "]", `\dots{}`, "…", `\ss{}`, "ß", `\o{}`, "ø", "-{}", "-",
	}
	for mark, command := range accents {
		for _, letter := range "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ" {
			pairs = append(pairs, command+"{"+string(letter)+"}", norm.NFC.String(string(letter)+string(mark)))
		}
	}
	return strings.NewReplacer(pairs...)
})

var (
	textCommand = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\(mbox|textrm|texttt|textbf)\{`) })
	signInText  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\ensuremath\{(\{[^{}]*(?:\{[^{}]*\})?\})\}`) })
	codeInText  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\{\[\}U\+([0-9A-F]{4,6})\{\]\}`) })
	// markup matches what HTML would take for the beginning of a tag or an entity.
	markup = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`([<&])([A-Za-z/!?#])`) })
)

// MathJax lacks stmaryrd, and the options of array.
var mathForMathJax = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(`\llbracket`, `[\![`, `\rrbracket`, `]\!]`, `{array}[t]{@{}l@{}}`, "{array}{l}")
})

// ForMathJax rewrites this package's mathematics so that MathJax takes it, in Markdown or in HTML.
func ForMathJax(math string) string {
	var b strings.Builder
	for at := textCommand().FindStringIndex(math); at != nil; at = textCommand().FindStringIndex(math) {
		end := at[1] + groupLength(math[at[1]:])
		b.WriteString(mathForMathJax().Replace(math[:at[1]]) + wordsForMathJax(math[at[1]:end]))
		math = math[end:]
	}
	b.WriteString(mathForMathJax().Replace(math))
	return markup().ReplaceAllString(b.String(), "$1 $2")
}

func wordsForMathJax(text string) string {
	text = codeInText().ReplaceAllStringFunc(text, character)
	text = signInText().ReplaceAllString(textForMathJax().Replace(text), "$$${1}$$")
	// Two dollar signs together would end the display in Markdown.
	return strings.ReplaceAll(text, "$$", " ")
}

// character undoes a code that [Text] wrote for want of a glyph, since a browser has more of them.
func character(code string) string {
	n, _ := strconv.ParseInt(codeInText().FindStringSubmatch(code)[1], 16, 32) // the pattern has only digits
	if r := rune(n); r > unicode.MaxASCII && unicode.IsGraphic(r) {
		return string(r)
	}
	return code
}

// groupLength returns the number of bytes before the brace that closes a group.
func groupLength(text string) int {
	for at, depth := 0, 0; at < len(text); at += tokenLength(text[at:]) {
		switch {
		case text[at] == '{':
			depth++
		case text[at] == '}' && depth == 0:
			return at
		case text[at] == '}':
			depth--
		}
	}
	return len(text)
}
