package job

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

var memoryStatus = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")

// systemRoom is what the process can still commit, and the rest of its address space.
func systemRoom() room {
	var status struct {
		length, _          uint32
		_, _, _, commit    uint64
		_, addressSpace, _ uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	if ok, _, _ := memoryStatus.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return room{unbounded, unbounded}
	}
	return room{int64(min(status.commit, unbounded)), int64(min(status.addressSpace, unbounded))}
}
