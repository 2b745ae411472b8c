//go:build !noasm

#include "go_asm.h"
#include "textflag.h"
#include "steps_amd64.h"

// This is the AVX-512 kernel with 8 keys of each list, the short in Y0 and the long
// in Y1. Tables stand in for the mask registers and for compression.

#define BROADCAST(value, x, y) \
	MOVL         $value, CX; \
	VMOVD        CX, x; \
	VPBROADCASTD x, y

#define SETUP \
	XORL AX, AX; \
	XORL BX, BX; \
	XORL R10, R10; \
	BROADCAST(1, X9, Y9); \
	BROADCAST(2, X10, Y10); \
	BROADCAST(3, X11, Y11); \
	BROADCAST(4, X12, Y12); \
	BROADCAST(7, X13, Y13); \
	BROADCAST(0x7fffffff, X14, Y14)

// WINDOW loads up to 8 keys, and sets the lanes of mask that hold one.
#define WINDOW(keys, length, position, mask, y) \
	MOVQ       position, CX; \
	SUBQ       length, CX; \
	MOVQ       $-8, DX; \
	CMPQ       CX, DX; \
	CMOVQLT    DX, CX; \
	LEAQ       ·lanes(SB), DX; \
	VMOVDQU    32(DX)(CX*4), mask; \
	VPMASKMOVD (keys)(position*4), mask, y; \
	VPANDN     Y14, mask, Y4; \
	VPOR       Y4, y, y

// NARROW adds step to the places in Y3 whose key is above the one at probe.
#define NARROW(probe, step) \
	VPERMD   Y1, probe, Y4; \
	VPCMPGTD Y4, Y0, Y4; \
	VPAND    step, Y4, Y4; \
	VPOR     Y4, Y3, Y3

// SEARCH loads both windows under the masks Y6 and Y7. It leaves the matching lanes
// of Y0 as bits in R11, and their places in the long window in Y3.
#define SEARCH \
	WINDOW(SI, R8, AX, Y6, Y0); \
	WINDOW(DI, R9, BX, Y7, Y1); \
	VPXOR     Y3, Y3, Y3; \
	NARROW(Y11, Y12); \
	VPOR      Y9, Y3, Y4; \
	NARROW(Y4, Y10); \
	NARROW(Y3, Y9); \
	VPERMD    Y1, Y3, Y4; \
	VPCMPEQD  Y0, Y4, Y4; \
	VPAND     Y6, Y4, Y4; \
	VMOVMSKPS Y4, R11

#define TALLY \
	POPCNTL R11, R11; \
	ADDQ    R11, R10

#define STORE(y, output) \
	VPERMD  y, Y8, Y4; \
	MOVQ    output(R15), CX; \
	VMOVDQU Y4, (CX)(R10*4)

// EMIT appends the matches of a step to the three outputs.
#define EMIT \
	LEAQ       ·packing(SB), CX; \
	VPMOVZXBD  (CX)(R11*8), Y8; \
	STORE(Y0, operands_keys); \
	VPMASKMOVD (R12)(AX*4), Y6, Y5; \
	STORE(Y5, operands_fromShort); \
	VPMASKMOVD (R13)(BX*4), Y7, Y5; \
	VPERMD     Y5, Y3, Y5; \
	STORE(Y5, operands_fromLong)

// PASS moves a position past the keys of its window that the other has covered.
#define PASS(window, other, position) \
	VPERMD    other, Y13, Y4; \
	VPCMPGTD  Y4, window, Y4; \
	VMOVMSKPS Y4, CX; \
	POPCNTL   CX, CX; \
	ADDQ      $8, position; \
	SUBQ      CX, position

#define ADVANCE \
	PASS(Y0, Y1, AX); \
	PASS(Y1, Y0, BX); \
	CMPQ AX, R8; \
	JGE  done; \
	CMPQ BX, R9; \
	JGE  done

// func joinAVX2(o *operands) int
TEXT ·joinAVX2(SB), NOSPLIT, $0-16
	MOVQ o+0(FP), R15
	LOAD_OPERANDS
	SETUP
	IF_SKEWED(search)

merge:
	SEARCH
	EMIT
	TALLY
	NEXT_WINDOW(8, 8)
	JMP merge

search:
	GALLOP(8)
	SEARCH
	EMIT
	TALLY
	ADVANCE
	JMP search

done:
	VZEROUPPER
	MOVQ R10, ret+8(FP)
	RET

// func countAVX2(short, long []uint32) int
TEXT ·countAVX2(SB), NOSPLIT, $0-56
	MOVQ short_base+0(FP), SI
	MOVQ short_len+8(FP), R8
	MOVQ long_base+24(FP), DI
	MOVQ long_len+32(FP), R9
	SETUP
	IF_SKEWED(search)

merge:
	SEARCH
	TALLY
	NEXT_WINDOW(8, 8)
	JMP merge

search:
	GALLOP(8)
	SEARCH
	TALLY
	ADVANCE
	JMP search

done:
	VZEROUPPER
	MOVQ R10, ret+48(FP)
	RET
