package latex

// We do not know the page that a fragment will be pasted into. So its rows are
// packed, by their estimated sizes, into panels that would be legible in a
// narrow column or on a slide, and TeX shrinks each panel to the room that it
// really has. Pages break between panels. What a fragment defines is local to
// it, so fragments cannot clash.

import (
	"fmt"
	"math"
	"strings"
)

// PanelWidth and panelHeight are the size of a fragment's panel, in points at 10pt.
// At 70% it fits one of two columns, or a slide under its title.
const PanelWidth, panelHeight = 330.0, 255.0

// In a document of our own, a panel is a page.
const pagePanelHeight = 700.0

// Leading is the distance between lines, in points.
const Leading = 12.0

// A Strip is a row of a panel, without its \\.
type Strip struct {
	Text string
	// Width and Height are estimates, in points. The width may be 0 if the row is known to fit.
	Width, Height float64
	// Gap is the space to leave under the row, in points.
	Gap float64
	// Leads keeps the row in the same panel as the next.
	Leads bool
}

// Panels lays rows out as tabulars.
type Panels struct {
	Standalone bool
	// Width is what the rows were fitted to.
	Width float64
	// Columns is the argument of each tabular. Head and Foot stand above and below its rows.
	Columns, Head, Foot string
	Strips              []Strip
}

// Add puts a row under the others.
func (p *Panels) Add(s Strip) { p.Strips = append(p.Strips, s) }

// Skip leaves some points of space under the last row.
func (p *Panels) Skip(gap float64) {
	if len(p.Strips) > 0 {
		p.Strips[len(p.Strips)-1].Gap = gap
	}
}

// The overlays are among adjustbox's keys, where they do not keep a tree from being read back.
const overlays = `% A beamer frame shows these panels in turn, unless it has allowframebreaks.
\def\derivslide{}
\ifdefined\onlyenv\ifnum\csname beamer@autobreakcount\endcsname=0 \def\derivslide{\only<+>}\fi\fi
`

// Finish returns the panels as a fragment, or as a whole document.
func (p *Panels) Finish() string {
	height, keys := panelHeight, `max width=\linewidth,max totalheight=0.75\textheight`
	if p.Standalone {
		height, keys = pagePanelHeight, `max width=\linewidth,max totalheight=0.97\textheight`
	}
	panels := p.pack(height)
	if len(panels) == 0 {
		return Finish("", p.Standalone)
	}
	opening := "\\begin{center}\n"
	if len(panels) > 1 {
		opening, keys = opening+"\\setlength{\\lineskip}{3ex}\n", keys+",center"
	}
	if len(panels) > 1 && !p.Standalone {
		opening, keys = opening+overlays, keys+`,precode=\derivslide`
	}
	boxes := make([]string, len(panels))
	for i, strips := range panels {
		boxes[i] = "\\begin{adjustbox}{" + keys + "}\n" + p.tabular(strips) + "\n\\end{adjustbox}"
	}
	return Finish(opening+strings.Join(boxes, "\\allowbreak\n")+"\n\\end{center}\n", p.Standalone)
}

// A row that is so many times too wide has a panel to itself, lest others shrink with it.
const oversize = 1.2

func (p *Panels) pack(most float64) (panels [][]Strip) {
	room := 0.0
	for rest := p.Strips; len(rest) > 0; {
		n, height := 1, rest[0].Height
		for ; n < len(rest) && rest[n-1].Leads && height < most; n++ {
			height += rest[n-1].Gap + rest[n].Height
		}
		wide := rest[n-1].Width > oversize*p.Width
		if height > room || wide || len(panels) == 0 {
			panels, room = append(panels, nil), most
		}
		if room -= height + rest[n-1].Gap; wide {
			room = 0
		}
		last := len(panels) - 1
		panels[last], rest = append(panels[last], rest[:n]...), rest[n:]
	}
	return panels
}

func (p *Panels) tabular(strips []Strip) string {
	var b strings.Builder
	b.WriteString("\\begin{tabular}{@{}" + p.Columns + "@{}}\n" + p.Head)
	for i, s := range strips {
		b.WriteString(s.Text + ` \\`)
		if s.Gap > 0 && i < len(strips)-1 {
			fmt.Fprintf(&b, ` \noalign{\vskip %gpt}`, s.Gap)
		}
		b.WriteString("\n")
	}
	return b.String() + p.Foot + `\end{tabular}`
}

// Lines estimates the height of a paragraph of some length, in lines of a width.
func Lines(length, width float64) float64 {
	const filled = 0.9
	if length <= width {
		return Leading
	}
	return Leading * math.Ceil(length/(filled*width))
}

// Break marks a place where [Folded] may end a line. A [Math.Measure] puts one at each space of a term.
const Break = `\allowbreak `

// Folded breaks mathematics into lines of a width, and returns its height too.
// A paragraph would do the same, but it could not grow to hold a piece that is too wide.
func Folded(formula string, width float64) (folded string, height float64) {
	const indent = 10
	var lines []string
	room := 0.0
	for piece := range strings.SplitSeq(formula, Break) {
		size := Width(piece)
		if size > room || len(lines) == 0 {
			lines, room = append(lines, ""), width-indent
		}
		if line := lines[len(lines)-1]; line != "" && !strings.HasSuffix(line, " ") {
			piece = " " + piece // lest it lengthen a control word
		}
		lines[len(lines)-1] += piece
		room -= size
	}
	if len(lines) == 1 {
		return lines[0], Leading
	}
	return "\\begin{array}[t]{@{}l@{}}\n" + strings.Join(lines, "\\\\\n\\quad ") + "\n\\end{array}", Leading * float64(len(lines))
}
