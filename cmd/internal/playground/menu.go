package playground

import (
	"io/fs"
	"path"
	"strings"

	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/testdata"
)

// A Menu is what the page offers. With a sheet it has no examples.
type Menu struct {
	Systems []string `json:"systems"`
	Groups  []Group  `json:"groups"`
	// Examples has a system's simplest one before its others.
	Examples []Example `json:"examples"`
	// Tour is the exercise that the first visit opens.
	Tour  string `json:"tour"`
	Sheet *Sheet `json:"sheet"`
}

// A Group is a part of the menu of systems.
type Group struct {
	Name    string   `json:"name"`
	Systems []Titled `json:"systems"`
}

// Titled is a system's name and title.
type Titled struct {
	Name  string `json:"name"`
	Title string `json:"title"`
}

// An Example is a valid derivation.
type Example struct {
	System string `json:"system"`
	Name   string `json:"name"`
	Text   string `json:"text"`
}

// A system belongs to the group whose folder has its first example.
var groups = []struct{ name, folder string }{{"Courses", "courses"}, {"CoPL", "copl"}, {"Papers", "papers"}}

func (s *session) menu() (Response, error) {
	menu := &Menu{Systems: systems.Names(), Groups: []Group{}, Examples: []Example{}, Sheet: s.sheet}
	if s.sheet != nil {
		return Response{Menu: menu}, nil
	}
	menu.Tour = testdata.Tour
	for _, g := range groups {
		group := Group{Name: g.name}
		for _, name := range menu.Systems {
			if text, err := testdata.First.ReadFile(path.Join("examples", g.folder, name+".deriv")); err == nil {
				group.Systems = append(group.Systems, Titled{name, strings.TrimPrefix(systems.Title(name), g.name+": ")})
				menu.Examples = append(menu.Examples, Example{name, "first example", string(text)})
			}
		}
		menu.Groups = append(menu.Groups, group)
	}
	paths, err := fs.Glob(testdata.Examples, "systems/*/valid/*.deriv")
	for _, p := range paths {
		text, _ := testdata.Examples.ReadFile(p) // it has just been listed
		name := strings.ReplaceAll(strings.TrimSuffix(path.Base(p), ".deriv"), "-", " ")
		menu.Examples = append(menu.Examples, Example{path.Base(path.Dir(path.Dir(p))), name, string(text)})
	}
	return Response{Menu: menu}, err
}
