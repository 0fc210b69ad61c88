package tex

import (
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
)

// script converts a subscript or a superscript.
func (c *converter) script(mark token, script []token) {
	for c.last().kind == gap && len(c.pieces) > 0 {
		c.pieces = c.pieces[:len(c.pieces)-1]
	}
	inner := converter{dialect: c.dialect, stream: c.stream, depth: c.depth, forLabel: c.forLabel}
	inner.convert(script)
	if c.fault == nil {
		c.fault = inner.fault
	}
	base, text := c.last(), strings.ReplaceAll(textOf(inner.pieces), " ", "")
	end, symbol := mark, strings.TrimSpace(base.text)
	if len(script) > 0 {
		end = script[len(script)-1]
	}
	switch simple := !strings.ContainsFunc(text, func(r rune) bool { return !derivation.IsNameRune(r) }); {
	case mark.text == "^" && strings.Trim(spelling(script), `\prime'`) == "":
		c.extend(strings.Repeat("'", len(significant(script))), end)
	case mark.text == "^" && c.forLabel && strings.Trim(text, "0123456789,") == "": // the number of an assumption
	case c.forLabel:
		c.pieces = append(c.pieces, inner.pieces...)
	case mark.text == "_" && base.kind >= bare && simple:
		// x'_1 and x_1' are one name.
		stem := strings.TrimRight(base.text, "'")
		if _, err := strconv.Atoi(text); err != nil {
			text = "_" + text
		}
		base.text, base.end = stem+text+base.text[len(stem):], max(base.end, end.end)
	case mark.text == "_" && c.spells(symbol+text):
		base.text, base.end = symbol+text+" ", max(base.end, end.end)
	case mark.text == "_" && base.kind == sign && !c.takesSubscript(symbol): // as in ⊢ with the name of a system
	default:
		if mark.text == "^" || base.kind != sign {
			c.add(mark.text, mark, sign)
		}
		c.operands(inner.pieces, mark)
	}
	c.joins = false
}

// operands adds a script that is an operand, in parentheses unless it is one name or is in braces already.
func (c *converter) operands(pieces []piece, at token) {
	text := strings.TrimSpace(textOf(pieces))
	if len(pieces) == 1 || strings.HasPrefix(text, "{") || strings.HasPrefix(text, "(") {
		c.pieces = append(append(c.pieces, pieces...), piece{token{" ", at.end, at.end}, gap})
		return
	}
	c.add("(", at, sign)
	c.pieces = append(c.pieces, pieces...)
	c.add(")", at, sign)
}

func (d *dialect) takesSubscript(symbol string) bool {
	for command := range d.subscripted {
		if d.meaning(command) == symbol {
			return true
		}
	}
	return false
}
