package tex

// A drawn tree has things that a derivation does not: empty axioms, lines that
// only group, dots, side conditions among the premises, and names for subtrees
// that are drawn elsewhere. They are resolved as the tree is written out.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/outline"
	"github.com/deriv/deriv/grammar/internal/transcript"
)

// A draft is a step with its judgment in the system's notation.
type draft struct {
	*tree
	pieces   []piece
	text     string
	fault    *fault
	premises []*draft
	open     bool
}

func (r *reader) put(pieces []piece) derivation.Span {
	start := r.out.Len()
	for _, p := range pieces {
		r.out.Put(p.text, p.span())
	}
	return derivation.Span{Start: start, End: r.out.Len()}
}

func (r *reader) write(t *tree) {
	if r.passed != "" {
		return
	}
	start := r.out.Len()
	proof := &derivation.Proof{Span: derivation.Span{Start: start, End: start}}
	if r.label != nil {
		r.out.Put(strings.TrimSuffix(unescape(transcript.Fold(r.label.text)), ":")+":", r.label.span())
		if label := r.entry(start); label != nil {
			proof = label
		}
		r.label = nil
	}
	letters := map[string]bool{}
	r.dialect.findLetters(t, letters)
	root := r.draft(t, letters, 0)
	if root.text == "" && root.fault == nil && len(root.premises) == 1 {
		root = root.premises[0]
	}
	proof.Root = r.step(root)
	r.Entries = append(r.Entries, derivation.Entry{Proof: proof, Span: derivation.Span{Start: start, End: proof.Root.End}})
}

var (
	// What stands for a derivation that is not shown: dots, or a name such as D₁ or Π.
	elision = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\(?(?:[⋮….]+|[⋮….]*[𝒟ΠπΣ∇*†][0-9_']*[⋮….]*)\)?$`)
	})
	subtreeName   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^𝒟([0-9]+)$`) })
	sideCondition = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^⊢]*[∈∉≠=⊆][^⊢]*$`) })
)

func (d *draft) elided() bool { return elision().MatchString(d.text) }

func (r *reader) draft(t *tree, letters map[string]bool, depth int) *draft {
	d := &draft{tree: t, open: t.dots}
	if !r.deeper(depth, t.at) {
		return d
	}
	judgment, premises := t.judgment, t.premises
	if above, below, stacked := overset(judgment, r.stream); stacked && !t.bar && len(premises) == 0 {
		judgment, premises = below, []*tree{{at: t.at, judgment: above}}
	}
	d.pieces, d.fault = r.dialect.judgment(judgment, r.stream, letters)
	d.text = strings.ReplaceAll(textOf(d.pieces), " ", "")
	for _, p := range premises {
		premise := r.draft(p, letters, depth+1)
		switch leaf := len(premise.premises) == 0 && !premise.bar; {
		case premise.fault != nil || len(premise.complaints) > 0:
			d.premises = append(d.premises, premise)
		case premise.text == "":
			d.premises, d.open = append(d.premises, premise.premises...), d.open || premise.open
		case leaf && r.dialect.spells("⊢") && sideCondition().MatchString(premise.text) && !strings.Contains(premise.text, "|-"):
			r.complain(premise.pieces[0].token, derivation.Note, "side-condition-skipped", "this is taken for a side condition, and is not read; the rule's own are checked")
		default:
			d.premises = append(d.premises, premise)
		}
	}
	return r.resolveElision(d, letters, depth)
}

// resolveElision grafts a subtree in for its name, and makes a step under dots an open one.
func (r *reader) resolveElision(d *draft, letters map[string]bool, depth int) *draft {
	if m := subtreeName().FindStringSubmatch(d.text); m != nil && r.subtrees[m[1]] != nil && len(d.premises) == 0 {
		t := r.subtrees[m[1]]
		delete(r.subtrees, m[1])
		r.dialect.findLetters(t, letters)
		return r.draft(t, letters, depth+1)
	}
	if len(d.premises) != 1 || d.text == "" {
		return d
	}
	switch above := d.premises[0]; {
	case above.elided() && (!d.bar || r.dialect.label(d.labels, r.stream).text == ""):
		d.premises, d.open = above.premises, true
	case !d.bar && !d.dots && above.text == d.text && d.fault == nil:
		return above
	}
	return d
}

// overset recognises \overset{above}{below}, with nothing else but braces.
func overset(list []token, parent *stream) (above, below []token, ok bool) {
	at := slices.IndexFunc(list, func(t token) bool { return t.text != "{" && t.text != " " })
	if at < 0 || list[at].text != `\overset` && list[at].text != `\stackrel` {
		return nil, nil, false
	}
	s := parent.over(list[at+1:])
	above, below = s.argument(), s.argument()
	return above, below, strings.Trim(spelling(s.back), "}") == ""
}

func (r *reader) step(d *draft) *derivation.Step {
	if r.steps++; r.steps > outline.MaxSteps {
		r.refuse(d.at, "this file passes the limit of "+strconv.Itoa(outline.MaxSteps)+" steps")
	}
	pieces, label := d.pieces, r.dialect.label(d.labels, r.stream)
	if d.elided() || len(pieces) == 0 {
		pieces, d.open = []piece{{token: token{"?", d.at.start, d.at.end}}}, true
	}
	s := &derivation.Step{Span: r.put(pieces)}
	r.out.Put(" ", d.at.span())
	s.RuleSpan = s.Span
	switch lemma, cites := strings.CutPrefix(label.text, "lemma "); {
	case d.open || label.text == "?":
	case label.text == "":
		s.Unlabelled, s.Assumed = true, !d.bar && len(d.premises) == 0
	case cites:
		s.Lemma, s.RuleSpan = lemma, r.put([]piece{{token: label}})
	default:
		s.Rule, s.RuleSpan = label.text, r.put([]piece{{token: label}})
	}
	if d.fault != nil {
		s.Broken = true
		r.complainOf(s, d.fault.at, d.fault.message)
	}
	for _, message := range d.complaints {
		s.Broken = true
		r.complainOf(s, d.at, message)
	}
	for _, p := range d.premises {
		s.Premises = append(s.Premises, r.step(p))
	}
	r.out.Put("\n", d.at.span())
	s.End = r.out.Len()
	return s
}

func (r *reader) complainOf(s *derivation.Step, at token, message string) {
	r.complain(at, derivation.Error, "syntax", message)
	r.Faults[len(r.Faults)-1] = r.Faults[len(r.Faults)-1].In(s)
}
