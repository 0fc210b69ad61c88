//go:build js

// Wasm is the playground's checker for a static site. It gives the page's worker the function derivAnswer.
package main

import (
	"syscall/js"

	"github.com/deriv/deriv/cmd/internal/playground"
)

func main() {
	js.Global().Set("derivAnswer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return string(playground.Answer([]byte(args[0].String()), []byte(args[1].String())))
	}))
	select {}
}
