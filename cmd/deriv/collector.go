package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go collects garbage whenever the heap has doubled, which for a small heap is all
// the time. So a small heap may grow by this many bytes, up to so many per cent.
const headroom, usualGrowth, mostGrowth = 24 << 20, 100, 400

// spareTheCollector makes collections rare while the heap is small, unless GOGC says how often they are to be.
func spareTheCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(mostGrowth)
		watchHeap(mostGrowth)
	}
}

// watchHeap sets the growth again after each collection.
func watchHeap(growth int) {
	runtime.AddCleanup(new([32]byte), func(growth int) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		next := min(max(int(100*headroom/max(1, live[0].Value.Uint64())), usualGrowth), mostGrowth)
		if next != growth {
			debug.SetGCPercent(next)
		}
		watchHeap(next)
	}, growth)
}
