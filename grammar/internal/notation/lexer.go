package notation

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

// A kind is a class of tokens. Each spelling of a symbol is a kind of its own,
// because symbols share spellings: [ is ASCII for both ⌈ and ⌊.
type kind uint16

const (
	endToken kind = iota
	nameToken
	sigilToken // a name such as 'a
	integerToken
	unknownToken // ?
	strayToken   // a character that the system does not use
	firstSpelling
)

type token struct {
	word       *word
	start, end int32
	closed     int32 // for a (, the place of its )
	kind       kind
}

// A word is a name or a number. A parser makes one for each distinct text.
type word struct {
	written string
	text    string // in normal form
	kind    kind
	hatted  bool
	hash    uint64
	leaves  []*derivation.Term // the word as a term of each sort that it has been used as
}

type spelling struct {
	text string
	kind kind
	// bounded means that no name character may follow.
	bounded bool
}

// A lexicon is the spellings of a system's symbols.
type lexicon struct {
	kinds                    int
	spellings                map[string]kind
	signs                    [256][]spelling // by first byte, longest first
	lone                     [256]kind       // the signs of one byte that begin no other
	letters                  string          // the letters that are symbols, as λ is, and so end a name
	sigils                   string
	hat, leftKind, rightKind kind
	longestSign              int
	decimals                 bool
}

func (l *lexicon) init(system *derivation.System) {
	l.kinds, l.spellings = int(firstSpelling), map[string]kind{}
	for _, sort := range system.Sorts {
		l.sigils += sort.Sigil
		l.decimals = l.decimals || sort.Decimal
	}
}

func (l *lexicon) terminal(symbol *derivation.Symbol) terminal {
	t := terminal{symbol: symbol}
	for _, text := range append([]string{symbol.Text, symbol.ASCII}, symbol.Also...) {
		if l.spellings[text] == 0 {
			l.spellings[text] = kind(l.kinds)
			l.kinds++
		}
		if !t.accepts(l.spellings[text]) {
			t.kinds = append(t.kinds, l.spellings[text])
		}
	}
	return t
}

func (l *lexicon) seal() {
	l.hat, l.leftKind, l.rightKind = l.spellings[derivation.Hat], l.spellings["("], l.spellings[")"]
	for text, k := range l.spellings {
		first, _ := utf8.DecodeRuneInString(text)
		last, _ := utf8.DecodeLastRuneInString(text)
		letter := first >= utf8.RuneSelf && unicode.IsLetter(first)
		if letter && len(strings.TrimRightFunc(text, unicode.IsMark)) == utf8.RuneLen(first) {
			l.letters += string(first)
		} else if tokens.Name(text, 0) == len(text) || text == "?" || unicode.IsDigit(first) {
			continue
		}
		l.longestSign = max(l.longestSign, len(text))
		l.signs[text[0]] = append(l.signs[text[0]], spelling{text, k, !letter && unicode.IsLetter(last)})
	}
	for first, list := range l.signs {
		if len(list) == 1 && len(list[0].text) == 1 && !list[0].bounded {
			l.lone[first] = list[0].kind
		}
		if len(list) > 1 {
			slices.SortFunc(list, func(a, b spelling) int { return cmp.Compare(len(b.text), len(a.text)) })
		}
	}
}

// A term has at least one node for every few tokens.
const maxTokens = 3 * derivation.MaxSize

// scan turns text into tokens, and reports whether there were few enough.
func (p *Parser) scan(text string) bool {
	kept, old, end := p.keptTokens(text), p.tokens, 0
	if !p.reusable {
		old = nil
	}
	if p.text, p.reusable = text, false; kept > 0 {
		end = int(old[kept-1].end)
	}
	list, same := withRoom(p.tokens[:kept], min(len(text)*3/4, maxTokens)), kept
	for at := nextToken(text, end); at < len(text); at = nextToken(text, end) {
		if len(list) > maxTokens {
			return false
		}
		k, w := p.lone[text[at]], (*word)(nil)
		if end = at + 1; k == 0 {
			k, w, end = p.token(at)
		}
		if w != nil && w.hatted {
			list, old = append(list, token{kind: p.hat, start: int32(at), end: int32(end)}), nil
		}
		if same == len(list) && same < len(old) && old[same].kind == k && old[same].word == w {
			same++
		}
		list = append(list, token{kind: k, word: w, start: int32(at), end: int32(end)})
	}
	list = append(list, token{start: int32(end), end: int32(end)})
	p.tokens, p.same = list, int32(same)
	p.pairParentheses()
	return true
}

// nextToken is [tokens.Skip], and quick where there is one space or none.
func nextToken(text string, at int) int {
	if at < len(text) && text[at] == ' ' {
		at++
	}
	if at+1 < len(text) && ' ' < text[at] && text[at] < utf8.RuneSelf && text[at+1] != '*' && text[at] != '/' {
		return at
	}
	return tokens.Skip(text, at)
}

// token returns the kind of the token at an offset, its word if it has one, and its end.
func (p *Parser) token(at int) (kind, *word, int) {
	text := p.text
	for _, s := range p.signs[text[at]] {
		if end := at + len(s.text); strings.HasPrefix(text[at:], s.text) && (!s.bounded || tokens.Name(text, end) == end) {
			return s.kind, nil, end
		}
	}
	r, n := utf8.DecodeRuneInString(text[at:])
	end := at + n
	switch {
	case r == '?':
		return p.questionMark(end), nil, end
	case '0' <= r && r <= '9':
		end = digitsEnd(text, end)
		// In t.1.2 the points are projections.
		if p.decimals && strings.HasPrefix(text[end:], ".") && !strings.HasSuffix(text[:at], ".") && !strings.HasPrefix(text[end:], derivation.Dots) {
			end = digitsEnd(text, end+1)
		}
	case beginsName(r):
		end = p.nameEnd(end)
	case strings.ContainsRune(p.sigils, r):
		start := tokens.Space(text, end)
		if first, _ := utf8.DecodeRuneInString(text[start:]); !beginsName(first) {
			return strayToken, nil, end
		}
		end = max(end, p.nameEnd(start))
	default:
		return strayToken, nil, end
	}
	w := p.word(text[at:end])
	return w.kind, w, end
}

func beginsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

// questionMark returns the kind of the ? that ends at an offset. A system's own ? is directly before its operand.
func (p *Parser) questionMark(end int) kind {
	next, _ := utf8.DecodeRuneInString(p.text[end:])
	if own := p.spellings["?"]; own != 0 && (derivation.IsNameRune(next) || strings.ContainsRune("(!?¬~⊥⊤", next)) {
		return own
	}
	return unknownToken
}

func digitsEnd(text string, at int) int {
	for at < len(text) && '0' <= text[at] && text[at] <= '9' {
		at++
	}
	return at
}

var nameBytes = func() (is [utf8.RuneSelf]bool) {
	for c := range is {
		is[c] = derivation.IsNameRune(rune(c))
	}
	return is
}()

func (p *Parser) nameEnd(at int) int {
	for at < len(p.text) {
		if c := p.text[at]; c < utf8.RuneSelf {
			if !nameBytes[c] {
				break
			}
			at++
			continue
		}
		r, n := utf8.DecodeRuneInString(p.text[at:])
		if !derivation.IsNameRune(r) || strings.ContainsRune(p.letters, r) {
			break
		}
		at += n
	}
	return at
}

func (p *Parser) word(text string) *word {
	if len(text) > 2 {
		return p.intern(text)
	}
	// Most words are this short, and a table is quicker than a map.
	slot := &p.short[text[0]*uint8(len(text)*10-10)+text[len(text)-1]]
	if *slot == nil || (*slot).written != text {
		*slot = p.intern(text)
	}
	return *slot
}

func (p *Parser) intern(text string) *word {
	if w := p.words[text]; w != nil {
		return w
	}
	text = strings.Clone(text) // so that a word does not keep its whole file in memory
	w := &word{written: text, kind: nameToken, hash: uint64(len(p.words)+1) * 0x9e3779b97f4a7c15}
	switch r, _ := utf8.DecodeRuneInString(text); {
	case '0' <= r && r <= '9' && p.spellings[text] != 0:
		w.kind = p.spellings[text]
	case '0' <= r && r <= '9':
		whole, fraction, decimal := strings.Cut(text, ".")
		if w.kind, w.text = integerToken, cmp.Or(strings.TrimLeft(whole, "0"), "0"); decimal {
			w.text += "." + cmp.Or(strings.TrimRight(fraction, "0"), "0")
		}
	case r != '_' && !unicode.IsLetter(r):
		w.kind, w.text = sigilToken, plain(strings.Join(strings.Fields(text), ""))
	case p.spellings[text] != 0:
		w.kind = p.spellings[text]
	default:
		name := text
		if p.hat != 0 {
			before, after, found := strings.Cut(norm.NFD.String(text), derivation.Hat)
			name, w.hatted = before+after, found
		}
		w.text = p.Name(name)
	}
	p.words[text] = w
	return w
}

// Name returns a name in normal form, in which alpha₁ and α1 are the same.
func (g *Grammar) Name(text string) string {
	text = plain(text)
	if greek := derivation.GreekName(text); greek != text && !strings.Contains(g.letters, derivation.Stem(greek)) {
		return greek
	}
	return text
}

func plain(name string) string {
	return strings.Map(func(r rune) rune {
		if '₀' <= r && r <= '₉' {
			return '0' + r - '₀'
		}
		return r
	}, norm.NFC.String(name))
}

// IsName reports whether text is one name, and not a word that the system reserves.
func (p *Parser) IsName(text string) bool {
	return p.scan(text) && len(p.tokens) == 2 && p.tokens[0].kind == nameToken
}
