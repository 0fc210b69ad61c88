package normalize

// Reify trusts the type that it is given, so nothing runs until it is checked.

import (
	_ "embed"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/internal/build"
)

//go:embed simple.rules
var simpleRules string

var simpleSystem = sync.OnceValues(func() (*derivation.System, error) {
	return systems.Parse(&derivation.Source{Path: "simple.rules", Text: simpleRules})
})

// admit returns a term and its type in shift-reset, or fails with the reason
// that the strategy cannot take them.
func admit(kit *build.Kit, strategy Strategy, term, typ *derivation.Source) (e, t *derivation.Term) {
	e = read(kit, "e", term, "")
	if free := derivation.Free(e).List(); len(free) > 0 {
		refuse(term, "unsupported", "`%s` is free, and only a closed term can be normalized; bind it with λ", free[0].Name)
	}
	if strategy == ShiftReset {
		t = read(kit, "T", typ, "; shift-reset takes a type with answer types, such as a/r -> a/r")
		program := applyImpureLets(kit, e)
		if !pure(program) {
			// A whole program runs within a reset.
			program = kit.Make(resetForm, program)
		}
		check(kit, program, t)
		return e, t
	}
	e.Walk(func(part *derivation.Term) bool {
		if build.Is(part, shiftForm) || build.Is(part, resetForm) {
			refuse(term, "unsupported", "%s has no shift or reset; use the strategy shift-reset", string(strategy))
		}
		return true
	})
	system, err := simpleSystem()
	if err != nil {
		build.Fail(err)
	}
	simple := build.For(system)
	t = read(simple, "T", typ, "; "+string(strategy)+" takes a simple type, such as a -> a")
	check(simple, read(simple, "e", term, ""), t)
	answer := derivation.Free(t).Fresh(simple.Variable("t", "r"))
	return e, withAnswers(kit, t, kit.Variable("t", answer.Name))
}

// read parses a source as the sort of a metavariable. The hint ends the message for a syntax error.
func read(kit *build.Kit, meta string, source *derivation.Source, hint string) *derivation.Term {
	t, err := grammar.NewNotation(kit.System).Parse(kit.Sort(meta), source)
	if d, ok := errors.AsType[*derivation.Diagnostic](err); ok {
		d.Message += hint
	}
	if err != nil {
		build.Fail(err)
	}
	if t.Open() {
		refuse(source, "unsupported", "this holds a ?, and partial evaluation needs all of the term and of the type")
	}
	return t
}

func refuse(source *derivation.Source, code, template string, parts ...string) {
	build.Fail(source.Fault(derivation.Span{End: len(source.Text)}, code, template, parts...))
}

func check(kit *build.Kit, e, t *derivation.Term) {
	if _, err := derive(kit, e, t); errors.Is(err, infer.ErrNotDerivable) {
		build.Fail(fmt.Errorf("%w%s", ErrType, strings.TrimPrefix(err.Error(), infer.ErrNotDerivable.Error())))
	} else if err != nil {
		build.Fail(fmt.Errorf("typing the term: %w", err))
	}
}

// Each step repeats its context, so a derivation grows with the square of a
// term's nesting, and infer would take minutes to find that it is too large.
const maxEntries = 1_000_000

// entries returns about how many context entries the steps for a term hold in all.
func entries(e *derivation.Term, inScope int) int {
	total := inScope
	for _, part := range e.Args {
		total += entries(part, inScope+len(e.Form.Binders))
	}
	return total
}

func derive(kit *build.Kit, e, t *derivation.Term) (*derivation.Proof, error) {
	if e.Depth() > maxDepth {
		return nil, fmt.Errorf("%w: it is nested more than %d levels deep", ErrLimit, maxDepth)
	}
	if entries(e, 0) > maxEntries {
		return nil, fmt.Errorf("%w: the contexts of its derivation would have more than %d entries", ErrLimit, maxEntries)
	}
	return infer.Options{Effort: build.TypingEffort}.Judgment(kit.System, kit.Make("Γ ⊢p e : T", kit.Union("Γ"), e, t))
}

// withAnswers carries a simple type into shift-reset. No call changes the
// answer type, so one will do for all.
func withAnswers(kit *build.Kit, t, answer *derivation.Term) *derivation.Term {
	switch {
	case t.Kind == derivation.Variable:
		return kit.Variable("t", t.Name)
	case build.Is(t, "int"):
		return kit.Make("int")
	}
	return kit.Make(arrowForm, withAnswers(kit, t.Args[0], answer), answer, withAnswers(kit, t.Args[1], answer), answer)
}

// applyImpureLets writes (λx. b) a for each let x = a in b that the rule let cannot type.
func applyImpureLets(kit *build.Kit, e *derivation.Term) *derivation.Term {
	if e.Kind != derivation.Node {
		return e
	}
	e = e.Map(func(part *derivation.Term) *derivation.Term { return applyImpureLets(kit, part) })
	if build.Is(e, letForm) && !pure(e.Args[1]) {
		return kit.Make(applyForm, kit.Make(lambdaForm, e.Args[0], e.Args[2]), e.Args[1])
	}
	return e
}
