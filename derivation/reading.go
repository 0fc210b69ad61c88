package derivation

// A Reading says what a system's types, judgments and rules mean in a logic.
// What they mean is kept as text, so that checking never has to load the logic.
type Reading struct {
	// Logic is the name of a bundled system.
	Logic string
	// Meanings has inherited ones first. Of two for one form, the later holds.
	Meanings []Meaning
}

// A Meaning is one line of a [Reading], about a form or else a rule.
type Meaning struct {
	Form *Form
	Rule *Rule
	// Source is the rule file that has the line, and Inherited means that the system extends that file.
	Source    *Source
	Inherited bool
	// Text is the place of the form's formula or sequent, or of the rule's proof if it has one.
	Text Span
	// Example has the place of a value for some metavariables of the rule, with which a table shows it.
	Example map[string]Span
}
