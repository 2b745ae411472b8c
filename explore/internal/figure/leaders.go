package figure

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/nucleus/nucleus/explore/internal/overview"
)

const (
	maxLeaders = 8
	// minAround of those places are kept for nuclei around the first, if there are such.
	minAround = 2
	// A nucleus whose k is below 1/lowRatio of the highest leads nothing. At (1,2) most
	// graphs have one deep chain, and beside it only crumbs.
	lowRatio = 10

	listRow     = 22.0
	badgeRadius = 7.0
)

// leaders returns the nodes to name, by falling k. They are the innermost nuclei with the highest
// k, and then some around the first of those, each with twice the vertices of the last.
func leaders(o *overview.Overview) []int {
	byK := func(i, j int) int {
		return cmp.Or(cmp.Compare(o.Nodes[j].K, o.Nodes[i].K), cmp.Compare(o.Nodes[j].Vertices, o.Nodes[i].Vertices))
	}
	ranked := o.Ranked(byK)
	first := o.Nodes[ranked[0]]
	innermost := slices.DeleteFunc(ranked, func(n int) bool { return o.Nodes[n].End > n+1 || o.Nodes[n].K < first.K/lowRatio })

	var around []int
	for n, size := first.Parent, first.Vertices; n > 0; n = o.Nodes[n].Parent {
		if o.Nodes[n].Vertices/2 >= size {
			around, size = append(around, n), o.Nodes[n].Vertices
		}
	}
	innermost = innermost[:min(len(innermost), maxLeaders-min(len(around), minAround))]
	chosen := slices.Concat(innermost, around[:min(len(around), maxLeaders-len(innermost))])
	slices.SortStableFunc(chosen, byK)
	return chosen
}

func listHeight(rows int) float64 { return float64(rows+1)*listRow + padding }

// list writes a row for each leader.
func (f *figure) list(top float64) {
	f.caption(margin, top, "The leading nuclei")
	rows := [][5]string{{"id", "k", "vertices", "edges", "density"}}
	for _, n := range f.leaders {
		node := f.Nodes[n]
		rows = append(rows, [5]string{
			strconv.Itoa(node.ID), f.level(node.K), overview.Number(int64(node.Vertices)), overview.Number(int64(node.Edges)), percent(node.Density),
		})
	}
	const gap = 22
	var ends [5]float64 // of the columns
	x := margin + 2*badgeRadius
	for column := range ends {
		for _, row := range rows {
			ends[column] = max(ends[column], x+gap+textWidth(row[column]))
		}
		x = ends[column]
	}
	for i, row := range rows {
		y, fill, members := top+float64(i+1)*listRow, muted, "members, those with the most neighbours first"
		if i > 0 {
			fill, members = ink, firstFew(f.Members(f.leaders[i-1]), f.Name, width-margin-x-gap)
			f.badge(i-1, point{margin + badgeRadius, y - 4})
		}
		for column, text := range row {
			f.text(ends[column], y, fill, `text-anchor="end"`, text)
		}
		f.text(x+gap, y, fill, "", members)
		f.rule(margin, width-margin, y+padding)
	}
}

type point struct{ x, y float64 }

// badge draws the letter of a leader.
func (f *figure) badge(leader int, at point) {
	f.printf(`<circle cx="%.1f" cy="%.1f" r="%.0f" fill="%s" stroke="#fff"/>`, at.x, at.y, badgeRadius+0.5, accent)
	f.text(at.x, at.y+3.5, "#fff", `font-size="10" font-weight="bold" text-anchor="middle"`, string(rune('A'+leader)))
}

// marks are the badges of one panel, which do not cover each other.
type marks struct {
	*figure
	reach float64 // the least distance from its spot to a badge
	taken []point
}

// add puts the next leader's badge at the first free place in a direction from its spot, with a line to that.
func (m *marks) add(spot, direction point) {
	var at point
	for distance := m.reach; ; distance += 2 {
		at = point{spot.x + distance*direction.x, spot.y + distance*direction.y}
		if !slices.ContainsFunc(m.taken, func(p point) bool { return math.Hypot(p.x-at.x, p.y-at.y) < 2*badgeRadius }) {
			break
		}
	}
	m.taken = append(m.taken, at)
	m.printf(`<path d="M%.1f %.1fL%.1f %.1f" stroke="%s"/>`, spot.x, spot.y, at.x, at.y, accent)
}

// draw draws the badges, over all lines.
func (m *marks) draw() {
	for leader, at := range m.taken {
		m.badge(leader, at)
	}
}
