package derivation

import (
	"iter"
	"slices"
)

// A Step is a judgment, the rule that gives it, and the steps for its premises.
type Step struct {
	// Judgment is nil if its text could not be read.
	Judgment *Term
	// Rule is the rule's name as it was written. It is empty in an open step
	// and in one that cites a lemma.
	Rule string
	// Lemma is the label of the proof that the step cites.
	Lemma    string
	Premises []*Step
	// Broken means that the step has a syntax error, which has been reported.
	Broken bool
	// Unlabelled means that the step was drawn with no rule's name. Checking sets
	// Rule if one fits. If none does, a step that is Assumed, with no bar, is open.
	Unlabelled, Assumed bool
	// Drawing is nil unless the step was drawn, as in LaTeX.
	Drawing *Drawing

	// Span is the judgment's place in the source, and RuleSpan that of the
	// rule's name, the lemma's, or the ?. End is just past the whole step.
	Span, RuleSpan Span
	End            int
}

// A Drawing is what a drawn step shows besides its judgments.
type Drawing struct {
	// Bar means that a line is drawn above the judgment, and Several that it is a double one, for any number of steps.
	Bar, Several bool
	// Finished means that the step is marked as needing no more premises, by a tick or a side condition.
	Finished bool
	// Misdrawn means that what the page would show here cannot be told.
	Misdrawn bool
	Labels   []Label
	// Bare means that the tree is drawn with no contexts, so the checker works them out.
	Bare bool
	// Mark is the number or name on an assumption, and Discharged means that it is drawn as one that some step discharges.
	Mark       string
	Discharged bool
	// Discharges has the marks of assumptions that the step's labels have.
	Discharges []string
	// Named means that the step is drawn as the name of a derivation, and not as dots.
	Named bool
	// Conditions are the places of the side conditions above the bar, and Remarks of those in its labels.
	Conditions, Remarks []Span
}

// A Label is the words beside a bar, with the rules that they can name.
type Label struct {
	Span  Span
	Rules []string
}

// All yields s and each step above it, in the order of the text.
func (s *Step) All() iter.Seq[*Step] {
	return func(yield func(*Step) bool) { s.visit(yield) }
}

func (s *Step) visit(yield func(*Step) bool) bool {
	if !yield(s) {
		return false
	}
	for _, p := range s.Premises {
		if !p.visit(yield) {
			return false
		}
	}
	return true
}

// List returns what [Step.All] yields.
func (s *Step) List() []*Step { return slices.AppendSeq(make([]*Step, 0, s.Count()), s.All()) }

// Count returns the number of steps in the tree.
func (s *Step) Count() int {
	n := 1
	for _, p := range s.Premises {
		n += p.Count()
	}
	return n
}

// Given returns the judgments of the premises.
func (s *Step) Given() []*Term {
	judgments := make([]*Term, len(s.Premises))
	for i, p := range s.Premises {
		judgments[i] = p.Judgment
	}
	return judgments
}

// A Proof is one derivation, with its label.
type Proof struct {
	// Name is the label, or empty.
	Name string
	// System is nil if the file names none, or one that cannot be loaded.
	System *System
	Root   *Step
	// Exercise is nil unless the label begins with the word exercise.
	Exercise *Exercise
	// Span is the label's place in the source.
	Span Span
	// Start is the place at which a drawn tree begins. It is 0 for one that is written, which begins with its root.
	Start int
	// Assumed is the place of a context that a tree with no contexts assumes besides its open leaves, if there is one.
	Assumed Span
	// Origin is the same for a proof in whatever system its file is read. Trees that are drawn side by side share one.
	Origin int
}

// An Exercise is what the label of an exercise says besides its name.
type Exercise struct {
	// Points is the number as it was written, or empty.
	Points string
	// Without names the rules that an answer may not use.
	Without []string
}

// A File is the contents of a derivation file, in order.
type File struct {
	Entries  []Entry
	Comments []Comment
	// Mentions are what the text of a document says that contexts are.
	Mentions []Mention
}

// A Mention is a statement such as Γ = x : A in the text near a tree.
type Mention struct {
	Name string
	// Body is the place of the right side.
	Body Span
}

// An Entry is a system line, a definition or a proof. One of them is set.
type Entry struct {
	// System is the name, or the path in quotes, that a system line gives.
	System     string
	Definition *Definition
	Proof      *Proof
	Span       Span
}

// A Definition is a define line.
type Definition struct {
	Name   string
	System *System
	// Text is the right side, and Readings is that text read as each sort that it can be.
	Text     string
	Readings []*Term
}

// A Comment is a comment with its delimiters.
type Comment struct {
	Text string
	Span Span
	// Trailing means that something stands before it on its line.
	Trailing bool
}

// Proofs returns the file's derivations.
func (f *File) Proofs() []*Proof {
	var proofs []*Proof
	for _, e := range f.Entries {
		if e.Proof != nil {
			proofs = append(proofs, e.Proof)
		}
	}
	return proofs
}
