package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/checker/grade"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/exercise"
)

// A setting is where generated sheets and their solutions go: files, or folders if there is a roster.
type setting struct{ roster, output, solutions string }

func (a *app) generateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate --system SYSTEM",
		Short: "Make an assignment of fresh exercises from a system's rules",
		Example: `  deriv generate --system stlc --count 5 --steps 7 --seed 1 --solutions answers.deriv
  deriv generate --system nd --using ∨E --roster roster.csv -o sheets --solutions solutions`,
		Args: arguments(0, 0),
	}
	var options exercise.Options
	var to setting
	ask := &choice{string(exercise.AskDerivation), []string{string(exercise.AskType), string(exercise.AskTerm), string(exercise.AskDerivation)}}
	cmd.Flags().IntVar(&options.Count, "count", 5, "make `N` exercises")
	cmd.Flags().IntVar(&options.Steps, "steps", 7, "each takes about `N` steps")
	cmd.Flags().Uint64Var(&options.Seed, "seed", 1, "the `N` that the random choices come from")
	cmd.Flags().StringSliceVar(&options.Using, "using", nil, "every solution has these `RULES`")
	cmd.Flags().Var(ask, "ask", "what the student supplies: type (or the result of an evaluation), term, or derivation alone")
	cmd.Flags().StringVar(&to.solutions, "solutions", "", "write model answers to `FILE`, which is a folder with --roster")
	cmd.Flags().StringVar(&to.roster, "roster", "", "make a sheet for each student in `FILE`")
	cmd.Flags().StringVarP(&to.output, "output", "o", "", "write the assignment to `FILE`, which is a folder with --roster (there, sheets by default)")
	cmd.RunE = func(*cobra.Command, []string) error {
		system, err := a.needSystem()
		if err != nil {
			return err
		}
		options.Ask = exercise.Ask(ask.value)
		if to.roster != "" {
			return a.generateForClass(system, options, to)
		}
		sheets, err := exercise.Generate(system, options)
		if err != nil {
			return err
		}
		if err := writeNew(a.sheetFiles(sheets[0], "", to.output, to.solutions)); err != nil {
			return err
		}
		if to.output == "" {
			a.print(sheets[0].Assignment(a.systemLine(system)))
		}
		return nil
	}
	return cmd
}

func (a *app) generateForClass(system *derivation.System, options exercise.Options, to setting) error {
	source, err := a.source(to.roster)
	if err != nil {
		return err
	}
	members, err := grade.ReadRoster(source)
	if err != nil {
		return err
	}
	options.Sheets = len(members)
	sheets, err := exercise.Generate(system, options)
	if err != nil {
		return err
	}
	folder := cmp.Or(to.output, "sheets")
	var files []newFile
	distinct := map[*derivation.Term]bool{}
	for i, m := range members {
		solutions := ""
		if to.solutions != "" {
			solutions = filepath.Join(to.solutions, m.File())
		}
		files = append(files, a.sheetFiles(sheets[i], m.Heading()+"\n", filepath.Join(folder, m.File()), solutions)...)
		for _, e := range sheets[i].Exercises {
			distinct[e.Goal] = true
		}
	}
	if err := writeNew(files); err != nil {
		return err
	}
	a.print(fmt.Sprintf("%s: %s, each with %s of %s; %d different exercises in all\n",
		folder, count(len(sheets), "sheet"), count(options.Count, "exercise"), count(sheets[0].Exercises[0].Solution.Count(), "step"), len(distinct)))
	return nil
}

type newFile struct{ path, text string }

// sheetFiles returns a sheet's assignment and its solutions, for each of the paths that is not empty.
func (a *app) sheetFiles(sheet exercise.Sheet, heading, assignment, solutions string) (files []newFile) {
	if assignment != "" {
		files = append(files, newFile{assignment, heading + sheet.Assignment(a.systemLineIn(sheet.System, assignment))})
	}
	if solutions != "" {
		files = append(files, newFile{solutions, heading + sheet.Solutions(a.systemLineIn(sheet.System, solutions))})
	}
	return files
}

// systemLineIn returns the system as a file at a path must name it, since a rule file is found from there.
func (a *app) systemLineIn(system *derivation.System, path string) string {
	line := a.systemLine(system)
	if line == system.Name {
		return line
	}
	from, fromErr := filepath.Abs(filepath.Dir(path))
	rules, rulesErr := filepath.Abs(a.system)
	relative, err := filepath.Rel(from, rules)
	if errors.Join(fromErr, rulesErr, err) != nil {
		relative = rules
	}
	return `"` + filepath.ToSlash(relative) + `"`
}

// writeNew writes files, or none if one would replace other text: marks may rest on a sheet that has been handed out.
func writeNew(files []newFile) error {
	taken := map[string]bool{}
	for _, f := range files {
		path, err := filepath.Abs(f.path)
		if err != nil {
			return err
		}
		if taken[path] {
			return fmt.Errorf("%s would be both a sheet and its solutions; give -o and --solutions different names", f.path)
		}
		taken[path] = true
		if _, err := os.Lstat(path); err == nil {
			if old, _ := os.ReadFile(path); string(old) != f.text {
				return fmt.Errorf("%s exists, so nothing was written; remove it, or choose another name", f.path)
			}
		}
	}
	for _, f := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(f.path), 0o777), create(f.path, []byte(f.text))); err != nil {
			return fmt.Errorf("%s was not written: %w", f.path, err)
		}
	}
	return nil
}
