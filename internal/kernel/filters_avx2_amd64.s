//go:build !noasm

#include "go_asm.h"
#include "textflag.h"

// These are the filters of filters_avx512_amd64.s on 8 lanes, with the same use of the general
// registers. A vector, Y15, stands in for the mask, and a permutation from a table for compressing.
//
//	R13, R14   the tables packing and lanes

#define BEGIN \
	LEAQ ·packing(SB), R13; \
	LEAQ ·lanes(SB), R14; \
	XORL AX, AX; \
	XORL R10, R10; \
	JMP  test

// LANES sets Y15 to the lanes that hold input.
#define LANES \
	MOVQ    AX, CX; \
	SUBQ    R8, CX; \
	MOVQ    $-8, DX; \
	CMPQ    CX, DX; \
	CMOVQLT DX, CX; \
	VMOVDQU 32(R14)(CX*4), Y15

#define END \
	ADDQ $8, AX; \
test: \
	CMPQ AX, R8; \
	JLT  step

#define BROADCAST(x, y) \
	VMOVD        CX, x; \
	VPBROADCASTD x, y

// KEEP takes the CX lanes whose top bit is set in y, and leaves their permutation in Y9.
#define KEEP(y) \
	VMOVMSKPS y, CX; \
	VPMOVZXBD (R13)(CX*8), Y9; \
	POPCNTL   CX, CX

// KEEP_OTHERS keeps the lanes of input whose top bit is not set in y.
#define KEEP_OTHERS(y) \
	VPANDN Y15, y, y; \
	KEEP(y)

#define PACK(y) \
	VPERMD  y, Y9, y; \
	VMOVDQU y, (DI)(R10*4); \
	ADDQ    CX, R10

#define GATHER(base, index, y) \
	VMOVDQA    Y15, Y8; \
	VPXOR      y, y, y; \
	VPGATHERDD Y8, (base)(index*4), y

#define BEGIN_PROBES \
	MOVL $31, CX; \
	BROADCAST(X14, Y14); \
	BEGIN

// PROBE leaves in the top bit of each lane of bit whether that id is gone.
#define PROBE(ids, bit) \
	VPSRLD  $5, ids, Y7; \
	GATHER(R9, Y7, bit); \
	VPANDN  Y14, ids, Y7; \
	VPSLLVD Y7, bit, bit

// func siftAVX2(room, ids unsafe.Pointer, n int, gone unsafe.Pointer) int
TEXT ·siftAVX2(SB), NOSPLIT, $0-40
	MOVQ room+0(FP), DI
	MOVQ ids+8(FP), SI
	MOVQ n+16(FP), R8
	MOVQ gone+24(FP), R9
	BEGIN_PROBES

step:
	LANES
	VPMASKMOVD (SI)(AX*4), Y15, Y0
	PROBE(Y0, Y4)
	KEEP_OTHERS(Y4)
	PACK(Y0)
	END
	VZEROUPPER
	MOVQ R10, ret+32(FP)
	RET

// func siftPairsAVX2(room, first, second unsafe.Pointer, n int, gone unsafe.Pointer) int
TEXT ·siftPairsAVX2(SB), NOSPLIT, $0-48
	MOVQ room+0(FP), DI
	MOVQ first+8(FP), SI
	MOVQ second+16(FP), BX
	MOVQ n+24(FP), R8
	MOVQ gone+32(FP), R9
	BEGIN_PROBES

step:
	LANES
	VPMASKMOVD (SI)(AX*4), Y15, Y0
	VPMASKMOVD (BX)(AX*4), Y15, Y1
	PROBE(Y0, Y4)
	PROBE(Y1, Y5)
	VPOR       Y5, Y4, Y4
	KEEP_OTHERS(Y4)
	PACK(Y0)
	PACK(Y1)
	END
	VZEROUPPER
	MOVQ R10, ret+40(FP)
	RET

// FIELD loads one field of the cells at SI into Y0. The filters of cells get only whole vectors.
#define COUNTS $0x88
#define PIECES $0xdd
#define FIELD(which) \
	VMOVDQU     (SI)(AX*8), X0; \
	VMOVDQU     16(SI)(AX*8), X1; \
	VINSERTI128 $1, 32(SI)(AX*8), Y0, Y0; \
	VINSERTI128 $1, 48(SI)(AX*8), Y1, Y1; \
	VSHUFPS     which, Y1, Y0, Y0

// func lowestAVX2(cells unsafe.Pointer, n int, floor uint32) uint32
TEXT ·lowestAVX2(SB), NOSPLIT, $0-28
	MOVQ     cells+0(FP), SI
	MOVQ     n+8(FP), R8
	MOVL     floor+16(FP), CX
	BROADCAST(X2, Y2)
	VPCMPEQD Y3, Y3, Y3
	BEGIN

step:
	FIELD(COUNTS)
	VPSUBD       Y2, Y0, Y0
	VPMINUD      Y0, Y3, Y3
	END
	VEXTRACTI128 $1, Y3, X0
	VPMINUD      X0, X3, X3
	VPSHUFD      $0x4e, X3, X0
	VPMINUD      X0, X3, X3
	VPSHUFD      $0xb1, X3, X0
	VPMINUD      X0, X3, X3
	VMOVD        X3, CX
	VZEROUPPER
	MOVL         CX, ret+24(FP)
	RET

// func selectAVX2(room, ids, cells unsafe.Pointer, n int, count uint32) int
TEXT ·selectAVX2(SB), NOSPLIT, $0-48
	MOVQ room+0(FP), DI
	MOVQ ids+8(FP), BX
	MOVQ cells+16(FP), SI
	MOVQ n+24(FP), R8
	MOVL count+32(FP), CX
	BROADCAST(X2, Y2)
	BEGIN

step:
	FIELD(COUNTS)
	VMOVDQU  (BX)(AX*4), Y3
	VPCMPEQD Y2, Y0, Y0
	KEEP(Y0)
	PACK(Y3)
	END
	VZEROUPPER
	MOVQ R10, ret+40(FP)
	RET

// func changesAVX2(room, cells, pieces unsafe.Pointer, n int) int
TEXT ·changesAVX2(SB), NOSPLIT, $0-40
	MOVQ room+0(FP), DI
	MOVQ cells+8(FP), SI
	MOVQ pieces+16(FP), BX
	MOVQ n+24(FP), R8
	VPCMPEQD Y15, Y15, Y15
	BEGIN

step:
	FIELD(PIECES)
	VMOVDQU    (BX)(AX*4), Y1
	VPCMPEQD   Y1, Y0, Y4
	KEEP_OTHERS(Y4)
	VPERMD     Y0, Y9, Y0
	VPERMD     Y1, Y9, Y1
	VPUNPCKLDQ Y1, Y0, Y2
	VPUNPCKHDQ Y1, Y0, Y3
	VPERM2I128 $0x20, Y3, Y2, Y0
	VPERM2I128 $0x31, Y3, Y2, Y1
	VMOVDQU    Y0, (DI)(R10*8)
	VMOVDQU    Y1, 32(DI)(R10*8)
	ADDQ       CX, R10
	END
	VZEROUPPER
	MOVQ R10, ret+32(FP)
	RET

// func splitAVX2(first, second, ids unsafe.Pointer, n int, shift uint) int
TEXT ·splitAVX2(SB), NOSPLIT, $0-48
	MOVQ first+0(FP), DI
	MOVQ second+8(FP), BX
	MOVQ ids+16(FP), SI
	MOVQ n+24(FP), R8
	MOVQ shift+32(FP), CX
	BROADCAST(X3, Y3)
	MOVL $const_golden, CX
	BROADCAST(X2, Y2)
	BEGIN

step:
	LANES
	VPMASKMOVD (SI)(AX*4), Y15, Y0
	VPSRLVD    Y3, Y0, Y1
	VPMULLD    Y2, Y1, Y1
	KEEP(Y1)
	VPERMD     Y0, Y9, Y4
	MOVQ       AX, DX
	SUBQ       R10, DX
	VMOVDQU    Y4, (BX)(DX*4)
	KEEP_OTHERS(Y1)
	PACK(Y0)
	END
	VZEROUPPER
	MOVQ R10, ret+40(FP)
	RET

// func sortAVX2(dst, keys unsafe.Pointer, n int)
//
// It finds the places of 8 keys at a time. AVX-512 has no twin.
TEXT ·sortAVX2(SB), NOSPLIT, $32-24
	MOVQ dst+0(FP), DI
	MOVQ keys+8(FP), SI
	MOVQ n+16(FP), R8
	XORL AX, AX

eight:
	VMOVDQU (SI)(AX*4), Y0
	VPXOR   Y1, Y1, Y1
	MOVQ    R8, BX

compare:
	VPBROADCASTD -4(SI)(BX*4), Y2
	VPCMPGTD     Y2, Y0, Y2
	VPSUBD       Y2, Y1, Y1
	SUBQ         $1, BX
	JNZ          compare
	VMOVDQU      Y1, (SP)

place:
	MOVL (SP)(BX*4), CX
	MOVL (SI)(AX*4), DX
	MOVL DX, (DI)(CX*4)
	ADDQ $1, AX
	CMPQ AX, R8
	JEQ  done
	ADDQ $1, BX
	CMPQ BX, $8
	JLT  place
	JMP  eight

done:
	VZEROUPPER
	RET
