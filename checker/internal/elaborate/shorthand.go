package elaborate

// An author may name a context in the text, put dots for its entries, or draw a
// subtree elsewhere. Each is spelt out only if that makes more of the tree right.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// follows reports whether some rule that a step may mean gives it.
func (e *elaborator) follows(s *derivation.Step) bool {
	return readable(s) && slices.ContainsFunc(e.candidates(s), func(r *derivation.Rule) bool { return e.kernel.Check(r, s.Judgment, s.Given()) })
}

// unproved counts the steps of the current tree that no rule gives.
func (e *elaborator) unproved() int {
	n := 0
	for s := range e.proof.Root.All() {
		if !e.follows(s) {
			n++
		}
	}
	return n
}

// expandMentions puts what the text says of a name such as Γ in its place: the last mention before the tree, or else the first after it.
func (e *elaborator) expandMentions() {
	steps := e.proof.Root.List()
	if len(e.doc.Mentions) == 0 || !slices.ContainsFunc(steps, func(s *derivation.Step) bool { return e.schematic(s.Judgment) != "" }) {
		return
	}
	written := make([]*derivation.Term, len(steps))
	for i, s := range steps {
		written[i] = s.Judgment
	}
	apply := func(x *expansion) {
		for i, s := range steps {
			s.Judgment = x.of(written[i], 0)
		}
	}
	var best *expansion
	least := e.unproved()
	for _, later := range []bool{false, true} {
		if least == 0 {
			break
		}
		x := &expansion{elaborator: e, proof: e.proof, later: later, bodies: map[string]*derivation.Term{}}
		if apply(x); e.unproved() < least {
			best, least = x, e.unproved()
		}
	}
	apply(best)
	e.expansions[e.proof], e.Spelt[e.proof] = best, best != nil
}

// An expansion is a choice among the mentions of each name. A nil one expands nothing.
type expansion struct {
	*elaborator
	proof *derivation.Proof
	later bool
	// closed means that no mention is looked for.
	closed bool
	bodies map[string]*derivation.Term
}

// Mentions may rest on one another to this depth.
const deepestMention = 12

func (x *expansion) of(t *derivation.Term, depth int) *derivation.Term {
	if x == nil || t == nil {
		return t
	}
	if t.Kind != derivation.Schematic {
		return x.work.Map(t, func(a *derivation.Term) *derivation.Term { return x.of(a, depth) })
	}
	if _, known := x.bodies[t.Name]; !known && !x.closed && depth < deepestMention {
		x.bodies[t.Name] = nil // within its own body, the name stays
		x.bodies[t.Name] = x.of(x.body(t), depth+1)
	}
	if body := x.bodies[t.Name]; body != nil && body.Sort == t.Sort && body.Size() <= derivation.MaxSize/deepestMention {
		return body
	}
	return t
}

func (x *expansion) body(name *derivation.Term) *derivation.Term {
	var before, after *derivation.Mention
	x.work.Spend(len(x.doc.Mentions))
	for i, m := range x.doc.Mentions {
		switch {
		case m.Name != name.Name:
		case m.Body.Start < x.proof.Start:
			before = &x.doc.Mentions[i]
		case after == nil:
			after = &x.doc.Mentions[i]
		}
	}
	if before == nil || x.later && after != nil {
		before = after
	}
	if before == nil {
		return nil
	}
	body, _ := x.doc.Phrase(x.work, x.proof, name.Sort, x.text(before.Body)) // what is no context is not about this tree
	return body
}

// fillGaps reads dots in a premise's context, or a name that neither the root nor the text explains, as
// the entries that the step's rule would put there. It does so wherever that makes the step right.
func (e *elaborator) fillGaps() {
	root, meanings := e.proof.Root.Judgment, &expansion{elaborator: e, proof: e.proof, bodies: map[string]*derivation.Term{}, closed: true}
	if !root.Hypothetical() {
		return
	}
	gap := func(entry *derivation.Term) bool {
		return entry.Kind == derivation.Unknown || entry.Kind == derivation.Schematic && e.work.Lookup(root.Args[0], entry) == nil
	}
	for s := range e.proof.Root.All() {
		for _, p := range s.Premises {
			if len(meanings.bodies) > 0 {
				p.Judgment = meanings.of(p.Judgment, 0)
			}
		}
		written := s.Given()
		gapped := func(j *derivation.Term) bool { return hasGap(j, gap) }
		if !readable(s) || !s.Judgment.Hypothetical() || gapped(s.Judgment) || slices.Contains(written, nil) || !slices.ContainsFunc(written, gapped) || e.follows(s) {
			continue
		}
		e.fillPremises(s, gap)
		if !e.follows(s) {
			for i, p := range s.Premises {
				p.Judgment = written[i]
			}
			continue
		}
		e.Spelt[e.proof] = true
		for i, p := range s.Premises {
			if gapped(written[i]) {
				meanings.learn(written[i].Args[0], p.Judgment.Args[0], gap)
			}
		}
	}
	if e.expansions[e.proof] == nil {
		e.expansions[e.proof] = meanings
	}
}

// fillPremises gives each premise that has a gap the context that the step's rule would, if it shows no other entry.
func (e *elaborator) fillPremises(s *derivation.Step, gap func(entry *derivation.Term) bool) {
	written := s.Given()
	adds := e.additions(s)
	for i, p := range s.Premises {
		if adds == nil || !hasGap(written[i], gap) {
			continue
		}
		whole := e.under(written[i], append([]*derivation.Term{s.Judgment.Args[0]}, adds[i]...)...)
		if shown := slices.DeleteFunc(slices.Clone(written[i].Args[0].Args), gap); !slices.ContainsFunc(shown, e.absentFrom(whole.Args[0])) {
			p.Judgment = whole
		}
	}
}

func (e *elaborator) absentFrom(context *derivation.Term) func(*derivation.Term) bool {
	index := e.work.Index(context)
	return func(entry *derivation.Term) bool { return !index.Has(entry) }
}

// learn notes what a name stood for in a context that has been filled in.
func (x *expansion) learn(written, whole *derivation.Term, gap func(*derivation.Term) bool) {
	if name := written.Args[slices.IndexFunc(written.Args, gap)]; name.Kind == derivation.Schematic {
		unwritten := x.absentFrom(written)
		x.bodies[name.Name] = x.work.Collect(whole.Sort, slices.DeleteFunc(slices.Clone(whole.Args), func(entry *derivation.Term) bool { return !unwritten(entry) })...)
	}
}

// additions returns, for each premise of a step, the entries that a rule which fits it would add to the context. It is nil if none fits.
func (e *elaborator) additions(s *derivation.Step) [][]*derivation.Term {
	stripped := func(s *derivation.Step) *node { return &node{step: &derivation.Step{Judgment: e.under(s.Judgment)}} }
	var premises []*node
	for _, p := range s.Premises {
		if premises = append(premises, stripped(p)); premises[len(premises)-1].step.Judgment.Open() {
			return nil
		}
	}
	if f := (&bareTree{elaborator: e}).bestFit(stripped(s), premises, e.candidates(s)); f != nil {
		return f.adds
	}
	return nil
}

// A name is tried for the conclusions of so many trees on each side, and a step may have so many names as premises.
const nearestTrees, mostNamed = 8, 3

// fillNames gives each premise that is only the name of a derivation the conclusion of a nearby tree, if that makes its step right.
func (e *elaborator) fillNames(near []*derivation.Proof) {
	for s := range e.proof.Root.All() {
		named := slices.DeleteFunc(slices.Clone(s.Premises), func(p *derivation.Step) bool {
			return !p.Drawing.Named || p.Judgment == nil || p.Judgment.Kind != derivation.Unknown || len(p.Premises) > 0
		})
		if len(named) > 0 && len(named) <= mostNamed && !isOpen(s) && e.tryNames(s, named, near) {
			e.Spelt[e.proof] = true
		}
	}
}

func (e *elaborator) tryNames(s *derivation.Step, named []*derivation.Step, near []*derivation.Proof) bool {
	if len(named) == 0 {
		return e.follows(s)
	}
	unknown := named[0].Judgment
	for _, other := range near {
		if other == e.proof || other.System != e.proof.System || !readable(other.Root) {
			continue
		}
		if named[0].Judgment = other.Root.Judgment; e.tryNames(s, named[1:], near) {
			return true
		}
	}
	named[0].Judgment = unknown
	return false
}

// So many trees with one conclusion may stand for an open leaf.
const mostCited = 20

// findElsewhere notes, for each open leaf, the other trees that conclude its judgment.
func (e *elaborator) findElsewhere(proofs []*derivation.Proof) {
	byConclusion := map[uint64][]*derivation.Proof{}
	for _, p := range proofs {
		if readable(p.Root) && len(byConclusion[p.Root.Judgment.Hash()]) < mostCited*mostCited {
			byConclusion[p.Root.Judgment.Hash()] = append(byConclusion[p.Root.Judgment.Hash()], p)
		}
	}
	for _, p := range proofs {
		for s := range p.Root.All() {
			if !drawn(p) || s == p.Root || !readable(s) || len(s.Premises) > 0 || s.Rule != "" || s.Lemma != "" {
				continue
			}
			for _, other := range byConclusion[s.Judgment.Hash()] {
				if other != p && other.System == p.System && len(e.Elsewhere[s]) < mostCited && e.work.Equal(other.Root.Judgment, s.Judgment) {
					e.Elsewhere[s] = append(e.Elsewhere[s], other)
				}
			}
		}
	}
}

func hasGap(j *derivation.Term, gap func(entry *derivation.Term) bool) bool {
	return j.Hypothetical() && slices.ContainsFunc(j.Args[0].Args, gap)
}
