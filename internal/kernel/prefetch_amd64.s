//go:build !noasm

#include "textflag.h"

// func prefetch(keys *uint32, values unsafe.Pointer, n int)
//
// It asks for the lines of the first 128 entries at most. The processor follows
// a longer list by itself.
TEXT ·prefetch(SB), NOSPLIT, $0-24
	MOVQ    keys+0(FP), SI
	MOVQ    values+8(FP), DI
	MOVQ    n+16(FP), CX
	MOVL    $128, AX
	CMPQ    CX, AX
	CMOVQGT AX, CX
	PREFETCHT0 -4(SI)(CX*4)
	PREFETCHT0 -4(DI)(CX*4)
	XORL    AX, AX

lines:
	PREFETCHT0 (SI)(AX*4)
	PREFETCHT0 (DI)(AX*4)
	ADDQ       $16, AX
	CMPQ       AX, CX
	JLT        lines
	RET
