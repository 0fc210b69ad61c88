package commands

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A generator writes typable judgments from the type down, which gives far more
// redexes than sample does. Its few names shadow each other, and are those that
// the rules and the translations introduce, so that any capture shows.
type generator struct {
	*rand.Rand
	variables, names space
}

type simpleType struct{ from, to *simpleType }

func (t *simpleType) String() string {
	if t.from == nil {
		return "A"
	}
	return fmt.Sprintf("(%s → %s)", t.from, t.to)
}

type entry struct {
	name string
	typ  *simpleType
}

// A space is the variables or the names. Free ones are made up on demand.
type space struct {
	stems       []string
	bound, free []entry
}

func newGenerator(seed uint64) *generator {
	return &generator{rand.New(rand.NewPCG(seed, 2)), space{stems: []string{"x", "y", "z"}}, space{stems: []string{"α", "β", "γ"}}}
}

func (g *generator) someType() *simpleType {
	if g.IntN(3) > 0 {
		return &simpleType{}
	}
	return &simpleType{&simpleType{}, g.someType()}
}

func (g *generator) bind(s *space, typ *simpleType, body func(name string) string) string {
	name := s.stems[g.IntN(len(s.stems))]
	s.bound = slices.Insert(s.bound, 0, entry{name, typ})
	defer func() { s.bound = s.bound[1:] }()
	return body(name)
}

func (s *space) lookup(name string) *simpleType {
	for _, e := range slices.Concat(s.bound, s.free) {
		if e.name == name {
			return e.typ
		}
	}
	return nil
}

// use returns a name of a type, and prefers one that is bound.
func (g *generator) use(s *space, typ *simpleType) string {
	for _, e := range s.bound {
		if s.lookup(e.name).String() == typ.String() && g.IntN(4) > 0 {
			return e.name
		}
	}
	for i := 0; ; i++ {
		name := s.stems[i%len(s.stems)] + strings.TrimPrefix(fmt.Sprint(i/len(s.stems)), "0")
		if s.lookup(name) == nil {
			s.free = append(s.free, entry{name, typ})
		}
		if s.lookup(name).String() == typ.String() {
			return name
		}
	}
}

func (s *space) context() string {
	var entries []string
	for _, e := range s.free {
		entries = append(entries, fmt.Sprintf("%s : %s", e.name, e.typ))
	}
	return strings.Join(entries, ", ")
}

func (g *generator) lambdaMuJudgment(depth int) string {
	typ := g.someType()
	m := g.lambdaMu(typ, depth)
	return fmt.Sprintf("%s ⊢ %s : %s | %s", g.variables.context(), m, typ, g.names.context())
}

func (g *generator) lambdaMu(typ *simpleType, depth int) string {
	switch choice := g.IntN(7); {
	case depth == 0 || choice == 0:
		return g.use(&g.variables, typ)
	case choice <= 2 && typ.from != nil:
		return g.bind(&g.variables, typ.from, func(x string) string { return fmt.Sprintf("(λ%s. %s)", x, g.lambdaMu(typ.to, depth-1)) })
	case choice <= 4:
		argument := g.someType()
		return fmt.Sprintf("(%s %s)", g.lambdaMu(&simpleType{argument, typ}, depth-1), g.lambdaMu(argument, depth-1))
	}
	return g.bind(&g.names, typ, func(name string) string {
		sent := g.names.bound[g.IntN(len(g.names.bound))].typ
		if g.IntN(4) == 0 {
			sent = g.someType()
		}
		return fmt.Sprintf("(μ%s. [%s] %s)", name, g.use(&g.names, sent), g.lambdaMu(sent, depth-1))
	})
}

func (g *generator) commandJudgment(depth int) string {
	c := g.command(depth)
	return fmt.Sprintf("%s : %s ⊢ %s", c, g.variables.context(), g.names.context())
}

func (g *generator) command(depth int) string {
	typ := g.someType()
	if g.IntN(2) == 0 {
		typ = &simpleType{g.someType(), typ}
	}
	return fmt.Sprintf("⟨%s | %s⟩", g.term(typ, depth), g.environment(typ, depth))
}

func (g *generator) term(typ *simpleType, depth int) string {
	switch choice := g.IntN(7); {
	case depth == 0 || choice == 0:
		return g.use(&g.variables, typ)
	case choice == 1 && typ.from != nil: // chance alone makes almost no η-redex
		return g.bind(&g.variables, typ.from, func(x string) string {
			return g.bind(&g.names, typ.to, func(name string) string {
				return fmt.Sprintf("(λ%s. μ%s. ⟨%s | %s · %s⟩)", x, name, g.term(typ, depth-1), x, name)
			})
		})
	case choice <= 3 && typ.from != nil:
		return g.bind(&g.variables, typ.from, func(x string) string { return fmt.Sprintf("(λ%s. %s)", x, g.term(typ.to, depth-1)) })
	}
	return g.bind(&g.names, typ, func(name string) string { return fmt.Sprintf("(μ%s. %s)", name, g.command(depth-1)) })
}

func (g *generator) environment(typ *simpleType, depth int) string {
	switch choice := g.IntN(6); {
	case depth == 0 || choice == 0:
		return g.use(&g.names, typ)
	case choice <= 3 && typ.from != nil:
		return fmt.Sprintf("%s · %s", g.term(typ.from, depth-1), g.environment(typ.to, g.IntN(depth)))
	}
	return g.bind(&g.variables, typ, func(x string) string { return fmt.Sprintf("(μ̃%s. %s)", x, g.command(depth-1)) })
}
