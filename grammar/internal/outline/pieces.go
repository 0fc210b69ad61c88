package outline

// participle holds all of its tokens at once, at 64 bytes each, and works on one
// core. So the subtrees of a large file are cut out and parsed by workers, and a
// token that stands for each is left in its place.

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/parallel"
)

// The sizes of a piece, in tokens.
const smallestPiece, largestPiece = 32, 1000

type piece struct {
	tokens []token
	step   *derivation.Step
	faults []*derivation.Diagnostic
	err    error
}

// parsePieces parses the subtrees of a fitting size, and returns what is left of a list.
func (r *reader) parsePieces(text string, list []token) (rest []token, err error) {
	if len(list) <= largestPiece {
		return list, nil
	}
	for i := 0; i < len(list); i++ {
		t := list[i]
		if n := int(t.length); smallestPiece <= n && n <= largestPiece {
			r.pieces = append(r.pieces, piece{tokens: list[i : i+n]})
			t.length, i = int32(-len(r.pieces)), i+n-1
		}
		rest = append(rest, t)
	}
	parallel.Each(len(r.pieces), func(i int) {
		p, own := &r.pieces[i], &reader{source: r.source}
		var parsed *file
		if parsed, p.err = parse(text, p.tokens); p.err == nil {
			p.step, _, _ = own.step(parsed.Entries[0].Tree, p.tokens)
			p.faults = own.Faults
		}
	})
	for _, p := range r.pieces {
		if p.err != nil {
			return nil, p.err
		}
	}
	return rest, nil
}
