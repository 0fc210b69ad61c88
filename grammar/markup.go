package grammar

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/outline"
	"github.com/deriv/deriv/grammar/internal/tex"
	"github.com/deriv/deriv/grammar/internal/transcript"
)

// A Markup is the kind of text that derivations are found in.
type Markup uint8

// The kinds.
const (
	Plain Markup = iota // a derivation file
	LaTeX
	Markdown
)

var (
	markups     = map[string]Markup{".deriv": Plain, ".tex": LaTeX, ".ltx": LaTeX, ".md": Markdown, ".markdown": Markdown}
	systemLines = map[Markup]string{Plain: "system nk", LaTeX: "% deriv: system nk", Markdown: "system nk"}
	forms       = map[Markup]string{
		Plain:    "written JUDGMENT by RULE { PREMISE; ... }",
		LaTeX:    "a tree of bussproofs, ebproof, mathpartir or proof.sty",
		Markdown: "written in a fenced block that begins ```deriv",
	}
)

// IsDocument reports whether a path has the ending of a LaTeX or Markdown file.
func IsDocument(path string) bool { return markups[strings.ToLower(filepath.Ext(path))] != Plain }

// HasDerivations reports whether a text holds anything that is meant as a derivation.
func HasDerivations(source *derivation.Source) bool {
	d := &Document{Markup: markupOf(source)}
	d.outline(source, Options{})
	return len(d.Proofs()) > 0 || len(d.Faults) > 0
}

// markupOf goes by a file's ending or, if that says nothing, by what it holds.
func markupOf(source *derivation.Source) Markup {
	if markup, known := markups[strings.ToLower(filepath.Ext(source.Path))]; known {
		return markup
	}
	has := func(sign string) bool { return strings.Contains(source.Text, sign) }
	switch {
	case strings.HasPrefix(source.Text, "```") || has("`") && has("\n```"):
		return Markdown
	case has(`\`) && slices.ContainsFunc([]string{`\begin{`, `\AxiomC{`, `\AXC{`, `\DisplayProof`, `\inferrule`, `\infer[`, `\infer{`}, has):
		return LaTeX
	}
	return Plain
}

// outline finds the trees of a text, and leaves their judgments to be parsed.
func (d *Document) outline(source *derivation.Source, options Options) {
	var parts []*outline.Outline
	switch d.Markup {
	case LaTeX:
		read := tex.Read(source, options.Macros, func(name string) *derivation.System {
			if options.System != nil || name == "" || options.Resolve == nil {
				return options.System
			}
			system, _ := options.Resolve(name) // the error is told when the system line is settled
			return system
		})
		d.Source, d.Notes, parts = read.Source, read.Notes, append(parts, &read.Outline)
	case Markdown:
		d.Source, parts = readMarkdown(source)
	default:
		d.Source = transcript.Plain(source)
		parts = append(parts, outline.Read(d.Source, derivation.Span{End: len(d.Source.Text)}))
	}
	for _, o := range parts {
		d.Entries, d.Comments, d.Faults = append(d.Entries, o.Entries...), append(d.Comments, o.Comments...), append(d.Faults, o.Faults...)
	}
}
