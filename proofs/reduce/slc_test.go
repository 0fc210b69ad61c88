package reduce_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/trial"
	"github.com/deriv/deriv/proofs/reduce"
)

// An slcMachine is a system with one of its strategies.
type slcMachine struct {
	*testing.T
	system   *derivation.System
	strategy *derivation.Strategy
}

func slcLoad(t *testing.T, name, strategy string) slcMachine {
	system := build.Bundled(name).System
	return slcMachine{t, system, system.Strategy(strategy)}
}

func (m slcMachine) parse(text string) *derivation.Term {
	m.Helper()
	return trial.Parse(m.T, m.system, text)
}

func (m slcMachine) show(term *derivation.Term) string {
	return trial.Show(m.system, term)
}

func (m slcMachine) next(term *derivation.Term, start bool) []reduce.Step {
	m.Helper()
	return trial.Next(m.T, m.strategy, term, start)
}

func (m slcMachine) derivable(judgment string) bool {
	m.Helper()
	_, err := infer.Text(m.system, &derivation.Source{Text: judgment})
	if err != nil && !errors.Is(err, infer.ErrNotDerivable) {
		m.Fatalf("%s: %v", judgment, err)
	}
	return err == nil
}

func TestSLCFigures(t *testing.T) {
	type step struct{ full, cbv, term string }
	for _, figure := range []struct {
		name, start string
		steps       []step
	}{
		{"Fig. 5", "⌈x ⇒ x⌉ ↑ (⌈g⌉ ⇒ 1 ↑ g)", []step{
			{"begin", "begin", "⟨⌈x ⇒ x⌉ ↑ (⌈g⌉ ⇒ 1 ↑ g) | •⟩"},
			{"pop-bar", "pop-bar", "⟨⌈x ⇒ x⌉ | ⌈g⌉ ⇒ 1 ↑ g | •⟩"},
			{"β_f", "β_f", "⟨1 ↑ (x ⇒ x) | •⟩"},
			{"pop-bar", "pop-bar", "⟨1 | x ⇒ x | •⟩"},
			{"β", "β_v", "⟨1 | •⟩"},
			{"end-bar", "end_v-bar", "1"},
		}},
		{"Fig. 11", "1 ↑ fun(⌈y ⇐ y⌉ ↑ (x ⇒ x))", []step{
			{"begin", "begin", "⟨1 ↑ fun(⌈y ⇐ y⌉ ↑ (x ⇒ x)) | •⟩"},
			{"pop-bar", "pop-bar", "⟨1 | fun(⌈y ⇐ y⌉ ↑ (x ⇒ x)) | •⟩"},
			{"exc", "exc_v", "⟨⌈y ⇐ y⌉ ↑ (x ⇒ x) | ⌈g⌉ ⇒ 1 ↑ g | •⟩"},
			{"push", "push_v", "⟨⌈y ⇐ y⌉ ↑ (x ⇒ x) | (⌈g⌉ ⇒ 1 ↑ g) ↓ •⟩"},
			{"pop-bar", "pop-bar", "⟨⌈y ⇐ y⌉ | x ⇒ x | (⌈g⌉ ⇒ 1 ↑ g) ↓ •⟩"},
			{"β", "β_v", "⟨⌈y ⇐ y⌉ | (⌈g⌉ ⇒ 1 ↑ g) ↓ •⟩"},
			{"pop", "pop_v", "⟨⌈y ⇐ y⌉ | ⌈g⌉ ⇒ 1 ↑ g | •⟩"},
			{"β_f", "β_f", "⟨1 ↑ (y ⇐ y) | •⟩"},
			{"pop-bar", "pop-bar", "⟨1 | y ⇐ y | •⟩"},
			{"β-bar", "β_v-bar", "⟨1 | •⟩"},
			{"end-bar", "end_v-bar", "1"},
		}},
	} {
		for _, strategy := range []string{"full", "cbv"} {
			t.Run(figure.name+"/"+strategy, func(t *testing.T) {
				m := slcLoad(t, "slc", strategy)
				run, err := reduce.Run(m.strategy, m.parse(figure.start), 100)
				if err != nil || len(run.Steps) != len(figure.steps) {
					t.Fatalf("%d steps, want %d: %v", len(run.Steps), len(figure.steps), err)
				}
				for i, want := range figure.steps {
					rule := map[string]string{"full": want.full, "cbv": want.cbv}[strategy]
					if got := run.Steps[i]; got.Rule != rule || !derivation.Equal(got.Term, m.parse(want.term)) {
						t.Errorf("step %d is %s by %s, want %s by %s", i+1, m.show(got.Term), got.Rule, want.term, rule)
					}
				}
				if _, err := run.Derivation(m.system); err != nil {
					t.Error(err)
				}
			})
		}
	}
}

func TestSLCResults(t *testing.T) {
	for _, c := range []struct{ name, system, strategy, start, result string }{
		{"case", "slc", "cbv", "1 ↑ inr ↑ [x ⇒ (x, 2), x ⇒ (3, x)]", "(3, 1)"},
		{"an injection freezes", "slc", "cbv", "1 ↑ inl", "frozen(1 ↑ inl)"},
		{"the left of a pair runs first", "slc", "cbv", "(1 ↑ (• ⇐ y), 2 ↑ (• ⇐ y))", "1"},
		{"an unused argument runs", "slc", "cbv", "1 ↑ (• ⇐ y) ↑ (x ⇒ 2)", "1"},
		{"an unused argument is dropped", "slc", "full", "1 ↑ (• ⇐ y) ↑ (x ⇒ 2)", "2"},
		{"untyped", "slc", "cbv", "id ↑ (x ⇒ x ↑ fun(x))", "id"},
		{"untyped and stuck", "slc", "cbv", "1 ↑ fst", "⟨1 | fst | •⟩"},
		{"a state", "slc", "cbv", "⟨(1, 2) | snd | •⟩", "2"},
		{"a pair is substituted at once", "slc", "cbv", "⟨(x2, x1) | (x1, x2) ⇒ (x1, x2) | •⟩", "(x2, x1)"},
		{"so is a pair of continuations", "slc", "cbv", "⟨1 | y1 ⇐ (y1, y2) | (y2, y1)⟩", "⟨1 | y2⟩"},
		{"the binder of exc is fresh", "slc", "cbv", "⌈g⌉ ↑ fun(id)", "⌈g⌉"},
		{"the binder of left is fresh", "slc", "cbv", "(1 ↑ (x ⇒ x), x1)", "(1, x1)"},
		{"double negation", "slc-bot", "cbv", "⟨⌈⌈g⌉ ⇒ a ↑ g⌉ | f_DN | k⟩", "⟨a | k⟩"},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := slcLoad(t, c.system, c.strategy)
			run, err := reduce.Run(m.strategy, m.parse(c.start), 100)
			if err != nil || !derivation.Equal(run.Result(), m.parse(c.result)) {
				t.Errorf("got %s, want %s: %v", m.show(run.Result()), c.result, err)
			}
		})
	}
}

// Theorem 3.2 is about states: (end) may give a term of another type than (begin) took.
func TestSLCTermMayEndAtAnotherType(t *testing.T) {
	m := slcLoad(t, "slc", "cbv")
	run, err := reduce.Run(m.strategy, m.parse("1 ↑ (• ⇐ y)"), 100)
	if err != nil {
		t.Fatal(err)
	}
	if !m.derivable("⊢ 1 ↑ (• ⇐ y) : +(int ∧ int)") || m.derivable("⊢ "+m.show(run.Result())+" : +(int ∧ int)") {
		t.Errorf("%s kept the type", m.show(run.Result()))
	}
}

// Fig. 9 knows no frozen values, and Theorems 3.1 and 3.2 do not extend to them.
func TestSLCFullWithFrozenValues(t *testing.T) {
	m := slcLoad(t, "slc", "full")
	stuck := "⟨frozen(1 ↑ (• ⇐ ⌊h⌋)) | ⌊x ⇒ x⌋⟩"
	if !m.derivable("⊢ "+stuck) || len(m.next(m.parse(stuck), false)) != 0 {
		t.Errorf("%s should be typed and stuck", stuck)
	}
	state := "⟨1 ↑ (x ⇒ x) | x ⇒ frozen(x ↑ inl) | •⟩"
	if step := m.next(m.parse(state), false)[0]; !m.derivable("⊢ "+state) || step.Rule != "β" || m.derivable("⊢ "+m.show(step.Term)) {
		t.Errorf("%s should lose its type by β", state)
	}
}

// An slcType is an atom, or a connective with its operands.
type slcType struct {
	op   string
	a, b *slcType
}

func (t *slcType) String() string {
	if t.a == nil {
		return t.op
	}
	return fmt.Sprintf("(%v %s %v)", t.a, t.op, t.b)
}

// An slcWriter writes random phrases of a given type. Package sample seldom makes a
// state with a redex in it, since that takes three derivations whose types fit.
type slcWriter struct {
	*rand.Rand
	atoms []*slcType
	// value has the type of the first atom, and exit accepts it.
	value, exit string
	// scope holds a marked type and a variable of that type.
	scope [][2]string
	names int
}

func (w *slcWriter) typ(depth int) *slcType {
	if depth == 0 || w.IntN(4) == 0 {
		return w.atoms[w.IntN(len(w.atoms))]
	}
	return &slcType{[]string{"∧", "∨", "→", "−"}[w.IntN(4)], w.typ(depth - 1), w.typ(depth - 1)}
}

// bind writes a body with a new variable of each marked type. The format takes the body, then the variables.
func (w *slcWriter) bind(format string, body func() string, types ...string) string {
	args := []any{nil}
	for _, t := range types {
		w.names++
		name := fmt.Sprint("z", w.names)
		w.scope, args = append(w.scope, [2]string{t, name}), append(args, name)
	}
	args[0] = body()
	w.scope = w.scope[:len(w.scope)-len(types)]
	return "(" + fmt.Sprintf(format, args...) + ")"
}

func (w *slcWriter) variable(marked string) string {
	for _, i := range w.Perm(len(w.scope)) {
		if w.scope[i][0] == marked && w.IntN(5) > 0 {
			return w.scope[i][1]
		}
	}
	return ""
}

func (w *slcWriter) term(t *slcType, depth int) string {
	switch x := w.variable(fmt.Sprint("+", t)); {
	case x != "":
		return x
	case depth > 0 && (w.IntN(3) == 0 || t.op == "∨" || t.op == "−"):
		from := w.typ(1)
		return fmt.Sprintf("(%s ↑ %s)", w.term(from, depth-1), w.function(from, t, depth-1))
	case t.op == "∧":
		return fmt.Sprintf("(%s, %s)", w.term(t.a, depth-1), w.term(t.b, depth-1))
	case t.op == "→":
		return "⌈" + w.function(t.a, t.b, depth-1) + "⌉"
	case t == w.atoms[0]:
		return w.value
	case t.op == "∨" || t.op == "−":
		return fmt.Sprintf("(%s ↑ (%s ⇐ %s))", w.value, w.exit, map[string]string{"∨": "(y1, y2)", "−": "⌊h⌋"}[t.op])
	}
	return fmt.Sprintf("(%s ↑ (%s ⇐ y))", w.value, w.exit)
}

func (w *slcWriter) continuation(t *slcType, depth int) string {
	switch y := w.variable(fmt.Sprint("¬", t)); {
	case y != "":
		return y
	case depth > 0 && (w.IntN(3) == 0 || t.op == "∧" || t.op == "→"):
		to := w.typ(1)
		return fmt.Sprintf("(%s ↓ %s)", w.function(t, to, depth-1), w.continuation(to, depth-1))
	case t.op == "∨":
		return fmt.Sprintf("(%s, %s)", w.continuation(t.a, depth-1), w.continuation(t.b, depth-1))
	case t.op == "−":
		return "⌊" + w.function(t.a, t.b, depth-1) + "⌋"
	case t == w.atoms[0]:
		return w.exit
	case t.op == "⊥":
		return "•"
	}
	return fmt.Sprintf("((x ⇒ %s) ↓ %s)", w.value, w.exit)
}

func (w *slcWriter) function(a, b *slcType, depth int) string {
	term := func() string { return w.term(b, depth-1) }
	continuation := func() string { return w.continuation(a, depth-1) }
	switch g, n := w.variable(fmt.Sprint(a, b)), w.IntN(8); {
	case g != "":
		return g
	case n == 0 && depth > 0:
		return "fun(" + w.term(&slcType{"→", a, b}, depth-1) + ")"
	case n == 1 && depth > 0:
		return "cofun(" + w.continuation(&slcType{"−", a, b}, depth-1) + ")"
	case n < 6 && a.op == "∧":
		return w.bind("(%[2]s, %[3]s) ⇒ %[1]s", term, fmt.Sprint("+", a.a), fmt.Sprint("+", a.b))
	case n < 6 && a.op == "→":
		return w.bind("⌈%[2]s⌉ ⇒ %[1]s", term, fmt.Sprint(a.a, a.b))
	case n < 7 && b.op == "∨":
		return w.bind("%s ⇐ (%s, %s)", continuation, fmt.Sprint("¬", b.a), fmt.Sprint("¬", b.b))
	case n < 7 && b.op == "−":
		return w.bind("%s ⇐ ⌊%s⌋", continuation, fmt.Sprint(b.a, b.b))
	case w.IntN(2) == 0:
		return w.bind("%[2]s ⇒ %[1]s", term, fmt.Sprint("+", a))
	}
	return w.bind("%s ⇐ %s", continuation, fmt.Sprint("¬", b))
}

// TestSLCTheorems walks at random from well-typed programs, and checks progress
// (Theorem 3.1), preservation (3.2) and, for cbv, determinism (3.3) and termination (3.5).
func TestSLCTheorems(t *testing.T) {
	const programs, walk, longest = 150, 8, 2000
	for _, name := range []string{"slc", "slc-bot"} {
		for _, strategy := range []string{"full", "cbv"} {
			t.Run(name+"/"+strategy, func(t *testing.T) {
				t.Parallel()
				m := slcLoad(t, name, strategy)
				w := &slcWriter{Rand: rand.New(rand.NewPCG(2010, 1)), atoms: []*slcType{{op: "int"}}, value: "1", exit: "•"}
				context := ""
				if name == "slc-bot" {
					// No closed state has a type here, so a run may also stop by giving k a value.
					w.atoms, w.value, w.exit, context = []*slcType{{op: "X"}, {op: "⊥"}}, "a", "k", "a : +X, b : +⊥, k : ¬X"
					w.scope = [][2]string{{"+⊥", "b"}}
				}
				states, fired, checked := m.system.Sort("s"), map[string]bool{}, 0
				for i := range programs {
					a, b := w.typ(1), w.typ(1)
					text := fmt.Sprintf("⟨%s | %s | %s⟩", w.term(a, 2), w.function(a, b, 2), w.continuation(b, 2))
					if i%6 == 0 {
						text = w.term(w.atoms[len(w.atoms)-1], 3)
					}
					state := m.parse(text)
					if state.Sort == states && !m.derivable(context+" ⊢ "+text) {
						t.Fatalf("the generator wrote %s, which has no type", text)
					}
					for n := 0; (n == 0 || state.Sort == states) && (n < walk || strategy == "cbv"); n++ {
						steps := m.next(state, n == 0)
						switch {
						case n > longest:
							t.Fatalf("termination: %s", text)
						case strategy == "cbv" && len(steps) > 1:
							t.Fatalf("determinism: %s takes both %s and %s", m.show(state), steps[0].Rule, steps[1].Rule)
						case len(steps) == 0 && !m.returnsToK(state):
							t.Fatalf("progress: %s is stuck", m.show(state))
						}
						if len(steps) == 0 {
							break
						}
						// A rule that has not fired goes first, so that the walks reach them all.
						at := slices.IndexFunc(steps, func(s reduce.Step) bool { return !fired[s.Rule] })
						if at < 0 {
							at = w.IntN(len(steps)) * w.IntN(2)
						}
						step := steps[at]
						if step.Term.Sort == states && (n < walk || !fired[step.Rule]) {
							if checked++; !m.derivable(context + " ⊢ " + m.show(step.Term)) {
								t.Fatalf("preservation: %s ⇝ %s by %s", m.show(state), m.show(step.Term), step.Rule)
							}
						}
						state, fired[step.Rule] = step.Term, true
					}
				}
				t.Logf("%d steps kept their typing", checked)
				if checked < 600 {
					t.Errorf("only %d steps were checked", checked)
				}
				for _, rule := range m.strategy.Rules {
					if !fired[rule.Name] {
						t.Errorf("%s never fired", rule.Name)
					}
				}
			})
		}
	}
}

// returnsToK reports whether a state gives the variable k a value of its type X, of which there is only a.
func (m slcMachine) returnsToK(state *derivation.Term) bool {
	return strings.HasSuffix(m.system.Name, "-bot") && derivation.Equal(state, m.parse("⟨a | k⟩"))
}
