package grammar

// Judgments are independent of one another, so workers parse them in runs of
// neighbouring steps. Neighbours repeat each other's contexts and subterms,
// and a worker shares what it has seen.

import (
	"iter"
	"slices"
	"strconv"
	"sync/atomic"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/parallel"
	"github.com/deriv/deriv/grammar/internal/notation"
	"github.com/deriv/deriv/grammar/internal/outline"
)

// Definitions may add this many nodes to the judgments of a file. Text alone
// makes at most a few nodes for each byte, and that much is allowed besides.
const maxExpansion = 20_000_000

// MaxErrors is the number of faults that a file can have and still be reported on.
const MaxErrors = outline.MaxFaults

const (
	stepsInRun     = 512
	bytesPerWorker = 64 << 10
)

type run struct {
	setting
	steps  []*derivation.Step
	faults []*derivation.Diagnostic
	// unread has the step of each fault.
	unread []*derivation.Step
}

func (r *reader) parseJudgments() {
	var runs []*run
	for _, p := range r.Proofs() {
		if p.System == nil {
			continue
		}
		for steps := range slices.Chunk(p.Root.List(), stepsInRun) {
			runs = append(runs, &run{setting: r.settings[p], steps: steps})
		}
	}
	var budget atomic.Int64
	allowance := maxExpansion + 8*int64(len(r.Source.Text))
	budget.Store(allowance)
	parallel.Share(len(runs), 1+len(r.Source.Text)/bytesPerWorker, func(jobs iter.Seq[int]) {
		r.Document.Budget.Run(func(work *derivation.Meter) {
			parsers := map[*notation.Grammar]*notation.Parser{}
			for i := range jobs {
				g := runs[i].grammar
				if parsers[g] == nil {
					parsers[g] = g.NewParser(r.mode, len(r.Source.Text))
					parsers[g].Work = work
				}
				runs[i].parse(parsers[g], r.Source, &budget, allowance)
			}
			for _, p := range parsers {
				p.Release()
			}
		})
	})
	if r.Document.Budget.Exhausted() {
		r.refuse(r.Document.Budget.Fault(r.Source))
		return
	}
	r.Unread = map[*derivation.Step]*derivation.Diagnostic{}
	for _, run := range runs {
		r.Faults = append(r.Faults, run.faults...)
		for i, s := range run.unread {
			r.Unread[s] = run.faults[i]
		}
	}
	if len(r.Faults) > MaxErrors {
		r.refuse(r.Source.Fault(derivation.Span{}, "limit", "this file passes the limit of %s errors", strconv.Itoa(MaxErrors)))
	} else if budget.Load() < 0 {
		r.refuse(r.Source.Fault(derivation.Span{}, "limit", "the definitions of this file expand past the limit of %s nodes in all", strconv.Itoa(maxExpansion)))
	}
	if i := slices.IndexFunc(r.Faults, func(d *derivation.Diagnostic) bool { return d.Code == "limit" }); i >= 0 {
		r.refuse(r.Faults[i])
	}
}

// refuse leaves a document with nothing but the limit that it passed, on one line.
func (d *Document) refuse(limit *derivation.Diagnostic) {
	limit.Marks = []derivation.Mark{{Span: derivation.Span{Start: limit.Marks[0].Span.Start, End: limit.Marks[0].Span.Start}}}
	d.File, d.Notes, d.Unread, d.Faults = derivation.File{}, nil, nil, []*derivation.Diagnostic{limit}
}

// unread returns the fault of a step's judgment.
func unread(err *notation.Error, source *derivation.Source, s *derivation.Step) *derivation.Diagnostic {
	d := err.At(source, s.Span.Start).In(s)
	d.Cause = err.Cause
	return d
}

func (r *run) parse(p *notation.Parser, source *derivation.Source, budget *atomic.Int64, allowance int64) {
	p.Scope = r.scope
	size := 0
	for _, s := range r.steps {
		if size > 1<<16 {
			budget.Add(int64(-size))
			size = 0
		}
		if budget.Load() < 0 {
			return
		}
		t, err := p.Parse(p.System().Judgments, source.Text[s.Span.Start:s.Span.End])
		if err == nil {
			s.Judgment = t
			size += t.Size()
			continue
		}
		if !err.Inherited && !s.Broken {
			r.faults, r.unread = append(r.faults, unread(err, source, s)), append(r.unread, s)
		}
		// A fault is charged so that the budget runs out soon after there are too many.
		s.Broken, size = true, size+int(allowance/MaxErrors/2)
		if err.Limit {
			break
		}
	}
	budget.Add(int64(-size))
}
