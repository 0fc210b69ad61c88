package platforms

// A zip from Windows has its names in the code page of whoever made it, and does not say which.
// The one that makes words of the most names is taken for the whole archive.

import (
	"archive/zip"
	"encoding/binary"
	"hash/crc32"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/unicode/norm"
)

// unicodeName returns the name in Info-ZIP's Unicode path field, if an entry has one that is current.
func unicodeName(entry *zip.File) string {
	const unicodePath, header, versionAndSum = 0x7075, 4, 5
	for extra := entry.Extra; len(extra) >= header; {
		tag, size := binary.LittleEndian.Uint16(extra), int(binary.LittleEndian.Uint16(extra[2:]))
		if size > len(extra)-header {
			break
		}
		field := extra[header : header+size]
		if tag == unicodePath && size > versionAndSum && binary.LittleEndian.Uint32(field[1:]) == crc32.ChecksumIEEE([]byte(entry.Name)) {
			return string(field[versionAndSum:])
		}
		extra = extra[header+size:]
	}
	return entry.Name
}

// A codePage has the letters that its words are made of, and the least and most that stand together outside ASCII.
type codePage struct {
	encoding.Encoding
	isLetter    func(rune) bool
	least, most int
}

func in(tables ...*unicode.RangeTable) func(rune) bool {
	return func(r rune) bool { return unicode.In(r, tables...) }
}

func isJapanese(r rune) bool {
	const halfWidth = 0xff61
	return r < halfWidth && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) || strings.ContainsRune("ー・　（）", r)
}

// isCommonHanzi reports whether r is in GB 2312. Other alphabets decode to the rest of GBK.
func isCommonHanzi(r rune) bool {
	code, err := simplifiedchinese.GBK.NewEncoder().String(string(r))
	return err == nil && len(code) == 2 && code[0] >= 0xb0 && code[1] >= 0xa1
}

// codePages are in the order of preference. The first is the one that the zip format names.
func codePages() []codePage {
	const unbounded = 1 << 16
	return []codePage{
		{charmap.CodePage437, in(unicode.Latin), 1, 2},
		{japanese.ShiftJIS, isJapanese, 2, unbounded},
		{simplifiedchinese.GBK, isCommonHanzi, 2, unbounded},
		{charmap.Windows1252, in(unicode.Latin), 1, 2},
		{charmap.CodePage866, in(unicode.Cyrillic), 3, unbounded},
	}
}

func (c codePage) decode(name string) string {
	text, _ := c.NewDecoder().String(name) // what does not decode becomes U+FFFD
	return text
}

func (c codePage) makesWords(name string) bool {
	longest, run := 0, 0
	for _, r := range c.decode(name) {
		if run++; r < utf8.RuneSelf {
			run = 0
		} else if !c.isLetter(r) {
			return false
		}
		longest = max(longest, run)
	}
	return c.least <= longest && longest <= c.most
}

// decodeNames puts the names in UTF-8 and in normal form, which those from macOS are not.
func decodeNames(files []file) {
	pages := codePages()
	best, most := pages[0], 0
	for _, page := range pages {
		count := 0
		for _, f := range files {
			if !utf8.ValidString(f.path) && page.makesWords(f.path) {
				count++
			}
		}
		if count > most {
			best, most = page, count
		}
	}
	for i, f := range files {
		if !utf8.ValidString(f.path) {
			f.path = best.decode(f.path)
		}
		files[i].path = norm.NFC.String(f.path)
	}
}
