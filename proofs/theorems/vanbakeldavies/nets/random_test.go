package nets_test

// These commands are grown from their types. Unlike those of package generate,
// they have binders that hide each other, which a translation must keep apart.

import (
	"fmt"
	"math/rand/v2"
	"sync"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/build"
)

// Type 0 is A, and type n+1 is n → n. Each has one variable and one name, so binders often hide others.
const contexts = "x0 : A, x1 : A → A, x2 : (A → A) → A → A ⊢ α0 : A, α1 : A → A, α2 : (A → A) → A → A"

type grower struct{ *rand.Rand }

func (g grower) command(depth int) string {
	n := g.IntN(3)
	return fmt.Sprintf("⟨%s | %s⟩", g.term(n, depth), g.environment(n, depth))
}

func (g grower) term(n, depth int) string {
	switch choice := g.IntN(5); {
	case depth == 0 || choice == 0:
		return fmt.Sprint("x", n)
	case n > 0 && choice > 2:
		return fmt.Sprintf("(λx%d. %s)", n-1, g.term(n-1, depth-1))
	}
	return fmt.Sprintf("(μα%d. %s)", n, g.command(depth-1))
}

func (g grower) environment(n, depth int) string {
	switch choice := g.IntN(5); {
	case depth == 0 || choice == 0:
		return fmt.Sprint("α", n)
	case n > 0 && choice > 2:
		return g.term(n-1, depth-1) + " · " + g.environment(n-1, depth-1)
	}
	return fmt.Sprintf("μ̃x%d. %s", n, g.command(depth-1))
}

var grown = sync.OnceValue(func() (all []step) {
	g := grower{rand.New(rand.NewPCG(1, 1))}
	for i := range 200 {
		p, err := infer.Text(build.Bundled("lmmt").System, &derivation.Source{Text: g.command(2+i%4/3) + " : " + contexts})
		if err != nil {
			panic(err)
		}
		all = append(all, p.Root)
	}
	return all
})
