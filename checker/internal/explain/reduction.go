package explain

import (
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
)

func (e *Explainer) reduction(step *derivation.Step, rule *derivation.Rule) *derivation.Diagnostic {
	s := e.scene(partsOf(step)...)
	switch {
	case slices.ContainsFunc(s.parts, (*derivation.Term).Flawed):
		return nil
	case rule == rule.Reduction.Strategy.Chain:
		return s.report(s.brokenChain(rule.Reduction.Strategy))
	case len(step.Premises) > 0:
		return s.report(finding{"premise-count", s.rule + " is one step of reduction and has no premises; join steps with " + rule.Reduction.Strategy.Chain.Name, s.atRule()})
	}
	f := s.wrongReduct(rule)
	if names := e.fitting(step, rule, s.Style); len(names) > 0 {
		f.message += "; " + derivation.Alternatives(names) + " would fit"
	}
	d := s.report(f)
	for i, c := range rule.Cases {
		if i > 0 {
			d.Figure += "\n"
		}
		d.Figure += s.Rewrite(c)
	}
	return d
}

func (s *scene) brokenChain(strategy *derivation.Strategy) finding {
	if !slices.Contains(strategy.Many, s.parts[0].Form) {
		return finding{"wrong-form", s.rule + " concludes a reduction of any number of steps, whose arrow has a *", s.atRule()}
	}
	reached, from := s.parts[0].Args[0], 0
	said := "the conclusion begins with "
	for i := 1; ; i++ {
		next, part, says := s.parts[0].Args[1], 0, "the conclusion ends with "
		if i < len(s.parts) {
			if derivation.StrategyOf(s.parts[i]) != strategy {
				return finding{"wrong-form", s.rule + " needs each premise to be a reduction by " + strategy.Name + ", but " + s.where(i) + " is not", marks(derivation.Mark{Span: s.steps[i].Span})}
			}
			next, part, says = s.parts[i].Args[0], i, "step "+strconv.Itoa(i)+" begins with "
		}
		if !s.work.Equal(reached, next) || part == 0 {
			a, b := s.difference(reached, next)
			return finding{"term-mismatch", "the steps do not join up: " + said + s.show(reached) + ", but " + says + s.show(next), marks(s.mark(b, part, "this differs"), s.mark(a, from, "from this"))}
		}
		reached, from, said = s.parts[i].Args[1], i, "step "+strconv.Itoa(i)+" ends with "
	}
}

func (s *scene) wrongReduct(rule *derivation.Rule) finding {
	strategy, from, to := rule.Reduction.Strategy, s.parts[0].Args[0], s.parts[0].Args[1]
	var nearest *derivation.Term
	var others []string
	least, here := 0, ""
	finished := s.kernel.Reducts(strategy, strategy.Rules, from, func(r *derivation.Rule, t *derivation.Term) bool {
		if name := s.RuleName(r.Name); r != rule && !slices.Contains(others, name) {
			others = append(others, name)
		} else if a, b := s.difference(t, to); r == rule && (nearest == nil || a.Size()+b.Size() < least) {
			nearest, least = t, a.Size()+b.Size()
		}
		return true
	})
	if !strategy.Everywhere {
		here = " at any place that " + strategy.Name + " allows"
	}
	switch {
	case !finished:
		return s.undecided()
	case nearest != nil:
		want, got := s.difference(nearest, to)
		message := s.rule + " gives " + s.show(nearest) + ", but the step has " + s.show(to)
		if want.Kind == derivation.Variable && s.work.Free(nearest).Has(want) && !s.work.Free(to).Has(want) && s.binds(to, want) {
			return finding{"variable-capture", s.rule + " must keep " + s.show(want) + " free, but the step has " + s.show(to) + ", where a binder captures " + s.show(want) + "; rename that binder", marks(s.mark(to, 0, "rename that binder"))}
		}
		return finding{"term-mismatch", message, marks(s.mark(got, 0, "this should be "+s.show(want)))}
	case len(others) == 0:
		return finding{"wrong-form", s.show(from) + " is a normal form of " + strategy.Name + ", so " + s.rule + " does not apply", marks(s.mark(from, 0, ""))}
	}
	return finding{"wrong-form", s.show(from) + " has no redex for " + s.rule + here + ", but it has one for " + derivation.Alternatives(others), marks(s.mark(from, 0, ""))}
}

// binds reports whether a name is bound anywhere in a term.
func (e *Explainer) binds(t, name *derivation.Term) (found bool) {
	e.work.Walk(t, func(part *derivation.Term) bool {
		found = found || slices.ContainsFunc(e.work.Bound(part), func(x *derivation.Term) bool { return e.work.Equal(x, name) })
		return !found
	})
	return found
}
