package edgelist

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

const (
	// headSize is how much of a file tells what kind it is.
	headSize = 512
	// maxLayers ends an archive that holds itself.
	maxLayers = 8
	// maxWindow is the largest zstd window: what zstd itself accepts unasked.
	maxWindow = 128 << 20
)

func starts(head []byte, magics ...string) bool {
	return slices.ContainsFunc(magics, func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) })
}

// unpack calls read with the text of a file, which is within some layers of packing.
// It knows each packing by its first bytes, never by the name.
func unpack(file io.Reader, layers int, read func(io.Reader) error) error {
	if layers > maxLayers {
		return fmt.Errorf("packed more than %d layers deep", maxLayers)
	}
	in := bufio.NewReader(file)
	head, err := in.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	switch {
	case starts(head, "\x1f\x8b"):
		content, err := gzip.NewReader(in)
		if err != nil {
			return damaged(err)
		}
		return unpack(packed{content}, layers+1, read)
	case starts(head, "BZh"):
		return unpack(packed{bzip2.NewReader(in)}, layers+1, read)
	case starts(head, "\x28\xb5\x2f\xfd"), len(head) > 0 && head[0]>>4 == 5 && starts(head[1:], "\x2a\x4d\x18"):
		content, err := zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
		if err != nil {
			return damaged(err)
		}
		defer content.Close()
		return unpack(packed{content}, layers+1, read)
	case starts(head, "PK\x03\x04"):
		archive, err := openZip(file, in)
		if err != nil {
			return damaged(err)
		}
		member, err := choose(archive, layers)
		if err != nil {
			return err
		}
		return unpackMember(member, layers, read)
	}
	text, err := decode(in, head)
	if err != nil {
		return err
	}
	return read(text)
}

var errDamaged = errors.New("the packed data is cut off or damaged")

func damaged(err error) error {
	if err == nil || errors.Is(err, io.EOF) || errors.Is(err, errDamaged) {
		return err
	}
	return fmt.Errorf("%w: %w", errDamaged, err)
}

// A packed reader blames its errors on the packing.
type packed struct{ io.Reader }

func (p packed) Read(buffer []byte) (int, error) {
	n, err := p.Reader.Read(buffer)
	return n, damaged(err)
}

// openZip reads the directory, which is at the end. Only a local file need not be held
// in memory for that.
func openZip(file, buffered io.Reader) (*zip.Reader, error) {
	if local, ok := file.(*os.File); ok {
		if size, err := local.Seek(0, io.SeekEnd); err == nil {
			return zip.NewReader(local, size)
		}
	}
	data, err := io.ReadAll(buffered)
	if err != nil {
		return nil, err
	}
	return zip.NewReader(bytes.NewReader(data), int64(len(data)))
}

func unpackMember(member *zip.File, layers int, read func(io.Reader) error) error {
	content, err := member.Open()
	if err != nil {
		return damaged(err)
	}
	defer content.Close()
	return unpack(packed{content}, layers+1, read)
}

// The names, in lower case, of files that come with a graph, of graphs, and of tables.
var (
	asideName = regexp.MustCompile(`^(\.|read.?me|(meta|ent|rel)\.)`)
	graphName = regexp.MustCompile(`edge|^out\.|\.(el|ncol|net|graph|mtx)$`)
	tableName = regexp.MustCompile(`\.[ct]sv$`)
)

// choose returns the member of an archive that is the graph. Each test narrows the choice,
// unless no member passes it.
func choose(archive *zip.Reader, layers int) (*zip.File, error) {
	name := func(f *zip.File) string { return strings.ToLower(path.Base(f.Name)) }
	members := archive.File
	for _, passes := range []func(*zip.File) bool{
		func(f *zip.File) bool { return f.Mode().IsRegular() && !asideName.MatchString(name(f)) },
		func(f *zip.File) bool { return unpackMember(f, layers, findEdge) == nil },
		func(f *zip.File) bool { return graphName.MatchString(name(f)) },
		func(f *zip.File) bool { return tableName.MatchString(name(f)) },
	} {
		if len(members) == 1 {
			break
		}
		if passed := slices.DeleteFunc(slices.Clone(members), func(f *zip.File) bool { return !passes(f) }); len(passed) > 0 {
			members = passed
		}
	}
	if len(members) != 1 {
		return nil, fmt.Errorf("the archive holds %d files that may be the graph: unpack the one you mean", len(members))
	}
	return members[0], nil
}

// findEdge fails unless a text has an edge before its first few bad lines. A list of edges
// with a bad header is thus still chosen, and then refused.
func findEdge(text io.Reader) error {
	const patience = 8
	var p parser
	for lines, bad := newScanner(text), 0; bad < patience && lines.Scan(); {
		if p.parse(lines.Bytes()) != nil {
			bad++
		} else if len(p.batch.Edges) > 0 {
			return nil
		}
	}
	return errors.New("no edge")
}
