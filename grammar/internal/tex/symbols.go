package tex

import (
	"strings"
	"sync"

	"github.com/deriv/deriv/derivation"
)

// Each line is commands, then what they can mean. The first meaning that the system has is taken.
const symbolTable = `
\vdash \turnstile \fCenter \Vdash \entails \proves = ⊢
\to \rightarrow \textrightarrow \longrightarrow = → ⟶
\supset = ⊃ →
\Rightarrow \implies \Longrightarrow = ⇒ → ⊢
\leftarrow \gets \longleftarrow = ←
\Leftarrow \Longleftarrow \impliedby = ⇐
\leftrightarrow \Leftrightarrow \iff = ↔
\mapsto = ↦ →
\leadsto \rightsquigarrow = ⇝
\land \wedge \bigwedge = ∧
\& = & ∧
\lor \vee \bigvee = ∨
\neg \lnot = ¬
\sim = ¬ ~
\bot \perp = ⊥
\top = ⊤
\forall = ∀
\exists = ∃
\times \ast = × *
\langle \textlangle = ⟨
\rangle \textrangle = ⟩
\lceil = ⌈
\rceil = ⌉
\lfloor = ⌊
\rfloor = ⌋
\llbracket = ⟦
\rrbracket = ⟧
\lbrack = [
\rbrack = ]
\{ \lbrace = {
\} \rbrace = }
\mid \vert \lvert \rvert \textbar \| \Vert = |
\cdot \centerdot = · ×
\bullet = • ∅
\uparrow = ↑
\downarrow = ↓
\Downarrow = ⇓ evalto
\dagger \dag = †
\nearrow = ↗
\nwarrow = ↖
\odot = ⊙
\otimes = ⊗
\oplus = ⊕
\emptyset \varnothing \empty \O \diamond = ∅
\colon \ratio = :
\dblcolon \Colon = ::
\coloneqq \coloneq = :=
\lt \textless = <
\gt \textgreater = >
\le \leq = ≤
\ge \geq = ≥
\in \ni = ∈
\notin = ∉
\neq \ne = ≠
\subseteq \subset = ⊆
\equiv = ≡
\cup = ,
\ldotp = .
\vdots \cdots \ldots \dots \ddots = ⋮
\nabla = ∇
\star = *
\backslash \textbackslash \setminus = \
\textasciicircum = ^
\textasciitilde = ~
\# = #
\% = %
\$ = $
`

var symbols = sync.OnceValue(func() map[string][]string {
	table := map[string][]string{}
	for line := range strings.Lines(strings.TrimSpace(symbolTable)) {
		commands, meanings, _ := strings.Cut(line, " = ")
		for command := range strings.FieldsSeq(commands) {
			table[command] = strings.Fields(meanings)
		}
	}
	return table
})

// letter returns the letter, or other part of a name, that a command is, or "".
func letter(command string) string {
	if other := map[string]string{`\_`: "_", `\textunderscore`: "_", `\ell`: "l", `\ss`: "ß", `\o`: "ø", `\i`: "i"}[command]; other != "" {
		return other
	}
	for _, prefix := range []string{`\`, `\var`, `\up`, `\text`} {
		if name, ok := strings.CutPrefix(command, prefix); ok && derivation.Stem(name) == name && derivation.GreekName(name) != name {
			return derivation.GreekName(name)
		}
	}
	return ""
}

var accents = map[string]string{
	`\hat`: "\u0302", `\widehat`: "\u0302", `\^`: "\u0302", `\tilde`: "\u0303", `\widetilde`: "\u0303", `\~`: "\u0303", `\bar`: "\u0304", `\=`: "\u0304",
	"\\`": "\u0300", `\'`: "\u0301", `\"`: "\u0308", `\v`: "\u030c", `\c`: "\u0327",
	`\dot`: "\u0307", `\ddot`: "\u0308", `\check`: "\u030c", `\vec`: "\u20d7",
}

// A style is a command that changes how a judgment looks and not what it says.
type style uint8

const (
	blank      style = iota + 1 // a space
	sizing                      // nothing
	font                        // its argument is a word
	fontSwitch                  // the rest of its group is
	wrapper                     // its argument stands as it is
	dropOne                     // its first argument goes
	glue                        // a dimension follows
)

var styles = sync.OnceValue(func() map[string]style {
	table := map[string]style{`\ `: blank}
	for s, commands := range map[style]string{
		blank: `\, \; \: \> \quad \qquad \enspace \enskip \thinspace \medspace \thickspace \space \xspace \hfill \hfil \\ \newline \par ~ &`,
		sizing: `$ \( \) \[ \] \! \/ \- \left \right \middle \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr \biggl \biggr \bigm \mleft \mright
			\tiny \scriptsize \footnotesize \small \normalsize \large \Large \LARGE \huge \displaystyle \textstyle \scriptstyle
			\scriptscriptstyle \allowbreak \relax \protect \strut \mathstrut \centering \limits \nolimits \negthinspace \nobreak
			\begingroup \endgroup \unskip \ignorespaces \noindent \boldmath \normalfont \selectfont \expandafter \nonumber`,
		font: `\mathit \mathrm \mathsf \textsubscript \mathtt \mathbf \mathbb \mathfrak \mathnormal \textit \textrm \textsf \texttt \textbf \textsc \textup
			\textsl \textnormal \textmd \text \mbox \hbox \emph \operatorname \lstinline`,
		fontSwitch: `\rm \it \sf \tt \bf \sc \sl \em \itshape \bfseries \sffamily \ttfamily \rmfamily \scshape \upshape`,
		wrapper: `\ensuremath \mathrel \mathbin \mathord \mathop \mathpunct \mathopen \mathclose \mathinner \boldsymbol \bm \pmb \smash
			\mathllap \mathrlap \mathclap \rlap \llap \boxed \fbox \alert \hl \underbrace \overbrace \underline \vcenter`,
		dropOne: `\color \textcolor \colorbox \mathcolor \hspace \vspace \mspace \phantom \hphantom \vphantom \label \ref \eqref \scalebox \raisebox \tag`,
		glue:    `\kern \mkern \hskip \mskip \penalty`,
	} {
		for command := range strings.FieldsSeq(commands) {
			table[command] = s
		}
	}
	return table
})
