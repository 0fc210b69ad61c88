package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// tuneMemory suits Go's heap to a run with some arguments, unless GOGC or GOMEMLIMIT says how it is to be managed.
func tuneMemory(args []string) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	askForHugePages(args)
	debug.SetGCPercent(mostGrowth)
	watchHeap(mostGrowth)
}

// Go collects garbage whenever the heap has doubled, which for a small heap is all
// the time. So a small heap may grow by this many bytes, up to so many per cent.
const headroom, usualGrowth, mostGrowth = 24 << 20, 100, 400

// growthFor returns the per cent by which a heap may grow before it is next collected.
func growthFor(live uint64) int {
	return int(min(max(100*headroom/max(1, live), usualGrowth), mostGrowth))
}

// watchHeap sets the growth again after each collection.
func watchHeap(growth int) {
	runtime.AddCleanup(new([32]byte), func(growth int) {
		var heap runtime.MemStats
		runtime.ReadMemStats(&heap)
		next := growthFor(heap.NextGC * 100 / uint64(100+growth))
		if next != growth {
			debug.SetGCPercent(next)
		}
		watchHeap(next)
	}, growth)
}
