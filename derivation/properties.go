package derivation

// A Property is something that a system is meant to have, and that testing can refute.
type Property string

// The properties. The first three are of a way to take steps.
const (
	Preservation Property = "preservation" // a step keeps a term's type
	Progress     Property = "progress"     // a closed, typed term is finished or takes a step
	Determinism  Property = "determinism"  // a term takes at most one step
	Uniqueness   Property = "uniqueness"   // a term has at most one type
	Consistency  Property = "consistency"  // the absurd judgments have no derivation
)

// Properties is what a rule file says about testing its system. The zero value leaves all to the defaults.
type Properties struct {
	// Claims come in the order of the text. Of two about one property, the later holds.
	Claims []Claim
	// Finished has the patterns of terms that need take no step.
	Finished []*Clause
	// Typing and Steps are the forms of judgment that type a term, and that take it one step.
	Typing, Steps []*Form
	// Changing names the parts of a typing judgment that a step may change, besides the term.
	Changing []string
	Absurd   []*Term
	// Without has the rules that the derivations to be tried do not use.
	Without []*Rule
	// WithoutUnder has more of them for a strategy that is meant for a part of the language.
	WithoutUnder map[*Strategy][]*Rule
}

// A Claim says that a system has a property, or that it is not meant to.
type Claim struct {
	Property Property
	Denied   bool
	// Strategies has those that it holds for, or is nil if it holds for all.
	Strategies []*Strategy
}
