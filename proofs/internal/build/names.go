package build

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/deriv/deriv/derivation"
)

// Names carries the names of one term or derivation into another system, whose words and signs they may clash with.
// The zero value is ready to use.
type Names struct {
	carried map[string]string
	taken   map[string]bool
}

// Carry returns what a name is called in a target. One that the target would not read as a name is
// primed, with any sign in it spelled out: up becomes up', and μ1 becomes mu1'. No two names become one.
func (n *Names) Carry(target *derivation.System, name string) string {
	if known, ok := n.carried[name]; ok {
		return known
	}
	spelled := name
	for _, s := range target.Symbols {
		if s.Text != s.ASCII && strings.Contains(spelled, s.Text) {
			spelled = strings.ReplaceAll(spelled, s.Text, letters(s.ASCII))
		}
	}
	// up' is primed too, so that the usual result does not depend on which name comes first.
	word := strings.TrimRight(spelled, "'")
	if spelled != name || slices.ContainsFunc(target.Symbols, func(s *derivation.Symbol) bool { return s.ASCII == word || slices.Contains(s.Also, word) }) {
		spelled += "'"
	}
	for n.taken[spelled] {
		spelled += "'"
	}
	if n.carried == nil {
		n.carried, n.taken = map[string]string{}, map[string]bool{}
	}
	n.carried[name], n.taken[spelled] = spelled, true
	return spelled
}

// letters returns what of a sign's spelling can stand in a name, or x if nothing can.
func letters(ascii string) string {
	return cmp.Or(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return r
		}
		return -1
	}, ascii), "x")
}
