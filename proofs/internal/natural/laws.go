package natural

// laws returns both directions of a derived rule's equivalence, or nil for another rule.
func (l *Logic) laws(rule string) []law {
	switch rule {
	case "DNG":
		return []law{l.addNegations, l.dropNegations}
	case "CNT":
		return []law{l.contrapose, l.uncontrapose}
	case "IMP":
		return []law{l.uncurry, l.curry}
	case "DM1":
		return []law{l.notBoth, l.eitherNot}
	case "DM2":
		return []law{l.notEither, l.neither}
	case "MIN":
		return []law{l.unfoldMinus, l.foldMinus}
	}
	return nil
}

// negations returns a and b, if f is ¬a and ¬b joined by the connective.
func negations(f Formula, connective string) (a, b Formula, ok bool) {
	a, b, _ = Parts(f, connective)
	return Negated(a), Negated(b), Negated(a) != nil && Negated(b) != nil
}

// A gives ¬¬A.
func (l *Logic) addNegations(p *Proof) *Proof {
	not := l.Not(p.Formula)
	return l.Assume(not, Apply(Axiom(not), p))
}

// ¬¬A gives A.
func (l *Logic) dropNegations(p *Proof) *Proof {
	a := Negated(Negated(p.Formula))
	if a == nil {
		return nil
	}
	return l.Absurd(a, Apply(p, Axiom(l.Not(a))))
}

// A ⊃ B gives ¬B ⊃ ¬A.
func (l *Logic) contrapose(p *Proof) *Proof {
	a, b, ok := Parts(p.Formula, "⊃")
	if !ok {
		return nil
	}
	return l.Assume(l.Not(b), l.Assume(a, Apply(Axiom(l.Not(b)), Apply(p, Axiom(a)))))
}

// ¬B ⊃ ¬A gives A ⊃ B.
func (l *Logic) uncontrapose(p *Proof) *Proof {
	b, a, ok := negations(p.Formula, "⊃")
	if !ok {
		return nil
	}
	return l.Assume(a, l.Absurd(b, Apply(Apply(p, Axiom(l.Not(b))), Axiom(a))))
}

// A ⊃ B ⊃ C gives A ∧ B ⊃ C.
func (l *Logic) uncurry(p *Proof) *Proof {
	a, rest, _ := Parts(p.Formula, "⊃")
	b, _, ok := Parts(rest, "⊃")
	if !ok {
		return nil
	}
	both := Axiom(l.And(a, b))
	return l.Assume(both.Formula, Apply(Apply(p, First(both)), Second(both)))
}

// A ∧ B ⊃ C gives A ⊃ B ⊃ C.
func (l *Logic) curry(p *Proof) *Proof {
	both, _, _ := Parts(p.Formula, "⊃")
	a, b, ok := Parts(both, "∧")
	if !ok {
		return nil
	}
	return l.Assume(a, l.Assume(b, Apply(p, l.Pair(Axiom(a), Axiom(b)))))
}

// ¬(A ∧ B) gives ¬A ∨ ¬B.
func (l *Logic) notBoth(p *Proof) *Proof {
	a, b, ok := Parts(Negated(p.Formula), "∧")
	if !ok {
		return nil
	}
	goal := l.Or(l.Not(a), l.Not(b))
	denial := Axiom(l.Not(goal))
	notB := l.Assume(b, Apply(p, l.Pair(Axiom(a), Axiom(b))))
	notA := l.Assume(a, Apply(denial, l.Right(l.Not(a), notB)))
	return l.Absurd(goal, Apply(denial, l.Left(notA, l.Not(b))))
}

// ¬A ∨ ¬B gives ¬(A ∧ B).
func (l *Logic) eitherNot(p *Proof) *Proof {
	a, b, ok := negations(p.Formula, "∨")
	if !ok {
		return nil
	}
	both := Axiom(l.And(a, b))
	return l.Assume(both.Formula, Cases(p, Apply(Axiom(l.Not(a)), First(both)), Apply(Axiom(l.Not(b)), Second(both))))
}

// ¬(A ∨ B) gives ¬A ∧ ¬B.
func (l *Logic) notEither(p *Proof) *Proof {
	a, b, ok := Parts(Negated(p.Formula), "∨")
	if !ok {
		return nil
	}
	return l.Pair(l.Assume(a, Apply(p, l.Left(Axiom(a), b))), l.Assume(b, Apply(p, l.Right(a, Axiom(b)))))
}

// ¬A ∧ ¬B gives ¬(A ∨ B).
func (l *Logic) neither(p *Proof) *Proof {
	a, b, ok := negations(p.Formula, "∧")
	if !ok {
		return nil
	}
	either := Axiom(l.Or(a, b))
	return l.Assume(either.Formula, Cases(either, Apply(First(p), Axiom(a)), Apply(Second(p), Axiom(b))))
}

// A − B gives ¬(¬B ⊃ ¬A).
func (l *Logic) unfoldMinus(p *Proof) *Proof {
	a, b, ok := Parts(p.Formula, "−")
	if !ok {
		return nil
	}
	reversed := Axiom(l.Implies(l.Not(b), l.Not(a)))
	return l.Assume(reversed.Formula, By(MinusElim, l.Bottom, p, l.uncontrapose(reversed)))
}

// ¬(¬B ⊃ ¬A) gives A − B.
func (l *Logic) foldMinus(p *Proof) *Proof {
	b, a, ok := negations(Negated(p.Formula), "⊃")
	if !ok {
		return nil
	}
	return l.minus(a, b, Apply(p, l.contrapose(Axiom(l.Implies(a, b)))))
}
