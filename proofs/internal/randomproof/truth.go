package randomproof

import "github.com/deriv/deriv/derivation"

// Tautology reports whether an NK formula is true in each row of its truth
// table in which the assumptions are. It shares no code with what it tests.
func Tautology(assumptions []*derivation.Term, formula *derivation.Term) bool {
	columns := map[string]int{}
	for _, x := range derivation.Free(append(assumptions[:len(assumptions):len(assumptions)], formula)...).List() {
		columns[x.Name] = len(columns)
	}
	for row := range 1 << len(columns) {
		value := func(name string) bool { return row>>columns[name]&1 == 1 }
		assumed := true
		for _, a := range assumptions {
			assumed = assumed && (a.Kind == derivation.Schematic || True(a, value))
		}
		if assumed && !True(formula, value) {
			return false
		}
	}
	return true
}

// True returns the truth of an NK formula, given that of its variables.
func True(f *derivation.Term, value func(name string) bool) bool {
	if f.Kind == derivation.Variable {
		return value(f.Name)
	}
	if len(f.Args) == 0 {
		return false
	}
	a, b := True(f.Args[0], value), True(f.Args[1], value)
	return map[string]bool{"A ∧ B": a && b, "A ∨ B": a || b, "A ⊃ B": !a || b, "A − B": a && !b}[f.Form.Notation]
}
