package platforms

// The gradebooks that take a row for each student. Any column that they do not know would become a new assignment.

import (
	"encoding/csv"
	"strconv"
	"strings"

	"github.com/deriv/deriv/derivation"
)

// A Grade is one student's total.
type Grade struct {
	Name, ID string
	Total    float64
}

// CanvasImport returns a gradebook import for the assignment whose column has a heading.
func CanvasImport(heading string, grades []Grade) string {
	records := [][]string{{"Student", "ID", "Section", AsText(heading)}}
	for _, g := range grades {
		records = append(records, []string{nameCell(g.Name), g.ID, "", Number(g.Total)})
	}
	return writeCSV(records, ',')
}

// BlackboardImport is [CanvasImport] for Blackboard.
func BlackboardImport(heading string, grades []Grade) string {
	records := [][]string{{"Username", AsText(heading)}}
	for _, g := range grades {
		records = append(records, []string{nameCell(g.ID), Number(g.Total)})
	}
	return writeCSV(records, ',')
}

// Number writes a mark with no more digits than it needs.
func Number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func nameCell(name string) string { return AsText(strings.Map(derivation.Visible, name)) }

// AsText puts a ' before a cell that a spreadsheet would run as a formula. A lone dash is none.
func AsText(cell string) string {
	if first := strings.TrimLeft(cell, " \t\r\n"); len(first) > 1 && strings.ContainsRune("=+-@", rune(first[0])) {
		return "'" + cell
	}
	return cell
}

func writeCSV(records [][]string, comma rune) string {
	var b strings.Builder
	w := csv.NewWriter(&b)
	w.Comma = comma
	_ = w.WriteAll(records) // a Builder does not fail, and the comma is valid
	return b.String()
}
