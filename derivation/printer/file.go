package printer

// Comments are placed by their offsets: before each line is written, those that
// came earlier in the source are flushed. One that trailed a line of the source
// trails the previous line of the output.

import (
	"bytes"
	"math"
	"strings"

	"github.com/deriv/deriv/derivation"
)

// Indentation stops growing here, so that output stays linear in a tree's size.
const deepestIndent = 60

// Proofs returns a whole derivation file that holds the proofs, with system
// lines. The name of a system is written as system gives it.
func (s Style) Proofs(system string, proofs ...*derivation.Proof) string {
	file := &derivation.File{Entries: []derivation.Entry{{System: system}}}
	for _, p := range proofs {
		file.Entries = append(file.Entries, derivation.Entry{Proof: p})
	}
	return s.File(file)
}

// File returns a derivation file in canonical form. Each proof is written in its own system.
func (s Style) File(file *derivation.File) string {
	w := fileWriter{Style: s, comments: file.Comments}
	for i, e := range file.Entries {
		w.trailing(e.Span.Start)
		if i > 0 && (e.Definition == nil || file.Entries[i-1].Definition == nil) {
			w.line(0, "")
		}
		w.flush(e.Span.Start, 0)
		switch {
		case e.Proof != nil:
			w.proof(e.Proof, i+1 < len(file.Entries) && file.Entries[i+1].Proof != nil && file.Entries[i+1].Proof.Name == "")
		case e.Definition != nil:
			w.definition(e.Definition)
		default:
			w.line(0, "system "+e.System)
		}
	}
	w.flush(math.MaxInt, 0)
	return w.out.String() + "\n"
}

// Step returns one tree, with no line ending after it.
func (s Style) Step(step *derivation.Step) string {
	w := fileWriter{Style: s}
	w.step(step, 0, "")
	return w.out.String()
}

type fileWriter struct {
	Style
	out      bytes.Buffer
	comments []derivation.Comment
	sealed   bool // nothing may be added to the last line
}

func (w *fileWriter) line(depth int, text string) {
	if w.out.Len() > 0 {
		w.out.WriteByte('\n')
	}
	w.out.WriteString(strings.Repeat("  ", min(depth, deepestIndent)) + text)
	w.sealed = text == ""
}

func (w *fileWriter) trailing(before int) {
	for len(w.comments) > 0 && w.comments[0].Span.Start < before && w.comments[0].Trailing && !w.sealed {
		w.out.WriteString("  " + w.take())
	}
}

func (w *fileWriter) flush(before, depth int) {
	for w.trailing(before); len(w.comments) > 0 && w.comments[0].Span.Start < before; w.trailing(before) {
		w.line(depth, w.comments[0].Text)
		w.take()
	}
}

func (w *fileWriter) take() string {
	text := w.comments[0].Text
	w.comments, w.sealed = w.comments[1:], !strings.HasPrefix(text, "(*")
	return text
}

// definition keeps the text of a body whose readings would be printed
// differently, such as [f], which is a term and a continuation.
func (w *fileWriter) definition(d *derivation.Definition) {
	body := d.Text
	if d.System != nil {
		w.System = d.System
	}
	for i, reading := range d.Readings {
		if text := w.Term(reading); i == 0 {
			body = text
		} else if text != body {
			body = d.Text
			break
		}
	}
	name := d.Name
	if w.ASCII || w.System != nil && w.System.ASCII {
		name = derivation.ASCIIName(name)
	}
	w.line(0, strings.TrimSpace("define "+name+" = "+body))
}

// proof writes a proof. If another tree follows at once, its first { must not look like this one's premises.
func (w *fileWriter) proof(p *derivation.Proof, treeFollows bool) {
	w.System = p.System
	if p.Name != "" {
		w.line(0, w.Label(p))
	}
	if treeFollows && p.Root.Rule == "" && len(p.Root.Premises) == 0 {
		w.step(p.Root, 0, ";")
	} else {
		w.step(p.Root, 0, "")
	}
}

func (w *fileWriter) step(s *derivation.Step, depth int, after string) {
	w.flush(s.Span.Start, depth)
	head := w.Term(s.Judgment) + " by " + w.Justification(s)
	switch {
	case len(s.Premises) > 0:
		w.line(depth, head+" {")
		for i, p := range s.Premises {
			if i < len(s.Premises)-1 {
				w.step(p, depth+1, ";")
			} else {
				w.step(p, depth+1, "")
			}
		}
		w.flush(s.End, depth+1)
		w.line(depth, "}"+after)
	case s.Rule != "":
		w.line(depth, head+" {}"+after)
	default:
		w.line(depth, head+after)
	}
}

// Justification returns what follows the word by in a step.
func (s Style) Justification(step *derivation.Step) string {
	switch {
	case step.Lemma != "":
		return "lemma " + step.Lemma
	case step.Rule == "":
		return "?"
	}
	name := step.Rule
	if r := s.System.RuleFor(step.Judgment, name); r != nil && strings.EqualFold(derivation.ASCIIRuleName(r.Name), derivation.ASCIIRuleName(name)) {
		name = r.Name
	}
	return s.RuleName(name)
}

// Label returns the line that labels a proof, which must have a name.
func (s Style) Label(p *derivation.Proof) string {
	if p.Exercise == nil {
		return "proof " + p.Name + ":"
	}
	label := "exercise " + p.Name
	if p.Exercise.Points == "1" {
		label += " 1 point"
	} else if p.Exercise.Points != "" {
		label += " " + p.Exercise.Points + " points"
	}
	if len(p.Exercise.Without) > 0 {
		label += " without " + s.RuleName(strings.Join(p.Exercise.Without, ", "))
	}
	return label + ":"
}
