package playground

import (
	"cmp"
	"errors"
	"slices"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/diff"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/proofs/table"
)

var page = render.Options{Format: render.HTML, Standalone: true}

func (s *session) rules() (response Response, err error) {
	system := s.own
	if name := systemNamed(s.Text); name == "" {
		return response, errors.New("choose a system to see its rules")
	} else if system == nil {
		if system, err = systems.Bundled(name); err != nil {
			return response, err
		}
	}
	response.Symbols, response.Vocabulary = palette(system), vocabulary(system)
	response.HTML, err = render.Rules(system, page)
	return response, err
}

func (s *session) table() (Response, error) {
	report := s.verify()
	if report.Verdict != verify.Valid {
		return Response{}, errors.New("the table is made from a valid derivation, and this one is " + string(report.Verdict))
	}
	steps, err := table.Steps(report.Proofs())
	if err != nil {
		return Response{}, err
	}
	html, err := steps.Draw(page)
	return Response{HTML: html}, err
}

// readable returns the first fault that kept part of a text from being read.
func readable(report *verify.Report) error {
	if report.Document == nil {
		return report.Diagnostics[0]
	} else if len(report.Document.Faults) > 0 {
		return report.Document.Faults[0]
	}
	return nil
}

func (s *session) diff() (Response, error) {
	mine := s.verify()
	if err := readable(mine); err != nil {
		return Response{}, err
	}
	options := verify.Options{System: s.own, Guess: verify.Unnamed}
	if systemNamed(s.Other) == "" {
		options.System = mine.Proofs()[0].System
	}
	other := verify.Source(&derivation.Source{Path: "other", Text: s.Other}, options)
	if err := readable(other); err != nil {
		return Response{}, err
	}
	d := diff.Compare(diff.Side{Source: mine.Document.Source, Proofs: mine.Proofs(), Verdicts: mine.Verdicts()},
		diff.Side{Source: other.Document.Source, Proofs: other.Proofs(), Verdicts: other.Verdicts()})
	if d.Err != nil {
		return Response{}, d.Err
	}
	if d.Equal {
		return Response{Notice: "The two derivations are the same."}, nil
	}
	return Response{HTML: d.HTML(true)}, nil
}

func (s *session) latex() (Response, error) {
	report, format := s.verify(), cmp.Or(render.Format(s.Format), render.Bussproofs)
	if !slices.Contains([]render.Format{render.Bussproofs, render.Ebproof, render.Mathpartir}, format) {
		return Response{}, errors.New("the format is bussproofs, ebproof or mathpartir")
	}
	if err := readable(report); err != nil {
		return Response{}, err
	}
	doc, _ := report.AsWritten()
	text, err := render.File(&doc.File, render.Options{Format: format, Source: doc.Source})
	return Response{Text: text}, err
}
