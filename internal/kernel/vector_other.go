//go:build noasm || !(amd64 || arm64)

package kernel

import "unsafe"

func (instructionSet) String() string { return "portable" }

func supported() []instructionSet { return []instructionSet{portable} }

func joinVector(*operands) int      { panic("kernel: no vector instructions") }
func countVector(_, _ []uint32) int { panic("kernel: no vector instructions") }

func prefetch(unsafe.Pointer, int) {}
