//go:build !noasm

#include "textflag.h"

// These loops go to random addresses, where gathers would be slow on many processors. They
// have under half the instructions that the compiler gives their twins, so that more cache
// misses overlap. AX counts up to 0 from minus the length, and each input points to its end.

#define LENGTH(n) \
	XORL  R10, R10; \
	MOVQ  n, AX; \
	TESTQ AX, AX; \
	JZ    done

#define END_OF(list, size, register) \
	MOVQ list, register; \
	LEAQ (register)(AX*size), register

// func probeScalar(room, keys, values unsafe.Pointer, n int, marks unsafe.Pointer, base uint32) int
TEXT ·probeScalar(SB), NOSPLIT, $0-56
	LENGTH(n+24(FP))
	MOVQ room+0(FP), DI
	END_OF(keys+8(FP), 4, SI)
	END_OF(values+16(FP), 4, BX)
	MOVQ marks+32(FP), R8
	MOVL base+40(FP), R9
	NEGQ AX

step:
	MOVL (SI)(AX*4), CX
	MOVL (BX)(AX*4), DX
	MOVL (R8)(CX*4), CX
	SUBL R9, CX
	MOVL DX, (DI)(R10*8)
	MOVL CX, 4(DI)(R10*8)
	SBBQ $-1, R10         // adds one unless the mark was below base
	ADDQ $1, AX
	JNZ  step

done:
	MOVQ R10, ret+48(FP)
	RET

// GONE leaves in the lowest bit of id whether it is gone.
#define GONE(id) \
	MOVL  id, R11; \
	SHRL  $5, R11; \
	SHRXL id, (R9)(R11*4), id

// func siftFoundScalar(room unsafe.Pointer, n int, values, gone unsafe.Pointer) int
TEXT ·siftFoundScalar(SB), NOSPLIT, $0-40
	LENGTH(n+8(FP))
	MOVQ room+0(FP), DI
	END_OF(room+0(FP), 8, SI)
	MOVQ values+16(FP), R8
	MOVQ gone+24(FP), R9
	MOVL $1, BX
	NEGQ AX

step:
	MOVL  (SI)(AX*8), CX
	MOVL  4(SI)(AX*8), DX
	MOVL  (R8)(DX*4), DX
	MOVL  CX, (DI)(R10*8)
	MOVL  DX, 4(DI)(R10*8)
	GONE(CX)
	GONE(DX)
	ORL   DX, CX
	ANDNL BX, CX, CX
	ADDQ  CX, R10
	ADDQ  $1, AX
	JNZ   step

done:
	ADDQ R10, R10
	MOVQ R10, ret+32(FP)
	RET

// func lowerScalar(cells, ids, pieces, before unsafe.Pointer, n int, floor uint32, touched unsafe.Pointer, shift uint)
TEXT ·lowerScalar(SB), NOSPLIT, $0-64
	LENGTH(n+32(FP))
	MOVQ cells+0(FP), R8
	END_OF(ids+8(FP), 4, SI)
	END_OF(pieces+16(FP), 4, BX)
	END_OF(before+24(FP), 8, DI)
	MOVL floor+40(FP), R9
	MOVQ touched+48(FP), R10
	MOVQ shift+56(FP), R11
	NEGQ AX

step:
	MOVL  (SI)(AX*4), R12
	MOVQ  (R8)(R12*8), CX
	MOVL  (BX)(AX*4), DX
	MOVQ  CX, (DI)(AX*8)
	CMPL  R9, CX
	SBBL  $0, CX          // takes one if the count is above the floor
	SHLQ  $32, DX
	ORQ   DX, CX
	MOVQ  CX, (R8)(R12*8) // whole, so that the next load of this cell need not wait
	SHRXL R11, R12, R12
	MOVB  $1, (R10)(R12*1)
	ADDQ  $1, AX
	JNZ   step

done:
	RET

// func probeBothScalar(room, keys, values unsafe.Pointer, n int, marks, otherMarks unsafe.Pointer, base, otherBase uint32) int
TEXT ·probeBothScalar(SB), NOSPLIT, $0-64
	LENGTH(n+24(FP))
	MOVQ room+0(FP), DI
	END_OF(keys+8(FP), 4, SI)
	END_OF(values+16(FP), 4, BX)
	MOVQ marks+32(FP), R8
	MOVQ otherMarks+40(FP), R9
	MOVL base+48(FP), R11
	MOVL otherBase+52(FP), R12
	NEGQ AX

step:
	MOVL (SI)(AX*4), CX
	MOVL (BX)(AX*4), R13
	MOVL (R8)(CX*4), DX
	MOVL (R9)(CX*4), CX
	SUBL R11, DX
	SUBL R12, CX
	MOVL R13, (DI)(R10*4)
	MOVL DX, 4(DI)(R10*4)
	MOVL CX, 8(DI)(R10*4)
	ORL  DX, CX
	LEAQ 3(R10), DX
	CMOVQPL DX, R10
	ADDQ $1, AX
	JNZ  step

done:
	MOVQ R10, ret+56(FP)
	RET

// func siftBothScalar(room unsafe.Pointer, n int, values, otherValues, gone unsafe.Pointer) int
TEXT ·siftBothScalar(SB), NOSPLIT, $0-48
	LENGTH(n+8(FP))
	MOVQ room+0(FP), DI
	END_OF(room+0(FP), 4, SI)
	MOVQ values+16(FP), R8
	MOVQ otherValues+24(FP), R12
	MOVQ gone+32(FP), R9
	NEGQ AX

step:
	MOVL    (SI)(AX*4), BX
	MOVL    4(SI)(AX*4), CX
	MOVL    8(SI)(AX*4), DX
	MOVL    (R8)(CX*4), CX
	MOVL    (R12)(DX*4), DX
	MOVL    BX, (DI)(R10*4)
	MOVL    CX, 4(DI)(R10*4)
	MOVL    DX, 8(DI)(R10*4)
	GONE(BX)
	GONE(CX)
	GONE(DX)
	ORL     BX, CX
	ORL     DX, CX
	LEAQ    3(R10), DX
	TESTL   $1, CX
	CMOVQEQ DX, R10
	ADDQ    $3, AX
	JNZ     step

done:
	MOVQ R10, ret+40(FP)
	RET
