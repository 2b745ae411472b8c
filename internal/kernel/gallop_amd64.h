// GALLOP moves BX, the position in the long list, to within one window of the
// short list's next key, if that is more than four windows ahead. It is a binary
// search with no branch on the keys. It overwrites CX, DX, R11 and R14.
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
