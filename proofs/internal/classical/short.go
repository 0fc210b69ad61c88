package classical

// The search for a short proof works as a student is taught to: introduce what
// the goal's connective asks for, else eliminate from a hypothesis towards the
// goal, and turn to RAA last. It never takes up a subgoal that a truth table refutes.

import (
	"math/rand/v2"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

const (
	shortFuel  = 150_000 // goals and eliminations tried, with RAA and again without
	shortDepth = 12
	// A proof without RAA is preferred even if it is longer by so many steps.
	costOfRAA = 8
)

// A table has a formula's truth under 256 assignments: all, for up to eight variables.
type table [4]uint64

func (p *prover) table(f formula) *table {
	if t := p.tables[f]; t != nil {
		return t
	}
	t := &table{}
	if f.Kind == derivation.Variable {
		column := slices.IndexFunc(derivation.Free(p.goals...).List(), func(x formula) bool { return x.Name == f.Name })
		random := rand.New(rand.NewPCG(uint64(column), 0))
		for row := range 256 {
			if column < 8 && row>>column&1 == 1 || column >= 8 && random.IntN(2) == 1 {
				t[row/64] |= 1 << (row % 64)
			}
		}
	}
	for i := 0; i < len(t) && len(f.Args) == 2; i++ {
		a, b := p.table(f.Args[0])[i], p.table(f.Args[1])[i]
		t[i] = map[string]uint64{"A ∧ B": a & b, "A ∨ B": a | b, "A ⊃ B": ^a | b, "A − B": a &^ b}[f.Form.Notation]
	}
	p.tables[f] = t
	return t
}

// A setting is a set of hypotheses, with what is known of the goals under it.
type setting struct {
	hypotheses []formula
	rows       table
	with       map[formula]*setting
	found      map[formula]costed
	failedAt   map[formula]int
}

type costed struct {
	*proof
	cost int
}

type shortener struct {
	*prover
	fuel      int
	classical bool
}

func (s *shortener) assume(in *setting, f formula) *setting {
	if slices.Contains(in.hypotheses, f) {
		return in
	}
	if in.with[f] == nil {
		in.with[f] = newSetting(append(slices.Clip(in.hypotheses), f), in.rows)
		for i, rows := range s.table(f) {
			in.with[f].rows[i] &= rows
		}
	}
	return in.with[f]
}

func newSetting(hypotheses []formula, rows table) *setting {
	return &setting{hypotheses, rows, map[formula]*setting{}, map[formula]costed{}, map[formula]int{}}
}

func (s *shortener) plausible(in *setting, f formula) bool {
	for i, rows := range s.table(f) {
		if in.rows[i]&^rows != 0 {
			return false
		}
	}
	return true
}

// shortest returns a short proof, or nil if the budget does not find one.
func (p *prover) shortest(hypotheses []formula, goal formula) *proof {
	p.budget = tableauFuel
	for _, classical := range []bool{false, true} {
		s, in := &shortener{p, shortFuel, classical}, newSetting(nil, table{1<<64 - 1, 1<<64 - 1, 1<<64 - 1, 1<<64 - 1})
		for _, h := range hypotheses {
			in = s.assume(in, h)
		}
		for depth := 0; depth <= shortDepth && s.fuel > 0; depth++ {
			if found := s.prove(in, goal, depth); found.proof != nil {
				return found.proof
			}
		}
	}
	return nil
}

func (s *shortener) prove(in *setting, goal formula, depth int) (best costed) {
	if slices.Contains(in.hypotheses, goal) {
		return costed{natural.Axiom(goal), 1}
	}
	if best = in.found[goal]; best.proof != nil || depth < 0 || in.failedAt[goal] > depth || s.fuel < 0 || !s.plausible(in, goal) {
		return best
	}
	s.fuel -= 10
	in.failedAt[goal] = depth + 1
	offer := func(extra int, join func(...*proof) *proof, parts ...costed) {
		var premises []*proof
		for _, part := range parts {
			if part.proof == nil {
				return
			}
			premises, extra = append(premises, part.proof), extra+part.cost
		}
		if best.proof == nil || extra < best.cost {
			if q := join(premises...); q != nil {
				best = costed{q, extra}
			}
		}
	}
	introduced := s.introduce(in, goal, depth, offer)
	for _, h := range slices.Backward(in.hypotheses) {
		s.eliminate(in, h, 1, func() costed { return costed{natural.Axiom(h), 1} }, goal, depth, !introduced || best.proof != nil, &best, offer)
	}
	if not := s.not(goal); s.classical && !introduced && !build.Is(goal, "⊥") && !slices.Contains(in.hypotheses, not) && best.proof == nil {
		offer(1+costOfRAA, func(q ...*proof) *proof {
			if !s.needs(q[0])[not] {
				return natural.By("⊥E", goal, q[0])
			}
			return s.Absurd(goal, q[0])
		}, s.prove(s.assume(in, not), s.intern(s.Bottom), depth-1))
	}
	in.found[goal] = best
	return best
}

type offerer func(extra int, join func(...*proof) *proof, parts ...costed)

// introduce reports whether the goal's introduction rule is sure to lose nothing.
func (s *shortener) introduce(in *setting, goal formula, depth int, offer offerer) bool {
	switch {
	case build.Is(goal, "A ⊃ B"):
		offer(1, func(q ...*proof) *proof { return s.Assume(goal.Args[0], q[0]) }, s.prove(s.assume(in, goal.Args[0]), goal.Args[1], depth))
	case build.Is(goal, "A ∧ B"):
		offer(1, func(q ...*proof) *proof { return s.Pair(q[0], q[1]) }, s.prove(in, goal.Args[0], depth), s.prove(in, goal.Args[1], depth))
	case build.Is(goal, "A − B"):
		offer(1, func(q ...*proof) *proof { return natural.By("MIN", goal, q[0]) }, s.prove(in, s.unfolded(goal), depth))
	case build.Is(goal, "A ∨ B"):
		offer(1, func(q ...*proof) *proof { return s.Left(q[0], goal.Args[1]) }, s.prove(in, goal.Args[0], depth))
		offer(1, func(q ...*proof) *proof { return s.Right(goal.Args[0], q[0]) }, s.prove(in, goal.Args[1], depth))
		return false
	default:
		return false
	}
	return true
}

// eliminate goes on from f, which get proves at no less than some cost, towards the goal.
// The premises on the way are proved only when the end is of use.
func (s *shortener) eliminate(in *setting, f formula, least int, get func() costed, goal formula, depth int, fully bool, best *costed, offer offerer) {
	if s.fuel--; best.proof != nil && least >= best.cost {
		return
	}
	further := func(next formula, extra int, step func(costed) costed) {
		s.eliminate(in, next, least+extra, func() costed {
			if major := get(); major.proof != nil {
				return step(major)
			}
			return costed{}
		}, goal, depth, fully, best, offer)
	}
	switch {
	case f == goal:
		offer(0, func(q ...*proof) *proof { return q[0] }, get())
	case build.Is(f, "⊥") && fully:
		offer(1, func(q ...*proof) *proof { return natural.By("⊥E", goal, q[0]) }, get())
	case build.Is(f, "A ∧ B"):
		further(f.Args[0], 1, func(c costed) costed { return costed{natural.First(c.proof), c.cost + 1} })
		further(f.Args[1], 1, func(c costed) costed { return costed{natural.Second(c.proof), c.cost + 1} })
	case build.Is(f, "A − B"):
		further(s.unfolded(f), 1, func(c costed) costed { return costed{natural.By("MIN", s.unfolded(f), c.proof), c.cost + 1} })
	case build.Is(f, "A ⊃ B") && s.plausible(in, f.Args[0]):
		further(f.Args[1], 2, func(c costed) costed {
			if minor := s.prove(in, f.Args[0], depth-1); minor.proof != nil {
				return costed{natural.Apply(c.proof, minor.proof), c.cost + minor.cost + 1}
			}
			return costed{}
		})
	case build.Is(f, "A ∨ B") && fully && !slices.Contains(in.hypotheses, f.Args[0]) && !slices.Contains(in.hypotheses, f.Args[1]):
		if major := get(); major.proof != nil {
			offer(1, func(q ...*proof) *proof {
				for i, side := range f.Args {
					if !s.needs(q[i+1])[side] {
						return q[i+1]
					}
				}
				return natural.Cases(q[0], q[1], q[2])
			}, major, s.prove(s.assume(in, f.Args[0]), goal, depth-1), s.prove(s.assume(in, f.Args[1]), goal, depth-1))
		}
	}
}
