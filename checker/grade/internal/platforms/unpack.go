package platforms

// One student's files become texts, within limits that are the student's own.

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/grammar"
)

// Limits on one submission.
const (
	MaxText     = 16 << 20 // bytes of all its texts
	MaxTexts    = 500
	MaxArchives = 64 << 20 // bytes of all the zips in it
	MaxNesting  = 3        // zips within one another
	MaxNames    = 10_000   // files of any kind
)

// A Text is a file that could be read.
type Text struct {
	*derivation.Source
	// Meant says that the file is there to hold derivations, and Furniture that it is there for something else.
	Meant, Furniture bool
	flattened        bool
}

// Contents is an unpacked submission.
type Contents struct {
	Texts []Text
	// PassedOver names each other file, and says why.
	PassedOver []string

	encoding             string
	text, archives       int64
	names                int
	taken                map[string]bool
	tooManyWereMentioned bool
}

// Unpack reads the files, in an encoding that is detected if it is "".
func (s *Submission) Unpack(encoding string) *Contents {
	c := &Contents{encoding: encoding, taken: map[string]bool{}}
	c.addAll(s.files, 0)
	return c
}

func (c *Contents) passOver(name, reason string) {
	c.PassedOver = append(c.PassedOver, derivation.Excerpt(name)+" was passed over: "+reason)
}

func (c *Contents) addAll(files []file, depth int) {
	for _, f := range files {
		if isLitter(f.path) {
			continue
		}
		if c.names++; c.names > MaxNames || len(c.Texts) >= MaxTexts {
			if !c.tooManyWereMentioned {
				c.passOver(f.path, fmt.Sprintf("it and the files after it pass the limit of %d texts and %d files in all", MaxTexts, MaxNames))
			}
			c.tooManyWereMentioned = true
			return
		}
		if err := c.add(f, depth); err != nil && (!isFurniture(f.path) || f.refusal != "") {
			c.passOver(f.path, reasonOf(err))
		}
	}
}

func reasonOf(err error) string {
	if located, ok := errors.AsType[*derivation.Diagnostic](err); ok {
		return located.Message
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return "it cannot be read: " + failed.Err.Error()
	}
	if strings.HasPrefix(err.Error(), "zip: ") || strings.HasPrefix(err.Error(), "flate: ") {
		return "it is damaged, or packed in a way that cannot be read (" + err.Error() + ")"
	}
	return err.Error()
}

func (c *Contents) add(f file, depth int) error {
	head, err := f.read(headSize)
	if err != nil && !errors.Is(err, errTooLarge) {
		return err
	}
	switch kind := kindOf(f.path, head); kind {
	case aZip:
		return c.addArchive(f, depth+1)
	case "":
		return c.addText(f)
	default:
		return errors.New("it is " + kind)
	}
}

// within reads a file if it fits what is left of a limit. What is read counts even if it does not fit.
func within(f file, used *int64, limit int64, what string) ([]byte, error) {
	var data []byte
	err := errTooLarge
	if f.size <= limit-*used {
		data, err = f.read(limit - *used)
	}
	if *used += int64(len(data)); errors.Is(err, errTooLarge) {
		return nil, fmt.Errorf("it passes the limit of %d MiB of %s for one student", limit>>20, what)
	}
	return data, err
}

func (c *Contents) addArchive(f file, depth int) error {
	if depth > MaxNesting {
		return fmt.Errorf("it passes the limit of %d zips within one another", MaxNesting)
	}
	data, err := within(f, &c.archives, MaxArchives, "zips")
	if err != nil {
		return err
	}
	// The reader takes memory for each name, so they are counted first.
	if bytes.Count(data, []byte("PK\x01\x02")) > MaxNames {
		return fmt.Errorf("it passes the limit of %d files for one student", MaxNames)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	files := listArchive(archive)
	if slices.ContainsFunc(files, func(f file) bool { return f.path == "[Content_Types].xml" || f.path == "mimetype" }) {
		return errors.New("it is " + anOffice)
	}
	for i := range files {
		files[i].path = f.path + "/" + files[i].path
	}
	c.addAll(files, depth)
	return nil
}

func (c *Contents) addText(f file) error {
	data, err := within(f, &c.text, MaxText, "text")
	if err != nil {
		return err
	}
	name := f.path
	for n := 2; c.taken[name]; n++ {
		name = fmt.Sprintf("%s (%d)%s", strings.TrimSuffix(f.path, path.Ext(f.path)), n, path.Ext(f.path))
	}
	c.taken[name] = true
	encoding := c.encoding
	if f.typed {
		encoding = ""
	}
	source, err := grammar.Decode(filepath.FromSlash(name), bytes.NewReader(data), encoding)
	if err != nil {
		return err
	}
	if f.typed || isWebPage(name, source.Text) {
		page, err := readPage(source.Text, f.typed)
		if err != nil {
			return err
		}
		if page.pictures > 0 {
			c.passOver("a picture in "+name, "only text is read")
		}
		source = &derivation.Source{Path: source.Path, Text: page.text.String()}
	}
	c.Texts = append(c.Texts, Text{source, f.typed || slices.Contains(answerEndings, ending(name)), isFurniture(name), f.flattened})
	return nil
}

// Canvas calls a second upload of macros.tex macros-1.tex.
var repeatedUpload = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`-\d+(\.[^.]*)$`) })

// Find returns the text that a document means by a path, or nil. It may have been written where
// letter case does not count, and the platform may have dropped its folder and changed its name.
func (c *Contents) Find(wanted string) *derivation.Source {
	wanted = filepath.Clean(wanted)
	base := filepath.Base(wanted)
	for _, fits := range []func(Text) bool{
		func(t Text) bool { return t.Path == wanted },
		func(t Text) bool { return strings.EqualFold(t.Path, wanted) },
		func(t Text) bool { return t.flattened && t.Path == base },
		func(t Text) bool { return t.flattened && repeatedUpload().ReplaceAllString(t.Path, "$1") == base },
	} {
		if i := slices.IndexFunc(c.Texts, fits); i >= 0 {
			return c.Texts[i].Source
		}
	}
	return nil
}
