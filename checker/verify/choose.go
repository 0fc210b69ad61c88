package verify

// Where no system is named, the bundled ones are tried on some of the trees. The
// one that makes most steps right takes each tree that it reads and mostly fits,
// mistakes and all. Only the trees that are left choose again.

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/deriv/deriv/checker"
	"github.com/deriv/deriv/checker/internal/elaborate"
	"github.com/deriv/deriv/checker/systems"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/parallel"
	"github.com/deriv/deriv/grammar"
)

// A Guess says when the system of a derivation is chosen among the bundled ones.
type Guess uint8

// The guesses. [Options.System] wins over each.
const (
	Never   Guess = iota
	Unnamed       // in a LaTeX or Markdown document that names no system
	Always        // in any file, whatever it names
)

// usual has the systems that are tried first, each before those that accept more. Any other must fit clearly better.
var usual = []string{"stlc", "mini-ml", "hm", "system-f", "curry-howard", "nd", "nk", "lk-fo", "lk", "lj", "imp"}

// So many systems are chosen for one file, each on so many trees, or on so many bytes of a derivation file.
const mostChosen, sampleTrees, sampleBytes = 6, 10, 32 << 10

// A score says how well a system fits some trees.
type score struct {
	// steps counts those that are shown, read those that parse, right those that follow, and wrong those that should and do not.
	steps, read, right, wrong int
	// idle counts the steps that change nothing, as an exchange does where contexts are sets. Their author has another system in mind.
	idle int
	// named counts the labels that name a rule that fits.
	named int
}

func (s score) plus(t score) score {
	return score{s.steps + t.steps, s.read + t.read, s.right + t.right, s.wrong + t.wrong, s.idle + t.idle, s.named + t.named}
}

func (s score) points() int { return s.right - 2*s.idle }

// fits reports whether a system reads all of a tree, and makes at least half of its steps right.
func (s score) fits() bool { return s.read == s.steps && s.right >= s.wrong }

func (s score) compare(t score) int {
	return cmp.Or(cmp.Compare(s.points(), t.points()), cmp.Compare(s.read-s.steps, t.read-t.steps), cmp.Compare(s.named, t.named))
}

// clearlyBeats reports whether a system reads more than another, or else gains more than one mistake could explain.
func (s score) clearlyBeats(t score) bool {
	return s.compare(t) > 0 && (s.read-s.steps > t.read-t.steps || s.points()-t.points() > max(1, t.steps/10) || s.points() >= t.points() && s.named > t.named+1)
}

type chooser struct {
	source  *derivation.Source
	options Options
	// sizes has the number of steps with each origin.
	sizes map[int]int
}

// choose returns the options with a system for each proof, if they are to be guessed.
func choose(source *derivation.Source, options Options) Options {
	if options.System != nil || options.Guess == Never || options.assign != nil || options.Guess == Unnamed && grammar.MarkupOf(source) == grammar.Plain {
		return options
	}
	c := chooser{source: source, options: options, sizes: map[int]int{}}
	c.options.memory, c.options.Budget = &grammar.Memory{}, nil
	doc := grammar.Read(source, c.options.reading())
	names := slices.ContainsFunc(doc.Entries, func(e derivation.Entry) bool { return e.System != "" })
	if names && options.Guess == Unnamed || len(doc.Proofs()) == 0 {
		return options
	}
	for _, p := range doc.Proofs() {
		c.sizes[p.Origin] += p.Root.Count()
	}
	if options.Budget == nil {
		c.options.Budget = doc.Budget
		c.options.Budget.Grant(mostChosen * len(doc.Source.Text))
	} else {
		c.options.Budget = options.Budget
	}
	chosen := c.systems()
	options.memory, options.assign = c.options.memory, &assignment{func(origin int) *derivation.System { return cmp.Or(chosen[origin], chosen[0]) }}
	return options
}

// systems returns the system for each origin, and for 0 the main one.
func (c chooser) systems() map[int]*derivation.System {
	chosen, scores := map[int]*derivation.System{}, map[int]score{}
	left := slices.Sorted(maps.Keys(c.sizes))
	for round := 0; round < mostChosen && len(left) > 0; round++ {
		sample := c.sample(left)
		best := c.best(sample)
		if chosen[0] == nil {
			chosen[0] = best
		}
		tried := c.scores(c.source, best, left)
		for _, origin := range left {
			if earlier, seen := scores[origin]; !seen || tried[origin].clearlyBeats(earlier) {
				chosen[origin], scores[origin] = best, tried[origin]
			}
		}
		// A sample of which this fits nothing has no system, and is not tried again.
		hopeless := !slices.ContainsFunc(sample, func(origin int) bool { return tried[origin].fits() })
		left = slices.DeleteFunc(left, func(origin int) bool { return scores[origin].fits() || hopeless && slices.Contains(sample, origin) })
	}
	return chosen
}

// sample returns some origins from all through a file, those of small trees last.
func (c chooser) sample(origins []int) []int {
	const small = 3
	large := slices.DeleteFunc(slices.Clone(origins), func(origin int) bool { return c.sizes[origin] <= small })
	if len(large) > 0 {
		origins = large
	}
	n := min(len(origins), sampleTrees)
	sample := make([]int, n)
	for i := range sample {
		sample[i] = origins[i*len(origins)/n]
	}
	return sample
}

// best returns the system that fits the trees with some origins best.
func (c chooser) best(origins []int) *derivation.System {
	names := slices.Clone(usual)
	for _, name := range systems.Names() {
		if !slices.Contains(usual, name) {
			names = append(names, name)
		}
	}
	source := c.source
	if text := source.Text; grammar.MarkupOf(source) == grammar.Plain && len(text) > sampleBytes && origins[len(origins)-1] == -1 {
		source, origins = &derivation.Source{Path: source.Path, Text: strings.ToValidUTF8(text[:sampleBytes], "")}, slices.Collect(maps.Keys(c.sizes))
	}
	candidates, totals := make([]*derivation.System, len(names)), make([]score, len(names))
	parallel.Each(len(names), func(i int) {
		candidates[i], _ = systems.Bundled(names[i]) // a test loads each
		for _, s := range c.scores(source, candidates[i], origins) {
			totals[i] = totals[i].plus(s)
		}
	})
	best := 0
	for i, total := range totals {
		if total.clearlyBeats(totals[best]) || total.compare(totals[best]) > 0 && (i < len(usual) || best >= len(usual)) {
			best = i
		}
	}
	return candidates[best]
}

// scores reads the trees with some origins in a system.
func (c chooser) scores(source *derivation.Source, system *derivation.System, origins []int) map[int]score {
	wanted := map[int]bool{0: true}
	for _, origin := range origins {
		wanted[origin] = true
	}
	options := c.options
	options.assign = &assignment{func(origin int) *derivation.System {
		if wanted[origin] {
			return system
		}
		return nil
	}}
	doc := read(source, options, false)
	elaborate.Document(doc, elaborate.Options{Trial: true})
	scores := map[int]score{}
	doc.Work(func(work *derivation.Meter) {
		kernel := checker.Metered(system, work)
		for _, p := range doc.Proofs() {
			for s := range p.Root.All() {
				scores[p.Origin] = scores[p.Origin].plus(scoreStep(s, system, kernel, work))
			}
		}
	})
	for _, origin := range origins {
		if _, found := scores[origin]; !found {
			scores[origin] = score{steps: c.sizes[origin]}
		}
	}
	return scores
}

func scoreStep(s *derivation.Step, system *derivation.System, kernel *checker.Kernel, work *derivation.Meter) score {
	switch {
	case s.Broken || s.Judgment == nil:
		return score{steps: 1}
	case s.Judgment.Kind == derivation.Unknown:
		return score{}
	}
	one, given := score{steps: 1, read: 1}, s.Given()
	rule := system.RuleFor(s.Judgment, s.Rule)
	switch {
	case rule != nil && kernel.Check(rule, s.Judgment, given):
		one.right = 1
		if len(given) == 1 && work.Equal(given[0], s.Judgment) {
			one.idle = 1
		}
		if s.Drawing == nil || slices.ContainsFunc(s.Drawing.Labels, func(l derivation.Label) bool { return len(l.Rules) > 0 }) {
			one.named = 1
		}
	case (s.Rule != "" || s.Unlabelled && !s.Assumed) && !slices.ContainsFunc(given, func(j *derivation.Term) bool { return j == nil || j.Open() }):
		one.wrong = 1
	}
	return one
}

// noteChosen says which systems were chosen, at the first tree of each.
func (r *Report) noteChosen() {
	how := "a line such as `system "
	if r.Document.Markup == grammar.LaTeX {
		how = "a comment such as `% deriv: system "
	}
	told := map[*derivation.System]bool{}
	for _, p := range r.Document.Proofs() {
		if told[p.System] || p.Root.Broken {
			continue
		}
		told[p.System] = true
		name, start := p.System.Name, cmp.Or(p.Start, p.Root.Span.Start)
		message := "the system " + name + " is taken, since it reads this derivation and others like it best; name another with --system or " + how + name + "`"
		r.Diagnostics = append(r.Diagnostics, r.Document.Source.Report(derivation.Note, "system-chosen", message, derivation.Mark{Span: derivation.Span{Start: start, End: start}}))
	}
}
