package repair

// Forms of other languages that no change of one sign turns into a system's own.

import (
	"regexp"
	"strings"
	"sync"

	"github.com/deriv/deriv/derivation"
)

// A rewrite is a form, with what to write for it and why. In the template, FUN and DOT are the two signs of the system's functions.
type rewrite struct {
	pattern          *regexp.Regexp
	template, reason string
}

const untyped = "this name is bound without a type"

var rewrites = sync.OnceValue(func() []rewrite {
	const (
		name = `([\pL_][\pL\d_']*)`
		item = `\s*([^][;,]+?)\s*`
		list = "there are no lists in brackets: a list is built with `::` and ends in `[]`"
		fun  = "a function begins with `FUN`, and has `DOT` before its body"
	)
	var all []rewrite
	for _, r := range [][3]string{
		{`\blet\s+((?:rec\s+)?)` + name + `\s+` + name + `\s*=\s*`, "let $1$2 = FUN${3}DOT ", "a parameter cannot stand before the `=` of a `let`, so bind the name to a function"},
		{`(\\|λ|fun\s+|let\s+)\(` + name + `\s*:[^()]+\)`, "$1$2", untyped},
		{`(\\|λ|let\s+)` + name + `\s*:[^.=,:]+?(\s*[.=])`, "$1$2$3", untyped},
		{`(fun\s+)` + name + `\s*:\s*(?:\w+|\([^()]*\))`, "$1$2", untyped},
		{`^(?:empty|Empty|nil|none|\\emptyset|\\varnothing|\\cdot|\[\s*\]|\(\s*\)|[.·•0_ε-])\s*(\|-|⊢)`, "$1", "an empty context is written as nothing at all, or as `{}`"},
		{`(\\|λ)` + name + `(\s*:[^.,:]+),\s*`, "$1$2$3. $1", "a function has one parameter, so each needs its own `FUN`"},
		{`\b([A-Z]\w*|int|bool)\s+` + name + `(\s*(?:[,.⊢]|\|-))`, "$2 : $1$3", "a name comes before its type, with `:` between them"},
		{`(\w+)\s*\?\s*(\w+)\s*:\s*(\w+)`, "if $1 then $2 else $3", "a conditional is written with `if`, `then` and `else`"},
		{`(\w+)\s*(?:!=|<>|≠)\s*(\w+)`, "~($1 = $2)", "there is no sign for `is not equal to`, so negate an equation"},
		{`(forall\s+|exists\s+|∀|∃)` + name + `[\s,]+` + name + `\s*\.`, "$1$2. $1$3.", "a quantifier binds one name, so each needs its own"},
		{`(fun\s[^],|⊢]+?)(\s*(?:,|\|-|⊢|$))`, "(?)[$1]$2", "a function that is a value is a closure, which begins with its environment: `(E)[fun x -> e]`"},
		{`\[` + item + `\]`, "$1 :: []", list},
		{`\[` + item + `[;,]` + item + `\]`, "$1 :: $2 :: []", list},
		{`\[` + item + `[;,]` + item + `[;,]` + item + `\]`, "$1 :: $2 :: $3 :: []", list},
		{`\[` + item + `\]`, "$1 list", "the type of lists is written with `list` after the type of their elements"},
		{name + `\s*\[\]`, "$1 list", "the type of lists is written with `list` after the type of their elements"},
		{`\b[Ll]ist\s*[<[(]\s*` + name + `\s*[])>]`, "$1 list", "the type of lists is written with `list` after the type of their elements"},
		{name + `\s*(?:=>|->|⇒|→|↦|\|->)\s*`, "FUN${1}DOT ", fun},
		{`\(` + name + `\s*:\s*([^()]+)\)\s*(?:=>|⇒|↦|\|->)\s*`, "FUN$1 : ${2}DOT ", fun},
		{name + `\s*(?:<->|<=>|↔|⇔)\s*` + name, "($1 -> $2) /\\ ($2 -> $1)", "there is no sign for `if and only if`, which is two implications"},
		{name + `\s*\(` + item + `,` + item + `\)`, "$1 $2 $3", "arguments follow a function one by one, with no commas"},
		{`(\d+)\s*>\s*(\d+)`, "$2 < $1", "there is no `>`, so turn the comparison round"},
		{name + `\s*>\s*(\w+)`, "$2 < $1", "there is no `>`, so turn the comparison round"},
	} {
		all = append(all, rewrite{regexp.MustCompile(r[0]), r[1], r[2]})
	}
	return all
})

// idioms rewrites each such form at which the parser stopped.
func (t *site) idioms() {
	stop := t.span(t.stop, t.stop).Start
	head, dot := t.function()
	fill := func(text, head, dot string) string {
		return strings.ReplaceAll(strings.ReplaceAll(text, "FUN", head), "DOT", dot)
	}
	for _, r := range rewrites() {
		template, reason := fill(r.template, head, dot), fill(r.reason, strings.TrimSpace(head), strings.TrimSpace(dot))
		for _, match := range r.pattern.FindAllStringSubmatchIndex(t.text, -1) {
			if match[0] > stop || match[1] < stop {
				continue
			}
			// A system that allows the type is better told that its brackets are wrong.
			cost := 3
			if r.reason == untyped {
				cost = 4
			}
			at, text := derivation.Span{Start: match[0], End: match[1]}, string(r.pattern.ExpandString(nil, template, t.text, match))
			t.offer(edit{mistake: mistake{idiom, reason, template}, changes: []change{{at, text}}, subject: at, cost: cost})
			t.offer(edit{mistake: mistake{idiom, reason, template}, changes: []change{{at, "(" + text + ")"}}, subject: at, cost: cost + 1})
		}
	}
}

// function returns what comes before and after the parameter of a function.
func (t *site) function() (head, dot string) {
	if lambda := t.spelt["λ"]; len(lambda) > 0 {
		return lambda[0].text, "."
	}
	return "fun ", " ->"
}
