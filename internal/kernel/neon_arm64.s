//go:build !noasm

#include "go_asm.h"
#include "textflag.h"

// A step holds 4 keys of the short list in V0 and 16 of the long one in V4 to V7,
// and runs 4 binary searches at once with table lookups. A lane's place is the four
// byte indexes of a key.
//
//	R0, R1, R2    the short list: keys, length, position
//	R3, R4, R5    the long list:  keys, length, position
//	R6            matches so far
//	R7 to R10     scratch

#define BROADCAST(value, v) \
	MOVW $value, R7; \
	VDUP R7, v.S4

// The lanes of V21 add up to a mask in the low 4 bits and its count above them.
#define SETUP \
	MOVD  ZR, R2; \
	MOVD  ZR, R5; \
	MOVD  ZR, R6; \
	BROADCAST(0x04040404, V16); \
	BROADCAST(0x08080808, V17); \
	BROADCAST(0x10101010, V18); \
	BROADCAST(0x20202020, V19); \
	BROADCAST(0x3f3e3d3c, V20); \
	VMOVQ $0x0000001200000011, $0x0000001800000014, V21

// NARROW moves each place in V1 down by step, if the key there is not too low.
#define NARROW(step) \
	VSUB  step.S4, V1.S4, V2.S4; \
	VTBL  V2.B16, [V4.B16, V5.B16, V6.B16, V7.B16], V3.B16; \
	VUMIN V0.S4, V3.S4, V3.S4; \
	VCMEQ V0.S4, V3.S4, V3.S4; \
	VBIT  V3.B16, V2.B16, V1.B16

// SEARCH goes to done unless both lists have a whole window left. It leaves the
// mask and count of the matches in R9, and their places in V1.
#define SEARCH \
	ADD   $4, R2, R7; \
	ADD   $16, R5, R8; \
	CMP   R1, R7; \
	BGT   done; \
	CMP   R4, R8; \
	BGT   done; \
	ADD   R2<<2, R0, R7; \
	ADD   R5<<2, R3, R8; \
	VLD1  (R7), [V0.S4]; \
	VLD1  (R8), [V4.S4, V5.S4, V6.S4, V7.S4]; \
	VMOV  V20.B16, V1.B16; \
	NARROW(V19); \
	NARROW(V18); \
	NARROW(V17); \
	NARROW(V16); \
	VTBL  V1.B16, [V4.B16, V5.B16, V6.B16, V7.B16], V3.B16; \
	VCMEQ V0.S4, V3.S4, V3.S4; \
	VAND  V21.B16, V3.B16, V3.B16; \
	VADDV V3.S4, V3; \
	VMOV  V3.S[0], R9

// NEXT_WINDOW counts the matches, and moves on the window that ends lower, or both.
#define NEXT_WINDOW \
	ADD   R9>>4, R6; \
	MOVWU 12(R7), R7; \
	MOVWU 60(R8), R8; \
	CMP   R8, R7; \
	ADD   $4, R2, R7; \
	ADD   $16, R5, R8; \
	CSEL  LS, R7, R2, R2; \
	CSEL  HS, R8, R5, R5

#define STORE(v, output) \
	VTBL V2.B16, [v.B16], V3.B16; \
	ADD  R6<<2, output, R10; \
	VST1 [V3.S4], (R10)

// func joinNEON(o *operands) (n, i, j int)
TEXT ·joinNEON(SB), NOSPLIT, $0-32
	MOVD o+0(FP), R7
	MOVD operands_short(R7), R0
	MOVD operands_short+8(R7), R1
	MOVD operands_long(R7), R3
	MOVD operands_long+8(R7), R4
	MOVD operands_shortValues(R7), R11
	MOVD operands_longValues(R7), R12
	MOVD operands_keys(R7), R13
	MOVD operands_fromShort(R7), R14
	MOVD operands_fromLong(R7), R15
	MOVD $·packing(SB), R19
	SETUP

step:
	SEARCH
	AND  $15, R9, R10
	ADD  R10<<4, R19, R10
	VLD1 (R10), [V2.B16]
	STORE(V0, R13)
	ADD  R2<<2, R11, R10
	VLD1 (R10), [V0.S4]
	STORE(V0, R14)
	ADD  R5<<2, R12, R10
	VLD1 (R10), [V4.S4, V5.S4, V6.S4, V7.S4]
	VTBL V1.B16, [V4.B16, V5.B16, V6.B16, V7.B16], V0.B16
	STORE(V0, R15)
	NEXT_WINDOW
	B    step

done:
	MOVD R6, n+8(FP)
	MOVD R2, i+16(FP)
	MOVD R5, j+24(FP)
	RET

// func countNEON(short, long []uint32) (n, i, j int)
TEXT ·countNEON(SB), NOSPLIT, $0-72
	MOVD short_base+0(FP), R0
	MOVD short_len+8(FP), R1
	MOVD long_base+24(FP), R3
	MOVD long_len+32(FP), R4
	SETUP

step:
	SEARCH
	NEXT_WINDOW
	B step

done:
	MOVD R6, n+48(FP)
	MOVD R2, i+56(FP)
	MOVD R5, j+64(FP)
	RET

// func prefetch(list unsafe.Pointer, size int)
TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVD list+0(FP), R0
	MOVD size+8(FP), R1
	MOVD $1024, R2
	CMP  R2, R1
	CSEL LT, R1, R2, R1

line:
	PRFM (R0), PLDL1KEEP
	ADD  $64, R0
	SUBS $64, R1
	BGT  line
	RET
