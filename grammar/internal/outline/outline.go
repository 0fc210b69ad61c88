// Package outline reads the structure of a derivation file: its directives and
// its trees of steps, with each judgment still as text.
//
// The grammar takes any list of tokens whose braces have been paired. What a
// well-formed step must have is optional in it and is asked for afterwards, so
// one missing brace or rule name is one error and the rest of the file is still read.
package outline

import (
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

type file struct {
	Entries []*entry `parser:"@@*"`
}

type entry struct {
	Pos       lexer.Position
	Tree      *branch      `parser:"  @@ | Judgment"`
	Directive *lexer.Token `parser:"| @(System | Define | Label)"`
}

// A branch is a step with premises. It holds those of them that are branches too.
type branch struct {
	Branches []*branch `parser:"Head @@* Right"`
}

var parser = sync.OnceValue(func() *participle.Parser[file] {
	participle.MaxIterations = max(participle.MaxIterations, 2*MaxSteps)
	return participle.MustBuild[file](participle.Lexer(definition), participle.UseLookahead(0))
})

// An Outline is a file whose steps have no judgments yet, and whose proofs no systems.
type Outline struct {
	derivation.File
	Faults []*derivation.Diagnostic
	// Refused means that the file passed a limit, which is then the only fault.
	Refused bool
}

type reader struct {
	Outline
	source *derivation.Source
	pieces []piece
}

// Directive reads one system line, definition or label, which is the whole of a span.
func Directive(source *derivation.Source, at derivation.Span) (o *Outline, label *derivation.Proof) {
	r, text := &reader{source: source}, source.Text[at.Start:at.End]
	if kind, length := directiveAt(text); length == 0 {
		r.fault(at.Start, at.End, "expected `system NAME`, `proof NAME`, `exercise NAME`, `define`, `subtree N` or `skip` after deriv:")
	} else {
		label = r.directive(lexer.Token{Type: kind, Value: text, Pos: lexer.Position{Offset: at.Start}})
	}
	return &r.Outline, label
}

// Read reads the part of a source that is within a span.
func Read(source *derivation.Source, within derivation.Span) *Outline {
	r := &reader{source: source}
	s := scanner{reader: r, text: source.Text[:within.End], at: within.Start}
	s.list = make([]token, 0, 8+tokensInStep*min(MaxSteps, strings.Count(s.text[s.at:], "{")))
	if s.run(); r.Refused {
		return &r.Outline
	}
	var parsed *file
	rest, err := r.parsePieces(s.text, s.list)
	if err == nil {
		parsed, err = parse(s.text, rest)
	}
	if err != nil {
		r.refuse(within.Start, "this file cannot be read as derivations: "+derivation.Excerpt(err.Error()))
		return &r.Outline
	}
	var label *derivation.Proof
	for _, e := range parsed.Entries {
		if e.Directive == nil {
			r.proof(label, e, rest)
			label = nil
			continue
		}
		r.unused(label)
		label = r.directive(*e.Directive)
	}
	r.unused(label)
	return &r.Outline
}

// written returns a part of the text with any look-alike characters as they were typed.
func (r *reader) written(start, end int) string {
	original, at := r.source.Resolve(derivation.Span{Start: start, End: end})
	return original.Text[at.Start:at.End]
}

func (r *reader) fault(start, end int, template string, parts ...string) {
	r.Faults = append(r.Faults, r.source.Fault(derivation.Span{Start: start, End: end}, "syntax", template, parts...))
}

func (r *reader) faultIn(s *derivation.Step, at derivation.Span, cause, message string) {
	d := r.source.Fault(at, "syntax", message).In(s)
	d.Cause, r.Faults = cause, append(r.Faults, d)
}

func (r *reader) refuse(at int, message string) {
	limit := r.source.Fault(derivation.Span{Start: at, End: at}, "limit", "%s", message)
	r.Outline = Outline{Refused: true, Faults: []*derivation.Diagnostic{limit}}
}

func (r *reader) unused(label *derivation.Proof) {
	if label != nil {
		r.fault(label.Span.Start, label.Span.End, "expected a derivation after this label")
	}
}

// directive adds a system line or a definition, or returns a label.
func (r *reader) directive(t lexer.Token) *derivation.Proof {
	e := derivation.Entry{Span: tokens.Span(t)}
	switch t.Type {
	case labelToken:
		return r.label(t)
	case systemToken:
		e.System = strings.TrimSpace(t.Value[len("system"):])
		if len(e.System) > 2 && e.System[0] == '"' {
			e.System = `"` + r.written(e.Span.End-len(e.System)+1, e.Span.End-1) + `"`
		}
	default:
		e.Definition = definitionOf(t)
	}
	r.Entries = append(r.Entries, e)
	return nil
}

func (r *reader) proof(p *derivation.Proof, e *entry, list []token) {
	if p == nil {
		p = &derivation.Proof{Span: list[e.Pos.Column].span()}
	}
	p.Root, _, _ = r.step(e.Tree, list[e.Pos.Column:])
	r.Entries = append(r.Entries, derivation.Entry{Proof: p, Span: derivation.Span{Start: p.Span.Start, End: p.Root.End}})
}

// step converts the tree that a list begins with, which was parsed as a branch if it has
// premises. It also returns the ; that ends it, if one does, and the tokens after that.
func (r *reader) step(parsed *branch, list []token) (s *derivation.Step, ended token, rest []token) {
	h := headAt(list, 0)
	if n := h.judgment.length; n < 0 {
		r.Faults = append(r.Faults, r.pieces[-1-n].faults...)
		return r.pieces[-1-n].step, h.ended, list[h.next:]
	}
	s = &derivation.Step{Span: h.judgment.span(), RuleSpan: h.by.span()}
	switch name := r.quote(h.by); {
	case h.by.kind == 0:
		s.Broken, s.RuleSpan = true, derivation.Span{Start: s.Span.End, End: s.Span.End}
		r.faultIn(s, s.Span, "", NoRule)
	case name == "":
		s.Broken = true
		r.faultIn(s, derivation.Span{Start: s.Span.End, End: max(s.RuleSpan.End, s.Span.End+1)}, "", "expected the name of a rule, `lemma NAME` or `?` after `by`")
	case h.by.is(ruleToken) && nameEnd(name, 0) < len(name):
		s.Broken = true
		r.faultIn(s, s.RuleSpan, "", LongRule)
	case h.by.is(ruleToken):
		s.Rule = name
	case h.by.is(lemmaToken):
		s.Lemma = name
	}
	s.End = max(s.RuleSpan.End, int(h.closed.end))
	if h.closed.kind != 0 {
		r.braces(s, h.left, h.closed)
	}
	if !h.opens {
		return s, h.ended, list[h.next:]
	}
	rest = r.premises(s, parsed.Branches, list[h.next+1:])
	s.End = int(rest[0].end)
	r.braces(s, h.left, rest[0])
	if at(rest, 1).is(semicolonToken) {
		return s, rest[1], rest[2:]
	}
	return s, token{}, rest[1:]
}

// braces tells of other brackets that were taken for a step's braces.
func (r *reader) braces(s *derivation.Step, left, right token) {
	for _, brace := range [...]token{left, right} {
		if text := r.quote(brace); text != "{" && text != "}" && text != "" {
			r.faultIn(s, brace.span(), "brackets", "premises stand between `{` and `}`, and no other brackets")
		}
	}
}

// The messages on a step with no `by`, and on one with several words after it. Whoever knows the system can say more.
const (
	NoRule   = "expected `by` and the name of a rule after this judgment"
	LongRule = "only the name of one rule comes after `by`, and a name has no spaces"
)

func (r *reader) quote(t token) string { return r.source.Text[t.start:t.end] }

// premises converts the steps that a list begins with, and returns the tokens from the } after them.
func (r *reader) premises(s *derivation.Step, branches []*branch, list []token) []token {
	for list[0].is(judgmentToken) {
		var parsed *branch
		if headAt(list, 0).opens {
			parsed, branches = branches[0], branches[1:]
		}
		premise, ended, rest := r.step(parsed, list)
		if s.Premises == nil {
			s.Premises = make([]*derivation.Step, 0, 2)
		}
		s.Premises, list = append(s.Premises, premise), rest
		switch {
		case r.quote(ended) == ",":
			r.faultIn(premise, ended.span(), "comma", "premises are separated by `;`, not `,`")
		case ended.kind == 0 && list[0].is(judgmentToken) && !premise.Broken:
			r.faultIn(premise, derivation.Span{Start: premise.End - 1, End: premise.End}, "semicolon", "expected `;` between this premise and the next")
		}
	}
	s.Premises = slices.Clip(s.Premises)
	return list
}
