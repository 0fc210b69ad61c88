package derivation

// A rule may have any number of premises: it writes the first and then dots.
// In that premise, and in a part of a collection that dots follow, each
// metavariable that ends in 1 stands for one with each number.

import (
	"slices"
	"strconv"
	"strings"
)

// Dots is the name of the [Reference] that repeats what is before it in a clause.
const Dots = "..."

func isDots(t *Term) bool { return t.Kind == Reference && t.Name == Dots }

// Repeats reports whether the clause has dots among its premises.
func (c *Clause) Repeats() bool { return slices.ContainsFunc(c.Premises, isDots) }

// Takes reports whether a step with n premises can fit the clause.
func (c *Clause) Takes(n int) bool {
	return len(c.Premises) == n && !c.Repeats() || n >= len(c.Premises)-2 && c.Repeats()
}

// For returns the clause with its dots written out for n premises, which it must take.
func (c *Clause) For(n int) *Clause {
	if !c.Repeats() {
		return c
	}
	f := family{Clause: &Clause{}, times: n - (len(c.Premises) - 2), metas: map[string]*Term{}}
	f.Premises, f.Conditions = f.list(c.Premises, 0), f.list(c.Conditions, 0)
	f.Conclusion = f.term(c.Conclusion, 0)
	return f.Clause
}

type family struct {
	*Clause
	times int
	metas map[string]*Term
}

// list writes out the dots among some patterns. Number is that of the copy they are in, or 0.
func (f family) list(patterns []*Term, number int) []*Term {
	var all []*Term
	for i, p := range patterns {
		switch {
		case isDots(p):
		case i+1 < len(patterns) && isDots(patterns[i+1]):
			for n := range f.times {
				all = append(all, f.term(p, n+1))
			}
		default:
			all = append(all, f.term(p, number))
		}
	}
	return all
}

func (f family) term(p *Term, number int) *Term {
	switch p.Kind {
	case Meta:
		name := p.Name
		if stem, first := strings.CutSuffix(name, "1"); first && number > 0 {
			name = stem + strconv.Itoa(number)
		}
		if f.metas[name] == nil {
			f.metas[name] = Leaf(Meta, p.Sort, name)
			f.metas[name].Index = int32(len(f.Metas))
			f.Metas = append(f.Metas, f.metas[name])
		}
		return f.metas[name]
	case Collection:
		return Verbatim(p.Sort, f.list(p.Args, number))
	case Node:
		return New(p.Form, f.list(p.Args, number)...)
	}
	return p
}
