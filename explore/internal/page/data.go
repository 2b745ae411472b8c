package page

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"slices"

	"github.com/nucleus/nucleus/explore/internal/overview"
	"github.com/nucleus/nucleus/graph"
)

// data is what the scripts read. The type Data in assets/model.js describes each field.
type data struct {
	R        int            `json:"r"`
	Clique   overview.Noun  `json:"clique"`
	Levels   []string       `json:"levels"`
	Pruned   bool           `json:"pruned"`
	Named    int            `json:"named"`
	MaxDrawn int            `json:"maxDrawn"`
	Skipped  []int          `json:"skipped"`
	Span     []int          `json:"span"`
	Level    []int          `json:"level"`
	Cliques  []int          `json:"cliques"`
	Vertices []int          `json:"vertices"`
	Left     []int          `json:"left,omitempty"`
	Edges    []int          `json:"edges"`
	Listed   []int          `json:"listed"`
	Gaps     []int32        `json:"gaps"`
	Names    []string       `json:"names"`
	Matrices map[int][]byte `json:"matrices"`
}

func newData(ctx context.Context, p part) (*data, error) {
	d := &data{
		R: p.R, Clique: overview.Clique(p.R), Pruned: p.pruned > 0, Named: p.named, MaxDrawn: p.maxDrawn,
		Gaps: []int32{}, Matrices: map[int][]byte{},
	}
	for _, k := range p.levels {
		d.Levels = append(d.Levels, p.Model.FormatK(k))
	}
	place := d.addNames(p)
	nextID := 0
	for i, node := range p.Nodes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		level, _ := slices.BinarySearch(p.levels, node.K)
		d.Skipped = append(d.Skipped, node.ID-nextID)
		d.Span = append(d.Span, node.End-i)
		d.Level = append(d.Level, level)
		d.Cliques = append(d.Cliques, node.Cliques)
		d.Vertices = append(d.Vertices, node.Vertices)
		d.Edges = append(d.Edges, node.Edges)
		if p.Model.TwoSided {
			d.Left = append(d.Left, node.Left)
		}
		nextID = node.ID + 1

		if !p.hasMembers(node) {
			node.Listed = nil
		}
		d.addList(node.Listed, place)
		if p.hasEdges(node) && (i == 0 || !p.hasEdges(p.Nodes[node.Parent])) {
			d.Matrices[i] = matrix(p.Graph, p.Members(i))
		}
	}
	return d, nil
}

// addNames names the vertices that the part has, and returns the place of each.
func (d *data) addNames(p part) (place []int32) {
	place = make([]int32, p.Graph.NumVertices())
	var vertices []graph.Vertex
	for _, node := range p.Nodes {
		if !p.hasMembers(node) {
			continue
		}
		for _, v := range node.Listed {
			if place[v] == 0 {
				place[v] = 1
				vertices = append(vertices, v)
			}
		}
	}
	slices.SortFunc(vertices, p.ByDegree)
	d.Names = make([]string, len(vertices))
	for i, v := range vertices {
		place[v], d.Names[i] = int32(i), p.Name(v)
	}
	return place
}

// addList adds a node's vertices as the gaps between their places, which compress well.
func (d *data) addList(vertices []graph.Vertex, place []int32) {
	list := make([]int32, len(vertices))
	for i, v := range vertices {
		list[i] = place[v]
	}
	slices.Sort(list)
	list = slices.Compact(list)
	d.Listed = append(d.Listed, len(list))
	var previous int32
	for _, at := range list {
		d.Gaps = append(d.Gaps, at-previous)
		previous = at
	}
}

// matrix returns the edges among vertices: for j < i, bit i(i-1)/2 + j tells whether
// the ith and the jth are adjacent.
func matrix(g *graph.Graph, vertices []graph.Vertex) []byte {
	bits := make([]byte, (len(vertices)*(len(vertices)-1)/2+7)/8)
	at := 0
	for i, u := range vertices {
		for _, v := range vertices[:i] {
			if g.HasEdge(u, v) {
				bits[at/8] |= 1 << (at % 8)
			}
			at++
		}
	}
	return bits
}

// pack returns the data of a part as gzipped JSON in base64, or errTooLarge.
func pack(ctx context.Context, p part, maxBytes int64) ([]byte, error) {
	d, err := newData(ctx, p)
	if err != nil {
		return nil, err
	}
	packed := &cappedBuffer{ctx: ctx, room: maxBytes}
	text := base64.NewEncoder(base64.StdEncoding, packed)
	zipped := gzip.NewWriter(text)
	if err := json.NewEncoder(zipped).Encode(d); err != nil {
		return nil, err
	}
	if err := errors.Join(zipped.Close(), text.Close()); err != nil {
		return nil, err
	}
	return packed.buffer.Bytes(), nil
}

// A cappedBuffer stops the compression of what will not fit, or is no longer wanted.
type cappedBuffer struct {
	ctx    context.Context
	room   int64
	buffer bytes.Buffer
}

func (b *cappedBuffer) Write(p []byte) (int, error) {
	if err := b.ctx.Err(); err != nil {
		return 0, err
	}
	if b.room -= int64(len(p)); b.room < 0 {
		return 0, errTooLarge
	}
	return b.buffer.Write(p)
}
