package latex

// A table does not know where it will be pasted, so it leaves three choices to TeX: to shrink, to
// span both columns of a page that has two, and whether a long one is a longtable or comes in parts.

import (
	"cmp"
	"fmt"
	"math"
	"strings"
)

// A Tabular is a table whose lines have been made.
type Tabular struct {
	// Columns is the argument of tabular.
	Columns string
	// Head and each of Under are a row without its \\. Under stand below the last rule.
	Head  string
	Rows  []Row
	Under []string
	// Widest are invisible rows. They give all parts of a long table, and a longtable's headings, the same widths.
	Widest []Row
	// Airy rows have space between them.
	Airy bool
	// Width is an estimate, in points.
	Width float64
	// Caption is plain text. Label must be safe as a key.
	Caption, Label string
}

// A Row has a height in lines.
type Row struct {
	Text   string
	Height float64
}

// A Sheet is what a table is set on.
type Sheet struct{ Standalone, Landscape bool }

// Widths in points. A fragment's is a compromise, which shrinks to a slide and stays legible.
const fragmentWidth, sidewaysWidth, landscapeWidth = 445, 600, 722

// Width returns the width to fit a table to, given the one that was asked for or 0.
func (s Sheet) Width(asked float64) float64 {
	switch {
	case s.Standalone && s.Landscape:
		return min(cmp.Or(asked, landscapeWidth), landscapeWidth)
	case s.Standalone:
		return min(cmp.Or(asked, PageWidth), PageWidth)
	case s.Landscape:
		return cmp.Or(asked, sidewaysWidth)
	}
	return cmp.Or(asked, fragmentWidth)
}

// The lines that a slide and pages hold.
const slideLines, landscapeLines, pageLines = 20, 30, 44

// In points: the height of a line, an em of \small, and a height of text that no slide has.
const lineHeight, smallEm, lowestPage = 13.2, 9.25, 300

func (s Sheet) lines() float64 {
	if s.Landscape {
		return landscapeLines
	}
	return pageLines
}

// Table returns a table as a fragment or a document.
func (s Sheet) Table(t Tabular) string {
	rows, lines := t.body()
	// Rule names are in \textrm, which would be the only serifs on a slide.
	body := "\\par\\begingroup\\let\\textrm\\textnormal\\setlength{\\tabcolsep}{5pt}\\renewcommand{\\arraystretch}{1.2}\n" + s.place(t)
	if strings.Contains(rows, nextPart) || strings.Contains(rows, nextUnder) {
		body += s.long(t, lines) + "\\derivbegin\n" + rows + "\\derivend\n"
	} else {
		body += t.opening(t.caption("\\smallskip\n")) + t.head() + rows + closing
	}
	body += "\\endgroup\n"
	if s.Standalone && s.Landscape {
		return strings.Replace(Document(body), "a4paper", "a4paper,landscape", 1)
	}
	return Finish(body, s.Standalone)
}

// The places where a long table may be parted: among its rows, and under them.
// LaTeX holds few floats at a time, so after so many parts the page is cleared.
const nextPart, nextUnder, nextPage, partsHeld = "\\derivpart\n", "\\derivunder\n", "\\derivpage\n", 16

// body returns all that follows the headings, and its height in lines. The parts are about equal.
func (t Tabular) body() (text string, lines float64) {
	lines = float64(len(t.Under))
	for _, r := range t.Rows {
		lines += r.Height
	}
	var b strings.Builder
	most, used, parts := min(slideLines, lines/math.Ceil(lines/slideLines)+2), 0.0, 0
	part := func(height float64, mark string) {
		if used > 0 && used+height > most && lines > slideLines {
			if parts++; parts%partsHeld == 0 && mark == nextPart {
				mark = nextPage
			}
			b.WriteString(mark)
			used = 0
		}
		used += height
	}
	for _, r := range t.Rows {
		part(r.Height, nextPart)
		if t.Airy {
			b.WriteString("\\addlinespace[1.4ex]\n" + r.Text + " \\\\ \\addlinespace[1.4ex]\n")
		} else {
			b.WriteString(r.Text + " \\\\\n")
		}
	}
	b.WriteString("\\bottomrule\n")
	for i, line := range t.Under {
		if i == 0 {
			b.WriteString("\\addlinespace\n")
		}
		// A short legend stays with the last rows.
		if len(t.Under) > slideLines/3 {
			part(1, nextUnder)
		}
		b.WriteString(line + " \\\\\n")
	}
	return b.String(), lines
}

// long defines the commands of a table that is longer than a slide. It is whole if the page is high
// enough or it is in a box, and else in parts. One longer than a page is a longtable, where that works and fits.
func (s Sheet) long(t Tabular, lines float64) string {
	define := func(name, text string) string {
		return `\def\deriv` + name + "{" + strings.TrimSuffix(text, "\n") + "}\n"
	}
	const whole = `\def\derivpart{}\def\derivunder{}\def\derivpage{}`
	head := t.head()
	for _, r := range t.Widest {
		head += r.Text + " \\\\[-\\arraystretch\\normalbaselineskip]\n"
	}
	text := define("head", head) + define("begin", `\derivshow`+t.opening(t.caption("\\smallskip\n"))+`\derivhead`) +
		define("end", closing+`\derivhide`) + define("open", `\derivshow`+t.opening("")) +
		define("part", `\bottomrule\derivend\derivopen\derivhead`) + define("under", `\derivend\derivopen`) +
		define("page", `\bottomrule\derivend\ifinner\else\clearpage\fi\derivopen\derivhead`) + "\\def\\derivshow{}\\def\\derivhide{}\n"
	if !s.Standalone {
		// A frame that cannot break shows each part as an overlay.
		text += `\ifdefined\onlyenv\ifnum\csname beamer@autobreakcount\endcsname=0` + "\n" +
			define("show", `\begin{onlyenv}<+>`) + define("hide", `\end{onlyenv}`) + `\fi\else\ifinner` + whole + "\\fi\\fi\n"
	}
	if s.Landscape && !s.Standalone {
		return text
	}
	if lines <= s.lines() {
		return text + fmt.Sprintf("\\ifdim\\textheight>%.0fpt%s\\fi\n", max(lowestPage, lines*lineHeight*0.9), whole)
	}
	first := ""
	if t.Caption != "" {
		first = t.caption(`\\`) + `\derivhead\endfirsthead`
	}
	return text + fmt.Sprintf("\\ifinner\\else\\ifdim\\columnwidth>0.6\\textwidth{\\small\\global\\dimen1=%.1fem}\\ifdim\\linewidth>\\dimen1\n", t.Width/smallEm) +
		define("begin", `\small\setlength{\LTleft}{0pt plus 1fill minus 1fill}\setlength{\LTright}{\LTleft}`+"\n\\begin{longtable}{"+t.Columns+"}"+first+`\derivhead\endhead`) +
		define("end", `\end{longtable}`) + whole + "\n\\fi\\fi\\fi\n"
}

// place defines \derivplace as the environment that the table stands in.
func (s Sheet) place(t Tabular) string {
	own, wide := "center", "table*"
	if t.Caption != "" {
		own = "table"
	}
	text := `\def\derivplace{` + own + "}\n"
	if s.Standalone {
		return text
	}
	tooNarrow := fmt.Sprintf(`\ifdim\linewidth<%.0fpt`, 0.8*t.Width)
	if s.Landscape {
		text, wide, tooNarrow = text+"\\ifinner\\else\\def\\derivplace{sidewaystable}\\fi\n", "sidewaystable*", `\iftrue`
	}
	return text + `\ifinner\else\ifdim\columnwidth<0.6\textwidth` + tooNarrow + `\def\derivplace{` + wide + "}\\fi\\fi\\fi\n"
}

func (t Tabular) caption(after string) string {
	if t.Caption == "" {
		return ""
	}
	text := `\caption{` + Text(t.Caption) + "}"
	if t.Label != "" {
		text += `\label{` + t.Label + "}"
	}
	return text + after
}

// opening leaves room on a slide for the title and the caption.
func (t Tabular) opening(caption string) string {
	rest := "6em"
	if caption != "" {
		rest = "10em"
	}
	return "\\begin{\\derivplace}\\centering\n" + caption +
		"\\small\\begin{adjustbox}{max width=\\linewidth,max totalheight=\\dimexpr\\textheight-" + rest + "\\relax}\n\\begin{tabular}{" + t.Columns + "}\n"
}

func (t Tabular) head() string { return "\\toprule\n" + t.Head + " \\\\\n\\midrule\n" }

const closing = "\\end{tabular}\n\\end{adjustbox}\n\\end{\\derivplace}\n"
