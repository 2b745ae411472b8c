package job

import "golang.org/x/sys/unix"

// systemRoom is the machine's memory less the heap. macOS compresses and swaps what other
// processes hold, and enforces no limit on mappings.
func systemRoom() room {
	total, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return room{unbounded, unbounded}
	}
	return room{int64(total) - heapBytes("objects") - heapBytes("free"), unbounded}
}
