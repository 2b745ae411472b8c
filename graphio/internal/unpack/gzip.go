package unpack

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// A paddedGzip reads gzip streams one after the other. Like gzip itself it
// passes over zeros after them, with which tapes and some servers fill a block.
type paddedGzip struct {
	in     *bufio.Reader
	stream *gzip.Reader
}

func newPaddedGzip(in *bufio.Reader) (*paddedGzip, error) {
	stream, err := gzip.NewReader(in)
	if err != nil {
		return nil, err
	}
	stream.Multistream(false)
	return &paddedGzip{in, stream}, nil
}

func (g *paddedGzip) Read(p []byte) (int, error) {
	for {
		n, err := g.stream.Read(p)
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		if err := g.nextStream(); n > 0 || err != nil {
			return n, err
		}
	}
}

// nextStream returns io.EOF if there is none.
func (g *paddedGzip) nextStream() error {
	for {
		b, err := g.in.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			break
		}
	}
	_ = g.in.UnreadByte() // cannot fail after ReadByte
	err := g.stream.Reset(g.in)
	g.stream.Multistream(false)
	return err
}
