package nets_test

import (
	"errors"
	"slices"
	"sync"
	"testing"

	"github.com/deriv/deriv/proofs/internal/translations/nets"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/internal/randomproof"
	"github.com/deriv/deriv/proofs/reduce"
)

// A calculus is a bundled system, with what the tests ask of it.
type calculus struct {
	*derivation.System
	t *testing.T
}

func load(t *testing.T, name string) calculus { return calculus{build.Bundled(name).System, t} }

func (c calculus) parse(text string) term {
	c.t.Helper()
	return calculustest.Parse(c.t, c.System, text)
}

func (c calculus) show(t term) string { return printer.Style{System: c.System}.Term(t) }

func (c calculus) next(strategy string, t term) []reduce.Step {
	c.t.Helper()
	return calculustest.Next(c.t, c.Strategy(strategy), t, true)
}

func (c calculus) steps(strategy, rule string, from, to term) bool {
	return slices.ContainsFunc(c.next(strategy, from), func(s reduce.Step) bool { return s.Rule == rule && derivation.Equal(s.Term, to) })
}

// reaches fails the test if it cannot tell, so that false is a refutation.
func (c calculus) reaches(strategy string, from, to term) bool {
	c.t.Helper()
	run, err := reduce.Reach(c.Strategy(strategy), from, func(t term) bool { return derivation.Equal(t, to) }, 5000)
	if err != nil {
		c.t.Fatalf("%s: %v", c.show(from), err)
	}
	return run != nil
}

// joins looks for a common reduct, in widening searches as most are near.
func (c calculus) joins(strategy string, a, b term) bool {
	for limit := 4; ; limit *= 4 {
		seen := map[uint64][]term{}
		_, first := reduce.Reach(c.Strategy(strategy), b, func(t term) bool {
			seen[t.Hash()] = append(seen[t.Hash()], t)
			return false
		}, limit)
		run, second := reduce.Reach(c.Strategy(strategy), a, func(t term) bool {
			return slices.ContainsFunc(seen[t.Hash()], func(u term) bool { return derivation.Equal(t, u) })
		}, limit)
		if err := errors.Join(first, second); run != nil || err == nil {
			return run != nil
		} else if limit > 5000 {
			c.t.Fatalf("%s: %v", c.show(a), err)
		}
	}
}

func sampled(name string, seeds uint64) func() []step {
	return sync.OnceValue(func() (all []step) {
		seen := map[uint64]bool{}
		for seed := range seeds {
			for _, s := range randomproof.Derivations(build.Bundled(name).System, seed) {
				if hash := s.Judgment.Hash(); !seen[hash] {
					seen[hash], all = true, append(all, s)
				}
			}
		}
		return all
	})
}

var samples = map[string]func() []step{
	"x":         sampled("x", 5),
	"lambda-mu": sampled("lambda-mu", 5),
	"lmmt":      sync.OnceValue(func() []step { return slices.Concat(grown(), sampled("lmmt", 5)()) }),
}

// subject returns the term of a typing judgment.
func subject(s step) term {
	if len(s.Judgment.Args) == 3 {
		return s.Judgment.Args[0]
	}
	return s.Judgment.Args[1]
}

type (
	term = *derivation.Term
	step = *derivation.Step
)

const command, mu, muTilde = "⟨t | e⟩", "μα. c", "μ̃x. c"

var (
	translations = nets.Translations()

	netOfLMMT, netDerivationOfLMMT = translationOf("lmmt").Term, translationOf("lmmt").Derivation
	commandOfNet, netOfLambda      = translationOf("x").Term, translationOf("lambda-x").Term
)

func translationOf(system string) build.Translation {
	return translations[slices.IndexFunc(translations, func(t build.Translation) bool { return t.From == system })]
}
