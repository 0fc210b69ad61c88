// Package randomproof makes random valid derivations of any system, for property
// tests. It works forwards: it applies random rules to a pool of derivations,
// makes up what the premises leave open, and keeps what the kernel accepts.
package randomproof

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
)

type generator struct {
	*rand.Rand
	system *derivation.System
	pool   []*derivation.Step
	// chains has, for each sort of context, contexts that each extend the one
	// before, so that discharging an entry leads to a context that other steps have.
	chains map[*derivation.Sort][]*derivation.Term
	types  map[*derivation.Sort][]*derivation.Term
}

const (
	attempts = 260
	largest  = 40 // steps
)

// Derivations returns derivations drawn from a seed. The later ones tend to be larger.
func Derivations(system *derivation.System, seed uint64) []*derivation.Step {
	g := &generator{
		Rand: rand.New(rand.NewPCG(seed, 1)), system: system,
		chains: map[*derivation.Sort][]*derivation.Term{}, types: map[*derivation.Sort][]*derivation.Term{},
	}
	kernel := checker.New(system)
	for range attempts {
		rule := pick(g, system.Rules)
		c := pick(g, rule.Cases)
		s := g.apply(c.For(len(c.Premises) - 2 + g.IntN(3)))
		if s == nil || s.Count() > largest || s.Judgment.Size() > 10*largest || !kernel.Check(rule, s.Judgment, s.Given()) {
			continue
		}
		s.Rule = rule.Name
		if !system.Ordered {
			g.Shuffle(len(s.Premises), func(i, j int) { s.Premises[i], s.Premises[j] = s.Premises[j], s.Premises[i] })
		}
		g.pool = append(g.pool, s)
	}
	return g.pool
}

func pick[T any](g *generator, from []T) T { return from[g.IntN(len(from))] }

func (g *generator) apply(c *derivation.Clause) *derivation.Step {
	s, bare := &derivation.Step{}, &derivation.Clause{Metas: c.Metas}
	values := make([]*derivation.Term, len(c.Metas))
	for _, p := range c.Premises {
		var found []*derivation.Term
		for try := 0; found == nil && try < min(60, 3*len(g.pool)); try++ {
			premise := g.pool[max(g.IntN(len(g.pool)), g.IntN(len(g.pool)))]
			if found = checker.Complete(bare, values, []*derivation.Term{p}, []*derivation.Term{premise.Judgment}); found != nil {
				s.Premises = append(s.Premises, premise)
			}
		}
		if values = found; values == nil {
			return nil
		}
	}
	if values = g.fill(c, values); values != nil {
		s.Judgment = checker.Evaluate(c.Conclusion, values)
	}
	if s.Judgment == nil {
		return nil
	}
	return s
}

// fill makes up the values that neither the premises nor the side conditions fix.
func (g *generator) fill(c *derivation.Clause, values []*derivation.Term) []*derivation.Term {
	g.rewrite(c, values)
	for _, contexts := range []bool{true, false} {
		for i, m := range c.Metas {
			if values[i] != nil || (m.Sort.Role == derivation.ContextRole) != contexts {
				continue
			}
			if decided := checker.Complete(c, values, nil, nil); decided != nil && decided[i] != nil {
				values = decided
			} else {
				values[i] = g.term(m.Sort, 2)
			}
		}
		if contexts {
			values = g.reuseEntries(c, values)
		}
	}
	return values
}

// reuseEntries makes an entry that the conclusion adds to Γ one that Γ has, as in an axiom.
func (g *generator) reuseEntries(c *derivation.Clause, values []*derivation.Term) []*derivation.Term {
	for _, union := range c.Conclusion.Args {
		whole := slices.IndexFunc(union.Args, func(p *derivation.Term) bool { return p.Kind == derivation.Meta && p.Sort == union.Sort })
		if union.Kind != derivation.Collection || whole < 0 || len(union.Args) != 2 {
			continue
		}
		entries := values[union.Args[whole].Index].Args
		for _, i := range g.Perm(len(entries)) {
			if found := checker.Complete(&derivation.Clause{Metas: c.Metas}, values, union.Args[1-whole:2-whole], entries[i:i+1]); found != nil {
				values = found
				break
			}
		}
	}
	return values
}

// rewrite gives the right side of C ⇄ D a value, by rewriting the left at a random place.
func (g *generator) rewrite(c *derivation.Clause, values []*derivation.Term) {
	for _, condition := range c.Conditions {
		if condition.Form.Operation != derivation.Rewrites {
			continue
		}
		var results []*derivation.Term
		var visit func(t *derivation.Term, put func(*derivation.Term) *derivation.Term)
		visit = func(t *derivation.Term, put func(*derivation.Term) *derivation.Term) {
			for side := range 2 {
				if found := checker.Complete(&derivation.Clause{Metas: c.Metas}, nil, condition.Args[2+side:3+side], []*derivation.Term{t}); found != nil {
					results = append(results, put(checker.Evaluate(condition.Args[3-side], found)))
				}
			}
			for i, a := range t.Args {
				visit(a, func(b *derivation.Term) *derivation.Term {
					return put(t.With(slices.Replace(slices.Clone(t.Args), i, i+1, b)))
				})
			}
		}
		visit(values[condition.Args[0].Index], func(t *derivation.Term) *derivation.Term { return t })
		if len(results) > 0 {
			values[condition.Args[1].Index] = pick(g, results)
		}
	}
}

func (g *generator) term(sort *derivation.Sort, depth int) *derivation.Term {
	switch {
	case sort.Kind == derivation.Names:
		return g.name(sort, g.IntN(3))
	case sort.Kind == derivation.Integers:
		return derivation.Leaf(derivation.Integer, sort, strconv.Itoa(g.IntN(5)))
	case sort.Kind == derivation.Subset:
		return g.term(sort.Base, 0)
	case sort.Role == derivation.ContextRole && sort.Kind == derivation.Collections:
		return pick(g, g.chain(sort))
	case sort.Kind == derivation.Collections:
		var entries []*derivation.Term
		for n := g.IntN(3); n > 0 || sort.Spaced && entries == nil; n-- {
			entries = append(entries, g.term(sort.Entry, 0))
		}
		if t := derivation.Collect(sort, entries...); !t.Flawed() {
			return t
		}
		return derivation.Collect(sort)
	}
	// Types recur, or few rules with two premises would ever apply.
	if seen := g.types[sort]; sort.Role == derivation.TypeRole && len(seen) > 1 && g.IntN(3) > 0 {
		return pick(g, seen)
	}
	t := g.tree(sort, depth)
	g.types[sort] = append(g.types[sort], t)
	return t
}

func (g *generator) name(sort *derivation.Sort, n int) *derivation.Term {
	stem := sort.Metas[0]
	if sort.Sigil != "" {
		stem = sort.Sigil + "a"
	}
	return derivation.Leaf(derivation.Variable, sort, stem+strconv.Itoa(n))
}

func (g *generator) tree(sort *derivation.Sort, depth int) *derivation.Term {
	var leaves []*derivation.Sort
	var forms []*derivation.Form
	for _, member := range g.system.Sorts {
		if sort.Has(member) && member.Kind != derivation.Trees {
			leaves = append(leaves, member)
		} else if sort.Has(member) {
			forms = append(forms, member.Forms...)
		}
	}
	forms = slices.DeleteFunc(forms, func(f *derivation.Form) bool { return f.Operation != derivation.Construct })
	if len(leaves) > 0 && (depth <= 0 || len(forms) == 0 || g.IntN(3) == 0) {
		return g.term(pick(g, leaves), 0)
	}
	f := pick(g, forms)
	if depth < -2 {
		f = slices.MinFunc(forms, func(a, b *derivation.Form) int { return len(a.Slots) - len(b.Slots) })
	}
	var args []*derivation.Term
	for _, slot := range f.Slots {
		args = append(args, g.term(slot.Sort, depth-1))
	}
	return derivation.Apply(f, args...)
}

func (g *generator) chain(sort *derivation.Sort) []*derivation.Term {
	if g.chains[sort] != nil {
		return g.chains[sort]
	}
	context := derivation.Collect(sort)
	g.chains[sort] = []*derivation.Term{context}
	if sort.Schematic && g.IntN(4) == 0 {
		context = derivation.Collect(sort, derivation.Leaf(derivation.Schematic, sort, "Γ"+strconv.Itoa(sort.Index)))
	}
	chain := []*derivation.Term{context}
	for n := range 3 {
		entry := g.tree(sort.Entry, 3)
		if sort.Key >= 0 {
			entry = entry.With(slices.Replace(slices.Clone(entry.Args), sort.Key, sort.Key+1, g.name(sort.KeySort(), n)))
		}
		// The kernel tries the first entry of an unordered context first.
		if sort.Discipline == derivation.List {
			context = derivation.Collect(sort, context, entry)
		} else {
			context = derivation.Collect(sort, entry, context)
		}
		chain = append(chain, slices.Repeat([]*derivation.Term{context}, n+1)...)
	}
	g.chains[sort] = chain
	return chain
}
