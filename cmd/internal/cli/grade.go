package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/checker/grade"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/grammar"
)

const mistakesShown = 10

// marking holds the flags of grade.
type marking struct {
	*app
	format                     *string
	layout                     *choice
	class, feedback, worksheet string
	partial, bom               bool
	book                       grade.Gradebook
}

var spreadsheets = []string{"csv", "canvas", "moodle", "blackboard"}

func (a *app) gradeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "grade ASSIGNMENT (--class PATH | SUBMISSION...)",
		Short: "Mark homework: a class's download, or a file or folder for each student",
		Example: `  deriv grade --class submissions.zip sheet1.deriv
  deriv grade --class submissions.zip --format canvas --column "Sheet 1" sheet1.deriv > import.csv
  deriv grade --class download.zip --format moodle --worksheet grades.csv --feedback feedback.zip sheet1.deriv > filled.csv
  deriv grade --format csv --feedback feedback sheet1.deriv submissions/* > marks.csv
  deriv grade --class submissions.zip sheets    # a folder with a sheet for each student`,
		Args: arguments(1, -1),
	}
	m := &marking{app: a, format: formatFlag(cmd, "text", "csv", "json", "gradescope", "canvas", "moodle", "blackboard"), layout: &choice{"", grade.Layouts()}}
	cmd.Flags().StringVar(&m.class, "class", "", "mark the class in a zip or a folder at `PATH`, as a platform hands it out")
	cmd.Flags().Var(m.layout, "layout", "how the class is arranged, if it is not to be told by its names: "+strings.Join(grade.Layouts(), ", "))
	cmd.Flags().BoolVar(&m.partial, "partial", false, "give partial credit, not all or nothing")
	cmd.Flags().StringVar(&m.feedback, "feedback", "", "write each student's messages to NAME.txt in a `FOLDER` or, with --class, to a FILE.zip")
	cmd.Flags().StringVar(&m.worksheet, "worksheet", "", "Moodle's grading worksheet, the `FILE` that --format moodle fills in")
	cmd.Flags().StringVar(&m.book.Column, "column", "", "the `HEADING` of the assignment in the gradebook of Canvas or Blackboard")
	cmd.Flags().Float64Var(&m.book.OutOf, "out-of", 0, "scale a gradebook's totals so that full marks are `N`")
	cmd.Flags().BoolVar(&m.bom, "bom", false, "begin CSV with the mark by which Excel knows UTF-8")
	a.strictFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error { return m.run(args[0], args[1:]) }
	return cmd
}

// refusal says what is wrong with the flags, or is empty.
func (m *marking) refusal(submissions []string) string {
	format := *m.format
	switch {
	case m.class == "" && len(submissions) == 0:
		return "give the submissions after the assignment, or a whole class with --class PATH"
	case m.class != "" && len(submissions) > 0:
		return "--class names all the submissions, so give only the assignment besides"
	case m.class == "" && m.layout.value != "":
		return "--layout is for --class"
	case format == "gradescope" && len(submissions) > 1:
		return oneForGradescope
	case (format == "moodle") != (m.worksheet != ""):
		return "--format moodle and --worksheet FILE go together; the file is Moodle's offline grading worksheet"
	case m.bom && !slices.Contains(spreadsheets, format):
		return "--bom is for the formats " + strings.Join(spreadsheets, ", ")
	case m.book.Column != "" && format != "canvas" && format != "blackboard":
		return "--column is for the formats canvas and blackboard"
	case m.book.OutOf != 0 && (!slices.Contains(spreadsheets[1:], format) || !(m.book.OutOf > 0 && m.book.OutOf < 1e9)):
		return "--out-of takes a positive number, for the formats " + strings.Join(spreadsheets[1:], ", ")
	case m.system == auto:
		return "grade never guesses a system; name one in the assignment or with --system"
	}
	return ""
}

const oneForGradescope = "Gradescope's results are for one submission, so give only one"

func (m *marking) run(sheet string, submissions []string) error {
	if refusal := m.refusal(submissions); refusal != "" {
		return errors.New(refusal)
	}
	options, err := m.options()
	if err != nil {
		return err
	}
	// A goal is an open step, with no label to be strict about.
	options.Strict, options.Guess = false, verify.Never
	assignment, err := m.load(sheet, options)
	if err != nil {
		return err
	}
	assignment.Partial, assignment.Encoding, assignment.Preambles, assignment.Strict = m.partial, m.encoding, options.Project.Preambles, m.strict
	class, err := m.mark(assignment, submissions)
	if err != nil {
		return err
	}
	for _, s := range class.Students {
		if s.Err != nil {
			m.complain(s.Err, misuse)
		}
	}
	inputs := append([]string{sheet, m.worksheet}, submissions...)
	return errors.Join(m.printMarks(assignment, class, sheet), writeFeedback(assignment, class, m.feedback, m.class, inputs))
}

func (m *marking) load(path string, options verify.Options) (*grade.Assignment, error) {
	if isFolder(path) {
		return grade.LoadSheets(path, options)
	}
	return grade.From(m.verify(path, options))
}

func (m *marking) mark(assignment *grade.Assignment, submissions []string) (*grade.Class, error) {
	if m.class == "" {
		if assignment.SeemsAClass(submissions) {
			m.warn("deriv: warning: this looks like a whole class, but each path is marked as one student; use --class PATH for a row for each\n")
		}
		return assignment.Class(submissions, func(done int) { m.progress(done, len(submissions)) }), nil
	}
	class, err := assignment.Download(m.class, m.layout.value, m.progress)
	if err == nil {
		m.warn(fmt.Sprintf("%s: read as %s (--layout %s), with %s\n", m.class, class.LayoutTitle, class.Layout, count(len(class.Students), "student")))
	}
	return class, err
}

// progress shows a count on a terminal, and clears it at the end.
func (a *app) progress(done, total int) {
	if !isTerminal(a.stderr) {
		return
	}
	if a.warn(fmt.Sprintf("\rmarked %d of %d", done, total)); done == total {
		a.warn("\r\x1b[K")
	}
}

func (m *marking) printMarks(assignment *grade.Assignment, class *grade.Class, sheet string) error {
	switch *m.format {
	case "json":
		m.warn(class.Doubts())
		return printJSON(m.app, class)
	case "gradescope":
		if len(class.Students) > 1 {
			return errors.New("this is a class, but " + oneForGradescope + ", or --layout one")
		}
		return printJSON(m.app, assignment.Gradescope(class.Students[0]))
	case "text":
		return m.printReport(class)
	}
	upload, err := m.spreadsheet(class, sheet)
	if err != nil {
		return err
	}
	if m.bom {
		m.print("\ufeff")
	}
	m.print(upload.Text)
	for _, warning := range upload.Warnings {
		m.warn("deriv: warning: " + warning + "\n")
	}
	m.warn(doubts(class))
	return nil
}

func (m *marking) spreadsheet(class *grade.Class, sheet string) (upload grade.Upload, err error) {
	book := m.book
	book.Column = cmp.Or(book.Column, strings.TrimSuffix(filepath.Base(sheet), filepath.Ext(sheet)))
	switch *m.format {
	case "csv":
		upload.Text, err = class.Table().Draw(render.Options{Format: render.CSV})
		return upload, err
	case "moodle":
		worksheet, err := grammar.ReadFile(m.worksheet, "")
		if err != nil {
			return upload, err
		}
		return class.Moodle(worksheet, book)
	case "canvas":
		upload, err = class.Canvas(book)
	default:
		upload, err = class.Blackboard(book)
	}
	if m.book.Column == "" {
		upload.Warnings = append(upload.Warnings, "the column is headed "+book.Column+"; if the gradebook calls the assignment something else, give that with --column")
	}
	return upload, err
}

// doubts returns the list of those who need a look, after the first problem of each submission that was named by itself.
func doubts(class *grade.Class) (text string) {
	if class.Layout != "" {
		return class.Doubts()
	}
	for _, s := range class.Students {
		if len(s.Problems) > 0 && s.Err == nil {
			text += derivation.Excerpt(s.Problems[0].Error()) + "\n"
		}
	}
	return text + class.Doubts()
}

func (m *marking) printReport(class *grade.Class) error {
	marks, err := class.Table().Draw(render.Options{})
	if m.print(marks + doubts(class)); err != nil || len(class.Mistakes) == 0 {
		return err
	}
	mistakes, err := class.MistakeTable(mistakesShown).Draw(render.Options{})
	m.print("\nMost common mistakes:\n" + mistakes)
	return err
}
