package verify

import (
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// Misread reads the text of a derivation file that was printed from the report's
// document. It returns nil if that has the same derivations, and else an error at the first step that it changes.
func (r *Report) Misread(printed string) *derivation.Diagnostic {
	options, source := r.options, r.Document.Source
	options.Budget = nil
	again := read(&derivation.Source{Path: source.Path + ".deriv", Text: printed}, options, false)
	before, after := r.Proofs(), again.Proofs()
	if len(before) != len(after) {
		return source.Fault(derivation.Span{}, "misprint", "this file cannot be printed, since the text would not read back as the same derivations")
	}
	var changed *derivation.Step
	finished := again.Budget.Run(func(work *derivation.Meter) {
		c := copyCheck{work: work, respelt: r.Document.Markup != grammar.Plain}
		for i := 0; i < len(before) && changed == nil; i++ {
			changed = c.proof(before[i], after[i])
		}
	})
	switch {
	case !finished:
		return again.Budget.Fault(source)
	case changed != nil:
		return source.Fault(changed.Span, "misprint", "this step cannot be printed, since its text would not read back as the same step").In(changed)
	}
	return nil
}

type copyCheck struct {
	work *derivation.Meter
	// respelt allows the names of a proof to change, one for one, as the letters of LaTeX's alphabets do.
	respelt     bool
	forth, back map[string]string
}

// proof returns the first step of a that differs in b, or nil.
func (c *copyCheck) proof(a, b *derivation.Proof) *derivation.Step {
	if a.Name != b.Name || a.System != b.System || a.Root.Count() != b.Root.Count() {
		return a.Root
	}
	c.forth, c.back = map[string]string{}, map[string]string{}
	copies := b.Root.List()
	for i, s := range a.Root.List() {
		t := copies[i]
		if t.Broken || t.Judgment == nil || s.Lemma != t.Lemma || len(s.Premises) != len(t.Premises) {
			return s
		}
		if s.Rule != t.Rule && a.System.RuleFor(s.Judgment, s.Rule) != a.System.RuleFor(s.Judgment, t.Rule) {
			return s
		}
		if !c.same(s.Judgment, t.Judgment) {
			return s
		}
	}
	return nil
}

func (c *copyCheck) same(a, b *derivation.Term) bool {
	if !c.respelt {
		return c.work.Equal(a, b)
	}
	c.work.Spend(1)
	if a.Kind != b.Kind || a.Sort != b.Sort || a.Form != b.Form {
		return false
	}
	if a.Kind != derivation.Variable {
		return a.Name == b.Name && slices.EqualFunc(a.Args, b.Args, c.same)
	}
	if c.forth[a.Name] == "" && c.back[b.Name] == "" {
		c.forth[a.Name], c.back[b.Name] = b.Name, a.Name
	}
	return c.forth[a.Name] == b.Name
}
