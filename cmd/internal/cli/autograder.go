package cli

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/deriv/deriv/checker/grade/autograder"
)

func (a *app) autograderCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "autograder ASSIGNMENT -o FILE.zip",
		Short: "Pack an assignment as a Gradescope autograder",
		Example: `  deriv autograder sheet1.deriv -o autograder.zip
  deriv autograder --partial --binary linux/deriv sheet1.deriv -o autograder.zip`,
		Args: arguments(1, 1),
	}
	var options autograder.Options
	output := cmd.Flags().StringP("output", "o", "", "the `FILE` to write, whose name ends in .zip")
	cmd.Flags().StringVar(&options.Binary, "binary", "", "the `FILE` of a deriv for Linux on x86-64, to pack in place of this one")
	cmd.Flags().BoolVar(&options.Partial, "partial", false, "give partial credit, not all or nothing")
	a.strictFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		options.System, options.Encoding, options.Root, options.Macros, options.Strict = a.system, a.encoding, a.rootFile, a.macros, a.strict
		return a.autograder(args[0], *output, options)
	}
	return cmd
}

func (a *app) autograder(sheet, output string, options autograder.Options) (err error) {
	switch {
	case !strings.EqualFold(filepath.Ext(output), ".zip"):
		return errors.New("name the zip to write with -o FILE.zip")
	case sheet == "-":
		return errors.New("the assignment must be a file, not standard input")
	case isFolder(sheet):
		return fmt.Errorf("an autograder takes one sheet for the whole class, but %s is a folder; to mark a sheet for each student, export the submissions and use deriv grade --class", sheet)
	case a.system == auto:
		return errors.New("an autograder never guesses a system; name one in the assignment or with --system")
	case options.Binary == "" && a.goos != "linux":
		return fmt.Errorf("this deriv is not for Linux, which Gradescope runs; unpack the release archive deriv_%s_linux_amd64.tar.gz, and give the deriv in it with --binary FILE",
			strings.TrimPrefix(version(), "v"))
	case options.Binary == "":
		if options.Binary, err = os.Executable(); err != nil {
			return err
		}
	}
	made, err := autograder.Make(sheet, options)
	if err != nil {
		return err
	}
	for _, input := range append([]string{options.Binary}, made.Inputs...) {
		if sameFile(input, output) {
			return fmt.Errorf("%s is one of the files to pack; give -o another name", output)
		}
	}
	if err := create(output, made.Zip); err != nil {
		return fmt.Errorf("%s was not written: %w", output, err)
	}
	for _, warning := range made.Warnings {
		a.warn("deriv: warning: " + warning + "\n")
	}
	a.print(fmt.Sprintf("%s: %s, from %s; set the autograder's points to %s\n",
		output, count(made.Exercises, "exercise"), count(len(made.Inputs), "file"), strconv.FormatFloat(made.Points, 'f', -1, 64)))
	return nil
}

// create writes a file atomically, and never through a link.
func create(path string, contents []byte) error {
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	// os.CreateTemp would ignore the umask.
	temporary, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".deriv-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return errors.Unwrap(err)
	}
	_, err = temporary.Write(contents)
	if err = errors.Join(err, temporary.Sync(), temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary.Name()))
	}
	return nil
}
