package nucfile

// This file has what version 2 adds: a model, and the sides of its nuclei.

import (
	"slices"

	"github.com/nucleus/nucleus/graph"
	"github.com/nucleus/nucleus/internal/query"
)

// MaxDecimals bounds the decimals of a model, on both sides of 0. It covers all floats.
const MaxDecimals = 400

func (e *encoder) addModel(m query.Model) {
	if m.Name == "" {
		return
	}
	for _, text := range []string{m.Name, m.Settings} {
		e.add(len(text))
		*e = append(*e, text...)
	}
	if e.add(m.Decimals + MaxDecimals); m.TwoSided {
		e.add(m.Left + 1)
	} else {
		e.add(0)
	}
}

func (f *file[L]) readModel() error {
	if f.version == PlainVersion {
		return nil
	}
	m := &f.Model
	m.Name, m.Settings = string(f.bytes("the length of the model's name")), string(f.bytes("the length of its settings"))
	m.Decimals = f.int("the scale of k", 0, 2*MaxDecimals) - MaxDecimals
	if sides := f.int64("the mark of the sides", 0, int64(f.vertices)+1); sides > 0 {
		m.TwoSided, m.Left = true, int(sides-1)
	}
	sizes := [][2]int{{1, 2}, {2, 3}}
	if m.TwoSided {
		sizes = [][2]int{{1, 2}, {1, query.Butterfly}, {2, query.Butterfly}}
	}
	if m.Name == "" || !slices.Contains(sizes, [2]int{f.R, f.S}) {
		f.fail("there is no model %.60q at (%d,%d)", m.Name, f.R, f.S)
	}
	return f.err
}

// leastVertices is the size of the smallest nucleus. A user's score may keep a vertex alone.
func (f *file[L]) leastVertices() int {
	if f.version == PlainVersion {
		return f.S
	}
	return 1
}

func (f *file[L]) readSides() error {
	if !f.Model.TwoSided {
		return nil
	}
	left := graph.Vertex(f.Model.Left)
	for u, v := range f.Graph.Edges() {
		if u >= left || v < left {
			return damaged("the edge %d-%d does not join the two sides", u, v)
		}
	}
	f.Left = make([]int, f.nodes)
	f.Left[0] = f.Model.Left
	for n := 1; n < f.nodes; n++ {
		size := f.Sizes[n]
		f.Left[n] = f.int("the number of left vertices of a nucleus", 0, min(size.Vertices, f.Left[f.parent[n]]))
		if int64(size.Edges) > int64(f.Left[n])*int64(size.Vertices-f.Left[n]) {
			f.fail("nucleus %d has more edges than its two sides allow", n)
		}
	}
	return f.err
}
