package tex

import (
	"strings"
	"sync"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/outline"
	"github.com/deriv/deriv/grammar/internal/transcript"
)

// A Result is the trees of a document, whose judgments are text in Source.
type Result struct {
	outline.Outline
	Source *derivation.Source
	Notes  []*derivation.Diagnostic
}

// A tree is a step as it was drawn.
type tree struct {
	at         token   // the command that drew it
	judgment   []token // with macros expanded
	labels     [][]token
	premises   []*tree
	bar, dots  bool
	depth      int
	complaints []string // what is wrong with how it was built
}

type reader struct {
	*stream
	macros
	Result
	out             *transcript.Writer
	resolve         func(name string) *derivation.System
	dialect         *dialect
	packages        []string
	looksMathpartir func() bool

	// The stack of bussproofs or ebproof, and what waits for its next inference.
	stack     []*tree
	labels    [][]token
	noLine    bool
	noLines   bool
	inEnviron bool

	// What the comments say of the next tree.
	skip     bool
	label    *token
	subtree  string
	subtrees map[string]*tree
	unused   []string
	steps    int
}

// Read reads a document. Resolve gives the system that a comment names, or the
// one for trees before any such comment if the name is empty; it may give nil.
func Read(source, preamble *derivation.Source, resolve func(name string) *derivation.System) *Result {
	r := &reader{
		macros: macros{map[string]*macro{}, map[string]bool{}}, out: transcript.New(source),
		resolve: resolve, dialect: newDialect(resolve("")), subtrees: map[string]*tree{},
	}
	r.looksMathpartir = sync.OnceValue(func() bool { return mathpartirSigns().MatchString(source.Text) })
	limits := &budget{tokens: maxExpansion + min(2*len(source.Text), 3*maxExpansion)}
	// A place for faults that belong to no tree.
	r.out.Put("\n", derivation.Span{})
	if preamble != nil {
		r.stream = &stream{lexer: lexer{text: preamble.Text}, budget: limits}
		for t := r.next(); t.text != ""; t = r.next() {
			r.declaration(t)
		}
		limits.at = token{}
	}
	r.stream = &stream{lexer: lexer{text: source.Text}, budget: limits}
	for t := r.next(); t.text != ""; t = r.next() {
		r.token(t)
	}
	r.finishStack()
	for _, name := range r.unused {
		if t := r.subtrees[name]; t != nil {
			delete(r.subtrees, name)
			r.write(t)
		}
	}
	if r.Source = r.out.Sync(); limits.passed != "" {
		r.Outline, r.Notes = outline.Outline{Refused: true}, nil
		r.complain(limits.at, derivation.Error, "limit", limits.passed)
	}
	return &r.Result
}

// complain reports on a part of the document that is in no judgment.
func (r *reader) complain(at token, severity derivation.Severity, code, message string) {
	start := r.out.Len()
	r.out.Put("  ", at.span())
	d := r.out.Sync().Report(severity, code, message, derivation.Mark{Span: derivation.Span{Start: start, End: r.out.Len()}})
	if severity == derivation.Error {
		r.Faults = append(r.Faults, d)
	} else {
		r.Notes = append(r.Notes, d)
	}
	if len(r.Faults) > outline.MaxFaults {
		r.refuse(at, "this file passes the limit on the number of errors")
	}
}

// declaration takes what a preamble can hold.
func (r *reader) declaration(t token) bool {
	switch t.text {
	case `\usepackage`, `\RequirePackage`:
		r.option()
		r.packages = append(r.packages, strings.Split(spelling(r.argument()), ",")...)
	case `\iffalse`:
		for depth := 1; depth > 0 && t.text != ""; {
			if t = r.next(); strings.HasPrefix(t.text, `\if`) && t.text != `\iff` {
				depth++
			} else if t.text == `\fi` || t.text == `\else` && depth == 1 {
				depth--
			}
		}
	default:
		return r.define(t, r.stream) || r.defines(t.text) && r.expand(t.text, t, r.stream)
	}
	return true
}

// name returns a command's name, which for \begin and \end includes the environment's.
func (r *reader) name(t token) string {
	if t.text == `\begin` || t.text == `\end` {
		return t.text + "{" + spelling(r.argument()) + "}"
	}
	return t.text
}

func (r *reader) token(t token) {
	if t.directive() {
		r.directive(t)
	}
	if !t.command() || r.declaration(t) {
		return
	}
	if t.text == noExpand {
		t = r.next()
	} else if t.text = r.name(t); r.defined[t.text] != nil && r.leadsToTree(t.text, r.budget, 0) {
		r.expand(t.text, t, r.stream)
		return
	}
	switch kind := r.kind(t); {
	case t.text == `\end{document}`:
		r.lexer.at, r.back = len(r.text), nil
	case kind == nesting:
		r.finish(r.nested(t, 0))
	case kind != 0:
		r.stacking(t, kind)
	}
}

func (r *reader) directive(t token) {
	t.text = strings.TrimSpace(t.text[1:])
	word, rest, _ := strings.Cut(t.text, " ")
	switch {
	case t.text == "skip":
		r.skip = true
	case word == "subtree" && rest != "":
		r.subtree = strings.TrimSpace(rest)
	case word == "proof" || word == "exercise":
		r.label = &t
	case t.text == "define":
		r.definition(t)
	default:
		start := r.out.Len()
		r.out.Put(unescape(transcript.Fold(t.text)), t.span())
		if r.entry(start); word == "system" {
			r.dialect = newDialect(r.resolve(unescape(strings.TrimSpace(rest))))
		}
	}
}

// entry reads what has been transcribed from start on as a directive of a derivation file.
func (r *reader) entry(start int) *derivation.Proof {
	o, label := outline.Directive(r.out.Sync(), derivation.Span{Start: start, End: r.out.Len()})
	r.Entries, r.Faults = append(r.Entries, o.Entries...), append(r.Faults, o.Faults...)
	return label
}

// definition reads the next mathematics as NAME = BODY.
func (r *reader) definition(at token) {
	t := r.next()
	for !t.among("$", `\[`, `\(`, "") {
		t = r.next()
	}
	list := r.expanded(r.until(map[string]string{"$": "$", `\[`: `\]`, `\(`: `\)`}[t.text]), r.stream)
	pieces, fault := r.dialect.judgment(list, r.stream, nil)
	if fault != nil {
		r.complain(fault.at, derivation.Error, "syntax", fault.message)
		return
	}
	start := r.out.Len()
	r.out.Put("define ", at.span())
	r.put(pieces)
	r.entry(start)
}

// finish takes a whole tree.
func (r *reader) finish(t *tree) {
	switch {
	case r.skip:
		r.label = nil
	case r.subtree != "" && r.subtrees[r.subtree] == nil:
		r.subtrees[r.subtree], r.unused = t, append(r.unused, r.subtree)
	default:
		r.write(t)
	}
	r.skip, r.subtree = false, ""
}
