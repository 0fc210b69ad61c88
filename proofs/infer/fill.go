package infer

import (
	"errors"
	"slices"
	"strings"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/internal/classical"
	"github.com/deriv/deriv/proofs/internal/search"
)

// A Filling is what was found for the open steps and each ? of a document.
type Filling struct {
	// Text is the document with all that in place. LaTeX and Markdown stay as they are.
	Text string
	// Hints has a note for each open step: the rule to try, and the premises that it needs.
	Hints []*derivation.Diagnostic
	// Failures has an error for each part that could not be completed.
	Failures []*derivation.Diagnostic
}

// FillOptions says what to fill. The zero value fills everything.
type FillOptions struct {
	// Line, if it is not 0, keeps to the open step on that line and each ? that it depends on.
	Line int
	// Effort multiplies the work that each search may do. It is 1 if it is 0.
	Effort int
}

type filler struct {
	Filling
	FillOptions
	doc      *grammar.Document
	proof    *derivation.Proof
	style    printer.Style
	lemmas   map[string]*derivation.Term
	reserved map[string]bool
	edits    []edit
}

// Fill completes a document. It passes over a step that could not be read.
func Fill(doc *grammar.Document, options FillOptions) *Filling {
	f := newFiller(doc)
	f.FillOptions = options
	for _, p := range doc.Proofs() {
		if p.System != nil {
			f.enter(p)
			f.lemmas[p.Name] = f.fill(p.Root)
		}
	}
	if f.Text = doc.Source.Written().Text; doc.Markup == grammar.Plain {
		f.Text = applyEdits(f.Text, f.edits)
	}
	return &f.Filling
}

func newFiller(doc *grammar.Document) *filler {
	f := &filler{doc: doc, lemmas: map[string]*derivation.Term{}, reserved: map[string]bool{}}
	for _, e := range doc.Entries {
		if e.Definition != nil {
			f.reserved[e.Definition.Name] = true
		}
	}
	// A file that is all in ASCII stays so.
	f.style.ASCII = !strings.ContainsFunc(doc.Source.Text, func(r rune) bool { return r > 127 })
	return f
}

// enter makes a proof the one in hand.
func (f *filler) enter(p *derivation.Proof) { f.proof, f.style.System = p, p.System }

// problem returns the tree of a step of the proof in hand, for the search.
func (f *filler) problem(root *derivation.Step) search.Problem {
	p := search.Problem{
		System: f.proof.System, Root: root, Lemmas: f.lemmas, Reserved: f.reserved,
		Budget: search.Usual(f.Effort), Decide: classical.Decider(f.proof.System, f.Effort),
		Readings: func(s *derivation.Step) []*derivation.Term { return f.doc.Goals(f.proof, s) },
	}
	if f.proof.Exercise != nil {
		p.Without = f.proof.Exercise.Without
	}
	return p
}

func unread(s *derivation.Step) bool { return s.Judgment == nil || s.Broken || s.Judgment.Flawed() }

func isOpen(s *derivation.Step) bool { return s.Rule == "" && s.Lemma == "" }

// region returns a step, those above it that are joined to it by judgments with a ?, and the steps just beyond.
func region(s *derivation.Step) (within, beyond []*derivation.Step) {
	within = append(within, s)
	for _, p := range s.Premises {
		if p.Judgment == nil || !p.Judgment.Open() {
			beyond = append(beyond, p)
			continue
		}
		more, further := region(p)
		within, beyond = append(within, more...), append(beyond, further...)
	}
	return within, beyond
}

// fill completes the tree of a step, and returns its judgment if that is known.
func (f *filler) fill(s *derivation.Step) *derivation.Term {
	within, beyond := region(s)
	judgment := s.Judgment
	chosen := func(s *derivation.Step) bool {
		line, _ := f.doc.Source.Position(s.Span.Start)
		return f.Line == 0 || line == f.Line
	}
	if !slices.ContainsFunc(slices.Concat(within, beyond), unread) && (len(within) > 1 || isOpen(s) || judgment.Open()) && slices.ContainsFunc(within, chosen) {
		judgment = f.solve(within, chosen)
	}
	for _, p := range beyond {
		f.fill(p)
	}
	if judgment == nil || judgment.Open() {
		return nil
	}
	return judgment
}

func (f *filler) solve(steps []*derivation.Step, chosen func(*derivation.Step) bool) *derivation.Term {
	root, source := steps[0], f.doc.Source
	solutions, err := solve(f.problem(root))
	for _, s := range steps {
		if err == nil && isOpen(s) && len(s.Premises) == 0 {
			err = f.objection(solutions[s].Step)
		}
	}
	if err != nil {
		code, subject := "limit", "this step could not be completed: "
		if errors.Is(err, ErrNotDerivable) {
			code, subject = "not-derivable", "this step is "
			if !isOpen(root) {
				subject = "whatever each ? stands for, this step as it is begun is "
			}
		}
		message := subject + err.Error()
		if errors.Is(err, ErrBudget) {
			message += "; deriv fill --effort N multiplies the budget by N"
		}
		f.Failures = append(f.Failures, source.Report(derivation.Error, code, message, derivation.Mark{Span: root.Span}).In(root))
		return nil
	}
	for _, s := range steps {
		found := solutions[s]
		if s.Judgment.Open() {
			f.fillHoles(s, found)
		}
		if isOpen(s) && chosen(s) {
			f.hint(s, found.Step)
			f.fillStep(s, found.Step)
		}
	}
	return solutions[root].Step.Judgment
}

// objection says why what was found cannot stand in the file, if it cannot.
func (f *filler) objection(found *derivation.Step) error {
	for s := range found.All() {
		if f.forbids(f.proof.System.RuleFor(s.Judgment, s.Rule)) {
			return errors.New("the derivation that was found uses " + s.Rule + ", which the exercise forbids")
		}
	}
	return nil
}

func (f *filler) hint(open, found *derivation.Step) {
	message := "try " + f.style.RuleName(found.Rule) + ", which needs no premise"
	if len(open.Premises) > 0 {
		message = "try " + f.style.RuleName(found.Rule) + ", which fits the premises that are written"
	} else if len(found.Premises) > 0 {
		var premises []string
		for _, p := range found.Premises {
			premises = append(premises, "`"+f.style.Term(p.Judgment)+"`")
		}
		message = strings.TrimSuffix(message, "no premise") + strings.Join(premises, " and ")
	}
	d := f.doc.Source.Report(derivation.Note, "hint", message, derivation.Mark{Span: open.Span}).In(open)
	d.Rule, f.Hints = found.Rule, append(f.Hints, d)
}
