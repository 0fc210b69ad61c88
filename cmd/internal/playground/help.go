package playground

import (
	"errors"
	"fmt"

	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/infer"
)

// help completes the open step on the request's line, or else the first open one.
func (s *session) help() (*infer.Filling, error) {
	report := s.verify()
	if err := readable(report); err != nil {
		return nil, err
	}
	line := 0
	for _, d := range report.Diagnostics {
		if d.Code == "open-step" && (line == 0 || d.Step == s.Line) {
			line = d.Step
		}
	}
	if line == 0 {
		return nil, errors.New("no step is open; write `by ?` after a judgment to leave it open")
	}
	filling := infer.Fill(report.Document, infer.FillOptions{Line: line})
	if len(filling.Failures) > 0 {
		return nil, fmt.Errorf("line %d: %s", filling.Failures[0].Line, filling.Failures[0].Message)
	}
	if s.Action == "fill" && report.Document.Markup != grammar.Plain {
		return nil, errors.New("LaTeX and Markdown cannot be filled in; ask for a hint")
	}
	return filling, nil
}

func (s *session) hint() (Response, error) {
	if s.sheet != nil && !s.sheet.Hints {
		return Response{}, errors.New("hints are off for this assignment")
	}
	filling, err := s.help()
	if err != nil {
		return Response{}, err
	}
	if len(filling.Hints) == 0 {
		return Response{Notice: "The rule here is already chosen. Compare the step with it to find what each ? stands for."}, nil
	}
	return Response{Notice: fmt.Sprintf("Line %d: %s", filling.Hints[0].Line, filling.Hints[0].Message)}, nil
}

func (s *session) fill() (Response, error) {
	if s.sheet != nil && !s.sheet.Fill {
		return Response{}, errors.New("filling is off for this assignment")
	}
	filling, err := s.help()
	if err != nil {
		return Response{}, err
	}
	return Response{Text: filling.Text}, nil
}
