package commands

import (
	"slices"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/reduce"
)

var (
	lambdaMu = build.Bundled("lambda-mu").System
	lmmt     = build.Bundled("lmmt").System
)

func show(system *derivation.System, t *derivation.Term) string {
	return printer.Style{System: system}.Term(t)
}

func parse(t *testing.T, system *derivation.System, text string) *derivation.Term {
	t.Helper()
	term, err := reduce.Parse(system, &derivation.Source{Text: text})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return term
}

func derive(t *testing.T, system *derivation.System, text string) *derivation.Step {
	t.Helper()
	p, err := infer.Text(system, &derivation.Source{Text: text})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p.Root
}

func next(t *testing.T, strategy *derivation.Strategy, from *derivation.Term) []reduce.Step {
	t.Helper()
	steps, err := reduce.Next(strategy, from, true, 0)
	if err != nil {
		t.Fatal(err)
	}
	return steps
}

func translation(v variant) build.Translation {
	all := Translations()
	return all[slices.IndexFunc(all, func(t build.Translation) bool { return t.Variant == string(v) })]
}

func atLeast(t *testing.T, what string, got, want int) {
	t.Helper()
	if t.Logf("%s: %d", what, got); got < want {
		t.Errorf("%s: only %d cases, want %d", what, got, want)
	}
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
			t.Fatalf("cannot tell whether %s and %s join", show(lmmt, a), show(lmmt, b))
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
