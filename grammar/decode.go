package grammar

import (
	"io"
	"os"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deriv/deriv/derivation"
)

// MaxFileSize is the number of bytes that a file can have.
const MaxFileSize = 256 << 20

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

// Decode reads text. If the bytes are too many or are not text, the error is a
// *[derivation.Diagnostic].
func Decode(path string, r io.Reader, encoding string) (*derivation.Source, error) {
	return decode(path, r, encoding, 0)
}

func decode(path string, r io.Reader, _ string, size int) (*derivation.Source, error) {
	var text strings.Builder
	if size <= MaxFileSize {
		text.Grow(size)
		if _, err := io.Copy(&text, io.LimitReader(r, MaxFileSize+1)); err != nil {
			return nil, err
		}
	}
	if max(size, text.Len()) > MaxFileSize {
		return nil, (&derivation.Source{Path: path}).Fault(derivation.Span{}, "limit", "this file passes the limit of %s MiB", strconv.Itoa(MaxFileSize>>20))
	}
	source := &derivation.Source{Path: path, Text: strings.TrimPrefix(text.String(), "\ufeff")}
	if !utf8.ValidString(source.Text) {
		at := strings.IndexRune(source.Text, utf8.RuneError)
		return nil, source.Fault(derivation.Span{Start: at, End: at}, "encoding", "this file is not UTF-8 text")
	}
	return source, nil
}
