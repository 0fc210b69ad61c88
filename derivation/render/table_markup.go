package render

// Tables in Markdown and HTML, which are laid out by whatever shows them. Given a width, they get the names that text would.

import (
	"html"
	"strings"

	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

// markup returns the table as a renderer writes it, and the paragraphs of its legend and notes.
func (g *glossary) markup(o Options, r tw.Renderer, write func(Cell) string) (body string, under []string, err error) {
	var names []*phrase
	if o.Width > 0 {
		names = newFitter(g, textFace{}, o.Width).fit()
	}
	n := g.rename(names, true)
	rows := make([][]string, len(g.table.Rows))
	for _, column := range n.columns {
		for i, cell := range column {
			rows[i] = append(rows[i], write(cell))
		}
	}
	seen := map[string]bool{}
	for _, entry := range n.legend {
		if text := write(Sentence(entry[0], Words(" = "), entry[1])); !seen[text] {
			seen[text], under = true, append(under, text)
		}
	}
	for _, note := range g.table.Notes {
		under = append(under, write(note.metered(g.work)))
	}
	body, err = g.table.write(r, tw.PaddingDefault, g.table.headings(write), rows, g.work)
	return body, under, err
}

func (g *glossary) markdown(o Options) (string, error) {
	body, under, err := g.markup(o, renderer.NewMarkdown(), Cell.markdown)
	if g.table.Caption != "" {
		body = "Table: " + Words(g.table.Caption).markdown() + "\n\n" + body
	}
	if g.table.Label != "" {
		body = `<a id="` + g.table.Label + "\"></a>\n\n" + body
	}
	for _, paragraph := range under {
		body += "\n" + paragraph + "\n"
	}
	return body, err
}

const tableStyle = `.deriv-table, .deriv-note { font-family: "STIX Two Math", "Cambria Math", "DejaVu Serif", serif; }
.deriv-table { border-collapse: collapse; }
.deriv-table th, .deriv-table td { padding: 0.5em 0.8em; border-bottom: 1px solid #ccc; text-align: left; }
.deriv-note { margin: 0.5em 0.8em; }
.deriv-formula { white-space: nowrap; }
`

func (g *glossary) html(o Options) (string, error) {
	body, under, err := g.markup(o, renderer.NewHTML(renderer.HTMLConfig{TableClass: "deriv-table"}), Cell.html)
	opening, rest, _ := strings.Cut(strings.TrimSpace(body), ">")
	if g.table.Label != "" {
		opening += ` id="` + g.table.Label + `"`
	}
	if g.table.Caption != "" {
		rest = "<caption>" + html.EscapeString(Words(g.table.Caption).text()) + "</caption>" + rest
	}
	body = opening + ">" + rest + "\n"
	for _, paragraph := range under {
		body += `<p class="deriv-note">` + paragraph + "</p>\n"
	}
	return o.page(g.table.Title, tableStyle, body), err
}
