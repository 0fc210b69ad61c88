package tex

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/deriv/deriv/derivation"
)

// label returns the name of a step's rule, with its place. Of several labels, it
// prefers one that names a rule. Its text is empty if there is none.
func (d *dialect) label(labels [][]token, parent *stream) token {
	var first token
	for _, list := range labels {
		c := converter{dialect: d, stream: parent, forLabel: true}
		c.convert(list)
		text := unescape(strings.TrimSpace(textOf(c.pieces)))
		if c.fault != nil {
			text = c.fault.at.text
		}
		// A number refers to a rule by where the document defines it.
		if text = tidy(text); strings.Trim(text, "0123456789.") == "" {
			continue
		}
		label := token{text, list[0].start, max(list[0].end, list[len(list)-1].end)}
		if name := d.ruleNamed(text); name != "" {
			label.text = name
			return label
		}
		if first.text == "" {
			first = label
		}
	}
	return first
}

// tidy takes off a label's brackets and spaces, and the mark that a drawing gives a faulty or open step.
func tidy(text string) string {
	text = strings.TrimSpace(strings.TrimSuffix(strings.TrimSuffix(text, "(faulty)"), "(open)"))
	for len(text) > 1 && slices.Contains([]string{"()", "[]"}, text[:1]+text[len(text)-1:]) {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	words := strings.Fields(text)
	if len(words) > 1 && words[0] == "lemma" {
		return "lemma " + strings.Join(words[1:], "")
	}
	return strings.Join(words, "")
}

// ruleNamed returns the name that a label means, or "". Labels differ in their
// hyphens, spell I and E out, and put the connective first or last.
func (d *dialect) ruleNamed(label string) string {
	if d.system == nil {
		return ""
	}
	if d.system.Rule(label) != nil {
		return label
	}
	var found []string
	for _, r := range d.system.Rules {
		if slices.ContainsFunc(append([]string{r.Name}, r.Aliases...), func(name string) bool { return loosely(name) == loosely(label) }) {
			found = append(found, r.Name)
		}
	}
	if len(found) != 1 {
		return ""
	}
	return found[0]
}

var looseSpellings = strings.NewReplacer("->", "→", "=>", "→", "-", "", "_", "", ".", "", "introduction", "i", "intro", "i", "elimination", "e", "elim", "e", "left", "l", "right", "r")

func loosely(name string) string {
	var letters, signs []rune
	for _, r := range looseSpellings.Replace(strings.ToLower(derivation.ASCIIRuleName(name))) {
		if derivation.IsNameRune(r) {
			letters = append(letters, r)
		} else {
			signs = append(signs, r)
		}
	}
	return string(signs) + string(letters)
}

var escape = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\[U\+([0-9A-F]{4,6})\]`) })

// unescape puts back the characters that were written as their codes, for want of a glyph.
func unescape(text string) string {
	if !strings.Contains(text, "[U+") {
		return text
	}
	return escape().ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseInt(code[3:len(code)-1], 16, 32) // the pattern has only digits
		return string(rune(r))
	})
}
