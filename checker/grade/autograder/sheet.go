package autograder

// An assignment is loaded as deriv grade loads it, and each file that this takes is noted.

import (
	"fmt"
	"path/filepath"
	"strings"
	"sync"

	"github.com/deriv/deriv/checker/grade"
	"github.com/deriv/deriv/checker/internal/rulepath"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// A sheet is an assignment with all that it reads.
type sheet struct {
	*grade.Assignment
	path    string
	options Options
	// statements has a line for each exercise, with all that the assignment says of it.
	statements []string
	// absolute gives the absolute form of each path that was read.
	absolute map[string]string

	mutex sync.Mutex
	files map[string]*file // by absolute path
}

type file struct {
	text     string
	encoding string // "" if it was detected
	// links has the rule files that this one names, by what it writes in double quotes.
	links map[string]link
}

// A link has the absolute paths of a rule file, and of the file to which its name is relative.
type link struct{ to, from string }

func load(path string, options Options) (*sheet, error) {
	s := &sheet{path: path, options: options, files: map[string]*file{}, absolute: map[string]string{}}
	reading, err := s.reading()
	if err != nil {
		return nil, err
	}
	source, err := s.given(path, options.Encoding)
	if err != nil {
		return nil, err
	}
	report := verify.Source(source, reading)
	if s.Assignment, err = grade.From(report); err != nil {
		return nil, err
	}
	for _, d := range report.Derivations {
		if e := d.Proof.Exercise; e != nil {
			s.statements = append(s.statements, fmt.Sprintf("%s %s %s %q: %s", d.System, d.Name, e.Points, e.Without, d.Conclusion))
		}
	}
	if rulepath.Is(options.System) {
		err = s.noteRules(options.System)
	} else if options.System == "" {
		err = s.noteSystemLines(report.Document)
	}
	return s, err
}

func (s *sheet) reading() (reading verify.Options, err error) {
	encoding := s.options.Encoding
	reading = verify.Options{Loader: &systems.Loader{}, Encoding: encoding, Guess: verify.Never}
	reading.Project = &grammar.Project{Open: func(path string) (*derivation.Source, error) { return s.open(path, encoding) }}
	for _, path := range s.options.Macros {
		if path == "" {
			continue
		}
		preamble, err := s.given(path, encoding)
		if err != nil {
			return reading, err
		}
		reading.Project.Preambles = append(reading.Project.Preambles, preamble)
	}
	if s.options.Root != "" {
		if reading.Project.Root, err = s.given(s.options.Root, encoding); err != nil {
			return reading, err
		}
	}
	if s.options.System != "" {
		reading.System, err = reading.Loader.Load(s.options.System)
	}
	return reading, err
}

// open reads a regular file, and notes it.
func (s *sheet) open(path, encoding string) (*derivation.Source, error) {
	source, err := grammar.Anywhere(encoding)(path)
	if err != nil {
		return nil, err
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.absolute[path] = absolute
	if s.files[absolute] == nil {
		s.files[absolute] = &file{text: source.Text, encoding: encoding, links: map[string]link{}}
	}
	return source, nil
}

// given is open with an error that names the path.
func (s *sheet) given(path, encoding string) (*derivation.Source, error) {
	source, err := s.open(path, encoding)
	if err != nil && !strings.Contains(err.Error(), path) {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return source, err
}

func (s *sheet) noteSystemLines(doc *grammar.Document) error {
	for _, e := range doc.Entries {
		path, quoted := rulepath.Quoted(e.System, s.path)
		if !quoted {
			continue
		}
		if err := s.noteRules(path); err != nil {
			return err
		}
		// The line is relative to the assignment, but may stand in any file that this includes.
		l := link{to: s.absolute[path], from: s.absolute[s.path]}
		s.noteLink(s.path, e.System, l)
		for _, included := range doc.Source.Included {
			s.noteLink(included.Source.Path, e.System, l)
		}
	}
	return nil
}

// noteRules notes a rule file and those that it extends.
func (s *sheet) noteRules(path string) error {
	source, err := s.given(path, "")
	if err != nil {
		return err
	}
	_, err = grammar.ReadRules(source, func(name string, from *derivation.Source) (*derivation.Source, error) {
		if parent, quoted := rulepath.Quoted(name, from.Path); quoted {
			source, err := s.given(parent, "")
			s.noteLink(from.Path, name, link{to: s.absolute[parent], from: s.absolute[from.Path]})
			return source, err
		}
		system, err := systems.Bundled(name)
		if err != nil {
			return nil, err
		}
		return &derivation.Source{Path: name, Text: system.Source}, nil
	})
	return err
}

func (s *sheet) noteLink(path, name string, l link) {
	if f := s.files[s.absolute[path]]; f != nil && strings.Contains(f.text, name) {
		f.links[name] = l
	}
}
