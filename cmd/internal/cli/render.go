package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/cmd/internal/gentzen"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/render"
)

var treeFormats = []string{"text", "latex", "bussproofs", "ebproof", "mathpartir", "html"}

// drawing holds the flags of a command that draws.
type drawing struct {
	format            *string
	standalone, ascii bool
}

// drawingFlags adds the flags for some formats, of which latex must be one.
func drawingFlags(cmd *cobra.Command, formats ...string) *drawing {
	d := &drawing{format: formatFlag(cmd, formats...)}
	cmd.Flags().BoolVar(&d.standalone, "standalone", false, "make a whole document, in LaTeX unless --format says otherwise")
	cmd.PreRun = func(cmd *cobra.Command, _ []string) {
		if d.standalone && !cmd.Flags().Changed("format") {
			*d.format = string(render.LaTeX)
		}
	}
	return d
}

func (d *drawing) options() render.Options {
	return render.Options{Format: render.Format(*d.format), Standalone: d.standalone, ASCII: d.ascii}
}

// A width is a flag: a number of columns or points, or a length with its unit.
type width float64

func (w *width) String() string { return strconv.FormatFloat(float64(*w), 'f', -1, 64) }
func (w *width) Type() string   { return "width" }

func (w *width) Set(value string) error {
	scale := 1.0
	for unit, points := range map[string]float64{"pt": 1, "mm": 2.845, "cm": 28.45, "in": 72.27} {
		if number, ok := strings.CutSuffix(value, unit); ok {
			value, scale = number, points
			break
		}
	}
	n, err := strconv.ParseFloat(value, 64)
	if *w = width(n * scale); err != nil || !(*w >= 20 && *w <= 1e5) {
		return errors.New("it must be a number from 20 to 100000, or a length such as 12cm")
	}
	return nil
}

// columns returns the width of the terminal that results go to, or 0.
func (a *app) columns() int {
	if f, ok := a.stdout.(*os.File); ok && isTerminal(f) {
		if n, _, err := term.GetSize(int(f.Fd())); err == nil {
			return n
		}
	}
	return 0
}

var marks = map[verify.Verdict]render.Mark{verify.Invalid: render.Faulty, verify.Incomplete: render.Open}

func (a *app) renderCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "render FILE",
		Short: "Draw a file's trees in the terminal, in LaTeX or in HTML",
		Example: `  deriv render peirce.deriv
  deriv render --format ebproof --width 12cm peirce.deriv
  deriv render --standalone peirce.deriv > peirce.tex
  deriv render --format mathjax peirce.deriv >> notes.md`,
		Args: arguments(1, 1),
	}
	d := drawingFlags(cmd, append(slices.Clip(treeFormats), "mathjax")...)
	var limit width
	cmd.Flags().Var(&limit, "width", "split trees to fit a `WIDTH`: columns of text; points, or a length such as 12cm, in LaTeX")
	cmd.Flags().BoolVar(&d.ascii, "ascii", false, "draw text in ASCII")
	style := &choice{string(render.Sequent), []string{string(render.Sequent), string(render.Gentzen)}}
	cmd.Flags().Var(style, "style", "sequent, or gentzen for no contexts and numbered discharge")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		options, err := a.options()
		if err != nil {
			return err
		}
		report := a.verify(args[0], options)
		if a.readable(report); report.Err != nil || len(report.Derivations) == 0 {
			return nil
		}
		o, doc, verdict := d.options(), report.Document, report.Step
		if o.Style = render.Style(style.value); o.Style == render.Sequent {
			var verdicts map[*derivation.Step]verify.Verdict
			doc, verdicts = report.AsWritten()
			verdict = func(s *derivation.Step) verify.Verdict { return verdicts[s] }
		} else {
			o.KeepsContexts = a.needContexts(report)
		}
		o.Width, o.Source, o.Colour = float64(limit), doc.Source, a.colour
		o.Marks = func(s *derivation.Step) render.Mark { return marks[verdict(s)] }
		if o.Format == render.Text && limit == 0 {
			o.Width = float64(a.columns())
		}
		text, err := render.File(&doc.File, o)
		return a.drawn(text, err)
	}
	return cmd
}

// needContexts finds the valid derivations that would not prove the same if they were drawn without contexts, and says so of each.
func (a *app) needContexts(report *verify.Report) func(*derivation.Proof) bool {
	needy := map[*derivation.Proof]bool{}
	for _, d := range report.Derivations {
		if needy[d.Proof] = gentzen.NeedsContexts(report, d); needy[d.Proof] {
			a.warn(fmt.Sprintf("%s:%d: note: this derivation keeps its contexts, since it would not read back as a proof of the same without them\n", d.Path, d.Line))
		}
	}
	return func(p *derivation.Proof) bool { return needy[p] }
}

// drawn prints a drawing. One that passes a limit is the file's fault, and not the call's.
func (a *app) drawn(text string, err error) error {
	if _, located := errors.AsType[*derivation.Diagnostic](err); located {
		a.complain(err, negative)
		return nil
	}
	a.print(text)
	return err
}
