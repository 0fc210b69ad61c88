package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"golang.org/x/text/encoding/unicode"

	"github.com/deriv/deriv/cmd/internal/workload"
)

const editorText = `[...document.querySelectorAll("#editor .cm-line")].map((line) => line.textContent).join("\n")`

// holds waits until the editor has just this text.
func (p *tab) holds(text string) {
	p.Helper()
	p.until(`"«" + `+editorText+` + "»"`, "«"+text+"»")
}

func TestEditor(t *testing.T) {
	need(t, "chromium")
	p := open(t, served(t))
	p.do(chromedp.EmulateViewport(1280, 800))
	typeWithHelp(p)
	typeOverAHole(p)
	openADocument(p)
	wrapAtSpaces(p)
}

// complete types the beginning of something, and takes the first offer.
func (p *tab) complete(typed, offered string) {
	p.Helper()
	p.do(chromedp.KeyEvent(typed))
	p.says(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) [aria-selected]", offered)
	// The list takes no key in the moment after it opens.
	p.until(`new Promise((done) => setTimeout(done, 150, "open"))`, "open")
	p.picture("completion")
	p.enter()
}

// enter presses Enter. KeyEvent would send its character even when the page has handled the key.
func (p *tab) enter() {
	p.Helper()
	_, err := chromedp.Call(p.ctx, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "rawKeyDown", Key: "Enter", Code: "Enter", WindowsVirtualKeyCode: 13})
	p.must(err)
}

func typeWithHelp(p *tab) {
	p.replace("#editor", "system stlc\n")
	p.says("#verdict", "Not finished yet")
	p.complete("|-", "⊢")
	p.complete(" succ 0 : Nat by suc", "T-Succ")
	p.do(chromedp.KeyEvent(" {"))
	p.enter()
	p.do(chromedp.KeyEvent("|- 0 :"))
	p.holds("system stlc\n⊢ succ 0 : Nat by T-Succ {\n  |- 0 :\n}")
	p.says("#messages", "Line 3: not finished yet")
	p.says("#verdict", "Not finished yet")
	p.picture("unfinished")
	p.do(chromedp.KeyEvent("Nat by T-Zero"))
	p.says("#verdict", "Valid: 2 steps")
	p.says("#editor .syntax-word", "succ")
	p.click("#format")
	p.holds("system stlc\n\n⊢ succ 0 : Nat by T-Succ {\n  ⊢ 0 : Nat by T-Zero {}\n}\n")
	p.click("#undo")
	p.says("#editor", "|- 0 :Nat")
}

func typeOverAHole(p *tab) {
	const before = "system nk\nA, A ⊃ B ⊢ B by ⊃E {\n  A, A ⊃ B ⊢ %s ⊃ B by ?;\n  A, A ⊃ B ⊢ %s by ?\n}"
	p.replace("#editor", fmt.Sprintf(before, "?", "?"))
	p.do(chromedp.KeyEvent(strings.Repeat(kb.ArrowLeft, len(" by ?\n}")) + kb.Backspace + "A"))
	p.until(`document.querySelector("#verdict").ariaBusy`, "false")
	p.holds(fmt.Sprintf(before, "?", "A"))
	p.do(chromedp.KeyEvent(kb.ArrowDown))
	p.holds(fmt.Sprintf(before, "A", "A"))
	p.click("#undo")
	p.holds(fmt.Sprintf(before, "?", "A"))
}

func openADocument(p *tab) {
	const document = `\documentclass{article} % naïve
\begin{document}
\begin{prooftree}\AxiomC{}\UnaryInfC{$x : A \vdash x : A$}\UnaryInfC{$\vdash \lambda x. x : A \to A$}\end{prooftree}
\begin{prooftree}\AxiomC{}\UnaryInfC{$x : A \vdash x : A$}\UnaryInfC{$\vdash \lambda x. x : A \to B$}\end{prooftree}
\end{document}`
	path := filepath.Join(p.TempDir(), "homework.tex")
	encoded, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(document, "\n", "\r\n"))
	p.must(err)
	p.must(os.WriteFile(path, []byte(encoded), 0o644))
	before := p.until(editorText, "")
	p.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
	p.holds(document)
	p.says("#tree", "Line 3 ✓")
	p.says("#tree", "Line 4 ✗")
	p.sees("#system", "stlc")
	p.picture("document")
	p.choose("#system", "hm")
	p.holds("% deriv: system hm\n" + document)
	p.click("#undo")
	p.click("#undo")
	p.holds(before)
}

func wrapAtSpaces(p *tab) {
	p.replace("#editor", workload.Sized(7, 1))
	const broken = `[...document.querySelectorAll("#editor .unbroken")].filter((e) => e.getBoundingClientRect().height > 30).length`
	for width := int64(390); width < 450; width += 7 {
		p.do(chromedp.EmulateViewport(width, 760))
		p.until(`document.querySelector("#editor .cm-line").offsetHeight > 30`, "true")
		p.until(`"<" + `+broken, "<0")
	}
}

// BenchmarkEditInTheSite spoils and mends one step of a 51-step proof by single keys. It reports the median time from a key
// to the frame after the verdict, the tree and the messages are drawn, and how much of that is the wait for a pause.
func BenchmarkEditInTheSite(b *testing.B) {
	p := open(b, built(b))
	proof := "system TypingML4\n" + workload.Sized(51, 1)
	p.replace("#editor", proof)
	p.says("#verdict", "Valid: 51 steps")
	p.do(chromedp.KeyEvent(strings.Repeat(kb.ArrowLeft, len(proof)-strings.LastIndex(proof, " : int by"))))
	p.until(`(() => {
		const post = Worker.prototype.postMessage, verdict = document.querySelector("#verdict");
		let key, asked;
		Worker.prototype.postMessage = function (request) { asked ??= performance.now(); post.call(this, request); };
		addEventListener("keydown", (event) => {
			[key, asked] = [event.timeStamp, undefined];
			window.timed = new Promise((done) => new MutationObserver((_, observer) => {
				observer.disconnect();
				requestAnimationFrame(() => setTimeout(() => done([asked - key, performance.now() - key, verdict.className].join(" "))));
			}).observe(verdict, { childList: true }));
		}, true);
		return "timing";
	})()`, "timing")
	var pauses, judged, totals []float64
	for i := 0; b.Loop(); i++ {
		p.do(chromedp.KeyEvent([]string{"z", kb.Backspace}[i%2]))
		fields := strings.Fields(p.until(`timed`, []string{" invalid", " valid"}[i%2]))
		pause, _ := strconv.ParseFloat(fields[0], 64)
		total, _ := strconv.ParseFloat(fields[1], 64)
		pauses, judged, totals = append(pauses, pause), append(judged, total-pause), append(totals, total)
	}
	for unit, times := range map[string][]float64{"ms-pause": pauses, "ms-after-pause": judged, "ms-from-key": totals} {
		slices.Sort(times)
		b.ReportMetric(times[len(times)/2], unit)
	}
	b.ReportMetric(totals[len(totals)*9/10], "ms-from-key-p90")
}
