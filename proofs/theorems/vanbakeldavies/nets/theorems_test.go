package nets_test

import (
	"slices"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
	"github.com/deriv/deriv/proofs/reduce"
)

// closed makes a command of a term or an environment. Its image is then theirs at one known connector.
func closed(t term) term {
	k := build.Bundled("lmmt")
	switch {
	case build.Is(t, command):
		return t
	case k.Sort("t").Has(t.Sort):
		return k.Make(command, t, k.Variable("α", "out"))
	}
	return k.Make(command, k.Variable("x", "in"), t)
}

// simulates lets full reduction finish what cbn or cbv leaves within an export or an
// import. The strategy runs first, or the test could not tell one from the other.
func (c calculus) simulates(strategy string, a, b term) bool {
	normal := func(p term) term {
		run, err := reduce.Run(c.Strategy(strategy), p, 1000)
		if err != nil {
			c.t.Fatal(err)
		}
		return run.Result()
	}
	return c.joins(strategy, a, b) || strategy != "full" && c.joins("full", normal(a), normal(b))
}

// Theorems 7.5 to 7.7, weakened to joinability and without η.
func TestSimulation(t *testing.T) {
	l, x := load(t, "lmmt"), load(t, "x")
	for _, strategy := range []string{"full", "cbn", "cbv"} {
		distinct, rules := 0, map[string]int{}
		for _, s := range samples["lmmt"]() {
			for c, n := subject(s), 0; n < 4 && c.Size() < 40; n++ {
				next := slices.DeleteFunc(l.next(strategy, c), func(s reduce.Step) bool { return s.Rule == "η" })
				for _, to := range next {
					a, b := netOfLMMT(closed(c)), netOfLMMT(closed(to.Term))
					if rules[to.Rule]++; derivation.Equal(a, b) {
						continue
					}
					if distinct++; !x.simulates(strategy, a, b) {
						t.Errorf("%s of %s takes %s to %s, whose images do not join", to.Rule, strategy, l.show(c), l.show(to.Term))
					}
				}
				if len(next) == 0 {
					break
				}
				c = next[0].Term
			}
		}
		calculustest.AtLeast(t, "steps of "+strategy+" that change the image", distinct, 300)
		calculustest.AtLeast(t, "steps by λ", rules["λ"], 50)
	}
}

func TestSimulationFailsAsPrinted(t *testing.T) {
	l, x := load(t, "lmmt"), load(t, "x")
	c := l.parse("⟨μβ. ⟨y | β⟩ | α⟩")
	if len(l.next("full", c)) == 0 || len(x.next("full", netOfLMMT(c))) > 0 {
		t.Error("Theorem 7.5: the command should reduce, and its image should not")
	}
	from, to := l.parse("λx. μβ. ⟨y | x · β⟩"), l.parse("y")
	if !l.steps("full", "η", from, to) || x.joins("full", netOfLMMT(closed(from)), netOfLMMT(closed(to))) {
		t.Error("Theorem 7.5: η should not be simulated")
	}
	from, to = l.parse("⟨λy. w | (λz. z) · α⟩"), l.parse("⟨λz. z | μ̃y. ⟨w | α⟩⟩")
	for _, strategy := range []string{"cbn", "cbv"} {
		if a, b := netOfLMMT(from), netOfLMMT(to); !l.steps(strategy, "λ", from, to) || x.reaches(strategy, a, b) || !x.joins(strategy, a, b) {
			t.Errorf("Theorems 7.6 and 7.7: under %s the images should only join", strategy)
		}
	}
}

// A cut that only one image has may end up where the strategy does not go.
func TestImagesNeedNotJoinWithinAStrategy(t *testing.T) {
	l, x := load(t, "lmmt"), load(t, "x")
	for strategy, text := range map[string]string{
		"cbn": "⟨λu. u | μ̃x. ⟨λw. μγ. ⟨x | μ̃y. ⟨z | γ⟩⟩ | α⟩⟩",
		"cbv": "⟨λy. y | (μβ. ⟨f | w · β⟩) · α⟩",
	} {
		c := l.parse(text)
		a, b := netOfLMMT(c), netOfLMMT(l.next(strategy, c)[0].Term)
		if x.joins(strategy, a, b) || !x.simulates(strategy, a, b) {
			t.Errorf("under %s the images of %s and its reduct should need full reduction to join", strategy, text)
		}
	}
}

// contract returns the normal form by ημ and ημ̃ and, if renaming, by μ against a name and μ̃ against a variable.
func contract(t term, renaming bool) term {
	t = t.Map(func(part term) term { return contract(part, renaming) })
	for side, binder := range []string{mu, muTilde} {
		if build.Is(t, binder) {
			x, c := t.Args[0], t.Args[1].Args
			if derivation.Equal(c[1-side], x) && !derivation.Free(c[side]).Has(x) {
				return c[side]
			}
		}
		if renaming && build.Is(t, command) && build.Is(t.Args[side], binder) && t.Args[1-side].Kind == derivation.Variable {
			bound := t.Args[side].Args
			return contract(derivation.Replace(bound[1], bound[:1], t.Args[1-side:2-side]), true)
		}
	}
	return t
}

func TestTheorem82(t *testing.T) {
	l, changed := load(t, "lmmt"), 0
	for _, s := range samples["lmmt"]() {
		c := closed(subject(s))
		back := commandOfNet(netOfLMMT(c))
		if !derivation.Equal(contract(c, true), contract(back, true)) {
			t.Errorf("%s comes back as %s", l.show(c), l.show(back))
		}
		if !derivation.Equal(c, back) {
			changed++
		}
	}
	calculustest.AtLeast(t, "commands that come back changed", changed, 200)

	c := l.parse("⟨μα. ⟨y | γ⟩ | β⟩")
	back := commandOfNet(netOfLMMT(c))
	if !derivation.Equal(back, l.parse("⟨y | γ⟩")) || derivation.Equal(contract(c, false), contract(back, false)) {
		t.Error("ημ and ημ̃ alone should not be enough")
	}
}

func TestTheorem84(t *testing.T) {
	x, large := load(t, "x"), 0
	for _, s := range typedNets() {
		if p := subject(s); pure(p) {
			if back := netOfLMMT(commandOfNet(p)); !derivation.Equal(p, back) {
				t.Errorf("%s comes back as %s", x.show(p), x.show(back))
			}
			if p.Depth() > 3 {
				large++
			}
		}
	}
	calculustest.AtLeast(t, "nested nets", large, 100)
}
