package fan

// When a large clique falls, most of its r-cliques are in one frontier, and
// visiting their s-cliques would cost a factor of its size more than there are
// r-cliques. A collapse avoids that. It takes the dense part of the frontier, the
// leaving r-cliques, and rewrites the fans around them as bit rows. Then it works
// one face at a time, 64 s-cliques to an instruction: see face.go.
//
// This file decides whether that pays, and builds the rows. Their columns number
// the vertices of leaving r-cliques as they are first met, which keeps a clique's
// columns together whatever its ranks are.

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/nucleus/nucleus/internal/engine"
	"github.com/nucleus/nucleus/internal/job"
	"github.com/nucleus/nucleus/internal/kernel"
)

// A segment is 64 columns of a row. A row leaves out its empty segments.
type segment struct {
	word    uint32
	live    uint64 // not gone
	leaving uint64 // live, and part of the collapse
}

// A collapser holds the state of one collapse. Its arrays over faces, vertices and
// r-cliques are cleared entry by entry, so that a small collapse is cheap.
type collapser[ID constraints.Integer] struct {
	cliques []ID     // the frontier
	tally   []uint8  // for each face, how many of those it has, up to denseFace
	tallied []uint32 // the faces that have any
	leaving kernel.Bits
	// faces has those of the leaving r-cliques, and after them the other faces of
	// the survivors in their fans.
	faces    []uint32
	rows     [][]segment // of each of faces
	slot     []uint32    // for each face, its place in faces plus one
	vertices []uint32    // by column
	column   []uint32    // for each vertex, its column plus one
	segments int         // how many a full row has
}

// planCollapse returns a collapse of the dense part of a frontier, if that pays.
func (x *Index[ID]) planCollapse(j *job.Job, frontier []ID, k int64, gone kernel.Bits) (engine.Collapse[ID], error) {
	var none engine.Collapse[ID]
	if k < x.entryCost*int64(x.r+1) || int64(len(frontier)) < int64(x.denseFace)*k {
		return none, nil
	}
	c := &x.collapse
	c.reset(x)
	n := x.choose(j, frontier, k)
	budget, tasks := int64(n)*k, len(c.faces)
	if n == 0 || x.cost(c.faces) > budget {
		return none, j.Err()
	}
	x.enlistSurvivors(j, gone)
	if x.cost(c.faces) > budget {
		return none, j.Err()
	}
	if n < len(frontier) {
		c.moveToFront(frontier)
	}
	return engine.Collapse[ID]{Len: n, Tasks: tasks, Worker: func() func(int, *engine.Losses[ID]) {
		return (&faceWorker[ID]{Index: x, gone: gone}).collapseFace
	}}, x.buildRows(j, gone)
}

func (c *collapser[ID]) moveToFront(frontier []ID) {
	n := 0
	for i, u := range frontier {
		if c.leaving.Has(uint(u)) {
			frontier[n], frontier[i] = u, frontier[n]
			n++
		}
	}
}

func (c *collapser[ID]) reset(x *Index[ID]) {
	if c.slot == nil {
		c.tally, c.slot = make([]uint8, len(x.spans)), make([]uint32, len(x.spans))
		c.leaving = kernel.NewBits(x.n)
	}
	for _, u := range c.cliques {
		c.leaving.Remove(uint(u))
	}
	for _, face := range c.faces {
		c.slot[face] = 0
	}
	for _, v := range c.vertices {
		c.column[v] = 0
	}
	c.cliques, c.faces, c.vertices, c.rows = nil, c.faces[:0], c.vertices[:0], nil
}

// choose marks as leaving the r-cliques whose faces are all dense and no hubs,
// numbers their faces and vertices, and returns how many they are.
func (x *Index[ID]) choose(j *job.Job, frontier []ID, k int64) (n int) {
	c := &x.collapse
	c.cliques, c.tallied = frontier, c.tallied[:0]
	for lo, hi := range j.Chunks(len(frontier)) {
		x.tallyFaces(frontier[lo:hi])
	}
	for _, face := range c.tallied {
		if int64(len(x.Fan(face).Keys)) > x.hubFace*k {
			c.tally[face] = 0
		}
	}
	for lo, hi := range j.Chunks(len(frontier)) {
		n += x.enlist(frontier[lo:hi])
	}
	for _, face := range c.tallied {
		c.tally[face] = 0
	}
	return n
}

func (x *Index[ID]) tallyFaces(cliques []ID) {
	c := &x.collapse
	var room [3]uint32
	for _, u := range cliques {
		for _, face := range x.facesOf(&room, u) {
			if c.tally[face] == 0 {
				c.tallied = append(c.tallied, face)
			}
			if c.tally[face] < x.denseFace {
				c.tally[face]++
			}
		}
	}
}

func (x *Index[ID]) enlist(cliques []ID) (n int) {
	c := &x.collapse
	var room [3]uint32
	for _, u := range cliques {
		faces, least := x.facesOf(&room, u), x.denseFace
		for _, face := range faces {
			least = min(least, c.tally[face])
		}
		if least < x.denseFace {
			continue
		}
		n++
		c.leaving.Add(uint(u))
		if c.addFaces(faces) { // a vertex that is new is on a face that is new
			room[0], room[1], room[2] = x.cliques.Apexes(int(u))
			for _, apex := range room[:x.r] {
				c.addVertex(apex, x.segmentColumns)
			}
		}
	}
	return n
}

func (x *Index[ID]) enlistSurvivors(j *job.Job, gone kernel.Bits) {
	c := &x.collapse
	var room [3]uint32
	for _, face := range c.faces { // those that it had at the start
		if j.Err() != nil {
			return
		}
		for _, v := range x.Fan(face).Values {
			if !c.leaving.Has(uint(v)) && !gone.Has(uint(v)) {
				c.addFaces(x.facesOf(&room, v))
			}
		}
	}
}

// addFaces gives each face a slot, and reports whether any had none.
func (c *collapser[ID]) addFaces(faces []uint32) (added bool) {
	for _, face := range faces {
		if c.slot[face] == 0 {
			c.faces = append(c.faces, face)
			c.slot[face] = uint32(len(c.faces))
			added = true
		}
	}
	return added
}

func (c *collapser[ID]) addVertex(v uint32, segmentColumns int) {
	if missing := int(v) + 1 - len(c.column); missing > 0 {
		c.column = append(c.column, make([]uint32, missing)...)
	}
	if c.column[v] == 0 {
		n := len(c.vertices)
		c.vertices, c.segments = append(c.vertices, v), n/segmentColumns+1
		c.column[v] = uint32(n/segmentColumns*64 + n%segmentColumns + 1)
	}
}

// cost returns what a collapse spends on some faces, in s-cliques of a plain removal.
func (x *Index[ID]) cost(faces []uint32) (n int64) {
	for _, face := range faces {
		n += int64(x.spans[face].hi - x.spans[face].lo)
	}
	return n * x.entryCost
}

func (x *Index[ID]) buildRows(j *job.Job, gone kernel.Bits) error {
	c := &x.collapse
	c.rows = make([][]segment, len(c.faces))
	const grain = 64
	return j.For("", len(c.faces), grain, func() func(lo, hi int) {
		dense := make([]segment, c.segments)
		var words []uint32
		return func(lo, hi int) {
			for slot := lo; slot < hi; slot++ {
				fan := x.Fan(c.faces[slot])
				words = words[:0]
				for i, apex := range fan.Keys {
					id := uint(fan.Values[i])
					if apex >= uint32(len(c.column)) || c.column[apex] == 0 || gone.Has(id) {
						continue
					}
					column := c.column[apex] - 1
					b := &dense[column/64]
					if b.live == 0 {
						words = append(words, column/64)
					}
					b.live |= 1 << (column % 64)
					b.leaving |= uint64(c.leaving.Bit(id)) << (column % 64)
				}
				slices.Sort(words)
				row := make([]segment, len(words))
				for i, word := range words {
					row[i], dense[word] = segment{word, dense[word].live, dense[word].leaving}, segment{}
				}
				c.rows[slot] = row
			}
		}
	})
}
