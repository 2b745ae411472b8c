//go:build noasm || !amd64

package kernel

import "golang.org/x/exp/constraints"

func supported() []instructionSet { return []instructionSet{portable} }

func joinVector(*operands) int      { panic("kernel: no vector instructions") }
func countVector(_, _ []uint32) int { panic("kernel: no vector instructions") }

// Prefetch starts to load the head of a list. Without assembly it does nothing.
func Prefetch[V constraints.Integer]([]V) {}
