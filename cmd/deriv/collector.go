package main

import "runtime"

// Go collects garbage whenever the heap has doubled, which for a small heap is
// all the time. The ballast counts as heap, but is never touched and so takes no memory.
var ballast []byte

// spareTheCollector takes on the ballast after the first collection, which a short run never reaches.
func spareTheCollector() {
	runtime.AddCleanup(new([32]byte), func(size int) {
		ballast = make([]byte, size)
		runtime.KeepAlive(&ballast)
	}, 40<<20)
}
