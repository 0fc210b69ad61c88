// Package systems holds the bundled rule files, and loads systems by name or from files.
package systems

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/deriv/deriv/checker/internal/rulepath"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

//go:embed rules/*.rules
var bundled embed.FS

// ErrUnknown is the error, wrapped, for a name that no bundled system has.
var ErrUnknown = errors.New("unknown system")

// Names returns the names of the bundled systems: the papers' first, then CoPL's.
func Names() []string { return slices.Clone(listed()) }

var listed = sync.OnceValue(func() []string {
	paths, _ := fs.Glob(bundled, "rules/*"+rulepath.Ending) // the pattern is well formed
	var names []string
	for _, p := range paths {
		names = append(names, strings.TrimSuffix(path.Base(p), rulepath.Ending))
	}
	slices.Sort(names)
	capital := slices.IndexFunc(names, func(name string) bool { return name[0] >= 'a' })
	return slices.Concat(names[capital:], names[:capital])
})

// Title returns the title of a bundled system without loading it, or "" if there is none of that name.
func Title(name string) string {
	text, err := source(name)
	if err != nil {
		return ""
	}
	_, line, _ := strings.Cut("\n"+text.Text, "\nsystem ")
	_, quoted, _ := strings.Cut(line, `"`)
	title, _, _ := strings.Cut(quoted, `"`)
	return title
}

func source(name string) (*derivation.Source, error) {
	file, err := fileOf(name)
	if err != nil {
		return nil, err
	}
	text, err := bundled.ReadFile("rules/" + file)
	return &derivation.Source{Path: file, Text: string(text)}, err
}

func fileOf(name string) (string, error) {
	names := listed()
	if i := slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(n, name) }); i >= 0 {
		return names[i] + rulepath.Ending, nil
	}
	hint := "`deriv systems` lists them, and the path of a rule file goes in double quotes"
	if nearest := derivation.Nearest(name, names); nearest != "" {
		hint = "did you mean " + nearest + "?"
	}
	return "", fmt.Errorf("%w `%s`; %s", ErrUnknown, derivation.Excerpt(name), hint)
}

// A cache loads each system once, so that its terms can be compared across files.
type cache struct {
	mutex  sync.Mutex
	loaded map[string]func() (*derivation.System, error)
}

func (c *cache) get(key string, load func() (*derivation.System, error)) (*derivation.System, error) {
	c.mutex.Lock()
	if c.loaded == nil {
		c.loaded = map[string]func() (*derivation.System, error){}
	}
	if c.loaded[key] == nil {
		c.loaded[key] = sync.OnceValues(load)
	}
	once := c.loaded[key]
	c.mutex.Unlock()
	return once()
}

var bundledCache cache

// Bundled returns a bundled system. Each call for one name gives the same value.
func Bundled(name string) (*derivation.System, error) {
	file, err := fileOf(name)
	if err != nil {
		return nil, err
	}
	return bundledCache.get(file, func() (*derivation.System, error) {
		text, err := source(name)
		if err != nil {
			return nil, err
		}
		system, err := Parse(text)
		if err != nil {
			return nil, err
		}
		system.Warnings = nil
		// The tests show that a bundled notation reads back by its precedences, unless branches nest in it.
		if !slices.ContainsFunc(system.Sorts, func(s *derivation.Sort) bool { return s.Separator != nil }) {
			system.Reread = nil
		}
		return system, err
	})
}

// Parse reads a rule file that extends a bundled system or none. It reads no
// other file. A fault in the text is a *[derivation.Diagnostic].
func Parse(text *derivation.Source) (*derivation.System, error) {
	return grammar.ReadRules(text, func(name string, _ *derivation.Source) (*derivation.Source, error) { return source(name) })
}

// A Loader loads bundled systems and rule files, each once. The zero value is
// ready to use, and goroutines may share it.
type Loader struct{ files cache }

// Load returns the system that a command line names: the path of a rule file
// if it ends in .rules or holds a separator, or else a bundled system.
func (l *Loader) Load(nameOrPath string) (*derivation.System, error) {
	if rulepath.Is(nameOrPath) {
		return l.file(nameOrPath)
	}
	return Bundled(nameOrPath)
}

// Resolve returns the system that a system line names in the file at a path.
func (l *Loader) Resolve(name, from string) (*derivation.System, error) {
	if p, ok := rulepath.Quoted(name, from); ok {
		return l.file(p)
	}
	return Bundled(name)
}

func (l *Loader) file(p string) (*derivation.System, error) {
	key, err := filepath.Abs(p)
	if err != nil {
		return nil, err
	}
	return l.files.get(key, func() (*derivation.System, error) {
		text, err := grammar.ReadFile(p, "")
		if err != nil {
			return nil, err
		}
		return grammar.ReadRules(text, func(name string, from *derivation.Source) (*derivation.Source, error) {
			if parent, ok := rulepath.Quoted(name, from.Path); ok {
				return grammar.ReadFile(parent, "")
			}
			return source(name)
		})
	})
}
