package notation

// A failed parse is run a second time, to collect what was expected at the
// furthest token that the first one reached.

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/deriv/deriv/derivation"
)

// An Error is a fault in the text that a parser was given.
type Error struct {
	Span    derivation.Span
	Message string
	// Cause is the same for errors that are likely to come of one mistake.
	Cause string
	// Stop is the offset of the first token that could not be read, or of the end of the last.
	Stop int
	// Limit means that the text may be well formed, but is too large or too deep.
	Limit bool
	// Inherited means that the text uses a definition that is itself faulty.
	Inherited bool
}

// At returns the error as a diagnostic, for text that began at an offset of the source.
func (e *Error) At(source *derivation.Source, offset int) *derivation.Diagnostic {
	code := "syntax"
	if e.Limit {
		code = "limit"
	}
	return source.Report(derivation.Error, code, e.Message, derivation.Mark{Span: derivation.Span{Start: offset + e.Span.Start, End: offset + e.Span.End}})
}

func tooDeep(at derivation.Span) *Error {
	return &Error{Span: at, Limit: true, Message: "this term is nested past the limit of " + strconv.Itoa(derivation.MaxDepth) + " levels"}
}

func tooLarge(at derivation.Span) *Error {
	return &Error{Span: at, Limit: true, Message: "with its abbreviations expanded, this passes the limit of " + strconv.Itoa(derivation.MaxSize) + " nodes in one term"}
}

type failure struct {
	furthest   int32
	explaining bool
	expected   []expectation
	limit      *Error
}

// An expectation is a symbol, a phrase of a sort, or the end of the text.
type expectation struct {
	symbol *derivation.Symbol
	sort   *derivation.Sort
	end    bool
}

func (p *Parser) expect(at int32, what expectation) {
	p.furthest, p.reach = max(p.furthest, at), max(p.reach, at)
	if p.explaining && at == p.furthest && !slices.Contains(p.expected, what) {
		p.expected = append(p.expected, what)
	}
}

// expectSort replaces what the parts of a phrase expected at its very start, from known on.
func (p *Parser) expectSort(at int32, sort *derivation.Sort, known int) {
	if p.explaining && at == p.furthest {
		p.expected = p.expected[:known]
	}
	p.expect(at, expectation{sort: sort})
}

func (p *Parser) explain(noun string) *Error {
	t := p.tokens[p.furthest]
	found := p.text[t.start:t.end]
	err := &Error{Span: p.span(p.furthest, p.furthest+1), Stop: int(t.start)}
	var wanted []string
	for _, e := range p.expected {
		var text string
		switch {
		case e.end:
			text = "the end of the " + noun
		case e.sort != nil:
			text = derivation.Article(e.sort.Name)
		case e.symbol.Text == derivation.Hat:
			text = "a name with a hat, such as ^x"
		case p.system.ASCII || isASCII(p.text):
			text = "`" + e.symbol.ASCII + "`"
		default:
			text = "`" + e.symbol.Text + "`"
		}
		if !slices.Contains(wanted, text) {
			wanted = append(wanted, text)
		}
	}
	err.Message = "expected " + derivation.Alternatives(wanted[:min(len(wanted), 6)])
	if t.kind == endToken {
		err.Message += ", but the " + noun + " ends here"
		err.Span = p.span(max(p.furthest-1, 0), p.furthest)
	} else {
		err.Message += derivation.Phrase(", but found `%s`", found) + p.remark(t)
	}
	if err.Cause = err.Message; t.kind == strayToken {
		err.Cause = derivation.Phrase("no symbol %s", found)
	}
	err.Inherited = slices.ContainsFunc(p.tokens, func(t token) bool {
		return t.kind == nameToken && p.Scope.find(t.word.text) != nil && p.Scope.find(t.word.text).faulty
	})
	if noun == p.system.Judgments.Name && (p.furthest == 0 || (t.kind == endToken || p.furthest == 1) && slices.ContainsFunc(p.expected, p.inJudgment)) {
		err.Message += "; a judgment is written " + p.judgmentForms()
	}
	return err
}

// remark says why a token that may look right does not fit.
func (p *Parser) remark(t token) string {
	switch {
	case t.kind == strayToken:
		return ", which is not a symbol of " + derivation.Excerpt(p.system.Name)
	case t.kind == nameToken && !p.patterns && p.Scope.find(t.word.text) == nil && IsSchematic(t.word.text):
		return ", which stands for a context"
	case t.kind == nameToken && p.patterns:
		if sort := p.system.Sort(derivation.Stem(t.word.text)); sort != nil {
			return ", which is " + derivation.Article(sort.Name)
		}
		return ", which is not declared as a metavariable"
	case t.kind == nameToken && p.Scope.find(t.word.text) != nil:
		for i, reading := range p.Scope.find(t.word.text).readings {
			if reading != nil {
				return ", which is defined as " + derivation.Article(p.system.Sorts[i].Name)
			}
		}
	case t.word != nil && t.kind >= firstSpelling && slices.ContainsFunc(p.expected, func(e expectation) bool { return e.sort != nil && e.sort.Kind == derivation.Names }):
		return ", which is a reserved word"
	case t.kind >= firstSpelling:
		return p.uses(t.kind)
	}
	return ""
}

// uses names the forms that a kind of token is part of, if they are few.
func (p *Parser) uses(k kind) string {
	var uses []string
	for _, productions := range p.productions {
		for _, pr := range productions {
			if slices.ContainsFunc(pr.items, func(it item) bool { return it.accepts(k) }) {
				uses = append(uses, "the "+pr.sort.Name+" `"+Form(pr.form, p.system.ASCII || isASCII(p.text))+"`")
			}
		}
	}
	if len(uses) == 0 || len(uses) > 2 || p.patterns || p.isPunctuation(k) {
		return ""
	}
	return ", which " + derivation.Excerpt(p.system.Name) + " has only in " + derivation.Alternatives(uses)
}

// isPunctuation reports whether a kind of token has uses that no form shows.
func (p *Parser) isPunctuation(k kind) bool {
	signs := &p.punctuation
	return k == p.leftKind || k == p.rightKind || signs.open.accepts(k) || signs.close.accepts(k) || signs.comma.accepts(k) || signs.semicolon.accepts(k)
}

func (p *Parser) judgmentForms() string {
	var forms []string
	for _, f := range p.system.Judgments.Forms {
		if f.Expansion == nil && f.Operation == derivation.Construct {
			forms = append(forms, "`"+Form(f, isASCII(p.text) && !p.patterns)+"`")
		}
	}
	return derivation.Alternatives(forms)
}

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }

// inJudgment reports whether what is expected is a symbol of a judgment's own notation.
func (p *Parser) inJudgment(e expectation) bool {
	return e.symbol != nil && slices.ContainsFunc(p.system.Judgments.Forms, func(f *derivation.Form) bool {
		return slices.ContainsFunc(f.Items, func(it derivation.Item) bool { return it.Symbol == e.symbol })
	})
}
