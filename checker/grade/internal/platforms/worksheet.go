package platforms

// Moodle's grading worksheet has its headings in the site's language, so columns are found by
// what they hold. The first is the participant, and the grade stands just before the maximum.

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/deriv/deriv/derivation"
)

// A Worksheet is a grading worksheet that is being filled in.
type Worksheet struct {
	// Maximum is the greatest grade that Moodle will take.
	Maximum float64

	headings []string
	rows     [][]string
	grade    int
	// point is the decimal sign of the site's language.
	point string
}

// ReadWorksheet reads one as Moodle wrote it, or as a spreadsheet saved it again.
func ReadWorksheet(source *derivation.Source) (*Worksheet, error) {
	w := &Worksheet{}
	records, err := readCSV(source.Text)
	if err == nil && len(records) < 2 {
		err = errors.New("it has no participants")
	}
	if err == nil {
		w.headings, w.rows = records[0], records[1:]
		err = w.findGrade()
	}
	if err != nil {
		return nil, fmt.Errorf("%s cannot be filled in as Moodle's grading worksheet: %w", source.Path, err)
	}
	return w, nil
}

// readCSV tells the separator by the first line, and leaves out rows that hold nothing.
func readCSV(text string) (records [][]string, err error) {
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	header, _, _ := strings.Cut(text, "\n")
	r := csv.NewReader(strings.NewReader(text))
	r.FieldsPerRecord = -1
	r.Comma = slices.MaxFunc([]rune{',', ';', '\t'}, func(a, b rune) int { return strings.Count(header, string(a)) - strings.Count(header, string(b)) })
	if records, err = r.ReadAll(); err != nil {
		return nil, err
	}
	records = slices.DeleteFunc(records, func(row []string) bool { return strings.TrimSpace(strings.Join(row, "")) == "" })
	for n, row := range records {
		if len(row) != len(records[0]) {
			return nil, fmt.Errorf("row %d has %d cells, but there are %d headings", n+1, len(row), len(records[0]))
		}
	}
	return records, nil
}

func decimal(cell string) (float64, bool) {
	cell = strings.TrimSpace(cell)
	n, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return n, err == nil && strings.Trim(cell, "0123456789.,") == ""
}

func (w *Worksheet) findGrade() error {
	for n, row := range w.rows {
		if participant(row) == "" {
			return fmt.Errorf("row %d does not begin with a participant's number", n+2)
		}
	}
	for maximum := len(w.headings) - 1; maximum > 1; maximum-- {
		most, isNumber := decimal(w.rows[0][maximum])
		unlike := slices.ContainsFunc(w.rows, func(row []string) bool {
			_, graded := decimal(row[maximum-1])
			return row[maximum] != w.rows[0][maximum] || !graded && strings.TrimSpace(row[maximum-1]) != ""
		})
		if isNumber && !unlike {
			w.grade, w.Maximum, w.point = maximum-1, most, "."
			if strings.Contains(w.rows[0][maximum], ",") {
				w.point = ","
			}
			return nil
		}
	}
	return errors.New("it has no column of grades beside one of the maximum grade; the assignment must be graded in points, not on a scale")
}

// participant returns the number that ends a row's first cell.
func participant(row []string) string {
	cell := strings.TrimSpace(row[0])
	return cell[len(strings.TrimRight(cell, "0123456789")):]
}

// letters returns a name less what a file's name cannot keep.
func letters(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFC.String(name))
}

// Fill gives a submission's grade to its participant or, if it is a team's, to each member.
// It returns what an instructor should know of that, or "".
func (w *Worksheet) Fill(name, id string, grade float64) (remark string) {
	const teams = 2 // the first column that can name one
	name = letters(name)
	var own []string
	var members [][]string
	for _, row := range w.rows {
		if participant(row) == id {
			own = row
		}
		if name != "" && slices.ContainsFunc(row[min(teams, w.grade):w.grade], func(cell string) bool { return letters(cell) == name }) {
			members = append(members, row)
		}
	}
	// With blind marking, a submission is named as its participant is.
	named := own != nil && (strings.Contains(name, letters(own[1])) || strings.HasPrefix(letters(own[0]), name))
	switch {
	case named:
		members = [][]string{own}
	case members == nil && own == nil:
		return "the worksheet has no row for participant " + cmp.Or(id, "(none)") + ", so this mark is not in it"
	case members == nil:
		members, remark = [][]string{own}, "the mark went to participant "+id+", whom the worksheet calls "+derivation.Excerpt(own[1])
	}
	for _, row := range members {
		row[w.grade] = strings.Replace(Number(grade), ".", w.point, 1)
	}
	return remark
}

// String returns the worksheet, with the commas that Moodle expects. Moodle reads back its last column, so that and the first stay as they were.
func (w *Worksheet) String() string {
	records := [][]string{w.headings}
	for _, row := range w.rows {
		row = slices.Clone(row)
		for i := 1; i < len(row)-1; i++ {
			row[i] = AsText(row[i])
		}
		records = append(records, row)
	}
	return writeCSV(records)
}
