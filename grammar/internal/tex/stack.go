package tex

// bussproofs and ebproof write a tree in postfix: an axiom pushes a tree, and an
// inference pops its premises.

import (
	"slices"
	"strconv"
	"strings"
)

type commandKind uint8

const (
	axiom commandKind = iota + 1
	inference
	labelling
	lineStyle
	opening
	closing
	counted  // ebproof's \infer, which says how many premises it has
	ellipsis // ebproof's
	nesting  // written with its premises inside it
)

var arities = map[string]int{
	`\UnaryInf`: 1, `\BinaryInf`: 2, `\TrinaryInf`: 3, `\QuaternaryInf`: 4, `\QuinaryInf`: 5, `\UI`: 1, `\BI`: 2, `\TI`: 3, `\QI`: 4,
}

var treeCommands = func() map[string]commandKind {
	kinds := map[string]commandKind{}
	for kind, names := range map[commandKind]string{
		axiom: `\Axiom \AxiomC \AX \AXC \hypo \Hypo`, labelling: `\RightLabel \LeftLabel \RL \LL`,
		lineStyle: `\noLine \alwaysNoLine \alwaysSingleLine \singleLine`, opening: `\begin{prooftree} \begin{prooftree*}`,
		closing: `\DisplayProof \DP \end{prooftree} \end{prooftree*}`, counted: `\Infer`, ellipsis: `\ellipsis \Ellipsis`,
		nesting: `\infer \inferrule \deduce \inference`,
	} {
		for name := range strings.FieldsSeq(names) {
			kinds[name] = kind
		}
	}
	for name := range arities {
		kinds[name], kinds[name+"C"] = inference, inference
	}
	return kinds
}()

// kind tells ebproof's \infer from the others by the number after it.
func (r *reader) kind(t token) commandKind {
	if t.text != `\infer` || !r.inEnviron && len(r.stack) == 0 {
		return treeCommands[t.text]
	}
	first := r.solid()
	ahead := []token{first}
	if first.text == "[" {
		ahead = slices.Concat(ahead, r.until("]"), []token{{text: "]"}, r.solid()})
	}
	number := ahead[len(ahead)-1].text
	if number == "{" {
		ahead = append(ahead, r.next(), r.next())
		if number = ahead[len(ahead)-2].text; strings.Trim(ahead[len(ahead)-1].text, "}0123456789") != "" {
			number = ""
		}
	}
	r.push(ahead...)
	if _, err := strconv.Atoi(number); err == nil {
		return counted
	}
	return nesting
}

// contents reads a judgment in braces or, as after \Axiom, between dollars.
func (r *reader) contents() []token {
	if r.take("$") {
		return r.expanded(r.until("$"), r.stream)
	}
	return r.expanded(r.argument(), r.stream)
}

func (r *reader) stacking(t token, kind commandKind) {
	switch kind {
	case axiom:
		r.option()
		r.stack = append(r.stack, &tree{at: t, judgment: r.contents()})
	case labelling:
		r.labels = append(r.labels, r.expanded(r.argument(), r.stream))
	case lineStyle:
		if r.noLine = strings.HasSuffix(t.text, "oLine"); strings.HasPrefix(t.text, `\always`) {
			r.noLines = r.noLine
		}
	case opening:
		r.finishStack()
		r.inEnviron = true
	case closing:
		r.finishStack()
	case inference:
		r.infer(&tree{at: t, judgment: r.contents(), bar: !r.noLine}, arities[strings.TrimSuffix(t.text, "C")])
	case ellipsis:
		r.argument()
		r.infer(&tree{at: t, judgment: r.contents(), dots: true}, 1)
	default:
		style, _ := r.option()
		n, _ := strconv.Atoi(spelling(r.argument()))
		label, _ := r.option()
		r.labels = append(keyed(r.expanded(style, r.stream), r.stream, "rightlabel", "leftlabel"), r.expanded(label, r.stream))
		r.infer(&tree{at: t, judgment: r.contents(), bar: !strings.Contains(spelling(style), "norule")}, max(n, 0))
	}
}

func (r *reader) infer(t *tree, arity int) {
	if arity > len(r.stack) {
		t.complaints = append(t.complaints, t.at.text+" takes "+strconv.Itoa(arity)+" from the trees before it, but there are "+strconv.Itoa(len(r.stack)))
		arity = len(r.stack)
	}
	rest := len(r.stack) - arity
	t.premises, t.labels = slices.Clone(r.stack[rest:]), r.labels
	for _, p := range t.premises {
		t.depth = max(t.depth, p.depth+1)
	}
	r.deeper(t.depth, t.at)
	r.stack, r.labels, r.noLine = append(r.stack[:rest], t), nil, r.noLines
}

// finishStack ends a tree. Anything else that is left on the stack is a fault of it.
func (r *reader) finishStack() {
	if n := len(r.stack); n > 0 {
		t := r.stack[n-1]
		if n > 1 {
			t.complaints = append(t.complaints, "this tree ends with "+strconv.Itoa(n-1)+" more on the stack that no inference takes")
		}
		r.finish(t)
	}
	r.stack, r.labels, r.noLine, r.inEnviron = nil, nil, r.noLines, false
}

// keyed returns the values of some keys in a list such as right=Ax, width=3em.
func keyed(options []token, parent *stream, keys ...string) [][]token {
	var values [][]token
	for s := parent.over(options); len(s.back) > 0 && s.passed == ""; s.take("}") {
		pair := parent.over(s.until(","))
		if key := strings.ToLower(spelling(pair.until("="))); slices.Contains(keys, key) {
			values = append(values, pair.until(""))
		}
	}
	return values
}
