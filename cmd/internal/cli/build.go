package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/infer"
	"github.com/deriv/deriv/proofs/prove"
)

// argument returns the text of an argument or, for -, of standard input.
func (a *app) argument(name, text string) (*derivation.Source, error) {
	if text == "-" {
		return a.source(text)
	}
	return grammar.Decode("<"+name+">", strings.NewReader(text), "utf-8")
}

// systemLine returns what a file's system line says for --system.
func (a *app) systemLine(system *derivation.System) string {
	if strings.HasSuffix(a.system, ".rules") || strings.ContainsAny(a.system, `/\`) {
		return `"` + a.system + `"`
	}
	return system.Name
}

// An effort is the value of --effort.
type effort int

func (e *effort) String() string { return strconv.Itoa(int(*e)) }
func (*effort) Type() string     { return "int" }

func (e *effort) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("it must be a whole number, 1 or more")
	}
	*e = effort(n)
	return nil
}

func effortFlag(cmd *cobra.Command, value *int) {
	*value = 1
	cmd.Flags().Var((*effort)(value), "effort", "let the search do `N` times the usual work before it gives up")
}

// maker completes a command that builds a derivation from its argument.
func (a *app) maker(cmd *cobra.Command, noun string, find func(system *derivation.System, source *derivation.Source, effort int) (*derivation.Proof, error)) *cobra.Command {
	style := styleFlags(cmd)
	var times int
	effortFlag(cmd, &times)
	cmd.Args = arguments(1, 1)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		system, err := a.needSystem()
		if err != nil {
			return err
		}
		source, err := a.argument(noun, args[0])
		if err != nil {
			return a.failed(err)
		}
		p, err := find(system, source, times)
		if counter, ok := errors.AsType[*prove.Countermodel](err); ok {
			a.status = negative
			a.print(counter.Error() + "\n")
			return nil
		} else if errors.Is(err, infer.ErrBudget) {
			err = fmt.Errorf("%w; --effort N multiplies the budget by N", err)
		} else if err == nil {
			a.print(style.Proofs(a.systemLine(system), p))
		}
		return a.failed(err)
	}
	return cmd
}

func (a *app) inferCommand() *cobra.Command {
	return a.maker(&cobra.Command{
		Use:   "infer --system SYSTEM JUDGMENT",
		Short: "Derive a judgment, solving for each ? in it",
		Example: `  deriv infer --system lambda-mu '|- \x. \y. x y : ?'
  deriv infer --system PolyTypingML4 '|- let id = fun x -> x in id id : ?'`,
	}, "judgment", func(system *derivation.System, source *derivation.Source, effort int) (*derivation.Proof, error) {
		return infer.Options{Effort: effort}.Text(system, source)
	})
}

func (a *app) proveCommand() *cobra.Command {
	return a.maker(&cobra.Command{
		Use:   "prove --system SYSTEM FORMULA",
		Short: "Prove a classical tautology, or show that it is none",
		Long:  "Prove a classical tautology, or show that it is none.\n\nThe system is " + derivation.Alternatives(prove.Systems()) + ".",
		Example: `  deriv prove --system nk 'A ∨ ¬A'
  deriv prove --system lmmt '((A -> B) -> A) -> A'`,
	}, "formula", func(system *derivation.System, source *derivation.Source, effort int) (*derivation.Proof, error) {
		return prove.Options{Effort: effort}.Text(system, source)
	})
}

// sound tells of a report's errors, and reports whether there were none.
func (a *app) sound(report *verify.Report) bool {
	for _, d := range derivation.Merge(report.Diagnostics) {
		if d.Severity == derivation.Error {
			a.complain(d, negative)
		}
	}
	return report.Verdict != verify.Invalid
}
