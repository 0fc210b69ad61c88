package nets

// Def. 8.1: X into λ̄μμ̃.

func commandOfNet(p term) term { return newTranslator("lmmt", p).net(p) }

func commandDerivationOfNet(root step) step {
	t, j := newTypedTranslator("x", "lmmt", root, "cut"), root.Judgment.Args
	return t.typeCommand(t.net(j[0]), t.sequent(j[1], j[2]))
}

func (t *translator) net(p term) term {
	part := p.Args
	under := func(notation string, x, body term) term {
		binder, c := t.bind(x, func() term { return t.net(body) })
		return t.Make(notation, binder, c)
	}
	switch p.Form.Notation {
	case capsule:
		return t.Make(command, t.variable(part[0]), t.variable(part[1]))
	case export:
		x, body := t.bind(part[0], func() term { return under(mu, part[2], part[1]) })
		return t.Make(command, t.Make(lambda, x, body), t.variable(part[3]))
	case imported:
		return t.Make(command, t.variable(part[2]), t.Make(stack, under(mu, part[1], part[0]), under(muTilde, part[3], part[4])))
	}
	// λ̄μμ̃ has nothing to mark an activated cut with, so it is read as a plain one.
	a := t.nextType()
	return t.at(a, t.Make(command, under(mu, part[1], part[0]), under(muTilde, part[2], part[3])))
}
