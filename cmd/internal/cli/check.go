package cli

import (
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Check each step of the derivations in files, folders or standard input (-)",
		Example: `  deriv check peirce.deriv
  deriv check --system PolyTypingML4 --format json homework/
  deriv check --against '|- A \/ ~A' answer.deriv`,
		Args: arguments(1, -1),
	}
	format := formatFlag(cmd, "text", "json")
	against := cmd.Flags().String("against", "", "a `JUDGMENT` that some derivation of each file must conclude; ? matches anything")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		options, err := a.options()
		if err != nil {
			return err
		}
		if options.Against = *against; cmd.Flags().Changed("against") && strings.TrimSpace(*against) == "" {
			return errors.New("--against needs a judgment")
		}
		paths, err := expand(args)
		if err != nil {
			return err
		}
		return a.check(paths, options, *format == "json")
	}
	return cmd
}

func (a *app) check(paths []string, options verify.Options, asJSON bool) error {
	var reports []*verify.Report
	tally, told := map[verify.Verdict]int{}, map[string]bool{}
	for _, next := range a.verifyAll(paths, options) {
		report := <-next
		if tally[report.Verdict]++; report.Verdict != verify.Valid {
			a.status = max(a.status, negative)
		}
		if report.Err != nil && !told[report.Err.Error()] {
			told[report.Err.Error()] = true
			a.complain(report.Err, misuse)
		}
		if asJSON {
			reports = append(reports, report)
		} else if report.Err == nil {
			a.printReport(report)
		}
	}
	if asJSON {
		return printJSON(a, struct {
			Files []*verify.Report `json:"files"`
		}{reports})
	}
	if len(paths) > 1 {
		a.print(fmt.Sprintf("%d files: %d valid, %d incomplete, %d invalid\n", len(paths), tally[verify.Valid], tally[verify.Incomplete], tally[verify.Invalid]))
	}
	return nil
}

// verifyAll checks files on all cores, and returns a channel for each one's report.
func (a *app) verifyAll(paths []string, options verify.Options) []chan *verify.Report {
	reports := make([]chan *verify.Report, len(paths))
	for i := range reports {
		reports[i] = make(chan *verify.Report, 1)
	}
	var next atomic.Int64
	for range min(runtime.GOMAXPROCS(0), len(paths)) {
		go func() {
			for i := next.Add(1) - 1; i < int64(len(paths)); i = next.Add(1) - 1 {
				reports[i] <- a.verify(paths[i], options).Summary()
			}
		}()
	}
	return reports
}

var verdictColours = map[verify.Verdict]printer.Colour{verify.Valid: printer.Green, verify.Incomplete: printer.Amber, verify.Invalid: printer.Red}

func (a *app) printReport(r *verify.Report) {
	errorCount, open, steps := 0, 0, 0
	for _, d := range r.Diagnostics {
		a.print(a.colour.Diagnostic(d))
		if d.Severity == derivation.Error {
			errorCount++
		} else if d.Code == "open-step" {
			open++
		}
	}
	if len(r.Derivations) == 0 {
		return
	}
	for _, d := range r.Derivations {
		steps += d.Steps
	}
	facts := []string{count(len(r.Derivations), "derivation"), count(steps, "step")}
	if errorCount > 0 {
		facts = append(facts, count(errorCount, "error"))
	}
	if open > 0 {
		facts = append(facts, strconv.Itoa(open)+" open")
	}
	a.print(strings.Map(derivation.Visible, r.Path) + ": " + a.colour.Paint(verdictColours[r.Verdict], string(r.Verdict)) + " (" + strings.Join(facts, ", ") + ")\n")
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
