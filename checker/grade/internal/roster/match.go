package roster

// Whose sheet is whose. An id decides; a name does only if it fits one entry, which fits nobody else.

import "slices"

// An Index finds the entries of a class, by their places in the order in which they were added. The zero value is empty.
type Index struct {
	byID, byName map[string][]int
	size         int
}

// Add enters a person, who is also found by the stem of their file.
func (x *Index) Add(p Person, stem string) {
	if x.size == 0 {
		x.byID, x.byName = map[string][]int{}, map[string][]int{}
	}
	names := append(spellings(p.Name), squashed(stem))
	for _, id := range p.IDs {
		x.byID[idKey(id)] = append(x.byID[idKey(id)], x.size)
		names = append(names, sorted(p.Name+" "+id))
	}
	for _, name := range names {
		if name != "" {
			x.byName[name] = append(x.byName[name], x.size)
		}
	}
	x.size++
}

// A Student is someone as a platform or a file's name has them.
type Student struct{ Name, ID string }

// A Match is what was found for a student.
type Match struct {
	// Fits has the entries that the student could be.
	Fits []int
	// Contested means that the one entry fits only by name, and fits another student too.
	Contested bool
	// Misnamed means that the one entry fits by id, but the name is another entry's.
	Misnamed bool

	byID bool
}

func union(lists ...[]int) []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
}

func (x *Index) find(s Student) Match {
	named := union(x.byName[sorted(s.Name)], x.byName[squashed(s.Name)])
	fits := union(x.byID[idKey(s.ID)])
	if len(fits) == 0 {
		// A file may be named by an id.
		return Match{Fits: union(named, x.byID[idKey(s.Name)])}
	}
	// One student's number in one column of a roster may be another's in the next.
	if both := slices.DeleteFunc(slices.Clone(fits), func(i int) bool { return !slices.Contains(named, i) }); len(both) > 0 {
		return Match{Fits: both, byID: true}
	}
	return Match{Fits: fits, Misnamed: len(fits) == 1 && len(named) > 0, byID: true}
}

// Match finds all the students of a class together.
func (x *Index) Match(students []Student) []Match {
	matches, claims := make([]Match, len(students)), make([]int, x.size)
	for i, s := range students {
		if matches[i] = x.find(s); len(matches[i].Fits) == 1 {
			claims[matches[i].Fits[0]]++
		}
	}
	for i, m := range matches {
		matches[i].Contested = len(m.Fits) == 1 && !m.byID && claims[m.Fits[0]] > 1
	}
	return matches
}
