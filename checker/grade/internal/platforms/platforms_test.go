package platforms

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/deriv/deriv/derivation"
)

func TestALayoutIsToldByItsNames(t *testing.T) {
	for _, c := range []struct {
		file   string
		layout *Layout
		id     string
		late   bool
	}{
		{"onestudent_LATE_17_900_hw.deriv", Canvas, "17", true},
		{"Student One_17_assignsubmission_file_/hw.deriv", Moodle, "17", false},
		{"Sheet 1_s17_attempt_2026-01-02-03-04-05_hw.deriv", Blackboard, "s17", false},
		{"one.deriv", Plain, "", false},
	} {
		const text = "⊢ 0 : Nat by T-Zero {}\n"
		dir := t.TempDir()
		if err := os.CopyFS(dir, fstest.MapFS{c.file: {Data: []byte(text)}}); err != nil {
			t.Fatal(err)
		}
		d, err := Open(dir, nil)
		if err != nil {
			t.Fatal(err)
		}
		if d.Layout != c.layout || len(d.Submissions) != 1 {
			t.Fatalf("%s: got %s with %d submissions", c.file, d.Layout.Name, len(d.Submissions))
		}
		s := d.Submissions[0]
		if texts := s.Unpack("").Texts; s.ID != c.id || s.Late != c.late || len(texts) != 1 || texts[0].Text != text {
			t.Errorf("%s: got %+v with %v", c.file, s, texts)
		}
		if err := d.Close(); err != nil {
			t.Error(err)
		}
	}
}

func TestNamesAreDecoded(t *testing.T) {
	for name, want := range map[string]string{"\x82l\x8ave": "élève", "\x89\xdb\x91\xe8.tex": "課題.tex", "e\u0301": "é"} {
		files := []file{{path: name}}
		if decodeNames(files); files[0].path != want {
			t.Errorf("%q: got %q, want %q", name, files[0].path, want)
		}
	}
}

func TestGradebooks(t *testing.T) {
	grades := []Grade{{"One, Student", "17", 2.5}, {"=1+1", `s"2`, 0}}
	for _, c := range []struct{ got, want string }{
		{CanvasImport("Sheet", grades), "Student,ID,Section,Sheet\n\"One, Student\",17,,2.5\n'=1+1,\"s\"\"2\",,0\n"},
		{BlackboardImport("Sheet", grades), `"Username","Sheet"` + "\n" + `"17","2.5"` + "\n" + `"s""2","0"` + "\n"},
		{AsText("-"), "-"}, {AsText(" @x"), "' @x"}, {AsText(""), ""},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestAWorksheetKeepsItsLanguage(t *testing.T) {
	w, err := ReadWorksheet(&derivation.Source{Text: "ID;Name;Bewertung;Bestwertung\nTeilnehmer/in17;Eins;;10,00\nTeilnehmer/in18;Zwei;;10,00\n"})
	if err != nil {
		t.Fatal(err)
	}
	if remark := w.Fill("Eins", "17", 7.5); remark != "" || w.Maximum != 10 {
		t.Errorf("got the remark %q and a maximum of %v", remark, w.Maximum)
	}
	if remark := w.Fill("Drei", "19", 1); !strings.Contains(remark, "no row for participant 19") {
		t.Errorf("got the remark %q", remark)
	}
	if want := "ID,Name,Bewertung,Bestwertung\nTeilnehmer/in17,Eins,\"7,5\",\"10,00\"\nTeilnehmer/in18,Zwei,,\"10,00\"\n"; w.String() != want {
		t.Errorf("got %q, want %q", w, want)
	}
}
