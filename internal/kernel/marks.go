package kernel

import "encoding/binary"

// Block is how many bytes of text are searched at a time.
const Block = 64

// SameBytes returns a word with the high bit set in each byte that is b in another.
func SameBytes(word uint64, b byte) uint64 {
	const ones, low = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	word ^= uint64(b) * ones
	return ^((word&low + low) | word | low)
}

func marksPortable(text *[Block]byte, wanted *[5]byte) (found uint64) {
	for at := 0; at < Block; at += 8 {
		word, same := binary.LittleEndian.Uint64(text[at:]), uint64(0)
		for _, b := range wanted {
			same |= SameBytes(word, b)
		}
		found |= same * 0x0002040810204081 >> 56 << at // gathers the high bits
	}
	return found
}
