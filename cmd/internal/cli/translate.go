package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/prove"
	"github.com/deriv/deriv/proofs/translate"
)

// valid reads a file. It is nil, and the check's messages have been given, unless its proofs are all valid.
func (a *app) valid(path string) (*grammar.Document, error) {
	options, err := a.options()
	if err != nil {
		return nil, err
	}
	report := a.verify(path, options)
	if report.Verdict == verify.Valid || report.Err != nil {
		return report.Document, report.Err
	}
	for _, d := range report.Diagnostics {
		a.complain(d, negative)
	}
	return nil, nil
}

// styleFlags adds the flags that say how a derivation that was built is spelt.
func styleFlags(cmd *cobra.Command) *printer.Style {
	style := &printer.Style{}
	cmd.Flags().BoolVar(&style.ASCII, "ascii", false, "use the ASCII spellings")
	cmd.Flags().BoolVar(&style.Abbreviate, "abbreviate", false, "use the system's abbreviations, such as fst")
	return style
}

// failed sorts the error of a maker of derivations: asking for what does not exist is a wrong call.
func (a *app) failed(err error) error {
	if err == nil || errors.Is(err, translate.ErrUnsupported) || errors.Is(err, translate.ErrFaultyReading) || errors.Is(err, prove.ErrUnsupported) {
		return err
	}
	a.complain(err, negative)
	return nil
}

func (a *app) translateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "translate --to SYSTEM (FILE | --term TERM)",
		Short: "Print a file's derivations in another system",
		Example: `  deriv translate --to nk peirce.deriv
  deriv translate --to nk --primitive subtraction.deriv
  deriv translate --to slc-bot --abbreviate excluded-middle.deriv
  deriv translate --system lambda-mu --to lmmt --term '(\x. x) y'`,
		Args: arguments(1, 1),
	}
	var options translate.Options
	to, style := cmd.Flags().String("to", "", "the bundled `SYSTEM` to translate to"), styleFlags(cmd)
	_ = cmd.MarkFlagRequired("to") // the flag exists
	cmd.Flags().BoolVar(&options.Primitive, "primitive", false, "give one tree of NK's primitive rules")
	cmd.Flags().StringVar(&options.Variant, "variant", "", "the `NAME` of another translation between the two systems")
	bare := cmd.Flags().Bool("term", false, "take the argument for a term of --system, and print a term")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		target, err := systems.Bundled(*to)
		if err != nil {
			return err
		}
		if *bare {
			style.System = target
			return a.translateTerm(args[0], *style, options)
		}
		doc, err := a.valid(args[0])
		if doc == nil || err != nil {
			return err
		}
		proofs, err := translate.Proofs(doc.Proofs(), target.Name, options)
		if err != nil {
			return a.failed(err)
		}
		return a.printBuilt(*style, func(s printer.Style) string { return s.Proofs(target.Name, proofs...) })
	}
	return cmd
}

func (a *app) translateTerm(text string, style printer.Style, options translate.Options) error {
	from, err := a.needSystem()
	if err != nil {
		return err
	}
	t, err := a.term(from, text)
	if err == nil {
		t, err = translate.Term(from, t, style.System.Name, options)
	}
	if err != nil {
		return a.failed(err)
	}
	return a.printBuilt(style, func(s printer.Style) string { return s.Term(t) + "\n" })
}

// The work of printing what was built, which is a few units for each byte.
const mostPrinted = 500_000_000

func (a *app) printBuilt(style printer.Style, write func(printer.Style) string) error {
	style.Work = derivation.NewMeter()
	if !style.Work.Within(mostPrinted, func() { a.print(write(style)) }) {
		return a.failed(errors.New("limit passed: the result would be too long to print"))
	}
	return nil
}
