package notation

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
)

func (p *Parser) isArrow(t token) bool {
	return strings.HasPrefix(p.text[t.start:t.end], "⇝") || strings.HasPrefix(p.text[t.start:t.end], "~>")
}

// typingArrow reports whether the system's own notation uses that arrow too.
func (p *Parser) typingArrow() bool {
	return slices.ContainsFunc(p.system.Judgments.Forms, func(f *derivation.Form) bool { return strings.Contains(f.Notation, "⇝") })
}

// unknownStrategy finds an arrow with a name on it that the system lacks, which would else be read as a variable.
func (p *Parser) unknownStrategy() *Error {
	at := slices.IndexFunc(p.tokens, p.isArrow)
	if at < 0 || at+1 == len(p.tokens) || !strings.HasPrefix(p.text[p.tokens[at].end:], "_") {
		return nil
	}
	var names []string
	for _, s := range p.system.Strategies {
		names = append(names, s.Name)
	}
	return &Error{Span: p.span(int32(at), int32(at+2)), Message: "this arrow names no strategy of " + p.system.Name + ", which has " + derivation.Alternatives(names)}
}
