package rulefile

// Building participle's parser for the whole language takes longer than checking
// a small file. So it is built in parts, each when a rule file first needs it.

import (
	"errors"
	"regexp"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

// A production gives the parser for one part of the language.
type production[T any] func() *participle.Parser[T]

func newProduction[T any]() production[T] {
	return sync.OnceValue(func() *participle.Parser[T] {
		return participle.MustBuild[T](participle.Lexer(definition), participle.UseLookahead(0))
	})
}

var (
	files          = newProduction[file]()
	forms          = newProduction[formSyntax]()
	basics         = newProduction[basic]()
	changes        = newProduction[change]()
	computations   = newProduction[computation]()
	readings       = newProduction[reading]()
	propertyBlocks = newProduction[properties]()
)

// Nearly every run reads a rule file, so the usual parts are built while the rest of the program starts.
func init() {
	go func() {
		files()
		basics()
		forms()
		readings()
	}()
}

// parse does what [participle.Parseable] asks.
func (p production[T]) parse(lex *lexer.PeekingLexer, into *T) error {
	start := lex.Cursor()
	parsed, err := p().ParseFromLexer(lex, participle.AllowTrailing(true))
	if lex.Cursor() == start {
		return participle.NextMatch
	}
	*into = *parsed
	return err
}

// Parse implements [participle.Parseable].
func (f *formDecl) Parse(lex *lexer.PeekingLexer) error { return forms.parse(lex, (*formSyntax)(f)) }

// Parse implements [participle.Parseable].
func (d *declaration) Parse(lex *lexer.PeekingLexer) error {
	err := participle.NextMatch
	switch lex.Peek().Value {
	case "extend", "remove", "rename":
		err = changes.parse(lex, &d.change)
	case "function", "predicate", "strategy", "frame", "reduction":
		err = computations.parse(lex, &d.computation)
	case "reading":
		err = readings.parse(lex, &d.reading)
	case "properties":
		err = propertyBlocks.parse(lex, &d.properties)
	}
	// One of those words may also be a whole premise.
	if errors.Is(err, participle.NextMatch) {
		return basics.parse(lex, &d.basic)
	}
	return err
}

func parse(source *derivation.Source) (*file, error) {
	list, fault := lex(source)
	if fault != nil {
		return nil, fault
	}
	if len(list) == 0 || list[0].Value != "system" {
		return nil, source.Fault(derivation.Span{}, "syntax", "a rule file begins with the word system and its name")
	}
	f, err := files().ParseFromLexer(tokens.Feed(list, len(source.Text)))
	if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		return nil, source.Fault(tokens.Span(unexpected.Unexpected), "syntax", "%s", reword(unexpected))
	}
	if located, ok := errors.AsType[participle.Error](err); ok {
		at := located.Position().Offset
		return nil, source.Fault(derivation.Span{Start: at, End: at}, "syntax", "%s", located.Message())
	}
	for _, d := range f.Declarations {
		d.source = source
	}
	return f, err
}

// reword turns participle's fragment of grammar into the first thing expected.
func reword(e *participle.UnexpectedTokenError) string {
	found := "`" + e.Unexpected.Value + "`"
	if e.Unexpected.EOF() {
		found = "the end of the file"
	}
	_, expected, ok := strings.Cut(e.Message(), "(expected ")
	if !ok {
		return found + " does not belong here"
	}
	first := regexp.MustCompile(`"[^"]+"(?: \| "[^"]+")*|<\w+>|\w+`).FindString(expected)
	phrases := map[string]string{
		"<string>": "text in double quotes", "<word>": "a name", "Name": "a name", "<number>": "a number",
		"<conclusion>": "the rule's conclusion", "formDecl": "a notation in double quotes", "BindsDecl": "the metavariable that is bound",
		"CollectionDecl": `a notation in double quotes, or a collection such as map of "x : A"`, "SymbolDecl": "a symbol in double quotes",
		"ExtendDecl": "a metavariable of the sort", "RemoveDecl": "`rule` or a notation in double quotes", "RenameDecl": "`rule`",
		"ReadingDecl": "`in nk`", "RuleMeaning": "a rule's name", "StrategyDecl": "a name", "ReductionDecl": "a name", "FrameDecl": "the metavariable that is the hole", "Equation": "a line such as (λx. M) N ⇝ M[N/x]",
	}
	if phrases[first] == "" {
		phrases[first] = strings.NewReplacer(`"`, "`", " | ", " or ").Replace(first)
	}
	return "expected " + phrases[first] + ", but found " + found
}

// unquote returns the text of a string token. Strings have no escapes, so that LaTeX can be written as it is.
func unquote(t lexer.Token) lexer.Token {
	if t.Type == stringToken {
		t.Value = t.Value[1 : len(t.Value)-1]
		t.Pos.Offset++
	}
	return t
}
