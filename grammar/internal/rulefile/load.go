package rulefile

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
	"github.com/deriv/deriv/grammar/internal/tokens"
	"github.com/deriv/deriv/grammar/internal/transcript"
)

// A Finder returns the rule file that from names in its extends line: a
// system's name, or a path in double quotes.
type Finder func(name string, from *derivation.Source) (*derivation.Source, error)

// A builder makes a system from declarations. It keeps its first fault, and
// stays safe to use after one until the end of the stage.
type builder struct {
	system       *derivation.System
	declarations []*declaration
	source       *derivation.Source // of the declaration in hand
	fault        *derivation.Diagnostic

	symbols  map[string]*derivation.Symbol
	declared []string // the symbols that have a declaration
	forms    []declaredForm
	anything *derivation.Sort
	parser   *notation.Parser
	// conversions has the reduction or strategy that each form such as A =β B names.
	conversions map[*derivation.Form]string
	// own is the file that is being loaded, as against those that it extends.
	own *derivation.Source
}

// A declaredForm remembers where a form came from.
type declaredForm struct {
	*derivation.Form
	decl       *formDecl
	definition *definitionDecl
	source     *derivation.Source
}

// Load reads a rule file and those that it extends. A fault in one is a *derivation.Diagnostic.
func Load(source *derivation.Source, find Finder) (*derivation.System, error) {
	f, declarations, err := inherit(source, find, 0)
	if err != nil {
		return nil, err
	}
	b := &builder{
		system:       &derivation.System{Name: f.Name.Value, Source: source.Text},
		declarations: declarations, symbols: map[string]*derivation.Symbol{}, conversions: map[*derivation.Form]string{},
	}
	if len(f.Declarations) > 0 {
		b.own = f.Declarations[0].source
	}
	if f.Title != nil {
		b.system.Title = unquote(*f.Title).Value
	}
	for _, stage := range []func(){b.declareSorts, b.declareForms, b.checkNotations, b.readDefinitions, b.readRules, b.readReductions, b.readReading, b.readProperties} {
		if stage(); b.fault != nil {
			return nil, b.fault
		}
	}
	if len(b.system.Judgments.Forms)+len(b.system.Strategies) == 0 {
		return nil, transcript.Plain(source).Fault(tokens.Span(f.Name), "bad-declaration", `%s declares no judgment; add a line such as judgment "Γ ⊢ M : A"`, f.Name.Value)
	}
	return b.system, nil
}

const longestInheritance = 32

func inherit(source *derivation.Source, find Finder, depth int) (*file, []*declaration, error) {
	source = transcript.Plain(source)
	f, err := parse(source)
	if err != nil {
		return nil, nil, err
	}
	if f.Extends == nil {
		return f, f.Declarations, nil
	}
	at := tokens.Span(*f.Extends)
	if depth > longestInheritance {
		return nil, nil, source.Fault(at, "bad-declaration", "%s extends itself, directly or through other systems", f.Name.Value)
	}
	parent, err := find(f.Extends.Value, source)
	if err != nil {
		return nil, nil, source.Fault(at, "unknown-system", "%s", err.Error())
	}
	_, inherited, err := inherit(parent, find, depth+1)
	return f, append(inherited, f.Declarations...), err
}

func (b *builder) fail(at lexer.Token, code, template string, parts ...string) {
	if b.fault == nil {
		b.fault = b.source.Fault(tokens.Span(at), code, template, parts...)
	}
}

// each visits the declarations, inherited ones first, until there is a fault.
func (b *builder) each(visit func(*declaration)) {
	for _, d := range b.declarations {
		if b.fault == nil {
			b.source = d.source
			visit(d)
		}
	}
}

func (b *builder) eachForm(visit func(declaredForm)) {
	for _, f := range b.forms {
		if b.fault == nil && slices.Contains(f.Sort.Forms, f.Form) {
			b.source = f.source
			visit(f)
		}
	}
}

func (b *builder) sortOf(meta string) *derivation.Sort { return b.system.Sort(derivation.Stem(meta)) }

// needSort is sortOf for a name that must be a metavariable.
func (b *builder) needSort(meta lexer.Token) *derivation.Sort {
	sort := b.sortOf(meta.Value)
	if sort == nil {
		b.fail(meta, "undeclared-metavariable", "%s is not declared as a metavariable of any sort", meta.Value)
	}
	return sort
}
