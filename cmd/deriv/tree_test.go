package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const homeworkGoal = "system stlc\n\n⊢ λf:Nat→Nat. λx:Nat. f (f x) : (Nat→Nat)→Nat→Nat by ?\n"

var homeworkRules = []string{"T-Abs", "T-Abs", "T-App", "T-Var", "T-App", "T-Var", "T-Var"}

func TestBuildingATree(t *testing.T) {
	onBoth(t, func(p *tab) {
		p.do(chromedp.EmulateViewport(1280, 800))
		buildByClicks(p)
		keepTheView(p)
		buildByKeys(p)
		supplyAndChooseAWay(p)
		buildByTouch(p)
	})
}

// begin enters a text, and waits until it is drawn.
func (p *tab) begin(text, drawn string) {
	p.Helper()
	p.replace("#editor", text)
	p.says("#tree .trees", drawn)
	p.until(`document.querySelector("#verdict").ariaBusy`, "false")
}

// redraw has the same text checked and drawn again.
func (p *tab) redraw() {
	p.Helper()
	p.until(`(window.old = document.querySelector(".canvas"), document.querySelector("#tree-style").dispatchEvent(new Event("change")))`, "true")
	p.until(`old.isConnected`, "false")
}

func (p *tab) dialogCloses() {
	p.Helper()
	p.until(`document.querySelector(".tree-dialog") === null`, "true")
}

func (p *tab) focusIsOn(label string) {
	p.Helper()
	p.until(`"<" + document.activeElement.ariaLabel`, "<"+label)
}

func ruleOption(rule string) string { return fmt.Sprintf(`.tree-dialog [data-rule=%q]`, rule) }

const listedRules = `[...document.querySelectorAll(".tree-dialog [role=option]")].map((e) => e.dataset.rule).join(" ") + "."`

const treeFits = `(box => box.scrollWidth <= box.clientWidth)(document.querySelector(".trees"))`

func buildByClicks(p *tab) {
	p.begin(homeworkGoal, "f (f x)")
	p.until(`(window.used = { click: 0, keydown: 0 }, Object.keys(used).map((type) => addEventListener(type, () => used[type]++, true)), "counting")`, "counting")
	for i, rule := range homeworkRules {
		p.click("#tree button.open")
		p.until(`"<" + `+listedRules, "<"+rule)
		if i == 3 {
			p.picture("tree-menu")
		}
		p.click(ruleOption(rule))
		p.dialogCloses()
	}
	p.says("#verdict", "Valid: 7 steps")
	p.says("#editor", "x : Nat by T-Var")
	clicks, _ := strconv.Atoi(p.until(`used.click`, ""))
	keys := p.until(`used.keydown`, "")
	if p.Logf("%d clicks and %s keys", clicks, keys); clicks < len(homeworkRules) || clicks > 20 || keys != "0" {
		p.Errorf("the homework should take at most 20 clicks, and no keys")
	}
	p.says("#tree .legend", "Γ₁ = f : Nat → Nat")
	p.until(treeFits, "true")
	p.picture("tree-built")
}

func keepTheView(p *tab) {
	p.choose("#tree-style", "gentzen")
	p.says("#tree", "[x : Nat]²")
	p.picture("tree-gentzen")
	p.choose("#tree-style", "full")
	p.says("#tree", "f : Nat → Nat, x : Nat ⊢ x : Nat")

	p.click(`[data-path="0.0.0.1"]`)
	p.click("#tree-fold")
	p.says("#tree .stump", "2 steps")
	for range 4 {
		p.click("#tree-in")
	}
	p.click(`[data-path="0.0.0.1"]`)
	const view = `(box => [box.scrollLeft, box.scrollTop, box.scrollWidth, box.querySelector(".stump").innerText, document.activeElement.ariaLabel])(document.querySelector(".trees"))`
	p.until(`(box => (box.scrollTo(37, 11), box.scrollLeft))(document.querySelector(".trees"))`, "37")
	before := p.until(view, "f x : Nat by T-App")
	p.redraw()
	p.until(view, before)
	p.click("#tree-fit")
	p.click("#tree .stump")
	p.until(`document.querySelectorAll("#tree [role=treeitem]").length`, "7")
	p.choose("#tree-style", "short")
}

func buildByKeys(p *tab) {
	p.begin(homeworkGoal, "?")
	p.do(chromedp.Focus(chromedp.CSS("#tree-style")), chromedp.KeyEvent(kb.Tab))
	p.focusIsOn("⊢ λf")
	p.do(chromedp.KeyEvent(kb.Enter + "var" + kb.Enter))
	p.says(".tree-dialog .why", "does not apply: T-Var")
	p.picture("tree-why")
	p.redraw()
	p.do(chromedp.KeyEvent(kb.Escape))
	p.dialogCloses()
	p.focusIsOn("⊢ λf")
	use := func(typed, next string) {
		p.Helper()
		p.do(chromedp.KeyEvent(kb.Enter + typed + kb.Enter))
		p.dialogCloses()
		p.focusIsOn(next)
	}
	const context = "f : Nat → Nat, x : Nat ⊢ "
	use("abs", "f : Nat → Nat ⊢ λx")
	use("abs", context+"f (f x) : Nat, open")
	use("app", context+"f : ? → Nat, open")
	p.do(chromedp.KeyEvent(kb.ArrowRight))
	p.focusIsOn(context + "f x : ?, open")
	p.do(chromedp.KeyEvent(kb.ArrowDown + kb.Delete))
	p.focusIsOn(context + "f (f x) : Nat, open")
	p.do(chromedp.KeyEvent("z", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.focusIsOn(context + "f (f x) : Nat by T-App")
	p.do(chromedp.KeyEvent(kb.ArrowUp))
	use("var", context+"f x : Nat, open")
	use("app", context+"f : ? → Nat, open")
	use("", context+"x : Nat, open")
	use("", context+"x : Nat by T-Var, correct")
	p.says("#verdict", "Valid: 7 steps")
}

func supplyAndChooseAWay(p *tab) {
	p.begin("system nk\n// 𝔸?\nA, A ⊃ B ⊢ B by ?", "A ⊃ B ⊢ B")
	p.click("#tree button.open")
	p.do(chromedp.KeyEvent("->e" + kb.Enter))
	p.dialogCloses()
	p.click("#tree .hole")
	p.do(chromedp.KeyEvent("A )" + kb.Enter))
	p.until(`document.querySelector(".tree-dialog .why").innerText !== ""`, "true")
	p.picture("tree-supply")
	p.do(chromedp.KeyEvent(kb.Backspace + kb.Backspace + kb.Enter))
	p.dialogCloses()
	p.says("#editor", "⊢ A ⊃ B by ?")
	p.says("#editor", "⊢ A by ?")

	p.begin("system lk\nA ∧ B, C ∧ D ⊢ C by ?", "C ∧ D")
	p.click("#tree button.open")
	p.click(`.tree-dialog [data-rule^="∧L"]`)
	p.says(".tree-dialog .why", "ways")
	p.picture("tree-ways")
	p.click(".tree-dialog [role=option]:last-child")
	p.dialogCloses()
	p.until(`document.querySelectorAll("#tree [role=treeitem]").length`, "2")
}

func buildByTouch(p *tab) {
	p.begin(homeworkGoal, "f (f x)")
	p.do(chromedp.EmulateViewport(390, 760, chromedp.EmulateMobile, chromedp.EmulateTouch))
	// The editor scrolls the page as it wraps its lines anew.
	p.until(`new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done, 100, "settled"))))`, "settled")
	for i, rule := range homeworkRules {
		p.tap("#tree button.open")
		p.says(ruleOption(rule), rule)
		if i == 3 {
			p.picture("tree-narrow-menu")
		}
		p.tap(ruleOption(rule))
		p.dialogCloses()
	}
	p.says("#verdict", "Valid: 7 steps")
	p.until(`document.documentElement.scrollWidth <= 390`, "true")
	p.until(treeFits, "true")
	p.picture("tree-narrow")

	p.tap(`[data-path="0.0.0"]`)
	p.tap("#tree-prune")
	p.says("#verdict", "1 step still open")
	p.tap("#tree-undo")
	p.says("#tree .status", "Undone")
	p.until(`(r => r.top > 0 && r.bottom < innerHeight)(document.querySelector(".frame").getBoundingClientRect())`, "true")

	x, y := p.aim(".frame")
	p.touch("touchStart", &input.TouchPoint{X: x + 100, Y: y}, &input.TouchPoint{X: x + 140, Y: y})
	p.touch("touchMove", &input.TouchPoint{X: x + 60, Y: y}, &input.TouchPoint{X: x + 180, Y: y})
	p.touch("touchEnd")
	p.until(treeFits, "false")
}

// aim scrolls to an element, and returns a point just within its left edge.
func (p *tab) aim(selector string) (x, y float64) {
	p.Helper()
	const point = `(e => {
		e.scrollIntoView({ block: "center", inline: "center" });
		const r = e.getBoundingClientRect();
		return (r.left + 8) + " " + (r.top + r.height / 2);
	})(document.querySelector(%q))`
	_, err := fmt.Sscan(p.until(fmt.Sprintf(point, selector), " "), &x, &y)
	p.must(err)
	return x, y
}

func (p *tab) touch(kind input.DispatchTouchEventType, points ...*input.TouchPoint) {
	p.Helper()
	_, err := chromedp.Call(p.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: append([]*input.TouchPoint{}, points...)})
	p.must(err)
}

func (p *tab) tap(selector string) {
	p.Helper()
	x, y := p.aim(selector)
	p.touch("touchStart", &input.TouchPoint{X: x, Y: y})
	p.touch("touchEnd")
}

func TestRuleMenuWithoutHints(t *testing.T) {
	sheet := filepath.Join(t.TempDir(), "sheet.deriv")
	if err := os.WriteFile(sheet, []byte("system stlc\nexercise one:\n⊢ succ 0 : Nat by ?\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	need(t, "chromium")
	p := open(t, served(t, "--assignment", sheet))
	p.click("#tree button.open")
	p.until(`"<" + `+listedRules, "<T-Var T-Abs T-App T-True")
	p.until(`[...document.querySelectorAll(".tree-dialog [role=option]")].every((e) => !e.className && !e.ariaLabel && e.innerText === e.dataset.rule)`, "true")
	p.picture("tree-no-hints")
	p.click(ruleOption("T-Pred"))
	p.says(".tree-dialog .why", "does not apply: T-Pred")
	p.click(ruleOption("T-Succ"))
	p.says("#editor", "by T-Succ")
}
