package verify_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/deriv/deriv/checker/verify"
	"github.com/deriv/deriv/derivation"
	"github.com/deriv/deriv/derivation/printer"
	"github.com/deriv/deriv/grammar"
)

func decoded(raw, name string) *verify.Report {
	source, err := grammar.Decode("f", strings.NewReader(raw), name)
	if err != nil {
		return verify.Unread("f", err)
	}
	return verify.Source(source, verify.Options{})
}

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	raw, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return raw
}

func formatted(r *verify.Report) string {
	if r.Document == nil || len(r.Document.Faults) > 0 {
		return r.Diagnostics[0].Error()
	}
	doc, _ := r.AsWritten()
	return printer.Style{AsWritten: true}.File(&doc.File)
}

// Each variant has one faulty step, on line 4 in column 5, and formats as the clean file does.
func TestVariantsGiveTheCleanFilesResult(t *testing.T) {
	const (
		japaneseText = "system nk // 排中律の証明です\nproof p:\nA ⊃ B |- A ⊃ B by Axm\nA|- B by Axm\n"
		westernText  = "system nk // déjà vu – “quoted”\nproof é:\n¬A |- ¬A by Axm\nA|- B by Axm\n"
		comment      = "// ‘kept’ as typed：µ – 〈é〉\n"
		signs        = "system lmmt\nproof é-1: x' : A ⊢ μα. ⟨x' | α⟩ : A by μ { ⟨x' | α⟩ : x' : A ⊢ α : A by ? }\nx' : A ⊢ μβ. ⟨x' | β⟩ : A by lemma é-1\n⊢ x:A by AxR\n"
	)
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(signs) + comment }
	for name, c := range map[string][2]string{
		"mark":             {signs, "\ufeff" + signs},
		"UTF-16LE":         {signs, encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), signs)},
		"UTF-16BE, bare":   {signs, encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), signs)},
		"Shift_JIS":        {japaneseText, encoded(t, japanese.ShiftJIS, japaneseText)},
		"EUC-JP":           {japaneseText, encoded(t, japanese.EUCJP, japaneseText)},
		"Windows-1252":     {westernText, encoded(t, charmap.Windows1252, westernText)},
		"CRLF":             {japaneseText, strings.ReplaceAll(japaneseText, "\n", "\r\n")},
		"CR":               {japaneseText, strings.ReplaceAll(japaneseText, "\n", "\r")},
		"decomposed":       {signs, strings.Replace(signs, "é", norm.NFD.String("é"), 1)},
		"spaces":           {signs + comment, replace(" by ", "\u00a0by\u3000", "system ", "system\u00a0")},
		"full width":       {signs + comment, replace(":", "：", "{", "｛", "}", "｝", "|", "｜", ".", "．", "by", "ｂｙ", "?", "？")},
		"look-alikes":      {signs + comment, replace("μ", "µ", "⟨", "\u2329", "⟩", "\u3009", "'", "’", "-", "–")},
		"case of a rule":   {signs + comment, replace("AxR", "axr")},
		"case of a system": {signs + comment, replace("lmmt", "LMMT")},
	} {
		clean, variant := decoded(c[0], ""), decoded(c[1], "")
		if got, want := formatted(variant), formatted(clean); strings.Replace(got, "LMMT", "lmmt", 1) != want {
			t.Errorf("%s: formats as\n%s\nwant\n%s", name, got, want)
			continue
		}
		got, want := variant.Diagnostics[len(variant.Diagnostics)-1], clean.Diagnostics[len(clean.Diagnostics)-1]
		if len(variant.Diagnostics) != len(clean.Diagnostics) || got.Line != 4 || got.Column != want.Column || got.Code != want.Code {
			t.Errorf("%s: %v, want %v", name, variant.Diagnostics, clean.Diagnostics)
		}
	}
}

func TestEncodingsThatCannotBeTold(t *testing.T) {
	cyrillic := encoded(t, charmap.Windows1251, "system nk // доказательство\nA |- A by Axm\n")
	for raw, want := range map[string]string{
		cyrillic: "f:1:14: error: this file is not UTF-8, and its encoding cannot be told",
		"system nk\n⊢ ¬A ⊃ ¬A by ? // \xe9\n": "f:2:19: error: this character is not valid in the encoding utf-8",
		"%PDF-1.5\n\x00\x01\xff\xfe\x80":      "this file is not text",
	} {
		if r := decoded(raw, ""); r.Verdict != verify.Invalid || r.Err != nil || !strings.Contains(r.Diagnostics[0].Error(), want) {
			t.Errorf("got %v, want %s", r.Diagnostics, want)
		}
	}
	if r := decoded(cyrillic, "latin1"); r.Verdict != verify.Valid {
		t.Errorf("with an encoding named: %v", r.Diagnostics)
	}
	if _, err := grammar.Decode("f", strings.NewReader(""), "klingon"); err == nil {
		t.Error("an unknown encoding is accepted")
	}
}

func TestSourceKeepsWhatWasTyped(t *testing.T) {
	r := verify.Source(&derivation.Source{Path: "f", Text: "system nk\nＡ ⊢ Ｂ by Axm"}, verify.Options{})
	if got := printer.Palette(false).Diagnostic(r.Diagnostics[0]); !strings.Contains(got, "   2 | Ａ ⊢ Ｂ by Axm\n     |      ^^ ") {
		t.Errorf("the underline is not under the wide letter:\n%s", got)
	}
}
