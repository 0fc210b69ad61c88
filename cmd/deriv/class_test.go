package main

// Classes as each platform hands them out. Every student is made up.

import (
	"archive/zip"
	"bytes"
	"html"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/deriv/deriv/cmd/internal/cli"
)

const (
	sheet  = "system nk\n\nexercise same 2 points:\n⊢ A ⊃ A by ?\n\nexercise left 3 points:\nA ∧ B ⊢ A by ?\n"
	first  = "exercise same:\n⊢ A ⊃ A by ⊃I { A ⊢ A by Axm }\n"
	second = "exercise left:\nA ∧ B ⊢ A by ∧E1 { A ∧ B ⊢ A ∧ B by Axm }\n"
	both   = first + second

	mainTeX   = "\\documentclass{article}\n\\input{parts/macros}\n\\begin{document}\n\\input{parts/tree.inc}\n\\end{document}\n"
	macrosTeX = "\\newcommand{\\imp}{\\supset}\n"
	treeTeX   = "\\begin{prooftree}\\AxiomC{}\\RightLabel{Axm}\\UnaryInfC{$A \\vdash A$}\\RightLabel{$\\imp$I}\\UnaryInfC{$\\vdash A \\imp A$}\\end{prooftree}\n"
	pdf       = "%PDF-1.5\n\x00\x01"
)

// An entry is a file in a made-up download. Its header may be changed before it is packed.
type entry struct {
	name, text string
	change     func(*zip.FileHeader)
}

// entries pairs names with texts.
func entries(pairs ...string) (list []entry) {
	for i := 0; i < len(pairs); i += 2 {
		list = append(list, entry{name: pairs[i], text: pairs[i+1]})
	}
	return list
}

func packed(t *testing.T, list []entry) string {
	t.Helper()
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, e := range list {
		header := &zip.FileHeader{Name: e.name, Method: zip.Deflate}
		if e.change != nil {
			e.change(header)
		}
		f, err := w.CreateHeader(header)
		if err == nil {
			_, err = io.WriteString(f, e.text)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// A desk is a folder that has the sheet.
type desk struct {
	*testing.T
	folder string
}

func newDesk(t *testing.T) desk {
	d := desk{t, t.TempDir()}
	d.put("sheet.deriv", sheet)
	return d
}

func (d desk) path(name string) string { return filepath.Join(d.folder, name) }

func (d desk) put(name, text string) string {
	d.Helper()
	if err := os.MkdirAll(filepath.Dir(d.path(name)), 0o755); err != nil {
		d.Fatal(err)
	}
	if err := os.WriteFile(d.path(name), []byte(text), 0o644); err != nil {
		d.Fatal(err)
	}
	return d.path(name)
}

func (d desk) unpacked(folder string, list []entry) string {
	for _, e := range list {
		d.put(folder+"/"+e.name, e.text)
	}
	return d.path(folder)
}

func (d desk) grade(status int, args ...string) (stdout, stderr string) {
	d.Helper()
	var out, errs strings.Builder
	if got := cli.Run(append([]string{"grade", d.path("sheet.deriv")}, args...), nil, &out, &errs); got != status {
		d.Fatalf("exit status %d, want %d\n%s%s", got, status, &out, &errs)
	}
	return out.String(), strings.ReplaceAll(errs.String(), d.folder+string(filepath.Separator), "")
}

func (d desk) same(what, got, want string) {
	d.Helper()
	if got != want {
		d.Errorf("%s:\n%s\nwant:\n%s", what, got, want)
	}
}

func typed(text string) string {
	return "<p>" + strings.ReplaceAll(strings.ReplaceAll(html.EscapeString(text), "\n", "</p><p>"), " ", "&nbsp;") + "</p>"
}

func receipt(name, text string) string {
	return "Name: " + name + "\nAssignment: Sheet_1\nCurrent Grade: Needs Grading\n\nSubmission Field:\n" + text + "\n\nComments:\nNone.\n"
}

const noText = "There is no student submission text data for this assignment."

var (
	canvasClass = entries(
		"astudent_11_901_one.deriv", first, "astudent_11_902_two.deriv.txt", second,
		"astudent_LATE_12_903_hw.deriv", first,
		"bstudent_13_text.html", "<html><head><title>x</title></head><body>\n<h1>Sheet 1: Student B</h1>\n<div>"+typed(both)+"</div></body></html>",
		"cstudent_14_904_main.tex", mainTeX, "cstudent_14_905_macros-1.tex", macrosTeX, "cstudent_14_906_tree.inc", treeTeX,
		"dstudent_15_link.html", "<html></html>", "=estudent_16_907_scan.pdf", pdf,
		"__MACOSX/._astudent_11_901_one.deriv", "\x00\x05", ".DS_Store", "\x00")
	moodleClass = entries(
		"Student Ä_21_assignsubmission_file/hw.deriv", first, "Student Ä_21_assignsubmission_onlinetext/onlinetext.html", typed(second),
		"Student B_22_assignsubmission_file_/answers", second,
		"Student C_23_assignsubmission_file_hw.deriv", sheet)
)

func TestEachLayout(t *testing.T) {
	project := packed(t, entries("hw/main.tex", mainTeX, "hw/parts/macros.tex", macrosTeX, "hw/parts/tree.inc", treeTeX, "hw/main.aux", "\\relax", "hw/main.synctex.gz", "\x1f\x8b"))
	for _, c := range []struct {
		layout, folder string
		files          []entry
		marks, doubts  string
	}{
		{"canvas", "submissions", canvasClass,
			"student,id,late,same,left,total\n'=estudent,16,no,0,0,0\nastudent,11,no,2,3,5\nastudent,12,yes,2,0,2\nbstudent,13,no,2,3,5\ncstudent,14,no,2,0,2\ndstudent,15,no,0,0,0\n",
			"  =estudent (16)\n    scan.pdf was passed over: it is a PDF\n  dstudent (15)\n    a link was handed in, and none is followed\n"},
		{"canvas", "anonymous", entries("anon_a1B2c_901_hw.deriv", both, "LATE_anon_Zz9x8_text.html", typed(first), "notes.txt", "remember"),
			"student,id,late,same,left,total\nanon_a1B2c,a1B2c,no,2,3,5\nanon_Zz9x8,Zz9x8,yes,2,0,2\n",
			"  (no student)\n    notes.txt was passed over: its name says of no student that it is theirs\n"},
		{"moodle", "course-sheet-7", moodleClass,
			"student,id,same,left,total\nStudent B,22,0,3,3\nStudent C,23,0,0,0\nStudent Ä,21,2,3,5\n",
			"  Student C (23)\n    the only derivations are those of the untouched sheet\n"},
		{"blackboard", "gradebook", entries(
			"Sheet_1_s_01_attempt_2026-01-02-10-00-00.txt", receipt("Student A (s_01)", noText), "Sheet_1_s_01_attempt_2026-01-02-10-00-00_hw.deriv", both,
			"Sheet_1_s_01_attempt_2026-01-03-09-00-00.txt", receipt("Student A (s_01)", noText), "Sheet_1_s_01_attempt_2026-01-03-09-00-00_hw.zip", project,
			"Sheet_1_s_02_attempt_2026-01-02-11-00-00.txt", receipt("Student B (s_02)", typed(second)),
			"Sheet_1_t03_attempt_2026-01-02-12-00-00_hw.docx", packed(t, entries("[Content_Types].xml", "<Types/>"))),
			"student,id,same,left,total\nStudent A,s_01,2,0,2\nStudent B,s_02,0,3,3\nt03,t03,0,0,0\n",
			"  Student A (s_01)\n    of 2 attempts only the last, of 2026-01-03-09-00-00, was marked\n  t03\n    hw.docx was passed over: it is a Word document\n"},
		{"gradescope", "assignment_5_export", entries(
			"submission_31/hw.deriv", both, "submission_32/hw.txt", first, "submission_32/metadata.yml", ":score: 0.0\n", "33.pdf", pdf,
			"submission_metadata.yml", "submission_31:\n  :submitters:\n  - :name: Student A\n    :sid: '007'\n  - :name: Student B\n    :sid: 8\n  :score: 0.0\n"+
				"submission_32:\n  :submitters:\n  - :name: Student C\n    :sid:\n    :email: c@example.org\n33.pdf:\n  :submitters:\n  - :name: Student D\n    :sid: '9'\n"),
			"student,id,same,left,total\nStudent A,007,2,3,5\nStudent B,8,2,3,5\nStudent C,c@example.org,2,0,2\nStudent D,9,0,0,0\n",
			"  Student D (9)\n    33.pdf was passed over: it is a PDF\n"},
		{"classroom", "sheet-1-submissions", entries(
			"sheet-1-user-a/.git/HEAD", "ref", "sheet-1-user-a/README.md", "# Sheet 1\nMade by us.", "sheet-1-user-a/LICENSE", "Granted by the authors", "sheet-1-user-a/src/hw.deriv", both,
			"sheet-1-user-b/.git/HEAD", "ref", "sheet-1-user-b/README.md", "```deriv\n"+first+"```\n", "sheet-1-user-b/sheet.deriv", sheet),
			"student,id,same,left,total\nuser-a,user-a,2,3,5\nuser-b,user-b,2,0,2\n", ""},
		{"plain", "class", entries(
			"a.deriv", first, "a.tex.txt", "nothing", "a/more.deriv", second, "b.proof", both, "c.one", first, "c.two", second, "d.zip", project, "README", "Marked by me",
			"e/hw.deriv", "exercise same:\n⊢ A ⊃⊃ A by ⊃I {}\n", "f/hw.rtf", `{\rtf1}`, "f/photo", "\xff\xd8\xff\xe0", "g/desktop.ini", "[x]", "h.deriv", "A ⊢ A by Axm",
			"i.html", "<p><img src=x></p>"+typed(first)),
			"student,same,left,total\na,2,3,5\nb,2,3,5\nc.one,2,0,2\nc.two,0,3,3\nd,2,0,2\ne,0,0,0\nf,0,0,0\ng,0,0,0\nh,0,0,0\ni,2,0,2\n",
			"  a\n    a.tex.txt was passed over: no derivation was found in it\n  e\n    hw.deriv:2 could not be read: a formula is missing: this formula is written `A ⊃ B`; write `⊢ A ⊃ ? ⊃ A`\n" +
				"  f\n    hw.rtf was passed over: it is an RTF document\n    photo was passed over: it is a picture\n  g\n    no derivation was handed in\n" +
				"  h\n    no derivation has the label or the conclusion of an exercise\n  i\n    a picture in i.html was passed over: only text is read\n"},
	} {
		t.Run(c.folder, func(t *testing.T) {
			d := newDesk(t)
			var wrapped []entry
			for _, e := range c.files {
				wrapped = append(wrapped, entry{name: c.folder + "/" + e.name, text: e.text})
			}
			for _, path := range []string{d.unpacked(c.folder, c.files), d.put(c.folder+".zip", packed(t, c.files)), d.put("wrapped.zip", packed(t, wrapped))} {
				marks, said := d.grade(0, "--class", path, "--format", "csv")
				told, doubts, _ := strings.Cut(said, "needs a look:\n")
				d.same(path, marks, c.marks)
				d.same(path, doubts, c.doubts)
				if !strings.Contains(told, "(--layout "+c.layout+")") {
					t.Errorf("%s: %s", path, told)
				}
				// The released call warns of each.
				if _, said := d.grade(0, path); !strings.Contains(said, "--class") {
					t.Errorf("%s: no warning", path)
				}
			}
		})
	}
}

func TestLayoutCanBeNamed(t *testing.T) {
	d := newDesk(t)
	folder := d.unpacked("class", entries("a_1_2_x.deriv", first, "b_3_4_x.deriv", second))
	marks, _ := d.grade(0, "--class", folder, "--layout", "plain", "--format", "csv")
	d.same("plain", marks, "student,same,left,total\na_1_2_x,2,0,2\nb_3_4_x,0,3,3\n")
	marks, _ = d.grade(0, "--class", folder, "--layout", "one", "--format", "csv", "--bom")
	d.same("one", marks, "\ufeffstudent,same,left,total\nclass,2,3,5\n")
	if _, said := d.grade(2, "--class", folder, "--layout", "moodle"); !strings.Contains(said, "holds no submission") {
		t.Error(said)
	}
	// One student's two files are no class, but a platform's files are, however they are named.
	_, said := d.grade(0, d.unpacked("student", entries("one.deriv", first, "two.deriv", second)))
	d.same("one student", said, "")
	if _, said := d.grade(0, folder+"/a_1_2_x.deriv", folder+"/b_3_4_x.deriv"); !strings.Contains(said, "--class") {
		t.Error("no warning of Canvas's files")
	}
}

func TestAHostileArchiveCostsOnlyItsStudent(t *testing.T) {
	nested := first
	for _, name := range []string{"hw.deriv", "4.zip", "3.zip", "2.zip"} {
		nested = packed(t, entries(name, nested))
	}
	var many []entry
	for i := range 10_001 {
		many = append(many, entry{name: strings.Repeat("d/", i%3) + "f"})
	}
	spaces := strings.Repeat(" ", 17<<20)
	// This one says that it holds 100 bytes.
	liar := []byte(packed(t, entries("hw.deriv", spaces)))
	copy(liar[bytes.Index(liar, []byte("PK\x01\x02"))+24:], "\x64\x00\x00\x00")
	link := func(h *zip.FileHeader) { h.SetMode(fs.ModeSymlink | 0o777) }
	for name, c := range map[string]struct {
		entry
		reason string
	}{
		"climbs":          {entry{name: "bad/../../x.deriv", text: both}, "leads out of the archive"},
		"climbs within":   {entry{name: "bad/hw.zip", text: packed(t, entries(`..\x.deriv`, both))}, "leads out of the archive"},
		"absolute within": {entry{name: "bad/hw.zip", text: packed(t, entries("/x.deriv", both))}, "leads out of the archive"},
		"link":            {entry{"bad/hw.deriv", "../good/hw.deriv", link}, "it is a link"},
		"includes":        {entry{name: "bad/hw.tex", text: "\\input{../good/tree.tex}\n"}, "tree.tex"},
		"bomb":            {entry{name: "bad/hw.deriv", text: spaces}, "limit of 16 MiB of text"},
		"bomb of zips":    {entry{name: "bad/hw.zip", text: "PK\x03\x04" + strings.Repeat(spaces, 4)}, "limit of 64 MiB of zips"},
		"false size":      {entry{name: "bad/hw.zip", text: string(liar)}, "it is damaged"},
		"nested":          {entry{name: "bad/1.zip", text: nested}, "limit of 3 zips"},
		"many":            {entry{name: "bad/hw.zip", text: packed(t, many)}, "limit of 10000 files"},
		"many texts":      {entry{name: "bad/hw.zip", text: packed(t, many[:501])}, "limit of 500 texts"},
		"cut short":       {entry{name: "bad/hw.zip", text: nested[:40]}, "it is damaged"},
		"encrypted":       {entry{"bad/hw.deriv", both, func(h *zip.FileHeader) { h.Flags |= 1 }}, "it is encrypted"},
		"deep page":       {entry{name: "bad/hw.html", text: strings.Repeat("<div>", 100_000)}, "hw.html was passed over"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := newDesk(t)
			class := d.put("class.zip", packed(t, append(entries("good/hw.deriv", both, "good/tree.tex", macrosTeX+treeTeX, "../loose.deriv", both), c.entry)))
			marks, said := d.grade(0, "--class", class, "--format", "csv")
			d.same("marks", marks, "student,same,left,total\nbad,0,0,0\ngood,2,3,5\n")
			_, doubts, _ := strings.Cut(said, "  bad\n")
			if !strings.Contains(doubts, c.reason) || strings.Contains(said, "  good") || !strings.Contains(doubts, "../loose.deriv was passed over") {
				t.Error(said)
			}
		})
	}
}

func TestALinkInAFolderIsNotFollowed(t *testing.T) {
	d := newDesk(t)
	folder := d.unpacked("class", entries("good/hw.deriv", both))
	if err := os.Symlink("good", filepath.Join(folder, "bad")); err != nil {
		t.Skip(err)
	}
	marks, said := d.grade(0, "--class", folder, "--format", "csv")
	d.same("marks", marks, "student,same,left,total\nbad,0,0,0\ngood,2,3,5\n")
	if !strings.Contains(said, "it is a link") {
		t.Error(said)
	}
}

func TestNamesAreDecoded(t *testing.T) {
	for raw, want := range map[string]string{
		"Sch\x81ler": "Schüler", "\xc9l\xe8ve": "Élève", "\x8aw\x90\xb6\x95\\": "学生表", "\xd1\xa7\xc9\xfa": "学生", "\x91\xe2\xe3\xa4\xa5\xad\xe2": "Студент", "E\u0301le\u0300ve": "Élève",
	} {
		d := newDesk(t)
		marks, _ := d.grade(0, "--format", "csv", "--class", d.put("class.zip", packed(t, entries(raw+"/hw.deriv", both, "z/hw.deriv", first))))
		if !strings.Contains(marks, "\n"+want+",2,3,5\n") {
			t.Errorf("want %s:\n%s", want, marks)
		}
	}
}

func TestUploadsForCanvasAndBlackboard(t *testing.T) {
	d := newDesk(t)
	class := d.put("class.zip", packed(t, canvasClass))
	marks, _ := d.grade(0, "--class", class, "--format", "canvas", "--column", "Sheet 1, part A (77)", "--out-of", "10", "--feedback", d.path("notes"))
	d.same("canvas", marks, "Student,ID,Section,\"Sheet 1, part A (77)\"\n'=estudent,16,,0\nastudent,11,,10\nastudent,12,,4\nbstudent,13,,10\ncstudent,14,,4\ndstudent,15,,0\n")
	if note, err := os.ReadFile(d.path("notes/astudent (12).txt")); err != nil || !strings.Contains(string(note), "2 of 5 points") {
		t.Error(string(note), err)
	}
	// An ID of another platform would be some other student's in Canvas.
	marks, _ = d.grade(0, "--class", d.unpacked("moodle", moodleClass), "--format", "canvas")
	d.same("by name", marks, "Student,ID,Section,sheet\nStudent B,,,3\nStudent C,,,0\nStudent Ä,,,5\n")
	d.grade(2, "--class", d.unpacked("anonymous", entries("anon_12abc_9_hw.deriv", both)), "--format", "canvas")

	hostile := entries("S_u1_attempt_2026-01-02-10-00-00.txt", receipt("../../A (u1)", both))
	marks, _ = d.grade(0, "--class", d.unpacked("board", hostile), "--format", "blackboard", "--column", "Sheet 1 |42", "--feedback", d.path("notes"))
	d.same("blackboard", marks, `"Username","Sheet 1 |42"`+"\n"+`"u1","5"`+"\n")
	if _, err := os.Stat(d.path("notes/_.._A.txt")); err != nil {
		t.Error(err)
	}
	d.grade(2, "--class", d.path("board"), "--feedback", d.path("board/notes"))
}

func TestUploadsForMoodle(t *testing.T) {
	d := newDesk(t)
	class := d.put("class.zip", packed(t, moodleClass))
	for _, c := range []struct{ name, worksheet, filled, said string }{
		{"English",
			"\ufeffIdentifier,\"Full name\",\"ID number\",Status,Grade,\"Maximum grade\",\"Grade can be changed\",\"Last modified (grade)\",\"Feedback comments\"\n" +
				"\"Participant 21\",\"Student Ä\",5,Submitted,,5.00,Yes,-,- kept\n\"Participant 22\",\"Student B\",6,Submitted,1.00,5.00,Yes,\"Friday, 2 January 2026, 10:00 AM\",\n" +
				"\"Participant 24\",=Student D,7,None,,5.00,Yes,-,\n",
			"Identifier,Full name,ID number,Status,Grade,Maximum grade,Grade can be changed,Last modified (grade),Feedback comments\n" +
				"Participant 21,Student Ä,5,Submitted,5,5.00,Yes,-,- kept\nParticipant 22,Student B,6,Submitted,3,5.00,Yes,\"Friday, 2 January 2026, 10:00 AM\",\n" +
				"Participant 24,'=Student D,7,None,,5.00,Yes,-,\n",
			"the worksheet has no row for participant 23"},
		{"German, saved again",
			"ID;Name;Status;Bewertung;Bestwertung;Änderbar;Geändert\rTeilnehmer/in21;Student Ä;Abgegeben;;100,00;Ja;-\r;;;;;;\r",
			"ID,Name,Status,Bewertung,Bestwertung,Änderbar,Geändert\nTeilnehmer/in21,Student Ä,Abgegeben,5,\"100,00\",Ja,-\n", "--out-of 100 scales them"},
		{"Japanese, in teams",
			"ID,氏名,グループ,評点,最大評点,変更,更新\n参加者22,甲,Student Ä,,5.00,Yes,-\n参加者9,乙,Student Ä,,5.00,Yes,-\n参加者21,丙,Student B,,5.00,Yes,-\n",
			"ID,氏名,グループ,評点,最大評点,変更,更新\n参加者22,甲,Student Ä,5,5.00,Yes,-\n参加者9,乙,Student Ä,5,5.00,Yes,-\n参加者21,丙,Student B,3,5.00,Yes,-\n", "participant 23"},
	} {
		filled, said := d.grade(0, "--class", class, "--format", "moodle", "--worksheet", d.put("grades.csv", c.worksheet), "--feedback", d.path("feedback.zip"))
		d.same(c.name, filled, c.filled)
		if !strings.Contains(said, c.said) {
			t.Errorf("%s: %s", c.name, said)
		}
	}
	filled, _ := d.grade(0, "--class", class, "--format", "moodle", "--out-of", "2.5", "--worksheet", d.put("grades.csv", "a,b,c,d,e\nT22,Student B,,\"2,50\",-\n"))
	d.same("decimal comma", filled, "a,b,c,d,e\nT22,Student B,\"1,5\",\"2,50\",-\n")
	d.grade(2, "--class", class, "--format", "moodle", "--worksheet", d.put("scale.csv", "a,b,c,d,e\nT22,Student B,,\"poor\ngood\",-\n"))

	archive, err := zip.OpenReader(d.path("feedback.zip"))
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	for _, folder := range []string{"Student Ä_21_assignsubmission_file", "Student B_22_assignsubmission_file_", "Student C_23_assignsubmission_file"} {
		if note, err := fs.ReadFile(archive, folder+"/deriv-feedback.txt"); err != nil || !strings.HasPrefix(string(note), folder[:9]) {
			t.Error(folder, string(note), err)
		}
	}
}
