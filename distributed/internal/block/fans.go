package block

// No s-clique is stored, as a web graph has hundreds for each edge. An r-clique has r faces,
// each without one of its vertices, the apex. A face's fan lists the r-cliques around it by
// apex, and the s-cliques of an r-clique are the apexes that all its fans have in common.

import (
	"math"
	"slices"
)

// fans is the space of edges or of triangles.
type fans struct {
	r, vertices int
	// Each r-clique has r of these: the ranks of its vertices, and the face without each.
	ranks, faces []uint32
	start        []int // of each face's blades
	blades       []blade
}

// A blade is an r-clique, as one of its faces sees it.
type blade struct{ apex, id uint32 }

// index lists the blades of each face. As the ids are in lexical order, the apexes rise.
func (f *fans) index() {
	for _, face := range f.faces {
		f.start[face]++
	}
	for face := range len(f.start) - 1 {
		f.start[face+1] += f.start[face]
	}
	f.blades = make([]blade, len(f.faces))
	for i, face := range slices.Backward(f.faces) {
		f.start[face]--
		f.blades[f.start[face]] = blade{f.ranks[i], uint32(i / f.r)}
	}
}

func (f *fans) fan(face uint32) []blade { return f.blades[f.start[face]:f.start[face+1]] }

func (f *fans) Len() int   { return len(f.faces) / f.r }
func (f *fans) Width() int { return f.r }

func (f *fans) Cursor() func(uint32) []uint32 {
	c := &cursor{fans: f, tables: make([]table, f.r)}
	for i := range c.tables {
		c.tables[i] = table{face: noFace, byApex: slices.Repeat([]entry{{face: noFace}}, f.vertices)}
	}
	return c.list
}

const (
	noFace = math.MaxUint32
	// searchCost is about how many blades can be entered in a table in the time of one
	// search.
	searchCost = 16
)

// A table finds the blades of the face that was last entered in it. It is never cleared.
type table struct {
	face   uint32
	byApex []entry
}

type entry struct{ face, id uint32 }

type cursor struct {
	*fans
	tables []table // one for each side, as neighbouring ids share faces
	batch  []uint32
}

// list goes through the shortest fan of u, and looks for each apex in the others.
func (c *cursor) list(u uint32) []uint32 {
	r, faces := c.r, c.faces[int(u)*c.r:][:c.r]
	shortest := 0
	for side, face := range faces {
		if len(c.fan(face)) < len(c.fan(faces[shortest])) {
			shortest = side
		}
	}
	candidates := c.fan(faces[shortest])
	if len(candidates) == 1 { // u itself
		return nil
	}
	next, last := (shortest+1)%r, (shortest+r-1)%r
	second, third := c.enter(next, faces[next], candidates), []entry(nil)
	if r == 3 {
		third = c.enter(last, faces[last], candidates)
	}
	batch, n := slices.Grow(c.batch[:0], r*len(candidates))[:r*len(candidates)], 0
	c.batch = batch
	if r == 2 {
		for _, b := range candidates {
			e := second[b.apex]
			batch[n], batch[n+1] = b.id, e.id
			if e.face == faces[next] {
				n += 2
			}
		}
		return batch[:n]
	}
	for _, b := range candidates {
		e, f := second[b.apex], third[b.apex]
		batch[n], batch[n+1], batch[n+2] = b.id, e.id, f.id
		if (e.face^faces[next])|(f.face^faces[last]) == 0 {
			n += 3
		}
	}
	return batch[:n]
}

// seek drops the blades before an apex. It gallops, as close ranks are often wanted together.
func seek(fan []blade, apex uint32) []blade {
	step := 1
	for ; step <= len(fan) && fan[step-1].apex < apex; step *= 2 {
		fan = fan[step:]
	}
	for step /= 2; step > 0; step /= 2 {
		if step <= len(fan) && fan[step-1].apex < apex {
			fan = fan[step:]
		}
	}
	return fan
}

// enter returns a table that has every blade of a face whose apex is wanted.
func (c *cursor) enter(side int, face uint32, wanted []blade) []entry {
	t, fan := &c.tables[side], c.fan(face)
	switch {
	case t.face == face:
	case len(fan) > searchCost*len(wanted):
		t.face = noFace
		for _, w := range wanted {
			if fan = seek(fan, w.apex); len(fan) > 0 && fan[0].apex == w.apex {
				t.byApex[w.apex] = entry{face, fan[0].id}
			}
		}
	default:
		t.face = face
		for _, b := range fan {
			t.byApex[b.apex] = entry{face, b.id}
		}
	}
	return t.byApex
}
