package verify

// An open leaf of a drawn tree is proved if another tree, which is valid, has its
// judgment as conclusion. A tree becomes valid only after all that it rests on, so none can rest on itself.

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// elsewhere is the verdict on such a leaf, until the other trees' are known.
const elsewhere Verdict = "elsewhere"

// A pendingLeaf is such a leaf, with the place of its verdict.
type pendingLeaf struct {
	step   *derivation.Step
	result *Result
	index  int
}

func (r *Report) resolveElsewhere(pending []pendingLeaf, work *derivation.Meter) {
	results := map[*derivation.Proof]*Result{}
	for _, result := range r.Derivations {
		results[result.Proof] = result
	}
	prove := func(leaf pendingLeaf) bool {
		for _, p := range r.drawn.Elsewhere[leaf.step] {
			other := results[p]
			if other == nil || other.Verdict != Valid || p.System != leaf.result.Proof.System || !work.Equal(p.Root.Judgment, leaf.step.Judgment) {
				continue
			}
			own := leaf.result
			r.cited[leaf.step], (*own.verdicts)[leaf.index] = other, Valid
			work.Spend(len(*own.verdicts))
			if own.Verdict == Incomplete && !slices.ContainsFunc(*own.verdicts, func(v Verdict) bool { return v != Valid }) {
				own.Verdict = Valid
			}
			return true
		}
		return false
	}
	for left := -1; left != len(pending); {
		left = len(pending)
		work.Spend(left)
		pending = slices.DeleteFunc(pending, prove)
	}
	for _, leaf := range pending {
		note := r.Document.Source.Report(derivation.Note, "open-step", "this step is open, since no other tree that concludes it is valid", derivation.Mark{Span: leaf.step.Span})
		r.Diagnostics = append(r.Diagnostics, note.In(leaf.step))
	}
}
