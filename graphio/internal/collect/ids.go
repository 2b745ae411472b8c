package collect

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/graphio/internal/text"
)

// slotsPerVertex bounds the array of numeric ids by the vertices seen so far.
// At 4 bytes a slot, that is about what a map would take.
const slotsPerVertex = 16

// A vertexTable gives each id a provisional number, in order of first appearance.
//
// Most files have small decimal ids, and looking those up in an array is what
// makes reading fast. The array grows with the number of vertices, never with
// the size of an id: ids beyond it wait in a map, and move over when it grows.
type vertexTable struct {
	dense  []graph.Vertex          // for each id, its number plus 1, or 0
	sparse map[uint64]graph.Vertex // the ids from len(dense) up
	text   map[string]graph.Vertex // the ids that are not plain numbers
	count  int
}

func (t *vertexTable) vertex(id []byte) graph.Vertex {
	if n, ok := text.ParseNumber(id); ok && (id[0] != '0' || len(id) == 1) {
		return t.numbered(n)
	}
	v, found := t.text[string(id)]
	if !found {
		if t.text == nil {
			t.text = make(map[string]graph.Vertex)
		}
		v = t.add()
		t.text[string(id)] = v
	}
	return v
}

func (t *vertexTable) numbered(id uint64) graph.Vertex {
	if id < uint64(len(t.dense)) && t.dense[id] != 0 {
		return t.dense[id] - 1
	}
	return t.numberedSlowly(id)
}

func (t *vertexTable) numberedSlowly(id uint64) graph.Vertex {
	if id >= uint64(len(t.dense)) {
		if v, found := t.sparse[id]; found {
			return v
		}
		if size := max(2*uint64(len(t.dense)), id+1); size <= slotsPerVertex*uint64(t.count+1) {
			t.grow(int(size))
		}
	}
	v := t.add()
	switch {
	case id < uint64(len(t.dense)):
		t.dense[id] = v + 1
	case t.sparse == nil:
		t.sparse = map[uint64]graph.Vertex{id: v}
	default:
		t.sparse[id] = v
	}
	return v
}

func (t *vertexTable) add() graph.Vertex {
	t.count++
	return graph.Vertex(t.count - 1)
}

func (t *vertexTable) grow(size int) {
	dense := make([]graph.Vertex, size)
	copy(dense, t.dense)
	t.dense = dense
	for id, v := range t.sparse {
		if id < uint64(size) {
			t.dense[id] = v + 1
			delete(t.sparse, id)
		}
	}
}

// eachNumbered calls do for the numeric ids in increasing order.
func (t *vertexTable) eachNumbered(do func(id uint64, v graph.Vertex)) {
	for id, v := range t.dense {
		if v != 0 {
			do(uint64(id), v-1)
		}
	}
	for _, id := range slices.Sorted(maps.Keys(t.sparse)) {
		do(id, t.sparse[id])
	}
}

// finish gives the vertices their final numbers, also in the edges, and returns
// their ids and the final number for each provisional one. Putting numeric ids
// in order keeps the locality that the file's author gave them, and leaves the
// lists of a sorted file sorted.
func (t *vertexTable) finish(edges *edgeList) (ids []string, final []graph.Vertex) {
	ids, final = make([]string, 0, t.count), make([]graph.Vertex, t.count)
	var numbers numberStrings
	t.eachNumbered(func(id uint64, v graph.Vertex) {
		final[v] = graph.Vertex(len(ids))
		ids = append(ids, numbers.format("", id))
	})
	order := make([]graph.Vertex, 0, len(t.text))
	for _, v := range t.text {
		order = append(order, v)
	}
	slices.Sort(order)
	for i, v := range order {
		final[v] = graph.Vertex(len(ids) + i)
	}
	ids = ids[:t.count]
	for id, v := range t.text {
		ids[final[v]] = id
	}
	for _, block := range edges.blocks() {
		for i, e := range block {
			block[i] = [2]graph.Vertex{final[e[0]], final[e[1]]}
		}
	}
	return ids, final
}

// NumberLabels fills labels with the numbers from 1, each after the prefix.
func NumberLabels(labels []string, prefix string) []string {
	var numbers numberStrings
	for v := range labels {
		labels[v] = numbers.format(prefix, uint64(v+1))
	}
	return labels
}

// numberStrings makes many short strings with few allocations.
type numberStrings struct{ page strings.Builder }

func (s *numberStrings) format(prefix string, n uint64) string {
	const maxPage = 64 << 10
	var digits [20]byte
	if s.page.Cap()-s.page.Len() < len(prefix)+len(digits) {
		size := min(2*s.page.Cap()+len(prefix)+len(digits), maxPage)
		s.page.Reset()
		s.page.Grow(size)
	}
	start := s.page.Len()
	s.page.WriteString(prefix)
	s.page.Write(strconv.AppendUint(digits[:0], n, 10))
	return s.page.String()[start:]
}
