package sakaue_test

import (
	"slices"
	"testing"

	"github.com/deriv/deriv/proofs/reduce"
)

const (
	callCC     = "y ⇐ y ↓ (⌈g⌉ ⇒ g ↑ ⌈_ ⇐ y⌉)"
	controlC   = "y ⇐ frozen(• ↓ (⌈g⌉ ⇒ g ↑ ⌈_ ⇐ y⌉))"
	identities = "((λx. x) (λy. y)) ((λz. z) (λv. v))"
	// The images of the two halves of identities.
	operator = "(x ⇒ x) ↑ ⌈y ⇒ y⌉"
	operand  = "(z ⇒ z) ↑ ⌈v ⇒ v⌉"
)

func TestCallCCOfSection2_2(t *testing.T) {
	load(t, "slc-2008", "full").trace("⟨c | "+callCC+" | ⌈x ⇒ x⌉⟩",
		"β-bar", "⟨c ↓ (⌈g⌉ ⇒ g ↑ ⌈_ ⇐ c⌉) | ⌈x ⇒ x⌉⟩",
		"pop", "⟨c | ⌈g⌉ ⇒ g ↑ ⌈_ ⇐ c⌉ | ⌈x ⇒ x⌉⟩",
		"β_f", "⟨c | (x ⇒ x) ↑ ⌈_ ⇐ c⌉⟩",
		"pop-bar", "⟨c | x ⇒ x | ⌈_ ⇐ c⌉⟩",
		"β", "⟨c | ⌈_ ⇐ c⌉⟩")
}

func TestTwoResultsOfSection2_3(t *testing.T) {
	const state = "⟨• ↓ (x ⇒ 2) | (y ⇐ •) ↑ 1⟩"
	m := load(t, "slc-2008", "full")
	runs, err := reduce.NormalForms(m.Strategy, m.Parse(state), 100)
	if err != nil || len(runs) != 2 {
		t.Fatalf("%d normal forms, %v", len(runs), err)
	}
	for i, want := range [][]string{
		{"⟨• ↓ (x ⇒ 2) | y ⇐ • | 1⟩", "⟨• | 1⟩", "1"},
		{"⟨• | x ⇒ 2 | (y ⇐ •) ↑ 1⟩", "⟨• | 2⟩", "2"},
	} {
		for j, term := range want {
			m.expect(runs[i].Steps[j].Term, term)
		}
	}
	for strategy, want := range map[string]string{"cbv-rl": "1", "cbv-lr": "1", "cbn": "2"} {
		m := load(t, "slc-2008", strategy)
		m.expect(m.run(m.Parse(state)).Result(), want)
	}
}

func TestIdentitiesOfSection4_4(t *testing.T) {
	load(t, "lambda-c", "cbv-rl").trace(identities,
		"β_v", "((λx. x) (λy. y)) (λv. v)", "β_v", "(λy. y) (λv. v)", "β_v", "λv. v")
	const f, waiting = "fun(" + operator + ")", "frozen(• ↓ (⌈g⌉ ⇒ g ↑ ⌈v ⇒ v⌉))"
	load(t, "slc-2008", "cbv-rl").trace(f+" ↑ "+operand,
		"begin", "⟨• | "+f+" ↑ "+operand+"⟩",
		"pop-bar", "⟨• | "+f+" | "+operand+"⟩",
		"push_v", "⟨• ↓ "+f+" | "+operand+"⟩", // her trace starts here
		"pop-bar", "⟨• ↓ "+f+" | z ⇒ z | ⌈v ⇒ v⌉⟩",
		"β_v", "⟨• ↓ "+f+" | ⌈v ⇒ v⌉⟩",
		"pop_v", "⟨• | "+f+" | ⌈v ⇒ v⌉⟩",
		"exchange_v", "⟨"+waiting+" | "+operator+"⟩",
		"pop-bar", "⟨"+waiting+" | x ⇒ x | ⌈y ⇒ y⌉⟩",
		"β_v", "⟨"+waiting+" | ⌈y ⇒ y⌉⟩",
		"context_v", "⟨• | y ⇒ y | ⌈v ⇒ v⌉⟩",
		"β_v", "⟨• | ⌈v ⇒ v⌉⟩",
		"end-bar", "⌈v ⇒ v⌉")
}

func TestAbortOfSections4_4And6_4(t *testing.T) {
	for strategy, context := range map[string]string{"cbv-rl": "context_v", "cbv-lr": "context'_v"} {
		load(t, "lambda-c", strategy).trace("(λy. 4) (A 3)", "C", "(λ_. 3) (λx. A ((λy. 4) x))", "β_v", "3")
		load(t, "slc-2008", strategy).trace("⟨• ↓ (y ⇒ 4) | ("+controlC+") ↑ ⌈_ ⇒ 3⌉⟩",
			"pop-bar", "⟨• ↓ (y ⇒ 4) | "+controlC+" | ⌈_ ⇒ 3⌉⟩",
			"β_v-bar", "⟨frozen(• ↓ (⌈g⌉ ⇒ g ↑ ⌈_ ⇐ • ↓ (y ⇒ 4)⌉)) | ⌈_ ⇒ 3⌉⟩",
			context, "⟨• | _ ⇒ 3 | ⌈_ ⇐ • ↓ (y ⇒ 4)⌉⟩",
			"β_v", "⟨• | 3⟩",
			"end-bar", "3")
	}
}

func TestIdentitiesOfSection6_4(t *testing.T) {
	load(t, "lambda-c", "cbv-lr").trace(identities,
		"β_v", "(λy. y) ((λz. z) (λv. v))", "β_v", "(λy. y) (λv. v)", "β_v", "λv. v")
	const waiting = "frozen(• ↓ (⌈g⌉ ⇒ g ↑ " + operand + "))"
	load(t, "slc-2008", "cbv-lr").trace("⟨"+waiting+" | "+operator+"⟩",
		"pop-bar", "⟨"+waiting+" | x ⇒ x | ⌈y ⇒ y⌉⟩",
		"β_v", "⟨"+waiting+" | ⌈y ⇒ y⌉⟩",
		"context'_v", "⟨• | y ⇒ y | "+operand+"⟩",
		"push'_v", "⟨• ↓ (y ⇒ y) | "+operand+"⟩",
		"pop-bar", "⟨• ↓ (y ⇒ y) | z ⇒ z | ⌈v ⇒ v⌉⟩",
		"β_v", "⟨• ↓ (y ⇒ y) | ⌈v ⇒ v⌉⟩",
		"pop_v", "⟨• | y ⇒ y | ⌈v ⇒ v⌉⟩",
		"β_v", "⟨• | ⌈v ⇒ v⌉⟩",
		"end-bar", "⌈v ⇒ v⌉")
}

func TestIdentitiesOfSection8_4(t *testing.T) {
	load(t, "lambda-mu-2008", "cbn").trace(identities,
		"β", "(λy. y) ((λz. z) (λv. v))", "β", "(λz. z) (λv. v)", "β", "λv. v")
	const waiting = "frozen(• ↓ (⌈g⌉ ⇒ g ↑ " + operand + "))"
	load(t, "slc-2008", "cbn").trace("⟨"+waiting+" | "+operator+"⟩",
		"pop_n-bar", "⟨"+waiting+" | x ⇒ x | ⌈y ⇒ y⌉⟩",
		"β_n", "⟨"+waiting+" | ⌈y ⇒ y⌉⟩",
		"context_n", "⟨• | y ⇒ y | "+operand+"⟩",
		"β_n", "⟨• | "+operand+"⟩",
		"pop_n-bar", "⟨• | z ⇒ z | ⌈v ⇒ v⌉⟩",
		"β_n", "⟨• | ⌈v ⇒ v⌉⟩",
		"end-bar", "⌈v ⇒ v⌉")
}

func TestMuOfSection8_4(t *testing.T) {
	const term = "(μα. λy. 4) (λ_. 3)"
	const mu, waiting = "(" + controlC + ") ↑ ⌈α ⇒ ⌈y ⇒ 4⌉⌉", "frozen(• ↓ (⌈g⌉ ⇒ g ↑ ⌈_ ⇒ 3⌉))"
	const state = "⟨• | fun(" + mu + ") ↑ ⌈_ ⇒ 3⌉⟩"
	source, target := load(t, "lambda-mu-2008", "cbn"), load(t, "slc-2008", "cbn")
	source.trace(term, "μ", "μα. λy. 4", "μ-top", "λy. 4")
	target.expect(program(source.Parse(term)), state)
	target.trace(state,
		"pop_n-bar", "⟨• | fun("+mu+") | ⌈_ ⇒ 3⌉⟩",
		"exchange_n", "⟨"+waiting+" | "+mu+"⟩",
		"pop_n-bar", "⟨"+waiting+" | "+controlC+" | ⌈α ⇒ ⌈y ⇒ 4⌉⌉⟩",
		"β_n-bar", "⟨frozen(• ↓ (⌈g⌉ ⇒ g ↑ ⌈_ ⇐ "+waiting+"⌉)) | ⌈α ⇒ ⌈y ⇒ 4⌉⌉⟩",
		"context_n", "⟨• | α ⇒ ⌈y ⇒ 4⌉ | ⌈_ ⇐ "+waiting+"⌉⟩",
		"β_n", "⟨• | ⌈y ⇒ 4⌉⟩",
		"end-bar", "⌈y ⇒ 4⌉")
}

func TestImages(t *testing.T) {
	target := load(t, "slc-2008", "full")
	for _, c := range []struct{ system, strategy, term, want string }{
		{"lambda-c", "cbv-rl", identities, "fun(" + operator + ") ↑ " + operand},
		{"lambda-c", "cbv-rl", "(λy. 4) (A 3)", "(y ⇒ 4) ↑ (" + controlC + ") ↑ ⌈_ ⇒ 3⌉"},
		{"lambda-c", "cbv-rl", "1 C", "fun(1) ↑ ⌈" + controlC + "⌉"},
		// The names that the image of C binds, and the one that A does, stay free.
		{"lambda-c", "cbv-rl", "A (y g _ x)", "(" + controlC + ") ↑ ⌈z ⇒ fun(fun(fun(y) ↑ g) ↑ _) ↑ x⌉"},
		{"lambda-mu-2008", "cbn", "μy. [y] g", "(" + controlC + ") ↑ ⌈α ⇒ fun(α) ↑ g⌉"},
	} {
		target.expect(program(load(t, c.system, c.strategy).Parse(c.term)), "⟨• | "+c.want+"⟩")
	}
}

func TestReductionCapturesNothing(t *testing.T) {
	for _, c := range []struct{ system, strategy, term, want string }{
		{"lambda-c", "cbv-rl", "y (C k) x", "k (λa. A (y a x))"},
		{"lambda-c", "cbv-lr", "x (C k) (y y)", "k (λa. A (x a (y y)))"},
		{"lambda-mu-2008", "cbn", "(μα. λx. [α] β) x", "μγ. λa. (λb. γ (b x)) β"},
		{"slc-2008", "full", "⟨• | fun(x) | g⟩", "⟨• | ⌈a⌉ ⇒ a ↑ g | x⟩"},
		{"slc-2008", "cbn", "⟨h | cofun(y) | 1⟩", "⟨y | frozen((⌊a⌋ ⇐ h ↓ a) ↑ 1)⟩"},
	} {
		m := load(t, c.system, c.strategy)
		m.expect(m.next(m.Parse(c.term))[0].Term, c.want)
	}
}

// Progress needs each chapter's own grammar, which is narrower than what the typing rules accept.
func TestTypedStatesOutsideAGrammarAreStuck(t *testing.T) {
	for strategy, text := range map[string]string{
		"cbn":    "⟨• | ⌈g⌉ ⇒ g ↑ ⌈_ ⇐ •⌉ | (x ⇒ x) ↑ ⌈x' ⇒ 1⌉⟩", // Sect. 8.3, on why C is frozen
		"cbv-lr": "⟨⌊x ⇒ x⌋ ↓ (z ⇒ z) | ⌊h⌋ ⇐ • ↓ h | 1⟩",
		"cbv-rl": "⟨frozen(• ↓ (⌈g⌉ ⇒ g ↑ (x ⇒ x) ↑ 1)) | ⌈x ⇒ x⌉⟩",
		"full":   "⟨frozen(• ↓ (⌈g⌉ ⇒ g ↑ 1)) | ⌈x ⇒ x⌉⟩",
	} {
		m := load(t, "slc-2008", strategy)
		m.typed(m.Parse(text))
		if steps := m.next(m.Parse(text)); len(steps) > 0 {
			t.Errorf("%s takes %s under %s", text, steps[0].Rule, strategy)
		}
	}
}

// Sect. 4.3 remarks that M ⇝ N does not give T[M] ⇝* T[N].
func TestOneStepIsNotSimulated(t *testing.T) {
	source, target := load(t, "lambda-c", "cbv-rl"), load(t, "slc-2008", "cbv-rl")
	m := source.Parse("(λx. x) ((λy. y) 1)")
	reduct := target.Show(program(source.next(m)[0].Term))
	if slices.ContainsFunc(target.run(program(m)).Steps, func(s reduce.Step) bool { return target.Show(s.Term) == reduct }) {
		t.Errorf("the run passes through %s", reduct)
	}
}
