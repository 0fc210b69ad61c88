// Package roster reads the list of a class, and finds in it the student whom a platform or a file's name means.
package roster

import (
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/deriv/deriv/derivation"
)

// A Person is one entry of a roster.
type Person struct {
	Name string
	// IDs are the numbers, logins and addresses that platforms may know the person by, the likeliest first.
	IDs []string
}

// A row is a record that holds something, and the line on which it begins.
type row struct {
	cells []string
	line  int
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

type reader struct {
	source    *derivation.Source
	separator rune
}

func (r *reader) fault(line int, template string, parts ...string) error {
	return r.source.Fault(r.source.Line(line), "roster", template, parts...)
}

// Read returns everyone in a roster, in its order.
func Read(source *derivation.Source) ([]Person, error) {
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(source.Text, "\ufeff"))
	r := &reader{source: &derivation.Source{Path: source.Path, Text: text}}
	rows, err := r.rows()
	if err != nil {
		return nil, err
	}
	c, rows, err := r.columns(rows)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, r.fault(1, "this roster names no student")
	}
	var people []Person
	lines := map[string]int{}
	for _, row := range rows {
		p, err := r.person(row, c)
		if err != nil {
			return nil, err
		}
		if len(p.IDs) > 0 {
			id := idKey(p.IDs[0])
			if earlier := lines[id]; earlier != 0 {
				return nil, r.fault(row.line, "the id %s is on line %s too; each student must be listed once, with an id of their own", p.IDs[0], strconv.Itoa(earlier))
			}
			lines[id] = row.line
		}
		people = append(people, p)
	}
	return people, nil
}

// rows tells the separator by the first line that has one.
func (r *reader) rows() ([]row, error) {
	text := r.source.Text
	// Excel's own way to name the separator.
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == len("sep=;") && strings.HasPrefix(first, "sep=") {
		text = "\n" + rest
	}
	r.separator = ','
	for line := range strings.Lines(text) {
		line = unquoted(strings.TrimSpace(line))
		// A name may hold a comma, but neither of the others.
		if at := strings.IndexAny(line, ";\t"); at >= 0 {
			r.separator = rune(line[at])
		}
		if strings.ContainsRune(line, r.separator) {
			break
		}
	}
	rows, err := r.records(text, false)
	if errors.Is(err, csv.ErrBareQuote) {
		// A nickname in quotes.
		rows, err = r.records(text, true)
	}
	if bad, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, r.fault(bad.StartLine, "a quotation mark in this row is not closed where its cell ends")
	}
	return rows, err
}

func unquoted(line string) (outside string) {
	for i, part := range strings.Split(line, `"`) {
		if i%2 == 0 {
			outside += part
		}
	}
	return outside
}

func (r *reader) records(text string, lazy bool) (rows []row, err error) {
	in := csv.NewReader(strings.NewReader(text))
	in.Comma, in.FieldsPerRecord, in.LazyQuotes, in.TrimLeadingSpace = r.separator, -1, lazy, r.separator != '\t'
	for {
		cells, err := in.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, err
		}
		line, _ := in.FieldPos(0)
		for i, cell := range cells {
			// A lazy reader would take the rows after an open quote into its cell.
			if lazy && strings.Contains(cell, "\n") {
				return nil, &csv.ParseError{StartLine: line, Err: csv.ErrQuote}
			}
			cells[i] = strings.TrimSpace(cell)
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			rows = append(rows, row{cells, line})
		}
	}
}

func (r *reader) person(row row, c columns) (p Person, err error) {
	if len(row.cells) > c.width {
		return p, r.fault(row.line, "this row has more cells than there are headings; put a name that holds a comma in quotes")
	}
	if slices.ContainsFunc(slices.Concat(c.name, c.ids), func(column int) bool { return strings.Contains(row.cell(column), "\n") }) {
		return p, r.fault(row.line, "a name or an id in this row runs over several lines; is a quotation mark missing?")
	}
	var parts []string
	for _, column := range c.name {
		if part := Tidy(row.cell(column)); part != "" {
			parts = append(parts, part)
		}
	}
	p.Name = strings.Join(parts, c.joint)
	for _, column := range c.ids {
		id := Tidy(row.cell(column))
		if c.participants && column == 0 {
			_, id = splitNumber(id)
		}
		if _, err := strconv.ParseFloat(strings.Replace(id, ",", ".", 1), 64); err == nil && strings.Contains(id, "E+") {
			return p, r.fault(row.line, "a spreadsheet has rounded the id %s; use the file as it was downloaded", id)
		}
		if id != "" && !slices.Contains(p.IDs, id) {
			p.IDs = append(p.IDs, id)
		}
	}
	if len(p.IDs) > 0 {
		p.Name = cmp.Or(p.Name, p.IDs[0])
	}
	if len(words(p.Name)) == 0 {
		return p, r.fault(row.line, "this row has no name and no id")
	}
	return p, nil
}

// Tidy puts a text on one line, with single spaces and no control character.
func Tidy(text string) string {
	return strings.Map(derivation.Visible, strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }), " "))
}
