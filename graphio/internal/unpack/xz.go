package unpack

import (
	"errors"
	"fmt"
	"io"

	"github.com/mikelolasagasti/xz"
)

const xzMagic = "\xfd7zXZ\x00"

func (u unpacker) xz(f File) (any, error) {
	r, err := xz.NewReader(f.Reader, maxWindow) // twice the dictionary of xz -9
	if err != nil {
		return nil, damaged("xz", explainXZ(err))
	}
	return u.decompressed(f, "xz", xzReader{r})
}

type xzReader struct{ io.Reader }

func (r xzReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	return n, explainXZ(err)
}

// explainXZ marks the errors for sound data that we do not read.
func explainXZ(err error) error {
	switch {
	case errors.Is(err, xz.ErrMemlimit):
		return fmt.Errorf("%w: the xz dictionary is larger than the limit of %d MiB", errors.ErrUnsupported, maxWindow>>20)
	case errors.Is(err, xz.ErrOptions), errors.Is(err, xz.ErrUnsupportedCheck):
		return fmt.Errorf("%w: the xz data has a filter or a checksum that is unknown here", errors.ErrUnsupported)
	}
	return err
}
