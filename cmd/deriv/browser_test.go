package main

import (
	"bufio"
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// served starts deriv serve, and returns its address.
func served(t testing.TB, flags ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "deriv", append([]string{"serve", "--addr", "127.0.0.1:0"}, flags...)...)
	cmd.Stderr = os.Stderr
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(strings.TrimPrefix(line, "The playground is at "))
}

// built builds the static site, and serves it from a folder, as a course's site would.
func built(t testing.TB, flags ...string) string {
	t.Helper()
	dir := t.TempDir()
	if out, err := exec.Command("go", append([]string{"run", "../site", "-out", filepath.Join(dir, "course")}, flags...)...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	carriesNotices(t, filepath.Join(dir, "course"))
	host := httptest.NewServer(http.FileServer(http.Dir(dir)))
	t.Cleanup(host.Close)
	return host.URL + "/course/"
}

// A tab is a page in a new headless Chromium.
type tab struct {
	testing.TB
	ctx       context.Context
	downloads string
}

func open(t testing.TB, url string) *tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(need(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	p := &tab{TB: t, downloads: t.TempDir()}
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	p.ctx, _ = chromedp.NewContext(ctx)
	t.Cleanup(func() {
		_ = chromedp.Cancel(p.ctx)
		stopBrowser()
		stop()
	})
	p.do(chromedp.EmulateViewport(1360, 820), chromedp.Navigate(url))
	for _, name := range []string{"clipboard-read", "clipboard-write"} {
		_, err := chromedp.CallBrowser(p.ctx, browser.SetPermission, browser.SetPermissionParams{Permission: &browser.PermissionDescriptor{Name: name}, Setting: browser.PermissionSettingGranted})
		p.must(err)
	}
	_, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: p.downloads})
	p.must(err)
	p.until(`document.querySelector("#verdict").ariaBusy`, "false")
	return p
}

// another opens the same page in a second tab, which first runs a script.
func (p *tab) another(script string) *tab {
	p.Helper()
	ctx, closeTab := chromedp.NewContext(p.ctx)
	p.Cleanup(closeTab)
	q := &tab{TB: p.TB, ctx: ctx, downloads: p.downloads}
	q.do(chromedp.EmulateViewport(1280, 800))
	_, err := chromedp.Call(q.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	q.must(err)
	q.do(chromedp.Navigate(p.until(`location.href`, "http")))
	q.until(`document.querySelector("#verdict").ariaBusy`, "false")
	return q
}

func (p *tab) front() {
	p.Helper()
	_, err := chromedp.Call(p.ctx, page.BringToFront, cdp.Empty{})
	p.must(err)
}

func (p *tab) must(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

func (p *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	p.must(chromedp.Do(p.ctx, actions...))
}

func (p *tab) eval(expression string) (string, error) {
	return chromedp.Run(p.ctx, chromedp.Evaluate[string]("(async () => String(await ("+expression+")))()", chromedp.EvalAwaitPromise))
}

// await waits for a text to hold some words, and returns it.
func (p *tab) await(what, words string, read func() (string, error)) string {
	p.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(30 * time.Millisecond) {
		got, err := read()
		if err == nil && strings.Contains(got, words) {
			return got
		}
		if time.Now().After(deadline) {
			p.Fatalf("%s is %q (%v), without %q", what, got, err, words)
		}
	}
}

func (p *tab) until(expression, words string) string {
	p.Helper()
	return p.await(expression, words, func() (string, error) { return p.eval(expression) })
}

func (p *tab) sees(selector, words string) {
	p.Helper()
	p.until(fmt.Sprintf(`(e => e.srcdoc ?? e.value ?? e.innerText)(document.querySelector(%q))`, selector), words)
}

func (p *tab) says(selector, words string) {
	p.Helper()
	p.until(fmt.Sprintf(`document.querySelector(%q).innerText`, selector), words)
}

func (p *tab) click(selector string) {
	p.Helper()
	// Results are drawn anew when they come, which would move what is being aimed at.
	p.until(`document.querySelector("#verdict").ariaBusy`, "false")
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

// replace selects all of an editor's text and enters other text.
func (p *tab) replace(editor, text string) {
	p.Helper()
	p.click(editor + " .cm-content")
	p.do(chromedp.KeyEvent("a", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	_, err := chromedp.Call(p.ctx, input.InsertText, input.InsertTextParams{Text: text})
	p.must(err)
}

func (p *tab) choose(selector, option string) {
	p.Helper()
	p.until(fmt.Sprintf(`(e => (e.value = %q, [e.value, e.dispatchEvent(new Event("change"))]))(document.querySelector(%q))`, option, selector), option)
}

// picture saves a screenshot if the variable SCREENSHOTS names a folder.
func (p *tab) picture(name string) {
	p.Helper()
	if dir := os.Getenv("SCREENSHOTS"); dir != "" {
		time.Sleep(500 * time.Millisecond)
		image, err := chromedp.Run(p.ctx, chromedp.FullScreenshot(100))
		p.must(err)
		p.must(os.WriteFile(filepath.Join(dir, name+".png"), image, 0o644))
	}
}
