// Package playground answers the web page's requests. The server and the
// WebAssembly build both call [Answer], which depends on no earlier request and reads no file.
package playground

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/infer"
)

// MaxRequest is the number of bytes that a request can have.
const MaxRequest = 1 << 20

// A Request is an action, with the student's work.
type Request struct {
	Action string `json:"action"`
	Text   string `json:"text"`
	// Rules is the student's own rule file, and Other the text to compare with.
	Rules string `json:"rules"`
	Other string `json:"other"`
	// View is how to draw the trees.
	View View `json:"view"`
	// Format is a LaTeX package, and Line the line of the step to help with, or for check the line being typed.
	Format string `json:"format"`
	Line   int    `json:"line"`
	// At is the place of the step or the ? to build on, in UTF-16 units. It gets a Rule in one Way, or a Value.
	At    int    `json:"at"`
	Rule  string `json:"rule"`
	Way   int    `json:"way"`
	Value string `json:"value"`
	// File is the bytes of a file to decode.
	File []byte `json:"file"`
}

// A Response has the fields that its action sets, or else an error.
type Response struct {
	Error   string   `json:"error,omitempty"`
	Menu    *Menu    `json:"menu,omitempty"`
	Checked *Checked `json:"checked,omitempty"`
	// HTML is a whole page, Text a file, and Notice a sentence or two.
	HTML   string `json:"html,omitempty"`
	Text   string `json:"text,omitempty"`
	Notice string `json:"notice,omitempty"`
	// Choices are the rules for an open step.
	Choices []infer.Choice `json:"choices,omitempty"`
	// Symbols and Vocabulary are those of the system in use.
	Symbols    []Symbol    `json:"symbols,omitempty"`
	Vocabulary *Vocabulary `json:"vocabulary,omitempty"`
}

// Answer takes a [Sheet], or null, and a [Request], and gives a [Response], all as JSON.
func Answer(sheet, request []byte) []byte {
	var s session
	var response Response
	err := errors.Join(json.Unmarshal(sheet, &s.sheet), json.Unmarshal(request, &s.Request))
	if len(request) > MaxRequest {
		err = fmt.Errorf("this work passes the playground's limit of %d MiB; check it with the command", MaxRequest>>20)
	}
	if err == nil {
		response, err = s.answer()
	}
	if d, located := errors.AsType[*derivation.Diagnostic](err); located {
		response = Response{Error: printer.Palette(false).Diagnostic(d)}
	} else if err != nil {
		response = Response{Error: err.Error()}
	}
	text, _ := json.Marshal(response) // it holds only text and numbers
	return text
}

type session struct {
	Request
	sheet *Sheet
	// own is the system of the rule file, if the text uses that.
	own *derivation.System
}

func (s *session) answer() (Response, error) {
	actions := map[string]func() (Response, error){
		"menu": s.menu, "own": s.checkRules, "check": s.check, "rules": s.rules, "table": s.table,
		"diff": s.diff, "latex": s.latex, "hint": s.hint, "fill": s.fill, "decode": s.decode, "format": s.format,
		"choices": s.building(s.choices), "apply": s.building(s.apply), "supply": s.building(s.supply), "prune": s.building(s.prune), "spread": s.building(s.spread),
	}
	if s.sheet != nil {
		s.Rules = s.sheet.Rules
	}
	if actions[s.Action] == nil {
		return Response{}, errors.New("there is no action " + derivation.Excerpt(s.Action))
	}
	if name := systemNamed(s.Text); name != "" && s.Action != "own" && (name[0] == '"' || name == systemNamed(s.Rules)) {
		if strings.TrimSpace(s.Rules) == "" {
			return Response{}, errors.New("the playground reads no files; paste " + derivation.Excerpt(name) + " into the tab Own rules")
		}
		var err error
		if s.own, err = parseRules(s.Rules); err != nil {
			return Response{}, err
		}
	}
	return actions[s.Action]()
}

var systemLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^\s*(?:%+[ \t]*deriv:[ \t]*)?system[ \t]+("[^"\n]*"|[^\s"]+)`)
})

// systemNamed returns what the first system line of a text names.
func systemNamed(text string) string {
	if found := systemLine().FindStringSubmatch(text); found != nil {
		return found[1]
	}
	return ""
}

// lastRules is the rule file that was last read. The static site would otherwise read it, and compile its notation, at each edit.
var lastRules atomic.Pointer[derivation.System]

func parseRules(text string) (*derivation.System, error) {
	if system := lastRules.Load(); system != nil && system.Source == text {
		return system, nil
	}
	system, err := systems.Parse(&derivation.Source{Path: "rules", Text: text})
	if err == nil {
		lastRules.Store(system)
	}
	return system, err
}

func (s *session) checkRules() (Response, error) {
	system, err := parseRules(s.Rules)
	if err != nil {
		return Response{}, err
	}
	return Response{Text: system.Name}, nil
}

func (s *session) source() *derivation.Source {
	return &derivation.Source{Path: "yours", Text: s.Text}
}

// verify has no loader, so a system line can name no file.
func (s *session) verify() *verify.Report {
	return verify.Source(s.source(), s.options())
}

func (s *session) options() verify.Options {
	return verify.Options{System: s.own, Guess: verify.Unnamed, NoHints: s.sheet != nil && !s.sheet.Hints}

}
