// Package rulepath tells the path of a rule file from the name of a bundled system.
package rulepath

import (
	"path/filepath"
	"strings"
)

// Ending is that of a rule file's name.
const Ending = ".rules"

// Is reports whether what a command line gives for a system is a path.
func Is(system string) bool {
	return strings.HasSuffix(system, Ending) || strings.Contains(filepath.ToSlash(system), "/")
}

// Quoted returns the path that a system line or an extends line gives in the file at from, if it gives one in double quotes.
func Quoted(system, from string) (path string, ok bool) {
	if !strings.HasPrefix(system, `"`) {
		return "", false
	}
	path = filepath.FromSlash(strings.Trim(system, `"`))
	if filepath.IsAbs(path) {
		return path, true
	}
	return filepath.Join(filepath.Dir(from), path), true
}
