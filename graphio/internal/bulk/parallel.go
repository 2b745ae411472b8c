package bulk

// A large table is read in rounds. In each, the leader takes the next round's chunks from the
// input, which is where it is unpacked and decoded, while the team parses this round's. The
// leader then commits those in order.
//
// A chunk is parsed as if it began a row, which is true if the chunk before it ended one. If a
// chunk has an error or may not end a row, it is put back with all after it, and the leader
// reads it alone. So every result, and every error, is that of reading from start to end.

import (
	"slices"
	"sync/atomic"

	"github.com/nucleus/nucleus/graphio/internal/text"
	"github.com/nucleus/nucleus/internal/job"
)

var (
	// chunkBytes is the size of a chunk, which with its edges fits the second-level cache.
	chunkBytes = job.NewThreshold("bytes in a chunk", 128<<10, 1, 200)
	// aloneLines is how many lines the leader reads before it calls on the team, whose buffers
	// doubled the time for a file of 100,000 lines.
	aloneLines = job.NewThreshold("lines read alone", 1<<18, 0, 2)
)

const (
	// A round has up to chunksEach for each worker, so that few wait at its end.
	chunksEach = 6
	maxChunks  = 128
)

// A part is a chunk and what became of it.
type part struct {
	Reader
	chunk   text.Chunk
	room    []byte
	isSound bool
}

// ReadText reads the rows of in to its end.
func (r *Reader) ReadText(in *text.Scanner) error {
	j := r.sink.Job
	if j.Workers() == 1 {
		return r.readRows(in, toTheEnd)
	}
	var rounds [2][]*part
	for until := r.Top + aloneLines.In(j); ; {
		if err := r.readRows(in, until); err != nil || in.Line() < until || in.Err() != nil {
			return err
		}
		r.sink.Flush()
		until = r.readRounds(in, &rounds)
		for _, p := range slices.Concat(rounds[0], rounds[1]) {
			p.batch.Deliver()
		}
		if err := j.Err(); err != nil {
			return err
		}
	}
}

// readRounds reads on all workers for as long as it can. It returns the line up to which the
// leader must then read alone.
func (r *Reader) readRounds(in *text.Scanner, rounds *[2][]*part) (until int) {
	j := r.sink.Job
	var present, next []*part
	for round := 0; j.Err() == nil; round++ {
		var claimed atomic.Int32
		j.Each(func(worker int) {
			if worker == 0 { // rounds start small, as a small file should take little memory
				next = r.take(in, &rounds[round%2], min(2*(len(present)+1), chunksEach*j.Workers(), maxChunks))
			}
			for i := int(claimed.Add(1)) - 1; i < len(present); i = int(claimed.Add(1)) - 1 {
				present[i].parse()
			}
		})
		for i, p := range present {
			if !p.isSound {
				return putBack(in, slices.Concat(present[i:], next))
			}
			r.sink.Commit(p.batch)
			r.Tally.Add(p.Tally)
			r.Rows.Join(p.Rows)
		}
		if present = next; len(present) == 0 {
			break
		}
	}
	return in.Line() + 1
}

// take fills up to n parts, and makes those that are lacking.
func (r *Reader) take(in *text.Scanner, parts *[]*part, n int) []*part {
	for i := range n {
		if i == len(*parts) {
			j := r.sink.Job
			*parts = append(*parts, &part{
				Reader: Reader{Reading: r.Reading, sink: r.sink, batch: r.sink.NewBatch(), Rows: r.Rows.Fork()}, room: job.Scratch[byte](j, chunkBytes.In(j)),
			})
		}
		p := (*parts)[i]
		if p.chunk = in.Take(p.room); len(p.chunk.Text) == 0 {
			return (*parts)[:i]
		}
	}
	return (*parts)[:n]
}

func (p *part) parse() {
	p.batch.Deliver() // that of two rounds ago
	p.Tally = Tally{}
	p.Rows.Reset()
	in := p.chunk.Scanner()
	p.isSound = p.readRows(in, toTheEnd) == nil && !in.PeekedPastEnd()
	p.batch.Resolve()
}

// putBack returns the parts to the input, and the last line of the first.
func putBack(in *text.Scanner, parts []*part) (until int) {
	chunks := make([]text.Chunk, len(parts))
	for i, p := range parts {
		chunks[i] = p.chunk
	}
	if until = in.Line(); len(chunks) > 1 {
		until = chunks[1].Before
	}
	in.Untake(chunks...)
	return until
}
