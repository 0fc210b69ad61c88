package latex

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// PageWidth is the width of the text of a [Document], in points, less a little for error.
const PageWidth = 475.0

// The packages that a body needs if it has a certain command.
var packages = [][2]string{
	{`\textcolor`, "xcolor"}, {`\color{`, "xcolor"}, {`\llbracket`, "stmaryrd"}, {`\toprule`, "booktabs"}, {`{longtable}`, "longtable"},
	{`\arraybackslash`, "array"}, {`{adjustbox}`, "adjustbox"}, {`{sidewaystable}`, "rotating"},
	{`\AxiomC`, "bussproofs"}, {`\hypo`, "ebproof"}, {`\infer{`, "ebproof"}, {`\inferrule`, "mathpartir"},
}

func needs(body string) string {
	names := []string{"amsmath", "amssymb"}
	for _, p := range packages {
		if strings.Contains(body, p[0]) && !slices.Contains(names, p[1]) {
			names = append(names, p[1])
		}
	}
	return `\usepackage{` + strings.Join(names, ",") + "}\n"
}

// A preamble without adjustbox takes a fragment too, which then keeps its natural size.
// A beamer frame cannot hold the # of a definition.
const withoutAdjustbox = `\ifdefined\adjustbox\else\expandafter\let\expandafter\adjustbox\csname @gobble\endcsname\def\endadjustbox{}\fi` + "\n"

// Fragment returns a body under a comment that names the packages it needs.
func Fragment(body string) string {
	comment := "% Needs " + needs(body)
	if strings.Contains(body, "{adjustbox}") {
		return comment + "\\begingroup" + withoutAdjustbox + body + "\\endgroup\n"
	}
	return comment + body
}

// Document returns a whole document.
func Document(body string) string {
	preamble := "\\documentclass{article}\n\\usepackage[a4paper,margin=2cm]{geometry}\n" + needs(body)
	return preamble + "\\pagestyle{empty}\n\\setlength{\\parindent}{0pt}\n\\begin{document}\n" + body + "\\end{document}\n"
}

// Finish is [Document] if standalone, and else [Fragment].
func Finish(body string, standalone bool) string {
	if standalone {
		return Document(body)
	}
	return Fragment(body)
}

// Breakable is [Text] in which a very long word may be broken.
func Breakable(text string) string {
	words := strings.Split(text, " ")
	for i, word := range words {
		if words[i] = Text(word); len(words[i]) <= longestUnbroken {
			continue
		}
		var letters []string
		for rest := word; rest != ""; {
			size := norm.NFC.NextBoundaryInString(rest, true) // a letter keeps its accents
			letters, rest = append(letters, Text(rest[:size])), rest[size:]
		}
		words[i] = strings.Join(letters, `\penalty500{}`)
	}
	return strings.Join(words, " ")
}

const longestUnbroken = 10
