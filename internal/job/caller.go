package job

// A cursor takes no context and returns no error, and its signature is promised. Yet
// one call of a built-in cursor can list billions of s-cliques, and when a user's type
// wraps the space, nothing of ours lies between the builder and that call. The two
// share only their goroutine, so the builder leaves its job under that one's number.

import (
	"runtime"
	"strings"
	"sync"
)

var callers sync.Map // from a goroutine's number to its *Job

// Enter makes j the [Caller] on this goroutine, until leave is called.
func (j *Job) Enter() (leave func()) {
	me := goroutine()
	outer, nested := callers.Swap(me, j)
	return func() {
		if nested {
			callers.Store(me, outer)
		} else {
			callers.Delete(me)
		}
	}
}

// Caller returns the job that has entered this goroutine, or nil. It takes some
// microseconds.
func Caller() *Job {
	found, _ := callers.Load(goroutine())
	j, _ := found.(*Job)
	return j
}

// goroutine returns the start of a stack trace, as in "goroutine 7 ".
func goroutine() string {
	var trace [32]byte
	name, _, _ := strings.Cut(string(trace[:runtime.Stack(trace[:], false)]), "[")
	return name
}
