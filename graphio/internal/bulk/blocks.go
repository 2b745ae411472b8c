package bulk

// A table that is stored by column is read in blocks of rows. While two workers fill the next
// block, one for each column, the others divide this one into parts. The leader then commits
// those in order, so every result is that of reading from start to end.

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/nucleus/nucleus/internal/job"
)

// partRows is the size of a part. A block of them fits the second-level cache.
var partRows = job.NewThreshold("rows in a part of a block", 1<<13, 1, 40)

const (
	blockParts = 8
	// maxBlockText is for a column. A dictionary can make a small file repeat a huge value.
	maxBlockText = 256 << 20
)

// Cells are the values of one column in a block. They stay numbers until one is not.
type Cells struct {
	numbers []uint64
	text    []byte
	ends    []int // of each label in text
}

// Reset removes all values.
func (c *Cells) Reset() { c.numbers, c.text, c.ends = c.numbers[:0], c.text[:0], c.ends[:0] }

// AddNumber adds a value that is a number below 2⁶³.
func (c *Cells) AddNumber(n uint64) {
	if len(c.ends) > 0 {
		c.spell(n)
	} else {
		c.numbers = append(c.numbers, n)
	}
}

// AddLabels adds one or more values of any kind. An empty one is missing.
func (c *Cells) AddLabels(labels ...[]byte) error {
	for _, n := range c.numbers {
		c.spell(n)
	}
	text, ends := c.text, c.ends
	for _, label := range labels {
		if len(text)+len(label) > maxBlockText {
			return errLongLabels
		}
		text = append(text, label...)
		ends = append(ends, len(text))
	}
	c.numbers, c.text, c.ends = c.numbers[:0], text, ends
	return nil
}

var errLongLabels = fmt.Errorf("the labels in a block of rows are beyond the limit of %d MiB", maxBlockText>>20)

func (c *Cells) spell(n uint64) {
	c.text = strconv.AppendUint(c.text, n, 10)
	c.ends = append(c.ends, len(c.text))
}

// Label returns a value as text, for which it may use room.
func (c *Cells) Label(row int, room []byte) []byte {
	switch {
	case len(c.ends) == 0:
		return strconv.AppendUint(room[:0], c.numbers[row], 10)
	case row == 0:
		return c.text[:c.ends[0]]
	}
	return c.text[c.ends[row-1]:c.ends[row]]
}

// A Column adds its next n values to cells. Two columns are called at the same time.
type Column func(cells *Cells, n int) error

// A block is some rows of the two columns.
type block struct {
	line, rows int
	cells      [2]Cells
	errs       [2]error
}

func (b *block) fill(side int, column Column) {
	b.cells[side].Reset()
	b.errs[side] = column(&b.cells[side], b.rows)
}

// ReadColumns reads so many rows of the two endpoints, the first of which has the given line.
func (r *Reader) ReadColumns(columns [2]Column, line, rows int) error {
	j := r.sink.Job
	size, end := partRows.In(j), line+rows
	var (
		parts [blockParts]Reader
		errs  [blockParts]error
	)
	for i := range parts {
		parts[i] = Reader{Reading: r.Reading, sink: r.sink, batch: r.sink.NewBatch()}
		defer parts[i].batch.Deliver()
	}
	r.sink.Flush()
	for present, next := (&block{line: line}), new(block); present.line < end; present, next = next, present {
		next.line = present.line + present.rows
		next.rows = min(end-next.line, blockParts*size)
		used := (present.rows + size - 1) / size
		do := func(task int) {
			if i := task - len(columns); i < 0 {
				next.fill(task, columns[task])
			} else {
				errs[i] = parts[i].readPart(present, i*size, min((i+1)*size, present.rows))
			}
		}
		j.Share(len(columns)+used, present.rows+next.rows, func() func(int) { return do })
		if err := cmp.Or(j.Err(), cmp.Or(errs[:]...), next.errs[0], next.errs[1]); err != nil {
			return err
		}
		for i := range used {
			r.sink.Commit(parts[i].batch)
			r.Tally.Add(parts[i].Tally)
		}
	}
	return nil
}

// readPart makes the reader's batch and tally those of some rows of a block.
func (r *Reader) readPart(b *block, from, to int) error {
	r.batch.Deliver() // that of the block before
	r.Tally = Tally{}
	defer r.batch.Resolve()
	u, v := &b.cells[0], &b.cells[1]
	if len(u.ends)+len(v.ends) == 0 && !r.Bipartite() {
		var room [256]uint64
		for row := from; row < to; {
			ids := room[:0]
			for ; row < to && len(ids) < len(room); row++ {
				ids = append(ids, u.numbers[row], v.numbers[row])
			}
			r.batch.AddNumbers(ids...)
		}
		return nil
	}
	var room [2][20]byte
	asTheyAre := !r.Bipartite() && !r.SkipIncomplete
	for row := from; row < to; row++ {
		first, second := u.Label(row, room[0][:]), v.Label(row, room[1][:])
		if asTheyAre && len(first) > 0 && len(second) > 0 {
			r.batch.Add(first, second)
		} else if err := r.AddEdge(b.line+row, first, second); err != nil {
			return err
		}
	}
	return nil
}
