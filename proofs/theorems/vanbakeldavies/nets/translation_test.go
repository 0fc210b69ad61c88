package nets_test

import (
	"testing"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/calculustest"
)

// outlet returns the connector that a translation added to a source, if the image uses it.
func outlet(source, image term) []term {
	had := map[[2]string]bool{}
	for _, x := range derivation.Free(source).List() {
		had[connectorOf(x)] = true
	}
	for _, x := range derivation.Free(image).List() {
		if !had[connectorOf(x)] {
			return []term{x}
		}
	}
	return nil
}

// renamed returns a derivation in which steps do not call their binders as their premises do.
func renamed(system *derivation.System, s step) step {
	old, taken := subject(s), derivation.Free(append(s.Given(), s.Judgment)...)
	names := old.Bound()
	for i, x := range names {
		taken.Add(x)
		names[i] = taken.Fresh(x)
	}
	result := &derivation.Step{Rule: s.Rule, Judgment: s.Judgment.Map(func(part term) term {
		if part == old && len(names) > 0 {
			return old.Rebind(names)
		}
		return part
	})}
	for _, p := range s.Premises {
		result.Premises = append(result.Premises, renamed(system, p))
	}
	// A premise that reuses an entry of the context for an unused binder needs that very name.
	if !checker.New(system).Check(system.Rule(s.Rule), result.Judgment, result.Given()) {
		result.Judgment = s.Judgment
	}
	return result
}

// Lemma 7.2, and its like for the other translations.
func TestDerivations(t *testing.T) {
	for _, tr := range translations {
		if tr.Derivation == nil {
			continue
		}
		from, to, rules, large, schematic := load(t, tr.From), load(t, tr.To), map[string]bool{}, 0, 0
		for i, s := range samples[tr.From]() {
			if i%2 == 1 {
				s = renamed(from.System, s)
			}
			got := tr.Derivation(s)
			if err := build.Certify([]*derivation.Proof{{System: to.System, Root: got}}, false); err != nil {
				t.Fatalf("%s: %v", from.show(s.Judgment), err)
			}
			// A derivation's new connector must avoid its contexts too, so it may have another name.
			want := tr.Term(subject(s))
			want = derivation.Replace(want, outlet(subject(s), want), outlet(subject(s), subject(got)))
			if !derivation.Equal(subject(got), want) {
				t.Fatalf("%s became %s; want %s", from.show(s.Judgment), to.show(got.Judgment), to.show(want))
			}
			kept, entries := map[string]bool{}, 0
			for _, context := range got.Judgment.Args[1:] {
				for _, e := range context.Args {
					kept[to.show(e)] = true
				}
			}
			for _, part := range s.Judgment.Args {
				for i := 0; part.Kind == derivation.Collection && i < len(part.Args); i++ {
					if entries++; !kept[from.show(part.Args[i])] {
						t.Fatalf("%s became %s", from.show(s.Judgment), to.show(got.Judgment))
					} else if part.Args[i].Kind == derivation.Schematic {
						schematic++
					}
				}
			}
			if added := len(s.Judgment.Args) - 3; len(kept) != entries+added {
				t.Fatalf("%s became %s", from.show(s.Judgment), to.show(got.Judgment))
			}
			for above := range s.All() {
				rules[above.Rule] = true
			}
			if got.Count() > 4 {
				large++
			}
		}
		calculustest.AtLeast(t, "rules of "+tr.From, len(rules), len(from.Rules))
		calculustest.AtLeast(t, "derivations of five steps from "+tr.From, large, 50)
		calculustest.AtLeast(t, "schematic contexts from "+tr.From, schematic, 10)
	}
}

// connectorOf tells a plug from a socket of the same name, in any of the calculi.
func connectorOf(x term) [2]string { return [2]string{x.Sort.Metas[0], x.Name} }
