package grammar

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	utf "golang.org/x/text/encoding/unicode"

	"github.com/deriv/deriv/derivation"
)

// MaxFileSize is the number of bytes that a file can have.
const MaxFileSize = 256 << 20

type charset struct {
	names []string // the first is the one to show
	encoding.Encoding
}

var (
	utf8Set  = charset{[]string{"utf-8"}, nil}
	utf16LE  = charset{[]string{"utf-16le", "utf-16"}, utf.UTF16(utf.LittleEndian, utf.UseBOM)}
	utf16BE  = charset{[]string{"utf-16be"}, utf.UTF16(utf.BigEndian, utf.UseBOM)}
	shiftJIS = charset{[]string{"shift_jis", "sjis", "cp932", "windows-31j"}, japanese.ShiftJIS}
	eucJP    = charset{[]string{"euc-jp"}, japanese.EUCJP}
	western  = charset{[]string{"windows-1252", "cp1252", "latin1", "iso-8859-1"}, charmap.Windows1252}
	charsets = []charset{utf8Set, utf16LE, utf16BE, shiftJIS, eucJP, western}
)

// Encodings returns the names of the encodings that can be read.
func Encodings() []string {
	names := make([]string, len(charsets))
	for i, c := range charsets {
		names[i] = c.names[0]
	}
	return names
}

// ReadFile is [Decode] on the file at a path.
func ReadFile(path, encoding string) (*derivation.Source, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	size := 0
	if info, err := f.Stat(); err == nil {
		size = int(min(info.Size(), MaxFileSize+1))
	}
	return decode(path, f, encoding, size)
}

// Decode reads text in one of [Encodings], which it detects if none is named.
// If the bytes are too many or cannot be told to be text, the error is a *[derivation.Diagnostic].
func Decode(path string, r io.Reader, encoding string) (*derivation.Source, error) {
	return decode(path, r, encoding, 0)
}

func decode(path string, r io.Reader, name string, size int) (*derivation.Source, error) {
	named := slices.IndexFunc(charsets, func(c charset) bool { return name != "" && c.isCalled(name) })
	if name != "" && named < 0 {
		return nil, fmt.Errorf("unknown encoding %q; it must be %s", name, derivation.Alternatives(Encodings()))
	}
	raw, err := readAll(path, r, size)
	if err != nil {
		return nil, err
	}
	var set charset
	sure := true
	if named >= 0 {
		set = charsets[named]
	} else {
		set, sure = detect(raw)
	}
	text, bad := set.decode(raw)
	source := &derivation.Source{Path: path, Text: text}
	switch at := (derivation.Span{Start: bad, End: bad}); {
	case bad < 0:
		return source, nil
	case strings.IndexByte(text, 0) >= 0:
		return nil, source.Fault(derivation.Span{}, "encoding", "this file is not text; is it a PDF, an archive or a word processor's document?")
	case sure:
		return nil, source.Fault(at, "encoding", "this character is not valid in the encoding %s; mend it, or name another with --encoding", set.names[0])
	default:
		return nil, source.Fault(at, "encoding", "this file is not UTF-8, and its encoding cannot be told; save it as UTF-8, or give --encoding %s",
			derivation.Alternatives(Encodings()[3:]))
	}
}

func (c charset) isCalled(name string) bool {
	loose := strings.NewReplacer("-", "", "_", "").Replace
	return slices.ContainsFunc(c.names, func(n string) bool { return strings.EqualFold(loose(n), loose(name)) })
}

type buffer [32 << 10]byte

var buffers = sync.Pool{New: func() any { return new(buffer) }}

// readAll returns all the bytes of a file, which are expected to be so many.
func readAll(path string, r io.Reader, size int) (string, error) {
	var raw strings.Builder
	if size <= MaxFileSize {
		through := buffers.Get().(*buffer)
		defer buffers.Put(through)
		raw.Grow(size)
		if _, err := io.CopyBuffer(&raw, io.LimitReader(r, MaxFileSize+1), through[:]); err != nil {
			return "", err
		}
	}
	if max(size, raw.Len()) > MaxFileSize {
		return "", (&derivation.Source{Path: path}).Fault(derivation.Span{}, "limit", "this file passes the limit of %s MiB", strconv.Itoa(MaxFileSize>>20))
	}
	return raw.String(), nil
}

// decode returns the text, and the offset of its first character that is not text, or -1.
func (c charset) decode(raw string) (text string, bad int) {
	text, valid := raw, c.Encoding == nil && utf8.ValidString(raw)
	if c.Encoding != nil {
		text, _ = c.NewDecoder().String(raw) // what does not decode becomes U+FFFD
	}
	text = strings.TrimPrefix(text, "\ufeff")
	if bad = strings.IndexByte(text, 0); bad < 0 && !valid {
		bad = strings.IndexRune(text, utf8.RuneError)
	}
	return text, bad
}

// So many bytes from the first that is not ASCII are enough to tell an encoding by.
const evidence = 1 << 16

// detect returns the encoding of some bytes. If it cannot tell, it returns UTF-8, which will fail.
func detect(raw string) (set charset, sure bool) {
	zeros := [2]int{}
	for i := strings.IndexByte(raw, 0); 0 <= i && i < min(len(raw), evidence); i++ {
		if raw[i] == 0 {
			zeros[i%2]++
		}
	}
	switch pairs := min(len(raw), evidence) / 2; {
	case strings.HasPrefix(raw, "\xff\xfe") || zeros[1] > pairs/4 && zeros[1] > 4*zeros[0]:
		return utf16LE, true
	case strings.HasPrefix(raw, "\xfe\xff") || zeros[0] > pairs/4 && zeros[0] > 4*zeros[1]:
		return utf16BE, true
	case utf8.ValidString(raw) || strings.HasPrefix(raw, "\ufeff"):
		return utf8Set, true
	}
	sample := raw[strings.IndexFunc(raw, func(r rune) bool { return r >= utf8.RuneSelf }):]
	if len(sample) > evidence {
		sample = sample[:strings.LastIndexAny(sample[:evidence], "\n\r ")+1]
	}
	var fitting []charset
	for _, c := range []charset{shiftJIS, eucJP} {
		if text, bad := c.decode(sample); bad < 0 && looksJapanese(text) {
			fitting = append(fitting, c)
		}
	}
	if text, bad := western.decode(sample); len(fitting) == 0 && bad < 0 && looksWestern(text) && !mostlyUTF8(sample) {
		return western, true
	}
	if len(fitting) == 1 && !mostlyUTF8(sample) {
		return fitting[0], true
	}
	return utf8Set, mostlyUTF8(sample)
}

// mostlyUTF8 recognises UTF-8 with a few damaged bytes, which another encoding would turn to nonsense.
func mostlyUTF8(raw string) bool {
	good, bad := 0, 0
	for _, r := range raw {
		if r == utf8.RuneError {
			bad++
		} else if r >= utf8.RuneSelf {
			good++
		}
	}
	return good > bad
}

// looksJapanese wants kana or signs, or a word of common kanji. Western text that
// happens to decode gives lone kanji and half-width kana.
func looksJapanese(text string) bool {
	found, previous := false, ' '
	for _, r := range text {
		if '\uff61' <= r && r <= '\uff9f' || unicode.Is(unicode.Co, r) {
			return false
		}
		kanji := unicode.Is(unicode.Han, r)
		if r < utf8.RuneSelf {
			previous = r
			continue
		}
		found, previous = found || !kanji || common(r) && common(previous), r
	}
	return found
}

// common reports whether r is a kanji of JIS level 1. Other alphabets decode to those of level 2.
func common(r rune) bool {
	code, err := eucJP.NewEncoder().String(string(r))
	return err == nil && len(code) == 2 && 0xb0 <= code[0] && code[0] <= 0xcf
}

// looksWestern wants no long run of letters outside ASCII, such as other alphabets decode to.
func looksWestern(text string) bool {
	run := 0
	for _, r := range text {
		if run++; r < utf8.RuneSelf || r == '¬' || r == '\u00a0' {
			run = 0
		}
		if run > 3 || r >= utf8.RuneSelf && unicode.IsControl(r) {
			return false
		}
	}
	return true
}
