// Package gentzen decides which derivations can be drawn without their contexts.
package gentzen

import (
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/render"
)

// NeedsContexts reports whether a derivation is valid, and would not read back as a proof of the same without its contexts.
func NeedsContexts(report *verify.Report, d *verify.Result) bool {
	if d.Verdict != verify.Valid {
		return false
	}
	latex, err := render.File(&derivation.File{Entries: []derivation.Entry{{Proof: d.Proof}}}, render.Options{Format: render.Bussproofs, Style: render.Gentzen})
	if err != nil {
		return true
	}
	back := verify.Source(&derivation.Source{Path: "drawn.tex", Text: latex}, verify.Options{System: d.Proof.System, Budget: report.Document.Budget})
	return back.Verdict != verify.Valid || !derivation.Equal(back.Proofs()[0].Root.Judgment, d.Proof.Root.Judgment)
}
