// Package exercise makes assignments from a system's rules. It grows many random derivations,
// drops those with an idle part, and keeps those that look most like a teacher's.
package exercise

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

// Ask says what a student supplies besides the steps.
type Ask string

const (
	// AskDerivation gives the whole judgment.
	AskDerivation Ask = "derivation"
	// AskType leaves out the type, or the result of an evaluation.
	AskType Ask = "type"
	// AskTerm leaves out the term that is to have the type.
	AskTerm Ask = "term"
)

const mostSteps, mostExercises = 60, 200

// Options says what to make. The same options give the same sheets within one release.
type Options struct {
	// Count is the number of exercises on a sheet, and Steps about how many each takes.
	Count, Steps int
	Seed         uint64
	// Using names rules that every solution has.
	Using []string
	// Ask is AskDerivation if it is empty.
	Ask Ask
	// Sheets is 1 if it is 0. If there are several, all their solutions have the same number of steps.
	Sheets int
}

// An Exercise is a goal, with a solution that has passed the kernel.
type Exercise struct {
	Goal     *derivation.Term
	Solution *derivation.Step
}

// A Sheet is one assignment.
type Sheet struct {
	System    *derivation.System
	Exercises []Exercise
}

// ErrTooFew is the error, wrapped, when not enough exercises were found.
var ErrTooFew = errors.New("too few exercises")

// A large class shares about so many exercises.
const largestDeck = 400

// Generate returns sheets that all differ. No exercise comes twice on one.
func Generate(system *derivation.System, options Options) ([]Sheet, error) {
	if options.Count < 1 || options.Count > mostExercises || options.Steps < 1 || options.Steps > mostSteps || options.Sheets < 0 {
		return nil, fmt.Errorf("a sheet has from 1 to %d exercises, of 1 to %d steps", mostExercises, mostSteps)
	}
	options.Sheets = max(1, options.Sheets)
	b, err := briefFor(system, options)
	if err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(options.Seed, 3))
	wanted := min(options.Count*options.Sheets, largestDeck)
	pool := b.gather(wanted, random)
	if options.Sheets > 1 {
		pool = ofOneSize(pool, options.Steps, wanted)
	}
	deck := b.best(pool, wanted, options.Sheets == 1, random)
	hands := deal(len(deck), options.Count, options.Sheets, random)
	if hands == nil {
		return nil, fmt.Errorf("%w: %d of about %d steps were found in %s; ask for fewer, for another number of steps, or for fewer rules",
			ErrTooFew, len(deck), options.Steps, system.Name)
	}
	sheets := make([]Sheet, len(hands))
	for i, hand := range hands {
		sheets[i].System = system
		for _, card := range hand {
			sheets[i].Exercises = append(sheets[i].Exercises, deck[card])
		}
		slices.SortStableFunc(sheets[i].Exercises, func(a, b Exercise) int { return a.Solution.Count() - b.Solution.Count() })
	}
	return sheets, nil
}

// deal returns distinct hands, or nil. A card is dealt again only when the deck has run out.
func deal(cards, size, players int, random *rand.Rand) (hands [][]int) {
	const mostRepeats = 1000
	var left []int
	dealt := map[string]bool{}
	for repeats := 0; len(hands) < players; {
		if cards < size || repeats > mostRepeats {
			return nil
		}
		if len(left) < size {
			left = random.Perm(cards)
		}
		hand := slices.Sorted(slices.Values(left[:size]))
		left = left[size:]
		if key := fmt.Sprint(hand); dealt[key] {
			repeats++
		} else {
			dealt[key], hands, repeats = true, append(hands, hand), 0
		}
	}
	return hands
}

// Assignment returns the file to hand out. Its system line has a name, or a path in quotes.
func (s Sheet) Assignment(systemLine string) string {
	return s.file(systemLine, func(e Exercise) *derivation.Step { return &derivation.Step{Judgment: e.Goal} })
}

// Solutions returns the same file with its model answers.
func (s Sheet) Solutions(systemLine string) string {
	return s.file(systemLine, func(e Exercise) *derivation.Step { return e.Solution })
}

func (s Sheet) file(systemLine string, root func(Exercise) *derivation.Step) string {
	proofs := make([]*derivation.Proof, len(s.Exercises))
	for i, e := range s.Exercises {
		proofs[i] = &derivation.Proof{Name: "q" + strconv.Itoa(i+1), System: s.System, Root: withJudgments(root(e), s.shortest), Exercise: &derivation.Exercise{Points: "1"}}
	}
	return printer.Style{System: s.System}.Proofs(systemLine, proofs...)
}

// shortest returns a judgment in the form that leaves out most, such as an empty store typing.
func (s Sheet) shortest(judgment *derivation.Term) *derivation.Term {
	shortest := judgment
	for _, f := range s.System.Judgments.Forms {
		if f.Expansion != nil && len(f.Slots) < len(shortest.Args) {
			if parts, ok := f.Abbreviates(judgment); ok {
				shortest = derivation.New(f, parts...)
			}
		}
	}
	return shortest
}

func withJudgments(step *derivation.Step, change func(*derivation.Term) *derivation.Term) *derivation.Step {
	result := &derivation.Step{Judgment: change(step.Judgment), Rule: step.Rule}
	for _, p := range step.Premises {
		result.Premises = append(result.Premises, withJudgments(p, change))
	}
	return result
}
