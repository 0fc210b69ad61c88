package platforms

// An answer that was typed into a platform's editor comes as HTML.

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A page is the text that a browser would show.
type page struct {
	text     strings.Builder
	pictures int
	// title means that the next heading is the platform's, and not the student's.
	title bool
}

var (
	unseen = []atom.Atom{atom.Head, atom.Script, atom.Style, atom.Template}
	blocks = []atom.Atom{atom.P, atom.Div, atom.Pre, atom.Li, atom.Tr, atom.Blockquote, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6}
)

func readPage(markup string, titled bool) (*page, error) {
	root, err := html.Parse(strings.NewReader(markup))
	if err != nil {
		return nil, err
	}
	p := &page{title: titled}
	p.add(root)
	return p, nil
}

func (p *page) endLine() {
	if text := p.text.String(); text != "" && !strings.HasSuffix(text, "\n") {
		p.text.WriteByte('\n')
	}
}

// add keeps the line breaks of the markup, since a comment must end where its writer saw it end.
func (p *page) add(n *html.Node) {
	switch {
	case n.Type == html.TextNode:
		p.text.WriteString(n.Data)
	case n.DataAtom == atom.Br:
		p.text.WriteByte('\n')
	case n.DataAtom == atom.Img:
		p.pictures++
	case slices.Contains(unseen, n.DataAtom):
		return
	case n.DataAtom == atom.H1 && p.title && n.Parent.DataAtom == atom.Body && strings.TrimSpace(p.text.String()) == "":
		p.title = false
		return
	}
	block := slices.Contains(blocks, n.DataAtom)
	if block {
		p.endLine()
	}
	for child := range n.ChildNodes() {
		p.add(child)
	}
	if block {
		p.endLine()
	}
}
