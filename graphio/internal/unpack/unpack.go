// Package unpack finds the one graph file inside compressed files and archives.
// It knows each kind of packing by its first bytes, never by its name.
package unpack

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/nucleus/nucleus/graphio/internal/report"
	"github.com/nucleus/nucleus/internal/job"
)

const (
	// maxLayers ends an archive that holds itself. Real files have up to three.
	maxLayers = 8
	// maxWindow is the largest zstd window: what zstd itself accepts unasked.
	maxWindow = 128 << 20
	// tarMagicAt is where a tar header says "ustar".
	tarMagicAt = 257
)

// A File is the content of a stream, with its packing taken off.
type File struct {
	io.Reader
	Name    string   // without the extensions of the packing
	Member  string   // the path inside an archive, if there was one
	Packing []string // outermost first

	job     *job.Job
	head    []byte
	source  io.Reader // what Reader buffers
	choices []*choice // by which it was taken from archives
}

// Warnings returns the doubts that this is the right member. They are known once [Read] has returned.
func (f File) Warnings() (warnings []report.Warning) {
	for _, c := range f.choices {
		warnings = append(warnings, c.summary.Warnings...)
	}
	return warnings
}

// BeginsWith reports whether the file's first bytes are magic.
func (f File) BeginsWith(magic string) bool { return bytes.HasPrefix(f.head, []byte(magic)) }

// RandomAccess returns the whole file, in place of reading it in order. One
// that cannot seek has to be held in memory for that.
func (f File) RandomAccess() (*io.SectionReader, error) {
	if file, ok := f.source.(interface {
		io.ReaderAt
		io.Seeker
	}); ok {
		if size, err := file.Seek(0, io.SeekEnd); err == nil {
			return io.NewSectionReader(file, 0, size), nil
		}
	}
	for data := []byte(nil); ; {
		data = job.Grow(f.job, data, bytes.MinRead)
		n, err := f.Read(data[len(data):cap(data)])
		if data = data[:len(data)+n]; errors.Is(err, io.EOF) {
			return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), nil
		} else if err != nil {
			return nil, err
		}
	}
}

// Read calls parse on the content of r, and returns what parse returned.
// From an archive it takes the named member, or else the one most like a graph.
// It verifies every checksum, also of what parse left unread. A tar archive
// cannot be searched ahead, so parse may be called for more than one member.
func Read[T any](j *job.Job, r io.Reader, name, member string, parse func(File) (T, error)) (T, error) {
	var none T
	u := unpacker{j, member, func(f File) (any, error) { return parse(f) }}
	result, err := u.open(File{Reader: r, Name: name})
	if err != nil {
		return none, err
	}
	return result.(T), nil
}

type unpacker struct {
	job    *job.Job
	member string // the one that is wanted, if any
	parse  func(File) (any, error)
}

func (u unpacker) open(f File) (any, error) {
	if len(f.Packing) > maxLayers {
		return nil, fmt.Errorf("packed more than %d layers deep", maxLayers)
	}
	f.job, f.source = u.job, f.Reader
	in := bufio.NewReader(&guard{job: u.job, r: f.source, packing: f.Packing})
	f.Reader = in
	head, err := in.Peek(tarMagicAt + len("ustar\x00"))
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	f.head = bytes.Clone(head)
	has := f.BeginsWith
	switch {
	case has("\x1f\x8b"):
		r, err := newPaddedGzip(in)
		if err != nil {
			return nil, damaged("gzip", err)
		}
		return u.decompressed(f, "gzip", r)
	case has("BZh") && len(head) >= 10 && (string(head[4:10]) == "1AY&SY" || head[4] == 0x17):
		return u.decompressed(f, "bzip2", bzip2.NewReader(in))
	case has("\x28\xb5\x2f\xfd"), len(head) >= 4 && head[0]&0xf0 == 0x50 && string(head[1:4]) == "\x2a\x4d\x18":
		r, err := zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
		if err != nil {
			return nil, damaged("zstd", err)
		}
		defer r.Close()
		return u.decompressed(f, "zstd", r)
	case has(xzMagic):
		return u.xz(f)
	case has("PK\x03\x04"), has("PK\x05\x06"):
		return u.zip(f)
	case bytes.HasSuffix(head, []byte("ustar\x00")), bytes.HasSuffix(head, []byte("ustar ")) && bytes.IndexByte(head, 0) >= 0:
		return u.tar(f)
	}
	return u.content(f)
}

// content parses a file that has no more packing.
func (u unpacker) content(f File) (any, error) {
	result, err := u.parse(f)
	if err != nil {
		return nil, err
	}
	_, err = io.Copy(io.Discard, f)
	return result, err
}

func (u unpacker) decompressed(f File, packing string, r io.Reader) (any, error) {
	switch extension := path.Ext(f.Name); strings.ToLower(extension) {
	case ".gz", ".gzip", ".bz2", ".zst", ".zstd", ".xz":
		f.Name = strings.TrimSuffix(f.Name, extension)
	}
	f.Reader, f.Packing = r, append(slices.Clip(f.Packing), packing)
	return u.open(f)
}

// A guard reads until its job stops or there is an error, which it then
// repeats. It blames an error on the innermost packing.
type guard struct {
	job     *job.Job
	r       io.Reader
	packing []string
	err     error
}

func (g *guard) Read(p []byte) (n int, err error) {
	if g.err == nil {
		g.err = g.job.Glance()
	}
	if g.err != nil {
		return 0, g.err
	}
	n, g.err = g.r.Read(p)
	if g.err != nil && !errors.Is(g.err, io.EOF) && len(g.packing) > 0 {
		g.err = damaged(g.packing[len(g.packing)-1], g.err)
	}
	return n, g.err
}

type damageError struct {
	packing string
	err     error
}

func (e *damageError) Error() string {
	if errors.Is(e.err, errors.ErrUnsupported) {
		return e.err.Error()
	}
	return fmt.Sprintf("the %s data is cut off or damaged: %v", e.packing, e.err)
}

func (e *damageError) Unwrap() error { return e.err }

// damaged blames err on the packing, unless it has a cause further out.
func damaged(packing string, err error) error {
	if _, blamed := errors.AsType[*damageError](err); blamed {
		return err
	}
	return &damageError{packing, err}
}
