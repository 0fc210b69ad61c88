package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/normalize"
)

func (a *app) normalizeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "normalize --strategy STRATEGY --type TYPE TERM",
		Short: "Partially evaluate a term, directed by its type",
		Long: `Partially evaluate a term, directed by its type.

The term is closed, and in the notation of shift-reset. For cbn and cbv it has no
shift or reset, and its type is simple. For shift-reset the type has answer types.`,
		Example: `  deriv normalize --strategy cbv --type '(a -> a) -> a -> a' '\f. \x. f (f x)'
  deriv normalize --strategy shift-reset --type 'a/a -> a/a' '\x. shift k. k (k x)'`,
		Args: arguments(1, 1),
	}
	style := styleFlags(cmd)
	strategy := &choice{allowed: []string{string(normalize.CallByName), string(normalize.CallByValue), string(normalize.ShiftReset)}}
	cmd.Flags().Var(strategy, "strategy", "the `STRATEGY`: "+strings.Join(strategy.allowed, ", "))
	typ := cmd.Flags().String("type", "", "the term's `TYPE`")
	derive := cmd.Flags().Bool("derivation", false, "print a file with the typing derivation of the result")
	// The flags exist.
	_ = cmd.RegisterFlagCompletionFunc("strategy", cobra.FixedCompletions(strategy.allowed, cobra.ShellCompDirectiveNoFileComp))
	_ = cmd.MarkFlagRequired("strategy")
	_ = cmd.MarkFlagRequired("type")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if a.system != "" && a.system != "shift-reset" {
			return errors.New("normalize takes only terms of shift-reset; leave out --system")
		}
		return a.failed(a.normalize(normalize.Strategy(strategy.value), args[0], *typ, *derive, *style))
	}
	return cmd
}

func (a *app) normalize(strategy normalize.Strategy, term, typ string, derive bool, style printer.Style) error {
	termSource, err := a.argument("term", term)
	if err != nil {
		return err
	}
	typeSource, err := grammar.Decode("<type>", strings.NewReader(typ), "utf-8")
	if err != nil {
		return err
	}
	residual, err := normalize.Text(strategy, termSource, typeSource)
	if err != nil {
		return err
	}
	if style.System = residual.System; !derive {
		a.print(style.Term(residual.Term) + "\n")
		return nil
	}
	p, err := residual.Derivation()
	if err == nil {
		a.print(style.Proofs(residual.System.Name, p))
	}
	return err
}
