//go:build !noasm

#include "textflag.h"

// This is SSE2, which every amd64 processor has.

#define MATCH(wanted) \
	MOVO    X5, X7; \
	PCMPEQB wanted, X7; \
	POR     X7, X6

// SIXTEEN puts the bits of 16 bytes below those in AX.
#define SIXTEEN(offset) \
	MOVOU    offset(SI), X5; \
	MOVO     X5, X6; \
	PCMPEQB  X0, X6; \
	MATCH(X1); \
	MATCH(X2); \
	MATCH(X3); \
	MATCH(X4); \
	PMOVMSKB X6, BX; \
	SHLQ     $16, AX; \
	ORQ      BX, AX

// func Marks(text *[Block]byte, wanted *[5]byte) uint64
TEXT ·Marks(SB), NOSPLIT, $0-24
	MOVQ      text+0(FP), SI
	MOVQ      wanted+8(FP), DI
	MOVL      (DI), X3
	PUNPCKLBW X3, X3
	PUNPCKLWL X3, X3
	PSHUFD    $0x00, X3, X0
	PSHUFD    $0x55, X3, X1
	PSHUFD    $0xaa, X3, X2
	PSHUFD    $0xff, X3, X3
	MOVBLZX   4(DI), AX
	IMULL     $0x01010101, AX
	MOVL      AX, X4
	PSHUFD    $0x00, X4, X4
	SIXTEEN(48)
	SIXTEEN(32)
	SIXTEEN(16)
	SIXTEEN(0)
	MOVQ      AX, ret+16(FP)
	RET
