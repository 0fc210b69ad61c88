package nets

import (
	"slices"
	"strconv"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
)

// A connector is a socket or a plug, which are separate name spaces.
type connector struct {
	plug bool
	name string
}

// In each of these systems, the plugs or names are the sort of α.
func connectorOf(x term) connector { return connector{slices.Contains(x.Sort.Metas, "α"), x.Name} }

// A scope names the variables of a translated term. No binder hides a free
// variable or another binder, so nothing is captured and each context is defined.
type scope struct {
	target *build.Kit
	// written has each name of the source, and visible those that a binder must not take.
	written map[string]bool
	visible map[connector]bool
	renamed map[connector]term
	counts  map[string]int
	names   build.Names
}

// newScope returns the scope at the root of a term or a judgment.
func newScope(target *build.Kit, source term) *scope {
	s := &scope{target, map[string]bool{}, map[connector]bool{}, map[connector]term{}, map[string]int{}, build.Names{}}
	source.Walk(func(t term) bool {
		if t.Kind == derivation.Variable {
			s.written[t.Name] = true
		}
		return true
	})
	for _, x := range derivation.Free(source).List() {
		if x.Sort.Bindable {
			s.visible[connectorOf(x)] = true
		}
	}
	return s
}

// fresh returns a new variable, named after a metavariable of its sort.
func (s *scope) fresh(meta string) term {
	name := meta
	for s.written[name] {
		s.counts[meta]++
		name = meta + strconv.Itoa(s.counts[meta])
	}
	s.written[name] = true
	return s.target.Variable(meta, name)
}

// carry returns the target's variable for a name of the source.
func (s *scope) carry(meta, name string) term {
	return s.target.Variable(meta, s.names.Carry(s.target.System, name))
}

func (c connector) meta() string {
	if c.plug {
		return "α"
	}
	return "x"
}

// variable translates an occurrence.
func (s *scope) variable(x term) term {
	c := connectorOf(x)
	if y := s.renamed[c]; y != nil {
		return y
	}
	return s.carry(c.meta(), c.name)
}

// rename translates a body in which x stands for y.
func (s *scope) rename(x, y term, body func() term) term {
	c := connectorOf(x)
	outer := s.renamed[c]
	s.renamed[c] = y
	defer func() { s.renamed[c] = outer }()
	return body()
}

// bind translates a binder and its body. The binder keeps its name if it can.
func (s *scope) bind(x term, body func() term) (binder, translated term) {
	c := connectorOf(x)
	if s.visible[c] {
		binder = s.fresh(c.meta())
	} else {
		binder, s.visible[c] = s.carry(c.meta(), c.name), true
		defer delete(s.visible, c)
	}
	return binder, s.rename(x, binder, body)
}
