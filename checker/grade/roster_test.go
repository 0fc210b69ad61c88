package grade_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/deriv/deriv/checker/grade"
	"github.com/deriv/deriv/derivation"
)

func TestRosters(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"names":      {"Student A\r\n\r\n  Student \"Bee\" B \r\n", `Student A||student-a.deriv; Student "Bee" B||student-bee-b.deriv`},
		"last first": {"A, Student\nB,Student\nSolo\n", "A, Student||a-student.deriv; B, Student||b-student.deriv; Solo||solo.deriv"},
		"name,id":    {"\ufeffStudent A, 11\rStudent B,sb\r", "Student A|11|student-a.deriv; Student B|sb|student-b.deriv"},
		"semicolons": {"sep=;\nID;Name;\n11;A, Student;\n;;\n", "A, Student|11|a-student.deriv"},
		"tabs":       {"A, Student\t11\n", "A, Student|11|a-student.deriv"},
		"namesakes":  {"name,id\nStudent A,11\nA Stüdent,12\nStudent A,\n", "Student A|11|student-a-11.deriv; A Stüdent|12|a-student-12.deriv; Student A||student-a-1.deriv"},
		"numbered":   {"S\nS\nS 1\n", "S||s-2.deriv; S||s-3.deriv; S 1||s-1.deriv"},
		"unsafe":     {"../x\nNUL\n学生 甲\n", "../x||x.deriv; NUL||student-nul.deriv; 学生 甲||学生-甲.deriv"},
		"canvas": {
			"Student,ID,SIS Login ID,Section,Sheet 1 (7)\n,,,,Manual Posting\n    Points Possible,,,,7.00\n\"A, Student\",11,sa,One,\n",
			"A, Student|11|a-student.deriv",
		},
		"reordered":  {"ID,LastName,FirstName\n,Points Possible,\n11,A,Student\n", "Student A|11|student-a.deriv"},
		"moodle":     {"Identifier,\"Full name\",\"Email address\",Status,Grade\n\"Participant 11\",\"Student A\",a@example.org,,\n", "Student A|11|student-a.deriv"},
		"German":     {"ID,Vollständiger Name,Status,Bewertung,Bestwertung\nTeilnehmer/in11,Student A,,,\"7,00\"\n", "Student A|11|student-a.deriv"},
		"gradescope": {"First Name,Last Name,SID,Email,Role\nStudent,A,11,a@example.org,Student\nStudent,B,,b@example.org,Student\n", "Student A|11|student-a.deriv; Student B|b@example.org|student-b.deriv"},
		"classroom":  {"identifier,github_username,github_id,name\nstudent 1,gh-a,5,Nick\nstudent 2,,,\n", "student 1|gh-a|student-1.deriv; student 2||student-2.deriv"},
	} {
		members, err := grade.ReadRoster(&derivation.Source{Path: name, Text: c.text})
		var got []string
		for _, m := range members {
			got = append(got, m.Name+"|"+m.ID+"|"+m.File())
		}
		if err != nil || strings.Join(got, "; ") != c.want {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
}

func TestBadRosters(t *testing.T) {
	for _, c := range []struct {
		text string
		line int
		want string
	}{
		{"", 1, "no student"},
		{"name,id\n", 1, "no student"},
		{"name,id\nA,1\nB,1\n", 3, "line 2 too"},
		{"name,id\nA,007\nB,7.0\n", 3, "line 2 too"},
		{"name,id\nA, Student,1\n", 2, "more cells"},
		{"name,id,note\nA,1\n,,absent\n", 3, "no name"},
		{"name,id\n\"A,1\nB,2\n", 2, "quotation mark"},
		{"name,id,note\nA \"a\",1,\"x\nB,2\n", 2, "quotation mark"},
		{"name,id\nA,1.2E+11\n", 2, "rounded"},
		{"Class list\nname,id\nA,1\n", 1, "above the headings"},
		{"Student A,1\nB, Student\n", 2, "some rows"},
		{"11,Student A\n", 1, "a name or an id"},
		{"A,Student,1\n", 1, "which of these cells"},
	} {
		_, err := grade.ReadRoster(&derivation.Source{Path: "roster", Text: c.text})
		if d, ok := errors.AsType[*derivation.Diagnostic](err); !ok || d.Line != c.line || !strings.Contains(d.Message, c.want) {
			t.Errorf("%q: %v", c.text, err)
		}
	}
}
