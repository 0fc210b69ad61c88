package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
	"github.com/deriv/deriv/proofs/infer"
)

type fillFlags struct {
	infer.FillOptions
	hint, write bool
	rule        string
	way         int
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
	var f fillFlags
	effortFlag(cmd, &f.Effort)
	cmd.Flags().BoolVar(&f.hint, "hint", false, "give only the next rule for each open step, and its premises")
	cmd.Flags().BoolVarP(&f.write, "write", "w", false, "replace the file")
	cmd.Flags().IntVar(&f.Line, "line", 0, "keep to the step on line `N`")
	cmd.Flags().StringVar(&f.rule, "rule", "", "give the step on that line the rule `NAME` and its premises, and go no further")
	cmd.Flags().IntVar(&f.way, "way", 0, "take the `N`th of the ways in which the rule applies")
	cmd.MarkFlagsMutuallyExclusive("hint", "write")
	cmd.MarkFlagsMutuallyExclusive("hint", "rule")
	cmd.RunE = func(_ *cobra.Command, args []string) error { return a.fill(args[0], f) }
	return cmd
}

func (a *app) fill(path string, f fillFlags) error {
	reading, err := a.options()
	if err != nil {
		return err
	}
	report := a.verify(path, reading)
	switch {
	case !a.readable(report):
		return nil
	case f.write && path == "-":
		return errors.New("-w cannot replace standard input")
	case f.rule != "" && f.Line == 0, f.rule == "" && f.way != 0:
		return errors.New("--rule needs --line N to say which step, and --way needs --rule")
	case !f.hint && report.Document.Markup != grammar.Plain:
		return errors.New(path + " is a document; use --hint, or fill what deriv fmt prints for it")
	case f.rule == "":
		return a.fillBySearch(path, report, reading, f)
	}
	text, err := a.applyRule(report.Document.Source.Written(), reading, f.Line, f.rule, f.way)
	if text == "" || !f.write {
		a.print(text)
		return err
	}
	return replace(path, text)
}

func (a *app) fillBySearch(path string, report *verify.Report, reading verify.Options, f fillFlags) error {
	filling := infer.Fill(report.Document, f.FillOptions)
	changed := filling.Text != report.Document.Source.Written().Text
	a.sound(report)
	for _, d := range filling.Failures {
		a.complain(d, negative)
	}
	if f.Line != 0 && len(filling.Hints)+len(filling.Failures) == 0 && !changed {
		return fmt.Errorf("nothing is open on line %d of %s", f.Line, path)
	}
	if f.hint {
		for _, d := range filling.Hints {
			a.print(a.colour.Diagnostic(d))
		}
		return nil
	}
	// A choice for one proof may not suit a later one that cites it.
	spoilt := report.Verdict != verify.Invalid && !a.sound(verify.Source(&derivation.Source{Path: report.Path, Text: filling.Text}, reading))
	switch {
	case !f.write:
		a.print(filling.Text)
	case spoilt:
		a.complain(errors.New(path+" is left as it was, since those errors would be in it once filled"), negative)
	case changed:
		return replace(path, filling.Text)
	}
	return nil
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
