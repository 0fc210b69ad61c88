package playground

// What the editor asks for: the text of a file, the words to colour and complete, and formatting.

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deriv/deriv/cmd/internal/canonical"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// A Symbol is a sign or a name, with the way to type it.
type Symbol struct {
	Text  string `json:"text"`
	ASCII string `json:"ascii"`
}

// A Vocabulary is the names of a system's rules, and its reserved words.
type Vocabulary struct {
	Rules []Symbol `json:"rules"`
	Words []string `json:"words"`
}

// palette returns the symbols and letters of a system that a keyboard lacks.
func palette(system *derivation.System) (keys []Symbol) {
	if system.ASCII {
		return nil
	}
	for _, symbol := range system.Symbols {
		if symbol.Text != symbol.ASCII && !strings.Contains(symbol.Text, "_") {
			keys = append(keys, Symbol{symbol.Text, symbol.ASCII})
		}
	}
	for _, sort := range system.Sorts {
		for _, name := range sort.Metas {
			if ascii := derivation.ASCIIName(name); ascii != name && (sort.Kind == derivation.Names || sort.Schematic) {
				keys = append(keys, Symbol{name, ascii})
			}
		}
	}
	return keys
}

func vocabulary(system *derivation.System) *Vocabulary {
	v := &Vocabulary{Rules: []Symbol{}, Words: []string{}}
	for _, name := range ruleNames(system) {
		v.Rules = append(v.Rules, Symbol{name, system.ASCIIRuleName(name)})
	}
	for _, symbol := range system.Symbols {
		if symbol.Text == symbol.ASCII && strings.TrimFunc(symbol.Text, derivation.IsNameRune) == "" {
			v.Words = append(v.Words, symbol.Text)
		}
	}
	return v
}

// ruleNames lists the rules of inference, and then those of reduction.
func ruleNames(system *derivation.System) []string {
	rules := slices.Clone(system.Rules)
	for _, strategy := range system.Strategies {
		rules = append(rules, strategy.Rules...)
	}
	var names []string
	for _, rule := range rules {
		if !slices.Contains(names, rule.Name) {
			names = append(names, rule.Name)
		}
	}
	return names
}

func (s *session) decode() (Response, error) {
	source, err := grammar.Decode("file", bytes.NewReader(s.File), "")
	if d, located := errors.AsType[*derivation.Diagnostic](err); located {
		// The page has no flag to name an encoding with.
		if cause, advice, _ := strings.Cut(d.Message, "; "); strings.Contains(advice, "--encoding") {
			return Response{}, fmt.Errorf("at line %d, %s; save it as UTF-8 and open it again", d.Line, cause)
		}
		return Response{}, errors.New(d.Message)
	}
	if err != nil {
		return Response{}, err
	}
	return Response{Text: source.Text}, nil
}

func (s *session) format() (Response, error) {
	report := s.verify()
	if report.Document != nil && report.Document.Markup != grammar.Plain {
		return Response{}, errors.New("this is a document, and formatting would lose all of it but the derivations")
	}
	if err := readable(report); err != nil {
		return Response{}, err
	}
	text, fault := canonical.Text(report, false)
	if fault != nil {
		return Response{}, fault
	}
	return Response{Text: text}, nil
}
