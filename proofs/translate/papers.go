package translate

import (
	"fmt"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/translations/contextcalculus"
	"github.com/deriv/deriv/proofs/internal/translations/control"
	"github.com/deriv/deriv/proofs/internal/translations/lambdamu"
	"github.com/deriv/deriv/proofs/internal/translations/nets"
)

// embeddings returns the translations from a system to other calculi.
func embeddings(from *derivation.System) []build.Translation {
	name := build.Known(from)
	all := slices.Concat(lambdamu.Translations(), nets.Translations(), contextcalculus.Translations(), control.Translations())
	return slices.DeleteFunc(all, func(t build.Translation) bool { return t.From != name })
}

func embedding(from *derivation.System, to, variant string) (build.Translation, error) {
	var variants []string
	for _, t := range embeddings(from) {
		if t.To == to && t.Variant == variant {
			return t, nil
		} else if t.To == to && t.Variant != "" {
			variants = append(variants, t.Variant)
		}
	}
	if len(variants) > 0 {
		return build.Translation{}, fmt.Errorf("%w from %s to %s is named %s; try %s", ErrUnsupported, from.Name, to, derivation.Excerpt(variant), derivation.Alternatives(variants))
	}
	return build.Translation{}, unsupported(from, to, variant)
}

// Term translates a term, which needs no type unless it is of the context calculus.
func Term(from *derivation.System, t *derivation.Term, to string, options Options) (result *derivation.Term, err error) {
	defer build.Catch(&err)
	translation, err := embedding(from, to, options.Variant)
	if err != nil {
		return nil, err
	}
	if translation.Term != nil {
		return translation.Term(t), nil
	}
	form := from.Judgments.Forms[0]
	args := make([]*derivation.Term, len(form.Slots))
	for i, slot := range form.Slots {
		if args[i] = derivation.Leaf(derivation.Unknown, slot.Sort, ""); slot.Sort.Has(t.Sort) && slot.Sort.Role == derivation.TermRole {
			args[i] = t
		}
	}
	typed, err := infer.Options{Effort: build.TypingEffort}.Judgment(from, derivation.New(form, args...))
	if err != nil {
		return nil, err
	}
	p := &derivation.Proof{System: build.Bundled(to).System, Root: translation.Derivation(typed.Root)}
	at := slices.IndexFunc(p.Root.Judgment.Form.Slots, func(s derivation.Slot) bool { return s.Sort.Role == derivation.TermRole })
	return p.Root.Judgment.Args[at], build.Certify([]*derivation.Proof{p}, false)
}

// embed returns a translator that writes each lemma out where it is cited.
func embed(from *derivation.System, to, variant string) (translator, error) {
	translation, err := embedding(from, to, variant)
	if err != nil {
		return nil, err
	}
	if translation.Derivation == nil {
		return nil, fmt.Errorf("%w of derivations from %s to %s; there is one of terms", ErrUnsupported, from.Name, to)
	}
	lemmas := map[string]*derivation.Step{}
	return func(p *derivation.Proof) *derivation.Step {
		kit := build.For(from)
		var inline func(s *derivation.Step) *derivation.Step
		inline = func(s *derivation.Step) *derivation.Step {
			if s.Lemma != "" {
				return inline(lemmas[s.Lemma])
			}
			copied := kit.Step(s.Judgment, s.Rule)
			for _, premise := range s.Premises {
				copied.Premises = append(copied.Premises, inline(premise))
			}
			return copied
		}
		root := inline(p.Root)
		lemmas[p.Name] = root
		return translation.Derivation(root)
	}, nil
}
