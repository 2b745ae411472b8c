//go:build noasm || !amd64

package kernel

import "unsafe"

const unsupported = "kernel: called without its instructions"

func siftVector(_, _ unsafe.Pointer, _ int, _ unsafe.Pointer) int         { panic(unsupported) }
func siftPairsVector(_, _, _ unsafe.Pointer, _ int, _ unsafe.Pointer) int { panic(unsupported) }
func lowestVector(unsafe.Pointer, int, uint32) uint32                     { panic(unsupported) }
func selectVector(_, _, _ unsafe.Pointer, _ int, _ uint32) int            { panic(unsupported) }
func changesVector(_, _, _ unsafe.Pointer, _ int) int                     { panic(unsupported) }
func splitVector(_, _, _ unsafe.Pointer, _ int, _ uint) int               { panic(unsupported) }

func probeScalar(_, _, _ unsafe.Pointer, _ int, _ unsafe.Pointer, _ uint32) int { panic(unsupported) }
func siftFoundScalar(_ unsafe.Pointer, _ int, _, _ unsafe.Pointer) int          { panic(unsupported) }
func lowerScalar(_, _, _, _ unsafe.Pointer, _ int, _ uint32, _ unsafe.Pointer, _ uint) {
	panic(unsupported)
}

func probeBothScalar(_, _, _ unsafe.Pointer, _ int, _, _ unsafe.Pointer, _, _ uint32) int {
	panic(unsupported)
}
func siftBothScalar(_ unsafe.Pointer, _ int, _, _, _ unsafe.Pointer) int { panic(unsupported) }

func sortAVX2(_, _ unsafe.Pointer, _ int) { panic(unsupported) }
