package correspondence

// Fig. 20: each primitive rule of NK has a term of slc-bot. An implication that
// a rule assumes is bound as a function, and any other formula as a term.

import (
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/natural"
)

// A Writer writes proofs as typed terms.
type Writer struct {
	*build.Kit
	types  map[formula]*derivation.Term
	leaves int
	names  build.Names
}

// NewWriter returns a writer.
func NewWriter() *Writer {
	return &Writer{Kit: build.Bundled("slc-bot"), types: map[formula]*derivation.Term{}}
}

// A scope is a context of slc-bot, with the formula that each entry assumes.
type scope struct {
	context  *derivation.Term
	formulas []formula
}

// Derivation returns a term with its derivation, for a proof with no derived rules.
func (w *Writer) Derivation(p *proof, context *derivation.Term) *derivation.Step {
	w.leaves = 0
	in := scope{context: w.Union("Γ")}
	for _, f := range context.Args {
		if f.Kind == derivation.Schematic {
			in = scope{w.Union("Γ", in.context, derivation.Leaf(derivation.Schematic, w.Sort("Γ"), f.Name)), append(in.formulas, f)}
		} else {
			in, _ = w.bind(in, "x", w.Make("+T", w.typeOf(f)), f)
		}
	}
	return w.term(p, in)
}

func (w *Writer) typeOf(f formula) *derivation.Term {
	if w.types[f] != nil {
		return w.types[f]
	}
	switch {
	case f.Kind != derivation.Node:
		w.types[f] = w.Variable("X", w.names.Carry(w.System, f.Name))
	case len(f.Args) == 0:
		w.types[f] = w.Make("⊥")
	case build.Is(f, "A ⊃ B"):
		w.types[f] = w.Make("A → B", w.typeOf(f.Args[0]), w.typeOf(f.Args[1]))
	default:
		w.types[f] = w.Make(f.Form.Notation, w.typeOf(f.Args[0]), w.typeOf(f.Args[1]))
	}
	return w.types[f]
}

func (w *Writer) functionType(f formula) *derivation.Term {
	return w.Make("{+A → +B}", w.typeOf(f.Args[0]), w.typeOf(f.Args[1]))
}

// bind adds a fresh variable. Its formula is nil if the proof cannot refer to it.
func (w *Writer) bind(in scope, stem string, marked *derivation.Term, f formula) (scope, *derivation.Term) {
	x := derivation.Free(in.context).Fresh(w.Variable("x", stem))
	return scope{w.Union("Γ", in.context, w.Make("x : S", x, marked)), append(slices.Clip(in.formulas), f)}, x
}

// assumption returns the latest variable for a formula, as a term or as a function.
func (w *Writer) assumption(f formula, in scope) *derivation.Step {
	at := len(in.formulas) - 1
	for in.formulas[at] == nil || !derivation.Equal(in.formulas[at], f) {
		at--
	}
	x, marked := in.context.Args[at].Args[0], in.context.Args[at].Args[1]
	if build.Is(marked, "+T") {
		return w.Step(w.Make("Γ ⊢ e : P", in.context, x, marked), "TVar")
	}
	return w.Step(w.Make("Γ ⊢ f : F", in.context, x, marked), "TVar")
}

func isFunction(s *derivation.Step) bool { return build.Is(s.Judgment, "Γ ⊢ f : F") }

func (w *Writer) term(p *proof, in scope) *derivation.Step {
	s := w.either(p, in, false)
	if isFunction(s) {
		return w.By("TFClo", nil, s)
	}
	return s
}

func (w *Writer) function(p *proof, in scope) *derivation.Step {
	s := w.either(p, in, true)
	if !isFunction(s) {
		return w.By("TCFun", nil, s)
	}
	return s
}

// abstraction returns the function that assumes f and then proves p.
func (w *Writer) abstraction(f formula, p *proof, in scope) *derivation.Step {
	if build.Is(f, "A ⊃ B") {
		inner, g := w.bind(in, "g", w.functionType(f), f)
		return w.By("TFFun", build.Values{"Γ": in.context, "g": g}, w.term(p, inner))
	}
	inner, x := w.bind(in, "x", w.Make("+T", w.typeOf(f)), f)
	return w.By("TFun", build.Values{"Γ": in.context, "x": x}, w.term(p, inner))
}

// either returns a term or a function, whichever is more direct. An open leaf is what is wanted.
func (w *Writer) either(p *proof, in scope, wantFunction bool) *derivation.Step {
	premise := func(i int) *derivation.Step { return w.term(p.Premises[i], in) }
	assuming := func(i int) *derivation.Step { return w.abstraction(p.Assumed[i], p.Premises[i], in) }
	switch p.Rule {
	case "":
		return w.leaf(p.Formula, in, wantFunction)
	case natural.Within:
		return w.within(p, in, wantFunction)
	case "Cont":
		return w.either(p.Premises[0], in, wantFunction)
	case "Axm":
		return w.assumption(p.Formula, in)
	case "∧I":
		return w.By("TAnd", nil, premise(0), premise(1))
	case "∧E1":
		return w.By("Fst", nil, premise(0))
	case "∧E2":
		return w.By("Snd", nil, premise(0))
	case "∨I1":
		return w.By("Inl", build.Values{"B": w.typeOf(p.Formula.Args[1])}, premise(0))
	case "∨I2":
		return w.By("Inr", build.Values{"A": w.typeOf(p.Formula.Args[0])}, premise(0))
	case "∨E":
		return w.By("TApp", nil, w.By("FPair", nil, assuming(1), assuming(2)), premise(0))
	case "⊃I":
		return assuming(0)
	case "⊃E":
		return w.By("TApp", nil, w.function(p.Premises[0], in), premise(1))
	case "RAA":
		return w.By("TApp", nil, w.By("DNeg", build.Values{"Γ": in.context, "A": w.typeOf(p.Formula)}), w.By("TFClo", nil, assuming(0)))
	case natural.MinusIntro:
		return w.minus(p, in)
	}
	// ⊥E and −E pass a term to a continuation, and drop the current one.
	inner, y := w.bind(in, "y", w.Make("¬T", w.typeOf(p.Formula)), nil)
	continuation := w.By("TInit", build.Values{"Γ": inner.context})
	if p.Rule == natural.MinusElim {
		continuation = w.By("TFClo-bar", nil, w.function(p.Premises[1], inner))
	}
	return w.By("TApp", nil, w.By("TFun-bar", build.Values{"Γ": in.context, "y": y}, continuation), premise(0))
}

// minus is id ↑ ((x ⇒ e) ↓ • ⇐ ⌊h⌋). As in Fig. 23, id only serves to put e in the scope of h.
func (w *Writer) minus(p *proof, in scope) *derivation.Step {
	bottom := w.Make("⊥")
	withH, h := w.bind(in, "h", w.functionType(p.Assumed[0]), p.Assumed[0])
	withX, x := w.bind(withH, "x", w.Make("+T", w.Make("A → B", bottom, bottom)), nil)
	body := w.By("TFun", build.Values{"Γ": withH.context, "x": x}, w.term(p.Premises[0], withX))
	continuation := w.By("TApp-bar", nil, body, w.By("TInit", build.Values{"Γ": withH.context}))
	return w.By("TApp", nil, w.By("TFFun-bar", build.Values{"Γ": in.context, "h": h}, continuation), w.By("IDFun", build.Values{"Γ": in.context, "A": bottom}))
}

func (w *Writer) within(p *proof, in scope, wantFunction bool) *derivation.Step {
	wanted := derivation.NewIndex(p.Context)
	var entries, formulas []*derivation.Term
	for i, f := range in.formulas {
		if f == nil || wanted.Has(f) {
			entries, formulas = append(entries, in.context.Args[i]), append(formulas, f)
		}
	}
	s := w.either(p.Premises[0], scope{w.Union("Γ", entries...), formulas}, wantFunction)
	if len(entries) == len(in.formulas) {
		return s
	}
	return w.By("Weak", build.Values{"Γ'": in.context}, s)
}

// leaf returns an open step about a subject that is just a name.
func (w *Writer) leaf(f formula, in scope, function bool) *derivation.Step {
	if function {
		return w.Step(w.Make("Γ ⊢ f : F", in.context, w.Variable("x", "f"), w.functionType(f)), "")
	}
	w.leaves++
	return w.Step(w.Make("Γ ⊢ e : P", in.context, w.Variable("x", "e"+strconv.Itoa(w.leaves)), w.Make("+T", w.typeOf(f))), "")
}
