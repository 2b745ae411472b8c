//go:build noasm || !(amd64 || arm64)

package kernel

import "unsafe"

func supported() []instructionSet { return []instructionSet{portable} }

func joinVector(*operands) int      { panic(unsupported) }
func countVector(_, _ []uint32) int { panic(unsupported) }

func prefetch(unsafe.Pointer, int) {}
