package cli

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/cmd/internal/canonical"
	"github.com/deriv/deriv/grammar"
)

func (a *app) fmtCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fmt FILE...",
		Short: "Print a file in canonical form, with its comments",
		Example: `  deriv fmt peirce.deriv
  deriv fmt --ascii -w peirce.deriv`,
		Args: arguments(1, -1),
	}
	ascii := cmd.Flags().Bool("ascii", false, "use the ASCII spellings")
	write := cmd.Flags().BoolP("write", "w", false, "replace the file; one with a syntax error is left as it is")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		options, err := a.options()
		if err != nil {
			return err
		}
		if *write && slices.Contains(args, "-") {
			return errors.New("-w cannot replace standard input")
		}
		paths, err := expand(args)
		for _, path := range paths {
			report := a.verify(path, options)
			if !a.readable(report) {
				continue
			}
			text, fault := canonical.Text(report, *ascii)
			if fault != nil {
				a.complain(fault, negative)
				continue
			}
			switch doc := report.Document; {
			case !*write:
				a.print(text)
			case doc.Markup != grammar.Plain:
				a.complain(errors.New(path+" is a document, and -w would lose all of it but the derivations"), misuse)
			case text != doc.Source.Written().Text:
				if err := replace(path, text); err != nil {
					a.complain(err, misuse)
				}
			}
		}
		return err
	}
	return cmd
}
