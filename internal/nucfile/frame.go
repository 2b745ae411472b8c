// Package nucfile writes and reads saved results, as docs/file-format.md defines them.
//
// Reading trusts nothing: the checksum catches damage, and behind it every number is
// checked before it is used as an index, and every count against the bytes that are
// left before it sizes an array.
package nucfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"

	"github.com/nucleus/nucleus/internal/job"
)

// Magic is how a saved result begins. Its first byte is in no text, and a transfer
// that converts line ends changes the last four.
const Magic = "\x89NUC\r\n\x1a\n"

// The versions. A result is written in the lowest that can hold it.
const (
	PlainVersion = 1
	ModelVersion = 2
)

const (
	versionAt    = len(Magic)
	lengthAt     = versionAt + 4
	headerSize   = lengthAt + 8
	checksumSize = 4
)

// The errors that those of [Read] may wrap.
var (
	ErrFormat  = errors.New("not a valid saved result")
	ErrVersion = errors.New("the saved result has a newer format")
)

// Begins reports whether there are some first bytes, and they agree with Magic.
func Begins(head []byte) bool {
	n := min(len(head), len(Magic))
	return n > 0 && string(head[:n]) == Magic[:n]
}

func damaged(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrFormat, fmt.Sprintf(format, args...))
}

func checksum(header, body []byte) uint32 {
	table := crc32.MakeTable(crc32.Castagnoli)
	return crc32.Update(crc32.Checksum(header, table), table, body)
}

// WriteFrame writes a body between its header and its checksum.
func WriteFrame(w io.Writer, version uint32, body []byte) error {
	header := binary.LittleEndian.AppendUint32([]byte(Magic), version)
	header = binary.LittleEndian.AppendUint64(header, uint64(len(body)))
	for _, part := range [][]byte{header, body, binary.LittleEndian.AppendUint32(nil, checksum(header, body))} {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

// ReadFrame reads r to its end, and returns the version and the body if the checksum is right.
func ReadFrame(j *job.Job, r io.Reader) (version uint32, body []byte, err error) {
	header, err := readUpTo(j, r, headerSize)
	switch {
	case err != nil:
		return 0, nil, err
	case len(header) == 0:
		return 0, nil, damaged("it is empty")
	case !Begins(header):
		return 0, nil, damaged("it does not begin like one")
	case len(header) < headerSize:
		return 0, nil, damaged("it is cut off after %d bytes", len(header))
	}
	switch version = binary.LittleEndian.Uint32(header[versionAt:]); {
	case version == 0:
		return 0, nil, damaged("there is no version 0")
	case version > ModelVersion:
		return 0, nil, fmt.Errorf("%w: it is version %d, and this release reads up to %d; upgrade nucleus to open it", ErrVersion, version, ModelVersion)
	}
	body, err = readBody(j, r, header)
	return version, body, err
}

func readBody(j *job.Job, r io.Reader, header []byte) ([]byte, error) {
	length := binary.LittleEndian.Uint64(header[lengthAt:])
	if length > uint64(math.MaxInt-headerSize-checksumSize) {
		return nil, damaged("it claims %d bytes, more than this machine can hold", length)
	}

	size := int(length) + checksumSize
	rest, err := readUpTo(j, r, size+1) // one more shows whether the input ends
	switch {
	case err != nil:
		return nil, err
	case len(rest) < size:
		return nil, damaged("it is cut off after %d of its %d bytes", headerSize+len(rest), headerSize+size)
	case len(rest) > size:
		return nil, damaged("it goes on after the %d bytes that it should have", headerSize+size)
	case checksum(header, rest[:length]) != binary.LittleEndian.Uint32(rest[length:]):
		return nil, damaged("its checksum is wrong, so it is damaged")
	}
	return rest[:length], nil
}

// readUpTo returns the next n bytes, or all that are left. As n may be a lie, room is
// made only in proportion to what has come. The steps are counted back from n, so
// that for an honest n all but the last add up to a seventh of it.
func readUpTo(j *job.Job, r io.Reader, n int) ([]byte, error) {
	const firstStep, growth, atOnce = 1 << 16, 8, 1 << 22
	var data []byte
	for len(data) < n {
		if err := j.Err(); err != nil {
			return nil, err
		}
		if len(data) == cap(data) {
			room := n
			for room > firstStep && room/growth > len(data) {
				room /= growth
			}
			data = append(job.Make[byte](j, room)[:0], data...)
		}
		free := data[len(data):cap(data)]
		got, err := r.Read(free[:min(len(free), atOnce)])
		data = data[:len(data)+got]
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
	}
	return data, nil
}
