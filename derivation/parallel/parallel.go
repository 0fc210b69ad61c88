// Package parallel shares out jobs that are independent of one another.
package parallel

import (
	"iter"
	"runtime"
	"sync"
	"sync/atomic"
)

// Share runs work on up to most cores, the caller's among them, and waits. Each
// of the jobs from 0 to n-1 comes to one worker, as that worker becomes free.
func Share(n, most int, work func(jobs iter.Seq[int])) {
	var next atomic.Int64
	jobs := func(yield func(int) bool) {
		for i := int(next.Add(1)) - 1; i < n && yield(i); {
			i = int(next.Add(1)) - 1
		}
	}
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n, most) - 1 {
		workers.Go(func() { work(jobs) })
	}
	work(jobs)
	workers.Wait()
}

// Each does the jobs from 0 to n-1 on all cores, and waits.
func Each(n int, do func(i int)) {
	Share(n, n, func(jobs iter.Seq[int]) {
		for i := range jobs {
			do(i)
		}
	})
}
