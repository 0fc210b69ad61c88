package main

import "testing"

func TestOnlyASmallHeapMayMoreThanDouble(t *testing.T) {
	for live, want := range map[uint64]int{0: 400, 1 << 20: 400, 12 << 20: 200, 24 << 20: 100, 1 << 30: 100} {
		if got := growthFor(live); got != want {
			t.Errorf("%d bytes may grow by %d%%, not %d%%", live, got, want)
		}
	}
}
