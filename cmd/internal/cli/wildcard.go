package cli

// Windows' shells leave * and ? to the program. A pattern is matched one folder at a time,
// whatever the case. As in a Unix shell, a name that begins with a dot is matched only by a dot.

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spf13/cobra"
)

const wildcards = "*?"

// takesPaths has a command's arguments expanded on Windows, and only then counted.
func (a *app) takesPaths(cmd *cobra.Command) *cobra.Command {
	if a.goos != "windows" {
		return cmd
	}
	counted, run := cmd.Args, cmd.RunE
	cmd.Args = cobra.ArbitraryArgs
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		paths := args
		if !takesTerm(cmd) {
			var err error
			if paths, err = expandWildcards(args); err != nil {
				return err
			}
		}
		err := counted(cmd, paths)
		switch {
		case err == nil:
			return run(cmd, paths)
		case len(paths) > len(args):
			return fmt.Errorf("the arguments match %s; %w", count(len(paths), "path"), err)
		}
		return err
	}
	return cmd
}

// takesTerm reports whether --term has put a term in the place of a path.
func takesTerm(cmd *cobra.Command) bool {
	term, err := cmd.Flags().GetBool("term")
	return err == nil && term
}

func expandWildcards(args []string) ([]string, error) {
	var paths []string
	for _, arg := range args {
		// A volume may hold a question mark, as \\?\C: does.
		volume := filepath.VolumeName(arg)
		pattern := arg[len(volume):]
		if !strings.ContainsAny(pattern, wildcards) {
			paths = append(paths, arg)
			continue
		}
		found := matches(volume, strings.ReplaceAll(pattern, `\`, "/"))
		if len(found) == 0 {
			return nil, fmt.Errorf("no file or folder matches %s", arg)
		}
		paths = append(paths, found...)
	}
	return paths, nil
}

// matches returns the paths that go on from a prefix as a pattern does, in the order of their names.
func matches(prefix, pattern string) []string {
	part, rest, deeper := strings.Cut(pattern, "/")
	names := []string{part}
	if strings.ContainsAny(part, wildcards) {
		names = namesLike(prefix+".", part)
	}
	var paths []string
	for _, name := range names {
		path := prefix + name
		if deeper {
			paths = append(paths, matches(path+string(filepath.Separator), rest)...)
			continue
		}
		if path == "-" { // which would mean standard input
			path = filepath.FromSlash("./-")
		}
		if _, err := os.Lstat(path); err == nil {
			paths = append(paths, path)
		}
	}
	return paths
}

func namesLike(folder, pattern string) []string {
	quoted := regexp.QuoteMeta(strings.ToValidUTF8(pattern, "?"))
	like := regexp.MustCompile("(?is)^" + strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(quoted) + "$")
	entries, _ := os.ReadDir(filepath.Clean(folder)) // what cannot be listed holds no match
	var names []string
	for _, entry := range entries {
		hidden := strings.HasPrefix(entry.Name(), ".") && !strings.HasPrefix(pattern, ".")
		if !hidden && like.MatchString(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names
}
