package parallel_test

import (
	"iter"
	"sync/atomic"
	"testing"

	"github.com/deriv/deriv/derivation/parallel"
)

func TestEachJobIsDoneOnce(t *testing.T) {
	for _, n := range []int{0, 1, 1000} {
		done := make([]atomic.Int32, n)
		parallel.Each(n, func(i int) { done[i].Add(1) })
		for i := range done {
			if times := done[i].Load(); times != 1 {
				t.Errorf("job %d of %d was done %d times", i, n, times)
			}
		}
	}
}

func TestALoneWorkerGoesInOrderAndMayStop(t *testing.T) {
	var done atomic.Int32
	parallel.Share(100, 1, func(jobs iter.Seq[int]) {
		for i := range jobs {
			if i == 10 {
				return
			}
			done.Add(1)
		}
	})
	if done.Load() != 10 {
		t.Errorf("%d jobs were done, not 10", done.Load())
	}
}
