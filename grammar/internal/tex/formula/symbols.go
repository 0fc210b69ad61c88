package formula

import (
	_ "embed" // for symbols.txt
	"strings"
	"sync"
	"unicode"
)

//go:embed symbols.txt
var symbolTable string

// glyphs gives the character that the page shows for a command.
var glyphs = sync.OnceValue(func() map[string]string {
	table := map[string]string{}
	for line := range strings.Lines(symbolTable) {
		fields := strings.Fields(line)
		if fields[1][0] != '\\' {
			continue // a comment
		}
		for _, command := range fields[1:] {
			table[command] = fields[0]
		}
	}
	return table
})

// customary has commands that LaTeX lacks, but that mean one thing wherever authors define them.
var customary = map[string]string{`\turnstile`: "⊢", `\entails`: "⊢", `\proves`: "⊢", `\fCenter`: "⊢"}

func glyph(command string) string {
	if g := glyphs()[command]; g != "" {
		return g
	}
	return customary[command]
}

// synonyms has what a sign may stand for in a system that lacks it. The first that the system has is taken.
var synonyms = map[string][]string{
	"⊩": {"⊢"}, "⊃": {"→"}, "⟶": {"→"}, "→": {"⟶"}, "⇒": {"→"}, "⟹": {"⇒", "→"}, "⟵": {"←"}, "⟸": {"⇐"},
	"⟷": {"↔"}, "⇔": {"↔"}, "⟺": {"↔"}, "↦": {"→"}, "⋀": {"∧"}, "&": {"∧"}, "⋁": {"∨"}, "∼": {"¬", "~"},
	"×": {"*"}, "*": {"×"}, "⋆": {"*"}, "·": {"×"}, "‖": {"|"}, "⇓": {"evalto"},
}

// numberSets has the words for which a system may have a letter that names a type.
var numberSets = map[string][]string{"ℕ": {"Nat", "nat"}, "𝔹": {"Bool", "bool"}, "ℤ": {"int", "Int"}}

// variants has letters that are other shapes of one. Each is that letter, in a tree that does not have both.
var variants = map[string]string{"ϕ": "φ", "ϵ": "ε", "ϑ": "θ", "ϰ": "κ", "ϖ": "π", "ϱ": "ρ", "ς": "σ", "ℓ": "l"}

// accents gives the combining mark that makes a letter another name.
var accents = map[string]string{
	`\hat`: "\u0302", `\widehat`: "\u0302", `\^`: "\u0302", `\tilde`: "\u0303", `\widetilde`: "\u0303", `\~`: "\u0303",
	`\bar`: "\u0304", `\=`: "\u0304", `\overline`: "\u0305", `\underline`: "\u0332", `\grave`: "\u0300", "\\`": "\u0300",
	`\acute`: "\u0301", `\'`: "\u0301", `\ddot`: "\u0308", `\"`: "\u0308", `\check`: "\u030c", `\v`: "\u030c", `\c`: "\u0327",
	`\dot`: "\u0307", `\breve`: "\u0306", `\mathring`: "\u030a", `\vec`: "\u20d7", `\overrightarrow`: "\u20d7",
}

// An alphabet is one of Unicode's for mathematics. Some of its letters were in Unicode before it.
type alphabet struct {
	capitals, digits rune
	earlier          string // each Latin letter, then the one that stands for it
	mark             string
}

var (
	script       = &alphabet{capitals: '𝒜', earlier: "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"}
	roundhand    = &alphabet{capitals: '𝒜', earlier: script.earlier, mark: "\ufe01"}
	fraktur      = &alphabet{capitals: '𝔄', earlier: "CℭHℌIℑRℜZℨ"}
	doubleStruck = &alphabet{capitals: '𝔸', digits: '𝟘', earlier: "CℂHℍNℕPℙQℚRℝZℤ"}
	alphabets    = map[string]*alphabet{
		`\mathcal`: script, `\mathscr`: roundhand, `\mathfrak`: fraktur, `\mathbb`: doubleStruck, `\mathds`: doubleStruck, `\mathbbm`: doubleStruck,
		`\Bbb`: doubleStruck, `\frak`: fraktur,
	}
)

func (a *alphabet) letter(r rune) string {
	if _, after, found := strings.Cut(a.earlier, string(r)); found && r < unicode.MaxASCII {
		return string([]rune(after)[0]) + a.mark
	}
	switch {
	case 'A' <= r && r <= 'Z':
		return string(a.capitals+r-'A') + a.mark
	case 'a' <= r && r <= 'z':
		return string(a.capitals+26+r-'a') + a.mark
	case '0' <= r && r <= '9' && a.digits != 0:
		return string(a.digits + r - '0')
	}
	return string(r)
}

// inAlphabet reports whether a character that was typed as it is belongs to one of the alphabets.
func inAlphabet(r rune) bool { return '𝒜' <= r && r <= '𝖟' || '𝟘' <= r && r <= '𝟡' }

// operatorNames are commands that print their own names, as \sin does.
const operatorNames = `\arccos \arcsin \arctan \arg \cos \cosh \cot \coth \csc \deg \det \dim \exp \gcd \hom \inf \ker \lg \lim \liminf \limsup
	\ln \log \max \min \Pr \sec \sin \sinh \sup \tan \tanh`

// nameless are standard symbols for which Unicode has no character.
const nameless = `\nleqq \ngeqq \nsubseteqq \nsupseteqq \bracevert \mapstochar \lhook \rhook \braceld \bracerd \bracelu \braceru \relbar \Relbar \joinrel
	\shortleftarrow \shortrightarrow \shortuparrow \shortdownarrow \Yup \Ydown \Yleft \Yright \varcurlyvee \varcurlywedge \minuso \baro \bbslash \moo
	\varotimes \varoast \varobar \varodot \varoslash \varobslash \varocircle \varoplus \varominus \boxast \boxbar \boxslash \boxbslash \boxcircle \boxbox
	\boxempty \merge \vartimes \fatslash \fatbslash \inplus \niplus \nplus \subsetplus \supsetplus \subsetpluseq \supsetpluseq \llfloor \rrfloor \llceil
	\rrceil \arrownot \Arrownot \longarrownot \Longarrownot \Mapstochar \mapsfromchar \Mapsfromchar \leftrightarroweq \leftslice \rightslice
	\varolessthan \varogreaterthan \varovee \varowedge \talloblong \obslash \ocircle \ovee \owedge \oblong \varbigcirc \trianglelefteqslant
	\trianglerighteqslant \ntrianglelefteqslant \ntrianglerighteqslant \ssearrow \sswarrow \nnearrow \nnwarrow \curlyveedownarrow \curlyveeuparrow
	\curlywedgedownarrow \curlywedgeuparrow \bigcurlyvee \bigcurlywedge \bigbox \bigparallel \biginterleave \bignplus \varcopyright
	\varbigtriangleup \varbigtriangledown`

// structures are standard commands that arrange mathematics in a way that no plain notation has.
const structures = `\frac \dfrac \tfrac \cfrac \genfrac \over \binom \choose \sqrt \overset \underset \stackrel \underbrace \overbrace \overleftarrow
	\xrightarrow \xleftarrow \xRightarrow \xmapsto \pmod \bmod \mod \cancel \sout \uline \uwave \boxed \fbox \footnote \usebox \hline \hrule \vrule \rule
	\includegraphics \not \ding \tag \ref \eqref \cref \Cref \autoref \cite`

// A style is a command that changes how mathematics looks, and not what it says.
type style uint8

const (
	nothing    style = iota + 1 // it sets nothing itself
	font                        // its argument is a word
	fontSwitch                  // the rest of its group is
	invisible                   // its argument is not shown
)

// styles and gaps are all that is ever dropped, besides colours and dimensions. docs/reference/documents.md lists them.
var styles = sync.OnceValue(func() map[string]style {
	table := map[string]style{}
	for s, commands := range map[style]string{
		nothing: `\! \/ \- \@ \negthinspace \negmedspace \negthickspace \allowbreak \nobreak \nolinebreak \strut \mathstrut \unskip \ignorespaces
			\leavevmode \noindent \centering \nonumber \notag \qedhere \hva \pause \null \limits \nolimits \selectfont \normalcolor \boldmath \unboldmath \nonscript
			\left \right \middle \mleft \mright \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr \biggl \biggr \Biggl \Biggr \bigm \Bigm \biggm \Biggm
			\tiny \scriptsize \footnotesize \small \normalsize \large \Large \LARGE \huge \Huge \displaystyle \textstyle \scriptstyle \scriptscriptstyle
			\mathrel \mathbin \mathord \mathop \mathpunct \mathopen \mathclose \mathinner \mathllap \mathrlap \mathclap \substack \shortstack
			\boldsymbol \bm \pmb \alert \structure \hl`,
		font: `\mathit \mathrm \mathsf \mathtt \mathbf \mathnormal \textit \textrm \textsf \texttt \textbf \textsc \textup \textsl \textnormal \textmd
			\text \mbox \emph \llap \rlap \clap`,
		fontSwitch: `\rm \it \sf \tt \bf \sc \sl \em \itshape \bfseries \sffamily \ttfamily \rmfamily \scshape \upshape \slshape \mdseries \normalfont`,
		invisible:  `\phantom \hphantom \vphantom \label \index`,
	} {
		for command := range strings.FieldsSeq(commands) {
			table[command] = s
		}
	}
	return table
})

// Wide is the width of a gap that parts things, and does not just space them.
const Wide = 4

// gaps gives the width of each space, in thin spaces or so.
var gaps = map[string]int{
	" ": 0, `\xspace`: 0, `\,`: 1, `\thinspace`: 1, `\:`: 1, `\>`: 1, `\medspace`: 1, `\;`: 2, `\thickspace`: 2, `\ `: 2, "~": 2, `\nobreakspace`: 2,
	`\enspace`: 3, `\enskip`: 3, `\quad`: 6, `\qquad`: 12, `\hfil`: 12, `\hfill`: 12, `\hss`: 0, `\andalso`: 12,
	`\\`: 24, `\and`: 24, `\newline`: 24, `\cr`: 24, `\par`: 24, `\atop`: 24,
}

// stackings are the environments that only break mathematics into lines.
var stackings = []string{"array", "tabular", "gathered", "aligned", "split", "multlined", "matrix", "smallmatrix", "center", "math"}

var otherStandard = sync.OnceValue(func() map[string]string {
	table := map[string]string{}
	for _, commands := range []string{operatorNames, nameless, structures} {
		for command := range strings.FieldsSeq(commands) {
			table[command] = commands
		}
	}
	return table
})

// Standard reports whether a command is one of LaTeX's symbols, accents or styles.
func Standard(command string) bool {
	_, gap := gaps[command]
	return gap || glyphs()[command] != "" || styles()[command] != 0 || accents[command] != "" || alphabets[command] != nil ||
		otherStandard()[command] != "" || command == `\cal` || command == `\textsubscript` || command == `\textsuperscript`
}
