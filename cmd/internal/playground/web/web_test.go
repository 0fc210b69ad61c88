package web

import (
	"io/fs"
	"regexp"
	"testing"
)

func TestEveryFileThatThePageNamesIsEmbedded(t *testing.T) {
	reference := regexp.MustCompile(`(?:href="|src="|from "\./)([\w./-]+)"`)
	names, _ := fs.Glob(Page(), "*.*") // the pattern is valid
	named := map[string]bool{}
	for _, name := range names {
		text, err := fs.ReadFile(Page(), name)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range reference.FindAllStringSubmatch(string(text), -1) {
			named[match[1]] = true
			if _, err := fs.Stat(Page(), match[1]); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
	if !named["lib/codemirror.js"] || !named["lib/LICENSE"] {
		t.Errorf("the page must name the bundle and its licences, but names %v", named)
	}
}
