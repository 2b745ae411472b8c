package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/nucleus/nucleus/explore/internal/overview"
)

const (
	rootHeight = 26.0
	minTip     = 14.0 // the least height of a cell with nothing below it
)

// An icicle is the tree in a figure.
type icicle struct {
	*figure
	levels    []int64 // the k of each row
	left, row float64 // where the cells begin, and the height of a row
}

// tree draws the tree, and returns how many nuclei it has no room for.
func (f *figure) tree() (hidden int) {
	t := icicle{figure: f}
	for _, node := range f.Nodes {
		t.left = max(t.left, margin+textWidth("k = "+f.level(node.K))+padding)
	}
	cells := layout(f.Overview, treeRight-t.left, f.leaders).all()
	for _, c := range cells {
		t.levels = append(t.levels, f.Nodes[c.node].K)
		hidden += c.hidden
	}
	slices.Sort(t.levels)
	t.levels = slices.Compact(t.levels)
	t.row = (panelEnd - minTip - panelTop - rootHeight) / float64(len(t.levels)-1)

	f.caption(margin, panelTop-lineHeight, "How they nest")
	t.axis()
	for _, c := range cells {
		if c.hidden > 0 {
			t.stub(c)
		} else {
			t.nucleus(c)
		}
	}
	marks := marks{figure: f, reach: badgeRadius + 2}
	for _, node := range f.leaders {
		c := cells[slices.IndexFunc(cells, func(c *cell) bool { return c.node == node })]
		top, height := t.extent(c)
		if len(c.children) == 0 {
			marks.add(point{t.left + c.x + c.width/2, top + height}, point{0, 1})
		} else {
			marks.add(point{t.left + c.x + c.width, top + height/2}, point{-1, 0})
		}
	}
	marks.draw()
	return hidden
}

// bottom returns where the row of k ends.
func (t icicle) bottom(k int64) float64 {
	level, _ := slices.BinarySearch(t.levels, k)
	return panelTop + rootHeight + float64(level)*t.row
}

// extent returns where the cell of a nucleus begins, and how far down it reaches.
func (t icicle) extent(c *cell) (top, height float64) {
	node, top := t.Nodes[c.node], panelTop
	if c.node > 0 {
		top = t.bottom(t.Nodes[node.Parent].K)
	}
	if height = t.bottom(node.K) - top; len(c.children) == 0 {
		height = max(height, minTip)
	}
	return top, height
}

func (t icicle) axis() {
	step := int(math.Ceil(2 * lineHeight / t.row))
	for level := len(t.levels) - 1; level > 0; level -= step {
		y := t.bottom(t.levels[level])
		t.rule(margin, treeRight, y)
		t.text(margin, y-4, muted, "", "k = "+t.level(t.levels[level]))
	}
}

// box draws a rectangle with a hint, and a label if it has room for one.
func (t icicle) box(c *cell, top, height float64, fill colour, hint, label string) {
	x := t.left + c.x
	t.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="2" fill="%s" stroke="#fff" stroke-width="%.1f"><title>%s</title></rect>`,
		x, top, c.width, height, fill, min(1.5, t.row/6, c.width/4), escaped(hint))
	if label != "" && height >= lineHeight+padding/2 {
		t.text(x+padding, top+min(17, height/2+4), fill.ink(), "", label)
	}
}

func (t icicle) stub(c *cell) {
	hint := overview.Number(int64(c.hidden)) + " more"
	t.box(c, t.bottom(t.Nodes[c.node].K), min(max(t.row, minTip+padding), rootHeight), grey, hint, firstFit(c.width-2*padding, hint))
}

func (t icicle) nucleus(c *cell) {
	node, room := t.Nodes[c.node], c.width-2*padding
	vertices, name := overview.Clique(1).Count(node.Vertices), "Whole graph"
	if c.node > 0 {
		name = "k = " + t.level(node.K)
	}
	top, height := t.extent(c)
	hint := fmt.Sprintf("%s · %s · density %s", name, vertices, percent(node.Density))
	t.box(c, top, height, shade(node.Density), hint, firstFit(room, hint, name+" · "+vertices, name))
}
