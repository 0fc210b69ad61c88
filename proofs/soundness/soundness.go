// Package soundness looks for a counterexample to what a rule file is meant to satisfy: preservation,
// progress and the like. It tries small derivations in order, and then random ones. Finding none proves nothing.
package soundness

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/generate"
	"github.com/deriv/deriv/proofs/internal/search"
)

// Options says how long to look, and for what. One seed always gives the same terms in the same order.
type Options struct {
	Seed uint64
	// The search ends after so long, or after so many terms, unless that is 0. One of them must be set.
	Time  time.Duration
	Terms int
	// Property and Strategy, if set, keep to those.
	Property derivation.Property
	Strategy string
}

// A Report says what was tried, and what was found.
type Report struct {
	System string `json:"system"`
	Seed   uint64 `json:"seed"`
	// Checks are what was looked at, such as "progress under cbv".
	Checks []string `json:"checks"`
	Terms  int      `json:"terms"`
	// Undecided is the number of times that the search could not tell whether a term has a type, or takes a step.
	Undecided int `json:"undecided"`
	// UnreachedRules were in no derivation, and UnreachedReductions in no step that was tried.
	// The first is nil if no typed terms were tried, and the second if no steps were.
	UnreachedRules      []string `json:"unreached_rules"`
	UnreachedReductions []string `json:"unreached_reductions"`
	// Counterexample is nil if none was found.
	Counterexample *Counterexample `json:"counterexample"`
}

// A Counterexample is a derivation that has passed the kernel, and what goes wrong with it.
type Counterexample struct {
	Property derivation.Property `json:"property"`
	// Strategy is the strategy or the form of judgment that takes the steps.
	Strategy string `json:"strategy,omitempty"`
	Term     string `json:"term"`
	// Derivation is Proof as a file has it. There is none if the system has no types.
	Derivation string            `json:"derivation"`
	Proof      *derivation.Proof `json:"-"`
	// Steps lead from the term to the fault.
	Steps   []Step `json:"steps"`
	Message string `json:"message"`

	judgment *derivation.Term
	relation *relation
}

// A Step is a term, with the rule that led to it.
type Step struct {
	Rule string `json:"rule"`
	Term string `json:"term"`
}

// ErrNothingToTest is the error, wrapped, for a system that takes no steps and declares no property.
var ErrNothingToTest = errors.New("nothing to test")

type tester struct {
	*plan
	Options
	report   Report
	random   *rand.Rand
	deadline time.Time
	// used has the rules that derivations have had, and seen the judgments that have been tried.
	used map[string]bool
	seen map[uint64][]*derivation.Term
	// kept has the judgments that steps from the term in hand have kept, since strategies share many steps.
	kept []*derivation.Term
}

// Test looks until it finds a counterexample, which it makes as small as it can, or until the options say to stop.
func Test(system *derivation.System, options Options) (*Report, error) {
	if options.Time <= 0 && options.Terms <= 0 {
		return nil, errors.New("the test needs a time or a number of terms to stop at")
	}
	p, err := planFor(system, options)
	if err != nil {
		return nil, err
	}
	t := &tester{
		plan: p, Options: options, report: Report{System: system.Name, Seed: options.Seed, Checks: p.checks()},
		random: rand.New(rand.NewPCG(options.Seed, 20)), deadline: time.Now().Add(options.Time),
		used: map[string]bool{}, seen: map[uint64][]*derivation.Term{},
	}
	t.enumerate()
	// A goal that has few derivations, or none, must not keep a test of so many terms going for ever.
	for idle := 0; t.going() && (t.Time > 0 || idle < mostIdleAttempts); idle++ {
		if t.tryRandom() {
			idle = 0
		}
	}
	if c := t.report.Counterexample; c != nil {
		t.report.Counterexample = t.shrink(c)
	}
	t.listUnreached()
	return &t.report, nil
}

const mostIdleAttempts = 400

func (t *tester) going() bool {
	return t.report.Counterexample == nil && (t.Terms <= 0 || t.report.Terms < t.Terms) && (t.Time <= 0 || time.Now().Before(t.deadline))
}

// Enumeration goes up to so many steps. For each number of them, it has so much work and so many terms.
const mostEnumeratedSteps, enumerationFuel, enumeratedOfEachSize = 6, 400_000, 60

func (t *tester) enumerate() {
	for steps := 1; steps <= mostEnumeratedSteps; steps++ {
		for _, goal := range t.goals() {
			left := enumeratedOfEachSize / len(t.goals())
			if t.Terms > 0 {
				left = min(left, t.Terms/(4*mostEnumeratedSteps*len(t.goals())))
			}
			if !t.going() {
				return
			}
			search.Enumerate(search.Growth{System: t.system, Goal: goal, Steps: steps, BaseTypes: true, Without: t.system.Properties.Without}, enumerationFuel, func(s *derivation.Step) bool {
				if t.try(s) {
					left--
				}
				return left > 0 && t.going()
			})
		}
	}
}

// goals returns the absurd judgments, and the closed typing judgments.
func (t *tester) goals() []*derivation.Term {
	goals := slices.Clone(t.absurd)
	for _, form := range t.typing {
		goals = append(goals, generate.Goal(form, true))
	}
	return goals
}

// The steps of a random derivation.
const leastSteps, mostSteps = 3, 22

// tryRandom reports whether it had a new term to try.
func (t *tester) tryRandom() bool {
	if len(t.goals()) == 0 {
		sorts := t.untypedSorts()
		return t.tryUntyped(generate.Term(t.system, sorts[t.random.IntN(len(sorts))], 2+t.random.IntN(4), t.random))
	}
	growth := search.Growth{
		System: t.system, Goal: t.goals()[t.random.IntN(len(t.goals()))], Steps: leastSteps + t.random.IntN(1+t.random.IntN(mostSteps)),
		Redexes: t.redexes, BaseTypes: t.random.IntN(4) > 0, Favoured: []*derivation.Rule{t.rules[t.random.IntN(len(t.rules))]},
		Without: t.system.Properties.Without,
	}
	if len(t.system.Properties.WithoutUnder) > 0 && len(t.relations) > 0 {
		growth.Without = slices.Concat(growth.Without, t.relations[t.random.IntN(len(t.relations))].without)
	}
	absurd := slices.Contains(t.absurd, growth.Goal)
	if !absurd && t.random.IntN(3) == 0 {
		growth.Goal = generate.Goal(growth.Goal.Form, false)
	}
	s := search.Grow(growth, t.random)
	if absurd && s == nil {
		// An absurd judgment is meant to have no derivation, so each attempt at one counts.
		t.report.Terms++
		return true
	}
	return s != nil && t.try(s)
}

func (t *tester) isNew(term *derivation.Term) bool {
	if slices.ContainsFunc(t.seen[term.Hash()], func(old *derivation.Term) bool { return derivation.Equal(old, term) }) {
		return false
	}
	t.seen[term.Hash()] = append(t.seen[term.Hash()], term)
	t.report.Terms++
	return true
}

// try examines a derivation, and reports whether its judgment was new.
func (t *tester) try(root *derivation.Step) bool {
	if !t.isNew(root.Judgment) {
		return false
	}
	for s := range root.All() {
		t.used[s.Rule] = true
	}
	t.report.Counterexample = t.examine(root)
	return true
}

func (t *tester) tryUntyped(term *derivation.Term) bool {
	if term.Open() || term.Flawed() || !t.isNew(term) {
		return false
	}
	for _, r := range t.relations {
		if t.report.Counterexample == nil {
			t.report.Counterexample = t.run(r, nil, term)
		}
	}
	return true
}

func (t *tester) listUnreached() {
	if len(t.typing) > 0 {
		t.report.UnreachedRules = []string{}
	}
	if len(t.relations) > 0 {
		t.report.UnreachedReductions = []string{}
	}
	for _, rule := range t.rules {
		if !t.used[rule.Name] && len(t.typing) > 0 {
			t.report.UnreachedRules = append(t.report.UnreachedRules, rule.Name)
		}
	}
	for _, r := range t.relations {
		for _, rule := range r.rules {
			if !r.fired[rule.Name] {
				t.report.UnreachedReductions = append(t.report.UnreachedReductions, fmt.Sprintf("%s under %s", rule.Name, r.name))
			}
		}
	}
}
