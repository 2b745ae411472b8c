package job

// Go cannot recover from a failed allocation, so a job asks before each large one: its
// ledger if the caller has set a limit, and otherwise the system, in room.go. Afford asks
// for a whole stage ahead, so that hopeless work is refused at once. Make, Scratch and
// Charge ask for what is really taken. When those are refused they abort the job, which
// spares every allocation an error path.

import (
	"fmt"
	"math"
	"sync"
	"unsafe"
)

// NoLimit is the memory limit that refuses only what no address space could hold.
const NoLimit = math.MaxInt64

// small is the size in bytes below which an array is not worth asking for.
const small = 32 << 10

// mapFrom is the size in bytes from which scratch has a mapping of its own.
var mapFrom = NewThreshold("bytes of a mapping", nearlyHuge, 1, 64)

// nearlyHuge is the size from which a mapping is rounded up to whole huge pages.
const nearlyHuge = hugePage / 4 * 3

// A ledger is the memory of a job, and of the jobs that run within it.
type ledger struct {
	limit int64 // 0 for what the process can have

	mutex   sync.Mutex
	held    int64
	scratch map[unsafe.Pointer]loan
}

// A loan is an array of scratch.
type loan struct {
	owner   *Job
	size    int64
	mapping []byte // nil if it is on the heap
}

// Afford returns an error unless the job can have some more bytes, which n things need. The
// noun says what those are, as in "3-cliques". The size is a float because a job that is
// refused may overflow any integer.
func (j *Job) Afford(n int64, noun string, bytes float64) error {
	if limit, ok := j.memory.allows(bytes, false); !ok {
		return j.memory.refuse(fmt.Sprintf("%d %s need about", n, noun), bytes, limit)
	}
	return nil
}

// Held returns how many bytes the job is known to hold.
func (j *Job) Held() int64 { return j.memory.add(0) }

// Holds notes that the job holds at least so many bytes that it did not allocate, such as a
// graph. They count towards a limit.
func (j *Job) Holds(bytes int64) { j.memory.add(max(0, bytes-j.Held())) }

// Charge takes some bytes that the caller is about to allocate, or ends the job.
func (j *Job) Charge(bytes int64) {
	if limit, ok := j.memory.allows(float64(bytes), true); !ok {
		j.outOfMemory(bytes, limit)
	}
	j.memory.add(bytes)
}

func (j *Job) outOfMemory(bytes, limit int64) {
	j.Abort(j.memory.refuse("the work needs more than", float64(bytes), limit))
}

func (l *ledger) add(bytes int64) int64 {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.held += bytes
	return l.held
}

// allows reports whether there is room for more bytes, perhaps in one array, and if not
// what the limit comes to.
func (l *ledger) allows(bytes float64, oneArray bool) (limit int64, ok bool) {
	const addressSpace = min(1<<46, 1<<(32<<(^uint(0)>>63)-1))
	held := l.add(0)
	if l.limit > 0 {
		limit = min(l.limit, addressSpace)
		return limit, float64(held)+bytes <= float64(limit)
	}
	left, ok := process.allows(int64(min(bytes, addressSpace)), oneArray)
	return min(held+min(left, addressSpace), addressSpace), ok && bytes < addressSpace
}

func (l *ledger) refuse(subject string, bytes float64, limit int64) error {
	whose := "the limit is"
	if limit != l.limit {
		whose = "this process can have"
	}
	return fmt.Errorf("%w: %s %s, and %s %s", ErrMemoryLimit, subject, formatBytes(float64(l.add(0))+bytes), whose, formatBytes(float64(limit)))
}

func formatBytes(n float64) string {
	units := []string{"B", "kB", "MB", "GB", "TB"}
	for n >= 999.5 && len(units) > 1 {
		n, units = n/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", n, units[0])
}

// Make is make([]T, n) for an array that may outlive the job and will be written in full.
// It gets huge pages where the system has them, which saves most page faults and TLB misses.
func Make[T any](j *Job, n int) []T {
	size := Bytes[T](n)
	if size < small {
		return make([]T, n)
	}
	j.Charge(size)
	s := make([]T, n)
	if size >= hugePage {
		hugeHeap(j, unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}

// Grow makes room in s for n more elements. It doubles, where append would add a quarter
// and so leave five times the final size as garbage.
func Grow[T any](j *Job, s []T, n int) []T {
	if cap(s)-len(s) >= n {
		return s
	}
	if size := Bytes[T](2*len(s) + n); size >= small {
		j.Charge(size)
		defer j.memory.add(-Bytes[T](cap(s)))
	}
	return append(make([]T, 0, 2*len(s)+n), s...)
}

// Scratch is Make for an array that is void once it is freed or the job ends. A large one
// is not on Go's heap, so its memory goes back to the system at that moment. T must hold no
// pointers.
func Scratch[T any](j *Job, n int) []T {
	l := loan{owner: j, size: Bytes[T](n)}
	mapped := canMap && l.size >= int64(mapFrom.In(j))
	if j.lasting || !mapped && l.size < small {
		return Make[T](j, n)
	}
	var s []T
	if mapped {
		if l.size >= nearlyHuge {
			l.size = wholeHugePages(l.size)
		}
		j.Charge(l.size)
		l.mapping = mapMemory(int(l.size))
	}
	switch {
	case l.mapping != nil:
		s = unsafe.Slice((*T)(unsafe.Pointer(&l.mapping[0])), n)
	case mapped: // the system has refused, but the heap may have the room
		j.memory.add(-l.size)
		if left, ok := process.look(l.size, true); !ok {
			j.outOfMemory(l.size, j.Held()+left)
		}
		fallthrough
	default:
		s, l.size = Make[T](j, n), Bytes[T](n)
	}
	j.memory.mutex.Lock()
	defer j.memory.mutex.Unlock()
	if j.memory.scratch == nil {
		j.memory.scratch = map[unsafe.Pointer]loan{}
	}
	j.memory.scratch[unsafe.Pointer(&s[0])] = l
	return s
}

// KeepScratch makes all further scratch of the job ordinary memory, which outlives it.
func (j *Job) KeepScratch() { j.lasting = true }

// Free ends the life of s if it is scratch, of this job or of one that this runs within.
// Any other slice is left alone.
func Free[T any](j *Job, s []T) {
	if cap(s) > 0 {
		j.memory.mutex.Lock()
		defer j.memory.mutex.Unlock()
		j.memory.free(unsafe.Pointer(unsafe.SliceData(s)))
	}
}

// Trim says that nothing will read the scratch s past its first n elements. Where it can, it
// gives those pages back to the system. They still count towards a limit.
func Trim[T any](j *Job, s []T, n int) {
	j.memory.mutex.Lock()
	defer j.memory.mutex.Unlock()
	mapping := j.memory.scratch[unsafe.Pointer(unsafe.SliceData(s))].mapping
	if keep := wholeHugePages(Bytes[T](n)); keep < int64(len(mapping)) {
		discardPages(mapping[keep:])
	}
}

func (l *ledger) free(start unsafe.Pointer) {
	loan := l.scratch[start]
	delete(l.scratch, start)
	if l.held -= loan.size; loan.mapping != nil {
		unmapMemory(loan.mapping)
	}
}

func (l *ledger) freeAll(owner *Job) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for start, loan := range l.scratch {
		if loan.owner == owner {
			l.free(start)
		}
	}
}

// hugePage is the size of a transparent huge page on the common platforms.
const hugePage = 2 << 20

// wholeHugePages rounds a size up.
func wholeHugePages(size int64) int64 { return (size + hugePage - 1) &^ (hugePage - 1) }

// cacheLine is the size of a cache line on the common platforms.
const cacheLine = 64

// Claim overwrites one element in each cache line of s, which brings them all into
// this core's cache for writing.
func Claim[T any](s []T) {
	var zero T
	for i := 0; i < len(s); i += max(1, cacheLine/int(unsafe.Sizeof(zero))) {
		s[i] = zero
	}
}

// Bytes returns the size of n values of type T.
func Bytes[T any](n int) int64 {
	var zero T
	return int64(n) * int64(unsafe.Sizeof(zero))
}
