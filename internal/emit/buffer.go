package emit

import (
	"context"
	"io"
)

// flushSize is how much output is collected for one write.
const flushSize = 64 << 10

// A Buffer collects bytes for a writer until the context is done or a write fails.
type Buffer struct {
	Bytes []byte // not yet written; the caller appends to it

	ctx context.Context
	w   io.Writer
	err error
}

// NewBuffer returns an empty buffer for w.
func NewBuffer(ctx context.Context, w io.Writer) *Buffer { return &Buffer{ctx: ctx, w: w} }

// Spill flushes if there is enough to write. It returns the first error so far.
func (b *Buffer) Spill() error {
	if len(b.Bytes) < flushSize {
		return b.err
	}
	return b.Flush()
}

// Flush writes all that was collected. It returns the first error so far.
func (b *Buffer) Flush() error {
	if b.err == nil {
		b.err = b.ctx.Err()
	}
	if b.err == nil && len(b.Bytes) > 0 {
		_, b.err = b.w.Write(b.Bytes)
	}
	b.Bytes = b.Bytes[:0]
	return b.err
}
