package elaborate

// The side conditions that an author writes out. The kernel checks the rule's own,
// so these can only add a fault: a condition that is false is an error, and one
// above the bar that is not understood leaves its step open.

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/deriv/deriv/checker/internal/explain"
	"github.com/deriv/deriv/derivation"
)

type truth uint8

const (
	notUnderstood truth = iota
	holds
	fails
)

func truthOf(b bool) truth {
	if b {
		return holds
	}
	return fails
}

func (t truth) negatedIf(negated bool) truth {
	if negated && t != notUnderstood {
		return truthOf(t == fails)
	}
	return t
}

// A longer condition is not understood.
const longestCondition = 4000

// The work of looking for relations in one byte of a condition, and of setting up to parse a part of it.
const scanCost, parserCost = 4, 300

func (e *elaborator) checkConditions(s *derivation.Step) {
	for i, at := range slices.Concat(s.Drawing.Conditions, s.Drawing.Remarks) {
		result := notUnderstood
		if at.End-at.Start <= longestCondition {
			result = claim{e, s}.all(e.text(at))
		}
		mark := derivation.Mark{Span: at}
		switch {
		case result == fails:
			e.Errors[s] = e.doc.Source.Report(derivation.Error, "false-condition", "this side condition is false", mark).In(s)
		case result == holds:
		case i < len(s.Drawing.Conditions):
			e.Doubts[s] = e.doc.Source.Report(derivation.Note, "open-step", "this step is open, since this side condition is not understood", mark).In(s)
		default:
			note := e.doc.Source.Report(derivation.Note, "side-condition-skipped", "this remark is not understood, so it is not checked; the rule's own conditions are", mark)
			e.notes[e.proof] = append(e.notes[e.proof], note.In(s))
		}
	}
}

// A claim is a condition of a step.
type claim struct {
	*elaborator
	step *derivation.Step
}

var (
	relation    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[∈∉∋⊆≠≤≥]|\bin\b|[<>]=?|!?=`) })
	conjunction = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[,;∧]|\band\b`) })
	application = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(.+?)\s*\(([^()]+)\)$`) })
	function    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^(d ?o ?m|f ?t? ?v|free)\s*\((.*)\)$`) })
)

// Only so many places are tried for each way to cut a condition.
const mostCuts = 16

// all decides one condition, or several that are joined.
func (c claim) all(text string) truth {
	if result := c.one(text); result != notUnderstood {
		return result
	}
	for _, at := range conjunction().FindAllStringIndex(text, mostCuts) {
		first := c.one(text[:at[0]])
		if first == holds {
			return c.all(text[at[1]:])
		}
		if first == fails && relation().MatchString(text[at[1]:]) && c.all(text[at[1]:]) != notUnderstood {
			return fails
		}
		if first == fails {
			break
		}
	}
	return notUnderstood
}

func (c claim) one(text string) truth {
	c.work.Spend(scanCost * len(text))
	text = unbracketed(text)
	for _, at := range relation().FindAllStringIndex(text, mostCuts) {
		left, sign, right := strings.TrimSpace(text[:at[0]]), text[at[0]:at[1]], strings.TrimSpace(text[at[1]:])
		var result truth
		switch sign {
		case "∋":
			result = c.member(right, left, false)
		case "∈", "in", "∉":
			result = c.member(left, right, sign == "∉")
		case "⊆":
			result = c.included(left, right)
		case "=", "≠", "!=":
			result = cmp.Or(arithmetic(left, "=", right), c.lookup(left, right), c.lookup(right, left), c.equal(left, right)).negatedIf(sign != "=")
		default:
			result = arithmetic(left, sign, right)
		}
		if result != notUnderstood {
			return result
		}
	}
	return notUnderstood
}

// unbracketed takes off parentheses around all of a text.
func unbracketed(text string) string {
	if text = strings.TrimSpace(text); explain.Encloses(text) {
		return strings.TrimSpace(text[1 : len(text)-1])
	}
	return text
}

func (c claim) parse(sort *derivation.Sort, text string) *derivation.Term {
	c.work.Spend(parserCost + len(text))
	for _, text := range []string{text, unbracketed(text), strings.TrimSuffix(strings.TrimPrefix(text, "["), "]")} {
		if t, err := c.doc.Phrase(c.work, c.proof, sort, text); err == nil && text != "" && !t.Open() {
			return c.expansions[c.proof].of(t, 0)
		}
	}
	return nil
}

// readings returns a text as a term of each sort of some kinds that it can be. A context
// that the step does not write, such as a rule's Γ, stands for the step's own.
func (c claim) readings(text string, kinds ...derivation.SortKind) []*derivation.Term {
	var terms []*derivation.Term
	for _, sort := range c.proof.System.Sorts {
		if len(sort.Metas) == 0 || !slices.Contains(kinds, sort.Kind) {
			continue
		}
		t := c.parse(sort, text)
		if t != nil && t.Kind == derivation.Collection && len(t.Args) == 1 && t.Args[0].Kind == derivation.Schematic && !c.mentions(t.Args[0]) {
			t = c.context(sort, t.Args[0].Name)
		}
		if t != nil {
			terms = append(terms, t)
		}
	}
	return terms
}

func (c claim) mentions(schematic *derivation.Term) bool {
	return slices.ContainsFunc(c.step.Judgment.Args, func(a *derivation.Term) bool {
		return a.Kind == derivation.Collection && slices.ContainsFunc(a.Args, func(e *derivation.Term) bool { return e.Kind == derivation.Schematic && e.Name == schematic.Name })
	})
}

// context returns the step's context of a sort that a rule would call by a name, or nil.
func (c claim) context(sort *derivation.Sort, name string) *derivation.Term {
	j := c.step.Judgment
	if j.Kind != derivation.Node || j.Open() {
		return nil
	}
	for i, slot := range j.Form.Slots {
		if slot.Sort == sort && slot.Meta == name {
			return j.Args[i]
		}
	}
	return nil
}

// contextsOf returns each reading of a text as a context. In x : A ∈ Γ over
// Γ, x : A ⊢ x : A, the Γ that has something is the whole context, so that is one too.
func (c claim) contextsOf(text string, whole bool) []*derivation.Term {
	contexts := c.readings(text, derivation.Collections)
	for _, t := range contexts {
		if whole && len(t.Args) == 1 && t.Args[0].Kind == derivation.Schematic {
			if own := c.context(t.Sort, t.Args[0].Name); own != nil {
				contexts = append(contexts, own)
			}
		}
	}
	return contexts
}

// decide is true if a test holds for any reading, and is not understood if none can be tested.
func decide(readings []*derivation.Term, test func(*derivation.Term) truth) truth {
	result := notUnderstood
	for _, t := range readings {
		switch test(t) {
		case holds:
			return holds
		case fails:
			result = fails
		}
	}
	return result
}

func (c claim) member(element, set string, negated bool) truth {
	call := function().FindStringSubmatch(set)
	if call != nil && !strings.HasPrefix(strings.ToLower(call[1]), "d") {
		return c.free(element, call[2]).negatedIf(negated)
	}
	if call != nil {
		set = call[2]
	}
	return decide(c.contextsOf(set, !negated), func(context *derivation.Term) truth {
		if entry := c.parse(context.Sort.Entry, element); entry != nil && call == nil {
			return truthOf(slices.ContainsFunc(context.Args, func(e *derivation.Term) bool { return c.work.Equal(e, entry) }))
		}
		if key, value, paired := strings.Cut(unbracketed(element), ","); paired && call == nil {
			return c.maps(context, key, value)
		}
		if key := c.parse(context.Sort.KeySort(), element); key != nil {
			return truthOf(c.work.Lookup(context, key) != nil)
		}
		return notUnderstood
	}).negatedIf(negated)
}

func (c claim) free(name, text string) truth {
	names := c.readings(name, derivation.Names)
	return decide(c.readings(text, derivation.Trees, derivation.Collections), func(t *derivation.Term) truth {
		free := c.work.Free(t)
		return decide(names, func(x *derivation.Term) truth { return truthOf(free.Has(x)) })
	})
}

// lookup decides Γ(x) = A.
func (c claim) lookup(left, right string) truth {
	call := application().FindStringSubmatch(left)
	if call == nil {
		return notUnderstood
	}
	return decide(c.contextsOf(call[1], true), func(context *derivation.Term) truth { return c.maps(context, call[2], right) })
}

// maps decides whether a context has a value at a key.
func (c claim) maps(context *derivation.Term, keyText, valueText string) truth {
	sort := context.Sort
	if sort.Key < 0 || len(sort.Entry.Forms[0].Slots) != 2 {
		return notUnderstood
	}
	key, value := c.parse(sort.KeySort(), keyText), c.parse(sort.Entry.Forms[0].Slots[1-sort.Key].Sort, valueText)
	if key == nil || value == nil {
		return notUnderstood
	}
	entry := c.work.Lookup(context, key)
	return truthOf(entry != nil && c.work.Equal(entry.Args[1-sort.Key], value))
}

func (c claim) included(small, large string) truth {
	return decide(c.contextsOf(small, false), func(a *derivation.Term) truth {
		return decide(c.contextsOf(large, false), func(b *derivation.Term) truth {
			if a.Sort != b.Sort {
				return notUnderstood
			}
			return truthOf(!slices.ContainsFunc(a.Args, func(e *derivation.Term) bool {
				return !slices.ContainsFunc(b.Args, func(f *derivation.Term) bool { return c.work.Equal(e, f) })
			}))
		})
	})
}

// equal compares terms as they are written. An application may be a function that the system lacks, and is not compared.
func (c claim) equal(left, right string) truth {
	if application().MatchString(left) && !strings.ContainsAny(application().FindStringSubmatch(left)[1], " (") {
		return notUnderstood
	}
	kinds := []derivation.SortKind{derivation.Trees, derivation.Names, derivation.Collections}
	others := c.readings(right, kinds...)
	return decide(c.readings(left, kinds...), func(a *derivation.Term) truth {
		return decide(others, func(b *derivation.Term) truth {
			if a.Sort != b.Sort && !a.Sort.Has(b.Sort) && !b.Sort.Has(a.Sort) {
				return notUnderstood
			}
			return truthOf(c.work.Equal(a, b))
		})
	})
}
