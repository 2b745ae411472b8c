package figure

// The tree is an icicle. A nucleus hangs from its parent down to the row of its own
// k, so the dense ones reach furthest. Widths are to scale, but for a least width that
// keeps a small nucleus in sight, and so only some fit: the largest, those with the
// highest k, and their ancestors. A node's other children share one stub.
//
// The page's layout.js does the same for a view that zooms and filters.

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/nucleus/nucleus/explore/internal/overview"
)

const (
	minWidth = 14.0 // of a nucleus, in pixels
	// roomyWidth, which holds a label, is the least width in a tree that has room for it.
	roomyWidth = 110.0
	stubWidth  = 7.0 // the least of a stub
	// maxWidened is the share of the figure that least widths may claim. The rest
	// shows size.
	maxWidened = 0.75
	// maxStubs is the share that stubs may claim, or those of a long chain would take all.
	maxStubs = 0.25
)

// A cell is a nucleus, or the stub for those of a node's children that have no cell.
type cell struct {
	node     int // for a stub, the parent
	hidden   int // for a stub, how many nuclei it stands for
	size     float64
	need     float64 // the least width
	x, width float64
	children []*cell
}

// layout returns the root's cell. The leaders have cells in any case.
func layout(o *overview.Overview, width float64, leaders []int) *cell {
	byK := o.Ranked(func(i, j int) int {
		return cmp.Or(cmp.Compare(o.Nodes[j].K, o.Nodes[i].K), cmp.Compare(o.Nodes[j].Cliques, o.Nodes[i].Cliques))
	})
	bySize := o.Ranked(func(i, j int) int { return cmp.Compare(o.Nodes[j].Cliques, o.Nodes[i].Cliques) })
	for i, n := range bySize {
		bySize[i] = o.Nodes[n].Peak // so that a branch shows how deep it goes
	}
	leaves := 0.0
	for i, node := range o.Nodes {
		if node.Peak == i {
			leaves++
		}
	}
	least := max(minWidth, min(roomyWidth, math.Floor(maxWidened*width/leaves)))
	for tips := int(width / minWidth); ; tips = tips * 9 / 10 {
		shown := map[int]bool{0: true}
		show(o, shown, leaders, len(leaders))
		show(o, shown, bySize, tips/3)
		show(o, shown, byK, tips-tips/3)
		if root := nest(o, shown, least, width); root.need <= maxWidened*width || tips <= 1 {
			root.width = width
			root.spread()
			return root
		}
	}
}

// show adds nodes in order, with their ancestors, until it has begun so many branches.
func show(o *overview.Overview, shown map[int]bool, order []int, branches int) {
	forks := map[int]bool{} // nodes with a child shown
	for n := range shown {
		forks[o.Nodes[n].Parent] = true
	}
	for _, n := range order {
		if branches == 0 {
			return
		}
		for !shown[n] {
			shown[n] = true
			n = o.Nodes[n].Parent
			if forks[n] {
				branches--
			}
			forks[n] = true
		}
	}
}

// nest makes the cells for the nodes shown, and works out the width that each needs.
func nest(o *overview.Overview, shown map[int]bool, least, width float64) *cell {
	cells := map[int]*cell{}
	stubs := 0
	for _, n := range slices.Backward(slices.Sorted(maps.Keys(shown))) {
		c := &cell{node: n, size: float64(o.Nodes[n].Cliques)}
		stub := &cell{node: n}
		for child := n + 1; child < o.Nodes[n].End; child = o.Nodes[child].End {
			if shown[child] {
				c.children = append(c.children, cells[child])
			} else {
				stub.hidden += o.Nodes[child].End - child
				stub.size += float64(o.Nodes[child].Cliques)
			}
		}
		if stub.hidden > 0 {
			c.children = append(c.children, stub)
			stubs++
		}
		cells[n] = c
	}
	for _, c := range slices.Backward(cells[0].all()) {
		if c.hidden > 0 {
			c.need = min(stubWidth, maxStubs*width/float64(stubs))
			continue
		}
		for _, child := range c.children {
			c.need += child.need
		}
		c.need = max(c.need, least)
	}
	return cells[0]
}

// spread shares a cell's width among all below it. Children that are widened take their
// room first from the part that is in no child, and then from their siblings.
func (c *cell) spread() {
	scale := c.width / c.size
	for range c.children {
		room, size := c.width, 0.0
		for _, child := range c.children {
			if child.size*scale <= child.need {
				room -= child.need
			} else {
				size += child.size
			}
		}
		if size == 0 || size*scale <= room {
			break
		}
		scale = room / size
	}
	x := c.x
	for _, child := range c.children {
		child.x, child.width = x, max(child.need, child.size*scale)
		x += child.width
		child.spread()
	}
}

// all returns the cell and those below it, in preorder.
func (c *cell) all() []*cell {
	var cells []*cell
	var visit func(*cell)
	visit = func(c *cell) {
		cells = append(cells, c)
		for _, child := range c.children {
			visit(child)
		}
	}
	visit(c)
	return cells
}
