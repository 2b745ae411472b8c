//go:build !noasm

#include "go_asm.h"
#include "textflag.h"
#include "steps_amd64.h"

// A step holds 16 keys of the short list in Z0 and 32 of the long one in Z1:Z2,
// and runs 16 binary searches at once with permutes. Masked loads fill a window past
// the end of its list with a key above all others, so there is no scalar tail.
// steps_amd64.h has the use of the general registers.

#define BROADCAST(value, z) \
	MOVL         $value, CX; \
	VPBROADCASTD CX, z

#define SETUP \
	XORL AX, AX; \
	XORL BX, BX; \
	XORL R10, R10; \
	BROADCAST(1, Z16); \
	BROADCAST(2, Z17); \
	BROADCAST(4, Z18); \
	BROADCAST(8, Z19); \
	BROADCAST(15, Z20); \
	BROADCAST(0x7fffffff, Z21)

// LANES sets mask to the first length-position bits, at most 32.
#define LANES(length, position, mask) \
	MOVQ    length, CX; \
	SUBQ    position, CX; \
	MOVL    $32, DX; \
	CMPQ    CX, DX; \
	CMOVQGT DX, CX; \
	MOVQ    $-1, DX; \
	BZHIQ   CX, DX, DX; \
	KMOVD   DX, mask

// NARROW moves each probe in Z3 by ±step towards its key.
#define NARROW(step) \
	VMOVDQA32 Z3, Z4; \
	VPERMI2D  Z2, Z1, Z4; \
	VPCMPD    $1, Z0, Z4, K4; \
	VPSUBD    step, Z3, Z4; \
	VPADDD    step, Z3, K4, Z4; \
	VMOVDQA32 Z4, Z3

// SEARCH loads both windows under the masks K1 and K2:K3. It leaves the matching
// lanes of Z0 in K4, and their places in the long window in Z3.
#define SEARCH \
	LANES(R8, AX, K1); \
	LANES(R9, BX, K2); \
	KSHIFTRD  $16, K2, K3; \
	VPBLENDMD (SI)(AX*4), Z21, K1, Z0; \
	VPBLENDMD (DI)(BX*4), Z21, K2, Z1; \
	VPBLENDMD 64(DI)(BX*4), Z21, K3, Z2; \
	VMOVDQA32 Z20, Z3; \
	NARROW(Z19); \
	NARROW(Z18); \
	NARROW(Z17); \
	NARROW(Z16); \
	VMOVDQA32 Z3, Z4; \
	VPERMI2D  Z2, Z1, Z4; \
	VPCMPD    $1, Z0, Z4, K4; \
	VPADDD    Z16, Z3, K4, Z3; \
	VMOVDQA32 Z3, Z4; \
	VPERMI2D  Z2, Z1, Z4; \
	VPCMPEQD  Z0, Z4, K1, K4

#define ADD_BITS(mask, sum) \
	KMOVW   mask, CX; \
	POPCNTL CX, CX; \
	ADDQ    CX, sum

// ADVANCE moves each list past the keys that the other's window has covered, and
// goes to done if either has ended.
#define ADVANCE \
	VPERMD Z2, Z20, Z4; \
	VPERMD Z0, Z20, Z5; \
	VPCMPD $2, Z4, Z0, K1; \
	VPCMPD $2, Z5, Z1, K2; \
	VPCMPD $2, Z5, Z2, K3; \
	ADD_BITS(K1, AX); \
	ADD_BITS(K2, BX); \
	ADD_BITS(K3, BX); \
	CMPQ   AX, R8; \
	JGE    done; \
	CMPQ   BX, R9; \
	JGE    done

// EMIT appends the matches of a step to the three outputs.
#define EMIT \
	VMOVDQU32.Z (R12)(AX*4), K1, Z5; \
	VMOVDQU32.Z (R13)(BX*4), K2, Z6; \
	VMOVDQU32.Z 64(R13)(BX*4), K3, Z7; \
	VPERMI2D    Z7, Z6, Z3; \
	VPCOMPRESSD Z0, K4, Z4; \
	VPCOMPRESSD Z5, K4, Z5; \
	VPCOMPRESSD Z3, K4, Z3; \
	MOVQ        operands_keys(R15), CX; \
	VMOVDQU32   Z4, (CX)(R10*4); \
	MOVQ        operands_fromShort(R15), CX; \
	VMOVDQU32   Z5, (CX)(R10*4); \
	MOVQ        operands_fromLong(R15), CX; \
	VMOVDQU32   Z3, (CX)(R10*4)

// func joinAVX512(o *operands) int
TEXT ·joinAVX512(SB), NOSPLIT, $0-16
	MOVQ o+0(FP), R15
	LOAD_OPERANDS
	SETUP
	IF_SKEWED(search)

merge:
	SEARCH
	EMIT
	ADD_BITS(K4, R10)
	NEXT_WINDOW(16, 32)
	JMP merge

search:
	GALLOP(32)
	SEARCH
	EMIT
	ADD_BITS(K4, R10)
	ADVANCE
	JMP search

done:
	VZEROUPPER
	MOVQ R10, ret+8(FP)
	RET

// func countAVX512(short, long []uint32) int
TEXT ·countAVX512(SB), NOSPLIT, $0-56
	MOVQ short_base+0(FP), SI
	MOVQ short_len+8(FP), R8
	MOVQ long_base+24(FP), DI
	MOVQ long_len+32(FP), R9
	SETUP
	IF_SKEWED(search)

merge:
	SEARCH
	ADD_BITS(K4, R10)
	NEXT_WINDOW(16, 32)
	JMP merge

search:
	GALLOP(32)
	SEARCH
	ADD_BITS(K4, R10)
	ADVANCE
	JMP search

done:
	VZEROUPPER
	MOVQ R10, ret+48(FP)
	RET
