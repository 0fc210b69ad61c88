package lambdamu_test

import (
	"slices"
	"testing"

	"github.com/deriv/deriv/proofs/internal/translations/lambdamu"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/reduce"
)

var (
	lambdaMu = build.Bundled("lambda-mu").System
	lmmt     = build.Bundled("lmmt").System
)

func next(t *testing.T, strategy *derivation.Strategy, from *derivation.Term) []reduce.Step {
	t.Helper()
	return calculustest.Next(t, strategy, from, true)
}

// A frontier is the terms that one term is known to reduce to.
type frontier struct {
	seen    map[uint64][]*derivation.Term
	pending []*derivation.Term
}

func (f *frontier) has(t *derivation.Term) bool {
	return slices.ContainsFunc(f.seen[t.Hash()], func(u *derivation.Term) bool { return derivation.Equal(t, u) })
}

func (f *frontier) add(t *derivation.Term) {
	if !f.has(t) {
		f.seen[t.Hash()], f.pending = append(f.seen[t.Hash()], t), append(f.pending, t)
	}
}

// joinable reports whether two terms have a common reduct. It says no only after
// trying them all, and takes small terms first because they are nearer the end.
func joinable(t *testing.T, strategy *derivation.Strategy, a, b *derivation.Term) bool {
	t.Helper()
	var sides [2]frontier
	for i, start := range []*derivation.Term{a, b} {
		sides[i].seen = map[uint64][]*derivation.Term{}
		sides[i].add(start)
	}
	for turn := 0; len(sides[0].pending)+len(sides[1].pending) > 0; turn++ {
		if turn > 20_000 {
			t.Fatalf("cannot tell whether %s and %s join", calculustest.Show(lmmt, a), calculustest.Show(lmmt, b))
		}
		side, other := &sides[turn%2], &sides[1-turn%2]
		if len(side.pending) == 0 {
			continue
		}
		from := slices.MinFunc(side.pending, func(p, q *derivation.Term) int { return p.Size() - q.Size() })
		side.pending = slices.DeleteFunc(side.pending, func(p *derivation.Term) bool { return p == from })
		if other.has(from) {
			return true
		}
		for _, step := range next(t, strategy, from) {
			if side.add(step.Term); other.has(step.Term) {
				return true
			}
		}
	}
	return false
}

var translations = lambdamu.Translations()

// The variants of the translation.
const symmetric, byName = "", "cbn"

func translation(variant string) build.Translation {
	return translations[slices.IndexFunc(translations, func(t build.Translation) bool { return t.Variant == variant })]
}
