package tex

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// A dialect is what a system changes in how LaTeX is read: which synonyms it
// has, and the LaTeX that its rule file gives to forms and symbols.
type dialect struct {
	system    *derivation.System
	spellings map[string]bool
	// templates are by their first token, longest first.
	templates map[string][]template
	// subscripted has the commands whose subscript is an operand, as in M ⊙_ν N.
	subscripted map[string]bool
}

// A template is LaTeX to recognise. Its slots are tokens such as $0.
type template struct {
	pattern []token
	form    *derivation.Form
	symbol  *derivation.Symbol
}

func newDialect(system *derivation.System) *dialect {
	d := &dialect{system: system, spellings: map[string]bool{}, templates: map[string][]template{}, subscripted: map[string]bool{}}
	if system == nil {
		return d
	}
	for _, s := range system.Symbols {
		for _, text := range append([]string{s.Text, s.ASCII}, s.Also...) {
			d.spellings[text] = true
		}
		if s.Text == derivation.Hat {
			continue
		}
		if pattern := significant(tokenize(s.LaTeX)); len(pattern) > 1 || len(pattern) == 1 && pattern[0].command() && !slices.Contains(symbols()[pattern[0].text], s.Text) {
			d.add(template{pattern: pattern, symbol: s})
		}
	}
	for _, sort := range system.Sorts {
		for _, f := range sort.Forms {
			if f.LaTeX != "" && f.Operation == derivation.Construct {
				d.addForm(f)
			}
		}
	}
	return d
}

// Slots are marked by characters of the private use area, which no document's tokens are compared with.
const firstSlot = '\ue000'

func slotOf(t token) int {
	if r := []rune(t.text); len(r) == 1 && r[0] >= firstSlot && r[0] < firstSlot+256 {
		return int(r[0] - firstSlot)
	}
	return -1
}

// addForm keeps a template only if it begins and ends with something of its
// own. Any other is an operator with its operands, and is read sign by sign.
func (d *dialect) addForm(f *derivation.Form) {
	pattern := significant(tokenize(f.Fill(f.LaTeX, func(slot int) string { return " " + string(firstSlot+rune(slot)) + " " })))
	for i, t := range pattern {
		if t.text == "_" && i > 0 {
			d.subscripted[pattern[i-1].text] = true
		}
	}
	if len(pattern) > 0 && pattern[0].text != "{" && slotOf(pattern[0]) < 0 && slotOf(pattern[len(pattern)-1]) < 0 {
		d.add(template{pattern: pattern, form: f})
	}
}

func (d *dialect) add(t template) {
	first := t.pattern[0].text
	d.templates[first] = append(d.templates[first], t)
	slices.SortStableFunc(d.templates[first], func(a, b template) int { return len(b.pattern) - len(a.pattern) })
}

func (d *dialect) spells(text string) bool { return d.spellings[text] }

// meaning returns the first of a command's meanings that the system has, or else the first.
func (d *dialect) meaning(command string) string {
	meanings := symbols()[command]
	if i := slices.IndexFunc(meanings, d.spells); i >= 0 {
		return meanings[i]
	}
	if len(meanings) == 0 {
		return ""
	}
	if command == `\cdot` {
		return "∅"
	}
	return meanings[0]
}

func insignificant(t token) bool {
	return t.text == " " || styles()[t.text] == blank || styles()[t.text] == sizing
}

func significant(list []token) []token { return slices.DeleteFunc(slices.Clone(list), insignificant) }

// same reports whether two tokens are equal, or synonyms.
func same(a, b token) bool {
	return a.text == b.text || a.command() && len(symbols()[a.text]) > 0 && len(symbols()[b.text]) > 0 && symbols()[a.text][0] == symbols()[b.text][0]
}

// match returns the arguments for which a template is the beginning of a list, and the number of tokens that it takes.
func (t template) match(list []token, b *budget) (args map[int][]token, length int) {
	args = map[int][]token{}
	for i, p := range t.pattern {
		if slot := slotOf(p); slot >= 0 {
			end := length + balancedUpTo(list[length:], t.pattern[i+1])
			b.spend((end-length)/8, p)
			if earlier, repeated := args[slot]; end == length || repeated && spelling(significant(earlier)) != spelling(significant(list[length:end])) {
				return nil, 0
			}
			args[slot], length = list[length:end], end
			continue
		}
		for length < len(list) && insignificant(list[length]) {
			length++
		}
		if length == len(list) || !same(p, list[length]) {
			return nil, 0
		}
		length++
	}
	return args, length
}

// balancedUpTo returns the number of tokens before the first end that is outside all brackets.
func balancedUpTo(list []token, end token) int {
	depth := 0
	for i, t := range list {
		switch {
		case depth == 0 && same(end, t):
			return i
		case t.among("{", "(", `\{`, `\lbrack`, `\begin`):
			depth++
		case t.among("}", ")", `\}`, `\rbrack`, `\end`):
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return len(list)
}
