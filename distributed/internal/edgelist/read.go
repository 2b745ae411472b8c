package edgelist

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/distributed/internal/block"
	"github.com/nucleus/nucleus/distributed/internal/store"
)

// BatchSize is the most edges in a batch: 16 MB, and a good packet even when it is
// divided among a thousand blocks.
const BatchSize = 1 << 20

// A Batch is some edges.
type Batch struct {
	Edges []block.Edge
	// Negative and Huge say that some id was below 0, or above the largest int64.
	Negative, Huge bool
}

// A LineError is a line that is no edge. Reading it again will not help.
type LineError struct {
	Path string
	Line int64
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("%s:%d: %v", e.Path, e.Line, e.Err) }

// Read passes the edges of a split to emit, which may keep them.
func Read(ctx context.Context, s Split, emit func(Batch)) error {
	fs, err := store.Connect(ctx, s.Path)
	if err != nil {
		return err
	}
	defer fs.Close()
	file, err := store.Persist(ctx, s.Path, func() (io.ReadCloser, error) { return fs.OpenRead(ctx, s.Path) })
	if err != nil {
		return err
	}
	defer file.Close()
	p := &parser{ctx: ctx, path: s.Name, emit: emit}
	if s.End == 0 {
		err = unpack(file, 0, p.read)
	} else {
		err = p.readSection(file, s)
	}
	if _, named := errors.AsType[*LineError](err); err != nil && !named {
		return fmt.Errorf("%s: %w", s.Name, err)
	}
	return err
}

type parser struct {
	ctx   context.Context
	path  string
	emit  func(Batch)
	batch Batch
	begun bool // it is too late for a header
}

func (p *parser) readSection(file io.Reader, s Split) error {
	in, start, err := s.section(file)
	if err != nil {
		return err
	}
	p.begun = start > 0
	err = p.read(in)
	bad, ok := errors.AsType[*LineError](err)
	if !ok {
		return err
	}
	// Only now is it worth counting the lines before the split.
	if in, _, err = (Split{End: start}).section(file); err != nil {
		return err
	}
	for before := newScanner(in); before.Scan(); {
		bad.Line++
	}
	return bad
}

func (p *parser) read(r io.Reader) error {
	lines, number := newScanner(r), int64(1)
	for ; lines.Scan(); number++ {
		if err := p.parse(lines.Bytes()); err != nil {
			if lines.Err() != nil { // the line was cut short
				break
			}
			return &LineError{p.path, number, err}
		}
		if len(p.batch.Edges) == BatchSize {
			p.flush()
			if err := p.ctx.Err(); err != nil {
				return err
			}
		}
	}
	p.flush()
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return &LineError{p.path, number, fmt.Errorf("the line is longer than the limit of %d MiB", maxLine>>20)}
	}
	return lines.Err()
}

func (p *parser) flush() {
	if len(p.batch.Edges) > 0 {
		p.emit(p.batch)
		p.batch = Batch{}
	}
}

// headers are the names of the first two columns that are passed over. Any other
// text might be a bad edge, or say that the ends are in other columns.
var headers = strings.Fields("source,target source,destination src,dst src,dest from,to u,v node1,node2 node_1,node_2 id1,id2 id_1,id_2")

// parse takes the edge of a line, if it has one.
func (p *parser) parse(line []byte) error {
	if !p.begun {
		line = bytes.TrimPrefix(line, []byte("\uFEFF"))
		if bytes.HasPrefix(bytes.TrimLeft(line, "%"), []byte("MatrixMarket")) {
			return errors.New("this is Matrix Market, not a list of edges")
		}
	}
	line = skipBlanks(line)
	if len(line) == 0 || line[0] == '#' || line[0] == '%' {
		return nil
	}
	first, rest := cutField(line)
	second, _ := cutField(rest)
	if !p.begun {
		p.begun = true
		if slices.Contains(headers, strings.ToLower(string(first)+","+string(second))) {
			return nil
		}
	}
	u, goodU := p.id(first)
	v, goodV := p.id(second)
	if !goodU || !goodV {
		return fmt.Errorf("want two 64-bit integers with no leading zeros, not %.80q", line)
	}
	p.batch.Edges = append(p.batch.Edges, block.Edge{U: u, V: v})
	return nil
}

func skipBlanks(s []byte) []byte {
	for len(s) > 0 && (s[0] == ' ' || s[0] == '\t') {
		s = s[1:]
	}
	return s
}

// cutField returns the first field without its quotes, and the line from the next on.
func cutField(line []byte) (field, rest []byte) {
	end := 0
	for end < len(line) && line[end] != ' ' && line[end] != '\t' && line[end] != ',' && line[end] != ';' {
		end++
	}
	field, rest = line[:end], skipBlanks(line[end:])
	if len(rest) > 0 && (rest[0] == ',' || rest[0] == ';') {
		rest = skipBlanks(rest[1:])
	}
	if end >= 2 && field[0] == '"' && field[end-1] == '"' {
		field = field[1 : end-1]
	}
	return field, rest
}

// id parses an integer that is written as it will be written back. On one machine
// labels are text, and 007 is not the vertex 7.
func (p *parser) id(field []byte) (id int64, ok bool) {
	digits, negative := bytes.CutPrefix(field, []byte("-"))
	n, err := strconv.ParseUint(string(digits), 10, 64)
	switch {
	case err != nil, digits[0] == '0' && len(field) > 1:
		return 0, false
	case negative:
		p.batch.Negative = true
		return -int64(n), n <= -math.MinInt64
	case n > math.MaxInt64:
		p.batch.Huge = true
	}
	return int64(n), true
}
