//go:build noasm || !amd64

package kernel

import "unsafe"

const unsupported = "kernel: called without its instructions"

func siftAVX512(_, _ unsafe.Pointer, _ int, _ unsafe.Pointer) int                 { panic(unsupported) }
func siftPairsAVX512(_, _, _ unsafe.Pointer, _ int, _ unsafe.Pointer) int         { panic(unsupported) }
func siftTriplesAVX512(_, _, _, _, _ unsafe.Pointer, _ int, _ unsafe.Pointer) int { panic(unsupported) }
func lowestAVX512(unsafe.Pointer, int, uint32) uint32                             { panic(unsupported) }
func selectAVX512(_, _, _ unsafe.Pointer, _ int, _ uint32) int                    { panic(unsupported) }
func changesAVX512(_, _, _ unsafe.Pointer, _ int) int                             { panic(unsupported) }
func splitAVX512(_, _, _ unsafe.Pointer, _ int, _ uint) int                       { panic(unsupported) }
