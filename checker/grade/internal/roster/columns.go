package roster

// Which columns hold the name and the ids: by their headings or, where there are none, by what they hold.

import (
	"slices"
	"strings"
	"unicode"
)

type columns struct {
	// The cells of name, with joint between them, make the name.
	name, ids []int
	joint     string
	width     int
	// participants means that the first column has Moodle's "Participant 123".
	participants bool
}

// Headings, as [squashed] leaves them, in the order in which they are preferred.
var (
	nameHeadings  = []string{"student", "fullname", "studentname", "name", "names", "students"}
	firstHeadings = []string{"firstname", "first", "givenname", "forename"}
	lastHeadings  = []string{"lastname", "last", "surname", "familyname"}
	idHeadings    = []string{
		"id", "githubusername", "username", "sid", "studentid", "studentnumber", "idnumber", "userid", "identifier",
		"sisuserid", "sisloginid", "login", "netid", "email", "emailaddress",
	}
)

// find returns the columns that have some headings, in the order of those.
func find(header row, headings ...string) (found []int) {
	for _, heading := range headings {
		if at := slices.IndexFunc(header.cells, func(cell string) bool { return squashed(cell) == heading }); at >= 0 {
			found = append(found, at)
		}
	}
	return found
}

// headed returns the columns that a row names, if it is one of headings.
func headed(header row) (c columns, ok bool) {
	c = columns{ids: find(header, idHeadings...), joint: " ", width: len(header.cells)}
	whole, first, last := find(header, nameHeadings...), find(header, firstHeadings...), find(header, lastHeadings...)
	switch identifier := find(header, "identifier"); {
	case identifier != nil && find(header, "githubusername") != nil:
		// GitHub Classroom's "name" is whatever the student has put in their profile.
		c.name, c.ids = identifier, find(header, "githubusername")
	case first != nil && last != nil:
		c.name = []int{first[0], last[0]}
	case whole != nil:
		c.name = slices.Concat(first, whole[:1], last)
	default:
		c.name = slices.Concat(first, last)
	}
	known := slices.Concat(c.name, c.ids)
	if len(known) != 1 {
		return c, len(known) > 1
	}
	// One such word may be somebody's name.
	word := squashed(header.cell(known[0]))
	return c, strings.Contains(word, "name") || known[0] == 0 && word != "sid" && !strings.ContainsAny(header.cell(1), idSigns)
}

// columns also returns the rows that are students'.
func (r *reader) columns(rows []row) (columns, []row, error) {
	if len(rows) == 0 {
		return columns{}, nil, nil
	}
	c, ok := headed(rows[0])
	if isWorksheet(rows) {
		if c.name == nil {
			c.name = []int{1}
		}
		c.participants, c.ids = true, append([]int{0}, c.ids...)
		return c, rows[1:], nil
	}
	if !ok {
		c, err := r.unheaded(rows)
		return c, rows, err
	}
	rows = rows[1:]
	// Canvas has a row of points below the headings, and may have one of posting policies above that.
	for i, row := range rows {
		who := ""
		for _, column := range slices.Concat(c.name, c.ids) {
			who += row.cell(column)
		}
		if squashed(who) == "pointspossible" {
			return c, rows[i+1:], nil
		}
		if who != "" {
			break
		}
	}
	return c, rows, nil
}

// isWorksheet reports whether rows are Moodle's, in any language: each begins with the same word and a number.
func isWorksheet(rows []row) bool {
	const fewestColumns = 5
	if len(rows) < 2 {
		return false
	}
	// With headings in English, the first is "Identifier".
	if c, _ := headed(rows[0]); c.name != nil && squashed(rows[0].cell(0)) != "identifier" {
		return false
	}
	word, _ := splitNumber(rows[1].cell(0))
	if _, number := splitNumber(rows[0].cell(0)); number != "" || word == "" || len(rows[0].cells) < fewestColumns && squashed(word) != "participant" {
		return false
	}
	return find(rows[0], "githubusername") == nil && !slices.ContainsFunc(rows[1:], func(r row) bool {
		before, number := splitNumber(r.cell(0))
		return before != word || number == ""
	})
}

func splitNumber(cell string) (before, number string) {
	before = strings.TrimRight(cell, "0123456789")
	return before, cell[len(before):]
}

const addHeadings = "begin the file with a row of headings, such as name,id"

// unheaded tells "name,id" from "Last, First" by the second cell. Every row must agree.
func (r *reader) unheaded(rows []row) (columns, error) {
	for _, row := range rows[1:min(len(rows), 10)] {
		if c, ok := headed(row); ok && c.name != nil {
			return c, r.fault(rows[0].line, "this stands above the headings; delete it, so that they come first")
		}
	}
	ids, names := false, false
	for _, row := range rows {
		switch second := row.cell(1); {
		case len(row.cells) > 2:
			return columns{}, r.fault(row.line, "it cannot be told which of these cells is the name; "+addHeadings)
		case second == "":
		case seemsAnID(second):
			ids = true
		case r.separator != ',' || seemsAnID(row.cell(0)) && strings.ContainsAny(row.cell(0), idSigns):
			return columns{}, r.fault(row.line, "it cannot be told whether %s is a name or an id; "+addHeadings, second)
		default:
			names = true
		}
		if ids && names {
			return columns{}, r.fault(row.line, "some rows have an id after the comma, and some a name; "+addHeadings)
		}
	}
	if names {
		return columns{name: []int{0, 1}, joint: ", ", width: 2}, nil
	}
	return columns{name: []int{0}, ids: []int{1}, width: 2}, nil
}

const idSigns = "0123456789@"

// seemsAnID reports whether a cell is a number, an address or a login.
func seemsAnID(cell string) bool {
	if strings.ContainsFunc(cell, unicode.IsSpace) || strings.Contains(cell, ",") {
		return false
	}
	return strings.ContainsAny(cell, idSigns) || cell == strings.ToLower(cell) && cell != strings.ToUpper(cell)
}
