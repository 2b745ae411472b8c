package job

import (
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// A room is how many more bytes the process can have, by two kinds of bound.
type room struct {
	resident int64 // before the machine or a control group runs out
	mapped   int64 // before a resource limit makes the system refuse a mapping
}

const unbounded = math.MaxInt64 / 4

const (
	// margin is kept for the small allocations that nobody asks for, and for the runtime.
	margin = 24 << 20
	// A look at the system reads several files. So some bytes are granted without one:
	// firstCredit at the start, and after a look half of what is left, up to maxCredit.
	firstCredit, maxCredit = 4 << 20, 64 << 20
	// glanceEvery is how often the process is looked at for growth that nobody asked for.
	glanceEvery = 10 * time.Millisecond
)

// A gauge tells whether the process can have more memory.
type gauge struct {
	measure func() room

	mutex  sync.Mutex
	credit int64
}

// process is shared by all jobs, as its memory is.
var process = &gauge{measure: systemRoom, credit: firstCredit}

// allows reports whether there is room for some bytes, perhaps in one array, and if not
// how much there is.
func (g *gauge) allows(bytes int64, oneArray bool) (left int64, ok bool) {
	g.mutex.Lock()
	if ok = bytes <= g.credit; ok {
		g.credit -= bytes
	}
	g.mutex.Unlock()
	if ok {
		return unbounded, true
	}
	return g.look(bytes, oneArray)
}

// look is allows without credit. Before it says no, it collects the garbage, if that might do.
func (g *gauge) look(bytes int64, oneArray bool) (left int64, ok bool) {
	if left = g.left(oneArray); bytes > left && bytes-left <= heapBytes("objects") {
		runtime.GC()
		left = g.left(oneArray)
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.credit = max(0, min((left-bytes)/2, maxCredit))
	return max(left, 0), bytes <= left
}

// left adds what the heap has to spare to what the system has. Go never unmaps its heap, and
// the spare parts may be scattered, so against a limit on mappings only half of them count.
func (g *gauge) left(oneArray bool) int64 {
	r, free := g.measure(), heapBytes("free")
	spare := (free + heapBytes("released")) / 2
	mapped := r.mapped + spare
	if oneArray {
		mapped = max(r.mapped, spare)
	}
	return min(r.resident+free, mapped) - margin
}

func heapBytes(class string) int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/" + class + ":bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// Glance returns the job's error, which is now that it is out of memory if the process nearly
// is. It is for loops whose allocations are small and many, and is cheap enough for each read.
func (j *Job) Glance() error {
	if now := time.Now(); j.memory.limit == 0 && now.Sub(j.glanced) > glanceEvery {
		if !j.glanced.IsZero() { // a short job is not looked at
			if left, ok := process.look(0, false); !ok {
				j.Fail(j.memory.refuse("the work needs more than", float64(heapBytes("objects")), j.Held()+heapBytes("objects")+left))
			}
		}
		j.glanced = now
	}
	return j.Err()
}

var ownProcess bool

// OwnProcess is for a command, before its first job. It lets jobs leave advice on the heap,
// and has the collector keep the heap within what the process can have.
func OwnProcess() {
	ownProcess = true
	if left := process.left(false); debug.SetMemoryLimit(-1) == math.MaxInt64 && left < unbounded/2 {
		debug.SetMemoryLimit(max(left, margin) / 10 * 9)
	}
}
