package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// Go collects garbage whenever the heap has doubled, which for a small heap is
// all the time. The ballast counts as heap, but is never touched and so takes no memory.
var ballast []byte

// spareTheCollector puts off the first collection, so that a short run has none, and takes on the ballast after it.
func spareTheCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(200)
	runtime.AddCleanup(new([32]byte), func(size int) {
		debug.SetGCPercent(usual)
		ballast = make([]byte, size)
		runtime.KeepAlive(&ballast)
	}, 20<<20)
}
