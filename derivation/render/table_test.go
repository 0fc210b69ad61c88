package render_test

import (
	"strings"
	"testing"

	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/derivation/render"
)

func draw(t *testing.T, format render.Format, cells ...string) string {
	t.Helper()
	table := render.Table{Columns: []render.Column{{Heading: "a"}, {Heading: "b"}}}
	for _, c := range cells {
		table.Rows = append(table.Rows, []render.Cell{render.Words(c), render.Words("end")})
	}
	text, err := table.Draw(render.Options{Format: format})
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestColumnsLineUp(t *testing.T) {
	for line := range strings.Lines(draw(t, render.Text, "μ̃x̂", "型型", "abcd")) {
		if width := printer.Width(strings.TrimSpace(line)); width != 14 {
			t.Errorf("%q is %d wide", line, width)
		}
	}
}

func TestWordsStayText(t *testing.T) {
	for format, want := range map[render.Format]string{
		render.CSV:      `"'=A_1|<b>,\x%",end`,
		render.HTML:     `=A_1|&lt;b&gt;,\x%`,
		render.Markdown: `=A\_1\|&lt;b&gt;,\\x%`,
		render.LaTeX:    `=A\_1\textbar{}\textless{}b\textgreater{},\textbackslash{}x\%`,
	} {
		if got := draw(t, format, `=A_1|<b>,\x%`); !strings.Contains(strings.ReplaceAll(got, `\penalty500{}`, ""), want) {
			t.Errorf("%s lacks %s:\n%s", format, want, got)
		}
	}
}

func TestNotesFollowTheTableExceptInCSV(t *testing.T) {
	table := render.Table{Columns: []render.Column{{Heading: "a"}}, Rows: [][]render.Cell{{render.Words("cell")}}}
	table.Notes = []render.Cell{render.Sentence(render.Words("one "), render.Words("note"))}
	for _, format := range []render.Format{render.Text, render.Markdown, render.HTML, render.LaTeX, render.CSV} {
		text, err := table.Draw(render.Options{Format: format})
		if _, after, _ := strings.Cut(text, "cell"); err != nil || strings.Contains(after, "one note") == (format == render.CSV) {
			t.Errorf("%s: %v\n%s", format, err, text)
		}
	}
}

func TestSharesFixTheWidthsInLaTeX(t *testing.T) {
	table := render.Table{Columns: []render.Column{{Heading: "a", Share: 1}, {Heading: "b", Share: 3}}}
	text, err := table.Draw(render.Options{Format: render.LaTeX, Width: 400})
	if want := `\makebox[90pt][r]{a} & \makebox[290pt][r]{b}`; err != nil || !strings.Contains(text, want) {
		t.Errorf("%v: no %s in\n%s", err, want, text)
	}
}

func TestRowsMayBeShortOrLong(t *testing.T) {
	table := render.Table{Columns: []render.Column{{Heading: "a"}, {Heading: "b"}}}
	table.Rows = [][]render.Cell{{render.Words("x")}, {render.Words("x"), render.Words("y"), render.Words("z")}}
	if text, err := table.Draw(render.Options{Format: render.LaTeX}); err != nil || !strings.Contains(text, "x &  &  \\\\\nx & y & z") {
		t.Errorf("%v:\n%s", err, text)
	}
}
