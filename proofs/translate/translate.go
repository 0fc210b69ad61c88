// Package translate maps derivations of one system to derivations of another.
// Each result has passed the kernel.
package translate

import (
	"errors"
	"fmt"
	"slices"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/proofs/internal/build"
	"github.com/deriv/deriv/proofs/internal/correspondence"
	"github.com/deriv/deriv/proofs/internal/natural"
)

// ErrUnsupported is the error, wrapped, for a pair of systems with no translation.
var ErrUnsupported = errors.New("no translation")

// ErrFaultyReading is the error, wrapped with a located message, for a rule file whose reading cannot work.
var ErrFaultyReading = correspondence.ErrFaulty

// Options chooses among the forms of a translation.
type Options struct {
	// Primitive makes each NK derivation one tree of primitive rules, with
	// A − B replaced by its definition.
	Primitive bool
	// Variant names one of several translations between two systems, or is empty for the default.
	Variant string
}

// Proofs translates the proofs of a file, which must be valid, to a bundled
// system. They keep their labels.
func Proofs(proofs []*derivation.Proof, to string, options Options) (results []*derivation.Proof, err error) {
	defer build.Catch(&err)
	if options.Primitive && to != "nk" {
		return nil, fmt.Errorf("%w to %s has a primitive form; that is for nk", ErrUnsupported, to)
	}
	translators := map[*derivation.System]translator{}
	for _, p := range proofs {
		if derivation.StrategyOf(p.Root.Judgment) != nil {
			return nil, fmt.Errorf("%w of a reduction; translate its terms", ErrUnsupported)
		}
		if translators[p.System] == nil {
			if translators[p.System], err = find(p.System, to, options); err != nil {
				return nil, err
			}
		}
		results = append(results, &derivation.Proof{Name: p.Name, System: build.Bundled(to).System, Root: translators[p.System](p)})
	}
	return results, build.Certify(results, false)
}

// A translator is given the proofs of one system in order, so it can remember lemmas.
type translator func(*derivation.Proof) *derivation.Step

func find(from *derivation.System, to string, options Options) (translator, error) {
	if to != "nk" && to != "slc-bot" {
		return embed(from, to, options.Variant)
	}
	if !slices.Contains(Targets(from), to) || options.Variant != "" {
		return nil, unsupported(from, to, options.Variant)
	}
	logic := natural.New()
	reader := correspondence.NewReader(from, logic)
	read := func(p *derivation.Proof) (*natural.Proof, *derivation.Term) {
		image, unread := reader.Read(p)
		if unread != nil {
			build.Fail(fmt.Errorf("%w to %s: %w", ErrUnsupported, to, unread))
		}
		return image.Proof, image.Context
	}
	if to == "slc-bot" {
		writer, expander := correspondence.NewWriter(), &natural.Expander{Logic: logic, KeepMinus: true}
		return func(p *derivation.Proof) *derivation.Step {
			proof, context := read(p)
			return writer.Derivation(expander.Expand(proof), context)
		}, nil
	}
	expander := &natural.Expander{Logic: logic}
	return func(p *derivation.Proof) *derivation.Step {
		proof, context := read(p)
		if options.Primitive {
			proof, context = expander.Expand(proof), expander.Unfold(context)
		}
		return natural.Realizer{Logic: logic}.Realize(proof, context)
	}, nil
}

// Targets returns the systems to which a system's derivations or terms can be translated.
func Targets(from *derivation.System) []string {
	var targets []string
	if from.Reading != nil {
		targets = append(targets, "nk")
	}
	if build.Known(from) == "nk" {
		targets = append(targets, "slc-bot")
	}
	for _, t := range embeddings(from) {
		if t.Variant == "" {
			targets = append(targets, t.To)
		}
	}
	return targets
}

func unsupported(from *derivation.System, to, variant string) error {
	if slices.Contains(Targets(from), to) && variant != "" {
		return fmt.Errorf("%w from %s to %s has variants", ErrUnsupported, from.Name, to)
	}
	if targets := slices.DeleteFunc(Targets(from), func(t string) bool { return t == to }); len(targets) > 0 {
		return fmt.Errorf("%w from %s to %s; there is one to %s", ErrUnsupported, from.Name, to, derivation.Alternatives(targets))
	}
	return fmt.Errorf("%w from %s to %s", ErrUnsupported, from.Name, to)
}
