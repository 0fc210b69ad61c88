package derivation

// Equality walks two terms together with a list that pairs the binders passed
// on the way down. The list stays empty while both terms use the same names,
// and then shared subterms compare by address.

import "slices"

// Equal reports whether two terms are the same up to the names of bound
// variables and the order of unordered collections.
func Equal(a, b *Term) bool { return a == b || equal(a, b, nil) }

type pairing struct {
	left, right name
	outer       *pairing
}

func equal(a, b *Term, bound *pairing) bool {
	if a == b && bound == nil {
		return true
	}
	if a.hash != b.hash || a.Kind != b.Kind || a.Sort != b.Sort || a.Form != b.Form || len(a.Args) != len(b.Args) {
		return false
	}
	switch {
	case a.Kind == Variable:
		return sameVariable(nameOf(a), nameOf(b), bound)
	case a.Kind == Collection && a.Sort.Discipline != List:
		return align(a, b, bound == nil, func(x, y *Term) bool { return equal(x, y, bound) }) != nil
	case a.Kind == Node && len(a.Form.Binders) > 0:
		return equalBinding(a, b, bound)
	}
	for i, x := range a.Args {
		if !equal(x, b.Args[i], bound) {
			return false
		}
	}
	return a.Name == b.Name
}

func sameVariable(x, y name, bound *pairing) bool {
	for p := bound; p != nil; p = p.outer {
		if p.left == x || p.right == y {
			return p.left == x && p.right == y
		}
	}
	return x == y
}

// align returns the entries of b in the order of their equals in a, or nil if
// one has none. With sameKeys, equal entries are known to have the same key.
func align(a, b *Term, sameKeys bool, same func(x, y *Term) bool) []*Term {
	start := 0
	for start < len(a.Args) && same(a.Args[start], b.Args[start]) {
		start++
	}
	if start == len(a.Args) {
		return append([]*Term{}, b.Args...)
	}
	aligned, used, index := slices.Clone(b.Args), make([]bool, len(b.Args)), NewIndex(b)
	for i := start; i < len(a.Args); i++ {
		fits := func(j int) bool {
			return j >= start && !used[j] && (j != start || i != start) && same(a.Args[i], b.Args[j])
		}
		j := start
		if sameKeys {
			j = index.Find(a.Args[i], fits)
		} else {
			for j < len(b.Args) && !fits(j) {
				j++
			}
		}
		if j < 0 || j == len(b.Args) {
			return nil
		}
		used[j], aligned[i] = true, b.Args[j]
	}
	return aligned
}

func equalBinding(a, b *Term, bound *pairing) bool {
	scopes := make([]*pairing, len(a.Args))
	for i := range scopes {
		scopes[i] = bound
	}
	for _, binder := range a.Form.Binders {
		left, right, ok := pairBinders(a.Args[binder.Slot], b.Args[binder.Slot], bound)
		if !ok {
			return false
		}
		for _, slot := range binder.Scope {
			for i, x := range slices.Backward(left) {
				if l, r := nameOf(x), nameOf(right[i]); l != r || scopes[slot] != nil {
					scopes[slot] = &pairing{l, r, scopes[slot]}
				}
			}
		}
	}
	for i, x := range a.Args {
		if !a.Form.binds(i) && !equal(x, b.Args[i], scopes[i]) {
			return false
		}
	}
	return true
}

// pairBinders lines up the names that two binder slots bind. Entries of a
// collection correspond if they agree in all but their keys.
func pairBinders(a, b *Term, bound *pairing) (left, right []*Term, ok bool) {
	if a.Kind != Collection || b.Kind != Collection {
		return []*Term{a}, []*Term{b}, a.Kind == b.Kind && a.Kind != Collection
	}
	if len(a.Args) != len(b.Args) {
		return nil, nil, false
	}
	sort := a.Sort
	same := func(x, y *Term) bool {
		if x.Kind != y.Kind || x.Form != y.Form || x.Kind == Schematic && x.Name != y.Name {
			return false
		}
		for i, arg := range x.Args {
			if i != sort.Key && !equal(arg, y.Args[i], bound) {
				return false
			}
		}
		return true
	}
	others := b.Args
	if sort.Discipline != List {
		others = align(a, b, false, same)
	}
	if others == nil && len(a.Args) > 0 || !slices.EqualFunc(a.Args, others, same) {
		return nil, nil, false
	}
	for i, e := range a.Args {
		left, right = append(left, sort.KeyOf(e)), append(right, sort.KeyOf(others[i]))
	}
	return left, right, true
}
