// Package search builds derivations from rule files, as Prolog runs clauses:
// it unifies a goal with the conclusion of a rule, and goes on to the premises.
//
// A first round follows the term, depth first, and leaves out structural and
// derived rules. If that cannot settle the matter, a second adds structural rules
// such as subsumption where a type does not fit, and a third tries every
// primitive rule to ever greater depths. Nothing here is trusted: a result is
// returned only if the kernel accepts each new step.
//
// Functions that make a choice take what is to be done next, and return true
// only when all is done.
package search

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// The steps and choices that a round may hold at once.
const maxNesting = 100_000

// A Problem is a tree to complete. Its root, and any step with a ? in its
// judgment, may be open or may name a rule. Other steps are taken as given.
type Problem struct {
	System *derivation.System
	Root   *derivation.Step
	// Readings returns what a step's judgment may mean.
	Readings func(*derivation.Step) []*derivation.Term
	// Lemmas has the judgments that steps may cite.
	Lemmas map[string]*derivation.Term
	// Reserved has the names that new variables must not have.
	Reserved map[string]bool
	// Without names rules that the search must not add.
	Without []string
	// Budget bounds the work of [Solve] and [All].
	Budget Budget
	// Decide, if set, derives the goals that have nothing unknown in them, unless it gives [ErrUndecided].
	Decide func(goal *derivation.Term) (*derivation.Step, error)
}

// Open returns the problem of one open step, whose judgment has some readings.
func Open(system *derivation.System, budget Budget, readings ...*derivation.Term) Problem {
	return Problem{
		System: system, Root: &derivation.Step{Judgment: readings[0]}, Budget: budget,
		Readings: func(*derivation.Step) []*derivation.Term { return readings },
	}
}

// A Solution says what became of one step of a problem.
type Solution struct {
	Step *derivation.Step
	// Holes has what each ? of the judgment stands for.
	Holes []*derivation.Term
}

type solver struct {
	Problem
	system *derivation.System
	free   []term // in the root

	unknowns     []unknown
	trail        []func()
	constraints  []*constraint
	woken        *queue
	at           *goal
	placeholders int

	fuel, nesting, steps, maxDepth int
	round                          round
	cut                            bool
	// begun is the step whose premises an outline is to give, and inOrder has written premises taken as they come.
	begun   *derivation.Step
	inOrder bool
	// growth is what is being grown, at random unless that is nil.
	growth *Growth
	random *rand.Rand
	// endless means that following the term did not end.
	endless bool
	// abandoned is a goal whose other derivations are of no use. All fails until the search is back there.
	abandoned *goal

	clash       clash
	failure     string
	failedAfter int
	// These say why a failure may not be final.
	guessed, monomorphic, spareEntry, passedWeakening, passedOther bool
}

// A goal is a judgment to derive, and later the step that does.
type goal struct {
	judgment term
	depth    int
	parent   *goal
	// written is the problem's step for the goal, and plan is that step if it names a rule or has premises.
	written, plan *derivation.Step
	holes         []term
	// wanted is the judgment as the rule below has it, before a written one took its place.
	wanted term

	// known is the judgment, if it had no unknowns when a round with a bound on depth took it up.
	known term
	// firstConstraint is where the constraints of the step begin.
	firstConstraint int
	// limit is the number of steps that a growing derivation should have when this goal is done.
	limit int

	rule     string
	clause   *derivation.Clause
	premises []*goal
	decided  *derivation.Step
}

// offered returns the free variables of the premises that are written.
func (g *goal) offered() []term {
	if g.plan == nil {
		return nil
	}
	return derivation.Free(g.plan.Given()...).List()
}

// Solve returns the solution for the root and each step with a ? that it reaches.
func Solve(p Problem) (map[*derivation.Step]Solution, error) {
	p.Reserved = reservedNames(p)
	return rounds(p)
}

// reservedNames adds the system's words, and the names that the steps in question have, to those of a problem.
func reservedNames(p Problem) map[string]bool {
	reserved := map[string]bool{}
	for name := range p.Reserved {
		reserved[name] = true
	}
	for _, symbol := range p.System.Symbols {
		for _, name := range append([]string{symbol.Text, symbol.ASCII}, symbol.Also...) {
			reserved[name] = true
		}
	}
	var note func(step *derivation.Step, root bool)
	note = func(step *derivation.Step, root bool) {
		step.Judgment.Walk(func(t term) bool {
			reserved[t.Name] = true
			return true
		})
		for _, premise := range step.Premises {
			if root || step.Judgment.Open() {
				note(premise, false)
			}
		}
	}
	note(p.Root, true)
	return reserved
}

func (s *solver) spend(n int) {
	if s.fuel -= n; s.fuel < 0 {
		s.giveUp()
	}
}

func (s *solver) giveUp() {
	build.Fail(fmt.Errorf("%w, and there may be a derivation or not", build.ErrBudget))
}

func (s *solver) descend() {
	if s.nesting++; s.nesting > maxNesting {
		s.giveUp()
	}
}

func (s *solver) ascend() { s.nesting-- }

// begin returns the goal for the root.
func (s *solver) begin() *goal {
	s.system, s.failedAfter, s.free = s.System, -1, derivation.Free(s.Root.Judgment).List()
	return &goal{judgment: s.fresh(s.system.Judgments)}
}

func (s *solver) run() (solutions map[*derivation.Step]Solution, err error) {
	defer build.Catch(&err)
	root := s.begin()
	finish := func() bool {
		solutions = s.certify(root)
		return solutions != nil
	}
	if s.read(root, s.Root, func() bool { return s.derive(root, func() bool { return s.settle(finish) }) }) {
		return solutions, nil
	}
	return nil, s.verdict()
}

// read makes a goal what a step of the problem says.
func (s *solver) read(g *goal, step *derivation.Step, next way) bool {
	if g.written, g.plan = step, nil; step != s.begun && (step.Rule != "" || len(step.Premises) > 0) {
		g.plan = step
	}
	var open func(t term) term
	open = func(t term) term {
		if t.Kind == derivation.Unknown {
			x := s.fresh(t.Sort)
			g.holes, s.unknowns[x.Index].open = append(g.holes, x), true
			return x
		} else if !t.Open() {
			return t
		}
		return t.Map(open)
	}
	before, at := s.mark(), s.at
	return slices.ContainsFunc(s.Readings(step), func(reading term) bool {
		if g.holes, s.at = nil, at; at == nil {
			s.at = g
		}
		reading = open(reading)
		if !s.unifyJudgments(g.judgment, reading) {
			return s.undo(before)
		}
		// What was written keeps its order and its names.
		wanted := g.judgment
		g.judgment, g.wanted = reading, wanted
		if s.propagate(next) {
			return true
		}
		g.judgment = wanted
		return s.undo(before)
	})
}

// unifyJudgments takes the terms first, since they name the binders and the entries to look for.
func (s *solver) unifyJudgments(given, wanted term) bool {
	if given, wanted = s.head(given), s.head(wanted); given.Kind != derivation.Node || given.Form != wanted.Form {
		return s.agree(given, wanted)
	}
	places := subjects(given)
	for i := range given.Args {
		if !slices.Contains(places, i) {
			places = append(places, i)
		}
	}
	return !slices.ContainsFunc(places, func(i int) bool { return !s.agree(given.Args[i], wanted.Args[i]) })
}

func (s *solver) given(g *goal) bool {
	return g.written != nil && g.written != s.Root && !g.written.Judgment.Open()
}

func (s *solver) derive(g *goal, next way) bool {
	s.at, g.decided, g.known = g, nil, nil
	switch {
	case s.given(g):
		return next()
	case g.written != nil && g.written.Lemma != "":
		g.rule = "the lemma"
		return s.Lemmas[g.written.Lemma] != nil && s.unifyJudgments(s.Lemmas[g.written.Lemma], g.judgment) && s.propagate(next)
	case s.round == growing:
		return s.deriveGrown(g, next)
	case s.isBegun(g):
		return s.deriveBegun(g, next)
	case g.plan == nil && s.round == outlining:
		g.premises = nil
		return next()
	case g.plan == nil && s.Decide != nil && !s.resolve(g.judgment).Pattern():
		if derived, decided := s.decideGoal(g); decided {
			return derived && next()
		}
	}
	if g.plan == nil && s.round != following {
		if j := s.resolve(g.judgment); !j.Pattern() {
			if s.circular(g, j) {
				return false
			}
			g.known, next = j, s.onlyOnce(g, s.mark(), next)
		}
	}
	if g.plan == nil && (g.depth >= s.maxDepth || s.round == following && !s.guided(g)) {
		if s.cut = true; s.round == following {
			s.endless = g.depth >= s.maxDepth
			s.giveUp()
		}
		return false
	}
	return s.tryCases(g, next)
}

// tryCases derives a goal by each case that may conclude it, until the rest succeeds.
func (s *solver) tryCases(g *goal, next way) bool {
	s.descend()
	defer s.ascend()
	candidates, before := s.candidates(g), s.mark()
	switch {
	case len(candidates) > 1 && s.round != outlining:
		next = s.once(g, before, next)
	case len(candidates) > 0:
	case g.plan != nil && g.plan.Rule == "":
		return s.refuse("no rule fits `%s` with its premises", s.subject())
	case g.plan != nil:
		return s.refuse("%s does not fit `%s` with its premises", words(g.plan.Rule), s.subject())
	default:
		return s.refuse("no rule gives `%s` a judgment like %s", s.subject(), g.judgment)
	}
	for _, c := range candidates {
		if s.apply(g, c, next) {
			return true
		}
		if s.undo(before); s.abandoned != nil {
			break
		}
	}
	if s.abandoned == g {
		s.abandoned = nil
	}
	return false
}

// guided reports whether a goal has a term to follow.
func (s *solver) guided(g *goal) bool {
	j := s.head(g.judgment)
	return slices.ContainsFunc(subjects(j), func(i int) bool { return !isUnknown(s.head(j.Args[i])) })
}

func (s *solver) decideGoal(g *goal) (derived, decided bool) {
	step, err := s.Decide(s.resolve(g.judgment))
	if errors.Is(err, ErrUndecided) {
		s.spend(2000)
		return false, false
	}
	s.spend(20_000)
	if err != nil && !errors.Is(err, ErrNotDerivable) {
		build.Fail(err)
	}
	if g.decided = step; err != nil && s.furthest() {
		s.failure, s.failedAfter = err.Error()[len(ErrNotDerivable.Error()+": "):], s.steps
	}
	return err == nil, true
}

// once keeps a second derivation of the same judgment from repeating what failed after the first.
func (s *solver) once(g *goal, before mark, next way) way {
	var failed []term
	outcome := func() term {
		if !s.metSince(before) {
			return nil
		}
		return s.resolve(g.judgment)
	}
	return func() bool {
		if len(failed) > 0 {
			if t := outcome(); t != nil && slices.ContainsFunc(failed, same(t)) {
				return false
			}
		}
		after := s.mark()
		if next() {
			return true
		}
		s.undo(after)
		if t := outcome(); t != nil {
			failed = append(failed, t)
		}
		return false
	}
}

func (s *solver) apply(g *goal, c candidate, next way) bool {
	s.at, g.rule, g.clause, g.firstConstraint = g, c.rule.Name, c.clause, len(s.constraints)
	depth := s.depthAbove(g)
	s.steps++
	defer func() { s.steps-- }()
	in := s.instance(c.clause)
	for _, f := range c.families {
		in.requireShape(f)
	}
	if !s.unifyJudgments(in.term(c.clause.Conclusion), g.judgment) {
		return false
	}
	return s.propagate(func() bool {
		s.at = g
		premises := make([]*goal, len(c.clause.Premises))
		for i, p := range c.clause.Premises {
			premises[i] = &goal{judgment: in.term(p), depth: depth, parent: g}
		}
		g.premises = premises
		return s.pair(g, premises, nil, func() bool {
			s.at = g
			in.nameVariables(g)
			s.guessed = s.guessed || s.mayCapture(g)
			onward := func() bool { return in.deriveAll(g, c.clause, premises, 0, next) }
			return in.require(c.clause.Conditions) && s.propagate(func() bool {
				if s.round == growing && s.growth.Direct {
					return s.abstractBodies(g, onward)
				}
				return onward()
			})
		})
	})
}

// pair gives each premise of a rule one of the premises that are written.
func (s *solver) pair(g *goal, premises []*goal, used []*derivation.Step, next way) bool {
	if g.plan == nil || len(used) == len(premises) {
		return next()
	}
	written := g.plan.Premises
	if s.system.Ordered || s.inOrder {
		written = written[len(used) : len(used)+1]
	}
	return slices.ContainsFunc(written, func(step *derivation.Step) bool {
		s.at = g
		premises[len(used)].depth = 0
		return !slices.Contains(used, step) && s.read(premises[len(used)], step, func() bool {
			return s.pair(g, premises, append(slices.Clip(used), step), next)
		})
	})
}

func (in instance) deriveAll(g *goal, c *derivation.Clause, premises []*goal, from int, next way) bool {
	in.at = g
	for _, t := range c.Conditions {
		if t.Form.Operation == derivation.Generalises && generalisesBefore(c, t) == from && !in.generalise(in.term(t.Args[0]), in.term(t.Args[1]), in.term(t.Args[2])) {
			return false
		}
	}
	if from == len(premises) {
		return in.propagate(next)
	}
	return in.propagate(func() bool {
		return in.prepare(g, premises[from], func() bool {
			return in.derive(premises[from], func() bool { return in.deriveAll(g, c, premises, from+1, next) })
		})
	})
}

// prepare makes the choices of a step that would tell more about a premise that has no term to follow.
func (s *solver) prepare(g, premise *goal, next way) bool {
	if s.guided(premise) || s.given(premise) || s.round == outlining {
		return next()
	}
	if s.round == growing {
		return s.shareContexts(g, func() bool { return s.split(g, next) })
	}
	s.spend(len(s.constraints) - g.firstConstraint)
	for _, c := range s.constraints[g.firstConstraint:] {
		if !c.done && c.at == g && c.kind == condition && c.right.Form.Operation == derivation.Function && s.tellsTerm(c.right, premise) {
			return s.choose(c, s.narrow(c, c.right).ways, func() bool { return s.split(g, next) })
		}
	}
	return s.split(g, next)
}

// tellsTerm reports whether a predicate is about the unknown term of a goal.
func (s *solver) tellsTerm(predicate term, g *goal) bool {
	j := s.head(g.judgment)
	return slices.ContainsFunc(subjects(j), func(i int) bool { return s.occurs(s.head(j.Args[i]), predicate) })
}
