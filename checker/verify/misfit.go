package verify

// A derivation file that names no system, or plainly the wrong one, is told which would fit.

import (
	"maps"
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// A larger file is not tried in the other systems.
const longestMisfit = 8 * sampleBytes

// adviseSystem adds that to the faults which follow from it. Mended has the unread steps that a small repair makes right.
func (r *Report) adviseSystem(source *derivation.Source, mended map[*derivation.Step]bool) {
	if r.options.System != nil || r.options.assign != nil || r.Document.Markup != grammar.Plain || len(source.Text) > longestMisfit {
		return
	}
	has := func(codes ...string) func(*derivation.Diagnostic) bool {
		return func(d *derivation.Diagnostic) bool { return slices.Contains(codes, d.Code) }
	}
	if i := slices.IndexFunc(r.Diagnostics, has("no-system", "unknown-system")); i >= 0 {
		if system, fit := r.fittest(source, nil); system != nil && fit.fits() && fit.right > 0 {
			r.Diagnostics[i].Message = adviceOn(r.Diagnostics[i], system)
		}
		return
	}
	if !slices.ContainsFunc(r.Diagnostics, has("syntax", "unknown-rule")) {
		return
	}
	named := r.Proofs()
	if slices.ContainsFunc(named, func(p *derivation.Proof) bool { return p.System == nil || p.System != named[0].System }) {
		return
	}
	own, foreign := r.countSigns(mended)
	// Loading every system takes a while, so a slip does not set it off.
	if foreign < max(2, own) {
		return
	}
	system, fit := r.fittest(source, named[0].System)
	if system == nil || fit.read < fit.steps || fit.right <= own || 10*fit.wrong > fit.right {
		return
	}
	advice := derivation.Phrase("this file is not written in %s, but %s fits it, so begin it with `system %s`", named[0].System.Name, system.Name, system.Name)
	for _, d := range r.Diagnostics {
		if isError(d) && d.Step > 0 {
			d.Cause, d.Message = "wrong system", advice+"; as it is, "+d.Message
		}
	}
}

func adviceOn(d *derivation.Diagnostic, system *derivation.System) string {
	if !strings.HasPrefix(d.Message, "no system") {
		return d.Message + derivation.Phrase(" (%s fits this file)", system.Name)
	}
	return derivation.Phrase("no system is named for this derivation; %s fits it, so put the line `system %s` before it, or give --system", system.Name, system.Name)
}

// fittest returns the bundled system that fits best the derivations which are now in a system, or in none. It is nil if that is the one.
func (r *Report) fittest(source *derivation.Source, now *derivation.System) (*derivation.System, score) {
	c := chooser{source: source, options: r.options, sizes: map[int]int{}}
	c.options.Budget = derivation.NewBudget(len(source.Text))
	for _, p := range r.Proofs() {
		if p.System == now {
			c.sizes[p.Origin] += p.Root.Count()
		}
	}
	if len(c.sizes) == 0 {
		return nil, score{}
	}
	sample := c.sample(slices.Sorted(maps.Keys(c.sizes)))
	best, total := c.best(sample), score{}
	if best == now {
		return nil, score{}
	}
	for _, s := range c.scores(source, best, sample) {
		total = total.plus(s)
	}
	return best, total
}

// countSigns counts the steps that are in their system's words, and the judgments and rule names that are not.
func (r *Report) countSigns(mended map[*derivation.Step]bool) (own, foreign int) {
	for _, p := range r.Proofs() {
		for s := range p.Root.All() {
			if s.Rule == "" {
				continue
			}
			unread, unknown := r.Document.Unread[s] != nil && !mended[s], p.System.RuleFor(s.Judgment, s.Rule) == nil
			if unread {
				foreign++
			}
			if unknown {
				foreign++
			}
			if !unread && !unknown {
				own++
			}
		}
	}
	return own, foreign
}
