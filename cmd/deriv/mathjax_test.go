package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

// MathJax 3.2.2 defines these, in its packages base, ams, color and bussproofs. Try a command there before adding it.
var mathJaxCommands = strings.Fields(`
	AxiomC BinaryInfC Box Delta Downarrow Gamma Lambda Leftarrow Longrightarrow Pi QuaternaryInfC QuinaryInfC RightLabel
	Rightarrow Sigma TrinaryInfC UnaryInfC alpha backslash begin beta bot bullet cdot colon dagger delta downarrow emptyset end
	eta exists forall gamma geq gg gt hat lambda land langle lbrace lbrack lceil leadsto left leftarrow leftrightarrow leq
	lfloor longrightarrow lor lt mapsto mathbin mathcal mathit mathrel mathsf mbox mid mu multimap nearrow neg neq noLine
	nwarrow odot oplus otimes overline pi rangle rbrace rbrack rceil rfloor rho right sigma sim small supset textbf textcolor
	textrm texttt tilde times to top underline uparrow vdash vdots quad`)

var (
	controlWord = regexp.MustCompile(`\\\\|\\([A-Za-z]+)`)
	// MathJax shows a command in text as it is typed.
	commandInText = regexp.MustCompile(`\\(mbox|text(rm|tt|bf))\{([^$\\{}]|\$(\\.|[^$\\])*\$)*[\\{]`)
	displays      = regexp.MustCompile(`(?m)^\$\$\n(?:[^\n]+\n)+?\$\$\n|^<!-- deriv: [^>\n]* -->\n`)
	tagOrEntity   = regexp.MustCompile(`<[A-Za-z/!?]|&[A-Za-z#]`)
)

func TestMathJaxGetsOnlyWhatItKnows(t *testing.T) {
	for _, path := range slices.Concat(glob(t, "../../testdata/systems/*/valid/*.deriv"), glob(t, "../../testdata/hostile/*.deriv")) {
		text := deriv(t, "render", "--format", "mathjax", path)
		if rest := strings.TrimSpace(displays.ReplaceAllString(text, "")); rest != "" {
			t.Errorf("%s: outside mathematics and comments: %.200s", path, rest)
		}
		for _, word := range controlWord.FindAllStringSubmatch(text, -1) {
			if word[1] != "" && !slices.Contains(mathJaxCommands, word[1]) {
				t.Errorf("%s: MathJax is not known to have %s", path, word[0])
				break
			}
		}
		if found := commandInText.FindString(strings.ReplaceAll(text, "\n\\mbox{$", "\n")); found != "" {
			t.Errorf("%s: a command in text: %s", path, found)
		}
		if found := tagOrEntity.FindString(strings.ReplaceAll(text, "<!-- deriv:", "")); found != "" {
			t.Errorf("%s: HTML would take %s for markup", path, found)
		}
	}
}
