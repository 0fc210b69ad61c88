package playground

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/deriv/deriv/checker/grade"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// A Sheet is an assignment, with what its instructor allows.
type Sheet struct {
	Text string `json:"text"`
	// Rules is the assignment's own rule file, if it has one.
	Rules string `json:"rules"`
	Allowed
}

// Allowed is the help that an instructor lets students have.
type Allowed struct {
	Hints bool `json:"hints"`
	Fill  bool `json:"fill"`
	// Premises means that choosing a rule fills in its premises, and not only their outlines.
	Premises bool `json:"premises"`
}

// LoadSheet returns, for [Answer], the assignment at a path, or null if the path is empty.
func LoadSheet(path string, allowed Allowed) ([]byte, error) {
	if path == "" {
		return []byte("null"), nil
	}
	report := verify.File(path, verify.Options{Loader: &systems.Loader{}})
	if _, err := grade.From(report); err != nil {
		return nil, err
	}
	if report.Document.Markup != grammar.Plain {
		return nil, errors.New(path + " is a document; the playground takes what deriv fmt prints for it")
	}
	sheet, proofs := &Sheet{Text: report.Document.Source.Written().Text, Allowed: allowed}, report.Proofs()
	for _, p := range proofs {
		if bundled, _ := systems.Bundled(p.System.Name); bundled != p.System {
			sheet.Rules = p.System.Source
		}
	}
	for _, p := range proofs {
		if sheet.Rules != "" && p.System.Source != sheet.Rules {
			return nil, errors.New(path + " has a rule file of its own, and so can use no other system in the playground")
		}
	}
	if _, err := sheet.assignment(); err != nil {
		return nil, fmt.Errorf("in the playground, a rule file can extend only a bundled system: %s", err.Error())
	}
	sheet.Text = strings.ReplaceAll(sheet.Text, "\r\n", "\n")
	return json.Marshal(sheet)
}

func (s *Sheet) assignment() (*grade.Assignment, error) {
	var options verify.Options
	if s.Rules != "" {
		var err error
		if options.System, err = parseRules(s.Rules); err != nil {
			return nil, err
		}
	}
	return grade.From(verify.Source(&derivation.Source{Path: "assignment", Text: s.Text}, options))
}

// An Exercise is how one exercise stands.
type Exercise struct {
	Name   string       `json:"name"`
	Points float64      `json:"points"`
	Status grade.Status `json:"status"`
	// Objections are the faults that only marking finds, such as a forbidden rule.
	Objections []string `json:"objections"`
}

func (s *session) exercises() ([]Exercise, error) {
	list := []Exercise{}
	if s.sheet == nil {
		return list, nil
	}
	assignment, err := s.sheet.assignment()
	if err != nil {
		return nil, err
	}
	assignment.NoHints = !s.sheet.Hints
	for i, mark := range assignment.Mark("", s.source()).Marks {
		e := Exercise{mark.Exercise, assignment.Exercises[i].Points, mark.Status, []string{}}
		for _, m := range mark.Messages {
			if m.Code == "forbidden-rule" || m.Code == "wrong-conclusion" {
				e.Objections = append(e.Objections, fmt.Sprintf("Line %d: %s", m.Line, m.Message))
			}
		}
		list = append(list, e)
	}
	return list, nil
}
