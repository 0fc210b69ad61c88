package cli

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/soundness"
)

func (a *app) testCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "test --system SYSTEM",
		Short: "Look for a counterexample to a rule file's preservation and progress",
		Example: `  deriv test --system course.rules
  deriv test --system slc --strategy full --property progress --seconds 30`,
		Args: arguments(0, 0),
	}
	var options soundness.Options
	format := formatFlag(cmd, "text", "json")
	seconds := cmd.Flags().Float64("seconds", 5, "look for `N` seconds")
	property := &choice{"", []string{
		string(derivation.Preservation), string(derivation.Progress), string(derivation.Determinism), string(derivation.Uniqueness), string(derivation.Consistency),
	}}
	cmd.Flags().Uint64Var(&options.Seed, "seed", 1, "the `N` that the random terms come from")
	cmd.Flags().IntVar(&options.Terms, "terms", 0, "stop after `N` terms, which gives the same report on any machine")
	cmd.Flags().StringVar(&options.Strategy, "strategy", "", "keep to the strategy `NAME`")
	cmd.Flags().Var(property, "property", "test only this, whatever the rule file says: "+strings.Join(property.allowed, ", "))
	cmd.RunE = func(*cobra.Command, []string) error {
		system, err := a.needSystem()
		if err != nil {
			return err
		}
		if !(*seconds > 0 && *seconds < 1e9) || options.Terms < 0 {
			return errors.New("--seconds and --terms take a positive number")
		}
		if options.Property = derivation.Property(property.value); options.Terms == 0 || cmd.Flags().Changed("seconds") {
			options.Time = time.Duration(*seconds * float64(time.Second))
		}
		report, err := soundness.Test(system, options)
		if err != nil {
			return err
		}
		if report.Counterexample != nil {
			a.status = negative
		}
		if *format == "json" {
			return printJSON(a, report)
		}
		a.print(testReport(report))
		return nil
	}
	return cmd
}

func testReport(r *soundness.Report) string {
	if c := r.Counterexample; c != nil {
		return fmt.Sprintf("%s: a counterexample to %s, after %s\n\n%s", r.System, checkOf(c), count(r.Terms, "term"), counterexample(c))
	}
	text := fmt.Sprintf("%s: no counterexample was found in %s (seed %d)\n", r.System, count(r.Terms, "term"), r.Seed)
	list := func(heading string, items []string, otherwise string) {
		if items == nil {
			return
		}
		if len(items) > 0 {
			otherwise = strings.Join(items, ", ")
		}
		text += "  " + heading + ": " + otherwise + "\n"
	}
	list("looked at", r.Checks, "nothing but which reductions apply, since no judgment gives a term a type")
	list("rules never reached", r.UnreachedRules, "none")
	list("reductions never reached", r.UnreachedReductions, "none")
	if r.Undecided > 0 {
		text += fmt.Sprintf("  undecided: %s, where the search could not tell whether a term has its type or takes a step\n", count(r.Undecided, "step"))
	}
	return text
}

func checkOf(c *soundness.Counterexample) string {
	if c.Strategy == "" {
		return string(c.Property)
	}
	return string(c.Property) + " under " + c.Strategy
}

func counterexample(c *soundness.Counterexample) string {
	text := ""
	if c.Derivation != "" {
		text = c.Derivation + "\n\n"
	}
	text += "  " + c.Term + "\n"
	for _, s := range c.Steps {
		text += "⇝ " + s.Term + "   by " + s.Rule + "\n"
	}
	return text + "\n" + c.Message + "\n"
}
