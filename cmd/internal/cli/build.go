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

func (a *app) fillCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fill FILE",
		Short: "Complete a file's open steps and each ?",
		Example: `  deriv fill draft.deriv
  deriv fill --hint draft.deriv
  deriv fill --line 3 --rule T-Abs draft.deriv`,
		Args: arguments(1, 1),
	}
	var options infer.FillOptions
	effortFlag(cmd, &options.Effort)
	hint := cmd.Flags().Bool("hint", false, "give only the next rule for each open step, and its premises")
	write := cmd.Flags().BoolP("write", "w", false, "replace the file")
	cmd.Flags().IntVar(&options.Line, "line", 0, "keep to the step on line `N`")
	rule := cmd.Flags().String("rule", "", "give the step on that line the rule `NAME` and its premises, and go no further")
	way := cmd.Flags().Int("way", 0, "take the `N`th of the ways in which the rule applies")
	cmd.MarkFlagsMutuallyExclusive("hint", "write")
	cmd.MarkFlagsMutuallyExclusive("hint", "rule")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		reading, err := a.options()
		if err != nil {
			return err
		}
		report := a.verify(args[0], reading)
		switch {
		case !a.readable(report):
			return nil
		case *write && args[0] == "-":
			return errors.New("-w cannot replace standard input")
		case *rule != "" && options.Line == 0, *rule == "" && *way != 0:
			return errors.New("--rule needs --line N to say which step, and --way needs --rule")
		case !*hint && report.Document.Markup != grammar.Plain:
			return errors.New(args[0] + " is a document; use --hint, or fill what deriv fmt prints for it")
		}
		if *rule != "" {
			text, err := a.applyRule(report.Document.Source.Written(), reading, options.Line, *rule, *way)
			if text == "" || !*write {
				a.print(text)
				return err
			}
			return replace(args[0], text)
		}
		filling := infer.Fill(report.Document, options)
		a.sound(report)
		for _, d := range filling.Failures {
			a.complain(d, negative)
		}
		if options.Line != 0 && len(filling.Hints)+len(filling.Failures) == 0 && filling.Text == report.Document.Source.Written().Text {
			return fmt.Errorf("nothing is open on line %d of %s", options.Line, args[0])
		}
		// A choice for one proof may not suit a later one that cites it.
		if !*hint && report.Verdict != verify.Invalid && !a.sound(verify.Source(&derivation.Source{Path: report.Path, Text: filling.Text}, reading)) && *write {
			a.complain(errors.New(args[0]+" is left as it was, since those errors would be in it once filled"), negative)
			return nil
		}
		switch {
		case *hint:
			for _, d := range filling.Hints {
				a.print(a.colour.Diagnostic(d))
			}
		case !*write:
			a.print(filling.Text)
		case filling.Text != report.Document.Source.Written().Text:
			return replace(args[0], filling.Text)
		}
		return nil
	}
	return cmd
}

// applyRule returns the text with a rule at the open step on a line, or else tells why there is none. The way counts from 1, or is 0.
func (a *app) applyRule(source *derivation.Source, reading verify.Options, line int, rule string, way int) (string, error) {
	draft, err := infer.NewDraft(source, reading)
	if err != nil {
		return "", err
	}
	at, err := draft.OpenOn(line)
	if err != nil {
		return "", err
	}
	choice, err := draft.Choice(at, rule)
	if err != nil {
		return "", err
	}
	if choice.Why != "" {
		a.complain(source.Report(derivation.Error, "not-derivable", "this rule does not apply: "+choice.Why, derivation.Mark{Span: derivation.Span{Start: at, End: at}}), negative)
		return "", nil
	}
	if way == 0 && len(choice.Ways) > 1 {
		a.warn(fmt.Sprintf("%s:%d: note: %s applies in %d ways; this is the first, and --way N takes another\n", source.Path, line, choice.Rule, len(choice.Ways)))
		for i, w := range choice.Ways {
			a.warn(fmt.Sprintf("  %d: %s by %s { %s }\n", i+1, w.Conclusion, choice.Rule, strings.Join(w.Premises, "; ")))
		}
	}
	if way != 0 {
		way--
	}
	return draft.Apply(at, rule, way)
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
