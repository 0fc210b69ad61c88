package search

// What unification cannot settle at once waits as a constraint, and is tried
// again when an unknown that it waits for gets a value. The constraints that are
// left when no goal is are then forced, by ever bolder means.

import (
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

type constraintKind uint8

const (
	equation    constraintKind = iota // the collections left and right are equal
	computation                       // left is the value of right
	condition                         // right holds
	membership                        // right is in the subset
	shape                             // each entry of right is like a new copy of a pattern
)

type constraint struct {
	kind        constraintKind
	left, right term
	subset      *derivation.Sort
	newCopy     func() term
	at          *goal
	done, union bool
}

type force uint8

const (
	waiting   force = iota
	supposing       // an unknown type is taken for a type variable
	narrowing       // the equations of a function are tried as rules
	guessing        // any plausible solution will do, since the kernel has the last word
)

// A way is one solution of a constraint, to be carried out.
type way func() bool

// A verdict has the ways to meet a constraint, or else what it waits for.
type verdict struct {
	ways  []way
	waits []term
}

func one(w way) verdict               { return verdict{ways: []way{w}} }
func waitFor(unknowns []term) verdict { return verdict{waits: unknowns} }

type queue struct {
	first *constraint
	rest  *queue
}

func (s *solver) wake(c *constraint) { s.woken = &queue{c, s.woken} }

func (s *solver) post(c *constraint) {
	c.at, s.constraints = s.at, append(s.constraints, c)
	s.wake(c)
}

// propagate tries each constraint that has been woken, and then goes on.
func (s *solver) propagate(next way) bool {
	if s.abandoned != nil {
		return false
	}
	for s.woken != nil {
		c := s.woken.first
		if s.woken = s.woken.rest; c.done {
			continue
		}
		v := s.attempt(c, waiting)
		for _, x := range v.waits {
			n := len(s.unknowns[x.Index].waiting)
			s.unknowns[x.Index].waiting = append(s.unknowns[x.Index].waiting, c)
			s.trail = append(s.trail, func() { s.unknowns[x.Index].waiting = s.unknowns[x.Index].waiting[:n] })
		}
		if len(v.ways) > 1 {
			return s.choose(c, v.ways, next)
		}
		if len(v.ways) == 1 && !s.meet(c, v.ways[0]) {
			return false
		}
	}
	return next()
}

func (s *solver) meet(c *constraint, w way) bool {
	c.done, s.at, s.trail = true, c.at, append(s.trail, func() { c.done = false })
	return w()
}

func (s *solver) choose(c *constraint, ways []way, next way) bool {
	s.descend()
	defer s.ascend()
	return firstOf(s, s.shuffled(c, ways), func(w way) bool { return s.meet(c, w) && s.propagate(next) })
}

// settle forces the constraints that are left, those nearest the leaves first.
func (s *solver) settle(next way) bool {
	for force := supposing; force <= guessing; force++ {
		for _, c := range slices.Backward(s.constraints) {
			if c.done {
				continue
			}
			if v := s.attempt(c, force); len(v.ways) > 0 {
				return s.choose(c, v.ways, func() bool { return s.settle(next) })
			}
		}
	}
	return next()
}

func (s *solver) attempt(c *constraint, force force) verdict {
	s.spend(10)
	if c.kind == equation {
		return s.equate(c, force)
	}
	if c.kind == shape {
		return s.shaped(c)
	}
	if c.kind == condition {
		if v, special := s.special(c.right, force); special {
			return v
		}
	}
	t := s.resolve(c.right)
	inputs := []term{t}
	if c.kind != membership {
		inputs = t.Inputs()
	}
	unknowns := s.unknownsOf(inputs...)
	switch {
	case force == supposing && c.kind == membership && isUnknown(t) && c.subset.Base.Role == derivation.TypeRole:
		return s.enumerate(c.subset, t)
	case len(unknowns) == 0, force == supposing && !slices.ContainsFunc(unknowns, func(x term) bool { return s.typeVariables(x.Sort) == nil }):
		return one(func() bool { return s.decide(c, t, unknowns) })
	case force == narrowing && c.kind != membership && t.Form.Operation == derivation.Function &&
		!slices.ContainsFunc(unknowns, func(x term) bool { return s.unknowns[x.Index].computed }):
		return s.narrow(c, t)
	case force == guessing:
		s.guessed = true
		return one(func() bool { return c.kind == membership || s.guess(c, t) })
	}
	return waitFor(unknowns)
}

// guess takes the two sides of a reflexive relation to be the same, and an update to change nothing.
func (s *solver) guess(c *constraint, t term) bool {
	switch t.Form.Operation {
	case derivation.Included, derivation.Restricted, derivation.Permutes, derivation.Converts:
		return s.unify(t.Args[0], t.Args[1])
	case derivation.Update:
		if t.Args[0].Pattern() && !s.resolve(c.left).Pattern() {
			return s.unify(t.Args[0], c.left)
		}
	}
	return true
}

// enumerate tries each case of a subset for an unknown.
func (s *solver) enumerate(subset *derivation.Sort, x term) (v verdict) {
	for _, c := range subset.Cases {
		s.guessed = s.guessed || c.Dotted()
		v.ways = append(v.ways, func() bool {
			c := c.For(0)
			in := s.instance(c)
			return s.agree(in.term(c.Conclusion), x) && in.require(c.Conditions)
		})
	}
	return v
}

// special handles the side conditions that can supply what is unknown in their inputs.
func (s *solver) special(c term, force force) (verdict, bool) {
	switch args := c.Args; c.Form.Operation {
	case derivation.Lookup:
		return s.lookup(args[0], args[1], args[2], force), true
	case derivation.InDomain:
		if args[1].Sort.Key >= 0 {
			return s.lookup(args[1], args[0], nil, force), true
		}
	case derivation.Member:
		if s.resolve(args[1]).Pattern() {
			return s.member(args[0], args[1], force), true
		}
	case derivation.Permutes:
		if s.resolve(args[0]).Pattern() || s.resolve(args[1]).Pattern() {
			return s.permute(args[0], args[1])
		}
	case derivation.Instance:
		if scheme := s.head(args[0]); s.round == outlining && isUnknown(scheme) {
			return waitFor([]term{scheme}), true
		}
		return one(func() bool { return s.instantiate(args[0], args[1]) }), true
	case derivation.Scoped:
		if t := s.resolve(args[0]); !t.Pattern() {
			return one(func() bool { return s.inScope(t, args[1]) }), true
		}
	}
	return verdict{}, false
}

func (s *solver) inScope(t, context term) bool {
	forms := s.system.Conditions.Forms
	inDomain := forms[slices.IndexFunc(forms, func(f *derivation.Form) bool {
		return f.Operation == derivation.InDomain && f.Slots[1].Sort == context.Sort
	})]
	for _, x := range derivation.Free(t).List() {
		if x.Sort == context.Sort.KeySort() {
			s.post(&constraint{kind: condition, right: derivation.New(inDomain, x, context)})
		}
	}
	return true
}

// decide has the kernel evaluate a constraint, with a variable standing in for each of some unknowns.
func (s *solver) decide(c *constraint, t term, supposed []term) bool {
	standIns, originals, clause := map[int32]term{}, map[string]term{}, &derivation.Clause{}
	for _, x := range supposed {
		standIns[x.Index] = s.placeholder(s.typeVariables(x.Sort))
		originals[standIns[x.Index].Name] = x
	}
	var outputs []term
	var local, restore func(term) term
	local = func(u term) term {
		if isUnknown(u) && standIns[u.Index] == nil {
			standIns[u.Index] = derivation.Leaf(derivation.Meta, u.Sort, u.Name)
			standIns[u.Index].Index = int32(len(outputs))
			clause.Metas, outputs = append(clause.Metas, standIns[u.Index]), append(outputs, u)
		}
		if isUnknown(u) {
			return standIns[u.Index]
		} else if !u.Pattern() {
			return u
		}
		return u.Map(local)
	}
	restore = func(u term) term {
		if u.Kind == derivation.Variable && originals[u.Name] != nil {
			return originals[u.Name]
		} else if len(originals) == 0 {
			return u
		}
		return u.Map(restore)
	}
	s.spend(t.Size())
	values, known, kernel := []term(nil), local(t), checker.New(s.system)
	switch c.kind {
	case computation:
		if value := kernel.Evaluate(known, nil); value != nil {
			return s.agree(restore(value), c.left)
		}
	case membership:
		clause.Metas = []term{derivation.Leaf(derivation.Meta, c.subset, "")}
		values = kernel.Complete(clause, nil, clause.Metas, []term{known})
	default:
		// With no metavariable at all, success could not be told from failure.
		clause.Conditions, clause.Metas = []term{known}, append(clause.Metas, derivation.Leaf(derivation.Meta, t.Sort, ""))
		values = kernel.Complete(clause, nil, nil, nil)
	}
	if values == nil {
		build.Afford(kernel)
		s.spend(1000)
		return s.unmet(c, t, len(supposed) > 0)
	}
	for i, x := range outputs {
		if values[i] != nil && !s.agree(restore(values[i]), x) {
			return false
		}
	}
	return true
}

func (s *solver) narrow(c *constraint, call term) (v verdict) {
	if len(call.Form.Equations) == 0 {
		return one(func() bool { return s.unmet(c, call, false) })
	}
	for _, e := range call.Form.Equations {
		// A predicate holds if any equation fits, but a function has the value of the first.
		s.guessed = s.guessed || e.Result != nil || e.Dotted()
		v.ways = append(v.ways, func() bool {
			e := e.For(0)
			in := s.instance(e)
			for i, p := range e.Conclusion.Args {
				if !s.unify(in.term(p), call.Args[i]) {
					return false
				}
			}
			return in.require(e.Conditions) && (e.Result == nil || s.unify(in.term(e.Result), c.left))
		})
	}
	return v
}
