// Package cli is deriv's command line: flags, files and exit statuses.
package cli

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
)

// Exit statuses.
const (
	success  = 0
	negative = 1 // invalid, incomplete, different, not derivable
	misuse   = 2 // a wrong call, an unreadable path, a faulty rule file
)

// Version is set by a release build.
var Version string

// An app is one run of the program.
type app struct {
	stdin          io.Reader
	out            *bufio.Writer
	stdout, stderr io.Writer
	colour, errHue printer.Palette
	status         int
	goos           string // the operating system, as runtime.GOOS names it

	system   string
	encoding string
	macros   []string
	rootFile string
	strict   bool
	loader   systems.Loader
}

// Run runs the program and returns its exit status.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return run(runtime.GOOS, args, stdin, stdout, stderr)
}

func run(goos string, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{goos: goos, stdin: stdin, out: bufio.NewWriterSize(stdout, 64<<10), stdout: stdout, stderr: stderr, colour: palette(stdout), errHue: palette(stderr)}
	root := a.root()
	root.SetArgs(args)
	root.SetOut(a.out)
	root.SetErr(stderr)
	if err := root.Execute(); err != nil {
		a.complain(err, misuse)
	}
	if err := a.out.Flush(); err != nil {
		a.complain(err, misuse)
	}
	return a.status
}

// Command returns the commands and their flags, for making manual pages and completions.
func Command() *cobra.Command { return (&app{}).root() }

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "deriv",
		Short: "Check typing derivations",
		Long: `deriv checks explicit derivation trees, rule by rule, and explains each mistake.

Exit status: 0 for valid, equal or found; 1 for invalid, incomplete, different
or not derivable; 2 for a wrong call, an unreadable path or a faulty rule file.`,
		Example: `  deriv check homework.deriv
  deriv check --system TypingML4 solutions/
  deriv rules lmmt`,
		Version: version(), SilenceErrors: true, SilenceUsage: true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			a.status = misuse
			cmd.SetOut(a.stderr)
			return cmd.Help()
		},
	}
	root.SetVersionTemplate("deriv {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.PersistentFlags().StringVar(&a.system, "system", "", "a bundled system's `NAME`, a FILE.rules, or auto; it wins over a file's system line")
	_ = root.RegisterFlagCompletionFunc("system", cobra.FixedCompletions(systems.Names(), cobra.ShellCompDirectiveDefault)) // the flag exists
	root.PersistentFlags().StringVar(&a.encoding, "encoding", "", "the files' `ENCODING`, if it cannot be told: "+strings.Join(grammar.Encodings(), ", "))
	root.PersistentFlags().StringArrayVar(&a.macros, "macros", nil, "a `FILE` of LaTeX macros for documents to use; it may be repeated")
	root.PersistentFlags().StringVar(&a.rootFile, "root", "", "the main `FILE` of the LaTeX project that a document is a part of")
	root.AddCommand(a.systemsCommand(), a.inferCommand(), a.proveCommand(), a.testCommand(), a.generateCommand(), a.reduceCommand(), a.normalizeCommand(), a.serveCommand(), a.answerCommand())
	for _, cmd := range []*cobra.Command{
		a.checkCommand(), a.rulesCommand(), a.fmtCommand(), a.renderCommand(), a.tableCommand(), a.translateCommand(),
		a.diffCommand(), a.gradeCommand(), a.autograderCommand(), a.fillCommand(),
	} {
		root.AddCommand(a.takesPaths(cmd))
	}
	return root
}

func version() string {
	if Version != "" {
		return Version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "0.1.0-dev"
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

func palette(w io.Writer) printer.Palette {
	return printer.Palette(isTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb")
}

// print writes results. A failure to write shows when the buffer is flushed.
func (a *app) print(text string) { _, _ = a.out.WriteString(text) }

func (a *app) warn(text string) {
	_ = a.out.Flush() // Run reports the error when it flushes again
	_, _ = io.WriteString(a.stderr, text)
}

// complain tells of an error, and makes the exit status at least the given one.
func (a *app) complain(err error, status int) {
	a.status = max(a.status, status)
	if d, ok := errors.AsType[*derivation.Diagnostic](err); ok {
		a.warn(a.errHue.Diagnostic(d))
	} else {
		a.warn("deriv: " + err.Error() + "\n")
	}
}

func printJSON[T any](a *app, value T) error {
	encoder := json.NewEncoder(a.out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// A choice is a flag whose value is one of a list.
type choice struct {
	value   string
	allowed []string
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return "string" }

func (c *choice) Set(value string) error {
	if !slices.Contains(c.allowed, value) {
		return errors.New("it must be " + derivation.Alternatives(c.allowed))
	}
	c.value = value
	return nil
}

// formatFlag adds --format, whose default is the first of those allowed.
func formatFlag(cmd *cobra.Command, allowed ...string) *string {
	c := &choice{allowed[0], allowed}
	cmd.Flags().Var(c, "format", "the output's `FORMAT`: "+strings.Join(allowed, ", "))
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(allowed, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	return &c.value
}

func (a *app) strictFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.strict, "strict", false, "in LaTeX, make a missing or unknown label an error, and check the figures of rules too")
}

// arguments wants from least to most of them; most is -1 for no limit.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("usage: %s; see %s --help", cmd.UseLine(), cmd.CommandPath())
		}
		return nil
	}
}
