package cli

// Feedback never replaces an input, and is never written through a link.

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/deriv/deriv/checker/grade"
)

// writeFeedback writes a folder or, for a download, a zip.
func writeFeedback(assignment *grade.Assignment, class *grade.Class, target, download string, inputs []string) error {
	switch {
	case target == "":
		return nil
	case download != "" && isWithin(target, download):
		return fmt.Errorf("feedback in %s could replace submitted files, or be taken for a student's; give another place", target)
	case download == "" || !strings.EqualFold(filepath.Ext(target), ".zip"):
		return writeFeedbackFolder(assignment, class, target, inputs)
	}
	var archive bytes.Buffer
	if err := assignment.WriteFeedback(class, &archive); err != nil {
		return err
	}
	return writeRegular(target, archive.Bytes())
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// isWithin reports whether a path, which need not exist, is another or lies below it.
func isWithin(path, other string) bool {
	path, err := filepath.Abs(path)
	if err != nil {
		return false
	}
	for ; !sameFile(path, other); path = filepath.Dir(path) {
		if path == filepath.Dir(path) {
			return false
		}
	}
	return true
}

func writeFeedbackFolder(assignment *grade.Assignment, class *grade.Class, folder string, inputs []string) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for _, input := range inputs {
		if sameFile(input, folder) || filepath.Ext(input) == ".txt" && sameFile(filepath.Dir(input), folder) {
			return fmt.Errorf("feedback in %s could replace submitted files; give another folder", folder)
		}
	}
	var failures []error
	for i, name := range class.FeedbackNames() {
		failures = append(failures, writeRegular(filepath.Join(folder, name), []byte(assignment.Feedback(class.Students[i]))))
	}
	return errors.Join(failures...)
}

func writeRegular(path string, contents []byte) error {
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a regular file", path)
	}
	return os.WriteFile(path, contents, 0o644)
}
