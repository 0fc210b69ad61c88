package expand

// Whether TeX is in mathematics decides \ifmmode, and which characters are active.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

type mode struct {
	math bool
	// boxed means that $$ is empty mathematics, and no display.
	boxed bool
}

// These take one argument, which is text.
const textCommands = `\mbox \text \textrm \textit \textsf \texttt \textbf \textsc \textsl \textup \textmd \textnormal \emph \fbox \llap \rlap
	\textsubscript \textsuperscript \intertext \tag`

// These take one argument, which is set as what is around it.
const markingCommands = `\mathit \mathrm \mathsf \mathtt \mathbf \mathbb \mathcal \mathscr \mathfrak \mathnormal \mathds \mathbbm \boldsymbol \bm \pmb
	\hat \widehat \tilde \widetilde \bar \overline \underline \dot \ddot \check \breve \acute \grave \vec \mathring \overrightarrow
	\phantom \hphantom \vphantom \boxed \alert \structure \label \index`

var mathEnvironments = sync.OnceValue(func() map[string]bool {
	return setOf(`math displaymath equation align alignat flalign gather multline eqnarray mathpar mathparpagebreakable dmath IEEEeqnarray`)
})

// In these each cell is a group.
var alignments = sync.OnceValue(func() map[string]bool {
	return setOf(`array tabular tabularx longtable align alignat flalign aligned gather gathered eqnarray split cases matrix`)
})

func addModes(table map[string]*meaning) {
	for setting, names := range map[Setting]string{AsText: textCommands, AsAround: markingCommands} {
		for name := range strings.FieldsSeq(names) {
			table[name] = &meaning{run: func(e *Engine, t Token) {
				e.emit(t.As(Command, name))
				if name == `\tag` {
					e.Take("*")
				}
				e.Overlay()
				e.Enclose(t, setting)
			}}
		}
	}
	for name := range strings.FieldsSeq(`\hbox \vbox \vtop \vcenter`) {
		table[name] = &meaning{run: func(e *Engine, t Token) {
			if e.keyword("to") || e.keyword("spread") {
				e.dimension(t)
			}
			e.Push(e.expandedSolid())
			e.Enclose(t, AsText)
		}}
	}
	for name := range strings.FieldsSeq(`\color \textcolor \mathcolor \colorbox`) {
		table[name] = &meaning{run: func(e *Engine, t Token) {
			e.Overlay()
			e.Optional("[", "]")
			if e.Argument(t); name == `\colorbox` {
				e.Enclose(t, AsText)
			}
		}}
	}
	for _, name := range []string{`\left`, `\right`, `\middle`} {
		table[name] = &meaning{run: func(e *Engine, t Token) { e.delimit(t.As(Command, name)) }}
	}
	table[`\mathchoice`] = &meaning{run: (*Engine).mathChoice}
	for opening, closing := range map[string]string{`\(`: `\)`, `\[`: `\]`} {
		table[opening] = &meaning{run: func(e *Engine, t Token) { e.enterMath(t, opening, closing) }}
		table[closing] = &meaning{run: func(e *Engine, t Token) {
			if !e.leaveThrough(t, mathGroup, opening) {
				e.leaveThrough(t, mathGroup, "$")
			}
		}}
	}
}

// delimit passes on a command and its delimiter. That is the character itself, even if it is active elsewhere in mathematics.
func (e *Engine) delimit(command Token) {
	e.emit(command)
	if delimiter := e.expandedSolid(); delimiter.Kind == Other && len(delimiter.Text) == 1 {
		e.emit(delimiter)
	} else {
		e.Push(delimiter)
	}
}

// Which style is in force is not followed, so the first two choices must agree in all but their sizes.
func (e *Engine) mathChoice(t Token) {
	display, text := e.Argument(t), e.Argument(t)
	e.Argument(t)
	e.Argument(t)
	sizeless := func(list []Token) []Token {
		return slices.DeleteFunc(slices.Clone(list), func(t Token) bool {
			return isDigit(t) || t.Is(".") || t.Kind == Space || strings.HasSuffix(t.Text, "style")
		})
	}
	e.choose(t, quantity{0, slices.EqualFunc(sizeless(display), sizeless(text), same)}, display, text)
}

// enterMath passes on a Shift whose text is the opening delimiter. The Shift that ends it has the closing one.
func (e *Engine) enterMath(t Token, opening, closing string) {
	e.enterGroup(t, group{kind: mathGroup, name: opening, shown: closing})
	e.math = true
	e.emit(t.As(Shift, opening))
}

func (e *Engine) shift(t Token) {
	top := group{}
	if len(e.groups) > 0 {
		top = e.groups[len(e.groups)-1]
	}
	doubled := func() bool {
		next := e.raw()
		if next.Kind != Shift {
			e.Push(next)
		}
		return next.Kind == Shift
	}
	switch {
	case top.kind == mathGroup && top.name != `\[` && (top.name != "$$" || doubled()):
		e.leaveGroup(t)
	case !e.boxed && !e.math && doubled():
		e.enterMath(t, "$$", "$$")
	default:
		e.enterMath(t, "$", "$")
	}
}

// SetMath puts the rest of the current group in mathematics.
func (e *Engine) SetMath() { e.math = true }

func (e *Engine) endCell() {
	if len(e.groups) == 0 {
		return
	}
	top := &e.groups[len(e.groups)-1]
	if alignments()[strings.TrimSuffix(top.shown, "*")] {
		for ; len(top.undo) > 0; top.undo = top.undo[:len(top.undo)-1] {
			top.undo[len(top.undo)-1]()
		}
	}
}

const activeMathCode = 0x8000

// actsAsMacro reports whether a plain character stands for its definition: one
// outside ASCII that has been given one, or one whose \mathcode says so.
func (e *Engine) actsAsMacro(t Token) bool {
	switch {
	case t.Kind != Other && t.Kind != Letter:
		return false
	case t.Text[0] >= utf8.RuneSelf:
		return e.lookup(t.Text) != nil
	}
	return e.math && e.hasMathCodes && e.lookup(t.Text) != nil && e.valueOf(`\mathcode`+strconv.Itoa(int(t.Text[0]))).value == activeMathCode
}

var overlaySpecification = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([-+.,|:@() 0-9]|all|beamer|handout|trans|second|article|presentation|alert|uncover|only|visible)+$`)
})

// Overlay reads one of beamer's specifications of slides, such as <2->, if there is one.
func (e *Engine) Overlay() (string, bool) {
	bracket := e.Peek()
	list, given := e.Optional("<", ">")
	if !given {
		return "", false
	}
	text := e.spelt(bracket, list)
	if !overlaySpecification().MatchString(text) {
		e.Push(bracket.Characters(">")...)
		e.Push(list...)
		e.Push(bracket)
		return "", false
	}
	return text, true
}
