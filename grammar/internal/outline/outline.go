// Package outline reads the structure of a derivation file: its directives and
// its trees of steps, with each judgment still as text.
//
// The grammar takes any list of tokens. What a well-formed step must have is
// optional in it and is asked for afterwards, so one missing brace or rule name
// is one error and the rest of the file is still read.
package outline

import (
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
	Tree      *step        `parser:"  @@"`
	Directive *lexer.Token `parser:"| @(System | Define | Label)"`
}

type step struct {
	Judgment lexer.Token `parser:"@Judgment"`
	By       lexer.Token `parser:"@(Rule | Open | Lemma)?"`
	Left     bool        `parser:"( @Left"`
	Premises []*step     `parser:"  @@*"`
	Right    lexer.Token `parser:"  @Right? )?"`
	Ended    bool        `parser:"@Semicolon?"`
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
	if s.run(); r.Refused {
		return &r.Outline
	}
	parsed, err := parser().ParseFromLexer(tokens.Feed(s.list, within.End))
	if err != nil {
		r.refuse(within.Start, "this file cannot be read as derivations: "+derivation.Excerpt(err.Error()))
		return &r.Outline
	}
	var label *derivation.Proof
	for _, e := range parsed.Entries {
		if e.Tree != nil {
			r.proof(label, e.Tree)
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

func (r *reader) faultIn(s *derivation.Step, at derivation.Span, message string) {
	r.Faults = append(r.Faults, r.source.Fault(at, "syntax", message).In(s))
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

func (r *reader) proof(p *derivation.Proof, tree *step) {
	if p == nil {
		p = &derivation.Proof{Span: tokens.Span(tree.Judgment)}
	}
	p.Root, _ = r.step(tree)
	r.Entries = append(r.Entries, derivation.Entry{Proof: p, Span: derivation.Span{Start: p.Span.Start, End: p.Root.End}})
}

// step converts a tree, and reports whether it is known to lack a }.
func (r *reader) step(parsed *step) (s *derivation.Step, unclosed bool) {
	s = &derivation.Step{Span: tokens.Span(parsed.Judgment), RuleSpan: tokens.Span(parsed.By)}
	switch by := parsed.By; {
	case by.Type == 0:
		s.Broken, s.RuleSpan = true, derivation.Span{Start: s.Span.End, End: s.Span.End}
		r.faultIn(s, s.Span, "expected `by` and the name of a rule after this judgment")
	case by.Value == "":
		s.Broken = true
		r.faultIn(s, derivation.Span{Start: s.Span.End, End: max(s.RuleSpan.End, s.Span.End+1)}, "expected the name of a rule, `lemma NAME` or `?` after `by`")
	case by.Type == ruleToken:
		s.Rule = by.Value
	case by.Type == lemmaToken:
		s.Lemma = by.Value
	}
	s.End = s.RuleSpan.End
	if len(parsed.Premises) > 0 {
		s.Premises = make([]*derivation.Step, len(parsed.Premises))
	}
	for i, p := range parsed.Premises {
		s.Premises[i], unclosed = r.step(p)
		s.End = s.Premises[i].End
		if !p.Ended && i < len(parsed.Premises)-1 && !s.Premises[i].Broken {
			r.faultIn(s.Premises[i], derivation.Span{Start: s.End - 1, End: s.End}, "expected `;` between this premise and the next")
		}
	}
	switch {
	case parsed.Right.Type != 0:
		s.End = parsed.Right.Pos.Offset + 1
	case parsed.Left && !unclosed:
		r.faultIn(s, s.RuleSpan, "expected `}` to close the premises of this step, or of one within it")
		fallthrough
	case parsed.Left:
		return s, true
	}
	return s, false
}
