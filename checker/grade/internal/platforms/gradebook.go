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
	return writeCSV(records)
}

// BlackboardImport is [CanvasImport] for Blackboard, whose manual asks for quotes round every cell.
func BlackboardImport(heading string, grades []Grade) string {
	row := func(user, grade string) string {
		return `"` + strings.ReplaceAll(user, `"`, `""`) + `","` + strings.ReplaceAll(grade, `"`, `""`) + "\"\n"
	}
	var b strings.Builder
	b.WriteString(row("Username", AsText(heading)))
	for _, g := range grades {
		b.WriteString(row(nameCell(g.ID), Number(g.Total)))
	}
	return b.String()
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

func writeCSV(records [][]string) string {
	var b strings.Builder
	_ = csv.NewWriter(&b).WriteAll(records) // a Builder does not fail
	return b.String()
}
