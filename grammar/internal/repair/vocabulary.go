package repair

// What a system's notation offers to mend a text with, and what people write in its place.

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
)

const function = "a function"

// A family is the spellings that books and languages use for one thing. Where a
// system has one of the first, any other of the family may have been meant as that.
type family struct {
	meaning, first, others string
	// inner means that they are alike only within a form that a symbol begins, as the dot of λx. t is.
	inner bool
}

var families = []family{
	{meaning: "conjunction", first: `∧`, others: `/\ & && and AND ^ * \land \wedge`},
	{meaning: "disjunction", first: `∨`, others: `\/ | || or OR v V + \lor \vee`},
	{meaning: "negation", first: `¬`, others: `~ ! not NOT - \neg \lnot`},
	{meaning: "falsity", first: `⊥`, others: `bot _|_ # \bot`},
	{meaning: function, first: `λ fun fn`, others: `\ lambda Lambda function func lam \lambda /\ / ^ %`},
	{first: `Λ`, others: `/\ \\ Lambda \ λ \Lambda`},
	{first: `∀`, others: `forall all All A \forall \-/`},
	{first: `∃`, others: `exists exist some Exists E \exists`},
	{first: `→ ⊃ -> ⊸`, others: `=> ⇒ --> ==> ⟶ > implies to \to \rightarrow \Rightarrow \implies`},
	{first: `⊢ |-`, others: `|= ⊨ |-- :- -| => ⇒ entails \vdash`},
	{first: `× ⊗`, others: `* x X & ∧ /\ \times`},
	{first: `⇓ evalto ⇒ ⟶ ---> is`, others: `=> ==> -> → --> ↓ = evals evaluates \Downarrow`},
	{first: `: =`, others: `:: ∈ in is`},
	{first: `, ;`},
	{first: `↦`, others: `|-> = -> → : := => \mapsto`},
	{first: `:= =`, others: `<- ←`},
	{first: `=`, others: `== ===`},
	{first: `≠`, others: `!= <> /= ~=`},
	{first: `≤`, others: `<= =< \leq \le`},
	{first: `<:`, others: `<= ≤ < ⊆`},
	{first: `::`, others: `: cons`},
	{first: `[] nil`, others: `Nil`},
	{first: `plus`, others: `+ add`},
	{first: `minus`, others: `- sub`},
	{first: `times *`, others: `× mult`},
	{first: `lessthan`, others: `<`},
	{first: `of with`},
	{first: `case match`},
	{first: `then do`, others: `:`},
	{first: `in`, others: `;`},
	{first: `. -> → => ⇒ =`, others: `, :`, inner: true},
}

var brackets = [][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}}

// A sign is a symbol as it is typed, and whether it touches what is before and after it.
type sign struct {
	text          string
	before, after bool
}

// A synonym is a sign that some other spelling may stand for.
type synonym struct {
	sign
	family
}

type vocabulary struct {
	system *derivation.System
	ascii  bool
	signs  []sign
	// spelt has the signs by each of their spellings.
	spelt    map[string][]sign
	synonyms map[string][]synonym
	// parts are runs of a form's items, with ? for each slot.
	parts []sign
	pairs [][2]string
	// constants and operators have the signs that add to a phrase's meaning, where the others only mark its shape.
	constants, operators map[string]bool
	// heads has the signs that begin a form.
	heads map[string]bool
}

// A run of more items than this is not taken to be left out.
const longestPart = 4

func newVocabulary(system *derivation.System, ascii bool, work *derivation.Meter) *vocabulary {
	v := &vocabulary{system: system, ascii: ascii, spelt: map[string][]sign{}, synonyms: map[string][]synonym{}, pairs: slices.Clone(brackets)}
	v.constants, v.operators, v.heads = map[string]bool{}, map[string]bool{}, map[string]bool{}
	v.parts = []sign{{text: "?"}, {text: "{}"}}
	for _, sort := range system.Sorts {
		for _, f := range written(sort) {
			if sort != system.Conditions {
				work.Spend(len(f.Items) * (len(v.parts) + len(v.signs)))
				v.addForm(f)
			}
		}
	}
	v.addSign(sign{",", true, false}, ",")
	for _, family := range families {
		spellings := strings.Fields(family.first + " " + family.others)
		for own := range strings.FieldsSeq(family.first) {
			for _, s := range v.spelt[own] {
				for _, other := range spellings {
					v.addSynonym(other, synonym{s, family})
				}
			}
		}
	}
	return v
}

// written returns the forms of a sort that a derivation may use.
func written(sort *derivation.Sort) []*derivation.Form {
	return slices.DeleteFunc(slices.Clone(sort.Forms), func(f *derivation.Form) bool { return f.Operation != derivation.Construct })
}

func (v *vocabulary) addForm(f *derivation.Form) {
	var symbols []string
	for i, it := range f.Items {
		touches := func(next int) bool { return next > 0 && next < len(f.Items) && !f.Items[next].Space }
		for end := i + 2; end <= min(len(f.Items), i+longestPart); end++ {
			part := sign{notation.Items(f.Items[i:end], v.ascii, func(int) string { return "?" }), touches(i), touches(end)}
			if detachable(f, i, end) && !slices.Contains(v.parts, part) {
				v.parts = append(v.parts, part)
			}
		}
		if it.Symbol == nil {
			continue
		}
		s := sign{notation.Spelling(it.Symbol, v.ascii), touches(i), touches(i + 1)}
		v.addSign(s, append([]string{it.Symbol.Text, it.Symbol.ASCII}, it.Symbol.Also...)...)
		if strings.HasPrefix(it.Symbol.LaTeX, `\`) {
			v.addSynonym(it.Symbol.LaTeX, synonym{sign: s})
		}
		if i > 0 && f.Items[i-1].Symbol != nil && isWord(s.text) && isWord(f.Items[i-1].Symbol.Text) {
			// Two words in a row may stand for one sign.
			v.spelt[f.Items[i-1].Symbol.Text+s.text] = []sign{{text: f.Items[i-1].Symbol.Text + " " + s.text}}
		}
		symbols = append(symbols, s.text)
		switch {
		case len(f.Items) == 1:
			v.constants[s.text] = true
		case operator(f):
			v.operators[s.text] = true
		case i == 0:
			v.heads[s.text] = true
		}
		if f.Items[0].Symbol != nil && i > 0 && i < len(f.Items)-1 && len(f.Slots) == 2 && len(symbols) == 2 {
			// A binder of several names is one binder for each.
			v.parts = append(v.parts, sign{s.text + " " + symbols[0], s.before, !f.Items[1].Space})
		}
		if pair := [2]string{symbols[0], s.text}; f.Items[0].Symbol != nil && i > 0 && strings.ContainsAny(it.Symbol.Text, "⟩⌉⌋⟧") && !slices.Contains(v.pairs, pair) {
			v.pairs = append(v.pairs, pair)
		}
	}
}

// detachable reports whether a run of a form's items is one that someone might leave out.
func detachable(f *derivation.Form, from, to int) bool {
	return !operator(f) && (from == 0 && to < len(f.Items) || from > 0 && f.Items[from].Symbol != nil)
}

// operator reports whether a form is one symbol that joins operands of one sort, or stands by one of its own.
func operator(f *derivation.Form) bool {
	switch {
	case len(f.Items) != len(f.Slots)+1:
		return false
	case len(f.Slots) == 1:
		return f.Slots[0].Sort == f.Sort
	}
	return len(f.Slots) == 2 && f.Slots[0].Sort == f.Slots[1].Sort && f.Slots[0].Sort.Kind == derivation.Trees && len(f.Sort.Metas) > 0
}

func (v *vocabulary) addSign(s sign, spellings ...string) {
	if slices.ContainsFunc(v.signs, func(other sign) bool { return other.text == s.text }) {
		return
	}
	v.signs = append(v.signs, s)
	for _, spelling := range spellings {
		v.spelt[spelling] = append(v.spelt[spelling], s)
	}
}

func (v *vocabulary) addSynonym(spelling string, s synonym) {
	known := slices.ContainsFunc(v.synonyms[spelling], func(other synonym) bool { return other.sign == s.sign })
	if !known && !slices.Contains(v.spelt[spelling], s.sign) {
		v.synonyms[spelling] = append(v.synonyms[spelling], s)
	}
}
