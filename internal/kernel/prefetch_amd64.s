//go:build !noasm

#include "textflag.h"

// func prefetch(list unsafe.Pointer, size int)
//
// It asks for the first sixteen lines at most, as the processor follows a longer list
// by itself. A line past the end is replaced by the last, which saves a branch.
#define LINE(offset) \
	MOVL       $offset, AX; \
	CMPQ       AX, CX; \
	CMOVQGT    CX, AX; \
	PREFETCHT0 (SI)(AX*1)

TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVQ list+0(FP), SI
	MOVQ size+8(FP), CX
	DECQ CX
	LINE(0)
	LINE(64)
	LINE(128)
	LINE(192)
	LINE(256)
	LINE(320)
	LINE(384)
	LINE(448)
	CMPQ CX, $448
	JLE  done
	LINE(512)
	LINE(576)
	LINE(640)
	LINE(704)
	LINE(768)
	LINE(832)
	LINE(896)
	LINE(960)

done:
	RET
