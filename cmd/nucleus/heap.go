package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// deferFirstCollection lets the heap reach 32 MB, not 4, before the garbage collector first runs,
// unless GOGC is set. The libraries' tables fill half of the 4 before main begins, and a
// collection takes longer than reading a small file.
func deferFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(800)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
