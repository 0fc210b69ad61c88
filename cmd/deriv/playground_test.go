package main

import (
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func onBoth(t *testing.T, test func(*tab), flags ...string) {
	need(t, "chromium")
	for name, start := range map[string]func(testing.TB, ...string) string{"server": served, "site": built} {
		t.Run(name, func(t *testing.T) { test(open(t, start(t, flags...))) })
	}
}

const faulty = `system lambda-mu

⊢ λf. λx. f x : (A → B) → A → B by →I {
  f : A → B ⊢ λx. f x : A → B by →I {
    f : A → B, x : A ⊢ f x : B by →E {
      f : A → B ⊢ f : A → B by Ax;
      f : A → B, x : A ⊢ x : A by ?
    }
  }
}`

func TestPlayground(t *testing.T) {
	onBoth(t, func(p *tab) {
		p.says("#verdict", "1 step still open")
		p.sees("#rules iframe", "T-Abs")
		p.picture("welcome")
		takeTheTour(p)
		typeAndMend(p)
		useTheTabs(p)
		keepAndShare(p)
		getHelp(p)
		stayText(p)
		p.choose("#system", "lmmt")
		p.says("#verdict", "Valid: 5 steps")
		p.choose("#example", "peirce")
		p.says("#editor", "((A → B) → A) → A")
		p.says("#verdict", "Valid")
		p.picture("example")
		p.do(chromedp.EmulateViewport(390, 760))
		p.until(`document.documentElement.scrollWidth <= innerWidth`, "true")
		p.picture("narrow")
	})
}

func takeTheTour(p *tab) {
	p.says("#editor", "Click the amber step")
	for _, rule := range []string{"T-Abs", "T-App", "T-Var", "T-Zero"} {
		p.click("#tree button.open")
		p.click(ruleOption(rule))
		p.dialogCloses()
	}
	p.says("#verdict", "Valid: 4 steps")
	p.until(`[...document.querySelectorAll("#system optgroup")].map((e) => e.label)`, "Courses,CoPL,Papers")
	if help := p.until(`fetch(document.querySelector("#help").href).then((r) => r.text())`, "Using the playground"); strings.Contains(help, "://") {
		p.Error("the help page names another host")
	}
}

func typeAndMend(p *tab) {
	p.replace("#editor", "system nk\n")
	p.do(chromedp.KeyEvent("|- A -> B by ->I { A |- B by Axm }"))
	p.says("#verdict", "Not valid: 1 error")
	p.says("#messages", "Axm needs B in the context")
	p.says("#messages", "Gamma, A |- A")

	// A step leads to its text, and the text to its step.
	p.click("#tree button.invalid")
	p.until(`getSelection().toString()`, "A |- B by Axm")
	p.do(chromedp.KeyEvent(kb.Home + kb.ArrowRight))
	p.says(`#tree [aria-current=true]`, "⊢ A ⊃ B")

	p.do(chromedp.KeyEvent(kb.End + strings.Repeat(kb.ArrowLeft, len(" by Axm }")) + kb.Backspace + "A" + kb.Home + strings.Repeat(kb.ArrowRight, len("|- A -> B")) + strings.Repeat(kb.Backspace, len("-> B"))))
	p.click(`#palette button[title="Or type ->"]`)
	p.do(chromedp.KeyEvent(" A"))
	p.says("#verdict", "Valid: 2 steps")
	p.says("#editor", "|- A ⊃ A by")
}

func useTheTabs(p *tab) {
	// The keyboard leaves the editor, and reaches each tab.
	p.do(chromedp.KeyEvent(kb.Tab + kb.ArrowRight))
	p.until(`document.activeElement.innerText`, "NK table")
	p.sees("#table iframe", "<table")
	p.picture("table")
	p.do(chromedp.KeyEvent(kb.ArrowRight + kb.ArrowRight))
	p.sees("#source", `\DisplayProof`)
	p.click("#copy")
	p.until(`navigator.clipboard.readText()`, `\UnaryInfC{$\vdash A \supset A$}`)
	p.picture("latex")

	p.click("#tab-diff")
	p.replace("#other", "⊢ A ⊃ A by ⊃I { A ⊢ A by Axm }")
	p.says("#diff", "are the same")
	p.replace("#other", "⊢ A ⊃ A by ⊃I { A ⊢ A by Cont { A ⊢ A by Axm } }")
	p.sees("#diff iframe", "Cont")
	p.picture("diff")
}

func keepAndShare(p *tab) {
	p.do(chromedp.Reload())
	p.says("#verdict", "Valid: 2 steps")
	p.click("#download")
	p.await("the download", "|- A ⊃ A by", func() (string, error) {
		text, err := os.ReadFile(filepath.Join(p.downloads, "work.deriv"))
		return string(text), err
	})
	p.click("#share")
	visitor := open(p.TB, p.until(`navigator.clipboard.readText()`, "#"))
	visitor.says("#editor", "|- A ⊃ A by")
	visitor.says("#verdict", "Valid: 2 steps")
}

func getHelp(p *tab) {
	p.replace("#editor", faulty)
	p.says("#messages", "premise 1 lacks x : A")
	p.picture("playground")
	p.click("#hint")
	p.says("#notice", "Line 7: try Ax")
	p.click("#fill")
	p.says("#editor", "x : A by Ax {}")

	p.replace("#editor", "⊢ unit : Unit by T-Unit")
	p.click("#tab-own")
	p.click("#use")
	p.says("#verdict", "Valid: 1 step")
	p.sees("#rules iframe", "T-Unit")
	p.picture("own")
	p.click("#tab-tree")
}

func stayText(p *tab) {
	p.replace("#editor", "system nk\n<i>A</i> by <b>bold</b>")
	p.says("#tree", "<i>A</i>")
	p.says("#messages", "<i>A</i>")
	p.until(`document.querySelectorAll("main i, main b").length === 0`, "true")
	p.replace("#editor", "")
}

func TestAssignmentInThePlayground(t *testing.T) {
	onBoth(t, func(p *tab) {
		p.says("#score", "0 of 3 done")
		p.until(`["hint", "fill"].map((id) => document.getElementById(id).hidden)`, "false,true")
		p.replace("#editor", `system nk
exercise swap 2 points:
⊢ A ∧ B ⊃ B ∧ A by ⊃I {
  A ∧ B ⊢ B ∧ A by ∧I {
    A ∧ B ⊢ B by ∧E2 { A ∧ B ⊢ A ∧ B by Axm };
    A ∧ B ⊢ A by ∧E1 { A ∧ B ⊢ A ∧ B by Axm }
  }
}
exercise triple 3 points:
¬¬¬A ⊢ ¬A by DNG { ¬¬¬A ⊢ ¬¬¬A by Axm }`)
		p.says("#score", "1 of 3 done")
		p.says("#exercises", "may not use RAA")
		p.says("#verdict", "but triple uses a forbidden rule")
		p.picture("assignment")
	}, "--assignment", "../../testdata/class/sheet.deriv", "--hints")
}

func TestServerGuards(t *testing.T) {
	post := func(url, body string, header ...string) (int, string) {
		t.Helper()
		request, _ := http.NewRequest("POST", url+"api", strings.NewReader(body))
		if len(header) > 0 && header[0] == "Host" {
			request.Host = header[1]
		} else if len(header) > 0 {
			request.Header.Set(header[0], header[1])
		}
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		text, _ := io.ReadAll(response.Body)
		return response.StatusCode, string(text)
	}
	rules := filepath.ToSlash(filepath.Join(t.TempDir(), "private.rules"))
	if err := os.WriteFile(rules, []byte("system private\nextends nk"), 0o644); err != nil {
		t.Fatal(err)
	}
	free, sheet, hasty := served(t), served(t, "--assignment", "../../testdata/class/sheet.deriv"), served(t, "--timeout", "1ns")
	const axiom = `"text": "system nk\nA ⊢ A by ?"}`
	for _, c := range []struct {
		url, body string
		header    []string
		status    int
		want      string
	}{
		{free, `{"action": "fill", ` + axiom, nil, 200, "by Axm"},
		{sheet, `{"action": "fill", ` + axiom, nil, 200, "filling is off"},
		{sheet, `{"action": "hint", ` + axiom, nil, 200, "hints are off"},
		{hasty, `{"action": "check", ` + axiom, nil, 503, "limit of 1ns"},
		{free, `{"action": "check", "text": "` + strings.Repeat(" ", 1<<20) + `"}`, nil, 413, "limit of 1 MiB"},
		{free, `{"action": "check", "text": "system \"` + rules + `\"\nA ⊢ A by Axm"}`, nil, 200, "reads no files"},
		{free, `{"action": "check", "text": "system nk\nsystem \"` + rules + `\"\nA ⊢ A by Axm"}`, nil, 200, "unknown system"},
		{free, `{"action": "own", "rules": "system mine\nextends \"` + rules + `\""}`, nil, 200, "unknown system"},
		{free, `{"action": `, nil, 200, `"error"`},
		{free, `{"action": "menu"}`, []string{"Host", "example.invalid"}, 403, "only to localhost"},
		{free, `{"action": "menu"}`, []string{"Sec-Fetch-Site", "cross-site"}, 403, "cross-origin"},
	} {
		if status, text := post(c.url, c.body, c.header...); status != c.status || !strings.Contains(text, c.want) {
			t.Errorf("%.120s\ngot %d %.300s\nwant %d %s", c.body, status, text, c.status, c.want)
		}
	}
}
