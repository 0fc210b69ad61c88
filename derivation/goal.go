package derivation

import "slices"

// Fills reports whether t is goal with something in place of each ?. A ? among
// the entries of a context stands for any number of them.
func Fills(t, goal *Term) bool {
	f := filling{budget: 100_000}
	return f.fills(t, goal)
}

// A filling gives up, and says no, after so many choices.
type filling struct{ budget int }

func (f *filling) fills(t, goal *Term) bool {
	switch {
	case !goal.Open():
		return Equal(t, goal)
	case goal.Kind == Unknown:
		return true
	case t.Kind != goal.Kind || t.Form != goal.Form || t.Sort != goal.Sort:
		return false
	case t.Kind == Collection:
		return f.entries(t.Args, goal.Args, t.Sort, false)
	case len(t.Form.Binders) > 0:
		return f.binding(t, goal)
	}
	return slices.EqualFunc(t.Args, goal.Args, f.fills)
}

// binding gives corresponding binders one fresh name. A binder that the goal
// leaves open may instead be any variable that is free in the goal.
func (f *filling) binding(t, goal *Term) bool {
	taken, mine, theirs := Free(t, goal), t.Bound(), goal.Bound()
	choices := make([][]*Term, len(mine))
	for i, x := range mine {
		choices[i] = append([]*Term{taken.Fresh(x)}, slices.DeleteFunc(Free(goal).list, func(y *Term) bool { return y.Sort != x.Sort })...)
	}
	for _, b := range t.Form.Binders {
		left, right, ok := pairBinders(t.Args[b.Slot], goal.Args[b.Slot], nil)
		for k := 0; ok && k < len(left); k++ {
			if i, j := slices.Index(mine, left[k]), slices.Index(theirs, right[k]); i >= 0 && j >= 0 {
				choices[i], theirs[j] = choices[i][:1], choices[i][0]
			}
		}
	}
	return f.choose(t, goal.Rebind(theirs), nil, choices)
}

func (f *filling) choose(t, goal *Term, names []*Term, choices [][]*Term) bool {
	if len(choices) == 0 {
		renamed := t.Rebind(names)
		return Equal(renamed, t) && slices.EqualFunc(renamed.Args, goal.Args, f.fills)
	}
	return slices.ContainsFunc(choices[0], func(x *Term) bool {
		f.budget--
		return f.budget > 0 && f.choose(t, goal, append(slices.Clip(names), x), choices[1:])
	})
}

// entries pairs entries with goals. With spare, some may be left over.
func (f *filling) entries(entries, goals []*Term, sort *Sort, spare bool) bool {
	if len(goals) == 0 {
		return spare || len(entries) == 0
	}
	if goals[0].Kind == Unknown && goals[0].Sort == sort {
		return f.entries(entries, goals[1:], sort, true)
	}
	for i, e := range entries {
		if f.budget--; f.budget < 0 || sort.Discipline == List && i > 0 && !spare {
			return false
		}
		if !f.fills(e, goals[0]) {
			continue
		}
		rest, stillSpare := entries[i+1:], false
		if sort.Discipline != List {
			rest, stillSpare = append(entries[:i:i], rest...), spare
		}
		if f.entries(rest, goals[1:], sort, stillSpare) {
			return true
		}
	}
	return false
}
