package playground

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
)

func ask(t *testing.T, request Request) (response Response) {
	t.Helper()
	text, err := json.Marshal(request)
	if err == nil {
		err = json.Unmarshal(Answer([]byte("null"), text), &response)
	}
	if err != nil {
		t.Fatal(err)
	}
	return response
}

func TestEachSystemIsInOneGroupWithAValidExample(t *testing.T) {
	menu := ask(t, Request{Action: "menu"}).Menu
	var listed []string
	for _, group := range menu.Groups {
		for _, entry := range group.Systems {
			listed = append(listed, entry.Name)
			if system, _ := systems.Bundled(entry.Name); entry.Title == "" || !strings.HasSuffix(system.Title, entry.Title) {
				t.Errorf("%s has the title %q, not %q", entry.Name, system.Title, entry.Title)
			}
		}
	}
	if slices.Sort(listed); !slices.Equal(listed, slices.Sorted(slices.Values(systems.Names()))) {
		t.Errorf("the groups have %v; each system needs one file in testdata/examples", listed)
	}
	for _, e := range menu.Examples {
		if c := ask(t, Request{Action: "check", Text: e.Text}).Checked; c.Verdict != verify.Valid || c.System != e.System {
			t.Errorf("%s, %s: %s in %s", e.System, e.Name, c.Verdict, c.System)
		}
	}
}

func TestUnfinishedText(t *testing.T) {
	const pair = "|- (0, 0) : Nat * Nat by T-Pair {\n"
	for _, c := range []struct {
		text       string
		typing     int
		unfinished bool
	}{
		{"", 0, true},
		{pair + "  |- 0 : Nat by T-Ze\n}", 0, true},
		{pair + "  \n}", 0, true},
		{pair + "  |- 0 :\n  |- 0 : Nat by T-Zero\n}", 3, true},
		{pair + "  |- 0 :\n  |- 0 : Nat by T-Zero\n}", 0, false},
		{"|- 0 : Nat by T-Ze\n|- 0 : Nat by T-Zero", 2, true},
		{"|- 0 : Nat by T-Ze\n|- 0 : Nat by T-Zero", 0, false},
		{"|- 0 : Nat by T-Zebra", 2, false},
		{"|- 0 : Bool by T-Zero", 2, false},
		{"|- 0 ) : Nat by T-Zero", 2, false},
		{pair + "  |- 0 : Nat by T-Zero\n}", 0, false},
		{pair + "  |- 0 : Nat by T-True;\n  |- 0 :", 4, false},
		{"|- succ (succ 0) : Nat by T-Succ {\n  |- succ 0 : Nat by T-Succ {\n    |- 0 : Nat by T-Zero\n}", 0, false},
	} {
		got := ask(t, Request{Action: "check", Text: "system stlc\n" + c.text, Line: c.typing}).Checked
		if got.Verdict != verify.Invalid || (got.Errors == 0) != c.unfinished || got.Errors+got.Unfinished == 0 {
			t.Errorf("%q at line %d is %s with %+v", c.text, c.typing, got.Verdict, got.Messages)
		}
	}
}

func TestTypingARightProofShowsNoError(t *testing.T) {
	const proof = "|- (\\x : Nat. succ x) 0 : Nat by T-App {\n  |- \\x : Nat. succ x : Nat -> Nat by T-Abs {\n    x : Nat |- succ x : Nat by T-Succ {\n" +
		"      x : Nat |- x : Nat by T-Var\n    }\n  };\n  |- 0 : Nat by T-Zero\n}"
	for n := range len(proof) {
		if got := ask(t, Request{Action: "check", Text: "system stlc\n" + proof[:n]}).Checked; got.Errors > 0 || got.Verdict == verify.Valid {
			t.Errorf("%q is %s with %+v", proof[:n], got.Verdict, got.Messages)
		}
	}
}

func TestOpeningAndFormatting(t *testing.T) {
	const document = "% 型付けの例です\n\\begin{prooftree}\\AxiomC{}\\UnaryInfC{$x : A \\vdash x : A$}\\end{prooftree}\n"
	file, _ := japanese.ShiftJIS.NewEncoder().Bytes([]byte(document))
	if got := ask(t, Request{Action: "decode", File: file}); got.Text != document {
		t.Errorf("decoded as %+v", got)
	}
	if got := ask(t, Request{Action: "check", Text: document}).Checked; got.Verdict != verify.Valid || got.Ending != "tex" || got.Systems[0].Name != "stlc" {
		t.Errorf("checked as %+v", got)
	}
	for _, c := range []struct {
		Request
		want string
	}{
		{Request{Action: "decode", File: []byte("%PDF\x00\x01\x02\x00\xff")}, "not text"},
		{Request{Action: "decode", File: []byte("⊢ ⊢ ⊢ \xff")}, "save it as UTF-8 and open it again"},
		{Request{Action: "format", Text: document}, "would lose"},
		{Request{Action: "format", Text: "system nk\nA |- by Axm"}, "a formula is missing"},
	} {
		if got := ask(t, c.Request); got.Text != "" || !strings.Contains(got.Error, c.want) {
			t.Errorf("%+v gives %+v", c.Request, got)
		}
	}
}
