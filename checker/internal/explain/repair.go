package explain

// A refused step is tried again with small edits. An edit that makes it check is
// carried on to each neighbouring step that needs it too. Of the repairs that
// result, the best leaves no right step wrong and mends the most wrong ones: the
// line that it changes is the one at fault, and the steps that it mends have one cause.

import (
	"cmp"
	"maps"
	"slices"

	"github.com/deriv/deriv/derivation"
)

// The search for repairs may take so much work for a file, and so much of that for one step.
const (
	RepairWork     = 20_000_000
	stepRepairWork = 3_000_000
)

// A revision gives some steps new judgments.
type revision map[*derivation.Step]*derivation.Term

func (r revision) judgment(s *derivation.Step) *derivation.Term { return cmp.Or(r[s], s.Judgment) }

// A repair is a change, with all that follows from making it in one step.
type repair struct {
	change
	revision
	// origin is the first line that it changes, of the step that it was found for.
	origin *derivation.Step
	// mended has the refused steps that then check, and broken counts the others that no longer do.
	mended []*derivation.Step
	broken int
	// unconfirmed means that it changes a step which is open, or is wrong either way.
	unconfirmed bool
}

// A mender looks for repairs in one proof.
type mender struct {
	*Explainer
	below   map[*derivation.Step]*derivation.Step
	refused map[*derivation.Step]*derivation.Diagnostic
	// plain has what was said of a step before any advice, and told the causes that have been named.
	plain map[*derivation.Step]derivation.Diagnostic
	told  map[string]bool
}

// Repair adds its likely cause to what was said of each refused step of the proof, where a repair shows one.
func (e *Explainer) Repair(refused map[*derivation.Step]*derivation.Diagnostic) {
	m := &mender{e, map[*derivation.Step]*derivation.Step{}, refused, map[*derivation.Step]derivation.Diagnostic{}, map[string]bool{}}
	for s := range e.proof.Root.All() {
		e.work.Spend(1 + len(s.Premises))
		for _, p := range s.Premises {
			m.below[p] = s
		}
	}
	for s := range e.proof.Root.All() {
		if d := refused[s]; d != nil && d.Cause == "" {
			m.mend(s, d)
		}
	}
}

func (m *mender) mend(step *derivation.Step, d *derivation.Diagnostic) {
	rule := m.ruleOf(step)
	switch d.Code {
	case "binder-clash", "context-undefined":
		m.shareClash(step, d)
		return
	case "limit", "premise-order", "premise-count", "ill-formed", "variable-capture":
		return
	}
	if rule == nil || d.Code == "context-mismatch" && m.shareUndefined(step, d) {
		return
	}
	m.plain[step] = *d
	var c *candidates
	var best *repair
	// If the work runs out, the best so far is still a repair.
	m.work.Within(stepRepairWork, func() {
		c = m.candidates(step, rule)
		for change := range c.all {
			for _, r := range m.revisions(step, change, nil) {
				if !m.holds(step, r) {
					continue
				}
				if found := m.spread(step, change, r); m.plausible(c, found) && (best == nil || m.better(found, best)) {
					best = found
				}
			}
			if best != nil && m.conclusive(best) {
				return
			}
		}
	})
	if c != nil {
		m.advise(c, best, d)
	}
}

// shareUndefined gives a step the cause of an undefined context that it has, if that has been told, and reports whether it did.
func (m *mender) shareUndefined(step *derivation.Step, d *derivation.Diagnostic) bool {
	m.work.Walk(step.Judgment, func(t *derivation.Term) bool {
		if t.Kind == derivation.Schematic && m.told[m.contextCause(t)] {
			d.Cause = m.contextCause(t)
		}
		return d.Cause == ""
	})
	return d.Cause != ""
}

// shareClash gives one cause to a step and those above it that keep its undefined context.
func (m *mender) shareClash(step *derivation.Step, d *derivation.Diagnostic) {
	for _, p := range step.Premises {
		if above := m.refused[p]; above != nil && above.Code == "context-undefined" {
			d.Cause = cmp.Or(d.Cause, m.causeAt(step))
			above.Cause = d.Cause
			m.shareClash(p, above)
		}
	}
}

// ruleOf returns the rule of a step, or nil if the step cannot be put to the kernel.
func (m *mender) ruleOf(s *derivation.Step) *derivation.Rule {
	for _, part := range partsOf(s) {
		if part.Judgment == nil || part.Judgment.Open() {
			return nil
		}
	}
	return m.system.RuleFor(s.Judgment, s.Rule)
}

// partsOf returns a step and its premises.
func partsOf(s *derivation.Step) []*derivation.Step {
	return append([]*derivation.Step{s}, s.Premises...)
}

// holds reports whether a step checks after a revision.
func (m *mender) holds(s *derivation.Step, r revision) bool {
	rule := m.ruleOf(s)
	if rule == nil {
		return false
	}
	given := make([]*derivation.Term, len(s.Premises))
	for i, p := range s.Premises {
		given[i] = r.judgment(p)
	}
	return m.kernel.Check(rule, r.judgment(s), given)
}

// revisions returns the ways to make a change in those parts of a step that are not yet revised.
func (m *mender) revisions(s *derivation.Step, c change, done revision) []revision {
	var ways []revision
	whole := revision{}
	for _, part := range partsOf(s) {
		if done[part] != nil {
			continue
		}
		for i, j := range m.variants(part.Judgment, c) {
			if ways = append(ways, revision{part: j}); i == 0 {
				whole[part] = j
			}
		}
	}
	if len(whole) > 2 && whole[s] != nil {
		above := maps.Clone(whole)
		delete(above, s)
		ways = append(ways, above)
	}
	if len(whole) > 1 {
		ways = append(ways, whole)
	}
	return ways
}

// spread carries a change from a step that it mends to the neighbours that need it.
func (m *mender) spread(step *derivation.Step, c change, first revision) *repair {
	r := &repair{change: c, revision: first, mended: []*derivation.Step{step}}
	parts := partsOf(step)
	r.origin = parts[slices.IndexFunc(parts, func(p *derivation.Step) bool { return first[p] != nil })]
	for queue := m.neighbours(step, first); len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if m.ruleOf(s) == nil {
			r.unconfirmed = true
			if s.Lemma != "" {
				r.broken++
			}
			continue
		}
		holds := m.holds(s, r.revision)
		if !holds {
			if more := m.follow(s, r); more != nil {
				maps.Copy(r.revision, more)
				holds, queue = true, append(queue, m.neighbours(s, more)...)
			}
		}
		switch wrong := m.refused[s] != nil; {
		case holds && wrong:
			r.mended = append(r.mended, s)
		case !holds && !wrong:
			r.broken++
		case !holds:
			r.unconfirmed = true
		}
	}
	return r
}

// follow returns what more a repair must revise for a step to check, or nil if nothing will do.
func (m *mender) follow(s *derivation.Step, r *repair) revision {
	for _, more := range m.revisions(s, r.change, r.revision) {
		both := revision{}
		for _, part := range partsOf(s) {
			both[part] = cmp.Or(more[part], r.revision[part])
		}
		if m.holds(s, both) {
			return more
		}
	}
	return nil
}

// neighbours returns the other steps that have the revised parts of a step.
func (m *mender) neighbours(s *derivation.Step, r revision) (others []*derivation.Step) {
	if r[s] != nil && m.below[s] != nil {
		others = append(others, m.below[s])
	}
	for _, p := range s.Premises {
		if r[p] != nil {
			others = append(others, p)
		}
	}
	return others
}

// plausible reports whether a repair may be what was meant.
func (m *mender) plausible(c *candidates, r *repair) bool {
	first := r.edits[0]
	switch {
	case r.kind == misreadName:
		return !slices.ContainsFunc(r.edits, func(e edit) bool { return m.work.Free(r.judgment(r.origin)).Has(e.old) })
	case r.kind == regrouped:
		return true
	case r.broken > 0, first.old.Sort == m.system.Judgments && r.kind == slip && r.origin == c.steps[0]:
		return false
	case r.unconfirmed && r.kind == slip && (first.old.Kind != derivation.Collection || r.origin == c.steps[0]):
		// Such a step is no evidence, so the rule itself must call for the judgment.
		needed := c.needed[slices.Index(c.steps, r.origin)]
		if needed == nil || !m.work.Equal(needed, r.revision[r.origin]) {
			return false
		}
	}
	return r.revision[m.proof.Root] == nil || m.mayChangeRoot(r)
}

// mayChangeRoot takes the root to be the exercise. Its formulas may be misarranged,
// and the result for a term, which is written last, may be wrong.
func (m *mender) mayChangeRoot(r *repair) bool {
	root := m.proof.Root
	before, after := root.Judgment, r.revision[root]
	switch {
	case r.kind == bracketed, r.kind == swapped && len(root.Premises) > 0 && !r.unconfirmed:
		return true
	case !hasSubject(before):
		return r.kind == swapped
	}
	last := len(before.Args) - 1
	return len(root.Premises) > 0 && before.Form == after.Form && slices.EqualFunc(before.Args[:last], after.Args[:last], m.work.Equal)
}

// conclusive reports whether a repair is so good that the search can stop.
func (m *mender) conclusive(r *repair) bool {
	if r.broken > 0 || r.unconfirmed || r.edits[0].old.Sort == m.system.Judgments {
		return false
	}
	return r.kind.misreading() || len(r.revision) == 1 && r.revision[m.proof.Root] == nil
}

func (m *mender) better(a, b *repair) bool { return slices.Compare(m.cost(a), m.cost(b)) < 0 }

// cost is what counts against a repair, the weightiest first.
func (m *mender) cost(r *repair) []int {
	rank := slices.Index([]bool{r.kind.misreading(), r.revision[m.proof.Root] == nil, true}, true)
	size := 0
	for _, e := range r.edits {
		size += m.extent(e)
	}
	return []int{r.broken, -len(r.mended), rank, len(r.revision), size}
}
