package roster

// Names as platforms and file systems leave them.

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// words returns the words of a name, without letter case, accents or apostrophes.
func words(name string) []string {
	plain := strings.Map(func(r rune) rune {
		if r >= '\u0300' && r <= '\u036f' || r == '\'' || r == '’' {
			return -1
		}
		return r
	}, norm.NFKD.String(name))
	return strings.FieldsFunc(norm.NFC.String(cases.Fold().String(plain)), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) })
}

func squashed(name string) string { return strings.Join(words(name), "") }

// idKey undoes what a spreadsheet does to a number: it drops the zeros before it, and may add .0 after it.
func idKey(id string) string {
	if number := strings.TrimSuffix(id, ".0"); number != "" && strings.Trim(number, "0123456789") == "" {
		return cmp.Or(strings.TrimLeft(number, "0"), "0")
	}
	return strings.ToLower(norm.NFC.String(id))
}

func sorted(name string) string { return strings.Join(slices.Sorted(slices.Values(words(name))), " ") }

// spellings returns the keys that a name is found by: its words in any order, and run together from any of them on, as Canvas has them.
func spellings(name string) []string {
	const mostWords = 12
	keys, parts := []string{sorted(name)}, words(name)
	for i := range min(len(parts), mostWords) {
		keys = append(keys, strings.Join(slices.Concat(parts[i:], parts[:i]), ""))
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

var device = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(con|prn|aux|nul|(com|lpt)\d|)$`) })

// slug returns a text as part of a file's name on any system.
func slug(text string) string {
	const longest = 80 // bytes
	s := strings.Join(words(text), "-")
	s = strings.ToValidUTF8(s[:min(len(s), longest)], "")
	if device().MatchString(s) {
		return strings.TrimSuffix("student-"+s, "-")
	}
	return s
}

// Stems returns a file name, less its ending, for each person. No two are alike. Those whose names
// could be taken for one another all get an id or a number too, so that a stem means only its owner.
func Stems(people []Person) []string {
	bearers := map[string]int{}
	for _, p := range people {
		for _, key := range spellings(p.Name) {
			bearers[key]++
		}
	}
	stems, taken := make([]string, len(people)), map[string]bool{}
	for i, p := range people {
		stem := slug(p.Name)
		if taken[stem] || slices.ContainsFunc(spellings(p.Name), func(key string) bool { return bearers[key] > 1 }) {
			free := func(s string) bool { return !taken[s] && bearers[squashed(s)] == 0 && bearers[sorted(s)] == 0 }
			base := stem
			if len(p.IDs) > 0 {
				stem += "-" + slug(p.IDs[0])
			}
			for n := 1; stem == base || !free(stem); n++ {
				stem = base + "-" + strconv.Itoa(n)
			}
		}
		stems[i], taken[stem] = stem, true
	}
	return stems
}
