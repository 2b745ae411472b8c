// How the AVX2 and AVX-512 kernels move their windows along the two lists.
//
//	SI, R12, R8, AX    the short list: keys, values, length, position
//	DI, R13, R9, BX    the long list:  keys, values, length, position
//	R10                matches so far
//	R15                the operands
//	CX, DX, R11, R14   scratch

#define LOAD_OPERANDS \
	MOVQ operands_short(R15), SI; \
	MOVQ operands_short+8(R15), R8; \
	MOVQ operands_long(R15), DI; \
	MOVQ operands_long+8(R15), R9; \
	MOVQ operands_shortValues(R15), R12; \
	MOVQ operands_longValues(R15), R13

// IF_SKEWED jumps if the long list has so many keys more that most of its windows
// would match nothing.
#define IF_SKEWED(label) \
	LEAQ 256(R8*8), CX; \
	CMPQ R9, CX; \
	JGT  label

// LAST_KEY loads the last key of a window.
#define LAST_KEY(keys, length, position, window, key) \
	LEAQ    window(position), key; \
	CMPQ    key, length; \
	CMOVQGT length, key; \
	MOVL    -4(keys)(key*4), key

// NEXT_WINDOW moves on the window that ends lower, or both, and goes to done if a
// list has ended. It reads no vector, so the next step can start before this one ends.
#define NEXT_WINDOW(short, long) \
	LAST_KEY(SI, R8, AX, short, CX); \
	LAST_KEY(DI, R9, BX, long, DX); \
	LEAQ    short(AX), R11; \
	LEAQ    long(BX), R14; \
	CMPL    CX, DX; \
	CMOVQLE R11, AX; \
	CMOVQGE R14, BX; \
	MOVQ    AX, CX; \
	MOVQ    BX, DX; \
	SUBQ    R8, CX; \
	SUBQ    R9, DX; \
	TESTQ   CX, DX; \
	JPL     done

// GALLOP moves BX, the position in the long list, to within one window of the
// short list's next key, if that is more than four windows ahead. It is a binary
// search with no branch on the keys.
#define GALLOP(window) \
	LEAQ    (4*window)(BX), CX; \
	CMPQ    CX, R9; \
	JGE     near; \
	MOVL    (SI)(AX*4), R11; \
	CMPL    R11, (DI)(CX*4); \
	JLE     near; \
	MOVQ    CX, BX; \
	MOVQ    R9, DX; \
	SUBQ    BX, DX; \
halve: \
	MOVQ    DX, CX; \
	SHRQ    $1, CX; \
	SUBQ    CX, DX; \
	LEAQ    (BX)(CX*1), R14; \
	CMPL    R11, (DI)(R14*4); \
	CMOVQGE R14, BX; \
	CMPQ    DX, $(window/2); \
	JGT     halve; \
near:
