package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/nucleus/nucleus/explore/internal/overview"
)

const (
	plotRight = width - margin
	// spotSize is how near dots must be to look like one and be drawn as one, which bounds the file.
	spotSize = 3.0
)

// A plot has size against density, as on the page.
type plot struct {
	*figure
	smallest, largest float64 // the ends of the axis of vertices
}

func (f *figure) plot() {
	p := plot{figure: f, smallest: math.Inf(1)}
	for _, node := range f.Nodes[1:] {
		p.smallest, p.largest = min(p.smallest, float64(node.Vertices)/1.3), max(p.largest, float64(node.Vertices)*1.3)
	}
	f.caption(plotLeft-36, panelTop-lineHeight, "Size against density")
	p.axes()

	dots, radius := p.distinct(), 4.5
	if len(dots) > 100 {
		radius = 2.8
	}
	f.printf(`<g stroke="#000" stroke-opacity="0.4" stroke-width="0.5">`)
	for _, n := range slices.Backward(dots) {
		at := p.spot(n)
		f.printf(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s"><title>%s</title></circle>`, at.x, at.y, radius, shade(f.Nodes[n].Density), escaped(p.hint(n)))
	}
	f.printf(`</g>`)
	marks := marks{figure: f, reach: 4 * badgeRadius}
	for _, n := range f.leaders {
		at, inwards := p.spot(n), point{0.8, 0.6}
		if at.x > plotRight-100 {
			inwards.x = -inwards.x
		}
		if at.y > (panelTop+panelEnd)/2 {
			inwards.y = -inwards.y
		}
		marks.add(at, inwards)
	}
	marks.draw()
}

// hint describes a node to a pointer that rests on it.
func (p plot) hint(n int) string {
	node := p.Nodes[n]
	return fmt.Sprintf("Nucleus %d · k = %s · %s · density %s", node.ID, p.level(node.K), overview.Clique(1).Count(node.Vertices), percent(node.Density))
}

func (p plot) x(vertices float64) float64 {
	return plotLeft + (plotRight-plotLeft)*math.Log(vertices/p.smallest)/math.Log(p.largest/p.smallest)
}

func (p plot) y(density float64) float64 { return panelEnd - density*(panelEnd-panelTop-padding) }

func (p plot) spot(n int) point {
	return point{p.x(float64(p.Nodes[n].Vertices)), p.y(p.Nodes[n].Density)}
}

// distinct returns the node with the highest k at each spot, by falling k. The root has no dot.
func (p plot) distinct() []int {
	taken := map[point]bool{}
	return slices.DeleteFunc(p.Ranked(func(i, j int) int { return cmp.Compare(p.Nodes[j].K, p.Nodes[i].K) }), func(n int) bool {
		at := p.spot(n)
		at = point{math.Round(at.x / spotSize), math.Round(at.y / spotSize)}
		covered := n == 0 || taken[at]
		taken[at] = true
		return covered
	})
}

func (p plot) axes() {
	for quarter := range int64(5) {
		y := p.y(float64(quarter) / 4)
		p.rule(plotLeft, plotRight, y)
		p.text(plotLeft-padding, y+4, muted, `text-anchor="end"`, overview.Number(25*quarter)+"%")
	}
	steps := []float64{1}
	switch decade := p.x(10) - p.x(1); {
	case decade > 600:
		steps = []float64{1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9}
	case decade > 130:
		steps = []float64{1, 2, 5}
	}
	for power := 1.0; power <= p.largest; power *= 10 {
		for _, step := range steps {
			if size := step * power; p.smallest <= size && size <= p.largest && size == math.Trunc(size) {
				p.printf(`<path d="M%.1f %.1fV%.1f" stroke="%s"/>`, p.x(size), p.y(1), panelEnd, faint)
				p.text(p.x(size), panelEnd+lineHeight, muted, `text-anchor="middle"`, compact(int64(size)))
			}
		}
	}
	p.text((plotLeft+plotRight)/2, panelEnd+32, muted, `text-anchor="middle"`, "Vertices (log scale)")
}

// compact writes a round number in little room.
func compact(n int64) string {
	switch {
	case n%1e6 == 0:
		return overview.Number(n/1e6) + "M"
	case n%1e3 == 0 && n >= 1e4:
		return overview.Number(n/1e3) + "K"
	}
	return overview.Number(n)
}
