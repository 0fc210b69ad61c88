package tex

// Definitions are global, and conditionals are not evaluated. A macro that
// relies on them might never end here, so outside the trees only macros that
// lead to a tree are expanded.

import (
	"slices"
	"strconv"
	"strings"
)

type macro struct {
	// delimiters has, for each parameter, the token that ends its argument, or "".
	delimiters []string
	optional   bool // the first parameter is
	fallback   []token
	body       []token
}

type macros struct {
	defined map[string]*macro
	leads   map[string]bool // whether each leads to a tree, as far as has been asked
}

func (m *macros) set(name string, definition *macro) {
	m.defined[name] = definition
	clear(m.leads)
}

// define reads a definition, if the token begins one.
func (m *macros) define(t token, s *stream) bool {
	switch t.text {
	case `\newcommand`, `\renewcommand`, `\providecommand`, `\DeclareRobustCommand`, `\newrobustcmd`:
		s.take("*")
		name, definition := spelling(s.argument()), parameters(s)
		if definition.body = s.argument(); t.text != `\providecommand` || m.defined[name] == nil {
			m.set(name, definition)
		}
	case `\newenvironment`, `\renewenvironment`:
		s.take("*")
		name, begin := spelling(s.argument()), parameters(s)
		begin.body = s.argument()
		m.set(`\begin{`+name+"}", begin)
		m.set(`\end{`+name+"}", &macro{body: s.argument()})
	case `\NewDocumentCommand`, `\RenewDocumentCommand`, `\DeclareDocumentCommand`:
		name, kinds, body := spelling(s.argument()), spelling(s.argument()), s.argument()
		if strings.Trim(kinds, "m") == "" {
			m.set(name, &macro{delimiters: make([]string, len(kinds)), body: body})
		}
	case `\DeclarePairedDelimiter`:
		name, left, right := spelling(s.argument()), s.argument(), s.argument()
		m.set(name, &macro{delimiters: []string{""}, body: slices.Concat(left, tokenize("#1"), right)})
	case `\DeclareMathOperator`:
		s.take("*")
		name := spelling(s.argument())
		m.set(name, &macro{body: slices.Concat(tokenize(`\ \mathrm{`), s.argument(), tokenize(`}\ `))})
	case `\def`, `\gdef`, `\edef`, `\xdef`:
		name, definition := s.solid().text, &macro{}
		for p := s.next(); p.text != "{" && p.text != ""; p = s.next() {
			if n := len(definition.delimiters); p.text == "#" {
				s.next()
				definition.delimiters = append(definition.delimiters, "")
			} else if n > 0 && definition.delimiters[n-1] == "" {
				definition.delimiters[n-1] = p.text
			}
		}
		definition.body = s.until("}")
		m.set(name, definition)
	case `\let`:
		name := s.solid().text
		s.take("=")
		// A command of LaTeX's own keeps its meaning even if it is redefined later, so it is marked.
		if other := s.solid(); m.defined[other.text] != nil {
			m.set(name, m.defined[other.text])
		} else {
			m.set(name, &macro{body: []token{{text: noExpand}, other}})
		}
	default:
		return false
	}
	return true
}

// defines reports whether a macro is a shorthand for a definition: one that
// begins with it, so that expanding the macro cannot go on for ever.
func (m *macros) defines(name string) bool {
	definition := m.defined[name]
	if definition == nil {
		return false
	}
	body := significant(definition.body[:min(len(definition.body), 4)])
	return len(body) > 1 && body[0].among(`\def`, `\gdef`, `\newcommand`, `\DeclareDocumentCommand`) &&
		!slices.ContainsFunc(definition.body, func(t token) bool { return t.text == name })
}

const noExpand = `\noexpand`

func parameters(s *stream) *macro {
	count, _ := s.option()
	n, _ := strconv.Atoi(spelling(count))
	definition := &macro{delimiters: make([]string, min(max(n, 0), 9))}
	definition.fallback, definition.optional = s.option()
	return definition
}

// expand replaces a call by the macro's body, if the name is a macro's. The
// tokens of the body take the place of the call; those of the arguments keep their own.
func (m *macros) expand(name string, call token, s *stream) bool {
	definition := m.defined[name]
	if definition == nil {
		return false
	}
	args := make([][]token, len(definition.delimiters))
	for i, delimiter := range definition.delimiters {
		var given bool
		switch {
		case i == 0 && definition.optional:
			if args[i], given = s.option(); !given {
				args[i] = placed(definition.fallback, call)
			}
		case delimiter != "":
			args[i] = s.until(delimiter)
		default:
			args[i] = s.argument()
		}
	}
	var result []token
	body := placed(definition.body, call)
	s.spend(1+len(body), call)
	for i := 0; i < len(body) && s.passed == ""; i++ {
		if body[i].text == "#" && i+1 < len(body) {
			i++
			if n, err := strconv.Atoi(body[i].text); err == nil && n >= 1 && n <= len(args) {
				result = append(result, args[n-1]...)
				s.spend(len(args[n-1]), call)
				continue
			}
		}
		result = append(result, body[i])
	}
	s.push(result...)
	return true
}

func placed(list []token, call token) []token {
	moved := make([]token, len(list))
	for i, t := range list {
		moved[i] = token{t.text, call.start, call.end}
	}
	return moved
}

// leadsToTree reports whether expanding a macro can come to a command of a tree.
func (m *macros) leadsToTree(name string, b *budget, depth int) bool {
	definition := m.defined[name]
	if definition == nil {
		return treeCommands[name] != 0
	}
	if leads, known := m.leads[name]; known || !b.deeper(depth, token{}) {
		return leads
	}
	m.leads[name] = false
	b.spend(len(definition.body)/8, token{})
	for i, t := range definition.body {
		called := t.text
		if called == `\begin` || called == `\end` {
			called, _, _ = strings.Cut(spelling(definition.body[i:min(len(definition.body), i+40)]), "}")
			called += "}"
		}
		if t.command() && (treeCommands[called] != 0 || m.leadsToTree(called, b, depth+1)) {
			m.leads[name] = true
			break
		}
	}
	return m.leads[name]
}

// expanded returns tokens with every macro expanded.
func (m *macros) expanded(list []token, parent *stream) []token {
	var result []token
	s := parent.over(list)
	for t := s.next(); t.text != ""; t = s.next() {
		switch {
		case t.text == noExpand:
			result = append(result, s.next())
		case t.directive() || t.command() && (m.define(t, s) || m.expand(t.text, t, s)):
		default:
			result = append(result, t)
		}
	}
	return result
}
