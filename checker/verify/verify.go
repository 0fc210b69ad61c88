// Package verify checks derivation files. It reads a file, puts each step to
// the kernel, and has the refused ones explained.
package verify

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"github.com/deriv/deriv/checker/internal/elaborate"
	"github.com/deriv/deriv/checker/internal/mend"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
)

// A Verdict is what is found of a step, a derivation or a file.
type Verdict string

// The verdicts, from best to worst.
const (
	Valid      Verdict = "valid"
	Incomplete Verdict = "incomplete" // open steps, and no error
	Invalid    Verdict = "invalid"
)

// worse counts anything that is not one of the verdicts as invalid.
func worse(a, b Verdict) Verdict {
	switch {
	case a == Valid && b == Valid:
		return Valid
	case (a == Valid || a == Incomplete) && (b == Valid || b == Incomplete):
		return Incomplete
	}
	return Invalid
}

// Options says how to read and check a file. The zero value is ready to use.
type Options struct {
	// System, if set, is used whatever the file says.
	System *derivation.System
	// Against, if set, is a judgment that some derivation of the file must
	// conclude. A ? in it stands for anything.
	Against string
	// Loader loads the rule files that system lines name. If it is nil, a file
	// can name only bundled systems, and no other file is read.
	Loader *systems.Loader
	// Encoding names the file's encoding, if it is not to be detected.
	Encoding string
	// Macros, if set, is a preamble whose definitions a LaTeX document may use.
	Macros *derivation.Source
	// Project, if set, says what else a LaTeX document may read.
	Project *grammar.Project
	// Strict makes it an error for a drawn step to name no rule, and checks the figures of rules too.
	Strict bool
	// NoHints keeps messages from giving away a premise that is not written.
	NoHints bool
	// Relabel lets a label be used again. A citation then means the best of the earlier proofs that have it, and of equals the last.
	Relabel bool
	// Budget, if set, is shared with other files. Otherwise the file gets one for its size.
	Budget *derivation.Budget
	// Guess says when a system is chosen for a file.
	Guess Guess

	// These are set once systems have been chosen.
	assign *assignment
	memory *grammar.Memory
}

// An assignment is [grammar.Options.Assign]. Options holds it by a pointer, and so stays comparable.
type assignment struct {
	system func(origin int) *derivation.System
}

// reading returns the options of the grammar that say what surrounds a document, and which systems were chosen for it.
func (o Options) reading() grammar.Options {
	reading := grammar.Options{Macros: o.Macros, Memory: o.memory}
	if o.Project != nil {
		reading.Project = *o.Project
	}
	if o.assign != nil {
		reading.Assign = o.assign.system
	}
	return reading
}

// A Report is the outcome for one file.
type Report struct {
	Path        string    `json:"path"`
	Verdict     Verdict   `json:"verdict"`
	Derivations []*Result `json:"derivations"`
	// Figures is the number of trees that were passed over as the figures of rules.
	Figures     int                      `json:"figures"`
	Diagnostics []*derivation.Diagnostic `json:"diagnostics"`

	// Document is what was read, or nil if the file could not be read as text.
	Document *grammar.Document `json:"-"`
	// Err is a failure that is not the derivation's: a path that cannot be read,
	// a faulty rule file, or a faulty [Options.Against]. The verdict is then invalid.
	Err error `json:"-"`

	options Options
	// steps gives the verdict on each step that was judged.
	steps func() map[*derivation.Step]Verdict
	cited map[*derivation.Step]*Result
	drawn elaborate.Result
	// included has the paths of the files whose trees this report has too.
	included []string
	// nothingDrawn means that the file is a document with nothing like a derivation.
	nothingDrawn bool
}

// A Result is the outcome for one derivation.
type Result struct {
	Name       string  `json:"name"`
	System     string  `json:"system"`
	Conclusion string  `json:"conclusion"`
	Verdict    Verdict `json:"verdict"`
	Steps      int     `json:"steps"`
	// Path and Line say where its tree begins.
	Path string `json:"path"`
	Line int    `json:"line"`

	Proof *derivation.Proof `json:"-"`

	column int
	// verdicts has one for each step, in the order of the text. It is a pointer so that a Result is comparable.
	verdicts *[]Verdict
}

// Step returns the verdict on one step by itself. A step that cites a lemma has
// the lemma's. One that the report has not judged is invalid.
func (r *Report) Step(step *derivation.Step) Verdict {
	if r.steps == nil {
		return Invalid
	}
	return cmp.Or(r.steps()[step], Invalid)
}

func (r *Report) indexSteps() map[*derivation.Step]Verdict {
	index := map[*derivation.Step]Verdict{}
	for _, result := range r.Derivations {
		for i, s := range result.Proof.Root.List() {
			index[s] = (*result.verdicts)[i]
		}
	}
	return index
}

// Cited returns the derivation that a step cites as a lemma, or nil.
func (r *Report) Cited(step *derivation.Step) *Result { return r.cited[step] }

// Meant returns the rules among which that of a drawn step was chosen: those that its labels name, or else all.
func (r *Report) Meant(step *derivation.Step) []*derivation.Rule { return r.drawn.Meant[step] }

// File checks the file at a path.
func File(path string, options Options) *Report {
	source, err := grammar.ReadFile(path, options.Encoding)
	if err != nil {
		return Unread(path, err)
	}
	return Source(source, options)
}

// Unread returns the report on a file for which decoding gave an error.
func Unread(path string, err error) *Report {
	r := &Report{Path: path, Verdict: Invalid, Derivations: []*Result{}}
	d, located := errors.AsType[*derivation.Diagnostic](err)
	if !located {
		d, r.Err = (&derivation.Source{Path: path}).Fault(derivation.Span{}, "unreadable", "%s", err.Error()), err
	}
	r.Diagnostics = append(r.Diagnostics, d)
	return r
}

// Read reads a text without checking it, except to find the rules of steps that name none.
func Read(source *derivation.Source, options Options) *grammar.Document {
	doc := read(source, choose(source, options), false)
	elaborate.Document(doc, elaborate.Options{Strict: options.Strict})
	return doc
}

func read(source *derivation.Source, options Options, asWritten bool) *grammar.Document {
	resolve := func(name string) (*derivation.System, error) {
		if options.Loader != nil {
			return options.Loader.Resolve(name, source.Path)
		}
		return systems.Bundled(name)
	}
	reading := options.reading()
	reading.System, reading.Resolve, reading.AsWritten, reading.Budget = options.System, resolve, asWritten, options.Budget
	return grammar.Read(source, reading)
}

// Source checks a text.
func Source(source *derivation.Source, options Options) *Report {
	options = choose(source, options)
	doc := read(source, options, false)
	drawn := elaborate.Document(doc, elaborate.Options{Strict: options.Strict, Chosen: options.assign != nil})
	r := &Report{
		drawn: drawn, Figures: len(drawn.Figures), included: doc.Included,
		nothingDrawn: doc.Markup != grammar.Plain && len(drawn.Figures) == 0 && len(doc.Faults) == 1 && doc.Faults[0].Code == "no-derivation",
		Path:         source.Path, Verdict: Valid, Document: doc, options: options, Derivations: []*Result{},
		Diagnostics: append(append([]*derivation.Diagnostic{}, doc.Faults...), doc.Notes...), cited: map[*derivation.Step]*Result{},
	}
	if !errors.Is(doc.Err, systems.ErrUnknown) {
		r.Err = doc.Err
	}
	verdicts, limit := r.checkSteps()
	if limit != nil {
		return Unread(source.Path, limit)
	}
	finished := len(verdicts) == 0 || doc.Budget.Run(func(work *derivation.Meter) {
		r.conclude(verdicts, work)
		if options.Against != "" {
			r.compare(options.Against, work)
		}
	})
	if !finished {
		return Unread(source.Path, doc.Budget.Fault(doc.Source))
	}
	r.steps = sync.OnceValue(r.indexSteps)
	if options.assign != nil {
		r.noteChosen()
	}
	r.adviseSystem(source, mend.Document(doc))
	r.adviseBraces()
	r.sortDiagnostics()
	if slices.ContainsFunc(r.Diagnostics, isError) {
		r.Verdict = Invalid
	}
	return r
}

// sortDiagnostics puts them in the order of their files, as those were read, and then of their steps.
func (r *Report) sortDiagnostics() {
	order := map[string]int{}
	for i, file := range r.Document.Source.Included {
		order[file.Source.Path] = i + 1
	}
	slices.SortStableFunc(r.Diagnostics, func(a, b *derivation.Diagnostic) int {
		return cmp.Or(cmp.Compare(order[a.Path], order[b.Path]), cmp.Compare(cmp.Or(a.Step, a.Line), cmp.Or(b.Step, b.Line)))
	})
}

// conclude gives each derivation its verdict, in order, so that a lemma's is known when it is cited.
func (r *Report) conclude(verdicts [][]Verdict, work *derivation.Meter) {
	faults := make([]int, len(r.Document.Faults))
	for i, d := range r.Document.Faults {
		faults[i] = d.Marks[0].Span.Start
	}
	slices.Sort(faults)
	lemmas, printing := newLemmas(r, work), derivation.NewBudget(len(r.Document.Source.Text))
	var pending []pendingLeaf
	for i, p := range r.Document.Proofs() {
		result := &Result{Name: p.Name, Verdict: Valid, Proof: p, Conclusion: r.conclusion(p, printing), verdicts: &verdicts[i]}
		start := cmp.Or(p.Start, p.Root.Span.Start)
		file, place := r.Document.Source.Resolve(derivation.Span{Start: start, End: start})
		result.Path = file.Path
		result.Line, result.column = file.Position(place.Start)
		if at, _ := slices.BinarySearch(faults, p.Span.Start); p.System == nil || at < len(faults) && faults[at] < p.Root.End {
			result.Verdict = Invalid
		}
		for s := range p.Root.All() {
			verdict := &(*result.verdicts)[result.Steps]
			if s.Lemma != "" && *verdict != Invalid {
				*verdict = lemmas.cite(p, s, *verdict)
			}
			if *verdict == elsewhere {
				*verdict, pending = Incomplete, append(pending, pendingLeaf{s, result, result.Steps})
			}
			result.Verdict = worse(result.Verdict, *verdict)
			result.Steps++
		}
		if p.System != nil {
			result.System = p.System.Name
		}
		lemmas.add(result)
		r.Derivations = append(r.Derivations, result)
	}
	r.resolveElsewhere(pending, work)
	for _, result := range r.Derivations {
		r.Verdict = worse(r.Verdict, result.Verdict)
	}
}

// A conclusion that takes more work than this to print, for each byte of its text, is quoted in a report as it was written.
const conclusionGrowth = 4000

func (r *Report) conclusion(p *derivation.Proof, budget *derivation.Budget) string {
	written := r.Document.Source.Text[p.Root.Span.Start:p.Root.Span.End]
	text := derivation.Excerpt(written)
	if p.Root.Judgment != nil {
		budget.Run(func(work *derivation.Meter) {
			work.Within(conclusionGrowth*len(written), func() { text = printer.Style{System: p.System, Work: work}.Term(p.Root.Judgment) })
		})
	}
	return text
}

// Summary returns the report without the trees, so that many can be kept at once.
func (r *Report) Summary() *Report {
	summary := &Report{Path: r.Path, Verdict: r.Verdict, Derivations: []*Result{}, Diagnostics: r.Diagnostics, Err: r.Err}
	summary.Figures, summary.included, summary.nothingDrawn = r.Figures, r.included, r.nothingDrawn
	for _, result := range r.Derivations {
		copied := *result
		copied.Proof, copied.verdicts = nil, nil
		summary.Derivations = append(summary.Derivations, &copied)
	}
	return summary
}

// Proofs returns the derivations that were read.
func (r *Report) Proofs() []*derivation.Proof {
	if r.Document == nil {
		return nil
	}
	return r.Document.Proofs()
}

// Verdicts returns the verdict on each proof, and under nil that on the file.
func (r *Report) Verdicts() map[*derivation.Proof]string {
	verdicts := map[*derivation.Proof]string{nil: string(r.Verdict)}
	for _, result := range r.Derivations {
		if result.Proof != nil {
			verdicts[result.Proof] = string(result.Verdict)
		}
	}
	return verdicts
}
