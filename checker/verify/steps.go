package verify

// Each step is checked by itself, so workers take runs of them in any order.

import (
	"iter"
	"strconv"
	"sync/atomic"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/internal/elaborate"
	"github.com/deriv/deriv/checker/internal/explain"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/parallel"
	"github.com/deriv/deriv/grammar"
)

const stepsInRun = 1024

// citing is the verdict on a step that cites a lemma, until the lemma's is known.
const citing Verdict = "citing"

type run struct {
	doc     *grammar.Document
	drawn   elaborate.Result
	proof   *derivation.Proof
	steps   []*derivation.Step
	noHints bool

	work      *derivation.Meter
	kernel    *checker.Kernel
	explainer *explain.Explainer
	rules     map[string]*derivation.Rule
	given     []*derivation.Term

	verdicts    []Verdict
	diagnostics []*derivation.Diagnostic
	faults      int
	// said has the errors of the steps that the kernel refused.
	said map[*derivation.Step]*derivation.Diagnostic
}

// checkSteps returns, for each proof, the verdicts on its steps in the order of
// the text. If the file passes a limit, it returns that instead.
func (r *Report) checkSteps() ([][]Verdict, *derivation.Diagnostic) {
	doc := r.Document
	var runs []*run
	var verdicts [][]Verdict
	total := 0
	for _, p := range doc.Proofs() {
		steps := p.Root.List()
		own := make([]Verdict, len(steps))
		for from := 0; from < len(steps); from += stepsInRun {
			to := min(from+stepsInRun, len(steps))
			runs = append(runs, &run{doc: doc, drawn: r.drawn, proof: p, noHints: r.options.NoHints, steps: steps[from:to], verdicts: own[from:to]})
		}
		verdicts, total = append(verdicts, own), total+len(steps)
	}
	var faults atomic.Int64
	parallel.Share(len(runs), 1+total/stepsInRun, func(jobs iter.Seq[int]) {
		doc.Budget.Run(func(work *derivation.Meter) {
			for i := range jobs {
				if faults.Load() > grammar.MaxErrors {
					return
				}
				runs[i].check(work)
				faults.Add(int64(runs[i].faults))
			}
		})
	})
	switch {
	case faults.Load() > grammar.MaxErrors:
		return nil, doc.Source.Fault(derivation.Span{}, "limit", "this file passes the limit of %s errors", strconv.Itoa(grammar.MaxErrors))
	case total > 0 && doc.Budget.Exhausted():
		return nil, doc.Budget.Fault(doc.Source)
	}
	r.repair(runs)
	for _, run := range runs {
		r.Diagnostics = append(r.Diagnostics, run.diagnostics...)
	}
	return verdicts, nil
}

func (r *run) check(work *derivation.Meter) {
	r.work, r.kernel, r.rules = work, checker.Metered(r.proof.System, work), map[string]*derivation.Rule{}
	for i, s := range r.steps {
		r.verdicts[i] = r.step(s)
	}
	r.kernel, r.explainer = nil, nil
}

// step is Valid only if the kernel says so, and nothing else that was drawn on the step is wrong or in doubt.
func (r *run) step(s *derivation.Step) Verdict {
	if s.Broken || s.Judgment == nil {
		return Invalid
	}
	r.given = r.given[:0]
	for _, p := range s.Premises {
		r.given = append(r.given, p.Judgment)
	}
	rule := r.rule(s)
	verdict := Invalid
	switch {
	case rule != nil && r.kernel.Check(rule, s.Judgment, r.given):
		verdict = Valid
	case rule != nil && r.kernel.Exhausted():
		return r.fault(explain.Undecided(r.doc.Source, s))
	case r.drawn.Errors[s] != nil && r.drawn.Errors[s].Code == "limit":
		return r.fault(r.drawn.Errors[s])
	case !r.work.Within(2*checker.MaxWork, func() { verdict = r.refused(s, rule) }):
		r.explainer = nil
		return r.fault(explain.Undecided(r.doc.Source, s))
	}
	if d := r.drawn.Errors[s]; d != nil {
		return r.fault(d)
	}
	if d := r.drawn.Doubts[s]; d != nil && (verdict == Valid || verdict == citing || verdict == elsewhere) {
		r.diagnostics = append(r.diagnostics, d)
		return Incomplete
	}
	return verdict
}

func (r *run) rule(s *derivation.Step) *derivation.Rule {
	if derivation.StrategyOf(s.Judgment) != nil {
		return r.proof.System.RuleFor(s.Judgment, s.Rule)
	}
	rule, known := r.rules[s.Rule]
	if !known {
		rule = r.proof.System.Rule(s.Rule)
		r.rules[s.Rule] = rule
	}
	return rule
}
