//go:build !amd64 || noasm

package kernel

// Marks returns a bit for each byte of text, which is set if that is one of those wanted.
func Marks(text *[Block]byte, wanted *[5]byte) uint64 { return marksPortable(text, wanted) }
