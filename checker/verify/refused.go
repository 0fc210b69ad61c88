package verify

// What is said of a step that the kernel has not passed. Nothing here returns Valid.

import (
	"maps"
	"slices"

	"github.com/deriv/deriv/checker/internal/explain"
	"github.com/deriv/deriv/derivation"
)

// refused tells whether a step is wrong or open. One that cannot be judged, because a
// premise is itself unreadable or meaningless, is Incomplete with no message of its own.
func (r *run) refused(s *derivation.Step, rule *derivation.Rule) Verdict {
	unread := slices.Contains(r.given, nil)
	holed := s.Judgment.Open() || !unread && slices.ContainsFunc(r.given, (*derivation.Term).Open)
	switch {
	case s.Judgment.Flawed() && !inheritsFlaw(s):
		return r.refuse(s, r.explain().Flaw(s))
	case rule == nil && s.Rule != "":
		return r.fault(r.explain().UnknownRule(s))
	case s.Lemma != "" && len(s.Premises) > 0:
		return r.fault(r.doc.Source.Fault(s.Premises[0].Span, "premise-count", "a step that cites a lemma has no premises").In(s))
	case r.drawn.Elsewhere[s] != nil:
		return elsewhere
	case s.Drawing != nil && s.Judgment.Kind == derivation.Unknown:
		return r.open(s, s.Span, "this step is open, since this stands for a derivation that is not shown")
	}
	if rule != nil && holed && !unread {
		if d := r.explain().Unfillable(s, rule); d != nil {
			return r.fault(d)
		}
	}
	switch {
	case s.Judgment.Open():
		return r.open(s, s.Span, "this step is open, since its judgment holds a ?")
	case s.Lemma != "":
		return citing
	case rule == nil && s.Assumed:
		return r.open(s, s.Span, "this step is open, since nothing is above it and it is no axiom")
	case rule == nil && s.Drawing != nil && s.Drawing.Several:
		return r.open(s, s.Span, "this step is open, since its double bar stands for steps that are not shown")
	case rule == nil && !s.Unlabelled:
		return r.open(s, s.RuleSpan, "this step is open")
	case unread:
		return Incomplete
	case holed:
		return r.open(s, s.RuleSpan, "this step is open, since a premise holds a ?")
	case rule == nil:
		return r.fault(r.explain().Unlabelled(s))
	}
	if d := r.explain().Step(s, rule); d != nil {
		return r.refuse(s, d)
	}
	if slices.ContainsFunc(r.given, (*derivation.Term).Flawed) {
		return Incomplete
	}
	return r.fault(explain.Undecided(r.doc.Source, s))
}

func (r *run) explain() *explain.Explainer {
	if r.explainer == nil {
		r.explainer = explain.New(r.doc, r.proof, r.work)
		r.explainer.NoHints = r.noHints
	}
	return r.explainer
}

// repair has the causes of refused steps looked for. That changes no verdict, so it
// has an allowance of its own, and steps that it does not reach keep their messages.
func (r *Report) repair(runs []*run) {
	work := derivation.NewMeter()
	work.Within(explain.RepairWork, func() {
		refused := map[*derivation.Step]*derivation.Diagnostic{}
		for i, run := range runs {
			maps.Copy(refused, run.said)
			if last := i+1 == len(runs) || runs[i+1].proof != run.proof; last && len(refused) > 0 {
				explainer := explain.New(r.Document, run.proof, work)
				explainer.NoHints = r.options.NoHints
				explainer.Repair(refused)
				clear(refused)
			}
		}
	})
}

// refuse is fault for a step that a repair may mend.
func (r *run) refuse(s *derivation.Step, d *derivation.Diagnostic) Verdict {
	if r.said == nil {
		r.said = map[*derivation.Step]*derivation.Diagnostic{}
	}
	r.said[s] = d
	return r.fault(d)
}

func (r *run) fault(d *derivation.Diagnostic) Verdict {
	r.diagnostics, r.faults = append(r.diagnostics, d), r.faults+1
	return Invalid
}

func (r *run) open(s *derivation.Step, at derivation.Span, message string) Verdict {
	r.diagnostics = append(r.diagnostics, r.doc.Source.Report(derivation.Note, "open-step", message, derivation.Mark{Span: at}).In(s))
	return Incomplete
}

// inheritsFlaw reports whether a step's term is ill-formed as a premise's is.
// Such a term is told once, at the step furthest from the root that has it. An
// undefined context is each step's own fault.
func inheritsFlaw(s *derivation.Step) bool {
	inTerm := func(j *derivation.Term) bool {
		return j != nil && j.Flawed() && !slices.ContainsFunc(j.Args, func(a *derivation.Term) bool {
			return a.Flawed() && a.Sort.Role == derivation.ContextRole && derivation.FindFlaw(a).In == a
		})
	}
	return inTerm(s.Judgment) && slices.ContainsFunc(s.Given(), inTerm)
}
