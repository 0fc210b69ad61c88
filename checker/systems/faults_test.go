package systems_test

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
)

const base = "system mine\nextends lambda-mu\n"

func TestFaultsInRuleFiles(t *testing.T) {
	for text, want := range map[string]string{
		"names \"v\" x":                                 "1:1: error: a rule file begins with the word system",
		"system s\nnames \"v\" x":                       "1:8: error: s declares no judgment",
		"system s\nextends lamda-mu":                    "2:9: error: unknown system `lamda-mu`; did you mean lambda-mu?",
		base + "srot \"t\" t":                           "3:1: error: this is no declaration, and no rule either, since no line of --- and a name follows it; a declaration that begins with sort",
		base + "sort t ::= \"x\"":                       "3:6: error: expected text in double quotes, but found `t`",
		base + "sort \"t\" t ::= \"x":                   "3:16: error: this string is not closed",
		base + "extend M ::= \"M ⊕ N\" left":            "expected a number, but found the end of the file",
		base + "--- R":                                  "expected the rule's conclusion",
		base + "extend M ::= \"ref Q\"":                 "3:19: error: Q is not declared as a metavariable",
		base + "--- R\nΓ ⊢ Q : A":                       "4:5: error: expected a term, but found `Q`, which is not declared as a metavariable",
		base + "--- R\nΓ ⊢ A : A":                       "4:5: error: expected a term, but found `A`, which is a type",
		base + "--- R\nΓ ⊢ M[A/x] : A":                  "a type cannot be substituted for a variable",
		base + "extend M ::= \"ν A. M\" binds A in M":   "ν is not declared",
		base + "extend M ::= \"nu A. M\" binds A in M":  "3:30: error: only names can be bound, and A is a type",
		base + "extend M ::= \"nu x. M\" binds y in M":  "`nu x. M` has no y in it",
		base + "names \"v\" M":                          "3:11: error: M is already a metavariable for a term",
		base + "--- ->I\nΓ ⊢ M : A":                     "3:5: error: there is already a rule named ->I",
		base + "remove rule Axe":                        "no rule named Axe",
		base + "remove \"M  N\" from M":                 "a term has no form written `M  N`",
		base + "extend M ::= \"M ⊕ N\"":                 "3:14: error: `M ⊕ N` can begin with itself, so it needs a precedence",
		base + "extend M ::= \"\\y. N\" prefix 1":       "`\\y. N` can be written exactly as `λx. M` on line 11 of lambda-mu.rules is",
		base + "extend A ::= \"A ⊕ B\" left 2":          "have one precedence but group in opposite directions",
		base + "judgment \"Γ\"":                         "could be written as no text at all",
		base + "extend M ::= \"id\" means \"λx. y\"":    "y is neither in `id` nor bound in its expansion",
		base + "--- R\nΓ ⊢ M : A\nwhere x ∉ fv(M)":      "5:7: error: this cannot be decided from a step, since nothing in the step fixes x",
		base + "--- R\nΓ1, Γ2 ⊢ M : A":                  "4:1: error: this cannot be decided from a step, since nothing in the step fixes Γ1",
		base + "--- R\nΓ ⊢ M[N/x] : A":                  "nothing in the step fixes M",
		base + "function \"f(M)\" : A\n  f(M) = B":      "4:3: error: nothing on the left of this equation fixes B",
		base + "reduction r for lazy\n M ⇝ M":           "3:17: error: no strategy named lazy",
		base + "strategy s\nreduction r for s\n M ⇝ N":  "5:5: error: nothing on the left of this equation fixes N",
		base + "strategy s\nreduction r for s\n M = M":  "5:2: error: a reduction is written as in",
		base + "strategy s\nframe N in \"λx. M\" for s": "4:7: error: the hole of a frame",
		base + "...\n--- R\nΓ ⊢ M : A":                  "dots repeat the premise before them",
	} {
		if _, err := systems.Parse(&derivation.Source{Text: text}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", text, err, want)
		}
	}
}

func check(t *testing.T, rules, text string) *verify.Report {
	t.Helper()
	system, err := systems.Parse(&derivation.Source{Text: rules})
	if err != nil {
		t.Fatal(err)
	}
	return verify.Source(&derivation.Source{Text: text}, verify.Options{System: system})
}

func TestExtending(t *testing.T) {
	const rules = base + "remove rule μ, Th\nrename rule →I to Abs\nextend M ::= \"unit\"\nextend A ::= \"Unit\"\n--- Unit\nΓ ⊢ unit : Unit | Δ"
	for text, want := range map[string]verify.Verdict{
		"⊢ λx. unit : A → Unit by Abs { x : A ⊢ unit : Unit by Unit }": verify.Valid,
		"⊢ λx. x : A → A by →I { x : A ⊢ x : A by Ax }":                verify.Invalid,
		"x : A ⊢ x : A by Th { x : A ⊢ x : A by Ax }":                  verify.Invalid,
	} {
		if got := check(t, rules, text).Verdict; got != want {
			t.Errorf("%s is %s", text, got)
		}
	}
}

// Running out of the budget must refuse the step, even where a later equation would have fitted.
func TestDefinitionsRunUnderABudget(t *testing.T) {
	for _, equations := range []string{"f(A) = f(A)", "f(A) = f(A → A)", "f(A) = A\n where g(A)\n f(A) = A\n\npredicate \"g(A)\"\n g(A)\n where g(A)"} {
		r := check(t, base+"function \"f(A)\" : A\n "+equations+"\n\n--- R\nΓ ⊢ M : A | Δ\nwhere A = f(A)", "⊢ x : A by R")
		if r.Verdict != verify.Invalid || r.Diagnostics[0].Code != "limit" {
			t.Errorf("%s: %s, %v", equations, r.Verdict, r.Diagnostics)
		}
	}
}
