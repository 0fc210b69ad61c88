package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/parallel"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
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
	a.strictFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		options, err := a.options()
		if err != nil {
			return err
		}
		if options.Against = *against; cmd.Flags().Changed("against") && strings.TrimSpace(*against) == "" {
			return errors.New("--against needs a judgment")
		}
		return a.check(args, options, *format == "json")
	}
	return cmd
}

// An outcome is a report without its trees, and whether the file is a document.
type outcome struct {
	*verify.Report
	document bool
}

// outcomes checks files and folders, and gives the reports in order. In a folder each tree is in one.
func (a *app) outcomes(args []string, options verify.Options, yield func(outcome)) error {
	var paths []string
	counts, folders := make([]int, len(args)), make([]bool, len(args))
	for i, arg := range args {
		found, err := []string{arg}, error(nil)
		if folders[i] = isFolder(arg); folders[i] {
			found, err = verify.Candidates(arg)
		}
		if err != nil || len(found) == 0 {
			return cmp.Or(err, noFiles(arg))
		}
		paths, counts[i] = append(paths, found...), len(found)
	}
	pending := a.verifyAll(paths, options)
	for i, arg := range args {
		var reports []*verify.Report
		documents := map[string]bool{}
		for _, next := range pending[:counts[i]] {
			o := <-next
			reports, documents[o.Path] = append(reports, o.Report), o.document
		}
		if pending = pending[counts[i]:]; folders[i] {
			reports = verify.Distinct(reports)
		}
		if len(reports) == 0 {
			return noFiles(arg)
		}
		for _, report := range reports {
			yield(outcome{report, documents[report.Path]})
		}
	}
	return nil
}

func (a *app) check(args []string, options verify.Options, asJSON bool) error {
	var reports []*verify.Report
	tally, told := map[verify.Verdict]int{}, map[string]bool{}
	err := a.outcomes(args, options, func(report outcome) {
		if tally[report.Verdict]++; report.Verdict != verify.Valid {
			a.status = max(a.status, negative)
		}
		if report.Err != nil && !told[report.Err.Error()] {
			told[report.Err.Error()] = true
			a.complain(report.Err, misuse)
		}
		if reports = append(reports, report.Report); !asJSON && report.Err == nil {
			a.printReport(report)
		}
	})
	if err != nil {
		return err
	}
	if asJSON {
		return printJSON(a, struct {
			Files []*verify.Report `json:"files"`
		}{reports})
	}
	if len(reports) > 1 {
		a.print(fmt.Sprintf("%d files: %d valid, %d incomplete, %d invalid\n", len(reports), tally[verify.Valid], tally[verify.Incomplete], tally[verify.Invalid]))
	}
	return nil
}

// verifyAll checks files on all cores, and returns a channel for each one's report.
func (a *app) verifyAll(paths []string, options verify.Options) []chan outcome {
	reports := make([]chan outcome, len(paths))
	for i := range reports {
		reports[i] = make(chan outcome, 1)
	}
	check := func(i int) {
		report := a.verify(paths[i], options)
		reports[i] <- outcome{report.Summary(), report.Document != nil && report.Document.Markup != grammar.Plain}
	}
	if len(paths) == 1 {
		check(0)
	} else {
		go parallel.Each(len(paths), check)
	}
	return reports
}

var verdictColours = map[verify.Verdict]printer.Colour{verify.Valid: printer.Green, verify.Incomplete: printer.Amber, verify.Invalid: printer.Red}

func (a *app) printReport(r outcome) {
	errorCount, open, steps := 0, 0, 0
	for _, d := range derivation.Merge(r.Diagnostics) {
		a.print(a.colour.Diagnostic(d))
		if d.Severity == derivation.Error {
			errorCount++
		} else if d.Code == "open-step" {
			open++
		}
	}
	if len(r.Derivations) == 0 && r.Figures == 0 {
		return
	}
	for _, d := range r.Derivations {
		if steps += d.Steps; r.document {
			place := strings.Map(derivation.Visible, d.Path) + ":" + strconv.Itoa(d.Line)
			a.print(place + ": " + a.colour.Paint(verdictColours[d.Verdict], string(d.Verdict)) + ": " + derivation.Excerpt(d.Conclusion) + "\n")
		}
	}
	facts := []string{count(len(r.Derivations), "derivation"), count(steps, "step")}
	if errorCount > 0 {
		facts = append(facts, count(errorCount, "error"))
	}
	if open > 0 {
		facts = append(facts, strconv.Itoa(open)+" open")
	}
	if r.Figures > 0 {
		facts = append(facts, count(r.Figures, "rule figure")+" not checked")
	}
	a.print(strings.Map(derivation.Visible, r.Path) + ": " + a.colour.Paint(verdictColours[r.Verdict], string(r.Verdict)) + " (" + strings.Join(facts, ", ") + ")\n")
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
