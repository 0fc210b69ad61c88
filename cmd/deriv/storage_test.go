package main

import (
	"testing"

	"github.com/chromedp/chromedp"
)

func TestNoWorkIsLost(t *testing.T) {
	onBoth(t, func(p *tab) {
		loadEarlierWork(p)
		undoReplacing(p)
		// This tab hears nothing of the others while it is asleep.
		q := p.another(`for (const type of ["storage", "focus", "visibilitychange"]) addEventListener(type, (e) => window.asleep && e.stopImmediatePropagation(), true)`)
		stayInStep(p, q)
		keepBoth(p, q)
		fillTheStorage(p)
		blocked := p.another(`Object.defineProperty(window, "localStorage", { get() { throw new DOMException("blocked", "SecurityError"); } })`)
		blocked.replace("#editor", "system nk\nA ⊢ A by Axm")
		blocked.says("#verdict", "Valid")
		blocked.until(`document.querySelector("#unsaved").hidden`, "false")
	})
}

const earlierWork = "system nk\nA ⊢ A by Axm"

// The key and the value are as the first release wrote them.
func loadEarlierWork(p *tab) {
	p.until(`(localStorage.setItem("deriv " + location.pathname + " 20pzb 0", JSON.stringify({ text: "system nk\nA ⊢ A by Axm", rules: "", other: "", sheet: "0" })), "set")`, "set")
	p.do(chromedp.Reload())
	p.holds(earlierWork)
}

func undoReplacing(p *tab) {
	p.says("#verdict", "Valid")
	p.choose("#system", "lk")
	p.holds("system lk\nA ⊢ A by Axm")
	p.click("#notice button")
	p.says("#editor", "⊢ A ∨ ¬A")
	p.choose("#example", "an empty page")
	p.holds("system lk\n\n")
	p.click("#undo")
	p.says("#editor", "⊢ A ∨ ¬A")
	p.do(chromedp.KeyEvent("zz", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.holds(earlierWork)

	// What was replaced outlasts the history.
	p.click("#versions summary")
	p.says("#versions li", "A ⊢ A by Axm")
	p.click("#versions li button + button")
	p.click("#versions li button + button")
	p.until(`document.querySelector("#versions").hidden`, "true")
}

// add types at the end of the text.
func (p *tab) add(text string) {
	p.Helper()
	p.front()
	p.click("#editor .cm-content")
	p.do(chromedp.KeyEvent(text))
}

func stayInStep(p, q *tab) {
	q.add(" // one")
	p.holds(earlierWork + " // one")
	p.add(" two")
	q.holds(earlierWork + " // one two")

	q.until(`window.asleep = true`, "true")
	p.add(" three")
	q.until(`Object.values(localStorage)`, "three")
	q.until(`(window.asleep = false, dispatchEvent(new Event("focus")))`, "true")
	q.holds(earlierWork + " // one two three")
	p.until(`document.querySelector("#versions").hidden`, "true")
}

func keepBoth(p, q *tab) {
	const shared = earlierWork + " // one two three"
	q.until(`window.asleep = true`, "true")
	p.add(" left")
	q.add(" right")
	q.until(`!(window.asleep = false)`, "true")
	p.holds(shared + " right")
	p.front()
	p.do(chromedp.Reload())
	p.click("#versions summary")
	p.says("#versions", "1 other version")
	p.picture("versions")
	p.click("#versions li button")
	p.holds(shared + " left")
	q.holds(shared + " left")
	p.says("#versions li", "three right")

	// Two tabs that save in the same instant each see nothing of the other. This is the save that lands second.
	q.until(`(key => (localStorage.setItem(key, JSON.stringify({ text: "system nk // at once", seen: [["elsewhere", 1]] })), key))("deriv " + location.pathname + " 20pzb 0")`, "deriv")
	p.holds("system nk // at once")
	p.says("#versions", "three left")
}

func fillTheStorage(p *tab) {
	p.until(`(() => {
		for (let size = 1 << 23, i = 0; size > 0; i++) try { localStorage.setItem("filler" + i, "x".repeat(size)); } catch { size >>= 1; }
		return "full";
	})()`, "full")
	p.add(" and more than the storage can hold now that something else has filled it")
	p.until(`document.querySelector("#unsaved").hidden`, "false")
	p.until(`!dispatchEvent(new Event("beforeunload", { cancelable: true }))`, "true")
	p.until(`(Object.keys(localStorage).filter((key) => key.startsWith("filler")).forEach((key) => localStorage.removeItem(key)), "freed")`, "freed")
	p.add("!")
	p.until(`document.querySelector("#unsaved").hidden`, "true")
	p.do(chromedp.Reload())
	p.says("#editor", "has filled it!")
}
