package tex

// mathpartir and proof.sty write the premises inside their inference. They are
// read straight off the stream, so a deep tree is not copied at each level.

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

func (r *reader) nested(command token, depth int) *tree {
	t := &tree{at: command, bar: command.text != `\deduce`, dots: command.text == `\deduce`}
	if !r.deeper(depth, command) {
		return t
	}
	proofSty := command.text == `\deduce` || command.text == `\infer` && !r.inferIsMathpartirs()
	starred := r.take("*")
	_ = r.take("=") || r.take("-") // a double or a dashed line
	options, _ := r.option()
	options = r.expanded(options, r.stream)
	switch {
	case proofSty && starred:
		t.dots = true
	case !proofSty && (starred || strings.Contains(spelling(options), "=")):
		t.labels = keyed(options, r.stream, "right", "left", "lab")
	case !t.dots:
		t.labels = [][]token{options}
	}
	if proofSty {
		t.judgment = r.expanded(r.argument(), r.stream)
		t.premises = r.premises(depth)
		return t
	}
	t.premises = r.premises(depth)
	t.judgment = r.expanded(r.argument(), r.stream)
	if command.text == `\inference` {
		label, _ := r.option()
		t.labels = append(t.labels, r.expanded(label, r.stream))
	}
	return t
}

var mathpartirSigns = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\\infer\*?\s*(\[[^\]]*\]\s*)?\{\s*(\}|\\infer)|\\infer\*\s*\[\s*(?i:right|left|lab)\s*=|\\begin\{mathpar\}`)
})

// inferIsMathpartirs tells mathpartir's \infer, which takes its premises first,
// from proof.sty's. A chapter of a book loads no package, so then its use decides.
func (r *reader) inferIsMathpartirs() bool {
	if slices.ContainsFunc(r.packages, func(name string) bool { return name == "proof" || name == "proof-dashed" }) {
		return false
	}
	return slices.Contains(r.packages, "mathpartir") || r.looksMathpartir()
}

var (
	separators = []string{`\\`, "&", `\and`, `\cr`}
	gaps       = []string{`\quad`, `\qquad`, `\hspace`, `\hfill`}
	stackings  = []string{"array", "tabular", "gathered", "aligned", "matrix"}
)

// premises reads a group of premises, each a judgment or a tree.
func (r *reader) premises(depth int) []*tree {
	if !r.take("{") {
		r.push(slices.Concat(r.argument(), []token{{text: "}"}})...)
	}
	var trees []*tree
	var judgment []token
	// hidden counts the groups that hide separators. One that holds a tree does not.
	braces, hidden, turnstile := 0, 0, false
	flush := func() {
		if len(judgment) > 0 {
			trees = append(trees, &tree{at: judgment[0], judgment: judgment})
		}
		judgment, turnstile = nil, false
	}
	for t := r.next(); t.text != "" && (t.text != "}" || braces > 0); t = r.next() {
		protected := t.text == noExpand
		if protected {
			t = r.next()
		}
		switch {
		case t.directive() || t.text == " " && len(judgment) == 0:
		case !protected && t.command() && (r.define(t, r.stream) || r.expand(t.text, t, r.stream)):
		case treeCommands[t.text] == nesting:
			flush()
			trees, hidden = append(trees, r.nested(t, depth+1)), 0
		case hidden == 0 && (slices.Contains(separators, t.text) || turnstile && slices.Contains(gaps, t.text)):
			if flush(); t.text == `\hspace` {
				r.take("*")
				r.argument()
			} else if t.text == `\\` {
				r.dimension()
			}
		case t.text == `\begin` || t.text == `\end`:
			name := r.argument()
			if !slices.Contains(stackings, spelling(name)) {
				judgment = slices.Concat(judgment, []token{t, {"{", t.start, t.end}}, name, []token{{"}", t.start, t.end}})
				hidden = max(0, hidden+map[string]int{`\begin`: 1, `\end`: -1}[t.text])
			} else if t.text == `\begin` && (spelling(name) == "array" || spelling(name) == "tabular") {
				r.option()
				r.argument()
			}
		default:
			step := map[string]int{"{": 1, "}": -1}[t.text]
			braces, hidden = braces+step, max(0, hidden+step)
			judgment, turnstile = append(judgment, t), turnstile || t.text == `\vdash` || t.text == "⊢"
			r.spend(1, t)
		}
	}
	flush()
	return trees
}

// dimension passes over the [2ex] after a line break, but not over a judgment that begins with [.
func (r *reader) dimension() {
	if option, given := r.option(); given && !strings.ContainsAny(spelling(option[:min(1, len(option))]), "0123456789.-") {
		r.push(slices.Concat([]token{{text: "["}}, option, []token{{text: "]"}})...)
	}
}
