//go:build !noasm

package kernel

// Marks returns a bit for each byte of text, which is set if that is one of those wanted.
//
//go:noescape
func Marks(text *[Block]byte, wanted *[5]byte) uint64
