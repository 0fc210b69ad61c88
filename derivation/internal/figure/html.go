package figure

import (
	"html"
	"strings"

	"github.com/deriv/deriv/derivation/printer"
)

// Stylesheet draws the trees of [HTML].
const Stylesheet = `.deriv { overflow-x: auto; margin: 1em 0; font-family: "STIX Two Math", "Cambria Math", "DejaVu Serif", serif; }
.deriv-step { display: inline-grid; grid-template-columns: auto auto; align-items: end; white-space: nowrap; }
.deriv-premises { grid-column: 1; display: flex; gap: 1.5em; justify-content: center; align-items: flex-end; }
.deriv-judgment { grid-column: 1; grid-row: 2; text-align: center; padding: 0.15em 0.3em; border-top: 1px solid; }
.deriv-rule { grid-column: 2; grid-row: 2; align-self: start; margin: -0.7em 0 0 0.3em; font-size: 0.8em; }
.deriv-assumed > .deriv-judgment { border-top: none; }
.deriv-faulty > .deriv-judgment, .deriv-faulty > .deriv-rule { color: #b00020; font-weight: bold; }
.deriv-open > .deriv-judgment, .deriv-open > .deriv-rule { color: #8a5a00; border-top-style: dashed; }
.deriv-open > .deriv-rule { border: none; }
`

// HTML returns a figure as nested elements, on one line.
func HTML(f *Figure, style printer.Style) string {
	var b strings.Builder
	writeHTML(&b, f, style)
	return b.String()
}

func writeHTML(b *strings.Builder, f *Figure, style printer.Style) {
	class, text, label := "deriv-step", f.Text, f.Label(style)
	if f.Mark != "" {
		class += " deriv-" + f.Mark
	}
	if f.Kind == Assumed {
		class, label = class+" deriv-assumed", ""
	}
	if f.Judgment != nil {
		text = style.Term(f.Judgment)
	}
	b.WriteString(`<div class="` + class + `"><div class="deriv-premises">`)
	for _, p := range f.Premises {
		writeHTML(b, p, style)
	}
	b.WriteString(`</div><div class="deriv-judgment">` + html.EscapeString(text) + `</div><div class="deriv-rule">` + html.EscapeString(label) + "</div></div>")
}

// Page returns a whole HTML document. Its style is in addition to [Stylesheet].
func Page(title, style, body string) string {
	return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n<title>" +
		html.EscapeString(title) + "</title>\n<style>\nbody { margin: 2em; font-family: system-ui, sans-serif; }\n" +
		Stylesheet + style + "</style>\n</head>\n<body>\n" + body + "</body>\n</html>\n"
}
