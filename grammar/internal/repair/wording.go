package repair

// An edit is explained by the form that it completes, which is found by parsing
// the mended text with the places of its parts.

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
)

// A judgment longer than this is shown only around its first edit.
const longestShown = 72

// word returns the cause of a draft's edits, and a message on them.
func (s *search) word(d *draft) (cause, message string) {
	judgment := s.place(d)
	var sentences, causes []string
	var told []mistake
	for i, e := range d.edits {
		if slices.Contains(told, e.mistake) {
			continue
		}
		owner := s.owner(judgment, d, i)
		same := []edit{e}
		for j, other := range d.edits {
			if j > i && e.kind == respelt && other.kind == respelt && other.mistake != e.mistake && s.owner(judgment, d, j) == owner {
				same, told = append(same, other), append(told, other.mistake)
			}
		}
		told = append(told, e.mistake)
		sentence := s.sentence(same, owner, d.text[d.places[i].Start:d.places[i].End])
		if e.new == "?" && e.kind == missing && d.wanting != nil {
			sentence = derivation.Article(d.wanting.Name) + " is missing: " + s.shape(owner, "")
		}
		sentences, causes = append(sentences, sentence), append(causes, sentence)
		if e.kind == respelt && e.foreign {
			causes[len(causes)-1] = e.old + " for " + e.new
		}
	}
	slices.Sort(causes)
	return strings.Join(causes, "; "), strings.Join(sentences, "; and ") + derivation.Phrase("; write `%s`", shown(d))
}

// place reads a draft that is known to parse, with the places of its parts.
func (s *search) place(d *draft) *derivation.Term {
	s.placer.Spans = map[*derivation.Term]derivation.Span{}
	judgment, _ := s.read(s.placer, d.text)
	return judgment
}

func shown(d *draft) string {
	text := d.text
	if utf8.RuneCountInString(text) > longestShown {
		const margin = 20
		if to := d.places[0].End + margin; to < len(text) && strings.Contains(text[to:], " ") {
			text = text[:to+strings.Index(text[to:], " ")] + " …"
		}
		if from := strings.LastIndex(text[:max(0, d.places[0].Start-margin)], " "); from > 0 {
			text = "…" + text[from:]
		}
	}
	return strings.Join(strings.Fields(text), " ")
}

// owner returns the smallest phrase that holds an edit. Where the edit added a whole phrase, it is the one around that.
func (s *search) owner(judgment *derivation.Term, d *draft, i int) *derivation.Term {
	place, e := d.places[i], d.edits[i]
	owner := judgment
	s.work.Walk(judgment, func(t *derivation.Term) bool {
		at, placed := s.placer.Spans[t]
		holds := at.Start <= place.Start && place.End <= at.End
		if placed && holds && (at != place || e.kind != missing && e.kind != extra && e.new != "( )") && (t.Kind == derivation.Node || t.Kind == derivation.Collection) {
			owner = t
		}
		return !placed || holds
	})
	return owner
}

// shape says how a phrase is written, as in "this type is written `A -> B`".
func (s *search) shape(t *derivation.Term, meaning string) string {
	noun := cmp.Or(meaning, "this "+t.Sort.Name)
	if t.Kind == derivation.Node {
		return noun + derivation.Phrase(" is written `%s`", notation.Form(t.Form, s.ascii))
	}
	entry := "…"
	if sort := t.Sort.Entry; sort != nil && len(written(sort)) == 1 {
		entry = notation.Form(written(sort)[0], s.ascii)
	} else if sort != nil && len(sort.Metas) > 0 {
		entry = s.meta(sort.Metas[0])
	}
	separator := ", "
	if t.Sort.Separator != nil {
		separator = " " + notation.Spelling(t.Sort.Separator, s.ascii) + " "
	} else if t.Sort.Spaced {
		separator = " "
	}
	if entry += separator + "…"; t.Sort.Braces {
		entry = "{" + entry + "}"
	}
	return derivation.Article(t.Sort.Name) + derivation.Phrase(" is written `%s`", entry)
}

// sentence explains an edit, or several that respell one form. Mended is what the first one wrote.
func (s *search) sentence(edits []edit, owner *derivation.Term, mended string) string {
	e, name := edits[0], derivation.Excerpt(s.system.Name)
	shape := s.shape(owner, e.meaning)
	switch {
	case e.kind == respelt:
		return s.respelling(edits, shape, owner)
	case e.kind == misspelt && !isWord(e.new) && strings.Contains(e.old, " "):
		return derivation.Phrase("`%s` is written with no space inside it", e.new)
	case e.kind == misspelt:
		return derivation.Phrase("`%s` is not a word of %s, which spells it `%s`", e.old, name, e.new)
	case e.kind == missing:
		return s.absent(e.new, owner) + " is missing: " + cmp.Or(s.choices(owner), shape)
	case e.kind == dangling:
		return derivation.Phrase("`%s` lacks an operand, so add one or delete the sign", e.old)
	case e.kind == extra && e.foreign:
		return derivation.Phrase("`%s` is not a symbol of %s, and is not needed", e.old, name)
	case e.kind == extra:
		return derivation.Phrase("`%s` does not belong here: ", e.old) + shape
	case e.kind == unpaired && slices.ContainsFunc(s.pairs, func(pair [2]string) bool { return pair[0] == e.old }):
		return derivation.Phrase("this `%s` is never closed", e.old)
	case e.kind == unpaired:
		return derivation.Phrase("this `%s` closes nothing", e.old)
	case e.kind == swapped:
		return "these are in the wrong order: " + shape + s.order(owner)
	case e.kind == bare && e.new == "( )":
		return derivation.Phrase("parentheses are needed around `%s`", strings.TrimSuffix(strings.TrimPrefix(mended, "("), ")"))
	case e.kind == bare:
		return derivation.Phrase("the brackets `%s` are missing: ", e.new) + shape
	case e.kind == bracketed && e.new == "":
		return derivation.Phrase("the brackets `%s` do not belong here: ", e.old) + shape
	case e.kind == bracketed:
		return derivation.Phrase("the brackets here are `%s`, not `%s`", e.new, e.old)
	case e.kind == unmarked:
		return derivation.Article(e.meaning) + derivation.Phrase(" of %s begins with `%s`", name, e.new)
	case e.kind == reserved:
		return derivation.Phrase("`%s` is a reserved word of %s, and cannot be a name", e.old, name)
	}
	return "in " + name + " " + e.old
}

func (s *search) respelling(edits []edit, shape string, owner *derivation.Term) string {
	e := edits[0]
	var signs []string
	for _, e := range edits {
		signs = append(signs, derivation.Phrase("`%s` in place of `%s`", e.new, e.old))
	}
	if owner.Kind == derivation.Node && len(owner.Form.Items) == 1 {
		return derivation.Phrase("`%s` is not ", e.old) + derivation.Article(owner.Sort.Name) + derivation.Phrase(" of %s, which has `%s`", s.system.Name, e.new)
	}
	shape += ", with " + strings.Join(signs, " and ")
	if e.foreign {
		what := "symbol"
		if isWord(e.old) {
			what = "word"
		}
		return derivation.Phrase("`%s` is not a "+what+" of %s, where ", e.old, s.system.Name) + shape
	}
	// A sign that begins a phrase of another sort was read as that.
	for _, sort := range s.system.Sorts {
		for _, f := range sort.Forms {
			if first := f.Items[0].Symbol; first != nil && sort != owner.Sort && f.Operation == derivation.Construct && notation.Spelling(first, s.ascii) == e.old {
				return derivation.Phrase("`%s` is ", notation.Form(f, s.ascii)) + derivation.Article(sort.Name) + ", but " + derivation.Article(owner.Sort.Name) + " is needed here; " + shape
			}
		}
	}
	return shape
}

// absent names what was left out of a phrase: its symbols, and the sort of each ?.
func (s *search) absent(part string, owner *derivation.Term) string {
	if part == "^" && len(s.spelt[derivation.Hat]) > 0 {
		return "the hat `^` on a bound name"
	}
	if owner.Kind != derivation.Node || !strings.Contains(part, "?") {
		return derivation.Phrase("`%s`", strings.ReplaceAll(part, "?", "…"))
	}
	f := owner.Form
	for from := range f.Items {
		for to := from + 1; to <= len(f.Items); to++ {
			if notation.Items(f.Items[from:to], s.ascii, func(int) string { return "?" }) != part {
				continue
			}
			var sorts []string
			text := notation.Items(f.Items[from:to], s.ascii, func(slot int) string {
				sorts = append(sorts, derivation.Article(f.Slots[slot].Sort.Name))
				return s.meta(f.Slots[slot].Meta)
			})
			return strings.Join(sorts, " with ") + derivation.Phrase(" (`%s`)", text)
		}
	}
	return "a part"
}

func (s *search) meta(name string) string {
	if s.ascii {
		return derivation.ASCIIName(name)
	}
	return name
}

// choices says what else could stand where a phrase does, if its sort is one of a few that are told apart by a mark.
func (s *search) choices(t *derivation.Term) string {
	for _, wider := range s.system.Sorts {
		if wider == t.Sort || len(wider.Metas) == 0 || !wider.Has(t.Sort) || len(written(wider)) > 0 || len(written(t.Sort)) != 1 || len(t.Args) != 1 {
			continue
		}
		var forms []string
		for _, sort := range s.system.Sorts {
			if wider.Has(sort) && len(written(sort)) > 0 {
				forms = append(forms, derivation.Phrase("`%s`", notation.Form(written(sort)[0], s.ascii)))
			}
		}
		return derivation.Article(wider.Name) + " is written " + derivation.Alternatives(forms)
	}
	return ""
}

// order says what comes first in a form whose operands are of different sorts.
func (s *search) order(t *derivation.Term) string {
	if t.Kind != derivation.Node || t.Form.Items[0].Symbol != nil || len(t.Form.Slots) == 2 && t.Form.Slots[0].Sort == t.Form.Slots[1].Sort {
		return ""
	}
	return ", with the " + t.Form.Slots[0].Sort.Name + " first"
}
