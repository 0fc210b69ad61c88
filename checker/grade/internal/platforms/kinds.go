package platforms

// What a file is, by its name or its first bytes.

import (
	"bytes"
	"path"
	"slices"
	"strings"
)

func ending(name string) string { return strings.ToLower(path.Ext(name)) }

var (
	litterNames = []string{"__macosx", "desktop.ini", "thumbs.db"}
	// What TeX and editors leave behind.
	litterEndings = []string{".aux", ".log", ".out", ".toc", ".fls", ".fdb_latexmk", ".bbl", ".blg", ".bcf", ".nav", ".snm", ".swp"}
)

// isLitter reports whether a path is one that a program leaves behind, and nobody means to hand in.
func isLitter(name string) bool {
	for part := range strings.SplitSeq(strings.ToLower(name), "/") {
		if part != ".." && strings.HasPrefix(part, ".") || strings.HasPrefix(part, "~$") || slices.Contains(litterNames, part) {
			return isSafe(name)
		}
	}
	return strings.HasSuffix(name, ".synctex.gz")
}

var (
	furnitureStems   = []string{"readme", "license", "licence", "copying", "makefile", "latexmkrc", "metadata", "submission_metadata"}
	furnitureEndings = []string{".sty", ".cls", ".bib", ".bst", ".rules"}
)

// isFurniture reports whether a file has a job other than to hold answers, so that it needs no remark if it holds none.
func isFurniture(name string) bool {
	stem, _, _ := strings.Cut(strings.ToLower(path.Base(name)), ".")
	return slices.Contains(furnitureStems, stem) || slices.Contains(furnitureEndings, ending(name)) || slices.Contains(litterEndings, ending(name))
}

// The endings of files that are meant to hold derivations.
var answerEndings = []string{".deriv", ".drv", ".tex", ".ltx", ".typ"}

const (
	aPicture  = "a picture"
	anArchive = "an archive other than a zip"
	aZip      = "a zip"
	aWordFile = "a Word document"
	anOffice  = "a word processor's document"
)

// A signature is the bytes at an offset by which a kind of file is known.
type signature struct {
	offset      int
	magic, kind string
}

var signatures = []signature{
	{0, "%PDF-", "a PDF"}, {0, `{\rtf`, "an RTF document"}, {0, "\xd0\xcf\x11\xe0", aWordFile}, {0, "PK\x03\x04", aZip}, {0, "PK\x05\x06", aZip},
	{0, "\x89PNG", aPicture}, {0, "\xff\xd8\xff", aPicture}, {0, "GIF8", aPicture}, {8, "WEBP", aPicture}, {4, "ftyp", aPicture},
	{0, "\x1f\x8b", anArchive}, {0, "Rar!", anArchive}, {0, "7z\xbc\xaf", anArchive}, {0, "\xfd7zXZ", anArchive}, {257, "ustar", anArchive},
}

// So many bytes are enough to tell a kind by.
const headSize = 512

var kindsByEnding = map[string]string{
	".docx": aWordFile, ".doc": aWordFile, ".odt": anOffice, ".pages": anOffice, ".pdf": "a PDF", ".rtf": "an RTF document",
	".png": aPicture, ".jpg": aPicture, ".jpeg": aPicture, ".heic": aPicture, ".gif": aPicture, ".svg": aPicture, ".tiff": aPicture, ".bmp": aPicture, ".zip": aZip,
}

// kindOf names a kind of file that is not text, or returns "".
func kindOf(name string, head []byte) string {
	byEnding := kindsByEnding[ending(name)]
	for _, s := range signatures {
		// A word processor's document is a zip too.
		if bytes.HasPrefix(head[min(s.offset, len(head)):], []byte(s.magic)) && (s.kind != aZip || byEnding == "") {
			return s.kind
		}
	}
	return byEnding
}

func isWebPage(name, text string) bool {
	start := strings.ToLower(strings.TrimSpace(text[:min(len(text), headSize)]))
	return ending(name) == ".html" || ending(name) == ".htm" || strings.HasPrefix(start, "<!doctype html") || strings.HasPrefix(start, "<html")
}
