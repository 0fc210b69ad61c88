package grammar

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/outline"
	"github.com/deriv/deriv/grammar/internal/transcript"
)

// A block in one of these languages holds derivations if it has a step, or only directives.
var (
	plainLanguages  = []string{"", "text", "txt", "plain", "plaintext", "copl", "ml", "ocaml"}
	looksDerivation = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\sby\s+[^\s{]+\s*\{|(⊢|\|-)[^\n]*(\sby\s+\S|\?\s*$)|\A(\s*(system \S+|define \S+ *=.*|//.*)\s*\n)+\s*\z`)
	})
)

// The Markdown parser is quadratic in how deep quotations and lists are nested.
const deepestBlock = 200

// readMarkdown reads each block by itself, so that one unclosed brace costs one block.
func readMarkdown(source *derivation.Source) (*derivation.Source, []*outline.Outline) {
	// A lone CR ends a line too. Replacing it keeps every offset.
	raw := []byte(source.Text)
	for i, c := range raw {
		if c == '\r' && (i+1 == len(raw) || raw[i+1] != '\n') {
			raw[i] = '\n'
		}
	}
	at := 0
	for line := range strings.Lines(string(raw)) {
		if marks := line[:len(line)-len(strings.TrimLeft(line, " \t>-+*.)0123456789"))]; strings.Count(marks, ">")+len(strings.Fields(marks)) > deepestBlock {
			limit := source.Fault(derivation.Span{Start: at, End: at}, "limit", "this line passes the limit of 200 nested quotations and lists")
			return source, []*outline.Outline{{Faults: []*derivation.Diagnostic{limit}}}
		}
		at += len(line)
	}
	w := transcript.New(source)
	var blocks []derivation.Span
	root := parser.NewParser(parser.WithBlockParsers(parser.DefaultBlockParsers()...)).Parse(text.NewReader(raw))
	_ = ast.Walk(root, func(n ast.Node, entering bool) (ast.WalkStatus, error) { // the visitor returns no error
		block, fenced := n.(*ast.FencedCodeBlock)
		if !fenced || !entering {
			return ast.WalkContinue, nil
		}
		language := strings.ToLower(string(block.Language(raw)))
		if language == "deriv" || slices.Contains(plainLanguages, language) && looksDerivation().MatchString(transcript.Fold(string(block.Lines().Value(raw)))) {
			start := w.Len()
			for i := range block.Lines().Len() {
				w.Copy(derivation.Span{Start: block.Lines().At(i).Start, End: block.Lines().At(i).Stop})
			}
			blocks = append(blocks, derivation.Span{Start: start, End: w.Len()})
		}
		return ast.WalkSkipChildren, nil
	})
	parts := make([]*outline.Outline, len(blocks))
	for i, block := range blocks {
		parts[i] = outline.Read(w.Sync(), block)
	}
	return w.Sync(), parts
}
