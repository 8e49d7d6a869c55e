//go:build js && wasm

// Command wasm gives the playground's worker the compiler, as the function janusAnswer.
package main

import (
	"syscall/js"

	"github.com/janus2go/janus2go/internal/tools/studio"
)

func main() {
	var s studio.Studio
	js.Global().Set("janusAnswer", js.FuncOf(func(_ js.Value, args []js.Value) any { return s.Answer(args[0].String()) }))
	select {}
}
