//go:build !noasm

#include "go_asm.h"
#include "textflag.h"

// Each filter goes through its input a vector at a time, under a mask that cuts the
// last one short, and compresses what it keeps into room.
//
//	AX, R8    the position in the input, and its length
//	DI, R10   room, and how much of it is filled
//	R9        gone
//	CX, DX    scratch

// UNLESS_AVX512 goes on in the twin in filters_avx2_amd64.s, which saves a call in Go.
#define UNLESS_AVX512(twin) \
	CMPQ ·chosen(SB), $const_avx512; \
	JEQ  2(PC); \
	JMP  twin

#define BEGIN \
	XORL AX, AX; \
	XORL R10, R10; \
	JMP  test

// LANES sets K1 to the lanes that hold input.
#define LANES(width) \
	MOVQ    R8, CX; \
	SUBQ    AX, CX; \
	MOVL    $width, DX; \
	CMPQ    CX, DX; \
	CMOVQGT DX, CX; \
	MOVL    $-1, DX; \
	BZHIL   CX, DX, DX; \
	KMOVW   DX, K1

#define END(width) \
	ADDQ $width, AX; \
test: \
	CMPQ AX, R8; \
	JLT  step; \
	VZEROUPPER

#define KEPT \
	KMOVW   K1, CX; \
	POPCNTL CX, CX

// PACK appends the CX lanes of z that are in K1.
#define PACK(z) \
	VPCOMPRESSD z, K1, z; \
	VMOVDQU32   z, (DI)(R10*4); \
	ADDQ        CX, R10

#define GATHER(base, index, z) \
	KMOVW      K1, K2; \
	VPXORD     z, z, z; \
	VPGATHERDD (base)(index*4), K2, z

// PROBE leaves in the lowest bit of each lane of bit whether that id is gone.
#define PROBE(ids, bit) \
	VPSRLD  $5, ids, Z7; \
	GATHER(R9, Z7, bit); \
	VPRORVD ids, bit, bit

// KEEP_LIVE takes the lanes whose lowest bit is set in Z4 out of K1.
#define KEEP_LIVE \
	VPSLLD    $31, Z4, Z4; \
	VPTESTNMD Z4, Z4, K1, K1; \
	KEPT

// func siftVector(room, ids unsafe.Pointer, n int, gone unsafe.Pointer) int
TEXT ·siftVector(SB), NOSPLIT, $0-40
	UNLESS_AVX512(·siftAVX2(SB))
	MOVQ room+0(FP), DI
	MOVQ ids+8(FP), SI
	MOVQ n+16(FP), R8
	MOVQ gone+24(FP), R9
	BEGIN

step:
	LANES(16)
	VMOVDQU32.Z (SI)(AX*4), K1, Z0
	PROBE(Z0, Z4)
	KEEP_LIVE
	PACK(Z0)
	END(16)
	MOVQ        R10, ret+32(FP)
	RET

// func siftPairsVector(room, first, second unsafe.Pointer, n int, gone unsafe.Pointer) int
TEXT ·siftPairsVector(SB), NOSPLIT, $0-48
	UNLESS_AVX512(·siftPairsAVX2(SB))
	MOVQ room+0(FP), DI
	MOVQ first+8(FP), SI
	MOVQ second+16(FP), BX
	MOVQ n+24(FP), R8
	MOVQ gone+32(FP), R9
	BEGIN

step:
	LANES(16)
	VMOVDQU32.Z (SI)(AX*4), K1, Z0
	VMOVDQU32.Z (BX)(AX*4), K1, Z1
	PROBE(Z0, Z4)
	PROBE(Z1, Z5)
	VPORD       Z5, Z4, Z4
	KEEP_LIVE
	PACK(Z0)
	PACK(Z1)
	END(16)
	MOVQ        R10, ret+40(FP)
	RET

// COUNTS loads the counts of the cells at SI that are in K1 into Z0.
#define COUNTS \
	KSHIFTRW    $8, K1, K2; \
	VMOVDQU64.Z (SI)(AX*8), K1, Z0; \
	VMOVDQU64.Z 64(SI)(AX*8), K2, Z1; \
	VPMOVQD     Z0, Y0; \
	VPMOVQD     Z1, Y1; \
	VINSERTI64X4 $1, Y1, Z0, Z0

// func lowestVector(cells unsafe.Pointer, n int, floor uint32) uint32
TEXT ·lowestVector(SB), NOSPLIT, $0-28
	UNLESS_AVX512(·lowestAVX2(SB))
	MOVQ         cells+0(FP), SI
	MOVQ         n+8(FP), R8
	MOVL         floor+16(FP), CX
	VPBROADCASTD CX, Z2
	VPTERNLOGD   $0xff, Z3, Z3, Z3
	XORL         AX, AX
	JMP          test

step:
	LANES(16)
	COUNTS
	VPSUBD  Z2, Z0, Z0
	VPMINUD Z0, Z3, K1, Z3
	ADDQ    $16, AX

test:
	CMPQ          AX, R8
	JLT           step
	VEXTRACTI64X4 $1, Z3, Y0
	VPMINUD       Y0, Y3, Y3
	VEXTRACTI128  $1, Y3, X0
	VPMINUD       X0, X3, X3
	VPSHUFD       $0x4e, X3, X0
	VPMINUD       X0, X3, X3
	VPSHUFD       $0xb1, X3, X0
	VPMINUD       X0, X3, X3
	VMOVD         X3, CX
	VZEROUPPER
	MOVL          CX, ret+24(FP)
	RET

// func selectVector(room, ids, cells unsafe.Pointer, n int, count uint32) int
TEXT ·selectVector(SB), NOSPLIT, $0-48
	UNLESS_AVX512(·selectAVX2(SB))
	MOVQ         room+0(FP), DI
	MOVQ         ids+8(FP), BX
	MOVQ         cells+16(FP), SI
	MOVQ         n+24(FP), R8
	MOVL         count+32(FP), CX
	VPBROADCASTD CX, Z2
	BEGIN

step:
	LANES(16)
	COUNTS
	VMOVDQU32.Z (BX)(AX*4), K1, Z3
	VPCMPEQD    Z2, Z0, K1, K1
	KEPT
	PACK(Z3)
	END(16)
	MOVQ        R10, ret+40(FP)
	RET

// func changesVector(room, cells, pieces unsafe.Pointer, n int) int
TEXT ·changesVector(SB), NOSPLIT, $0-40
	UNLESS_AVX512(·changesAVX2(SB))
	MOVQ room+0(FP), DI
	MOVQ cells+8(FP), SI
	MOVQ pieces+16(FP), BX
	MOVQ n+24(FP), R8
	BEGIN

step:
	LANES(8)
	VMOVDQU64.Z (SI)(AX*8), K1, Z0
	VPMOVZXDQ.Z (BX)(AX*4), K1, Z1
	VPSRLQ      $32, Z0, Z0
	VPCMPQ      $4, Z1, Z0, K1
	VPSLLQ      $32, Z1, Z1
	VPORQ       Z1, Z0, Z0
	VPCOMPRESSQ Z0, K1, Z0
	VMOVDQU64   Z0, (DI)(R10*8)
	KEPT
	ADDQ        CX, R10
	END(8)
	MOVQ        R10, ret+32(FP)
	RET

// func splitVector(first, second, ids unsafe.Pointer, n int, shift uint) int
TEXT ·splitVector(SB), NOSPLIT, $0-48
	UNLESS_AVX512(·splitAVX2(SB))
	MOVQ         first+0(FP), DI
	MOVQ         second+8(FP), BX
	MOVQ         ids+16(FP), SI
	MOVQ         n+24(FP), R8
	MOVQ         shift+32(FP), CX
	VPBROADCASTD CX, Z3
	MOVL         $const_golden, CX
	VPBROADCASTD CX, Z2
	BEGIN

step:
	LANES(16)
	VMOVDQU32.Z (SI)(AX*4), K1, Z0
	VPSRLVD     Z3, Z0, Z1
	VPMULLD     Z2, Z1, Z1
	VPSRLD      $31, Z1, Z1
	VPTESTMD    Z1, Z1, K2
	VPTESTNMD   Z1, Z1, K1, K1
	VPCOMPRESSD Z0, K2, Z1
	MOVQ        AX, DX
	SUBQ        R10, DX
	VMOVDQU32   Z1, (BX)(DX*4)
	KEPT
	PACK(Z0)
	END(16)
	MOVQ        R10, ret+40(FP)
	RET
