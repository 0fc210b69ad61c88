package exercise

import (
	"slices"

	"github.com/deriv/deriv/derivation"
)

// renamed returns a derivation in which the variables of terms are called as a teacher
// would call them: f, g and h if they are functions, and else x, y and z. No two names become one.
func (b *brief) renamed(root *derivation.Step) *derivation.Step {
	var variables []string
	applied := map[string]bool{}
	for s := range root.All() {
		s.Judgment.Walk(func(t *derivation.Term) bool {
			if isPlainVariable(t) && !slices.Contains(variables, t.Name) {
				variables = append(variables, t.Name)
			}
			if showsFunction(t) {
				applied[t.Args[0].Name] = true
			}
			return true
		})
	}
	functions, others := []string{"f", "g", "h", "k"}, []string{"x", "y", "z", "u", "v", "w", "a", "b", "c", "d"}
	names := map[string]string{}
	for _, old := range variables {
		switch {
		case applied[old] && len(functions) > 0:
			names[old], functions = functions[0], functions[1:]
		case len(others) > 0:
			names[old], others = others[0], others[1:]
		default:
			return root
		}
	}
	var rename func(*derivation.Term) *derivation.Term
	rename = func(t *derivation.Term) *derivation.Term {
		if isPlainVariable(t) {
			return derivation.Leaf(derivation.Variable, t.Sort, names[t.Name])
		}
		return t.Map(rename)
	}
	return withJudgments(root, rename)
}

// showsFunction reports whether a term applies a variable, or gives one a type with an arrow.
func showsFunction(t *derivation.Term) bool {
	if t.Kind != derivation.Node || len(t.Args) < 2 || t.Sort.Role == derivation.TypeRole || !isPlainVariable(t.Args[0]) {
		return false
	}
	second := t.Args[1]
	arrow := second.Kind == derivation.Node && second.Sort.Role == derivation.TypeRole && slices.ContainsFunc(second.Form.Items, func(item derivation.Item) bool {
		return item.Symbol != nil && slices.Contains([]string{"→", "->", "⊸"}, item.Symbol.Text)
	})
	return len(t.Form.Items) == 2 || arrow
}

// isPlainVariable reports whether a term is a name of the sort that x ranges over.
func isPlainVariable(t *derivation.Term) bool {
	return t.Kind == derivation.Variable && t.Sort.Sigil == "" && slices.Contains(t.Sort.Metas, "x")
}
