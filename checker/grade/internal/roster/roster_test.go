package roster

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation"
)

func TestRead(t *testing.T) {
	for text, want := range map[string]string{
		"Student One\nStudent Two\n":                                         "[{Student One []} {Student Two []}]",
		"One, Student\nTwo, Student":                                         "[{One, Student []} {Two, Student []}]",
		"Student One,17\rStudent Two,18":                                     "[{Student One [17]} {Student Two [18]}]",
		"\ufeffsep=;\r\nSurname;First name;ID\r\nOne;Student;17\r\n":         "[{Student One [17]}]",
		"Student,ID,SIS Login ID\nPoints Possible,,\n\"One, Student\",17,s1": "[{One, Student [17 s1]}]",
		"identifier,github_username,name\nStudent One,s1,Nickname":           "[{Student One [s1]}]",
	} {
		if people, err := Read(&derivation.Source{Text: text}); err != nil || fmt.Sprint(people) != want {
			t.Errorf("%q: got %v, %v; want %s", text, people, err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		text    string
		line    int
		message string
	}{
		{"name,id\n", 1, "names no student"},
		{"name,id\nOne,017\nTwo,17.0", 3, "on line 2 too"},
		{"name,id\nOne,1.2E+11", 2, "rounded"},
		{"name,id\nOne, Student,17", 2, "more cells"},
		{"name,id\n\"One,17\nTwo,18", 2, "quotation mark"},
		{"Autumn term\nname,id\nOne,17", 1, "above the headings"},
	} {
		_, err := Read(&derivation.Source{Text: c.text})
		if d, located := errors.AsType[*derivation.Diagnostic](err); !located || d.Line != c.line || !strings.Contains(d.Message, c.message) {
			t.Errorf("%q: got %v, want %q on line %d", c.text, err, c.message, c.line)
		}
	}
}

func TestStemsAreSafeAndDistinct(t *testing.T) {
	people := []Person{{Name: "Élève d'Un"}, {"A B", []string{"17"}}, {Name: "b, a"}, {Name: "../CON"}}
	if got, want := Stems(people), []string{"eleve-dun", "a-b-17", "b-a-1", "student-con"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMatch(t *testing.T) {
	var x Index
	x.Add(Person{"Élève Un", []string{"017"}}, "eleve-un")
	x.Add(Person{"Student Two", []string{"18"}}, "student-two")
	for _, c := range []struct {
		class []Student
		first Match
	}{
		{[]Student{{"uneleve", ""}}, Match{Fits: []int{0}}},
		{[]Student{{"18", ""}}, Match{Fits: []int{1}}},
		{[]Student{{"Nobody", "19"}}, Match{}},
		{[]Student{{"Student Two", "17"}}, Match{Fits: []int{0}, Misnamed: true}},
		{[]Student{{"Two, Student", ""}, {"Other", "18"}}, Match{Fits: []int{1}, Contested: true}},
	} {
		if got := x.Match(c.class)[0]; !slices.Equal(got.Fits, c.first.Fits) || got.Misnamed != c.first.Misnamed || got.Contested != c.first.Contested {
			t.Errorf("%v: got %+v, want %+v", c.class, got, c.first)
		}
	}
}
