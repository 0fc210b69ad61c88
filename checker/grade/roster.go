package grade

// The students of a class, and the lines by which a sheet says whose it is.

import (
	"slices"
	"strings"

	"github.com/deriv/deriv/checker/grade/internal/roster"
	"github.com/deriv/deriv/derivation"
)

// A Member is one student of a roster.
type Member struct {
	// ID is empty if the roster has none.
	Name, ID string

	// otherIDs are what else the roster knows the student by, such as a login or an address.
	otherIDs []string
	stem     string
}

// ReadRoster reads one name on each line, or CSV: name,id, or a platform's export of a class.
// A fault in it is a *[derivation.Diagnostic].
func ReadRoster(source *derivation.Source) ([]Member, error) {
	people, err := roster.Read(source)
	if err != nil {
		return nil, err
	}
	members := make([]Member, len(people))
	for i, stem := range roster.Stems(people) {
		members[i] = Member{Name: people[i].Name, stem: stem}
		if ids := people[i].IDs; len(ids) > 0 {
			members[i].ID, members[i].otherIDs = ids[0], ids[1:]
		}
	}
	return members, nil
}

const sheetEnding = ".deriv"

// File returns the name of the student's sheet. Any system takes it, and no other member of the roster has it.
func (m Member) File() string {
	if m.stem == "" {
		return roster.Stems([]roster.Person{{Name: m.Name + " " + m.ID}})[0] + sheetEnding
	}
	return m.stem + sheetEnding
}

// Heading returns the comment lines that open the student's sheet and say whose it is. Each ends in a line break.
func (m Member) Heading() string {
	var b strings.Builder
	b.WriteString("// student: " + roster.Tidy(m.Name) + "\n")
	for _, id := range slices.Concat([]string{m.ID}, m.otherIDs) {
		if id != "" {
			b.WriteString("// id: " + roster.Tidy(id) + "\n")
		}
	}
	return b.String()
}

// readHeading returns whom the comments that open a sheet name.
func readHeading(text string) (owner roster.Person) {
	for line := range strings.Lines(text) {
		comment, ok := strings.CutPrefix(strings.TrimSpace(line), "//")
		if !ok && comment != "" {
			break
		}
		key, value, _ := strings.Cut(comment, ":")
		switch key, value = strings.ToLower(strings.TrimSpace(key)), roster.Tidy(value); {
		case key == "student" && owner.Name == "":
			owner.Name = value
		case key == "id" && value != "":
			owner.IDs = append(owner.IDs, value)
		}
	}
	return owner
}
