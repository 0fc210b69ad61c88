package classical

import (
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

// Decider returns the decision procedure for a system's judgments, or nil if it has none.
func Decider(system *derivation.System) func(*derivation.Term) (*derivation.Step, error) {
	name := build.Known(system)
	if name != "nk" && name != "lk" {
		return nil
	}
	return func(goal *derivation.Term) (step *derivation.Step, err error) {
		defer build.Catch(&err)
		if kit := build.For(system); name == "lk" {
			step = proveSequent(kit, goal)
		} else {
			logic := &natural.Logic{Kit: kit, Bottom: kit.Make("⊥")}
			step = natural.Realizer{Logic: logic}.Realize(Natural(logic, goal.Args[0].Args, goal.Args[1]), goal.Args[0])
		}
		return step, build.Certify([]*derivation.Proof{{System: system, Root: step}}, false)
	}
}
