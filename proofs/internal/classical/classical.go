package classical

import (
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

// Decider returns the decision procedure for a system's judgments, or nil if it has none.
// In a first-order system, a goal that propositional reasoning does not settle gives [search.ErrUndecided].
func Decider(system *derivation.System, effort int) func(*derivation.Term) (*derivation.Step, error) {
	name := build.Known(system)
	if !slices.Contains([]string{"nk", "lk", "nd", "lk-fo"}, name) {
		return nil
	}
	return func(goal *derivation.Term) (step *derivation.Step, err error) {
		defer build.Catch(&err)
		kit := build.For(system)
		kit.Effort = effort
		switch name {
		case "nk":
			logic := &natural.Logic{Kit: kit, Bottom: kit.Make("⊥")}
			step = natural.Realizer{Logic: logic}.Realize(Natural(logic, goal.Args[0].Args, goal.Args[1]), goal.Args[0])
		case "nd":
			step = proveDeduction(kit, goal)
		case "lk":
			step = proveSequent(kit, goal)
		default:
			step = proveOrdered(kit, goal)
		}
		return step, build.Certify([]*derivation.Proof{{System: system, Root: step}}, false)
	}
}
