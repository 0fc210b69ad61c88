package playground

// The actions by which a tree is built with clicks.

import (
	"unicode/utf16"

	"github.com/deriv/deriv/proofs/infer"
)

// building returns an action on the student's text, at the request's place in it.
func (s *session) building(action func(draft *infer.Draft, at int) (Response, error)) func() (Response, error) {
	return func() (Response, error) {
		draft, err := infer.NewDraft(s.source(), s.options())
		if err != nil {
			return Response{}, err
		}
		draft.Blank = s.sheet != nil && !s.sheet.Premises
		units := utf16.Encode([]rune(s.Text))
		return action(draft, len(string(utf16.Decode(units[:min(max(s.At, 0), len(units))]))))
	}
}

func edited(text string, err error) (Response, error) { return Response{Text: text}, err }

func (s *session) choices(draft *infer.Draft, at int) (Response, error) {
	choices, err := draft.Choices(at)
	return Response{Choices: choices}, err
}

func (s *session) apply(draft *infer.Draft, at int) (Response, error) {
	return edited(draft.Apply(at, s.Rule, s.Way))
}

func (s *session) supply(draft *infer.Draft, at int) (Response, error) {
	return edited(draft.Supply(at, s.Value))
}

func (s *session) prune(draft *infer.Draft, at int) (Response, error) { return edited(draft.Prune(at)) }

// spread gives no text if nothing changes.
func (s *session) spread(draft *infer.Draft, _ int) (Response, error) {
	if text := draft.Spread(); text != s.Text {
		return edited(text, nil)
	}
	return Response{}, nil
}
