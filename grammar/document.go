package grammar

import (
	"cmp"
	"errors"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar/internal/notation"
	"github.com/deriv/deriv/grammar/internal/tex"
	"github.com/deriv/deriv/grammar/internal/tokens"
)

// Options says how to read a derivation file.
type Options struct {
	// System, if set, is used whatever the file's system lines say.
	System *derivation.System
	// Resolve loads what a system line gives: a name, or a path with its double quotes.
	Resolve func(name string) (*derivation.System, error)
	// AsWritten keeps defined names, abbreviations and repeated entries in the
	// judgments. Such judgments are for printing, and cannot be checked.
	AsWritten bool
	// Macros, if set, is a preamble whose definitions a LaTeX document may use.
	Macros *derivation.Source
	// Project says what else a LaTeX document may read.
	Project Project
	// Budget, if set, is shared with other files. Otherwise the file gets one for its size.
	Budget *derivation.Budget
	// Assign, if set, gives the system for the proofs with a [derivation.Proof.Origin], whatever
	// the file says, and for 0 the file's main one. It leaves out the proofs for which it gives nil.
	Assign func(origin int) *derivation.System
	// Memory, if set, lets one document be read many times at little cost.
	Memory *Memory
}

// A Memory keeps the trees that are found in a LaTeX document. The zero value is
// ready for a first reading, after which goroutines may share it.
type Memory struct{ recording tex.Recording }

// A Document is a derivation file that has been read, faults and all.
type Document struct {
	derivation.File
	// Source is the text that the spans are in. It resolves them to what was written.
	Source *derivation.Source
	Markup Markup
	// Included has the paths of the files that were read as parts of this one.
	Included []string
	// Notes tell of what was passed over in reading.
	Notes []*derivation.Diagnostic
	// Faults are the errors found in reading. A step that has one is [derivation.Step.Broken].
	Faults []*derivation.Diagnostic
	// Unread has, among those, the fault of each step whose judgment could not be parsed.
	Unread map[*derivation.Step]*derivation.Diagnostic
	// Err is the first error of [Options.Resolve].
	Err error
	// Budget has paid for reading the file, and is to pay for all else that is done with it.
	Budget *derivation.Budget

	settings map[*derivation.Proof]setting
}

// A setting is what a judgment is parsed with.
type setting struct {
	grammar *notation.Grammar
	scope   notation.Scope
}

func (s setting) parser(mode notation.Mode, work *derivation.Meter) *notation.Parser {
	p := s.grammar.NewParser(mode, 0)
	p.Scope, p.Work = s.scope, work
	return p
}

// Read reads a derivation file, or the derivations in a LaTeX or Markdown
// document. It reads as much as it can of a faulty one.
func Read(source *derivation.Source, options Options) *Document {
	d := &Document{Source: source, Markup: MarkupOf(source.Written()), Budget: options.Budget, settings: map[*derivation.Proof]setting{}}
	if d.Budget == nil {
		d.Budget = derivation.NewBudget(len(source.Written().Text))
	}
	finished := d.Work(func(work *derivation.Meter) {
		tokens := d.outline(source.Written(), options)
		for _, file := range d.Source.Included {
			if options.Budget == nil {
				d.Budget.Grant(len(file.Source.Text))
			}
		}
		work.Spend(tokenCost * tokens)
	})
	if !finished {
		return d
	}
	if len(d.Proofs()) == 0 && len(d.Faults) == 0 {
		d.Faults = append(d.Faults, d.Source.Fault(derivation.Span{}, "no-derivation", "this file holds no derivation; one is "+forms[d.Markup]))
	}
	r := reader{Document: d, Options: options, dialects: map[*derivation.System]*dialect{}}
	if options.AsWritten {
		r.mode = notation.Written
	}
	if d.Work(r.settle) {
		r.parseJudgments()
		r.sortStrays()
	}
	return d
}

// The work of reading one token of LaTeX.
const tokenCost = 2

// Work runs a task on the document's budget, and reports whether it finished.
// If it did not, the document is left with nothing but that fault.
func (d *Document) Work(task func(*derivation.Meter)) bool {
	finished := d.Budget.Run(task)
	if !finished {
		d.refuse(d.Budget.Fault(d.Source))
	}
	return finished
}

type reader struct {
	*Document
	Options
	mode        notation.Mode
	dialects    map[*derivation.System]*dialect
	definitions []derivation.Entry
	work        *derivation.Meter
}

// A dialect is a system with the file's definitions as that system reads them.
type dialect struct {
	parser  *notation.Parser
	defined int // how many definitions it has read
}

// settle gives each proof its system and the definitions before it.
func (r *reader) settle(work *derivation.Meter) {
	r.work = work
	r.numberWritten()
	if r.Assign != nil {
		r.assign()
	} else {
		r.follow()
	}
	for _, d := range r.dialects {
		d.parser.Release()
	}
}

// follow is settle for the systems that the file names.
func (r *reader) follow() {
	system, named := r.System, r.System != nil
	for _, e := range r.Entries {
		switch {
		case e.System != "" && r.System == nil:
			system, named = r.resolve(e), true
		case e.Definition != nil:
			r.definitions = append(r.definitions, e)
			if system != nil {
				r.dialect(system)
			}
		case e.Proof != nil && system != nil:
			p := r.dialect(system).parser
			e.Proof.System, r.settings[e.Proof] = system, setting{p.Grammar, p.Scope}
		case e.Proof != nil && !named:
			named = true
			r.Faults = append(r.Faults, r.noSystem(e.Proof.Root.Span))
		}
	}
}

func (r *reader) noSystem(at derivation.Span) *derivation.Diagnostic {
	line := r.Source.Text[at.Start:tokens.LineEnd(r.Source.Text[:at.End], at.Start)]
	if meant := patterns().system.FindStringSubmatch(strings.TrimSpace(line)); meant != nil {
		return r.Source.Fault(at, "no-system", "a system is named by a line that is just `system %s`", meant[2])
	}
	return r.Source.Fault(at, "no-system", "no system is named for this derivation; put a line such as `%s` before it, or give --system", systemLines[r.Markup])
}

// numberWritten gives the proofs that are not drawn their origins, which are negative.
func (r *reader) numberWritten() {
	n := 0
	for _, p := range r.Proofs() {
		if p.Root.Drawing == nil {
			n--
			p.Origin = n
		}
	}
}

// assign is settle for systems that the caller has chosen. They replace the file's system lines.
func (r *reader) assign() {
	var entries []derivation.Entry
	var current *derivation.System
	for _, e := range r.Entries {
		system := cmp.Or(current, r.Assign(0))
		if e.Proof != nil {
			system = r.Assign(e.Proof.Origin)
		}
		if e.System != "" || system == nil {
			continue
		}
		if system != current {
			current, entries = system, append(entries, derivation.Entry{System: system.Name, Span: derivation.Span{Start: e.Span.Start, End: e.Span.Start}})
		}
		if entries = append(entries, e); e.Definition != nil {
			r.definitions = append(r.definitions, e)
		}
		if p := r.dialect(system).parser; e.Proof != nil {
			e.Proof.System, r.settings[e.Proof] = system, setting{p.Grammar, p.Scope}
		}
	}
	r.Entries = entries
}

func (r *reader) resolve(e derivation.Entry) *derivation.System {
	err := errors.New("no system can be loaded here")
	var system *derivation.System
	if r.Resolve != nil {
		system, err = r.Resolve(e.System)
	}
	if err == nil {
		return system
	}
	if r.Err == nil {
		r.Err = err
	}
	at := derivation.Span{Start: max(e.Span.Start, e.Span.End-len(e.System)), End: e.Span.End}
	if _, faulty := errors.AsType[*derivation.Diagnostic](err); faulty {
		r.Faults = append(r.Faults, r.Source.Fault(at, "faulty-system", "this rule file is faulty: %s", err.Error()))
	} else {
		r.Faults = append(r.Faults, r.Source.Fault(at, "unknown-system", "%s", err.Error()))
	}
	return nil
}

// dialect brings a system up to date with the definitions so far. A definition
// is reported only under the first system that reads it.
func (r *reader) dialect(system *derivation.System) *dialect {
	d := r.dialects[system]
	if d == nil {
		d = &dialect{parser: compiled(system).NewParser(r.mode, 0)}
		d.parser.Work, r.dialects[system] = r.work, d
	}
	for ; d.defined < len(r.definitions); d.defined++ {
		e := r.definitions[d.defined]
		usable := d.parser.IsName(e.Definition.Name)
		readings, err := d.parser.Define(e.Definition.Name, e.Definition.Text)
		if e.Definition.System != nil {
			continue
		}
		e.Definition.System, e.Definition.Readings = system, readings
		if !usable {
			r.Faults = append(r.Faults, r.Source.Fault(e.Span, "syntax", "`%s` cannot be defined, since it is not a name in %s", e.Definition.Name, system.Name))
		} else if err != nil && !err.Inherited {
			r.Faults = append(r.Faults, r.faultyDefinition(e, d.parser, err))
		}
	}
	return d
}

// A Locator parses judgments of one proof again, to find where their parts stand.
type Locator struct {
	// Work, if set, pays for the parsing.
	Work *derivation.Meter

	source *derivation.Source
	parser *notation.Parser
}

// Locator returns a locator for a proof of the document, which must have a system.
func (d *Document) Locator(p *derivation.Proof) *Locator {
	return &Locator{source: d.Source, parser: d.settings[p].parser(notation.Located, nil)}
}

// Locate returns a term equal to a step's judgment, with the places of its
// subterms. What an abbreviation or a definition hides has no place.
func (l *Locator) Locate(step *derivation.Step) (*derivation.Term, map[*derivation.Term]derivation.Span) {
	spans := map[*derivation.Term]derivation.Span{}
	l.parser.Spans, l.parser.Work = spans, l.Work
	t, err := l.parser.Parse(l.parser.System().Judgments, l.source.Text[step.Span.Start:step.Span.End])
	if err != nil {
		return step.Judgment, nil
	}
	for part, at := range spans {
		spans[part] = derivation.Span{Start: step.Span.Start + at.Start, End: step.Span.Start + at.End}
	}
	return t, spans
}

// Readings returns each reading of a step's judgment. One that holds a ? may have several.
func (l *Locator) Readings(step *derivation.Step) []*derivation.Term {
	if step.Judgment == nil || !step.Judgment.Open() {
		return []*derivation.Term{step.Judgment}
	}
	l.parser.Spans, l.parser.Work = nil, l.Work
	readings, _ := l.parser.Readings(l.source.Text[step.Span.Start:step.Span.End]) // it has been parsed before
	return readings
}

// Goals is [Locator.Readings] for a step of a proof.
func (d *Document) Goals(p *derivation.Proof, step *derivation.Step) []*derivation.Term {
	if step.Judgment == nil {
		return []*derivation.Term{nil}
	}
	return d.Locator(p).Readings(step)
}

// Phrase is [Document.Parse] for a term of any sort, paid for from a meter.
func (d *Document) Phrase(work *derivation.Meter, p *derivation.Proof, sort *derivation.Sort, text string) (*derivation.Term, error) {
	t, err := d.settings[p].parser(notation.Meaning, work).Parse(sort, text)
	if err != nil {
		return nil, err.At(&derivation.Source{Text: text}, 0)
	}
	return t, nil
}

// Parse reads a judgment as if it stood in a proof of the document, with the definitions in force there.
func (d *Document) Parse(p *derivation.Proof, text string) (*derivation.Term, error) {
	return d.Phrase(nil, p, p.System.Judgments, text)
}
