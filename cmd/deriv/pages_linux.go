package main

import (
	"os"
	"runtime"
	"syscall"
)

// Arguments that name so many bytes of files get huge pages for this much of the heap.
const bulkyInput, hugeHeap = 1 << 20, 128 << 20

// askForHugePages spares a large run most of its page faults, which on a virtual machine can be
// a third of its time. Many systems give huge pages only where they are asked for. The heap is
// grown by a block that is never touched, and once that is collected its place is used again.
func askForHugePages(args []string) {
	if isBulky(args) {
		_ = syscall.Madvise(make([]byte, hugeHeap), syscall.MADV_HUGEPAGE) // without them the run is only slower
		runtime.GC()
	}
}

func isBulky(args []string) bool {
	var size int64
	for _, arg := range args {
		if info, err := os.Stat(arg); err == nil {
			size += info.Size()
		}
		if size >= bulkyInput {
			return true
		}
	}
	return false
}
