package repair

// Some texts cannot be mended, since the system has no such form at all.

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
)

var (
	// lackingWords begin forms of other languages. A system without one reads it as a name, and fails later.
	lackingWords = strings.Fields("let letrec match case if while for fix forall exists evalto")
	// lackingSigns are operators that a system without them cuts into signs of its own.
	lackingSigns = strings.Fields("== != <> >= <= <-> <=> ++ += **")
)

// lacks returns the fault of such a word before the stop, unless a draft mends it, or of such a sign at the stop.
func (s *search) lacks(start, mended *draft) (Repair, bool) {
	lack := func(at derivation.Span, template string) (Repair, bool) {
		message := derivation.Phrase(template+"; `deriv rules` lists the forms that a system has", s.system.Name, start.text[at.Start:at.End])
		return Repair{Span: at, Cause: message, Message: message}, true
	}
	tokens := s.parser.Tokens(start.text)
	for i, t := range tokens {
		if t.Start > start.stop {
			break
		}
		word := start.text[t.Start:t.End]
		kept := func(u notation.Token) bool { return mended.text[u.Start:u.End] == word }
		if !t.Symbol && slices.Contains(lackingWords, word) && (mended == nil || slices.ContainsFunc(s.parser.Tokens(mended.text), kept)) {
			return lack(t.Span, "%s has no `%s`, so the word is read as a name")
		}
		for _, last := range tokens[min(i+1, len(tokens)):min(i+3, len(tokens))] {
			if last.End > start.stop && mended == nil && slices.Contains(lackingSigns, start.text[t.Start:last.End]) {
				return lack(derivation.Span{Start: t.Start, End: last.End}, "%s has no `%s`")
			}
		}
	}
	return Repair{}, false
}
