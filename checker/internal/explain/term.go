package explain

import (
	"slices"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/derivation"
)

func (s *scene) mismatch() finding {
	p := s.Pattern
	switch {
	case p == nil:
		return finding{"side-condition", "nothing in this step fixes all the parts of " + s.rule, s.atRule()}
	case s.Found == nil:
		return s.condition()
	case p.Sort.Kind == derivation.Collections && s.Found.Kind == derivation.Collection:
		return s.context(p, s.Found, s.Part)
	case p.Computed():
		return s.computed()
	case p.Kind == derivation.Meta && s.Values[p.Index] != nil:
		return s.conflict()
	case p.Kind == derivation.Meta:
		noun := derivation.Article(p.Sort.Name)
		return finding{
			"wrong-form", s.rule + " needs " + noun + ", but " + s.show(s.Found) + " in " + s.where(s.Part) + " is not one",
			[]derivation.Mark{s.mark(s.Found, s.Part, "not "+noun)},
		}
	case p.Form == s.Found.Form && p.Kind == derivation.Node && len(p.Form.Binders) > 0:
		return finding{
			"variable-capture", s.rule + " needs the binder of " + s.show(s.Found) + " in " + s.where(s.Part) + " to have the name that the rest of the step uses, but renaming it so would capture a variable",
			[]derivation.Mark{s.mark(s.Found, s.Part, "")},
		}
	}
	return s.shape()
}

func (s *scene) shape() finding {
	p, subject := s.Pattern, "the "+s.noun(s.Pattern)+" in "+s.where(s.Part)
	wanted := s.outline(p)
	if p.Sort == s.system.Judgments {
		subject = s.where(s.Part)
	}
	if slices.ContainsFunc(p.Args, (*derivation.Term).Pattern) {
		wanted = "of the form " + wanted
	}
	if wanted == "of the form _ _" {
		wanted = "an application"
	}
	return finding{
		"wrong-form", s.rule + " needs " + subject + " to be " + wanted + ", but it is " + s.quote(s.Found, s.Part),
		[]derivation.Mark{s.mark(s.Found, s.Part, "this is not "+wanted)},
	}
}

func (s *scene) noun(p *derivation.Term) string {
	if p.Sort.Role == derivation.TypeRole && len(p.Sort.Name) > len("type variable") {
		return "type"
	}
	return p.Sort.Name
}

func codeFor(sort *derivation.Sort) string { return string(sort.Role) + "-mismatch" }

// conflict describes a metavariable that would have to be two things.
func (s *scene) conflict() finding {
	p := s.Pattern
	first, part := s.Values[p.Index], s.Parts[p.Index]
	one, other := s.describe(first, part, s.noun(p)), s.describe(s.Found, s.Part, s.noun(p))
	message := s.rule + " needs " + one + " and " + other + " to be the same, but "
	if one == other {
		message = s.rule + " needs the same " + s.noun(p) + " in both places, but "
	}
	switch from := s.parent(s.Found, s.parts[max(s.Part, 0)]); {
	case part == s.Part:
		message += s.where(part) + " has both " + s.show(first) + " and " + s.show(s.Found)
	case part == 0 && s.Part > 0 && s.parts[0].Hypothetical() && len(s.parts[0].Args) == 2 && s.parts[0].Args[1] == first && from != nil && from != s.parts[s.Part]:
		message = s.rule + " on " + s.show(s.parts[s.Part].Args[len(s.parts[s.Part].Args)-1]) + " concludes " + s.show(s.Found) + ", but this step concludes " + s.show(first)
	default:
		message += s.where(part) + " has " + s.show(first) + " and " + s.where(s.Part) + " has " + s.show(s.Found)
		if s.Part == 0 && from == nil {
			message += s.renaming()
		}
	}
	if f, ok := s.captured(first, s.Found); ok {
		return f
	}
	return s.contrast(codeFor(p.Sort), message, s.Found, s.Part, first, part)
}

// Terms up to this size are easier to compare whole.
const smallTerm = 7

// contrast underlines where found differs from wanted.
func (s *scene) contrast(code, message string, found *derivation.Term, part int, wanted *derivation.Term, wantedPart int) finding {
	x, y := found, wanted
	if found.Size() > smallTerm && wanted.Size() > smallTerm {
		if x, y = s.difference(found, wanted); x != found {
			message += "; they differ at " + s.show(y) + " against " + s.show(x)
		}
	}
	marks := []derivation.Mark{s.mark(x, part, "this should be "+s.show(y))}
	if wantedPart != checker.Nowhere {
		marks[0].Text = "this is " + s.show(x)
		marks = append(marks, s.mark(y, wantedPart, "but this is "+s.show(y)))
	}
	return finding{code, message, marks}
}

// captured recognises a premise that renamed a binder to a name that is free under it.
func (s *scene) captured(premise, body *derivation.Term) (finding, bool) {
	free := s.work.Free(body)
	for _, x := range s.binders() {
		for _, y := range s.work.Free(premise).List() {
			if y.Sort == x.Sort && free.Has(y) && free.Has(x) && !s.work.Equal(x, y) && len(free.List()) < 100 &&
				s.work.Equal(premise, s.work.Replace(body, []*derivation.Term{x}, []*derivation.Term{y})) {
				return s.capture(x, y, y, s.Parts[s.Pattern.Index]), true
			}
		}
	}
	return finding{}, false
}

func (s *scene) capture(binder, name, at *derivation.Term, part int) finding {
	x, y := s.show(binder), s.show(name)
	return finding{
		"variable-capture", "renaming the binder " + x + " to " + y + " in " + s.where(part) + " would capture the free " + y + "; keep " + x + ", or choose a fresh name",
		[]derivation.Mark{s.mark(at, part, y+" is free in the conclusion"), s.mark(binder, 0, "this binds "+x)},
	}
}

// binders returns the variables of the conclusion that stand where the rule has binders.
func (s *scene) binders() []*derivation.Term {
	var names []*derivation.Term
	var walk func(p, t *derivation.Term)
	walk = func(p, t *derivation.Term) {
		if p.Kind == derivation.Node && p.Form == t.Form {
			names = append(names, s.work.Bound(t)...)
			for i, a := range p.Args {
				walk(a, t.Args[i])
			}
		}
	}
	walk(s.clause.Conclusion, s.parts[0])
	return names
}

func (s *scene) computed() finding {
	if p := s.Pattern; p.Form.Operation == derivation.Substitute && p.Args[1].Kind == derivation.Meta {
		// The kernel has guessed a name where the step has no term to put.
		if with := s.Values[p.Args[1].Index]; with != nil && s.invents(with) {
			s.Values[p.Args[1].Index] = nil
			return s.noInstance()
		}
	}
	wanted := s.kernel.Evaluate(s.Pattern, s.Values)
	if wanted == nil && !s.known(s.Pattern) && s.Pattern.Form.Operation == derivation.Substitute {
		return s.noInstance()
	}
	if wanted == nil {
		return s.undefined(s.Pattern)
	}
	message := s.rule + " needs " + s.pattern(s.Pattern) + " in " + s.where(s.Part)
	if x := s.capturedIn(s.Found, wanted); x != nil && (s.Pattern.Form.Operation == derivation.Substitute || s.invents(wanted)) {
		message += ", but in " + s.show(s.Found) + " a binder captures " + s.show(x) + "; rename that binder"
		return finding{s.captureCode(x), message, marks(s.mark(s.Found, s.Part, "rename that binder"))}
	}
	if s.NoHints && s.Part > 0 {
		x, _ := s.difference(s.Found, wanted)
		message = s.rule + " works out the " + s.noun(s.Pattern) + " in " + s.where(s.Part) + " from the rest of the step, and it is not " + s.show(s.Found)
		return finding{codeFor(s.Pattern.Sort), message, marks(s.mark(x, s.Part, "this is wrong"))}
	}
	message += ", which is " + s.show(wanted) + ", but found " + s.show(s.Found)
	return s.contrast(codeFor(s.Pattern.Sort), message, s.Found, s.Part, wanted, checker.Nowhere)
}

// capturedIn returns a variable that should be free, as it is in wanted, but that a binder of found has caught, or nil.
func (s *scene) capturedIn(found, wanted *derivation.Term) *derivation.Term {
	free := s.work.Free(found)
	for _, x := range s.work.Free(wanted).List() {
		if !free.Has(x) && s.binds(found, x) {
			return x
		}
	}
	return nil
}

// captureCode is variable-capture only for a variable of the term that a single substitution puts in.
func (s *scene) captureCode(x *derivation.Term) string {
	if p := s.Pattern; p.Form.Operation == derivation.Substitute && len(p.Args) == 3 && s.work.Free(s.kernel.Evaluate(p.Args[1], s.Values)).Has(x) {
		return "variable-capture"
	}
	return codeFor(s.Pattern.Sort)
}

// noInstance describes a term that no substitution of the kind that the rule asks for gives.
func (s *scene) noInstance() finding {
	message := s.rule + " needs " + s.show(s.Found) + " in " + s.where(s.Part) + " to be " + s.pattern(s.Pattern) + ", but no " + s.noun(s.Pattern.Args[1]) + " makes it so"
	return finding{codeFor(s.Pattern.Sort), message, marks(s.mark(s.Found, s.Part, "this is no such instance"))}
}

// undefined describes the innermost part of a pattern that has no value.
func (s *scene) undefined(p *derivation.Term) finding {
	args := make([]*derivation.Term, len(p.Args))
	for i, a := range p.Args {
		if args[i] = s.kernel.Evaluate(a, s.Values); args[i] == nil {
			return s.undefined(a)
		}
	}
	f := finding{"side-condition", s.rule + " needs " + s.pattern(p) + " to be defined, but it is not", s.valueMarks(p)}
	if p.Kind == derivation.Node && p.Form.Needs != "" {
		f.message = s.rule + " needs " + p.Form.Fill(p.Form.Needs, func(slot int) string { return s.Term(args[slot]) })
		f.message = derivation.Excerpt(f.message)
	} else if p.Sort == s.system.Conditions {
		f.message = s.rule + " needs " + s.pattern(p) + ", which does not hold"
	}
	return f
}

// valueMarks underlines the first values of the metavariables of a pattern.
func (s *scene) valueMarks(p *derivation.Term) []derivation.Mark {
	var marks []derivation.Mark
	p.Walk(func(t *derivation.Term) bool {
		if t.Kind == derivation.Meta && s.Values[t.Index] != nil && s.Parts[t.Index] != checker.Nowhere && len(marks) < 3 {
			if m := s.mark(s.Values[t.Index], s.Parts[t.Index], ""); !slices.Contains(marks, m) {
				marks = append(marks, m)
			}
		}
		return true
	})
	if len(marks) == 0 {
		return s.atRule()
	}
	return marks
}
