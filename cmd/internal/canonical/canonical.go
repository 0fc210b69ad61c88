// Package canonical formats a file, for deriv fmt and for the playground.
package canonical

import (
	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
)

// Text prints a file that was read whole, with its comments. It refuses a text that would not read back as the same derivations.
func Text(report *verify.Report, ascii bool) (string, *derivation.Diagnostic) {
	doc, _ := report.AsWritten()
	var text string
	finished := doc.Work(func(work *derivation.Meter) {
		text = printer.Style{ASCII: ascii, AsWritten: true, Work: work}.File(&doc.File)
	})
	if !finished {
		return "", doc.Faults[0]
	}
	if fault := report.Misread(text); fault != nil {
		return "", fault
	}
	return text, nil
}
