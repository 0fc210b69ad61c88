package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/derivation/render"
	"github.com/deriv/deriv/proofs/reduce"
)

func strategyNamed(system *derivation.System, name string) (*derivation.Strategy, error) {
	var names []string
	for _, s := range system.Strategies {
		if names = append(names, s.Name); s.Name == name || name == "" {
			return s, nil
		}
	}
	if len(names) == 0 {
		return nil, errors.New(system.Name + " has no reduction rules")
	}
	return nil, fmt.Errorf("%s has no strategy %s; it has %s", system.Name, derivation.Excerpt(name), derivation.Alternatives(names))
}

type stepJSON struct {
	Rule string `json:"rule"`
	Term string `json:"term"`
}

type runJSON struct {
	Steps  []stepJSON `json:"steps"`
	Result string     `json:"result"`
	// Normal is false if a limit stopped the run.
	Normal bool `json:"normal"`
}

type normalFormsJSON struct {
	NormalForms []runJSON `json:"normal_forms"`
	Complete    bool      `json:"complete"`
}

func runAsJSON(run *reduce.Sequence, style printer.Style, normal bool) runJSON {
	j := runJSON{[]stepJSON{}, style.Term(run.Result()), normal}
	for _, s := range run.Steps {
		j.Steps = append(j.Steps, stepJSON{style.RuleName(s.Rule), style.Term(s.Term)})
	}
	return j
}

func (a *app) reduceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reduce --system SYSTEM TERM",
		Short: "Reduce a term, step by step",
		Example: `  deriv reduce --system lambda-mu --strategy cbn '(\x. x) ((\y. y) z)'
  deriv reduce --system lmmt --all '<mu a. <x | b> | mu~ y. <z | b>>'`,
		Args: arguments(1, 1),
	}
	d, style := drawingFlags(cmd, "text", "json", "latex", "deriv"), styleFlags(cmd)
	name := cmd.Flags().String("strategy", "", "the strategy's `NAME`; the system's first by default")
	all := cmd.Flags().Bool("all", false, "show a shortest way to each normal form that can be reached")
	limit := cmd.Flags().Uint32("limit", 1000, "stop after `N` steps, or with --all after N terms, which is then 20000 unless given")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		system, err := a.needSystem()
		if err != nil {
			return err
		}
		strategy, err := strategyNamed(system, *name)
		if err != nil {
			return err
		}
		t, err := a.term(system, args[0])
		if err != nil {
			return a.failed(err)
		}
		runs := make([]*reduce.Sequence, 1)
		var stopped error
		if *all && !cmd.Flags().Changed("limit") {
			*limit = 20000
		}
		if *all {
			runs, stopped = reduce.NormalForms(strategy, t, int(*limit))
		} else {
			runs[0], stopped = reduce.Run(strategy, t, int(*limit))
		}
		style.System = system
		switch {
		case *d.format != "json":
			err = a.printRuns(runs, *style, d)
		case *all:
			j := normalFormsJSON{[]runJSON{}, stopped == nil}
			for _, run := range runs {
				j.NormalForms = append(j.NormalForms, runAsJSON(run, *style, true))
			}
			err = printJSON(a, j)
		default:
			err = printJSON(a, runAsJSON(runs[0], *style, stopped == nil))
		}
		if len(runs) == 0 && stopped == nil {
			stopped = errors.New("the term has no normal form")
		}
		return a.failed(cmp.Or(err, stopped))
	}
	return cmd
}

// term reads an argument as a term.
func (a *app) term(system *derivation.System, text string) (*derivation.Term, error) {
	source, err := a.argument("term", text)
	if err != nil {
		return nil, err
	}
	return reduce.Parse(system, source)
}

func (a *app) printRuns(runs []*reduce.Sequence, style printer.Style, d *drawing) error {
	var proofs []*derivation.Proof
	for _, run := range runs {
		p, err := run.Derivation(style.System)
		if err != nil {
			return err
		}
		proofs = append(proofs, p)
	}
	if *d.format == "deriv" {
		a.print(style.Proofs(a.systemLine(style.System), proofs...))
		return nil
	}
	text, err := render.Reductions(proofs, style, d.options())
	a.print(text)
	return err
}
